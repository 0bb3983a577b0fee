"""The size and weight of a block, and the loads of a stage turned to one sense."""

import math
from dataclasses import dataclass

from anchorcase.calc.expression import Expression, Symbol
from anchorcase.calc.units import FORCE, LENGTH, MOMENT, UNIT_WEIGHT
from anchorcase.case import Section
from anchorcase.foundations.method import Job
from anchorcase.foundations.stages import Stage
from anchorcase.ground.base import Base

MOST_STAGES_WORKED = 4


@dataclass(frozen=True)
class Block:
    width: Symbol  # across the load
    length: Symbol  # along it
    depth: Symbol
    round: bool

    @property
    def base(self) -> Base:
        return Base("circle" if self.round else "rectangle", self.length, self.width, self.depth)


def read_block(foundation: Section) -> Block:
    def size(key: str, notation: str, name: str) -> Symbol:
        return Symbol(notation, name, foundation.number(key), LENGTH, f"foundation.{key}")

    depth = size("depth", "L", "depth of the base")
    if foundation.text("shape") == "circle":
        diameter = size("diameter", "B", "diameter")
        return Block(diameter, diameter, depth, True)
    return Block(
        size("width", "B", "width across the load"),
        size("length", "D", "length along the load"),
        depth,
        False,
    )


def effective_weight(job: Job, block: Block) -> Symbol:
    foundation, ground, area = job.foundation, job.ground, block.base.area
    weight: Expression
    if "weight" in foundation:
        weight = Symbol("W", "weight of the block", foundation.number("weight"), FORCE, "foundation.weight")
    else:
        weight = (
            Symbol(
                "γ_c",
                "unit weight of the block",
                foundation.number("unit_weight"),
                UNIT_WEIGHT,
                "foundation.unit_weight",
            )
            * area
            * block.depth
        )
    if ground.water_table is not None and ground.water_table < block.depth.value:
        drowned = Symbol(
            "h_w",
            "height of the block under water",
            block.depth.value - max(ground.water_table, 0.0),
            LENGTH,
            "geometry",
        )
        weight -= ground.water_weight_symbol() * area * drowned
    return job.safety.weighed(Symbol("W′", "effective weight of the block", weight, FORCE, "statics"))


def turned(stage: Stage, sense: float) -> tuple[Symbol, Symbol]:
    """The horizontal load and the moment, with `sense` as the positive direction."""
    source = stage.source + ", signs turned" * (sense < 0)
    return (
        Symbol("H", "horizontal load", sense * stage.horizontal + 0.0, FORCE, source),
        Symbol("M", "moment at ground level", sense * stage.moment + 0.0, MOMENT, source),
    )


def moment_sense(stage: Stage) -> float:
    return math.copysign(1.0, stage.moment or stage.horizontal or 1.0)


def movement_sense(stage: Stage) -> float:
    return math.copysign(1.0, stage.horizontal or stage.moment or 1.0)


def worked_stages(job: Job, block: Block) -> set[str]:
    """The stages whose working is printed: all that have a lateral load, or of many the most loaded."""
    loaded = [stage for stage in job.stages if stage.horizontal or stage.moment] or job.stages[:1]
    if len(loaded) > MOST_STAGES_WORKED:
        loaded = [most_loaded(job, block)]
    return {stage.name for stage in loaded}


def most_loaded(job: Job, block: Block) -> Stage:
    return max(
        job.stages, key=lambda stage: abs(stage.moment) + abs(stage.horizontal) * 2 / 3 * block.depth.value
    )
