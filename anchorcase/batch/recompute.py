"""Solve a package's cases again from its attachments alone, and compare with the results that it carries."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import anchorcase
from anchorcase.batch.diff_results import TOLERANCE, new_failures, pairs, shown, with_named_rows
from anchorcase.batch.mesh_scatter import MESH_TOLERANCE, MeshScatter
from anchorcase.calc.result_json import result_json
from anchorcase.case.assembling import chosen_row
from anchorcase.case.decoding import decode
from anchorcase.case.loading import Case, load_text
from anchorcase.case.side_files import held_reader
from anchorcase.errors import AnchorcaseError, InputError
from anchorcase.signing.attachments import AttachedCase, read_attached
from anchorcase.signing.certificates import printable

__all__ = ["TOLERANCE", "Recomputation", "Recomputed", "compare", "recompute", "recompute_case"]


@dataclass
class Comparison:
    compared: int = 0
    differences: list[str] = field(default_factory=list)
    fe_difference: float = 0.0


@dataclass(frozen=True)
class Recomputed:
    file: str
    status: str  # as attached
    software: str
    compared: int
    differences: tuple[str, ...]
    fe_difference: float = 0.0  # the greatest that was let through because its number rests on a mesh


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
        return {"agrees": self.agrees, "tolerance": TOLERANCE, "fe_tolerance": MESH_TOLERANCE, "cases": cases}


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
    row = chosen_row(attached.overrides)
    return Recomputed(
        printable(next(iter(attached.files)) + (f"[{row}]" if row else "")),
        attached.status,
        printable(attached.software),
        comparison.compared,
        tuple(map(printable, comparison.differences)),
        comparison.fe_difference,
    )


def _load(attached: AttachedCase) -> Case:
    name, content = next(iter(attached.files.items()))
    return load_text(
        decode(content, name), name, attached.overrides, held_reader(attached.files, "it is not attached")
    )


def compare(attached: Mapping[str, Any], found: Mapping[str, Any]) -> Comparison:
    """Every attached number and verdict must be found again. Of what is new, only a failed check counts."""
    comparison = Comparison()
    for key, kind in (("status", str), ("analyses", dict), ("checks", list)):
        if not isinstance(attached.get(key), kind):
            comparison.differences.append(f"{key}: is not in the attached result")
    old, new = with_named_rows(attached), with_named_rows(found)
    scatter = MeshScatter(found)
    for pair in pairs(old, new):
        comparison.compared += 1
        if pair.agrees():
            continue
        if scatter.covers(pair):
            comparison.fe_difference = max(comparison.fe_difference, scatter.of(pair) or 0.0)
        else:
            comparison.differences.append(
                f"{pair.place}: attached {shown(pair.old, pair.unit)}, recomputed "
                f"{shown(pair.new, pair.unit)}"
            )
    comparison.differences += [
        f"checks > {name}: fails, and is not in the attached result" for name in new_failures(old, new)
    ]
    return comparison
