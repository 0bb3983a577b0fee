"""The loads of a history. Each stage gives totals, and a load left out is zero."""

from collections.abc import Mapping
from dataclasses import dataclass

from anchorcase.calc.expression import Expression, Symbol, total
from anchorcase.calc.sheet import Sheet
from anchorcase.case import Section
from anchorcase.design.safety import Safety

LOADS = {
    "uplift": ("P_U", "uplift"),
    "downward": ("P_D", "downward load"),
    "horizontal": ("H", "horizontal load"),
    "moment": ("M", "moment at ground level"),
}


@dataclass(frozen=True, slots=True)
class Stage:
    section: Section
    name: str
    uplift: float
    downward: float
    horizontal: float
    moment: float
    factored: Mapping[str, Symbol] | None = None

    @property
    def net_uplift(self) -> float:
        return self.uplift - self.downward

    @property
    def source(self) -> str:
        return f"stage {self.name}" + ", design value" * (self.factored is not None)

    def symbol(self, load: str) -> Symbol:
        if self.factored:
            return self.factored[load]
        return Symbol(*LOADS[load], getattr(self, load), self.section.kind(load), self.source)

    def net_uplift_symbol(self) -> Symbol:
        up, down = self.symbol("uplift"), self.symbol("downward")
        if not self.downward:
            return Symbol("P_F", "net uplift", up.formula or up.value, up.kind, up.source)
        return Symbol("P_F", "net uplift", up - down if self.uplift else -down, up.kind, up.source)


def axial_stages(stages: list[Stage], sheet: Sheet) -> list[Stage]:
    """For a method that takes load along the axis only: it says what it leaves out."""
    if any(stage.horizontal or stage.moment for stage in stages):
        sheet.warn("Horizontal load and moment are not in this analysis.")
        sheet.skip("horizontal load and moment", "this foundation's methods take axial load only")
    return stages


def read_stages(case: Section, safety: Safety) -> list[Stage]:
    stages = []
    for section in case.sections("loads"):
        if safety.combination:
            factored = {load: _factored(section, load, safety) for load in LOADS}
            up, down, horizontal, moment = (symbol.value for symbol in factored.values())
            stages.append(Stage(section, section.name, up, down, horizontal, moment, factored))
        else:
            up, down, horizontal, moment = (section.load(load).total for load in LOADS)
            stages.append(Stage(section, section.name, up, down, horizontal, moment))
    return stages


def lateral_parts(stage: Section) -> list[float]:
    """Those that are not zero. The first sets the stage's main sense."""
    loads = [stage.load("moment"), stage.load("horizontal")]
    return [
        part
        for load in loads
        for part in sorted((load.variable, load.permanent), key=abs, reverse=True)
        if part
    ]


def _factored(stage: Section, key: str, safety: Safety) -> Symbol:
    """A variable load that would help is left out."""
    combination, load, kind, (notation, name) = (
        safety.combination,
        stage.load(key),
        stage.kind(key),
        LOADS[key],
    )
    assert combination

    def harms(part: float) -> bool:
        if key in ("uplift", "downward"):
            return combination.upward == (key == "uplift")
        parts = lateral_parts(stage)
        return (part * parts[0] > 0) != (combination.reversed and min(parts) < 0 < max(parts))

    terms: list[Expression] = []
    if load.permanent:
        terms.append(
            safety.permanent(harms(load.permanent))
            * Symbol(f"G_{notation[-1]}", f"permanent {name}", load.permanent, kind, f"stage {stage.name}")
        )
    if load.variable and harms(load.variable):
        terms.append(
            safety.variable()
            * Symbol(f"Q_{notation[-1]}", f"variable {name}", load.variable, kind, f"stage {stage.name}")
        )
    return Symbol(
        notation,
        f"design {name}",
        total(terms) if terms else 0.0,
        kind,
        f"stage {stage.name}, {combination.name}",
    )
