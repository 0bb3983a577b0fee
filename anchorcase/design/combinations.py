"""The ultimate combinations of each safety format. Their factors are data, in the case schema."""

from dataclasses import dataclass, replace
from typing import Literal

Limit = Literal["ground", "anchor", "weight", "overturning"]

TITLES = {
    "lrfd": "load and resistance factors",
    "en1997-da1": "EN 1997-1:2004, design approach 1",
    "en1997-da2": "EN 1997-1:2004, design approach 2",
    "en1997-da3": "EN 1997-1:2004, design approach 3",
}
_LIMITS: dict[str, set[Limit]] = {
    "footing": {"ground", "anchor", "weight", "overturning"},
    "shaft": {"anchor"},
    "underreams": {"ground", "anchor"},
    "block": {"ground", "weight"},
}


@dataclass(frozen=True)
class Combination:
    """Each set is a key under design.factors. With no set, the factors are 1."""

    name: str
    actions: str
    materials: str
    resistances: str
    limits: frozenset[Limit]
    upward: bool = True  # what lifts is unfavourable, and what presses down is favourable
    reversed: bool = False  # the lateral loads against the stage's main sense are the unfavourable ones

    @property
    def label(self) -> str:
        return (
            f"{self.name}, {'least' if self.upward else 'most'} weight"
            + ", lateral loads reversed" * self.reversed
        )


def _of(name: str, actions: str, materials: str, resistances: str, *limits: Limit) -> Combination:
    return Combination(name, actions, materials, resistances, frozenset(limits))


def _en(actions: str, materials: str, resistances: str, *limits: Limit) -> Combination:
    return _of(f"{actions}+{materials}+{resistances}", actions, materials, resistances, *limits)


_STABILITY = [
    _of("UPL", "UPL", "", "UPL", "anchor", "weight"),
    _of("EQU", "EQU", "EQU", "EQU", "overturning"),
]
_FORMATS = {
    "lrfd": [_of("LRFD", "load", "", "resistance", "ground", "anchor", "weight", "overturning")],
    "en1997-da1": [
        _en("A1", "M1", "R1", "ground", "anchor"),
        _en("A2", "M2", "R1", "ground"),
        _en("A2", "M1", "R4", "anchor"),
        *_STABILITY,
    ],
    "en1997-da2": [_en("A1", "M1", "R2", "ground", "anchor"), *_STABILITY],
    "en1997-da3": [_en("A1", "M2", "R3", "ground", "anchor"), *_STABILITY],
}


def combinations(basis: str, foundation: str, pressed: bool, opposed: bool) -> list[Combination]:
    """`pressed`: more weight may be worse. `opposed`: lateral loads have both signs."""
    chosen = list(_FORMATS[basis])
    if basis != "lrfd" and foundation in ("shaft", "underreams"):
        # UPL factors either the resistance of a pile or the strength of the ground: both are tried.
        chosen.append(_of("UPL on strengths", "UPL", "UPL", "", "anchor"))
    arranged = []
    for combination in chosen:
        limits = combination.limits & _LIMITS[foundation]
        if foundation == "underreams" and not pressed:
            limits -= {"ground"}
        both_ways = pressed and (
            "ground" in limits or (foundation == "underreams" and combination.actions != "UPL")
        )
        for upward in (True, False) if both_ways else (True,):
            for reverse in (False, True) if opposed else (False,):
                arranged += [replace(combination, limits=limits, upward=upward, reversed=reverse)] * bool(
                    limits
                )
    return arranged


def limit_of(check: str, foundation: str) -> Limit | None:
    """None for a check that takes unfactored values: movement, lift-off, and the limits under the jack."""
    name = check.partition(",")[0]
    if name in ("displacement", "rotation", "lift-off", "free length") or name.endswith(
        (" at test", " at lock-off")
    ):
        return None
    if name == "overturning":
        return "overturning" if foundation == "footing" else "ground"
    if name == "flotation" or (name == "uplift" and foundation in ("footing", "block")):
        return "weight"
    return "ground" if name in ("bearing", "sliding") else "anchor"
