"""Reads the strings and cells of an .xlsx workbook (ECMA-376 part 1, 18.3 and 18.4)."""

import re
from dataclasses import dataclass
from datetime import datetime, time
from functools import cache

from jinshi.loader.sheets.cells import (
    EMPTY,
    UNSAVED_FORMULA,
    Cell,
    SheetRow,
    boolean_cell,
    column_letter,
    error_cell,
    text_cell,
)
from jinshi.loader.sheets.limits import MAX_COLUMNS
from jinshi.loader.sheets.number_formats.dates import date_cell, duration_cell
from jinshi.loader.sheets.number_formats.format_codes import with_format_wording
from jinshi.loader.sheets.number_formats.numbers import number_cell
from jinshi.loader.sheets.workbooks.archives import PartReader, local_name
from jinshi.loader.sheets.workbooks.merged_ranges import MergedRange
from jinshi.ontology.messages import Message

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_RANGE = re.compile(r"([A-Z]+)([0-9]{1,7})(?::([A-Z]+)([0-9]{1,7}))?")
_LAST_ROW = 1_048_576


@dataclass(frozen=True)
class WorkbookContext:
    """What the cells of every sheet refer to."""

    strings: list[Cell]
    formats: dict[str, str]
    from_1904: bool
    uncalculated: bool
    """Whether the program that wrote the file asks for its formulas to be calculated on opening."""
    max_cell_characters: int


def unescape_text(text: str) -> str:
    """The text with Excel's escapes decoded.

    Excel writes a character that XML cannot hold as _x000D_, and one above U+FFFF sometimes as two of those.
    """
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def parse_merged_range(reference: str) -> MergedRange:
    match = _RANGE.fullmatch(reference.replace("$", ""))
    if not match:
        raise ValueError(Message("{reference} is not a range of cells", reference=reference))
    rows = sorted(min(int(row), _LAST_ROW) for row in (match[2], match[4] or match[2]))
    columns = sorted(column_indexes()[letters] for letters in (match[1], match[3] or match[1]))
    return MergedRange(rows[0], rows[1], columns[0], columns[1])


@cache
def column_indexes() -> dict[str, int]:
    return {column_letter(index): index for index in range(MAX_COLUMNS)}


class _StringReader(PartReader):
    """Joins the runs of a string, less its phonetic guide (rPh), which is not the cell's text."""

    def __init__(self, max_characters: int) -> None:
        super().__init__(max_characters)
        self.max_characters = max_characters
        self.string = ""
        self.in_guide = False

    def end_run(self) -> None:
        # Twice the limit, because \r\n will count as one.
        if not self.in_guide and len(self.string) <= 2 * self.max_characters:
            self.string += unescape_text("".join(self.characters))


class SharedStringReader(_StringReader):
    """Reads the table of strings that the sheets share."""

    def __init__(self, max_characters: int) -> None:
        super().__init__(max_characters)
        self.cells: list[Cell] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.characters.clear()
        if local_name(name) == "rPh":
            self.in_guide = True

    def end(self, name: str) -> None:
        name = local_name(name)
        if name == "t":
            self.end_run()
        elif name == "si":
            self.cells.append(text_cell(self.string, self.max_characters))
            self.string = ""
        elif name == "rPh":
            self.in_guide = False


class WorksheetReader(_StringReader):
    """Reads a worksheet's rows, and places cells by their own references.

    The stored dimensions are often wrong, and are never looked at.
    """

    def __init__(self, workbook: WorkbookContext) -> None:
        super().__init__(workbook.max_cell_characters)
        self.rows: list[SheetRow] = []
        self.merges: set[str] = set()
        self._workbook = workbook
        self._columns = column_indexes()
        self._in_data = False
        self._number = 0
        self._cells: list[Cell] = []
        self._column = -1
        self._attributes: dict[str, str] = {}
        self._value: str | None = None
        self._has_formula = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name = local_name(name)
        if name == "c":
            self._attributes = attributes
            self._value, self._has_formula, self.string = None, False, ""
        elif name == "v" or name == "t":
            self.characters.clear()
        elif name == "f":
            self._has_formula = True
        elif name == "rPh":
            self.in_guide = True
        elif name == "row" and self._in_data:
            number = int(attributes.get("r", self._number + 1))
            if number <= self._number:
                raise ValueError(Message("row {number} is out of order", number=number))
            self._number, self._cells, self._column = number, [], -1
        elif name == "sheetData":
            self._in_data = True
        elif name == "mergeCell":
            self.merges.add(attributes["ref"])

    def end(self, name: str) -> None:
        name = local_name(name)
        if name == "c":
            self._end_cell()
        elif name == "v":
            self._value = "".join(self.characters)
        elif name == "t":
            self.end_run()
        elif name == "rPh":
            self.in_guide = False
        elif name == "row" and self._in_data and self._cells:
            self.rows.append(SheetRow(self._number, tuple(self._cells)))
        elif name == "sheetData":
            # The anchors of buttons and images, further on, have elements called row too.
            self._in_data = False

    def _end_cell(self) -> None:
        reference = self._attributes.get("r")
        column = self._column = self._columns[reference.rstrip("0123456789")] if reference else self._column + 1
        cell = self._cell()
        if cell is EMPTY:
            return
        gap = column - len(self._cells)
        if gap < 0 or column >= MAX_COLUMNS:
            raise ValueError(
                Message("cell {letter}{number} is out of place", letter=column_letter(column), number=self._number)
            )
        if gap:
            self._cells += [EMPTY] * gap
        self._cells.append(cell)

    def _cell(self) -> Cell:
        workbook, value, kind = self._workbook, self._value, self._attributes.get("t", "n")
        if self._has_formula and not self.string:
            # An empty value is a result only for a formula that gives text. XlsxWriter saves 0 for every result.
            unsaved = value is None or (not value and kind != "str")
            if unsaved or (value == "0" and kind == "n" and workbook.uncalculated):
                return UNSAVED_FORMULA
        code = workbook.formats.get(self._attributes.get("s", "0"), "General")
        if self.string:
            return with_format_wording(text_cell(self.string, self.max_characters), code)
        if not value:
            return EMPTY
        if kind == "s" and int(value) >= 0:
            return with_format_wording(workbook.strings[int(value)], code)
        if kind == "n":
            return number_cell(float(value), code, workbook.from_1904)
        if kind in ("str", "inlineStr"):
            return with_format_wording(text_cell(unescape_text(value), self.max_characters), code)
        if kind == "b":
            return boolean_cell(value in ("1", "true"))
        if kind == "e":
            return error_cell(value)
        if kind == "d":
            return _iso_cell(value, code)
        raise ValueError(
            Message(
                "cell {letter}{number} is of an unknown type", letter=column_letter(self._column), number=self._number
            )
        )


def _iso_cell(value: str, code: str) -> Cell:
    """The cell for an ISO 8601 date or time, which the strict form of the format writes as text."""
    if value[2:3] == ":":
        clock = time.fromisoformat(value)
        return duration_cell(clock.hour * 3600 + clock.minute * 60 + clock.second, code)
    return date_cell(datetime.fromisoformat(value).replace(tzinfo=None), code)
