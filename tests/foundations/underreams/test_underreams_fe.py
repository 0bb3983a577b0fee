import math

import pytest

from anchorcase.dispatch import preflight
from anchorcase.errors import InputError
from tests.building import case_of, check, result, solved

GRADED = {
    "name": "clay",
    "unit_weight": "18 kN/m3",
    "modulus": {"top": "3 MPa", "gradient": "2 MPa/m"},
    "poisson": 0.3,
}
CLAY = GRADED | {"undrained_strength": "50 kPa", "k0": 1, "modulus": "25 MPa", "poisson": 0.49}
ANISOTROPY = {"horizontal_modulus_ratio": 2, "shear_modulus_ratio": 0.8, "horizontal_poisson": 0.1}
PULL = [{"name": "pull", "uplift": "20 kN"}]
COARSE = {"method": "fe", "refinement": 0.6}
AREA = math.pi / 4


def anchor(*plates, **more):
    return {
        "type": "underreams",
        "plates": [{"depth": f"{depth} m", "diameter": f"{size} m"} for depth, size in plates],
        **more,
    }


@pytest.mark.parametrize(
    ("layers", "foundation", "soil"),
    [
        ([GRADED], anchor((0.5, 0.5), (1.5, 0.5), (2.5, 0.5)), {}),
        ([GRADED], anchor((0, 1), (1, 0.4), (2, 1.2), rod={"area": "300 mm2"}), {}),
        ([GRADED | {"anisotropy": ANISOTROPY}], anchor((1, 1), (2, 1)), {"rigid_base": "4 m"}),
        (
            [GRADED | {"name": "crust", "bottom": "2 m"}, CLAY | {"poisson": 0.5}],
            anchor((2, 1), (3, 1), rod={"area": "900 mm2"}),
            {},
        ),
        ([GRADED], anchor(*((2 + 0.75 * n, 0.3 + 0.01 * n) for n in range(12))), {}),
    ],
)
def test_elastic_plates_agree_with_the_finite_layer_solution(layers, foundation, soil):
    analyses = [{"method": "finite_layer"}, {"method": "fe", "elastic": True}]
    found = solved(layers, foundation, PULL, soil=soil, analyses=analyses, design="none")
    for key in ("stiffness", "pull.displacement", "load_share_1", "load_share_2"):
        assert result(found, f"fe.{key}") == pytest.approx(result(found, f"finite_layer.{key}"), rel=0.01)


def test_a_deep_rough_bonded_disc_holds_the_load_of_martin_and_randolph():
    found = solved(
        [CLAY], anchor((10, 1), interface="bonded"), PULL, analyses=[{"method": "fe", "collapse": True}]
    )
    assert result(found, "fe.uplift_capacity") == pytest.approx(13.11 * 50e3 * AREA, rel=0.05)
    assert check(found, "uplift").capacity.value == pytest.approx(result(found, "fe.uplift_capacity") / 3)


def test_a_plate_on_the_surface_bears_as_a_rough_footing_and_holds_no_uplift():
    loads = [{"name": "push", "downward": "50 kN"}, *PULL]
    found = solved(
        [CLAY],
        anchor((0, 1), interface="rough"),
        loads,
        analyses=[COARSE | {"collapse": True}],
        design="none",
    )
    assert result(found, "fe.downward_capacity") == pytest.approx(6.05 * 50e3 * AREA, rel=0.03)
    assert result(found, "fe.uplift_capacity") == pytest.approx(0, abs=10)
    assert not check(found, "equilibrium", "pull").passed


def test_plates_that_the_overburden_keeps_closed_share_a_light_load_as_if_bonded():
    foundation = anchor((6, 1), (8, 0.8), rod={"area": "600 mm2"}, interface="rough")
    found = solved([CLAY], foundation, PULL, analyses=[{"method": "finite_layer"}, {"method": "fe"}])
    for key in ("stiffness", "load_share_1"):
        assert result(found, f"fe.{key}") == pytest.approx(result(found, f"finite_layer.{key}"), rel=0.02)


def test_uplift_is_listed_as_not_checked_without_collapse():
    found = solved([CLAY], anchor((3, 1)), PULL, analyses=[COARSE])
    assert "uplift" in [entry.name for entry in found.analyses["fe"].not_checked]


def test_breakaway_loses_what_suction_holds():
    def capacity(**options):
        analyses = [COARSE | {"collapse": True} | options]
        return result(solved([CLAY], anchor((1, 1)), PULL, analyses=analyses), "fe.uplift_capacity") / (
            50e3 * AREA
        )

    # A plug of the plate's diameter, sheared out and lifted, is an upper bound: 4 H/B + γH/su.
    assert 2.5 < capacity() < 4.36 < 9 < capacity(suction=True) < 13.11


@pytest.mark.parametrize(
    ("layers", "more", "options", "word"),
    [
        ([CLAY], {"inclination": "20 deg"}, {}, "vertical axis"),
        ([GRADED], {}, {"collapse": True}, "may yield"),
        ([GRADED | {"name": "crust", "bottom": "1 m"}, CLAY], {}, {"collapse": True}, "no strength"),
        ([CLAY], {"interface": "bonded"}, {"suction": False}, "bonded"),
    ],
)
def test_what_the_model_cannot_do_is_refused(layers, more, options, word):
    with pytest.raises(InputError, match=word):
        preflight(case_of(layers, anchor((3, 1), **more), PULL, analyses=[COARSE | options]))
