"""A curved surface from the edge of the bell, as an equivalent cylinder."""

import math

from anchorcase.calc.expression import Symbol, least
from anchorcase.calc.units import FORCE
from anchorcase.foundations.method import Job, OutOfRangeError
from anchorcase.foundations.shaft.cylinder import flow_round_bell
from anchorcase.foundations.shaft.geometry import Shaft, lifted_weight
from anchorcase.foundations.shaft.uplift import Resistance, ignored_depth, uplift_method
from anchorcase.ground.breakout import GREATEST_FRICTION, LEAST_FRICTION, REFERENCE, meyerhof_adams


def _resist(job: Job, shaft: Shaft) -> Resistance:
    depth, base = shaft.depth.value, shaft.base_diameter.value
    if not shaft.bell_height:
        raise OutOfRangeError(
            job.foundation.problem(
                "bell", "is absent, and Meyerhof and Adams cover bells only", "use cylinder or fhwa"
            )
        )
    layer = job.ground.layer_above(depth)
    if layer.undrained:
        raise OutOfRangeError(
            layer.section.problem(
                "undrained_strength",
                "makes the bell's layer undrained, and this method needs friction there",
                "use cylinder or fhwa",
            )
        )
    friction = layer.section.number("friction_angle")
    if friction < LEAST_FRICTION:
        raise OutOfRangeError(
            layer.section.problem(
                "friction_angle", "is below 20°, where Meyerhof and Adams give no factors", "use cylinder"
            )
        )
    if friction > GREATEST_FRICTION + 1e-9:
        job.sheet.warn("The factors of Meyerhof and Adams end at 48°, and are taken there.")
    job.sheet.cite(REFERENCE)
    breakout = meyerhof_adams(job.ground, shaft.depth, shaft.base_diameter, ignored_depth(job))
    strength = Symbol(
        "Q_s",
        "resistance of the ground",
        least(breakout.shear, flow_round_bell(job, shaft)),
        FORCE,
        "the weaker failure",
    )
    # A sketch only: the calculation uses the equivalent cylinder.
    height = breakout.height.value
    surface = [
        (base / 2 + height * math.tan(friction / 2) * (step / 8) ** 1.5, depth - height * step / 8)
        for step in range(9)
    ]
    return Resistance(
        lifted_weight(job, shaft, lambda depth: base, "cylinder"), strength, surface, breakout.bands
    )


MEYERHOF_ADAMS = uplift_method(
    "meyerhof_adams",
    "Meyerhof and Adams",
    "A bell in drained ground with a friction angle of 20° or more.",
    _resist,
)
