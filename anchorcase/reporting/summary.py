"""The verdict, and all that a reader must know before trusting it."""

from dataclasses import dataclass

from markupsafe import Markup

from anchorcase.calc.expression import Symbol
from anchorcase.calc.record import Calculation, Check, Column, Value
from anchorcase.calc.units import format_utilisation
from anchorcase.reporting.document import Document
from anchorcase.reporting.precision import shown_value
from anchorcase.reporting.tables import Entry, utilisation_entry, verdict_entry
from anchorcase.reporting.text import capitalised, prose


@dataclass(frozen=True)
class Verdict:
    status: str
    word: str
    lines: list[Markup]


def verdict_of(calculation: Calculation) -> Verdict:
    checks, governing = calculation.governing_checks, calculation.governing
    failed = sum(not check.passed for check in checks)
    missed = sum(not expectation.met for expectation in calculation.expectations)
    if governing is None:
        lines = ["No design check was made. This package does not show that the foundation is adequate."]
    else:
        passing = "The one check passes." if len(checks) == 1 else f"All {len(checks)} checks pass."
        failing = f"{failed} of {_counted(len(checks), 'check')} {'fails' if failed == 1 else 'fail'}."
        where = f" at stage {governing.stage}" if governing.stage else ""
        outcome = f"utilisation {format_utilisation(governing.utilisation)}"
        if governing.utilisation is None:
            outcome = governing.note.rstrip(".") or "no capacity"
        lines = [f"{failing if failed else passing} Governing: {governing.name}{where}, {outcome}."]
    cautions = [
        f"{_counted(number, noun)}{state}"
        for number, noun, state in (
            (missed, "expected value", " missed"),
            (len(calculation.not_checked), "item", " not checked"),
            (len(_warnings(calculation)), "warning", ""),
        )
        if number
    ]
    if cautions:
        lines.append(f"See the summary for {', '.join(cautions)}.")
    word = {"pass": "PASS", "fail": "FAIL", "unchecked": "NOT CHECKED"}[calculation.status]
    return Verdict(calculation.status, word, [prose(line) for line in lines])


def check_anchor(calculation: Calculation, check: Check) -> str:
    index = next(i for i, other in enumerate(calculation.governing_checks, 1) if other is check)
    return f"check-{index}"


def add_summary(document: Document, calculation: Calculation) -> None:
    document.heading("Summary", 1, new_sheet=True)
    verdict = verdict_of(calculation)
    document.add("verdict", verdict=Verdict(verdict.status, verdict.word, verdict.lines[:1]))
    _add_checks(document, calculation)
    if calculation.not_checked:
        document.heading("Not checked")
        several = len({entry.analysis for entry in calculation.not_checked}) > 1
        rows = [
            [capitalised(entry.name) + (f" ({entry.analysis})" if several else ""), capitalised(entry.reason)]
            for entry in calculation.not_checked
        ]
        document.table("What this package does not check", [Column("Item"), Column("Why")], rows)
    if warnings := _warnings(calculation):
        document.heading("Warnings")
        document.listing(warnings, "warnings")
    if calculation.expectations:
        document.heading("Expected values")
        document.table(
            "Results against the values that the case expects",
            [Column(label) for label in ("Result", "Expected", "Found", "Within", "Source", "Verdict")],
            [
                [
                    entry.result,
                    entry.expected,
                    entry.found,
                    Value(entry.tolerance, entry.expected.kind),
                    entry.source,
                    verdict_entry(entry.met, "MET", "MISSED"),
                ]
                for entry in calculation.expectations
            ],
        )


def _add_checks(document: Document, calculation: Calculation) -> None:
    checks = calculation.governing_checks
    several = len({check.analysis for check in checks}) > 1
    labels = (
        "Check",
        "Governing stage" + " and combination" * any(check.combination for check in checks),
        "Demand",
        "Capacity",
        "Utilisation",
        "",
        "Verdict",
        "Sheet",
    )
    link = Markup('<a class="sheet" href="#{}">→</a>')
    document.table(
        "Each check at its governing stage",
        [Column(label) for label in labels],
        [
            [
                capitalised(check.name) + (f" ({check.analysis})" if several else ""),
                (check.stage or "all") + (f"; {check.combination}" if check.combination else ""),
                _value(check.demand),
                _value(check.capacity),
                utilisation_entry(check, check is calculation.governing),
                _gauge(check),
                verdict_entry(check.passed),
                Entry(link.format(check_anchor(calculation, check)), 3, "number"),
            ]
            for check in checks
        ],
        "Safety factors are included. Utilisation is demand over capacity, rounded up; it passes up to 1.00.",
    )


def _gauge(check: Check) -> Entry:
    share = min(check.utilisation or 0, 1) if check.passed else 1
    html = Markup('<span class="gauge"><span style="width: {:.0%}"></span></span>').format(share)
    return Entry(html, 10, "bar" if check.passed else "bar over")


def _value(symbol: Symbol | None) -> Value | None:
    return Value(shown_value(symbol), symbol.kind) if symbol else None


def _warnings(calculation: Calculation) -> list[str]:
    """Each once, whether or not the calculation repeats its analyses' warnings."""
    warnings = list(calculation.warnings)
    for analysis in calculation.analyses.values():
        warnings += [text for text in analysis.warnings if not any(text in known for known in warnings)]
    return warnings


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
