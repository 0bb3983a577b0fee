"""Files that a case names. All are read through one function, so that they need not come from a disk."""

import errno
import posixpath
import stat
from collections.abc import Callable
from pathlib import Path, PureWindowsPath

from anchorcase.calc.record import SourceFile
from anchorcase.case.decoding import LARGEST_FILE, decode
from anchorcase.case.nodes import Node
from anchorcase.case.schema import Rule, root_rule
from anchorcase.case.spreadsheet import read_rows
from anchorcase.case.validation import Findings
from anchorcase.case.wording import shown
from anchorcase.errors import InputError, Problem

Reader = Callable[[str], bytes]  # from a path relative to the case, with forward slashes; raises OSError
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def folder_reader(folder: Path) -> Reader:
    def read(name: str) -> bytes:
        path = folder / name
        if not stat.S_ISREG(path.stat().st_mode):
            raise OSError(errno.EINVAL, "not a file")
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)

    return read


class SideFiles:
    def __init__(self, folder: Path, read: Reader) -> None:
        self._folder, self._read = folder, read
        self.sources: dict[str, SourceFile] = {}

    def rows(self, path: Node, key: str, rule: Rule) -> tuple[Node, ...]:
        """Of the spreadsheet that this scalar names."""

        def refused(what: str, mend: str) -> InputError:
            return InputError(Problem(f"{shown(written)} {what}", mend, key, path.location))

        written = str(path.value).strip()
        if PureWindowsPath(written).anchor:
            raise refused("is not a relative path", "give its path from the case's folder")
        name = posixpath.normpath(written.replace("\\", "/"))
        try:
            content = self._read(name)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise refused(f"cannot be read ({reason})", "give its path from the case's folder") from error
        if content.startswith(_WORKBOOKS):
            raise refused("is a workbook", "save the sheet as CSV")
        file = str(self._folder / name)
        self.sources[name] = SourceFile(name, content, decode(content, file, "file"))
        return read_rows(self.sources[name].text, file, rule)


def with_readings(tree: Node, files: SideFiles, findings: Findings) -> Node:
    """The case, with the rows of `load_test.file` as `load_test.readings`."""
    if not isinstance(tree.value, dict) or not (test := tree.value.get("load_test")):
        return tree
    if not isinstance(test.value, dict) or not test.text("file") or test.value["file"].fault:
        return tree
    path, key = test.value["file"], "load_test.file"
    if "readings" in test.value:
        findings.add(Problem("is given beside readings", "keep one of the two", key, path.location))
        return tree
    try:
        rows = files.rows(path, key, root_rule().properties["load_test"].properties["readings"].item)
    except InputError as error:
        for problem in error.problems:
            findings.add(problem)
        return tree
    test = test._replace(value={**test.value, "readings": Node(rows, path.location)})
    return tree._replace(value={**tree.value, "load_test": test})
