from building import ground_of
from pytest import approx

LAYERS = [
    {"name": "sand", "bottom": "2 m", "unit_weight": "18 kN/m3", "friction_angle": "30 deg"},
    {
        "name": "clay",
        "unit_weight": "20 kN/m3",
        "friction_angle": "25 deg",
        "undrained_strength": {"top": "40 kPa", "gradient": "5 kPa/m"},
    },
]


def test_stresses_through_layers_and_water():
    ground = ground_of(LAYERS, "1 m")
    assert ground.total_stress(5) == approx(2 * 18e3 + 3 * 20e3)
    assert ground.effective_stress(5) == approx(96e3 - 4 * 9810)
    assert ground.effective_stress_symbol(5, "").value == approx(96e3 - 4 * 9810)


def test_free_water_adds_no_effective_stress():
    assert ground_of(LAYERS, "-7 m").effective_stress(3) == approx(
        ground_of(LAYERS, "0 m").effective_stress(3)
    )


def test_a_boundary_belongs_to_the_layer_below():
    ground = ground_of(LAYERS)
    assert [ground.layer_at(depth).name for depth in (1.999, 2 - 1e-9, 2)] == ["sand", "clay", "clay"]
    assert ground.layer_above(2).name == "sand"


def test_strength_rises_from_the_top_of_its_layer():
    assert ground_of(LAYERS, drainage="undrained").layers[1].strength(6).cohesion.value == approx(60e3)
    assert not ground_of(LAYERS, drainage="drained").layers[1].undrained
