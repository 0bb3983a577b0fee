"""The sections of the package, in a checker's order."""

from anchorcase.calc.record import Calculation, Column
from anchorcase.reporting.analysis import add_analysis, analysis_title
from anchorcase.reporting.document import Document
from anchorcase.reporting.summary import add_summary
from anchorcase.reporting.text import capitalised, sentence, words

READING = (
    "Each numbered step gives a formula in symbols, then in numbers, then its result, with its source on the "
    "right. A line without a number gives a value that the steps below it use. A symbol means the last value "
    "printed for it, unless a remark under the step says otherwise. Results are rounded to four significant "
    "digits and carried on unrounded; a substitution shows more digits where a calculator needs them."
)


def compose(calculation: Calculation) -> Document:
    document = Document(calculation.units)
    add_summary(document, calculation)
    _add_inputs(document, calculation)
    _add_methods(document, calculation)
    for analysis in calculation.analyses.values():
        add_analysis(document, calculation, analysis)
    if calculation.comparison:
        document.heading("Comparison of the methods", 1)
        document.items(calculation.comparison)
    if calculation.studies:
        document.heading("Sensitivity study", 1)
        document.items(calculation.studies)
    references = {text for analysis in calculation.analyses.values() for text in analysis.references}
    if references:
        document.heading("References", 1)
        document.listing(sorted(references), "references")
    return document


def _add_inputs(document: Document, calculation: Calculation) -> None:
    document.heading("Inputs", 1, new_sheet=True)
    if calculation.overrides:
        document.say("These values were set for this run, in place of those in the case file:", "lead")
        document.table("Values set for this run", [Column("Setting")], [[o] for o in calculation.overrides])
    document.items(calculation.inputs)
    if calculation.defaults:
        document.heading("Defaults")
        width = 3 if any(default.reason for default in calculation.defaults) else 2
        document.table(
            "Values that the case leaves out, as they were taken",
            [Column("Key"), Column("Taken as"), Column("Remark")][:width],
            [(entry.key, entry.value, capitalised(entry.reason))[:width] for entry in calculation.defaults],
        )


def _add_methods(document: Document, calculation: Calculation) -> None:
    document.heading("Methods", 1)
    document.table(
        "The methods that ran",
        [Column("Method"), Column("Why it ran"), Column("Where it holds")],
        [
            [analysis_title(analysis), sentence(analysis.reason), sentence(analysis.validity)]
            for analysis in calculation.analyses.values()
        ],
    )
    rows = [[words(method), sentence(reason)] for method, reason in calculation.not_run.items()]
    document.table("The methods that did not run", [Column("Method"), Column("Why not")], rows)
    document.say(READING, "aside")
