"""The verification cases that ship with the program, and the published values that it does not reproduce."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import takewhile
from pathlib import Path

import yaml

from anchorcase.files import data_folder


@dataclass(frozen=True)
class VerificationCase:
    path: Path
    title: str
    foundation: str
    methods: frozenset[str]  # those that its expectations are about
    remarks: str  # its opening comment
    slow: bool


@dataclass(frozen=True)
class Discrepancy:
    case: str
    result: str
    published: str
    source: str
    explanation: str


def _folder() -> Path:
    return data_folder("cases") / "verification"


@cache
def verification_cases() -> tuple[VerificationCase, ...]:
    found = []
    for path in sorted(_folder().rglob("*.yaml"), key=lambda path: path.stem):
        text = path.read_text(encoding="utf-8")
        case = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        methods = {
            analysis.get("name", analysis["method"]): analysis["method"] for analysis in case["analyses"]
        }
        expected = {entry["result"].partition(".")[0] for entry in case["expect"]}
        remarks = " ".join(
            line.lstrip("# ") for line in takewhile(lambda line: line.startswith("#"), text.splitlines())
        )
        verified = frozenset(methods.get(name, name) for name in expected)
        found.append(
            VerificationCase(
                path, case["title"], case["foundation"]["type"], verified, remarks, path.parent.name == "slow"
            )
        )
    return tuple(found)


def cases_for(foundation: str, methods: Iterable[str]) -> list[tuple[str, str]]:
    """The name and title of each case that verifies one of these methods."""
    used = set(methods)
    return [
        (case.path.stem, case.title)
        for case in verification_cases()
        if case.foundation == foundation and case.methods & used
    ]


def discrepancies() -> list[Discrepancy]:
    entries = tomllib.loads((_folder() / "discrepancies.toml").read_text(encoding="utf-8"))
    return [Discrepancy(**entry) for entry in entries["discrepancy"]]
