"""The checks of the spring method, on the forces and movements of the mesh."""

from anchorcase.calc.expression import Symbol
from anchorcase.calc.units import DISPLACEMENT, FORCE, PRESSURE
from anchorcase.foundations.footing.anchor_checks import AnchorChecks, Phase
from anchorcase.foundations.footing.anchors import jack_forces
from anchorcase.foundations.footing.contact import Contact, gross_pressure
from anchorcase.foundations.footing.fe.history import History, Outcome
from anchorcase.foundations.footing.fe.model import Reading
from anchorcase.foundations.footing.footing import Footing
from anchorcase.foundations.footing.ground_checks import GroundChecks
from anchorcase.foundations.footing.springs import Tendons
from anchorcase.foundations.method import Job
from anchorcase.foundations.movement_limits import check_limit

SOURCE = "finite elements"
PARTED = 0.01  # of the lock-off force: below it, a base that still touches counts as lifted off


def contact_of(footing: Footing, reading: Reading) -> Contact:
    base = footing.base
    force = Symbol("P_S", "contact force", reading.contact_force, base.kind(FORCE), SOURCE)
    pressure = Symbol(
        "q", "bearing pressure", gross_pressure(footing, force / base.area), PRESSURE, "mean on the base"
    )
    return Contact(force, base.effective(), pressure, footing.bearing_capacity, 1.0, pressure.value)


def check_history(job: Job, footing: Footing, tendons: Tendons, history: History) -> None:
    anchors, ground = AnchorChecks(job, footing, tendons), GroundChecks(job, footing, None)
    prestressed: set[int] = set()
    for outcome in history.outcomes:
        stage = outcome.stage
        if stage.horizontal or stage.moment:
            continue
        states: list[tuple[Reading | None, Phase, str, str]] = [
            (outcome.at_test, "test", "test_load", " at test"),
            (outcome.at_lock_off, "lock_off", "prestress", " at lock-off"),
            (None if outcome.at_lock_off else outcome.end, "design", "", ""),
        ]
        for reading, phase, key, when in states:
            if reading is None:
                continue
            jacked = frozenset(jack_forces(stage.section, key, footing.groups) if key else ())
            prestressed |= jacked if phase == "lock_off" else set()
            whole = Symbol(
                "P_A", f"anchor force{when}", reading.anchor_force, footing.base.kind(FORCE), SOURCE
            )
            anchors.check(stage.name, reading.each_anchor, whole, phase, jacked)
            if reading is not outcome.end:
                ground.bearing(stage.name, contact_of(footing, reading), when)
        ground.bearing(stage.name, contact_of(footing, outcome.end))
        if not footing.groups:
            ground.uplift(stage)
        if outcome.at_lock_off:
            job.sheet.assume(
                "The limit on displacement applies to movement after lock-off, not to the settlement "
                "under the jack."
            )
            continue
        if outcome.locked_force and (stage.net_uplift > 0 or footing.weight.effective.value < 0):
            ground.liftoff(
                stage.name, stage.net_uplift_symbol(), _least_liftoff_load(footing, history, outcome)
            )
        check_limit(
            job,
            "displacement",
            stage.name,
            Symbol("w", "displacement", outcome.displacement, DISPLACEMENT, SOURCE),
        )
    for index in sorted(prestressed):
        anchors.check_free_length(footing.groups[index])
    job.sheet.assume("The concrete and the anchor heads are designed elsewhere.")


def _least_liftoff_load(footing: Footing, history: History, outcome: Outcome) -> Symbol:
    """Anchors and backfill only gain force as the footing rises, so the base parts no sooner than this."""
    kind, parted, name = (
        footing.base.kind(FORCE),
        PARTED * outcome.locked_force,
        "least net uplift at lift-off",
    )
    if outcome.end.contact_force > parted:
        contact = contact_of(footing, outcome.end).force
        return Symbol(
            "P_L", name, outcome.stage.net_uplift_symbol() + contact, kind, "the contact force that remains"
        )
    place = next(n for n, other in enumerate(history.outcomes) if other is outcome)
    readings = [reading for earlier in history.outcomes[: place + 1] for reading in earlier.path]
    last = next((reading for reading in reversed(readings) if reading.contact_force > parted), None)
    load = min(last.load + last.contact_force if last else 0.0, outcome.end.load - parted)
    return Symbol("P_L", name, load, kind, "the last step with the base in contact")
