"""The options that say where a batch runs."""

import click

jobs = click.option(
    "-j", "--jobs", metavar="N", type=click.IntRange(min=1), help="Processes to use. Default: one a core."
)
scheduler = click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Solve on the Dask cluster at this address, such as tcp://host:8786.",
)
