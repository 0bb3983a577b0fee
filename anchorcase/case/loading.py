"""The way from a file to a Case. To solve one file many times, parse it once and `build` each variant."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from anchorcase.calc.record import Default, Presentation, SourceFile
from anchorcase.calc.units import System
from anchorcase.case.decoding import decode, read_bytes
from anchorcase.case.foundation_checks import check_foundation
from anchorcase.case.load_checks import (
    check_analyses,
    check_basis,
    check_expectations,
    check_load_test,
    check_stages,
)
from anchorcase.case.nodes import Entry, Node
from anchorcase.case.overriding import override
from anchorcase.case.parsing import parse
from anchorcase.case.presentation import project_reader, read_presentation
from anchorcase.case.schema import root_rule
from anchorcase.case.section import Adjust, Section
from anchorcase.case.side_files import Reader, SideFiles, folder_reader, with_readings
from anchorcase.case.soil_checks import check_soil
from anchorcase.case.validation import Findings, convert, is_strip
from anchorcase.case.varying import Sweep, read_sweeps
from anchorcase.case.wording import shown
from anchorcase.errors import InputError


@dataclass(frozen=True)
class Case:
    """A case that is known to be sound, in SI."""

    title: str
    units: System
    path: Path
    sources: tuple[SourceFile, ...] = field(repr=False)
    overrides: tuple[str, ...]
    warnings: tuple[str, ...]
    project: Mapping[str, Any]
    _root: Entry = field(repr=False)
    _strip: bool = field(repr=False)
    sweeps: tuple[Sweep, ...] = ()
    presentation: Presentation = field(default_factory=Presentation, repr=False)

    def read(self, log: dict[str, Default], adjust: Adjust | None = None) -> Section:
        """The root section. Each default that is used is recorded in `log`, by its dotted key."""
        return Section(self._root, root_rule(), "", self.title, self._strip, log, adjust)


def load(path: str | os.PathLike[str], overrides: Iterable[str] = ()) -> Case:
    """Read a case file, with overrides such as 'loads.wind.uplift=900 kN'. Raises InputError."""
    return _load_bytes(read_bytes(Path(path)), Path(path), overrides)


def load_text(
    text: str, name: str = "case.yaml", overrides: Iterable[str] = (), read: Reader | None = None
) -> Case:
    """`read` gives the files that the case names; by default they are read from the folder of `name`."""
    return _load_bytes(text.encode(errors="backslashreplace"), Path(name), overrides, read)


def read_sources(path: Path, overrides: Iterable[str] = ()) -> tuple[SourceFile, ...]:
    """The case file and the files that it names, whether or not the case is sound as it stands."""
    content, findings = read_bytes(path), Findings()
    text = decode(content, str(path))
    tree, problems = override(parse(text, str(path)), overrides)
    if problems:
        raise InputError(problems)
    files = SideFiles(path.parent, folder_reader(path.parent))
    with_readings(tree, files, findings)
    findings.raise_if_any()
    return (SourceFile(os.fsencode(path).decode(errors="replace"), content, text), *files.sources.values())


def _load_bytes(content: bytes, path: Path, overrides: Iterable[str], read: Reader | None = None) -> Case:
    text = decode(content, str(path))
    name = os.fsencode(path.name).decode(errors="replace")
    return build(parse(text, str(path)), path, (SourceFile(name, content, text),), overrides, read)


def build(
    tree: Node,
    path: Path,
    sources: tuple[SourceFile, ...],
    overrides: Iterable[str] = (),
    read: Reader | None = None,
) -> Case:
    overrides, findings = tuple(overrides), Findings()
    tree, problems = override(tree, overrides)
    for problem in problems:
        findings.add(problem)
    files = SideFiles(path.parent, read or folder_reader(path.parent))
    tree = with_readings(tree, files, findings)
    entry, strip = convert(tree, findings), is_strip(tree)
    root = Section(entry, root_rule(), "", "", strip, {})
    check_soil(root.section("soil"), findings)
    for check in (
        check_foundation,
        check_stages,
        check_basis,
        check_analyses,
        check_load_test,
        check_expectations,
    ):
        check(root, findings)
    presentation = read_presentation(root, read or project_reader(path.parent), findings)
    findings.raise_if_any()
    images = {i.name: SourceFile(i.name, i.content, "") for i in presentation.images if not i.fault}
    unread = [
        f"{i.key}: {shown(i.name)} {i.fault}; the package needs it." for i in presentation.images if i.fault
    ]
    sweeps = read_sweeps(root, tree)
    return Case(
        title=root.text("title", Path(sources[0].name).stem),
        units="US" if root.text("units") == "US" else "SI",
        path=path,
        sources=(*sources, *(images | files.sources).values()),
        overrides=overrides,
        warnings=(*findings.warnings, *unread),
        project=root.raw("project") or {},
        _root=entry,
        _strip=strip,
        sweeps=sweeps,
        presentation=presentation,
    )
