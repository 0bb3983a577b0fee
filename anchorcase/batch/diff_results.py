"""Two result JSONs, number by number. Recomputing, baselines and diffs all compare through this."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

TOLERANCE = 1e-4  # relative; another machine's arithmetic moves an iterated result in its last digits
ROW_NAMES = {
    "checks": ("name", "analysis", "stage", "combination"),
    "defaults": ("key",),
    "expectations": ("result",),
}
ABSENT: Any = object()
_FORCE_NOISE, _NOISE = 1e-3, 1e-12  # what round-off leaves of a zero: in N or Pa, and in any other unit
_COMPARED_WORDS = {"status", "method", "unit"}  # all other text is prose, which a later version may reword


class Pair(NamedTuple):
    """A number or a verdict, and what stands in its place on the other side."""

    path: tuple[str, ...]
    old: Any
    new: Any
    unit: str

    @property
    def place(self) -> str:
        return " > ".join(self.path).removesuffix(" > value")

    def agrees(self, tolerance: float = TOLERANCE) -> bool:
        if type(self.old) in (int, float) and type(self.new) in (int, float):
            margin = max(tolerance * abs(self.new), noise(self.unit))
            return bool(self.new - margin <= self.old <= self.new + margin)
        return type(self.old) is type(self.new) and bool(self.old == self.new)


def noise(unit: str) -> float:
    return _FORCE_NOISE if unit.startswith(("N", "Pa")) else _NOISE


def with_named_rows(result: Mapping[str, Any]) -> dict[str, Any]:
    """Rows are matched by name, so that a new row or a new order shifts nothing."""
    named = {key: value for key, value in result.items() if key not in {"anchorcase", "not_checked"}}
    for key, columns in ROW_NAMES.items():
        if isinstance(rows := result.get(key), list) and all(isinstance(row, dict) for row in rows):
            named[key] = {
                name: {column: value for column, value in row.items() if column not in columns}
                for name, row in named_rows(rows, columns)
            }
    return named


def named_rows(
    rows: Sequence[dict[str, Any]], columns: Sequence[str]
) -> Iterator[tuple[str, dict[str, Any]]]:
    seen: Counter[str] = Counter()
    for row in rows:
        name = ", ".join(str(row[column]) for column in columns if row.get(column))
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})", row


def pairs(old: Any, new: Any, path: tuple[str, ...] = (), unit: str = "") -> Iterator[Pair]:
    """Each number and verdict of `old`, with what stands in its place in `new`."""
    if isinstance(old, list):
        old, new = (_numbered(each) if isinstance(each, list) else ABSENT for each in (old, new))
    if isinstance(old, dict):
        counterpart = new if isinstance(new, dict) else {}
        for key, value in old.items():
            # A value that is gone needs no second line for its unit.
            if key == "unit" and not counterpart:
                continue
            own_unit = str(counterpart.get("unit", old.get("unit", ""))) if key == "value" else ""
            yield from pairs(value, counterpart.get(key, ABSENT), (*path, key), own_unit)
    elif (
        not isinstance(old, str) or path[-1] in _COMPARED_WORDS or not (new is ABSENT or isinstance(new, str))
    ):
        yield Pair(path, old, new, unit)


def new_failures(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    """The failed checks that only `new` has. Both have named rows."""
    if not isinstance(old.get("checks"), dict):
        return []
    return [
        name for name, check in new["checks"].items() if name not in old["checks"] and not check["passed"]
    ]


def shown(value: Any, unit: str, digits: int = 7) -> str:
    if value is ABSENT or value is None:
        return "no value"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.{digits}g} {'' if unit in {'1', '-'} else unit}".rstrip()
    return str(value)


def _numbered(items: list[Any]) -> dict[str, Any]:
    return {str(number): item for number, item in enumerate(items, 1)}
