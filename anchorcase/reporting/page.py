"""The package as one HTML file that needs nothing beside it."""

import hashlib
from importlib.metadata import version

from markupsafe import Markup

from anchorcase.calc.record import Calculation
from anchorcase.design.combinations import TITLES
from anchorcase.files import data_folder
from anchorcase.reporting.fonts import faces
from anchorcase.reporting.sections import compose
from anchorcase.reporting.summary import verdict_of
from anchorcase.reporting.text import plain, printable, shortened, words

ROLES = ("prepared", "checked", "approved")
PAPER = {"SI": "A4", "US": "Letter"}
LONG_TITLE = 90  # characters
_PROJECT = {
    "name": "Project",
    "number": "Number",
    "client": "Client",
    "document": "Document",
    "status": "Status",
}


def render_html(calculation: Calculation) -> str:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    templates = Environment(
        loader=FileSystemLoader(data_folder("report_templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    document = compose(calculation)
    software = f"anchorcase {version('anchorcase')}"
    project = {key: str(calculation.project[key]) for key in _PROJECT if calculation.project.get(key)}
    job = " · ".join(project[key] for key in ("number", "name") if key in project)
    issue = " · ".join(project[key] for key in ("document", "status") if key in project)
    body = templates.get_template("body.html").render(
        title=plain(calculation.title),
        long_title=len(calculation.title) > LONG_TITLE,
        running={
            "title": shortened(printable(calculation.title), 70),
            "job": shortened(printable(job), 45),
            "issue": shortened(printable(issue), 60),
            "software": software,
        },
        project=[(_PROJECT[key], plain(text)) for key, text in project.items()],
        facts=_facts(calculation, software),
        verdict=verdict_of(calculation),
        roles=ROLES,
        contents=document.contents_on_one_sheet(),
        blocks=document.blocks,
    )
    return templates.get_template("package.html").render(
        title=printable(calculation.title),
        software=software,
        paper=PAPER[calculation.units],
        faces=faces(body),
        body=Markup(body),
    )


def _facts(calculation: Calculation, software: str) -> list[tuple[str, Markup]]:
    basis = {"none": "None: analysis only", "allowable": "Allowable stress"}.get(calculation.basis)
    facts = [
        ("Foundation", words(calculation.foundation)),
        ("Design basis", basis or TITLES[calculation.basis].replace("load and", "Load and")),
        ("Units", "SI" if calculation.units == "SI" else "US customary"),
        ("Software", software),
    ]
    for source in calculation.sources:
        facts.append(("Input", f"{source.name} (SHA-256 {hashlib.sha256(source.content).hexdigest()[:16]}…)"))
    return [(label, plain(text)) for label, text in facts]
