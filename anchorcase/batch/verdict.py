"""One case's outcome, small enough to pass between processes and to keep for thousands of cases."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import anchorcase
from anchorcase import dispatch
from anchorcase.batch.failures import explain
from anchorcase.batch.targets import Target
from anchorcase.batch.text import counted
from anchorcase.calc.record import Calculation, Check, Expectation, Value
from anchorcase.calc.result_json import prose
from anchorcase.calc.units import System, format_quantity, format_utilisation
from anchorcase.errors import InputError

Status = Literal["valid", "pass", "unchecked", "fail", "invalid", "no answer"]
EXIT_CODES: dict[Status, int] = {
    "valid": 0,
    "pass": 0,
    "unchecked": 0,
    "fail": 1,
    "invalid": 2,
    "no answer": 3,
}


@dataclass(frozen=True, slots=True)
class Verdict:
    name: str
    status: Status
    summary: str = ""
    faults: tuple[str, ...] = ()  # failed checks, missed expectations, or the error's lines
    warnings: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]


def validate(target: Target) -> Verdict:
    try:
        case = target.load()
        dispatch.preflight(case)
    except Exception as error:
        return verdict_on_error(target.name, error)
    return Verdict(target.name, "valid", warnings=tuple(map(prose, case.warnings)))


def judge(target: Target) -> Verdict:
    """Never raises, so that one bad case cannot hide the others."""
    try:
        return verdict_on(target.name, anchorcase.solve(target.load()))
    except Exception as error:
        return verdict_on_error(target.name, error)


def verdict_on_error(name: str, error: Exception) -> Verdict:
    code, lines = explain(error)
    return Verdict(name, "invalid" if code == InputError.exit_code else "no answer", faults=lines)


def verdict_on(name: str, calculation: Calculation) -> Verdict:
    units = calculation.units
    faults = [_failed(check, units) for check in calculation.governing_checks if not check.passed]
    faults += [_missed(entry, units) for entry in calculation.expectations if not entry.met]
    not_checked = [f"{entry.name} ({entry.analysis}): {entry.reason}" for entry in calculation.not_checked]
    return Verdict(
        name,
        calculation.status,
        summary(calculation),
        tuple(faults),
        tuple(map(prose, calculation.warnings)),
        tuple(map(prose, not_checked)),
    )


def summary(calculation: Calculation) -> str:
    parts = ["no checks made"]
    if governing := calculation.governing:
        utilisation = governing.utilisation
        if utilisation is None:
            parts = [f"{_named(governing)} {'holds' if governing.passed else 'fails'}"]
        else:
            parts = [f"utilisation {format_utilisation(utilisation)} in {_named(governing)}"]
    if expectations := calculation.expectations:
        parts.append(
            f"{sum(entry.met for entry in expectations)} of {counted(len(expectations), 'expectation')} met"
        )
    if calculation.not_checked:
        parts.append(f"{len(calculation.not_checked)} not checked")
    if calculation.warnings:
        parts.append(counted(len(calculation.warnings), "warning"))
    return "; ".join(parts)


def tally(verdicts: Sequence[Verdict]) -> str:
    counts = Counter(verdict.status for verdict in verdicts)
    parts = [f"{counts[status]:,} {status}" for status in EXIT_CODES if counts[status]]
    return f"{counted(len(verdicts), 'case')}: {', '.join(parts)}"


def worst_exit_code(verdicts: Sequence[Verdict]) -> int:
    return max(verdict.exit_code for verdict in verdicts)


def shown(value: Value, units: System, digits: int = 4) -> str:
    return "none" if value.value is None else format_quantity(value.value, value.kind, units, digits)


def _named(check: Check) -> str:
    place = ", ".join(filter(None, (check.analysis, check.stage, check.combination)))
    return f"{prose(check.name)} ({place})"


def _failed(check: Check, units: System) -> str:
    demand = format_quantity(check.demand.value, check.demand.kind, units)
    text = f"{_named(check)}: demand {demand}, no capacity"
    if check.capacity is not None:
        capacity = format_quantity(check.capacity.value, check.capacity.kind, units)
        utilisation = format_utilisation(check.utilisation)
        text = f"{_named(check)}: demand {demand}, capacity {capacity}, utilisation {utilisation}"
    return f"{text}; {prose(check.note)}" if check.note else text


def _missed(entry: Expectation, units: System) -> str:
    within = shown(Value(entry.tolerance, entry.expected.kind), units)
    expected, found = shown(entry.expected, units, 6), shown(entry.found, units, 6)
    text = f"{entry.result}: expected {expected} within {within}, found {found}"
    return f"{text}; {prose(entry.found.note)}" if entry.found.note else text
