"""The cases that a command's files and folders stand for."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import anchorcase
from anchorcase.case import Case
from anchorcase.errors import InputError, Location, Problem

CASE_SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class Target:
    """A case to load. A folder that gave none is a target too, so that it gets a verdict of its own."""

    path: Path
    overrides: tuple[str, ...] = ()
    problem: Problem | None = None

    @property
    def name(self) -> str:
        return str(self.path)

    def load(self) -> Case:
        if self.problem:
            raise InputError(self.problem)
        return anchorcase.load(self.path, self.overrides)


def find_targets(paths: Sequence[Path], overrides: Sequence[str] = ()) -> list[Target]:
    """In the order given, a folder's cases by name, and each file once."""
    found: dict[str, Target] = {}
    for path in paths:
        # os.path answers False where Path raises, and loading then says what is wrong.
        is_folder = os.path.isdir(path)  # noqa: PTH112
        targets = _in_folder(path, tuple(overrides)) if is_folder else [Target(path, tuple(overrides))]
        for target in targets:
            found.setdefault(os.path.realpath(target.path), target)
    return list(found.values())


def _in_folder(folder: Path, overrides: tuple[str, ...]) -> list[Target]:
    targets = list(_walk(folder, overrides, set()))
    if targets:
        return targets
    mend = "name a .yaml file or a folder that has one"
    return [Target(folder, problem=Problem("no case found", mend, location=Location(str(folder))))]


def _walk(folder: Path, overrides: tuple[str, ...], seen: set[Path]) -> Iterator[Target]:
    """Linked folders are followed, once. Hidden entries, such as .github, are left out."""
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    try:
        with os.scandir(folder) as listing:
            entries = sorted((entry.name, entry.is_dir()) for entry in listing if entry.name[0] != ".")
    except OSError as error:
        what = f"cannot be searched ({error.strerror})"
        yield Target(folder, problem=Problem(what, "check its permissions", location=Location(str(folder))))
        return
    for name, is_folder in entries:
        if is_folder:
            yield from _walk(folder / name, overrides, seen)
        elif name.lower().endswith(CASE_SUFFIXES):
            yield Target(folder / name, overrides)
