"""Arguments that several commands share."""

from pathlib import Path

import click

# Not checked here: a missing file is one case's verdict, and must not hide the others.
PATH = click.Path(path_type=Path, readable=False)

case_paths = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
overrides = click.option(
    "--set",
    "overrides",
    metavar="KEY=VALUE",
    multiple=True,
    help='Change a value for this run, as in --set "loads.wind.uplift=950 kN". May be repeated.',
)
