"""The factors and limits of a case, as symbols for the checks."""

from anchorcase.calc.expression import Symbol
from anchorcase.calc.units import RATIO
from anchorcase.case import Section


class Safety:
    def __init__(self, case: Section) -> None:
        self.enabled = not ("design" in case and case.is_text("design"))
        self._case = case
        self._factors: dict[str, Symbol] = {}

    @property
    def section(self) -> Section:
        return self._case.section("design")

    @property
    def basis(self) -> str:
        return self.section.text("basis") if self.enabled else "none"

    def factor(self, key: str, notation: str = "F") -> Symbol:
        if key not in self._factors:
            factors = self.section.section("factors")
            source = f"design.factors.{key}" + ("" if key in factors else ", default")
            label = factors.label(key)
            self._factors[key] = Symbol(
                notation, label[:1].lower() + label[1:], factors.number(key), RATIO, source
            )
        return self._factors[key]

    def limit(self, key: str, notation: str, default: tuple[float, str] | None = None) -> Symbol | None:
        """`default` is a value and its reason."""
        limits = self.section.section("limits")
        if key not in limits and default is None:
            return None
        return Symbol(
            notation,
            f"limit on {key}",
            limits.number(key, *default or (None, "")),
            limits.kind(key),
            f"design.limits.{key}" + ", default" * (key not in limits),
        )
