"""Under partial factors: run a method again for each combination, and keep the worst of each check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from anchorcase.calc.record import Cell, Check, Column, Deferred, Heading, Item, Paragraph, Table, made
from anchorcase.calc.units import ANGLE, PRESSURE, format_utilisation
from anchorcase.design.combinations import TITLES, Combination, combinations, limit_of
from anchorcase.foundations.comparison import worst_check
from anchorcase.foundations.method import Job, OutOfRangeError
from anchorcase.foundations.stages import LOADS, lateral_parts

UNFACTORED = "unfactored"
PER_STAGE = "Anchor forces in stage "
EN_1997 = "CEN (2004). EN 1997-1: Geotechnical design, Part 1: General rules. Annex A."


def add_ultimate_checks(job: Job, rerun: Callable[[Combination], Job]) -> None:
    """`job` has been run unfactored. Its serviceability checks stay, and the others are replaced."""
    sheet, basis, foundation = job.sheet, job.safety.basis, job.foundation.text("type")
    kept = [
        check
        for check in sheet.checks
        if check.name == "equilibrium" or limit_of(check.name, foundation) is None
    ]
    worst = {(check.name, check.stage): replace(check, combination=UNFACTORED) for check in kept}
    runs = []
    for combination in _combinations(job):
        try:
            run = rerun(combination)
        except OutOfRangeError as error:
            reason = f"on design strengths, {error.problems[0].key} {error.problems[0].what}"
            sheet.skip(f"combination {combination.name}", reason)
            sheet.warn(f"Combination {combination.name} was not checked: {reason}.")
            continue
        run.sheet.checks = [
            _as_design(check, combination)
            for check in run.sheet.checks
            if check.name == "equilibrium" or limit_of(check.name, foundation) in combination.limits
        ]
        for check in run.sheet.checks:
            key = (check.name, check.stage)
            worst[key] = max(worst.get(key, check), check, key=lambda found: found.severity)
        for name, entry in run.sheet.not_checked.items():
            sheet.not_checked.setdefault(name, entry)
        runs.append(run)
    sheet.checks = list(worst.values())
    _keep_greatest_depths(job, runs)
    _state_rules(job, basis, runs)
    governing: dict[str, set[str | None]] = {}
    for check in {
        check.name: check for check in sorted(sheet.checks, key=lambda found: found.severity)
    }.values():
        governing.setdefault(check.combination, set()).add(check.stage)
    sheet.add(Deferred(lambda: list(_describe(runs, governing))))


def _combinations(job: Job) -> list[Combination]:
    foundation = job.foundation.text("type")
    pressed = foundation in ("footing", "block") or any(stage.downward for stage in job.stages)
    opposed = any(
        min(parts) < 0 < max(parts) for stage in job.stages if (parts := lateral_parts(stage.section))
    )
    return combinations(job.safety.basis, foundation, pressed, opposed and foundation in ("footing", "block"))


def _as_design(check: Check, combination: Combination) -> Check:
    """A check is written once, in the words of allowable stress."""
    if capacity := check.capacity:
        capacity.name = capacity.name.replace("allowable", "design limit on the")
        capacity.notation = capacity.notation.replace("all", "Rd")
    return replace(check, combination=combination.label)


def _keep_greatest_depths(job: Job, runs: Sequence[Job]) -> None:
    for stage, results in job.sheet.stages.items():
        if "required_depth" in results:
            depths = [
                run.sheet.stages[stage]["required_depth"]
                for run in runs
                if run.safety.combination and "ground" in run.safety.combination.limits
            ]
            results["required_depth"] = max(
                depths or [results["required_depth"]],
                key=lambda depth: (depth.value is None, depth.value or 0.0),
            )


def _state_rules(job: Job, basis: str, runs: Sequence[Job]) -> None:
    sheet = job.sheet
    sheet.cite(*[EN_1997] * (basis != "lrfd"))
    sheet.assume(
        f"The design basis is {TITLES[basis]}. Results and serviceability checks use unfactored "
        "values. For each other check, the analysis is run again in every combination that applies "
        "to it, and the worst governs."
    )
    sheet.assume(
        "Self-weight and water pressure are permanent loads. A variable load that would help is left out."
    )
    if any("prestress" in stage.section for stage in job.stages):
        factor = job.safety.section.section("factors").number("prestress")
        sheet.assume(
            f"Prestress is a permanent action with a factor of {factor:g} in every combination. The "
            "factored loads act on the prestressed footing, and the anchor force is found again. "
            "The limits at test, at lock-off and on lift-off are checked on unfactored forces, with "
            "the factors of allowable stress."
        )
    if any(run.safety.on_strength("friction") != 1 for run in runs):
        sheet.assume(
            "Where strengths are factored, `K_0` keeps its characteristic value, and a resistance "
            "that the case gives takes the greatest factor on a strength."
        )


def _describe(runs: Sequence[Job], governing: dict[str, set[str | None]]) -> Iterator[Item]:
    names = list(dict.fromkeys(check.name for run in runs for check in run.sheet.checks))
    if not names:
        return
    rows: list[list[Cell]] = []
    for run in runs:
        assert run.safety.combination
        found = [worst_check(run.sheet.checks, name) for name in names]
        rows.append(
            [
                run.safety.combination.label,
                *(
                    ""
                    if check is None
                    else "fails"
                    if check.utilisation is None and not check.passed
                    else format_utilisation(check.utilisation)
                    for check in found
                ),
            ]
        )
    yield Heading("Ultimate combinations")
    yield Table(
        "The greatest utilisation in each combination",
        [Column("Combination"), *(Column(name[:1].upper() + name[1:]) for name in names)],
        rows,
        "A combination makes only the checks that it applies to.",
    )
    for run in runs:
        assert run.safety.combination
        if run.safety.combination.label in governing:
            yield Paragraph(
                f"The checks that {run.safety.combination.label} governs rest on these design values."
            )
            yield from (
                replace(table, caption=f"{table.caption}: {run.safety.combination.label}")
                for table in _tables(run)
                if not table.caption.startswith(PER_STAGE)
                or table.caption.removeprefix(PER_STAGE) in governing[run.safety.combination.label]
            )


def _tables(run: Job) -> Iterator[Table]:
    loads = [
        load
        for load in LOADS
        if any(stage.section.load(load).total or getattr(stage, load) for stage in run.stages)
    ]
    columns = [Column(LOADS[load][1].capitalize(), run.stages[0].section.kind(load)) for load in loads]
    yield Table(
        "Design loads",
        [Column("Stage"), *columns],
        [[stage.name, *(getattr(stage, load) for load in loads)] for stage in run.stages],
    )
    if (
        run.ground.friction_factor != 1
        or run.safety.on_strength("undrained_strength") != 1
        or run.safety.on_strength("cohesion") != 1
    ):
        strengths = [(layer, layer.strength(layer.top)) for layer in run.ground.layers if layer.has_strength]
        rows = [
            (layer.name, strength.friction_angle.value, strength.cohesion.value)
            for layer, strength in strengths
        ]
        yield Table(
            "Design strengths",
            [Column("Layer"), Column("Friction angle", ANGLE), Column("`c′` or `s_u`, at its top", PRESSURE)],
            rows,
            "The tangent of the friction angle and the cohesion are each divided by their factor.",
        )
    yield from _own_tables(run.sheet.body)


def _own_tables(items: Sequence[Item]) -> Iterator[Table]:
    """Those that the working of a check may cite."""
    for item in made(items):
        if isinstance(item, Table) and item.caption.startswith(
            ("The history", PER_STAGE, "Side resistance", "The two meshes")
        ):
            yield item
