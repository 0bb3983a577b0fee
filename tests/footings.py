"""A footing with round numbers: k_A = 80 MN/m, k_S = 120 MN/m, W = 200 kN, P_Au = 2880 kN."""

from building import solved

GRAVEL = {"name": "gravel", "unit_weight": "20 kN/m3", "friction_angle": "38 deg"}
SQUARE = {
    "type": "footing",
    "shape": "rectangle",
    "width": "3 m",
    "length": "3 m",
    "thickness": "0.8 m",
    "depth": "1.2 m",
    "weight": "200 kN",
}
BARS = {"area": "800 mm2", "modulus": "200 GPa", "yield_strength": "900 MPa", "free_length": "8 m"}
CORNERS = [[f"{x} m", f"{y} m"] for x in (-1, 1) for y in (-1, 1)]
SPRING = {"method": "spring", "subgrade_stiffness": "120 MN/m"}
LOCK_OFF = {"name": "lock", "prestress": "1000 kN"}


def footing(
    loads,
    anchors=({**BARS, "count": 4},),
    analyses=(SPRING,),
    foundation=SQUARE,
    layers=(GRAVEL,),
    **sections,
):
    return solved(
        list(layers),
        foundation,
        loads,
        anchors=list(anchors) or None,
        analyses=list(analyses) or None,
        **sections,
    )
