"""Markdown for the studies."""

from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def page(*blocks: str) -> str:
    return "\n\n".join(block.strip() for block in blocks) + "\n"
