"""The package as a list of numbered blocks. Each `kind` has a macro of that name in the templates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from anchorcase.calc.record import Column, Deferred, Heading, Item, Paragraph, Table, Working
from anchorcase.calc.units import System
from anchorcase.reporting.tables import Rows, lay_out
from anchorcase.reporting.text import prose, sentence
from anchorcase.reporting.working import Ledger

SHORT_TABLE, SHORT_WORKING = 12, 6  # rows; one this short stays on one sheet
CONTENTS_ROOM, ENTRY_HEIGHT = 615, {1: 18.1, 2: 13.1}  # points, on Letter, the shorter paper


@dataclass(frozen=True)
class Block:
    kind: str
    fields: dict[str, Any]


class Document:
    def __init__(self, system: System) -> None:
        self.system = system
        self.blocks: list[Block] = []
        self.contents: list[dict[str, Any]] = []
        self._section = [0, 0, 0]
        self._tables, self._figures = count(1), count(1)
        self._ledger = Ledger(system, count(1))

    def add(self, kind: str, **fields: Any) -> None:
        self.blocks.append(Block(kind, fields))

    def heading(self, text: str, level: int = 2, *, new_sheet: bool = False, anchor: str = "") -> None:
        self._section[level - 1 :] = [self._section[level - 1] + 1] + [0] * (3 - level)
        number = ".".join(map(str, self._section[:level]))
        if level == 1:
            self._ledger.start_afresh()
        entry = {
            "number": number,
            "text": prose(text),
            "level": level,
            "anchor": anchor or f"section-{number}",
        }
        if level < 3:  # the summary gives each check's sheet
            self.contents.append(entry)
        self.add("heading", new_sheet=new_sheet, **entry)

    def contents_on_one_sheet(self) -> list[dict[str, Any]]:
        """A list that would spill leaves out the subsections."""
        fits = sum(ENTRY_HEIGHT[entry["level"]] for entry in self.contents) <= CONTENTS_ROOM
        return [entry for entry in self.contents if fits or entry["level"] == 1]

    def say(self, text: str, style: str = "") -> None:
        self.add("paragraph", text=prose(text), style=style)

    def listing(self, texts: Iterable[str], style: str = "") -> None:
        self.add("listing", entries=[prose(sentence(text)) for text in texts], style=style)

    def table(self, caption: str, columns: Sequence[Column], rows: Rows, note: str = "") -> None:
        if rows and columns:
            parts, notes = lay_out(columns, rows, self.system)
            self.add(
                "table",
                number=next(self._tables),
                caption=prose(caption),
                parts=parts,
                notes=notes,
                note=prose(note),
                short=len(rows) <= SHORT_TABLE,
            )

    def items(self, items: Iterable[Item]) -> None:
        for item in items:
            match item:
                case Heading():
                    self.heading(item.text)
                case Paragraph():
                    self.say(item.text)
                case Working():
                    rows = self._ledger.rows(item.symbols)
                    self.add("working", rows=rows, short=len(rows) <= SHORT_WORKING)
                case Table():
                    self.table(item.caption, item.columns, item.rows, item.note)
                case Deferred():
                    self.items(item.make())
                case _:
                    from anchorcase.reporting.figures import pictures

                    for picture in pictures(item, self.system, self._figures):
                        self.add(
                            "figure", number=picture.number, caption=prose(picture.caption), svg=picture.svg
                        )
