"""Reading the files that signing is given, with errors that name them."""

from pathlib import Path

from anchorcase.errors import InputError, Location, Problem


def refusal(path: Path, what: str, mend: str) -> InputError:
    return InputError(Problem(what, mend, location=Location(str(path))))


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise refusal(path, f"cannot be read ({error.strerror})", "check the path") from error
