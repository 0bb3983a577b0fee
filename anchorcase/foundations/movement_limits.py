"""Displacement and rotation against the limits of the case."""

from anchorcase.calc.expression import Symbol
from anchorcase.foundations.method import Job


def check_limit(
    job: Job, key: str, stage: str, movement: Symbol, default: tuple[float, str] | None = None
) -> None:
    if not job.sheet.checking:
        return
    letter = movement.notation.partition("_")[0]
    limit = job.safety.limit(key, f"{letter}_lim", default)
    if limit is None:
        job.sheet.skip(key, f"needs design.limits.{key}")
        return
    if movement.value < 0:
        movement = Symbol(f"{letter}_a", f"size of the {key}", abs(movement), movement.kind, "either sense")
    job.sheet.check(key, stage, movement, limit)
