"""The pinned answers of a case, beside what was found."""

from collections.abc import Mapping
from difflib import get_close_matches

from anchorcase.calc.record import Analysis, Expectation, Value, named_results
from anchorcase.case import Section
from anchorcase.errors import InputError, Problem


def read_expectations(case: Section, analyses: Mapping[str, Analysis]) -> tuple[Expectation, ...]:
    if "expect" not in case:
        return ()
    results = named_results(analyses)
    found: list[Expectation] = []
    problems: list[Problem] = []
    for entry in case.sections("expect"):
        try:
            found.append(_read(entry, results))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return tuple(found)


def _read(entry: Section, results: Mapping[str, Value]) -> Expectation:
    name = entry.text("result")
    if name not in results:
        nearest = get_close_matches(name, results, n=1, cutoff=0)
        raise InputError(
            entry.problem(
                "result", f"there is no result {name}", f"did you mean {nearest[0]}?" if nearest else ""
            )
        )
    found = results[name]
    value, dimension, _ = entry.quantity("value")
    within, within_dimension, relative = entry.quantity("within")
    unit = found.kind.si.label
    mend = f"give it in a unit such as {unit}" if unit else "give a plain number"
    if tuple(dimension) != found.kind.dimension:
        raise InputError(entry.problem("value", f"has the wrong unit for {name}", mend))
    if not relative and tuple(within_dimension) != found.kind.dimension:
        raise InputError(
            entry.problem("within", f"has the wrong unit for {name}", f"{mend}, or a percentage")
        )
    tolerance = abs(value) * within if relative else within
    return Expectation(
        name, Value(value, found.kind), found, tolerance, entry.text("source") if "source" in entry else ""
    )
