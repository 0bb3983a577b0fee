"""Checks on the footing as a whole: bearing, lift-off, uplift, overturning, sliding and movement."""

import math
from functools import cached_property

from anchorcase.calc.expression import Expression, Symbol, total
from anchorcase.calc.units import FORCE, LENGTH, MOMENT, PRESSURE
from anchorcase.errors import MissingInputError
from anchorcase.foundations.footing.contact import Contact, horizontal_size
from anchorcase.foundations.footing.footing import Footing
from anchorcase.foundations.footing.liftoff import liftoff_load
from anchorcase.foundations.footing.stage import Solved
from anchorcase.foundations.footing.subgrade import Subgrade
from anchorcase.foundations.method import Job
from anchorcase.foundations.movement_limits import check_limit
from anchorcase.foundations.stages import Stage
from anchorcase.ground.sliding import BaseGrip, base_grip


class GroundChecks:
    def __init__(self, job: Job, footing: Footing, subgrade: Subgrade | None) -> None:
        self.job, self.footing, self.subgrade = job, footing, subgrade
        self.sheet, self.safety, self.force = job.sheet, job.safety, footing.base.kind(FORCE)

    def check(self, solved: Solved) -> None:
        outcome = solved.outcome
        stage = outcome.stage
        allowed = self.bearing(stage.name, solved.contact)
        if (
            allowed
            and solved.simple_sum
            and solved.simple_sum.value > allowed.value >= solved.contact.pressure.value
        ):
            self.sheet.warn(
                "Bearing passes only because the anchors relax under the load: the simple sum "
                "exceeds the allowable pressure."
            )
        if (
            outcome.locked_force
            and not outcome.at_lock_off
            and (solved.load.value > 0 or self.footing.weight.effective.value < 0)
        ):
            limit = liftoff_load(self.footing, self.subgrade, outcome.rest, outcome.end)
            self.liftoff(stage.name, solved.load, limit)
        if not self.footing.groups:
            self.uplift(stage)
        if solved.moment and solved.moment.value:
            self._overturning(stage, solved.moment)
        if stage.horizontal:
            self._sliding(stage, solved.contact)
        self._movement(solved)

    def bearing(self, stage: str, contact: Contact, when: str = "") -> Symbol | None:
        if contact.capacity is None:
            self.sheet.skip("bearing", self.footing.why_no_bearing)
            return None
        if not contact.force.value:
            return None
        factor = self.safety.factor("test_load" if when == " at test" else "bearing")
        allowed = Symbol(
            "q_all",
            "allowable bearing pressure",
            contact.capacity / factor,
            PRESSURE,
            "factor on the gross capacity",
        )
        self.sheet.check(f"bearing{when}", stage, contact.pressure, allowed)
        return allowed

    def liftoff(self, stage: str, load: Symbol, limit: Symbol) -> None:
        weight = self.footing.weight.effective
        if weight.value < 0:  # the water's excess over the weight is then a load too
            load = Symbol(
                "P_F,w", "net uplift with the excess of water pressure", load - weight, self.force, "statics"
            )
            limit = Symbol("P_L,w", "anchor force at lift-off", limit - weight, self.force, "statics")
        allowed = Symbol(
            "P_L,all",
            "allowable uplift before lift-off",
            limit / self.safety.factor("liftoff"),
            self.force,
            "the base stays in contact",
        )
        self.sheet.check("lift-off", stage, load, allowed)

    def uplift(self, stage: Stage) -> None:
        weight, factor = self.footing.weight, self.safety.factor

        def allowed(notation: str, name: str, holding: Expression) -> Symbol:
            holding = holding + stage.symbol("downward") if stage.downward else holding
            return Symbol(notation, name, holding / factor("uplift_weight"), self.force, "weight alone")

        if stage.uplift:
            self.sheet.check(
                "uplift",
                stage.name,
                stage.symbol("uplift"),
                allowed("P_U,all", "allowable uplift", weight.effective),
            )
        if weight.buoyancy:
            self.sheet.check(
                "flotation", stage.name, weight.buoyancy, allowed("U_all", "allowable buoyancy", weight.solid)
            )

    def _overturning(self, stage: Stage, moment: Symbol) -> None:
        base = self.footing.base
        if self.footing.anchor_capacity is None:
            self.sheet.skip("overturning", "needs the strength of the anchors")
            return
        half = Symbol(
            "a", "distance from the centre to the pivoting edge", base.along / 2, LENGTH, "geometry"
        )
        weight = self.footing.weight.effective
        terms = [(weight + stage.symbol("downward") if stage.downward else weight) * half]
        for group in self.footing.groups:
            assert group.capacity
            offset = math.copysign(1, moment.value) * sum(x for x, _ in group.positions) / group.count
            lever: Expression = half
            if abs(offset) > 1e-9:
                lever = half - Symbol(
                    f"x_a{group.tag}",
                    f"mean offset of {group.name} towards that edge",
                    offset,
                    LENGTH,
                    "positions",
                )
            held = group.number * group.capacity * lever
            terms.append(
                held / self.safety.factor("overturning_anchors") if self.safety.combination else held
            )
        kind = base.kind(MOMENT)
        resisting = Symbol(
            "M_R", "resisting moment about the edge", total(terms), kind, "anchors at their capacity"
        )
        allowed = Symbol(
            "M_all", "allowable moment", resisting / self.safety.factor("overturning"), kind, "statics"
        )
        turning = moment if moment.value > 0 else abs(moment)
        turning = turning + stage.symbol("uplift") * half if stage.uplift else turning
        size = Symbol("M_O", "overturning moment about the edge", turning, kind, "statics")
        self.sheet.check("overturning", stage.name, size, allowed)

    @cached_property
    def _grip(self) -> BaseGrip | None:
        try:
            return base_grip(
                self.sheet,
                self.job.ground,
                self.footing.base.depth.value,
                self.job.foundation,
                self.job.options,
            )
        except MissingInputError:
            return None

    def _sliding(self, stage: Stage, contact: Contact) -> None:
        if self._grip is None:
            self.sheet.skip("sliding", "needs a strength of the layer under the base, or base_friction")
            return
        self.sheet.assume(
            "The horizontal load is held by the base alone: passive earth pressure and shear in the "
            "anchors are left out."
        )
        resistance = Symbol(
            "H_R",
            "resistance to sliding",
            self._grip.resistance(contact.force, contact.area.area),
            self.force,
            "on the contact force that remains",
        )
        allowed = Symbol(
            "H_all",
            "allowable horizontal load",
            resistance / self.safety.factor("sliding"),
            self.force,
            "statics",
        )
        self.sheet.check("sliding", stage.name, horizontal_size(stage), allowed)

    def _movement(self, solved: Solved) -> None:
        stage = solved.outcome.stage.name
        if self.subgrade is None:
            self.sheet.skip("displacement", "this method takes the ground as rigid")
            if self.footing.tilts:
                self.sheet.skip("rotation", "this method takes the ground as rigid")
            return
        if solved.outcome.at_lock_off:
            self.sheet.assume(
                "The limit on displacement applies to movement after lock-off, not to the settlement "
                "under the jack."
            )
        else:
            check_limit(self.job, "displacement", stage, solved.movement.displacement)
        if self.footing.tilts:
            check_limit(self.job, "rotation", stage, solved.movement.rotation)
