"""The least value of one input that passes every check. More is never assumed to be safer."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from anchorcase.calc.record import SourceFile
from anchorcase.calc.result_json import FORMAT
from anchorcase.case.quantities import read_quantity
from anchorcase.case.varying import Varied
from anchorcase.dispatch.points import Outcome, against, evaluate
from anchorcase.errors import InputError, Problem

Trial = tuple[str, Outcome]


@dataclass(frozen=True)
class Sizing:
    varied: Varied
    trials: Sequence[Trial]  # upward, as far as the first that passes

    @property
    def found(self) -> Trial | None:
        return self.trials[-1] if self.trials[-1][1].status == "pass" else None

    @property
    def before(self) -> Trial | None:
        return self.trials[-2] if self.found and len(self.trials) > 1 else None


def size(sources: Sequence[SourceFile], overrides: Sequence[str], varied: Varied) -> Sizing:
    @cache
    def at(value: str | None) -> Outcome:
        return evaluate(sources, (*overrides, f"{varied.key}={value}") if value else overrides)

    made: set[tuple[str, str]] = set()
    tried: list[str] = []
    for value in varied.values:
        tried.append(value)
        outcome = at(value)
        made |= outcome.made
        if outcome.status == "pass":
            # What should have been checked shows in the case as written, and further up the range.
            witnesses = varied.values if outcome.set_aside else varied.values[-1:]
            made.update(*(at(other).made for other in (None, *witnesses)))
            if against(outcome, made).status == "pass":
                break
    if all(at(value).status == "invalid" for value in tried):
        raise InputError(
            [*at(tried[0]).problems, Problem("the case is invalid at every value", key=varied.key)]
        )
    return Sizing(varied, [(value, against(at(value), made)) for value in tried])


def sizing_json(sizing: Sizing, written: bool) -> dict[str, Any]:
    def quantity(text: str) -> dict[str, Any]:
        return {"value": read_quantity(text).value, "unit": sizing.varied.kind.base_unit, "text": text}

    def trial(text: str, outcome: Outcome) -> dict[str, Any]:
        return {
            "value": quantity(text),
            "status": outcome.status,
            "governing": outcome.governing,
            "note": outcome.note,
        }

    found = sizing.found
    gaps = {**found[1].not_checked, **found[1].set_aside} if found else {}
    return {
        "anchorcase": FORMAT,
        "key": sizing.varied.key,
        "status": "pass" if found else "fail",
        "value": quantity(found[0]) if found else None,
        "governing": found[1].governing if found else None,
        "before": trial(*sizing.before) if sizing.before else None,
        "not_checked": [{"name": name, "reason": reason} for name, reason in gaps.items()],
        "warnings": list(found[1].warnings) if found else [],
        "trials": [trial(*each) for each in sizing.trials],
        "written": written,
    }
