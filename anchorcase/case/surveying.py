"""What a file is, and which rows it has, found without loading it as a case."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from anchorcase.case.assembling import chosen_row, schedule_of
from anchorcase.case.decoding import decode
from anchorcase.case.extending import extended, parsed
from anchorcase.case.fragments import Role, is_foreign, is_plain_case, is_site, role_of
from anchorcase.case.side_files import PathReader, SideFiles, beside
from anchorcase.errors import InputError


class Survey(NamedTuple):
    role: Role = "case"
    rows: tuple[str, ...] = ()
    extends: tuple[Path, ...] = ()
    site: bool = False  # it has neither a foundation nor loads


def survey(path: Path, overrides: Sequence[str] = (), read: PathReader | None = None) -> Survey:
    """Never raises: whatever is wrong makes the file a case, and loading that tells of it."""
    files, found = SideFiles(path, beside(path, read)), Survey()
    try:
        text = decode(files.own(), str(path))
        if is_plain_case(text) and not any("schedule" in setting for setting in overrides):
            return found
        if is_foreign(text):
            return Survey("foreign")
        own = parsed(text, str(path))
        whole = extended(own, files)
        found = Survey(role_of(own, whole), (), _used(files), is_site(whole))
        schedule = None if found.role == "fragment" else schedule_of(whole, files, overrides)
    except InputError:
        return Survey(extends=found.extends or _used(files))
    return found._replace(rows=tuple(schedule.rows)) if schedule and not chosen_row(overrides) else found


def _used(files: SideFiles) -> tuple[Path, ...]:
    return tuple(files.path.parent / name for name in files.sources)
