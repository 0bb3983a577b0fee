"""The shape of a shaft, its effective weight, and that of the ground which it lifts."""

from collections.abc import Callable
from dataclasses import dataclass

from anchorcase.calc.expression import PI, Expression, Symbol, total
from anchorcase.calc.figures import Point
from anchorcase.calc.units import AREA, FORCE, LENGTH, UNIT_WEIGHT, VOLUME
from anchorcase.case import DEPTH_TOLERANCE, Section
from anchorcase.foundations.method import Job

Width = Callable[[float], float]  # a diameter at each depth


@dataclass(frozen=True)
class Shaft:
    diameter: Symbol
    depth: Symbol
    base_diameter: Symbol
    bell_height: Symbol | None

    @property
    def neck(self) -> float:
        return self.depth.value - (self.bell_height.value if self.bell_height else 0.0)

    @property
    def ring(self) -> Symbol:
        return Symbol(
            "A_b",
            "plan area of the bell outside the shaft",
            PI * (self.base_diameter**2 - self.diameter**2) / 4,
            AREA,
            "geometry",
        )

    def width(self, depth: float) -> float:
        flare = max(depth - self.neck, 0.0) / self.bell_height.value if self.bell_height else 0.0
        return self.diameter.value + flare * (self.base_diameter.value - self.diameter.value)

    def side(self, top: float = 0.0) -> list[Point]:
        return [
            (self.width(depth) / 2, depth) for depth in (min(top, self.neck), self.neck, self.depth.value)
        ]


def read_shaft(foundation: Section) -> Shaft:
    diameter = Symbol(
        "B", "diameter of the shaft", foundation.number("diameter"), LENGTH, "foundation.diameter"
    )
    depth = Symbol("H", "depth of the base", foundation.number("depth"), LENGTH, "foundation.depth")
    bell = foundation.section("bell")
    if "bell" not in foundation or bell.number("diameter") <= diameter.value + DEPTH_TOLERANCE:
        return Shaft(diameter, depth, diameter, None)
    base = Symbol("B_b", "diameter of the bell", bell.number("diameter"), LENGTH, "foundation.bell.diameter")
    return Shaft(
        diameter,
        depth,
        base,
        Symbol("h_b", "height of the bell", bell.number("height"), LENGTH, "foundation.bell.height"),
    )


def volume(width: Width, top: float, bottom: float) -> float:
    upper, lower = width(top), width(bottom)
    return PI.value * (bottom - top) * (upper**2 + upper * lower + lower**2) / 12


def concrete_weight(job: Job, shaft: Shaft) -> Symbol:
    foundation, ground = job.foundation, job.ground
    straight = shaft.depth - shaft.bell_height if shaft.bell_height else shaft.depth
    formula = PI * shaft.diameter**2 * straight / 4
    if shaft.bell_height:
        formula += (
            PI
            * shaft.bell_height
            * (shaft.diameter**2 + shaft.diameter * shaft.base_diameter + shaft.base_diameter**2)
            / 12
        )
    size = Symbol("V_c", "volume of the shaft", formula, VOLUME, "geometry")
    weight: Expression
    if "weight" in foundation:
        weight = Symbol("W_c", "weight of the shaft", foundation.number("weight"), FORCE, "foundation.weight")
    else:
        weight = (
            Symbol(
                "γ_c",
                "unit weight of the shaft",
                foundation.number("unit_weight"),
                UNIT_WEIGHT,
                "foundation.unit_weight",
            )
            * size
        )
    if ground.water_table is not None and ground.water_table < shaft.depth.value:
        parts = ground.slices(max(ground.water_table, 0.0), shaft.depth.value, [shaft.neck])
        submerged = sum(volume(shaft.width, part.top, part.bottom) for part in parts)
        weight -= ground.water_weight_symbol() * Symbol(
            "V_w", "volume of the shaft under water", submerged, VOLUME, "geometry"
        )
    return Symbol("W′_c", "effective weight of the shaft", weight, FORCE, "statics")


def lifted_weight(job: Job, shaft: Shaft, body: Width, name: str) -> Symbol:
    """Of the shaft, and of the ground between it and the failure surface."""
    terms: list[Expression] = []
    for number, part in enumerate(job.ground.slices(0.0, shaft.depth.value, [shaft.neck]), 1):
        lifted = volume(body, part.top, part.bottom) - volume(shaft.width, part.top, part.bottom)
        if lifted > 1e-12:
            span = f"from {job.sheet.text(part.top, LENGTH)} to {job.sheet.text(part.bottom, LENGTH)}"
            weight = Symbol(
                f"γ′_{number}",
                f"effective unit weight {span}",
                part.effective_unit_weight,
                UNIT_WEIGHT,
                f"layer {part.layer.name}",
            )
            terms.append(
                weight
                * Symbol(f"V_{number}", f"ground lifted {span}", lifted, VOLUME, f"{name} less the shaft")
            )
    concrete = concrete_weight(job, shaft)
    if not terms:
        return concrete
    soil = Symbol(
        "W′_s", f"effective weight of the ground in the {name}", total(terms), FORCE, "sum over the slices"
    )
    return Symbol("W′", "effective weight lifted", concrete + soil, FORCE, "statics")
