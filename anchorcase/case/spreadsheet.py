"""A table as a spreadsheet saves it, to rows of nodes that are validated like any list in a case."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from anchorcase.case.cell_numbers import decimal_mark, is_bare, settled
from anchorcase.case.nodes import Node
from anchorcase.case.schema import Rule
from anchorcase.case.unit_table import read_unit
from anchorcase.case.wording import RefusedError, choose_from, either, shown
from anchorcase.errors import InputError, Location, Problem

DELIMITERS = ",;\t"
MOST_TITLE_ROWS = 50
_SEPARATOR_LINE = re.compile(r'"?sep=([^\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_BLANK = re.compile(r"[-–—−]*|n/a", re.IGNORECASE)
_PLAIN = {0x200B: None} | {0xFF01 + n: 0x21 + n for n in range(94)}  # zero-width space, full-width forms
_SUMMARY = re.compile(r"(grand |sub)?totals?:?|sum|mean|average", re.IGNORECASE)


class _Row(NamedTuple):
    location: Location
    cells: list[str]

    def cell(self, index: int) -> str:
        text = self.cells[index] if index < len(self.cells) else ""
        return "" if _BLANK.fullmatch(text) else text


class _Column(NamedTuple):
    position: int
    key: str
    unit: str
    numeric: bool


def read_rows(text: str, file: str, rule: Rule) -> tuple[Node, ...]:
    """A mapping for each row, of the cells that are not blank. `rule` is a row's, and names the columns."""
    text, delimiters = text.lstrip("\ufeff").rstrip("\x1a"), DELIMITERS
    if declared := _SEPARATOR_LINE.match(text):
        text, delimiters = text[declared.end() :], declared[1]
    delimiter, start = _find_header(text, file, delimiters, rule)
    header, *rows = islice(_rows(text, file, delimiter, strict=True), start, None)
    units = rows.pop(0) if rows and _holds_units(rows[0], header, rule) else _Row(header.location, [])
    columns = _columns(header, units, rows, rule)
    _refuse_strays(header, rows, delimiter)
    numbers = (row.cell(column.position) for row in rows for column in columns if column.numeric)
    decimal = decimal_mark(numbers, delimiter)
    nodes = []
    for row in rows:
        cells = {column.key: _node(row, column, decimal) for column in columns if row.cell(column.position)}
        if cells:
            nodes.append(Node(cells, row.location))
    if not nodes:
        raise InputError(Problem("has no rows under its header", "add them", "", header.location))
    return tuple(nodes)


def _rows(text: str, file: str, delimiter: str, *, strict: bool) -> Iterator[_Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            stripped = [cell.translate(_PLAIN).strip() for cell in cells]
            if any(stripped):
                yield _Row(Location(file, line), stripped)
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            what = f"has a broken cell ({error})"
            raise InputError(Problem(what, "check its quotes", "", Location(file, line))) from error


def _heading(cell: str) -> tuple[str, str]:
    """The key and the unit of `Moment at base (kNm)`."""
    name, unit = " ".join(cell.split()), ""
    if name.endswith((")", "]")) and (bracket := re.search(r"[(\[]", name)):
        name, unit = name[: bracket.start()], name[bracket.end() : -1]
    return re.sub("[ _-]+", "_", name.strip().lower()), unit.strip()


def _find_header(text: str, file: str, delimiters: str, rule: Rule) -> tuple[str, int]:
    """The delimiter and the row that show the most known columns."""
    most, found = 0, None
    for delimiter in delimiters:
        for index, row in enumerate(islice(_rows(text, file, delimiter, strict=False), MOST_TITLE_ROWS)):
            known = len({_heading(cell)[0] for cell in row.cells} & rule.properties.keys())
            if known > most:
                most, found = known, (delimiter, index)
    if found is None:
        mend = f"name the columns {either(rule.properties)}, with units in brackets"
        raise InputError(Problem("has no header row", mend, "", Location(file, 1)))
    return found


def _holds_units(row: _Row, header: _Row, rule: Rule) -> bool:
    rules = (rule.properties.get(_heading(cell)[0]) for cell in header.cells)
    cells = [row.cell(index) for index, column in enumerate(rules) if column and column.numeric]
    return any(cells) and not any(re.match(r"\W*[0-9]", cell) for cell in cells)


def _columns(header: _Row, units: _Row, rows: list[_Row], rule: Rule) -> list[_Column]:
    columns: dict[str, _Column] = {}
    problems = []
    for position, cell in enumerate(header.cells):
        if not cell or cell.startswith("#"):
            continue
        key, unit = _heading(cell)
        below = units.cell(position)
        below = below[1:-1].strip() if below.startswith(("(", "[")) and below.endswith((")", "]")) else below
        try:
            if key not in rule.properties:
                mend = f"{choose_from(key, rule.properties)} (a # before its name leaves a column out)"
                raise RefusedError("is not a known column", mend)
            if key in columns:
                raise RefusedError("stands twice", "keep one of the columns")
            numeric = bool(rule.properties[key].numeric)
            unit = _unit(unit, below) if numeric else ""
            if numeric and not unit and any(is_bare(row.cell(position)) for row in rows):
                _require_no_unit(key, rule.properties[key])
            columns[key] = _Column(position, key, unit, numeric)
        except RefusedError as error:
            problems.append(
                Problem(error.what, error.mend, shown(cell), (units if below else header).location)
            )
    if problems:
        raise InputError(problems)
    return list(columns.values())


def _unit(*written: str) -> str:
    given = [unit for unit in written if not _BLANK.fullmatch(unit)]
    if len({read_unit(unit) for unit in given}) > 1:
        raise RefusedError(f"has two units, {' and '.join(map(shown, given))}", "keep one")
    return given[0] if given else ""


def _require_no_unit(key: str, rule: Rule) -> None:
    labels = [form.kind(False).si.label for form in rule.numeric if "x-kind" in form.keywords]
    if labels and all(labels):
        raise RefusedError("has no unit", f"head the column like {key} ({labels[0]})")


def _refuse_strays(header: _Row, rows: list[_Row], delimiter: str) -> None:
    """A comma inside an unquoted number shifts every cell after it."""
    ragged = delimiter == "," and len({len(row.cells) for row in rows}) > 1
    for row in rows:
        stray = any(row.cell(index) and not header.cell(index) for index in range(len(row.cells)))
        if stray or (ragged and len(row.cells) > len(header.cells)):
            mend = "name that column, or put quotes round a number that holds a comma"
            raise InputError(Problem("has a cell with no heading above it", mend, "", row.location))


def _node(row: _Row, column: _Column, decimal: str | None) -> Node:
    text = row.cell(column.position)
    if column.key == "name" and re.fullmatch(r"[0-9]+[.,]0+", text):  # a step's number, saved as a decimal
        text = text.rstrip("0")[:-1]
    try:
        if column.key == "name" and _SUMMARY.fullmatch(text):
            raise RefusedError(f"'{text}' sums up other rows", "delete this row, or rename it")
        if column.numeric:
            text = settled(text, decimal)
            text = f"{text} {column.unit}" if is_bare(text) else text
    except RefusedError as error:
        return Node(text, row.location, fault=(error.what, error.mend))
    return Node(text, row.location)
