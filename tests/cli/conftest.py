import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from anchorcase.cli import main

FOOTING = """\
anchorcase: 1
title: Tower leg on sand
soil:
  water_table: none
  layers:
    - {name: sand, unit_weight: 19 kN/m3, friction_angle: 38 deg, modulus: 80 MPa, poisson: 0.3}
foundation: {type: footing, shape: rectangle, width: 3 m, length: 3 m, thickness: 0.8 m, depth: 1.2 m}
anchors:
  - {count: 4, area: 804 mm2, modulus: 200 GPa, yield_strength: 950 MPa, free_length: 8 m}
loads:
  - {name: lock-off, prestress: 1000 kN}
  - {name: wind, uplift: 600 kN}
analyses:
  - {method: spring}
"""
SHAFT = """\
anchorcase: 1
title: Shaft in clay
soil:
  water_table: none
  layers:
    - {name: clay, unit_weight: 18 kN/m3, undrained_strength: 60 kPa, k0: 1, modulus: 30 MPa, poisson: 0.45}
foundation: {type: shaft, diameter: 0.6 m, depth: 3 m, interface: {adhesion: 30 kPa, friction_angle: 0 deg}}
loads:
  - {name: wind/ice, uplift: 50 kN}
analyses:
  - {method: fe, refinement: 0.5}
design: none
"""
# The anchors yield at 4 × 804 mm² × 950 MPa = 3055 kN, so 9000 kN has no equilibrium.
KINDS = {
    "passing": FOOTING,
    "meshed": SHAFT,
    "failing": FOOTING.replace("uplift: 600 kN", "uplift: 9000 kN"),
    "unchecked": FOOTING + "design: none\n",
    "invalid": FOOTING.replace("width: 3 m", "width: 3").replace("free_length", "fre_length"),
}


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("ANCHORCASE_DEBUG", "ANCHORCASE_KEY_PASSWORD", "FORCE_COLOR", "PYTHONUNBUFFERED"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def write_case():
    def write(name="case.yaml", kind="passing", extra=""):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(KINDS[kind] + extra, encoding="utf-8")
        return path

    return write


@pytest.fixture
def cli():
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def process():
    """The command in a process of its own, after some lines of Python that set the scene."""

    def run(*arguments, scene="", stdout=subprocess.PIPE, **environment):
        script = f"{scene}\nfrom anchorcase.cli import main\nmain()"
        return subprocess.run(
            [sys.executable, "-c", script, *map(str, arguments)],
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            env=os.environ | environment,
            timeout=300,
        )

    return run
