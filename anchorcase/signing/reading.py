"""Reading the files that signing is given, with errors that name them."""

from pathlib import Path

from anchorcase.errors import refusal


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise refusal(path, f"cannot be read ({error.strerror})", "check the path") from error
