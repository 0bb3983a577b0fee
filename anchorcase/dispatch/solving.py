"""Running the planned methods, and gathering what they wrote into a Calculation."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from anchorcase.calc.record import Analysis, Calculation, Check, Deferred, Item
from anchorcase.calc.sheet import Sheet
from anchorcase.case import Case
from anchorcase.design.combinations import Combination, limit_of
from anchorcase.design.safety import Safety
from anchorcase.dispatch.afresh import cache_allowed
from anchorcase.dispatch.planning import Prepared, make_plan, prepare
from anchorcase.errors import NoAnswerError
from anchorcase.foundations.expectations import read_expectations
from anchorcase.foundations.inputs import describe_inputs
from anchorcase.foundations.load_test import add_predictions
from anchorcase.foundations.method import Job
from anchorcase.foundations.ultimate import UNFACTORED, add_ultimate_checks
from anchorcase.ground.profile import Ground


def preflight(case: Case) -> None:
    """Raise what `solve` would raise about the input, without solving."""
    make_plan(case)


def solve(case: Case) -> Calculation:
    plan = make_plan(case)
    analyses = run_analyses(case, plan.analyses)
    defaults = {key: default for prepared in plan.analyses for key, default in prepared.defaults.items()}
    predictions = list(analyses.values())
    if test := plan.load_test:
        _run(test)
        add_predictions(test.job, test.model, predictions)
        analyses[test.request.name] = _analysis(test)
        defaults |= test.defaults
    root = case.read(defaults)
    job = Job(root, root, Ground(root.section("soil")), Safety(root), Sheet("", case.units, checking=False))
    inputs = describe_inputs(job, plan.foundation.sketch(job))
    comparison = plan.foundation.compare(job, predictions)
    warnings = [*case.warnings, *(f"{a.name}: {text}" for a in analyses.values() for text in a.warnings)]
    if job.safety.enabled and all(analysis.compare_only for analysis in analyses.values()):
        warnings.append("Every analysis is for comparison only, so nothing was checked.")
    basis = job.safety.basis
    return Calculation(
        title=case.title,
        units=case.units,
        project=case.project,
        folder=str(Path(case.path).resolve().parent),
        sources=case.sources,
        overrides=case.overrides,
        foundation=job.foundation.text("type"),
        basis=basis,
        inputs=inputs,
        defaults=tuple(defaults.values()),
        analyses=analyses,
        not_run=plan.not_run,
        comparison=comparison,
        expectations=read_expectations(root, analyses),
        warnings=tuple(warnings),
        construction=(Deferred(partial(_construction_notes, case)),) if root.sections("anchors") else (),
        ground_source=root.section("soil").raw("source") or "",
        presentation=case.presentation,
    )


def _construction_notes(case: Case) -> list[Item]:
    from anchorcase.foundations.footing.construction import construction_notes

    return construction_notes(case.read({}))


def run_analyses(case: Case, analyses: list[Prepared]) -> dict[str, Analysis]:
    for prepared in analyses:
        _run(prepared)
        if _is_factored(prepared):
            add_ultimate_checks(prepared.job, partial(_run_again, case, prepared))
    _share_out_checks(analyses)
    return {prepared.request.name: _analysis(prepared) for prepared in analyses}


def first_failure(case: Case, analyses: list[Prepared]) -> Check | dict[str, Analysis]:
    """As `run_analyses`, but it ends at a failed check that no later work could mend."""
    for prepared in analyses:
        _run(prepared)
        checks, foundation = prepared.job.sheet.checks, prepared.job.foundation.text("type")
        if _is_factored(prepared):
            checks = [c for c in checks if c.name == "equilibrium" or limit_of(c.name, foundation) is None]
            checks = [replace(check, combination=UNFACTORED) for check in checks if not check.passed]
        if failed := [check for check in checks if not check.passed]:
            return max(failed, key=lambda check: check.severity)
    for prepared in filter(_is_factored, analyses):
        add_ultimate_checks(prepared.job, partial(_run_again, case, prepared))
        if failed := [check for check in prepared.job.sheet.checks if not check.passed]:
            return max(failed, key=lambda check: check.severity)
    _share_out_checks(analyses)
    return {prepared.request.name: _analysis(prepared) for prepared in analyses}


def _is_factored(prepared: Prepared) -> bool:
    return (
        prepared.job.sheet.checking and prepared.job.safety.partial and not prepared.request.method.allowable
    )


def _run(prepared: Prepared) -> None:
    request = prepared.request
    run, options = partial(request.method.run, prepared.job, prepared.model), prepared.job.options
    try:
        if cache_allowed.get() and (request.method.name == "fe" or options.is_text("subgrade_stiffness")):
            from anchorcase.dispatch.cache import run_cached

            run_cached(prepared, run)
        else:
            run()
    except ArithmeticError as error:
        raise NoAnswerError(
            f"{request.name}: no finite answer ({error}); check the sizes and their units"
        ) from error


def _run_again(case: Case, first: Prepared, combination: Combination) -> Job:
    again = prepare(case, first.request, combination)
    _run(again)
    first.defaults.update(
        {key: default for key, default in again.defaults.items() if key not in first.defaults}
    )
    return again.job


def _share_out_checks(analyses: list[Prepared]) -> None:
    """What one method has checked, another neither repeats nor lists as not checked."""
    makers: dict[tuple[str, str | None, str], str] = {}
    for prepared in analyses:
        sheet, method = prepared.job.sheet, prepared.request.method.name
        sheet.checks = [
            check
            for check in sheet.checks
            if check.capacity is None
            or check.name == "uplift"  # two methods that happen to agree both stand
            or makers.setdefault(
                (check.name, check.stage, f"{check.demand.value:.9g} {check.capacity.value:.9g}"), method
            )
            == method
        ]
    made = {
        (check.name, prepared.request.drainage)
        for prepared in analyses
        for check in prepared.job.sheet.checks
    }
    for prepared in analyses:
        sheet, drainage = prepared.job.sheet, prepared.request.drainage
        sheet.not_checked = {
            name: entry for name, entry in sheet.not_checked.items() if (name, drainage) not in made
        }
        made |= {(name, drainage) for name in sheet.not_checked}


def _analysis(prepared: Prepared) -> Analysis:
    request, sheet, method = prepared.request, prepared.job.sheet, prepared.request.method
    return Analysis(
        name=request.name,
        method=method.name,
        title=method.title,
        reason=request.reason,
        compare_only=sheet.compare_only,
        validity=method.validity,
        results=sheet.results,
        stages=sheet.stages,
        body=tuple(sheet.body),
        assumptions=tuple(sheet.assumptions),
        checks=tuple(sheet.checks),
        not_checked=tuple(sheet.not_checked.values()),
        warnings=tuple(sheet.warnings),
        references=tuple(sheet.references),
        curves=sheet.curves,
        fields=tuple(sheet.fields),
        unfit=sheet.unfit,
    )
