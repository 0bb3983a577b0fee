"""Friction and adhesion under a base."""

from dataclasses import dataclass

from anchorcase.calc.expression import Expression, Symbol, least, tan, total
from anchorcase.calc.sheet import Sheet
from anchorcase.calc.units import ANGLE, PRESSURE, RATIO
from anchorcase.case import Section
from anchorcase.ground.profile import Ground


@dataclass(frozen=True)
class BaseGrip:
    friction: Symbol | None = None
    adhesion: Symbol | None = None

    def resistance(self, contact_force: Symbol, area: Symbol) -> Expression:
        """Adhesion needs contact: EN 1997-1, 6.5.3(12) limits it to 0.4 of the vertical force."""
        terms = [self.friction * contact_force] if self.friction else []
        if self.adhesion:
            terms.append(least(self.adhesion * area, 0.4 * contact_force))
        return total(terms)


def base_grip(sheet: Sheet, ground: Ground, depth: float, foundation: Section, options: Section) -> BaseGrip:
    """The option `base_friction` comes first, then the foundation's `interface`, then the layer."""
    name = "coefficient of friction under the base"
    if "base_friction" in options:
        return BaseGrip(Symbol("μ", name, options.number("base_friction"), RATIO, "given"))
    if "interface" in foundation and foundation.is_section("interface"):
        interface = foundation.section("interface")
        if "friction_angle" in interface or "adhesion" in interface:
            angle = Symbol(
                "δ",
                "friction angle under the base",
                interface.optional("friction_angle") or 0.0,
                ANGLE,
                "interface",
            )
            adhesion = Symbol(
                "c_a", "adhesion under the base", interface.optional("adhesion") or 0.0, PRESSURE, "interface"
            )
            return BaseGrip(
                Symbol("μ", name, tan(angle), RATIO, "Coulomb"), adhesion if adhesion.value else None
            )
    finish = (
        foundation.text("interface")
        if "interface" in foundation and foundation.is_text("interface")
        else None
    )
    if finish == "smooth":
        return BaseGrip(Symbol("μ", name, 0.0, RATIO, "smooth interface"))
    strength = ground.layer_at(depth).strength(depth)
    source = f"{finish} interface" if finish else "default interface"
    if strength.undrained:
        if not finish:
            sheet.assume(
                "No interface strength is given: the base adheres with 0.67 of the undrained strength."
            )
        share = strength.cohesion if finish else 0.67 * strength.cohesion
        return BaseGrip(adhesion=Symbol("c_a", "adhesion under the base", share, PRESSURE, source))
    if not finish:
        sheet.assume(
            "No interface strength is given: the base slides at two thirds of the layer's friction angle."
        )
    if strength.cohesion.value:
        sheet.assume("Effective cohesion is not counted against sliding.")
    mobilised = strength.friction_angle if finish else 2 * strength.friction_angle / 3
    return BaseGrip(Symbol("μ", name, tan(mobilised), RATIO, source))
