from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

import anchorcase
from anchorcase.cli import options
from anchorcase.cli.progress import showing_progress
from anchorcase.errors import InputError, Location, Problem
from anchorcase.files import write_whole

if TYPE_CHECKING:
    from anchorcase.batch.targets import Target
    from anchorcase.batch.verdict import Verdict
    from anchorcase.calc.record import Calculation

    Writer = Callable[[Calculation, Path], None]


@click.command("report", short_help="Write the calculation package.")
@options.case_paths
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    required=True,
    type=click.Path(readable=False),
    help="A .pdf or .html file for one case, or a folder for a PDF of each case.",
)
@click.option("--sign", "key", metavar="KEY.p12", type=options.PATH, help="Sign each PDF as its preparer.")
@options.overrides
def command(paths: tuple[Path, ...], output: str, key: Path | None, overrides: tuple[str, ...]) -> None:
    """Write the calculation package of each case.

    A case that fails its checks still gets its package, and the exit code is then 1.
    The key's password comes from ANCHORCASE_KEY_PASSWORD or a prompt.
    """
    from anchorcase.batch.outputs import package_paths, protect_inputs
    from anchorcase.batch.targets import find_targets
    from anchorcase.batch.verdict import worst_exit_code
    from anchorcase.cli.listing import list_verdicts

    targets = find_targets(paths, overrides)
    packages = package_paths(targets, output)
    protect_inputs(packages.values(), [target.path for target in targets] + ([key] if key else []))
    if key and any(path.suffix.lower() != ".pdf" for path in packages.values()):
        raise InputError(Problem("only a PDF can be signed", "name a .pdf file", location=Location(output)))
    write = _signing_writer(key) if key else anchorcase.report
    sys.exit(worst_exit_code(list_verdicts(_package(target, packages, write) for target in targets)))


def _signing_writer(key: Path) -> Writer:
    """The PDF is signed in memory: a failure leaves no unsigned file that could pass for the signed one."""
    from anchorcase.cli.password import unlock
    from anchorcase.reporting import render_pdf
    from anchorcase.signing import sign_pdf

    identity = unlock(key)
    return lambda calculation, path: write_whole(
        path, sign_pdf(render_pdf(calculation), identity, "prepared")
    )


def _package(target: Target, packages: dict[Target, Path], write: Writer) -> Verdict:
    from anchorcase.batch.verdict import verdict_on, verdict_on_error

    try:
        with showing_progress():
            calculation = anchorcase.solve(target.load())
        verdict = verdict_on(target.name, calculation)
        write(calculation, packages[target])
    except Exception as error:
        return verdict_on_error(target.name, error)
    return replace(verdict, summary=f"{verdict.summary}; wrote {packages[target]}")
