"""Cases from plain dictionaries, and their results as plain numbers."""

import yaml

from anchorcase.case import load_text
from anchorcase.dispatch import solve
from anchorcase.ground.profile import Ground


def case_of(layers, foundation, loads, water="none", soil=None, **sections):
    document = {
        "anchorcase": 1,
        "title": "Test",
        "soil": {"water_table": water, "layers": layers, **(soil or {})},
        "foundation": foundation,
        "loads": loads,
        **{key: value for key, value in sections.items() if value is not None},
    }
    return load_text(yaml.safe_dump(document, sort_keys=False))


def solved(*arguments, **sections):
    return solve(case_of(*arguments, **sections))


def ground_of(layers, water="none", drainage=None, **soil):
    footing = {"type": "footing", "shape": "circle", "diameter": "1 m", "thickness": "0.5 m", "depth": "0 m"}
    return Ground(
        case_of(layers, footing, [{"name": "rest"}], water, soil).read({}).section("soil"), drainage
    )


def result(calculation, path):
    analysis, *stage, key = path.split(".")
    found = calculation.analyses[analysis]
    return (found.stages[stage[0]] if stage else found.results)[key].value


def check(calculation, name, stage=None):
    (found,) = [c for c in calculation.checks if c.name == name and stage in (None, c.stage)]
    return found
