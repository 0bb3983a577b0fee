"""Solve a package's cases again from its attachments alone, and compare with the results that it carries."""

import errno
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import anchorcase
from anchorcase.calc.result_json import result_json
from anchorcase.case.decoding import decode
from anchorcase.case.loading import Case, load_text
from anchorcase.errors import AnchorcaseError, InputError
from anchorcase.signing.attachments import AttachedCase, read_attached
from anchorcase.signing.certificates import printable

TOLERANCE = 1e-4  # relative; another machine's arithmetic moves an iterated result in its last digits
_FORCE_NOISE, _NOISE = 1e-3, 1e-12  # what round-off leaves of a zero: in N or Pa, and in any other unit
_COMPARED_WORDS = {"status", "method", "unit"}  # all other text is prose, which a later version may reword
_ROW_NAMES = {
    "checks": ("name", "analysis", "stage", "combination"),
    "defaults": ("key",),
    "expectations": ("result",),
}
_ABSENT: Any = object()


@dataclass
class Comparison:
    compared: int = 0
    differences: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Recomputed:
    file: str
    status: str  # as attached
    software: str
    compared: int
    differences: tuple[str, ...]


@dataclass(frozen=True)
class Recomputation:
    cases: tuple[Recomputed, ...]
    fault: str | None = None  # why there is nothing to solve

    @property
    def problems(self) -> tuple[str, ...]:
        if self.fault:
            return (self.fault,)
        return tuple(f"{case.file}: {each}" for case in self.cases for each in case.differences)

    @property
    def agrees(self) -> bool:
        return not self.problems

    def as_json(self) -> dict[str, object]:
        cases = [{**vars(case), "differences": list(case.differences)} for case in self.cases]
        return {"agrees": self.agrees, "tolerance": TOLERANCE, "cases": cases}


def recompute(pdf: bytes) -> Recomputation:
    try:
        attached = read_attached(pdf)
    except InputError as error:
        return Recomputation((), printable(str(error)))
    if not attached:
        return Recomputation((), "the file has no attached case to recompute")
    return Recomputation(tuple(map(recompute_case, attached)))


def recompute_case(attached: AttachedCase) -> Recomputed:
    try:
        comparison = compare(attached.result, result_json(anchorcase.solve(_load(attached))))
    except AnchorcaseError as error:
        comparison = Comparison(0, [f"cannot be solved again: {line}" for line in str(error).splitlines()])
    return Recomputed(
        printable(next(iter(attached.files))),
        attached.status,
        printable(attached.software),
        comparison.compared,
        tuple(map(printable, comparison.differences)),
    )


def _load(attached: AttachedCase) -> Case:
    def read(name: str) -> bytes:
        if name not in attached.files:
            raise OSError(errno.ENOENT, "it is not attached")
        return attached.files[name]

    name, content = next(iter(attached.files.items()))
    return load_text(decode(content, name), name, attached.overrides, read)


def compare(attached: Mapping[str, Any], found: Mapping[str, Any]) -> Comparison:
    """Every attached number and verdict must be found again. Of what is new, only a failed check counts."""
    comparison = Comparison()
    for key, kind in (("status", str), ("analyses", dict), ("checks", list)):
        if not isinstance(attached.get(key), kind):
            comparison.differences.append(f"{key}: is not in the attached result")
    old, new = _with_named_rows(attached), _with_named_rows(found)
    for path, was, now, unit in _pairs((), old, new, ""):
        comparison.compared += 1
        if not _same(was, now, unit):
            place = " > ".join(path).removesuffix(" > value")
            comparison.differences.append(
                f"{place}: attached {_shown(was, unit)}, recomputed {_shown(now, unit)}"
            )
    if isinstance(old.get("checks"), dict):
        comparison.differences += [
            f"checks > {name}: fails, and is not in the attached result"
            for name, check in new["checks"].items()
            if name not in old["checks"] and not check["passed"]
        ]
    return comparison


def _with_named_rows(result: Mapping[str, Any]) -> dict[str, Any]:
    """Rows are matched by name, so that a new row or a new order shifts nothing."""
    named = {key: value for key, value in result.items() if key not in {"anchorcase", "not_checked"}}
    for key, columns in _ROW_NAMES.items():
        if isinstance(rows := result.get(key), list) and all(isinstance(row, dict) for row in rows):
            named[key] = dict(_named(rows, columns))
    return named


def _named(rows: Sequence[dict[str, Any]], columns: Sequence[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    seen: Counter[str] = Counter()
    for row in rows:
        name = ", ".join(str(row[column]) for column in columns if row.get(column))
        seen[name] += 1
        yield (
            name if seen[name] == 1 else f"{name} ({seen[name]})",
            {key: value for key, value in row.items() if key not in columns},
        )


def _pairs(
    path: tuple[str, ...], old: Any, new: Any, unit: str
) -> Iterator[tuple[tuple[str, ...], Any, Any, str]]:
    """Each number and verdict of `old`, with what stands in its place in `new`."""
    if isinstance(old, list):
        old, new = (_numbered(each) if isinstance(each, list) else _ABSENT for each in (old, new))
    if isinstance(old, dict):
        counterpart = new if isinstance(new, dict) else {}
        for key, value in old.items():
            # A value that is gone needs no second line for its unit.
            if key == "unit" and not counterpart:
                continue
            own_unit = str(counterpart.get("unit", old.get("unit", ""))) if key == "value" else ""
            yield from _pairs((*path, key), value, counterpart.get(key, _ABSENT), own_unit)
    elif (
        not isinstance(old, str)
        or path[-1] in _COMPARED_WORDS
        or not (new is _ABSENT or isinstance(new, str))
    ):
        yield path, old, new, unit


def _numbered(items: list[Any]) -> dict[str, Any]:
    return {str(number): item for number, item in enumerate(items, 1)}


def _same(old: Any, new: Any, unit: str) -> bool:
    if type(old) in (int, float) and type(new) in (int, float):
        noise = _FORCE_NOISE if unit.startswith(("N", "Pa")) else _NOISE
        margin = max(TOLERANCE * abs(new), noise)
        return bool(new - margin <= old <= new + margin)
    return type(old) is type(new) and bool(old == new)


def _shown(value: Any, unit: str) -> str:
    if value is _ABSENT or value is None:
        return "no value"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.7g} {'' if unit in {'1', '-'} else unit}".rstrip()
    return str(value)
