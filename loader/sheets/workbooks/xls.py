"""Reads the .xls workbooks of Excel 2003 and earlier, through xlrd."""

import io
from collections.abc import Iterator
from pathlib import Path

import xlrd
from xlrd.biffh import XLRDError
from xlrd.sheet import Sheet as Worksheet

from jinshi.loader.sheets.cells import (
    EMPTY,
    Cell,
    Sheet,
    SheetRow,
    boolean_cell,
    error_cell,
    text_cell,
    without_trailing_blanks,
)
from jinshi.loader.sheets.limits import check_row_count
from jinshi.loader.sheets.number_formats.builtin_formats import builtin_formats
from jinshi.loader.sheets.number_formats.format_codes import with_format_wording
from jinshi.loader.sheets.number_formats.numbers import number_cell
from jinshi.loader.sheets.text.charsets import codec_name
from jinshi.loader.sheets.workbooks.merged_ranges import MergedRange, spread_merged
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

_FIRST_UNICODE_VERSION = 80  # Excel 97


def read_xls(path: Path, settings: Settings, encoding: str | None) -> list[Sheet]:
    book = _open(path, encoding)
    if book.biff_version < _FIRST_UNICODE_VERSION and not book.codepage and not encoding:
        raise Refusal(
            Message(
                "{path}: this old workbook does not state its encoding. Name it with --encoding, such as cp950.",
                path=path,
            )
        )
    filled_rows = sum(any(sheet.row_values(row)) for sheet in book.sheets() for row in range(sheet.nrows))
    check_row_count(path, filled_rows, settings)
    codes = _format_codes(book)
    sheets = []
    for sheet in book.sheets():
        rows = _rows(sheet, codes, bool(book.datemode), settings.max_cell_characters)
        merges = [MergedRange(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells]
        sheets.append(Sheet(sheet.name, spread_merged(rows, merges), hidden=bool(sheet.visibility)))
    return sheets


def _open(path: Path, encoding: str | None) -> xlrd.Book:
    try:
        return xlrd.open_workbook(
            file_contents=path.read_bytes(),
            formatting_info=True,
            ragged_rows=True,
            encoding_override=codec_name(path, encoding) if encoding else None,
            logfile=io.StringIO(),  # Otherwise xlrd prints its remarks on standard output.
        )
    except UnicodeDecodeError:
        # A file may be sound and still split a character above U+FFFF between two records, which xlrd cannot join.
        raise Refusal(
            Message(
                "{path}: some characters in this workbook cannot be read from the .xls format. Save it as .xlsx.",
                path=path,
            )
        ) from None
    except XLRDError as error:
        if "encrypted" in str(error):
            raise Refusal(
                Message("{path}: this workbook is encrypted. Save a copy without the password.", path=path)
            ) from None
        raise


def _format_codes(book: xlrd.Book) -> list[str]:
    """The format code of each style, by the style's index."""
    character_set = book.font_list[0].character_set if book.font_list else 0
    stated = {stated.format_key: stated.format_str for stated in book.format_list}
    codes = builtin_formats(character_set) | stated
    return [codes.get(style.format_key, "General") for style in book.xf_list]


def _rows(sheet: Worksheet, codes: list[str], from_1904: bool, max_characters: int) -> Iterator[SheetRow]:
    def cell(row: int, column: int) -> Cell:
        kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
        if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
            return EMPTY
        if kind == xlrd.XL_CELL_BOOLEAN:
            return boolean_cell(bool(value))
        if kind == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(int(value), "#N/A"))
        code = codes[sheet.cell_xf_index(row, column)]
        if kind == xlrd.XL_CELL_TEXT:
            return with_format_wording(text_cell(str(value), max_characters), code)
        return number_cell(float(value), code, from_1904)

    for row in range(sheet.nrows):
        if cells := without_trailing_blanks([cell(row, column) for column in range(sheet.row_len(row))]):
            yield SheetRow(row + 1, cells)
