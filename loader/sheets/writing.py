"""What the workbooks that are written for cataloguers to work in have in common."""

import re
from math import ceil
from typing import IO

from rich.cells import cell_len
from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

PROBLEMS_SHEET = "問題 Problems"
CODES_SHEET = "代碼 Codes"
AS_TEXT = {"num_format": "@", "valign": "top"}
"""The format of a text cell, in which a spreadsheet keeps 00281, 5.10, 3-4 and =甲 as they are typed."""

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# XlsxWriter escapes only the first of two codes that share an underscore, as in _x000D_x000A_, and writes text within
# <r> and </r> as XML. Neither can happen to text that is cut into runs at these places.
_CUTS = re.compile("(?<=_)(?=x[0-9A-Fa-f]{4}_)|(?<=^<)(?=r>)")
_LONGEST_NOTE = 2_000
_NOTE_LETTERS = 52
_LETTER_PIXELS, _LINE_PIXELS = 7, 18


def new_workbook(file: IO[bytes]) -> Workbook:
    return Workbook(file, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})


def write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format) -> None:
    if _CUTS.search(text):
        sheet.write_rich_string(row, column, *(part for run in _CUTS.split(text) for part in (style, run)), style)
    else:
        sheet.write_string(row, column, text, style)


def printable(text: str) -> str:
    """The text with a visible stand-in for each character that XML and HTML cannot hold."""
    return _NOT_XML.sub("\u2423", text)


def wrapped_lines(text: str, letters: int) -> int:
    """About how many lines a text takes, in a width where a Chinese character counts as two letters."""
    return sum(ceil(cell_len(line) / letters) or 1 for line in text.split("\n"))


def note_text(text: str) -> str:
    return printable(text if len(text) <= _LONGEST_NOTE else text[:_LONGEST_NOTE] + "…")


def note_box(text: str) -> tuple[int, int]:
    """The width and height in pixels that a note needs. Excel cuts it off at the edge of its box."""
    return _NOTE_LETTERS * _LETTER_PIXELS, (wrapped_lines(text, _NOTE_LETTERS) + 1) * _LINE_PIXELS


def write_note(sheet: Worksheet, row: int, column: int, text: str) -> None:
    width, height = note_box(text := note_text(text))
    sheet.write_comment(row, column, text, {"width": width, "height": height, "author": "Jinshi", "font_size": 10})
