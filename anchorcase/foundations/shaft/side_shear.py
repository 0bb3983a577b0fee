"""Unit side shear on a drilled shaft, by each edition of the FHWA manual."""

from anchorcase.calc.expression import Constant, Expression, Symbol, greatest, least, sin, sqrt, tan
from anchorcase.calc.sheet import Sheet
from anchorcase.calc.units import ATMOSPHERE, COUNT, LENGTH, PRESSURE, RATIO
from anchorcase.foundations.method import OutOfRangeError
from anchorcase.ground.profile import Ground
from anchorcase.ground.shear import Band

EDITIONS = {
    "1999": (
        "O'Neill, M. W. and Reese, L. C. (1999). Drilled Shafts: Construction Procedures and Design "
        "Methods. FHWA."
    ),
    "2018": (
        "Brown, D. A. and others (2018). Drilled Shafts: Construction Procedures and Design Methods. "
        "FHWA Geotechnical Engineering Circular 10."
    ),
}
STRONGEST_CLAY = 2.5  # atmospheres
PRESSURE_UNIT = Symbol("p_a", "atmospheric pressure", ATMOSPHERE, PRESSURE, "standard")
METRE = Constant(1.0, LENGTH)


def cuts(ground: Ground, edition: str, bottom: float) -> list[float]:
    """Where a factor bends or curves with depth, so that a slice's middle still gives its mean."""
    depths = []
    for layer in ground.layers:
        if layer.top >= bottom:
            break
        steps = (
            [layer.top + step for step in range(1, int(min(layer.bottom, bottom) - layer.top) + 1)]
            if edition == "1999"
            else []
        )
        if not layer.undrained:
            depths += steps
            continue
        top, gradient = layer.section.profile("undrained_strength")
        if gradient:
            bend = layer.top + ((1.5 if edition == "1999" else 0.17 / 0.7) * ATMOSPHERE - top) / gradient
            depths += [bend] * (layer.top < bend < layer.bottom) + [
                depth for depth in steps if (depth - bend) * gradient > 0
            ]
    return depths


def unit_shear(sheet: Sheet, band: Band, edition: str) -> Symbol:
    source, number = f"FHWA ({edition})", band.number
    if band.layer.undrained:
        alpha = Symbol(
            f"α_{number}", f"adhesion factor in slice {number}", _alpha(band, edition), RATIO, source
        )
        return band.shear(alpha * band.strength.cohesion, source)
    if band.strength.cohesion.value:
        sheet.assume("Effective cohesion gives no side shear.")
    if edition == "2018":
        return band.shear(
            Symbol(
                "β", f"side shear over effective stress, {band.layer.name}", _beta_2018(band), RATIO, source
            )
            * band.stress,
            source,
        )
    sheet.assume("In uplift, sand gives 0.75 of its side shear in compression.")
    beta = Symbol(
        f"β_{number}",
        f"side shear over effective stress in slice {number}",
        _beta_1999(sheet, band),
        RATIO,
        source,
    )
    return band.shear(0.75 * least(beta * band.stress, Constant(200e3, PRESSURE)), source)


def _alpha(band: Band, edition: str) -> Expression | float:
    layer, part = band.layer, band.slice
    if (
        max(layer.value_at("undrained_strength", depth) for depth in (part.top, part.bottom))
        > STRONGEST_CLAY * ATMOSPHERE
    ):
        what = "is above 2.5 atmospheres, where the FHWA rule for clay ends"
        raise OutOfRangeError(
            layer.section.problem(
                "undrained_strength", what, "use cylinder, with an adhesion_factor from tests"
            )
        )
    ratio = band.strength.cohesion / PRESSURE_UNIT
    if edition == "2018":
        return least(0.3 + 0.17 / ratio, 1)
    return 0.55 - 0.1 * (ratio - 1.5) if ratio.value > 1.5 else 0.55


def _beta_2018(band: Band) -> Expression:
    friction, section = band.strength.friction_angle, band.layer.section
    history = Symbol(
        "OCR",
        "overconsolidation ratio",
        section.number("ocr", 1.0, "normally consolidated, the safe side"),
        RATIO,
        f"layer {band.layer.name}",
    )
    formula = 1 - sin(friction)
    if history.value > 1:
        formula = least(formula * history ** sin(friction), (1 + sin(friction)) / (1 - sin(friction)))
    return Symbol("K", f"earth pressure coefficient, {band.layer.name}", formula, RATIO, "FHWA (2018)") * tan(
        friction
    )


def _beta_1999(sheet: Sheet, band: Band) -> Expression:
    depth = Symbol(
        f"z_{band.number}",
        f"depth of the middle of slice {band.number}",
        band.slice.middle,
        LENGTH,
        "geometry",
    )
    formula = least(greatest(1.5 - 0.245 * sqrt(depth / METRE), 0.25), 1.2)
    section = band.layer.section
    if "spt_n60" not in section:
        sheet.warn(
            f"Layer {band.layer.name} has no spt_n60 and is taken as not loose. Below 15 blows its "
            "side shear is less."
        )
        return formula
    blows = Symbol("N_60", "blow count", section.number("spt_n60"), COUNT, f"layer {band.layer.name}")
    return formula * blows / 15 if blows.value < 15 else formula
