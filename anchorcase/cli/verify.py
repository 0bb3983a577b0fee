"""anchorcase verify"""

import json
from collections.abc import Iterator
from pathlib import Path

import click

from anchorcase.signing import Verification, verify_pdf
from anchorcase.signing.reading import read_file

_PATH = click.Path(path_type=Path)
_TRUST = {True: "yes", False: "NO", None: "not checked (give the signers' certificates with --trust)"}


@click.command("verify")
@click.argument("pdf", type=_PATH)
@click.option(
    "--trust",
    multiple=True,
    type=_PATH,
    metavar="CERT.pem",
    help="The certificate of a signer, or of an authority, that you trust. May be repeated.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
def command(pdf: Path, trust: tuple[Path, ...], as_json: bool) -> None:
    """Check that a package is unaltered, and show who signed it.

    Exits with 1 if the file was changed, has no signature or, with --trust, has a signer that is not
    trusted. Never uses the network.
    """
    result = verify_pdf(read_file(pdf), trust)
    file = click.format_filename(pdf)
    if as_json:
        click.echo(json.dumps({"file": file, **result.as_json()}, indent=2))
    else:
        click.echo(f"{file}: {_verdict(result)}")
        for label, finding in _findings(result):
            click.echo(f"  {label:<10} {finding}")
    if not result.passed:
        raise click.exceptions.Exit(1)


def _verdict(result: Verification) -> str:
    if not result.passed:
        return click.style("FAILED", fg="red", bold=True)
    if result.trusted:
        return click.style("unaltered and trusted", fg="green")
    return click.style("unaltered, but trust was not checked", fg="yellow")


def _findings(result: Verification) -> Iterator[tuple[str, str]]:
    if result.signatures:
        yield "unaltered", "yes" if result.unaltered else "NO"
        yield "trusted", _TRUST[result.trusted]
        for signature in result.signatures:
            date = f", {signature.signed_at:%Y-%m-%d %H:%M} UTC" if signature.signed_at else ""
            yield signature.role, f"{signature.name}{date}"
            yield "", f"SHA-256 {signature.fingerprint}"
        for role in result.unsigned_roles:
            yield role, "not signed"
    if any(signature.throwaway for signature in result.signatures):
        yield "warning", "signed with a throwaway demonstration key: not valid for issue"
    for problem in result.problems:
        yield "problem", problem
