from __future__ import annotations

import sys
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from anchorcase.cli import options
from anchorcase.cli.progress import showing_progress
from anchorcase.files import write_whole

if TYPE_CHECKING:
    from anchorcase.batch.targets import Target
    from anchorcase.batch.verdict import Verdict


@click.command("check", short_help="Solve files or folders, with one verdict a case.")
@options.case_paths
@click.option("--junit", metavar="FILE", type=options.PATH, help="Also write the verdicts as JUnit XML.")
@click.option(
    "-j",
    "--jobs",
    metavar="N",
    type=click.IntRange(min=1),
    help="Cases to solve at once. Default: one a core.",
)
def command(paths: tuple[Path, ...], junit: Path | None, jobs: int | None) -> None:
    """Solve case files or folders, and give one verdict a case.

    One bad case never hides the others. The exit code is the highest of any case.
    """
    from anchorcase.batch.outputs import protect_inputs
    from anchorcase.batch.targets import find_targets
    from anchorcase.batch.verdict import worst_exit_code
    from anchorcase.cli.listing import list_verdicts

    targets = find_targets(paths)
    if junit:
        protect_inputs([junit], [target.path for target in targets])
    with closing(_verdicts(targets, jobs)) as coming:
        verdicts = list_verdicts(coming)
    if junit:
        from anchorcase.batch.junit import junit_xml

        write_whole(junit, junit_xml(verdicts))
    sys.exit(worst_exit_code(verdicts))


def _verdicts(targets: Sequence[Target], jobs: int | None) -> Generator[Verdict, None, None]:
    from anchorcase.batch.verdict import judge

    if len(targets) == 1 or jobs == 1:
        for target in targets:
            with showing_progress():
                verdict = judge(target)
            yield verdict
    else:
        from anchorcase.batch.workers import in_parallel, usable_cores

        yield from in_parallel(judge, targets, jobs or usable_cores())
