"""Checks on the tendons, their bond, and the ground that they hang on."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from anchorcase.calc.expression import Expression, Symbol
from anchorcase.calc.record import Column, Table
from anchorcase.calc.units import ANGLE, FOOT, FORCE, LENGTH, VOLUME
from anchorcase.foundations.footing.anchors import HORVATH, Group
from anchorcase.foundations.footing.cone import cone_shares
from anchorcase.foundations.footing.footing import Footing
from anchorcase.foundations.footing.geometry import top_depth
from anchorcase.foundations.footing.springs import Array, Tendons
from anchorcase.foundations.method import Job

GEC_4 = "FHWA GEC-4"
GEC_4_REFERENCE = (
    "Sabatini, P. J., Pass, D. G. and Bachus, R. C. (1999). Ground Anchors and Anchored Systems. FHWA "
    "Geotechnical Engineering Circular 4."
)
LEAST_FREE_LENGTH = {"bar": 3.0, "strand": 4.5}
Phase = Literal["design", "lock_off", "test"]
PHASE_NAMES = {"design": "", "lock_off": " at lock-off", "test": " at test"}


@dataclass(frozen=True)
class _Cones:
    """`gather` turns the force in each anchor into the force on each cone."""

    gather: Array
    weights: list[Symbol]


class AnchorChecks:
    def __init__(self, job: Job, footing: Footing, tendons: Tendons) -> None:
        self.job, self.footing, self.tendons = job, footing, tendons
        if footing.groups:
            job.sheet.cite(GEC_4_REFERENCE)
        self.cones = self._weigh_cones(tendons) if footing.groups else None

    def check(self, stage: str, forces: Array, whole: Symbol, phase: Phase, jacked: frozenset[int]) -> None:
        """`forces` are in each anchor, `whole` in all.

        Groups that are not being jacked keep their design limits.
        """
        for index, group in enumerate(self.footing.groups):
            own = forces[self.tendons.group == index]
            name = f"force in one anchor of {group.name}" if group.tag else "force in one anchor"
            if len(self.footing.groups) == 1 and np.ptp(own) <= 1e-12 * own.max():
                force = Symbol("T", name, whole / group.number, FORCE, "equal shares")
            else:
                source = "table of anchor forces" if phase == "design" else "the jack's force, shared by area"
                force = Symbol("T", f"greatest {name}", float(own.max()), FORCE, source)
            self._tendon(stage, group, force, phase if index in jacked else "design")
            self._bond(stage, group, force, phase == "test")
        if self.cones:
            loads = self.cones.gather @ forces
            worst = int(np.argmax(loads / np.maximum([weight.value for weight in self.cones.weights], 1e-9)))
            load = Symbol(
                "T_c",
                f"force of the anchors on cone {worst + 1}",
                float(loads[worst]),
                FORCE,
                "sum over its anchors",
            )
            factor = self.job.safety.factor("test_load" if phase == "test" else "ground_cone")
            allowed = Symbol(
                "T_c,all", "allowable force on the cone", self.cones.weights[worst] / factor, FORCE, GEC_4
            )
            self.job.sheet.check("ground cone" + " at test" * (phase == "test"), stage, load, allowed)

    def _tendon(self, stage: str, group: Group, force: Symbol, phase: Phase) -> None:
        sheet, safety, when = self.job.sheet, self.job.safety, PHASE_NAMES[phase]

        def against(name: str, limit: Expression, source: str) -> None:
            sheet.check(
                group.title(name),
                stage,
                force,
                Symbol("T_all", f"allowable tendon force{when}", limit, FORCE, source),
            )

        if group.tensile_force:
            against(f"tendon{when}", safety.factor(f"tendon_{phase}", "α") * group.tensile_force, GEC_4)
            if group.yield_force:
                against(
                    f"tendon yield{when}",
                    safety.factor("tendon_yield_share", "α") * group.yield_force,
                    "the tendon stays elastic",
                )
        elif group.yield_force and phase == "test":
            against(
                f"tendon{when}",
                safety.factor("tendon_test", "α") * group.yield_force,
                f"{GEC_4}, taken on yield",
            )
        elif group.yield_force:
            against(f"tendon{when}", group.yield_force / safety.factor("tendon_yield"), HORVATH)
        else:
            sheet.skip(group.title("tendon"), "needs tensile_strength or yield_strength")

    def _bond(self, stage: str, group: Group, force: Symbol, test: bool) -> None:
        sheet = self.job.sheet
        if group.pullout is None:
            sheet.skip(
                group.title("bond"), "needs bond_length, hole_diameter and bond_stress, or pullout_capacity"
            )
            return
        factor = self.job.safety.factor("test_load" if test else f"bond_{group.section.text('bonded_in')}")
        allowed = Symbol("T_b,all", "allowable force on the bond", group.pullout / factor, FORCE, GEC_4)
        sheet.check(group.title("bond at test" if test else "bond"), stage, force, allowed)

    def check_free_length(self, group: Group) -> None:
        """Of a prestressed anchor, so that seating and creep take little of its force."""
        section, sheet = group.section, self.job.sheet
        length = Symbol(
            f"L_f{group.tag}",
            "free length",
            section.number("free_length"),
            LENGTH,
            f"{section.key}.free_length",
        )
        tendon = section.text("tendon") if "tendon" in section else "bar"
        if "tendon" not in section and LEAST_FREE_LENGTH["bar"] <= length.value < LEAST_FREE_LENGTH["strand"]:
            sheet.warn(
                f"The free length of {group.name} is enough for a bar, but strand needs 4.5 m "
                f"({4.5 / FOOT:.1f} ft). Give tendon: bar or strand."
            )
        least = Symbol(
            "L_f,min", f"least free length of a {tendon} tendon", LEAST_FREE_LENGTH[tendon], LENGTH, GEC_4
        )
        sheet.check(group.title("free length"), None, least, length)

    def _weigh_cones(self, tendons: Tendons) -> _Cones | None:
        job, base, groups = self.job, self.footing.base, self.footing.groups
        sheet, settings = job.sheet, job.safety.section.section("ground_cone")
        share = 0.5 if settings.text("apex") == "middle" else 0.0
        if share and not all("bond_length" in group.section for group in groups):
            sheet.skip("ground cone", "needs bond_length, to put the apex at the middle of the bond")
            return None
        if not any("bond_length" in group.section or "pullout_capacity" in group.section for group in groups):
            sheet.skip("ground cone", "needs bond_length or pullout_capacity")
            return None
        head, angle = top_depth(job.foundation), settings.number("apex_angle")
        apexes = np.array(
            [
                head + g.section.number("free_length") + share * (g.section.optional("bond_length") or 0.0)
                for g in groups
            ]
        )
        spacing = max(group.section.number("spacing") for group in groups) if base.shape == "strip" else None
        places, cone_of = np.unique(
            np.column_stack([tendons.x, tendons.y * (spacing is None)]).round(6) + 0.0,
            axis=0,
            return_inverse=True,
        )
        gather = (cone_of.ravel() == np.arange(len(places))[:, None]) * tendons.number * (spacing or 1.0)
        rows, weights = [], []
        for number, (place, members) in enumerate(zip(places, gather > 0, strict=True), 1):
            apex = float(apexes[tendons.group[members]].min())
            (cone,) = cone_shares(job.ground, base.depth.value, apex, angle / 2, place[None], places, spacing)
            rows.append(
                (
                    str(number),
                    *place.tolist(),
                    apex,
                    max(apex - base.depth.value, 0.0),
                    cone.volume,
                    cone.weight,
                )
            )
            weights.append(
                Symbol(
                    "W′_c", f"effective weight of cone {number}", cone.weight, FORCE, "table of ground cones"
                )
            )
        if any(group.unplaced for group in groups):
            sheet.assume("Anchors without positions share one ground cone, which is on the safe side.")
        if apexes.max() > job.ground.bottom:
            sheet.assume("The weight of ground below the described layers is not counted in the cones.")
        columns = [
            Column("Cone"),
            Column("`x`", LENGTH),
            Column("`y`", LENGTH),
            Column("Depth of apex", LENGTH),
            Column("Height", LENGTH),
        ]
        note = (
            f"The apex angle is {sheet.text(angle, ANGLE)}. A cone rises to the level of the base, "
            "and is cut at the planes midway to its "
            "neighbours, so that no ground is counted twice. Only its effective weight resists. "
            "The apex lies below the top of the footing by the free length"
            f"{' and half the bond' * bool(share)}. "
            "Volume and weight are integrated over the plan of the cone; uncut, the volume is π `h`³ "
            "tan²(half angle) / 3."
        )
        sheet.heading("Ground cones")
        sheet.add(
            Table("Ground cones", [*columns, Column("Volume", VOLUME), Column("`W′_c`", FORCE)], rows, note)
        )
        return _Cones(gather, weights)
