import sys
from pathlib import Path

import click

import anchorcase
from anchorcase.cli import options


@click.command("run", short_help="Solve one case and show the results.")
@click.argument("case", type=options.PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the result JSON, and nothing else.")
@options.overrides
def command(case: Path, as_json: bool, overrides: tuple[str, ...]) -> None:
    """Solve one case, and show its results, checks and verdict."""
    calculation = anchorcase.solve(anchorcase.load(case, overrides))
    if as_json:
        from anchorcase.calc.result_json import result_text

        print(result_text(calculation), end="")
    else:
        from anchorcase.cli.view import show

        show(calculation)
    sys.exit(1 if calculation.status == "fail" else 0)
