"""A case that uses most keys of a footing, and ways to look at its faults."""

import pytest

from anchorcase.case import load_text
from anchorcase.errors import InputError

FOOTING = """\
anchorcase: 1
title: Fundament für Mast 7
project:
  number: 010
  revisions: [{revision: 1.10, date: 2024-03-01, description: 1:30, checked: NO}]
soil:
  water_table: 3 m
  layers:
    - {name: sand, bottom: 4 m, unit_weight: 19 kN/m³, friction_angle: 35°, modulus: 40 MPa}
    - {unit_weight: 18 kN/m3, undrained_strength: {top: 50 kPa, gradient: 2 kPa/m}}
foundation:
  type: footing
  shape: rectangle
  width: 3 m
  length: 4 m
  thickness: 0.8 m
  depth: 1.2 m
anchors:
  - &bars {name: inner, count: 4, area: 804 mm2, yield_strength: 950 MPa, free_length: 8 m}
  - {<<: *bars, name: outer, count: 2, positions: [-1.8 m, [1.8 m, 1 m]]}
loads:
  - {name: lock-off, test_load: 1300 kN, prestress: {inner: 700 kN, outer: 300 kN}}
  - {name: wind, uplift: 900 kN, downward: {permanent: 100 kN, variable: 20 kN}}
  - {prestress_loss: 5 %}
analyses:
  - {method: spring, subgrade_stiffness: {loading: 100 kN/mm, unloading: 300 kN/mm}}
design:
  limits: {displacement: 25 mm}
expect:
  - {result: spring.wind.displacement, value: 4 mm, within: 5 %}
"""
STRIP = """\
anchorcase: 1
soil: {water_table: none, layers: [{unit_weight: 125 pcf, friction_angle: 35 deg}]}
foundation: {type: footing, shape: strip, width: 10 ft, thickness: 2 ft, depth: 0 ft, weight: 0 klf}
anchors: [{count: 2, spacing: 6 ft, area: 1.08 in2, free_length: 52 ft}]
loads: [{name: lock-off, prestress: 24 kip/ft}, {name: creep, prestress_loss: 1 kN/m}]
design: none
"""


def other_foundation(foundation):
    return (
        "anchorcase: 1\nsoil: {water_table: none, layers: [{bottom: 9 m, unit_weight: 19 kN/m3}]}\n"
        f"foundation: {{{foundation}}}\nloads: [{{uplift: 1 kN}}]\n"
    )


def read(text=FOOTING, *overrides):
    return load_text(text, overrides=overrides).read({})


def data(case):
    root = case.read({})
    return {key: root.raw(key) for key in root.given()}


def problems(text, *overrides):
    with pytest.raises(InputError) as caught:
        load_text(text, overrides=overrides)
    return [str(problem) for problem in caught.value.problems]
