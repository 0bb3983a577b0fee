"""The load that pulls the plates out of the ground, or pushes the lowest one down."""

from dataclasses import dataclass
from itertools import pairwise

from anchorcase.calc.expression import PI, Expression, Symbol, greatest, least, total
from anchorcase.calc.units import FORCE, LENGTH, RATIO
from anchorcase.foundations.method import Job, OutOfRangeError
from anchorcase.foundations.underreams.anchor import Anchor, Plate
from anchorcase.ground.base import Base
from anchorcase.ground.bearing import bearing_capacity, overburden
from anchorcase.ground.breakout import (
    DEEP_CLAY_FACTOR,
    LEAST_FRICTION,
    MEYERHOF_ADAMS,
    SHALLOW_CLAY_FACTOR,
    deep_bearing,
    meyerhof_adams,
)
from anchorcase.ground.profile import Ground
from anchorcase.ground.shear import bands, soil_on_soil, summed

PUNCHING_REACH = DEEP_CLAY_FACTOR / 4  # diameters; a longer plug of clay holds more than the plate itself


@dataclass(frozen=True)
class Collapse:
    plates: list[Symbol]  # each alone
    cylinders: list[Symbol]  # from each plate after the first to the one above it
    individual: Symbol
    cylinder: Symbol
    least: Symbol


def uplift_capacity(job: Job, anchor: Anchor) -> Collapse:
    plates = [_plate_capacity(job.ground, plate) for plate in anchor.plates]
    cylinders = [
        _cylinder(job.ground, anchor, upper, lower, own)
        for (upper, lower), own in zip(pairwise(anchor.plates), plates[1:], strict=True)
    ]
    weakest = [
        plates[0],
        *(least(own, cylinder) for own, cylinder in zip(plates[1:], cylinders, strict=True)),
    ]
    return Collapse(
        plates,
        cylinders,
        Symbol("Q_ind", "capacity by individual bearing", total(plates), FORCE, "every plate alone"),
        Symbol(
            "Q_cyl",
            "capacity by cylindrical shear",
            total([plates[0], *cylinders]),
            FORCE,
            "top plate and cylinder",
        ),
        Symbol("Q_u", "uplift capacity", total(weakest), FORCE, "the weaker way in each gap"),
    )


def _plate_capacity(ground: Ground, plate: Plate) -> Symbol:
    notation, name, depth = f"Q_{plate.number}", f"capacity of plate {plate.number} alone", plate.depth.value
    if not depth:
        return Symbol(notation, name, 0.0, FORCE, "at the surface")
    own, source = _breakout(ground, plate, plate.depth, f" of plate {plate.number}")
    ways = [own]
    if not ground.layer_above(depth).strength(depth).friction_angle.value:
        for layer in ground.layers[1:]:
            if depth - PUNCHING_REACH * plate.diameter.value < layer.top <= ground.layer_above(depth).top:
                top = Symbol(
                    "z_t", f"depth of the top of layer {layer.name}", layer.top, LENGTH, "ground model"
                )
                plug = (
                    PI
                    * plate.diameter
                    * summed(
                        bands(ground, layer.top, depth),
                        soil_on_soil,
                        f"on the plug above plate {plate.number}",
                    )
                )
                punched = _breakout(ground, plate, top, f" of the plug above plate {plate.number}")[0] + plug
                ways += [
                    Symbol(
                        "Q_p",
                        f"capacity of plate {plate.number}, punching out of layer {layer.name}",
                        punched,
                        FORCE,
                        "plug and breakout",
                    )
                ] * (punched.value < own.value)
    return Symbol(notation, name, least(*ways), FORCE, source)


def _breakout(ground: Ground, plate: Plate, depth: Symbol, whose: str) -> tuple[Expression, str]:
    layer = ground.layer_above(depth.value)
    strength = layer.strength(depth.value)
    if not strength.friction_angle.value:
        ratio = least(SHALLOW_CLAY_FACTOR * depth / plate.diameter, DEEP_CLAY_FACTOR)
        return Symbol(
            "N_c", f"breakout factor{whose}", ratio, RATIO, "plate in clay"
        ) * strength.cohesion * plate.area, "plate in clay"
    if strength.friction_angle.value < LEAST_FRICTION:
        what = "is below 20°, where Meyerhof and Adams give no factors"
        raise OutOfRangeError(
            layer.section.problem("friction_angle", what, "analyse the layer undrained, or use the fe method")
        )
    weight = Symbol(
        "W′",
        f"effective weight of the ground lifted{whose.replace(' of ', ' by ', 1)}",
        ground.effective_stress_symbol(depth.value, whose.replace(" of ", "at ", 1)) * plate.area,
        FORCE,
        "column above",
    )
    flowing = deep_bearing(ground, depth.value, plate.diameter.value, whose) * plate.area
    return weight + least(
        meyerhof_adams(ground, depth, plate.diameter, whose=whose).shear, flowing
    ), MEYERHOF_ADAMS


def _cylinder(ground: Ground, anchor: Anchor, upper: Plate, lower: Plate, alone: Symbol) -> Symbol:
    """The surface has the smaller plate's diameter. A larger lower plate bears on its rim as well."""
    between = f"between plates {upper.number} and {lower.number}"
    widens = lower.diameter.value > upper.diameter.value
    shear = summed(bands(ground, upper.depth.value, lower.depth.value), soil_on_soil, between)
    formula = anchor.along_axis(PI * (upper if widens else lower).diameter * shear)
    if widens:
        formula += (1 - (upper.diameter / lower.diameter) ** 2) * alone
    return Symbol(
        f"Q_c,{lower.number}", f"resistance of the cylinder {between}", formula, FORCE, "soil on soil"
    )


def downward_capacity(job: Job, anchor: Anchor) -> Symbol:
    """Of the lowest plate alone, less the overburden that bears on it already."""
    plate = anchor.plates[-1]
    base = Base("circle", plate.diameter, plate.diameter, plate.depth)
    pressure = bearing_capacity(job.ground, base, base.effective()).pressure
    net = pressure - overburden(
        job.ground, job.ground.layer_at(plate.depth.value), plate.depth, "at the base"
    )
    return Symbol(
        "Q_d",
        "downward capacity",
        (net if net.value >= 0 else greatest(net, 0)) * plate.area,
        FORCE,
        "lowest plate alone",
    )
