"""Take a model of the footing through the history, and write down what happens."""

from collections.abc import Iterator

from anchorcase.calc.expression import Symbol
from anchorcase.calc.record import Deferred, Heading, Item, Paragraph, Value
from anchorcase.calc.units import FORCE
from anchorcase.foundations.footing.anchor_checks import AnchorChecks, Phase
from anchorcase.foundations.footing.anchors import jack_forces
from anchorcase.foundations.footing.charts import history_charts, history_table
from anchorcase.foundations.footing.contact import contact, moment_about_base
from anchorcase.foundations.footing.equilibrium import ElasticGround, NoEquilibriumError
from anchorcase.foundations.footing.footing import Footing
from anchorcase.foundations.footing.ground_checks import GroundChecks
from anchorcase.foundations.footing.history import History, Outcome, follow
from anchorcase.foundations.footing.liftoff import describe_limits
from anchorcase.foundations.footing.stage import Solved, describe, record, result_kinds, work_out
from anchorcase.foundations.footing.subgrade import Subgrade
from anchorcase.foundations.method import Job, OutOfRangeError
from anchorcase.foundations.stages import Stage

MOST_STAGES_WORKED = 8


def analyse(job: Job, footing: Footing, model: ElasticGround, subgrade: Subgrade | None) -> None:
    """Without a subgrade, the ground is rigid."""
    sheet = job.sheet
    history = follow(
        model, job.stages, footing.groups, footing.weight.effective.value, footing.base.depth.value
    )
    first_lift = history.self_weight.lift if history.self_weight else 0.0
    stages = [work_out(job, footing, subgrade, outcome) for outcome in history.outcomes]
    sheet.stages.update({stage.name: {} for stage in job.stages})
    for solved in stages:
        _require_one_plane(job, footing, solved.outcome)
        record(job, footing, solved, first_lift)
        _warn(job, footing, solved)
    _record_unsolved(job, footing, history)
    brief = sheet.compare_only and subgrade is None
    sheet.add(Deferred(lambda: list(_describe(job, footing, history, stages, brief))))
    describe_limits(sheet, footing, subgrade, history.last_lock_off or history.self_weight)
    if sheet.checking:
        _check(job, footing, subgrade, model, stages)


def _describe(
    job: Job, footing: Footing, history: History, stages: list[Solved], brief: bool
) -> Iterator[Item]:
    if not stages:
        return
    yield Heading("History")
    yield history_table(footing, history)
    if brief:
        return
    yield from history_charts(footing, history)
    if len(stages) > MOST_STAGES_WORKED:
        extremes = [
            max(stages, key=lambda solved: solved.movement.anchor_force.value),
            max(stages, key=lambda solved: solved.contact.pressure.value),
            max(stages, key=lambda solved: abs(solved.movement.displacement.value)),
        ]
        stages = [solved for solved in stages if any(solved is extreme for extreme in extremes)]
        yield Paragraph(
            "The working follows for the stages of greatest anchor force, bearing pressure and displacement."
        )
    for solved in stages:
        yield from describe(job, footing, solved)


def _require_one_plane(job: Job, footing: Footing, outcome: Outcome) -> None:
    end, across = outcome.end, footing.base.across
    if across is None or not end.tendons.y.any():
        return
    forces = end.tendons.number * end.anchor_forces()
    if abs(forces @ end.tendons.y) > 1e-3 * across.value * forces.sum():
        what = (
            f"in stage {outcome.stage.name} the anchors turn the footing about x, which this method "
            "cannot follow"
        )
        raise OutOfRangeError(
            job.case.problem("anchors", what, "place and prestress them alike on both sides of y = 0")
        )


def _warn(job: Job, footing: Footing, solved: Solved) -> None:
    sheet, end = job.sheet, solved.outcome.end
    forces = end.anchor_forces()
    if (forces >= end.tendons.capacity * (1 - 1e-9)).any():
        sheet.warn("Anchors reach their capacity, and lose prestress for good.")
    if solved.outcome.locked_force and ((forces <= 0) & (solved.outcome.datum.anchor_forces() > 0)).any():
        sheet.warn("Prestressed anchors go slack under load. See that their heads stay seated.")
    if 0 < solved.contact.share < 1 - 1e-6:
        sheet.warn("Under a moment, part of the base leaves the ground.")
    if solved.moment and any(group.unplaced for group in footing.groups):
        sheet.warn(
            "Anchors without positions act at the centre, so tilt adds nothing to their force. Give "
            "positions."
        )
        sheet.skip("anchor force from tilt", "needs the anchors' positions")


def _record_unsolved(job: Job, footing: Footing, history: History) -> None:
    sheet = job.sheet
    for reason in history.outside.values():
        sheet.warn(f"Some stages have no result: {reason}.")
    if history.failure:
        record_failure(job, footing, *history.failure)
    for stage in job.stages:
        if stage.name in history.outside:
            note = history.outside[stage.name]
            if not sheet.compare_only:
                sheet.no_equilibrium(
                    stage.name, moment_about_base(footing, stage) or stage.net_uplift_symbol(), note
                )
            _record_nothing(job, footing, stage, note)


def record_failure(job: Job, footing: Footing, failed: Stage, error: NoEquilibriumError) -> None:
    load = failed.net_uplift_symbol()
    if error.load == "moment":
        load = moment_about_base(footing, failed) or load
    elif "prestress" in failed.section:
        key = "test_load" if "test_load" in failed.section else "prestress"
        jack = sum(
            footing.groups[n].number.value * force
            for n, force in jack_forces(failed.section, key, footing.groups).items()
        )
        load = Symbol("P_J", "jack force", jack, load.kind, load.source)
    elif load.value < 0:
        load = failed.symbol("downward")
    job.sheet.no_equilibrium(failed.name, load, str(error))
    _record_nothing(job, footing, failed, f"no equilibrium: {error}")
    for stage in job.stages[job.stages.index(failed) + 1 :]:
        _record_nothing(job, footing, stage, f"stage {failed.name} has no equilibrium")


def _record_nothing(job: Job, footing: Footing, stage: Stage, note: str) -> None:
    for key, kind in result_kinds(footing).items():
        job.sheet.result(key, Value(None, kind, note), stage.name)


def _check(
    job: Job, footing: Footing, subgrade: Subgrade | None, model: ElasticGround, stages: list[Solved]
) -> None:
    anchors, ground = AnchorChecks(job, footing, model.tendons), GroundChecks(job, footing, subgrade)
    for solved in stages:
        outcome = solved.outcome
        stage = outcome.stage
        jacking: list[tuple[ElasticGround | None, Phase]] = [
            (outcome.at_test, "test"),
            (outcome.at_lock_off, "lock_off"),
        ]
        for state, phase in jacking:
            if state is None:
                continue
            when = " at test" if phase == "test" else " at lock-off"
            whole = solved.movement.anchor_force
            if phase == "test" or outcome.has_loss:
                whole = Symbol(
                    "P_A",
                    f"anchor force{when}",
                    state.point().anchor_force,
                    footing.base.kind(FORCE),
                    f"stage {stage.name}",
                )
                ground.bearing(
                    stage.name, contact(job, footing, stage, state, whole, solved.load, solved.moment), when
                )
            jacked = (
                jack_forces(stage.section, "test_load", footing.groups) if phase == "test" else outcome.jacked
            )
            anchors.check(stage.name, state.anchor_forces(), whole, phase, frozenset(jacked))
        if not outcome.at_lock_off:
            forces = outcome.end.anchor_forces()
            anchors.check(stage.name, forces, solved.movement.anchor_force, "design", frozenset())
        ground.check(solved)
    for index in sorted(set().union(*(solved.outcome.jacked for solved in stages))):
        anchors.check_free_length(footing.groups[index])
    job.sheet.assume("The concrete and the anchor heads are designed elsewhere.")
