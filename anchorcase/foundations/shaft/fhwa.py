"""The FHWA drilled shaft manuals: alpha in clay, beta in sand, and breakout of a bell in clay."""

from dataclasses import replace

from anchorcase.calc.expression import PI, Symbol, least, total
from anchorcase.calc.units import FORCE, LENGTH, PRESSURE, RATIO
from anchorcase.foundations.method import Job, OutOfRangeError
from anchorcase.foundations.shaft.geometry import Shaft, concrete_weight, read_shaft
from anchorcase.foundations.shaft.side_shear import EDITIONS, cuts, unit_shear
from anchorcase.foundations.shaft.uplift import Resistance, ignored_depth, uplift_method
from anchorcase.ground.breakout import DEEP_CLAY_FACTOR, LEAST_FRICTION
from anchorcase.ground.shear import Band, bands, summed

TOP_OF_CLAY = 1.5  # m, in which clay may shrink away from the shaft
BELL_SOURCE = "FHWA (1999)"


def _edition(job: Job) -> str:
    return job.options.text("edition")


def _side_bands(job: Job, shaft: Shaft) -> list[Band]:
    bottom = shaft.neck - 2 * shaft.base_diameter.value if shaft.bell_height else shaft.depth.value
    levels = [TOP_OF_CLAY] * any(layer.undrained and layer.top < TOP_OF_CLAY for layer in job.ground.layers)
    parts = bands(job.ground, ignored_depth(job), bottom, [*levels, *cuts(job.ground, _edition(job), bottom)])
    return [band for band in parts if not (band.layer.undrained and band.slice.middle < TOP_OF_CLAY)]


def _resist(job: Job, shaft: Shaft) -> Resistance:
    sheet, edition = job.sheet, _edition(job)
    sheet.cite(EDITIONS[edition])
    parts = _side_bands(job, shaft)
    if job.safety.basis == "en1997-da3" and any(not band.layer.undrained for band in parts):
        sheet.warn(
            "The FHWA rule for sand hardly depends on the friction angle, so design approach 3 gives "
            "it little margin."
        )
    if any(layer.undrained and layer.top < TOP_OF_CLAY for layer in job.ground.layers):
        sheet.assume("Clay gives no side shear in the top 1.5 m (5 ft) of the ground.")
    each = summed(parts, lambda band: unit_shear(sheet, band, edition), "on the shaft")
    side = Symbol("Q_s", "side resistance", PI * shaft.diameter * each, FORCE, f"FHWA ({edition})")
    weight = concrete_weight(job, shaft)
    if not shaft.bell_height:
        return Resistance(weight, side, shaft.side(), parts)
    sheet.cite(EDITIONS["1999"])
    sheet.assume(
        "There is no side shear below "
        f"{sheet.text(max(shaft.neck - 2 * shaft.base_diameter.value, 0), LENGTH)}: on the bell, or "
        "within two of its diameters above it."
    )
    strength = Symbol("Q_g", "resistance of the ground", side + _bell(job, shaft), FORCE, "side and bell")
    return Resistance(weight, strength, shaft.side(), parts)


def _bell(job: Job, shaft: Shaft) -> Symbol:
    ground, depth = job.ground, shaft.depth.value
    layer = ground.layer_above(depth)
    if not layer.undrained:
        raise OutOfRangeError(
            layer.section.problem(
                "",
                "is drained at the bell, and FHWA covers a bell in undrained clay only",
                "use meyerhof_adams or cylinder",
            )
        )
    clay_top = max(
        [other.bottom for other in ground.layers if other.top < layer.top and not other.undrained],
        default=0.0,
    )
    embedment = Symbol(
        "D_b",
        "depth of the base into the clay",
        max(depth - max(clay_top, ignored_depth(job)), 0.0),
        LENGTH,
        "ground model",
    )
    reach = bands(ground, max(clay_top, depth - 2 * shaft.base_diameter.value), depth)
    above = [
        replace(
            band,
            thickness=Symbol(
                f"t_{band.number}",
                "thickness averaged over",
                band.slice.thickness,
                LENGTH,
                f"layer {band.layer.name}",
            ),
        )
        for band in reach
    ]
    mean = (
        above[0].strength.cohesion
        if len(above) == 1
        else total(band.strength.cohesion * band.thickness for band in above)
        / total(band.thickness for band in above)
    )
    strength = Symbol(
        "s_ub", "mean undrained strength over two diameters above the base", mean, PRESSURE, BELL_SOURCE
    )
    if "fissured" not in layer.section:
        job.sheet.warn(
            f"Layer {layer.name} is taken as intact. Fissured, it holds a bell up to five times less: "
            "give fissured: true or false."
        )
    rate = 0.7 if layer.section.flag("fissured") else 3.5
    factor = Symbol(
        "N_u",
        "breakout factor",
        least(rate * embedment / shaft.base_diameter, DEEP_CLAY_FACTOR),
        RATIO,
        BELL_SOURCE,
    )
    return Symbol("Q_b", "breakout of the bell", factor * strength * shaft.ring, FORCE, BELL_SOURCE)


def _unfit(job: Job) -> str | None:
    for band in _side_bands(job, read_shaft(job.foundation)):
        if not band.layer.undrained and band.strength.friction_angle.value < LEAST_FRICTION:
            return f"layer {band.layer.name} has neither an undrained strength nor the friction of a sand"
    return None


FHWA = uplift_method(
    "fhwa",
    "FHWA drilled shaft method",
    "Sand, and undrained clay up to 2.5 atmospheres in strength. A bell must stand in undrained clay.",
    _resist,
    _unfit,
)
