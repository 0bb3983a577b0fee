"""A block's rotation is always limited, and its displacement where the case says."""

from anchorcase.calc.expression import Symbol
from anchorcase.foundations.method import Job
from anchorcase.foundations.movement_limits import check_limit
from anchorcase.foundations.sorensen_toreh import SORENSEN_TOREH
from anchorcase.foundations.stages import Stage


def check_movement(job: Job, key: str, stage: Stage, movement: Symbol) -> None:
    if key == "rotation":
        check_limit(job, key, stage.name, movement, (0.0025, f"the usual limit, after {SORENSEN_TOREH}"))
    elif job.sheet.checking and key in job.safety.section.section("limits"):
        check_limit(job, key, stage.name, movement)


def skip_movement(job: Job) -> None:
    reason = "needs the rigid_pole method, with its subgrade_gradient in drained ground"
    job.sheet.skip("rotation", reason)
    if job.sheet.checking and "displacement" in job.safety.section.section("limits"):
        job.sheet.skip("displacement", reason)
