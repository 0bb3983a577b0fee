"""The end of the package: references, the software statement and the input as given."""

import hashlib
from importlib.metadata import version

import anchorcase
from anchorcase.calc.record import Calculation, Column
from anchorcase.reporting.document import Document
from anchorcase.reporting.provenance import commit_of
from anchorcase.reporting.tables import Entry
from anchorcase.reporting.text import capitalised, plain, printable
from anchorcase.verification import cases_for

LONGEST_SIDE_FILE = 300  # lines


def software_name() -> str:
    return f"anchorcase {anchorcase.__version__}"


def add_references(document: Document, calculation: Calculation) -> None:
    analyses = calculation.analyses.values()
    document.heading("References", 1)
    document.listing(sorted({text for analysis in analyses for text in analysis.references}), "references")
    document.notes(calculation, "references")
    document.heading("Verification of the methods")
    methods = {analysis.method: analysis.title for analysis in analyses}
    document.table(
        "Verification cases of the methods used",
        [Column("Case"), Column("Title")],
        cases_for(calculation.foundation, methods),
        "The command anchorcase selftest solves them and writes the verification manual.",
    )
    for method, title in methods.items():
        if not cases_for(calculation.foundation, [method]):
            document.say(f"{capitalised(title)}: no verification case comes with the software.")


def add_software(document: Document, calculation: Calculation) -> None:
    document.heading("Software statement", 1)
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy"))
    facts = [("Software", f"{software_name()}, with {libraries}")]
    facts += [
        ("Input", f"{source.name}, SHA-256 {hashlib.sha256(source.content).hexdigest()}")
        for source in calculation.sources
    ]
    facts += [("Override", override) for override in calculation.overrides] or [("Overrides", "none")]
    commit = commit_of(calculation.folder, (source.name for source in calculation.sources))
    facts += (
        [("Git commit", commit.name), ("Working tree", commit.state)] if commit else [("Git commit", "none")]
    )
    document.add("facts", facts=[(label, plain(text)) for label, text in facts])


def add_input(document: Document, calculation: Calculation) -> None:
    document.heading("Input as given", 1, new_sheet=True)
    add_overrides(document, calculation)
    for index, source in enumerate(calculation.sources):
        if not source.text:
            continue
        lines = source.text.rstrip("\n").split("\n")
        shown = lines[:LONGEST_SIDE_FILE] if index else lines
        document.add("source", name=plain(source.name), lines=[printable(x.expandtabs(4)) for x in shown])
        if len(shown) < len(lines):
            document.say(
                f"The first {len(shown)} of {len(lines)} lines. The PDF has the whole file attached."
            )


def add_overrides(document: Document, calculation: Calculation) -> None:
    if calculation.overrides:
        rows = [[Entry(plain(override), 30)] for override in calculation.overrides]
        document.table(
            "Values set for this run, in place of those in the case file", [Column("Setting")], rows
        )
