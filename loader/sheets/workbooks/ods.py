"""Reads the .ods spreadsheets of LibreOffice (OpenDocument 1.3 part 3, chapter 9).

The XML is read directly because calamine knows no formats, and odfpy builds the whole document as objects.
"""

import re
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from pathlib import Path
from zipfile import ZipFile

from jinshi.loader.sheets.cells import (
    EMPTY,
    UNSAVED_FORMULA,
    Cell,
    Sheet,
    SheetRow,
    boolean_cell,
    error_cell,
    text_cell,
)
from jinshi.loader.sheets.limits import MAX_COLUMNS, check_row_count
from jinshi.loader.sheets.number_formats.dates import date_cell, duration_cell
from jinshi.loader.sheets.number_formats.format_codes import with_format_wording
from jinshi.loader.sheets.number_formats.numbers import number_cell
from jinshi.loader.sheets.workbooks.archives import PartReader, check_archive, read_elements
from jinshi.loader.sheets.workbooks.merged_ranges import MergedRange, spread_merged
from jinshi.loader.sheets.workbooks.ods_styles import OdsStyles
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

_OFFICE, _TABLE, _TEXT = (f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 " for name in ("office", "table", "text"))
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_PARAGRAPHS = (_TEXT + "p", _TEXT + "h")
_WHITE_SPACE = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}
# Comments, drawings, phonetic guides, tracked deletions and cached links hold text or tables that are not the sheet's.
_PASSED_OVER = {_OFFICE + "annotation", _TEXT + "ruby-text"} | {
    _TABLE + name for name in ("shapes", "tracked-changes", "dde-links")
}
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_LAST_ROW = 1 << 24


def read_ods(path: Path, settings: Settings) -> list[Sheet]:
    """The sheets of an .ods file. They are all in one part, and so are read at once."""
    with ZipFile(path) as archive:
        check_archive(path, archive, settings)
        parts = archive.namelist()
        manifest = read_elements(archive, "META-INF/manifest.xml") if "META-INF/manifest.xml" in parts else ()
        if any(element.name == "encryption-data" for element in manifest):
            raise Refusal(Message("{path}: this workbook is encrypted. Save a copy without the password.", path=path))
        styles = OdsStyles()
        if "styles.xml" in parts:
            styles.read(archive, "styles.xml")
        content = _ContentReader(path, settings, styles)
        content.read(archive, "content.xml")
    if not content.tables:
        raise Refusal(
            Message("{path}: this file is named {suffix} but is not a spreadsheet.", path=path, suffix=path.suffix)
        )
    return [Sheet(table.name, spread_merged(table.rows, table.merges), table.hidden) for table in content.tables]


@dataclass
class _OdsTable:
    name: str
    hidden: bool
    column_styles: list[str] = field(default_factory=list)
    rows: list[SheetRow] = field(default_factory=list)
    merges: list[MergedRange] = field(default_factory=list)


class _ContentReader(PartReader):
    def __init__(self, path: Path, settings: Settings, styles: OdsStyles) -> None:
        super().__init__(settings.max_cell_characters)
        self.tables: list[_OdsTable] = []
        self._path, self._settings, self._styles = path, settings, styles
        self._format_code = cache(styles.format_code)
        # The styles at the head of the part are read on the way to the sheets.
        styles.characters = self.characters
        self._in_sheets = False
        self._passing_over = 0
        self._row_count = 0
        self._number, self._column = 1, 0
        self._row: dict[str, str] = {}
        self._cells: list[Cell] = []
        self._cell: dict[str, str] | None = None
        self._text: str | None = None
        self._in_paragraph = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if not self._in_sheets:
            self._styles.start(name, attributes)
            self._in_sheets = name == _OFFICE + "spreadsheet"
        elif self._passing_over:
            self._passing_over += 1
        elif self._cell is not None:
            self._start_in_cell(name, attributes)
        elif name in _CELLS:
            self._cell, self._text = attributes, None
        elif name == _TABLE + "table-row":
            self._row, self._cells, self._column = attributes, [], 0
        elif name == _TABLE + "table-column":
            styles = self.tables[-1].column_styles
            repeats = min(_count(attributes, "number-columns-repeated"), MAX_COLUMNS - len(styles))
            styles += [attributes.get(_TABLE + "default-cell-style-name", "Default")] * repeats
        elif name == _TABLE + "table":
            hidden = attributes.get(_TABLE + "style-name") in self._styles.hidden_tables
            self.tables.append(_OdsTable(attributes.get(_TABLE + "name", ""), hidden))
            self._number = 1
        elif name in _PASSED_OVER:
            self._passing_over = 1

    def _start_in_cell(self, name: str, attributes: dict[str, str]) -> None:
        if name in _PARAGRAPHS and not self._in_paragraph:
            self.characters[:] = [] if self._text is None else ["\n"]
            self._in_paragraph = True
        elif name in _WHITE_SPACE and self._in_paragraph:
            repeats = min(int(attributes.get(_TEXT + "c", 1)), self._settings.max_cell_characters + 1)
            self.characters.append(_WHITE_SPACE[name] * repeats)
            self._keep_text()
        elif name in _PASSED_OVER or not name.startswith(_TEXT):
            self._keep_text()
            self._passing_over = 1

    def _keep_text(self) -> None:
        text = self._text or ""
        if self._in_paragraph and len(text) <= 2 * self._settings.max_cell_characters:
            self._text = text + "".join(self.characters)
        self.characters.clear()

    def end(self, name: str) -> None:
        if not self._in_sheets:
            self._styles.end(name)
        elif self._passing_over:
            self._passing_over -= 1
            self.characters.clear()
        elif name in _PARAGRAPHS:
            self._keep_text()
            self._in_paragraph = False
        elif name in _CELLS and self._cell is not None:
            self._end_cell(self._cell)
            self._cell = None
        elif name == _TABLE + "table-row":
            self._end_row()

    def _end_cell(self, attributes: dict[str, str]) -> None:
        first, repeats = self._column, _count(attributes, "number-columns-repeated")
        self._column += repeats
        height, width = _count(attributes, "number-rows-spanned"), _count(attributes, "number-columns-spanned")
        holds_something = self._text or _OFFICE + "value-type" in attributes or _TABLE + "formula" in attributes
        if not holds_something and height * width == 1:
            return
        if self._column + width - 1 > MAX_COLUMNS or self._number + height > _LAST_ROW:
            raise ValueError(
                Message("row {number} of {name} runs off the sheet", number=self._number, name=self.tables[-1].name)
            )
        for column in range(first, self._column):
            if height * width > 1:
                area = MergedRange(self._number, self._number + height - 1, column, column + width - 1)
                self.tables[-1].merges.append(area)
            cell = self._value(attributes, self._format_code(self._style(attributes, column)))
            if cell is not EMPTY:
                self._cells += [EMPTY] * (column - len(self._cells))
                self._cells.append(cell)

    def _style(self, attributes: dict[str, str], column: int) -> str:
        own = attributes.get(_TABLE + "style-name") or self._row.get(_TABLE + "default-cell-style-name")
        styles = self.tables[-1].column_styles
        return own or (styles[column] if column < len(styles) else "Default")

    def _value(self, attributes: dict[str, str], code: str) -> Cell:
        kind = attributes.get(_OFFICE + "value-type")
        if attributes.get(_CALC_TYPE) == "error":
            return error_cell(self._text or "#N/A")
        if kind == "float" and self._text in ("TRUE", "FALSE"):
            return Cell(self._text)  # LibreOffice saves an unformatted truth value as the number 1 or 0.
        if kind in ("float", "percentage", "currency") and _OFFICE + "value" in attributes:
            if code.startswith("General") and kind == "percentage":
                code = "0%"
            return number_cell(float(attributes[_OFFICE + "value"]), code)
        if kind == "date":
            return _date(attributes[_OFFICE + "date-value"], code)
        if kind == "time":
            return duration_cell(_seconds(attributes[_OFFICE + "time-value"]), code)
        if kind == "boolean":
            return boolean_cell(attributes[_OFFICE + "boolean-value"] in ("true", "1"))
        stated = attributes.get(_OFFICE + "string-value")
        if stated is None and self._text is None and _TABLE + "formula" in attributes:
            return UNSAVED_FORMULA
        # The paragraphs are the text as shown, and so already have the format's wording.
        limit = self._settings.max_cell_characters
        return with_format_wording(text_cell(stated, limit), code) if stated else text_cell(self._text or "", limit)

    def _end_row(self) -> None:
        repeats = _count(self._row, "number-rows-repeated")
        if cells := tuple(self._cells):
            self._row_count += repeats
            check_row_count(self._path, self._row_count, self._settings)
            self.tables[-1].rows += (SheetRow(self._number + offset, cells) for offset in range(repeats))
        self._number += repeats


def _count(attributes: dict[str, str], name: str) -> int:
    stated = attributes.get(_TABLE + name)
    return max(int(stated), 1) if stated else 1


def _date(value: str, code: str) -> Cell:
    try:
        return date_cell(datetime.fromisoformat(value).replace(tzinfo=None), code)
    except ValueError:
        return Cell(
            value, error=Message("This date is outside the years 1 to 9999. Format the cell as Text and type it again.")
        )


def _seconds(duration: str) -> float:
    match = _DURATION.fullmatch(duration)
    if not match:
        raise ValueError(Message("{duration} is not a time", duration=duration))
    total = sum(float(part or 0) * unit for part, unit in zip(match.groups()[1:], (86_400, 3600, 60, 1), strict=True))
    return -total if match[1] else total
