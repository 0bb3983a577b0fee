"""anchorcase sign"""

from pathlib import Path

import click

from anchorcase.cli.password import unlock
from anchorcase.files import write_whole
from anchorcase.signing import ROLES, sign_pdf
from anchorcase.signing.reading import read_file, refusal

_PATH = click.Path(path_type=Path)


@click.command("sign")
@click.argument("pdf", type=_PATH)
@click.option("--key", required=True, type=_PATH, metavar="KEY.p12", help="The signer's PKCS#12 file.")
@click.option("--role", required=True, type=click.Choice(ROLES), help="The field to sign.")
@click.option("-o", "--output", type=_PATH, metavar="OUT", help="Write here and leave PDF as it is.")
def command(pdf: Path, key: Path, role: str, output: Path | None) -> None:
    """Add one signature to a package.

    PDF is signed in place unless -o is given, and earlier signatures stay valid. The key's password comes
    from ANCHORCASE_KEY_PASSWORD or a prompt.
    """
    package = read_file(pdf)
    if output is not None and output.is_file() and (old := read_file(output)) and not old.startswith(b"%PDF"):
        raise refusal(output, "exists and is not a PDF", "choose another name for the signed package")
    identity = unlock(key)
    signed = sign_pdf(package, identity, role, file=str(pdf))
    # A colleague may sign the same file on a shared drive while the prompt waits.
    if (output is None or output.resolve() == pdf.resolve()) and read_file(pdf) != package:
        raise refusal(pdf, "changed while it was being signed", "look at it and sign again")
    write_whole(output or pdf, signed)
    click.echo(f"Signed {click.format_filename(output or pdf)} as {role} by {identity.name}.")
