"""Which methods run for a case, and why."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from anchorcase.calc.record import Analysis, Calculation, Default
from anchorcase.calc.sheet import Sheet
from anchorcase.case import Case, Section
from anchorcase.design.combinations import Combination
from anchorcase.design.safety import Safety
from anchorcase.design.strengths import design_values
from anchorcase.errors import InputError, MissingInputError, NoAnswerError, Problem
from anchorcase.foundations.expectations import read_expectations
from anchorcase.foundations.inputs import describe_inputs
from anchorcase.foundations.load_test import LOAD_TEST, add_predictions
from anchorcase.foundations.method import Foundation, Job, Method, OutOfRangeError
from anchorcase.foundations.ultimate import add_ultimate_checks
from anchorcase.ground.profile import Ground

DRAINAGE = {"undrained": "short term", "drained": "long term"}


@dataclass(frozen=True)
class _Request:
    method: Method[Any]
    position: int | None  # in the case's analyses; None if the dispatcher chose it
    name: str
    reason: str
    compare_only: bool
    drainage: str | None


@dataclass(frozen=True)
class _Prepared:
    request: _Request
    job: Job
    model: Any
    defaults: dict[str, Default]


@dataclass
class _Plan:
    foundation: Foundation
    analyses: list[_Prepared] = field(default_factory=list)
    not_run: dict[str, str] = field(default_factory=dict)
    load_test: _Prepared | None = None


def preflight(case: Case) -> None:
    """Raise what `solve` would raise about the input, without solving."""
    _plan(case)


def solve(case: Case) -> Calculation:
    plan = _plan(case)
    defaults: dict[str, Default] = {}
    for prepared in plan.analyses:
        _run(prepared)
        if (
            prepared.job.sheet.checking
            and prepared.job.safety.partial
            and not prepared.request.method.allowable
        ):
            add_ultimate_checks(prepared.job, partial(_run_again, case, prepared))
        defaults |= prepared.defaults
    _share_out_checks(plan.analyses)
    analyses = {prepared.request.name: _analysis(prepared) for prepared in plan.analyses}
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
    )


def _plan(case: Case) -> _Plan:
    root = case.read({})
    kind = root.section("foundation").text("type")
    plan = _Plan(import_module(f"anchorcase.foundations.{kind}").FOUNDATION)
    problems: list[Problem] = []
    passed_over: list[Problem] = []
    for request in _requests(root, plan.foundation):
        absent = request.name.replace(request.method.name, request.method.stands_in_for)
        if request.position is None and absent in plan.not_run:
            request = replace(
                request, compare_only=False, reason=f"It stands in for {absent}, which cannot take this case."
            )
        try:
            plan.analyses.append(_prepare(case, request))
        except InputError as error:
            if request.position is None and isinstance(error, MissingInputError | OutOfRangeError):
                plan.not_run[request.name] = "; ".join(f"{p.key} {p.what}".strip() for p in error.problems)
                passed_over += error.problems if request.method.role == "design" else ()
            else:
                problems += error.problems
    if not problems and "analyses" not in root:
        problems = _add_finite_elements(case, plan)
    if not problems and "analyses" not in root and not _covered(plan):
        problems = passed_over or [root.problem("analyses", "no standard method suits this case", "name one")]
    if "load_test" in root:
        try:
            plan.load_test = _prepare_load_test(case)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return plan


def _add_finite_elements(case: Case, plan: _Plan) -> list[Problem]:
    """Where the case holds what the analytical methods cannot represent, or none of them may govern it."""
    ground = Ground(case.read({}).section("soil"))
    hyperbolic = [layer.name for layer in ground.layers if "hyperbolic" in layer.section]
    if not hyperbolic and _covered(plan):
        return []
    why = (
        f"Layer {hyperbolic[0]} is hyperbolic, which no analytical method can represent"
        if hyperbolic
        else "No analytical method can govern this case"
    )
    (method,) = (method for method in plan.foundation.methods if method.name == "fe")
    try:
        plan.analyses += [
            _prepare(case, request)
            for request in _in_each_state(_Request(method, None, "fe", why, False, None), ground)
        ]
    except InputError as error:
        return list(error.problems) if hyperbolic else []
    return []


def _in_each_state(request: _Request, ground: Ground) -> list[_Request]:
    if not ground.has_both_strengths:
        return [replace(request, reason=f"{request.reason}.")]
    reason = f"{request.reason}. A layer has both strengths, and this is the "
    return [
        replace(request, name=f"{request.name}-{state}", reason=f"{reason}{term}.", drainage=state)
        for state, term in DRAINAGE.items()
    ]


def _covered(plan: _Plan) -> bool:
    """Whether some method may govern in every drainage state that the ground has."""
    states = {prepared.request.drainage for prepared in plan.analyses if not prepared.job.sheet.compare_only}
    return states in ({None}, set(DRAINAGE))


def _requests(root: Section, foundation: Foundation) -> Iterator[_Request]:
    ground = Ground(root.section("soil"))
    methods = {method.name: method for method in foundation.methods}
    names = {options.name for options in root.sections("analyses")}

    def twice(
        method: Method[Any], position: int | None, name: str, why: str, shown: bool
    ) -> Iterator[_Request]:
        for request in _in_each_state(_Request(method, position, name, why, shown, None), ground):
            if request.drainage and request.name in names:
                what = f"{name} runs as {request.name}, which is the name of another analysis"
                raise InputError(root.problem("analyses", what, "rename one of them"))
            yield request

    for position, options in enumerate(root.sections("analyses")):
        method, shown = (
            methods[options.text("method")],
            "compare_only" in options and options.flag("compare_only"),
        )
        if "drainage" in options:
            drainage = options.text("drainage")
            yield _Request(
                method, position, options.name, f"The case asks for it, {drainage}.", shown, drainage
            )
        else:
            yield from twice(method, position, options.name, "The case asks for it", shown)
    if "analyses" not in root:
        for method in foundation.methods:
            if method.role != "on request":
                why = (
                    "A standard method for this foundation"
                    if method.role == "design"
                    else "Shown for comparison"
                )
                yield from twice(method, None, method.name, why, method.role == "comparison")


def _prepare(case: Case, request: _Request, combination: Combination | None = None) -> _Prepared:
    defaults: dict[str, Default] = {}
    root = case.read(defaults)
    safety = Safety(root, combination, request.drainage != "drained")
    if combination:
        root = case.read(
            defaults, design_values(safety, any("prestress" in stage for stage in root.sections("loads")))
        )
    options = (
        root.options(request.method.name)
        if request.position is None
        else root.sections("analyses")[request.position]
    )
    sheet = Sheet(request.name, case.units, safety.enabled and not request.compare_only, request.compare_only)
    job = Job(
        root,
        options,
        Ground(root.section("soil"), request.drainage, safety.on_strength("friction")),
        safety,
        sheet,
    )
    model = request.method.prepare(job)
    if not combination and (unfit := request.method.unfit(job)):
        sheet.checking, sheet.compare_only, sheet.unfit = False, True, unfit
        sheet.warn(f"Shown for comparison, and does not govern: {unfit}.")
    if sheet.checking and any(
        layer.undrained and "friction_angle" not in layer.section for layer in job.ground.layers
    ):
        sheet.assume("A layer with an undrained strength alone is analysed for the short term only.")
    if "drainage" in options:
        for layer in job.ground.layers:
            if layer.has_strength and layer.undrained != (request.drainage == "undrained"):
                sheet.warn(
                    f"Layer {layer.name} has no {request.drainage} strength, so its other strength is used."
                )
    return _Prepared(request, job, model, defaults)


def _prepare_load_test(case: Case) -> _Prepared:
    defaults: dict[str, Default] = {}
    root, name = case.read(defaults), LOAD_TEST.name
    request = _Request(LOAD_TEST, None, name, "The case holds measured data.", True, None)
    sheet = Sheet(name, case.units, checking=False, compare_only=True)
    job = Job(root, root.section(name), Ground(root.section("soil")), Safety(root), sheet)
    return _Prepared(request, job, LOAD_TEST.prepare(job), defaults)


def _run(prepared: _Prepared) -> None:
    request = prepared.request
    try:
        request.method.run(prepared.job, prepared.model)
    except ArithmeticError as error:
        raise NoAnswerError(
            f"{request.name}: no finite answer ({error}); check the sizes and their units"
        ) from error


def _run_again(case: Case, first: _Prepared, combination: Combination) -> Job:
    again = _prepare(case, first.request, combination)
    _run(again)
    first.defaults.update(
        {key: default for key, default in again.defaults.items() if key not in first.defaults}
    )
    return again.job


def _share_out_checks(analyses: list[_Prepared]) -> None:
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


def _analysis(prepared: _Prepared) -> Analysis:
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
