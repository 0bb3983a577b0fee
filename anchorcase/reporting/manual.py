"""The verification manual: what each method was compared with, and what this installation finds."""

import platform
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from markupsafe import Markup

from anchorcase.files import data_folder, write_whole
from anchorcase.reporting.appendices import software_name
from anchorcase.reporting.fonts import faces
from anchorcase.reporting.pdf import archival, lay_out


@dataclass(frozen=True)
class Row:
    result: str
    source: str
    published: str
    ours: str
    difference: str
    within: str
    verdict: str
    explanation: str = ""


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    foundation: str
    methods: Sequence[str]
    remarks: str
    status: str
    rows: Sequence[Row]
    faults: Sequence[str]


def manual_html(chapters: Sequence[Chapter]) -> str:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    templates = Environment(
        loader=FileSystemLoader(data_folder("report_templates")), autoescape=True, undefined=StrictUndefined
    )
    counts = Counter(chapter.status for chapter in chapters)
    failed = len(chapters) - counts["pass"] - counts["not run"]
    software = [software_name(), *(f"{name} {version(name)}" for name in ("numpy", "scipy"))]
    machine = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    body = templates.get_template("manual_body.html").render(
        chapters=chapters, counts=counts, failed=failed, software=software, machine=machine
    )
    return templates.get_template("manual.html").render(
        body=Markup(body), faces=faces(body), software=software[0]
    )


def write_manual(chapters: Sequence[Chapter], path: Path) -> None:
    """As a PDF, unless the name ends in .html."""
    page = manual_html(chapters)
    write_whole(path, page.encode() if path.suffix.lower() == ".html" else archival(lay_out(page)))
