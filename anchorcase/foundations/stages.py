"""The loads of a history. Each stage gives totals, and a load left out is zero."""

from dataclasses import dataclass

from anchorcase.calc.expression import Symbol
from anchorcase.calc.sheet import Sheet
from anchorcase.case import Section

_NOTATION = {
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

    @property
    def net_uplift(self) -> float:
        return self.uplift - self.downward

    def symbol(self, load: str) -> Symbol:
        notation, name = _NOTATION[load]
        return Symbol(notation, name, getattr(self, load), self.section.kind(load), f"stage {self.name}")

    def net_uplift_symbol(self) -> Symbol:
        up, down = self.symbol("uplift"), self.symbol("downward")
        if not self.downward:
            return Symbol("P_F", "net uplift", up.value, up.kind, up.source)
        return Symbol("P_F", "net uplift", up - down if self.uplift else -down, up.kind, up.source)


def axial_stages(stages: list[Stage], sheet: Sheet) -> list[Stage]:
    """For a method that takes load along the axis only: it says what it leaves out."""
    if any(stage.horizontal or stage.moment for stage in stages):
        sheet.warn("Horizontal load and moment are not in this analysis.")
        sheet.skip("horizontal load and moment", "this foundation's methods take axial load only")
    return stages


def read_stages(case: Section) -> list[Stage]:
    return [
        Stage(section, section.name, *(section.load(load).total for load in _NOTATION))
        for section in case.sections("loads")
    ]
