"""The failures that a user is told about, each with its exit code."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike


@dataclass(frozen=True, slots=True)
class Location:
    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)


@dataclass(frozen=True, slots=True)
class Problem:
    """What is wrong with an input, where it stands, and how to mend it."""

    what: str
    mend: str = ""
    key: str = ""
    location: Location | None = None

    def __str__(self) -> str:
        message = f"{self.what}, {self.mend}" if self.mend else self.what
        return ": ".join(str(part) for part in (self.location, self.key, message) if part)


class AnchorcaseError(Exception):
    exit_code = 3


class InputError(AnchorcaseError):
    """Bad input: a case, an argument, a key or a path."""

    exit_code = 2

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class MissingInputError(InputError):
    """A key that the case may leave out, but that this method or check needs."""


class NoAnswerError(AnchorcaseError):
    """Sound input without an answer: no convergence, or a missing system library."""


def refusal(path: PathLike[str], what: str, mend: str) -> InputError:
    """Of a whole file or folder."""
    return InputError(Problem(what, mend, location=Location(str(path))))


def reason(error: Exception) -> str:
    """The system's own words, without its number and the path."""
    return str(getattr(error, "strerror", None) or error)
