"""The calculation package: a view of a Calculation, as HTML or PDF."""

from pathlib import Path

from anchorcase.calc.record import Calculation
from anchorcase.errors import InputError, Location, Problem
from anchorcase.files import write_whole
from anchorcase.reporting.page import render_html
from anchorcase.reporting.pdf import render_pdf

__all__ = ["render_html", "render_pdf", "write_package"]


def write_package(calculation: Calculation, path: Path | str) -> None:
    """Write the package in the format that the path's suffix names."""
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix not in (".pdf", ".html"):
        what = "a package is a PDF or an HTML file"
        raise InputError(Problem(what, "end the name in .pdf or .html", location=Location(str(path))))
    write_whole(path, render_pdf(calculation) if suffix == ".pdf" else render_html(calculation).encode())
