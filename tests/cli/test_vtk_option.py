import json
from pathlib import Path

import meshio
import pytest


def test_each_state_is_written_and_agrees_with_the_results(cli, write_case):
    ended = cli("run", write_case(kind="meshed"), "--json", "--vtk", "out/fields")
    assert (ended.exit_code, ended.stderr) == (0, "")
    (path,) = Path("out/fields").glob("*wind-ice.vtu")
    grid = meshio.read(path)
    head = grid.points[:, :2].tolist().index([0, 0])
    stage = json.loads(ended.stdout)["analyses"]["fe"]["stages"]["wind/ice"]
    assert grid.point_data["displacement"][head, 1] == pytest.approx(stage["displacement"]["value"], rel=1e-3)


def test_a_case_without_a_mesh_keeps_its_results_and_says_what_to_add(cli, write_case):
    ended = cli("run", write_case(), "--vtk", "out")
    assert ended.exit_code == 2
    assert "method: fe" in ended.stderr and "Tower leg on sand" in ended.stdout
    assert not Path("out").exists()


def test_a_file_in_place_of_the_folder_is_refused_before_solving(cli, write_case):
    ended = cli("run", write_case(), "--vtk", "case.yaml")
    assert (ended.exit_code, ended.stdout) == (2, "")
    assert "is a file" in ended.stderr
