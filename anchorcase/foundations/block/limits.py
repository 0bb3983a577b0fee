"""A block's rotation is always limited, and its displacement where the case says."""

from anchorcase.calc.expression import Symbol
from anchorcase.foundations.block.base import SORENSEN_TOREH
from anchorcase.foundations.method import Job
from anchorcase.foundations.movement_limits import check_limit
from anchorcase.foundations.stages import Stage


def check_movement(job: Job, key: str, stage: Stage, movement: Symbol) -> None:
    if key == "rotation":
        check_limit(job, key, stage.name, movement, (0.0025, f"the usual limit, after {SORENSEN_TOREH}"))
    elif job.sheet.checking and key in job.safety.section.section("limits"):
        check_limit(job, key, stage.name, movement)
