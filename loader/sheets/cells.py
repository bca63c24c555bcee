"""What every format is read into, and the rules for text that all formats share."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from jinshi.ontology.messages import Message


class Cell(NamedTuple):
    text: str
    """What the cataloguer sees, to the code point, except that line ends are \\n."""
    bare_number: bool = False
    """Whether it is a number whose format does not fix its digits, so that zeros at either end may have been lost."""
    error: str = ""
    """Why the cell cannot be used. A cell with an error may have no text."""
    merged_from: tuple[int, int] | None = None
    """The row's number and the column's index of the cell whose value a merge has spread to this one."""


class SheetRow(NamedTuple):
    number: int
    """The number that Excel shows."""
    cells: tuple[Cell, ...]
    """The cells from column A to the last that holds anything."""


@dataclass(frozen=True)
class Sheet:
    name: str | None
    """The name on the sheet's tab. None for CSV and TSV."""
    rows: Iterable[SheetRow]
    """The rows that hold anything. They can be read once, and reading them may raise a Refusal."""
    hidden: bool = False
    loses_characters: bool = False
    """Whether it may have been saved in an encoding that lacks rare characters."""
    overlong_rows: frozenset[int] = frozenset()
    """The rows of a text file that run on in empty cells beyond the others, as when a comma lacks its quotes."""
    xlsx_file: Path | None = None
    """The file that it was read from, if that is an .xlsx or .xlsm workbook."""


EMPTY = Cell("")
UNSAVED_FORMULA = Cell(
    "",
    error=Message(
        "This formula has no saved value. Open the workbook in Excel or LibreOffice, recalculate it and save it."
    ),
)
RETYPE_MARK = "#MEND!"
"""What a marked workbook puts before the text of a cell that was refused for something other than its text."""

# Saving as CSV, or pasting as values, turns a formula's error into text.
_ERROR_VALUE = re.compile(
    r"\s*(#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR)!)"
    r"|Err:5[0-9]{2})\s*"
)
_LOST_CHARACTER = re.compile("[\ufffd\ud800-\udfff]")


def text_cell(text: str, max_characters: int, from_sheet: bool = True) -> Cell:
    """The cell for a text, with an error if the text is too long, is damaged or stands for no value.

    Only in a sheet can a formula or a marked workbook have left text that stands for no value.
    """
    if not text:
        return EMPTY
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if len(text) > max_characters:
        error = Message(
            "This cell is longer than {max_characters:,} characters (the setting max_cell_characters).",
            max_characters=max_characters,
        )
        return Cell(_LOST_CHARACTER.sub("?", text[:40]) + "…", error=error)
    if from_sheet and _ERROR_VALUE.fullmatch(text):
        return error_cell(text)
    if from_sheet and len(text) > 3 and not text.strip("#"):
        return Cell(
            text, error=Message("This is what a column shows when it is too narrow for its value. Type the value.")
        )
    if from_sheet and text.lstrip().startswith(RETYPE_MARK):
        error = Message(
            "This cell could not be read from the original file. Type its value again, without {unmended}.",
            unmended=RETYPE_MARK,
        )
        return Cell(_LOST_CHARACTER.sub("?", text.lstrip().removeprefix(RETYPE_MARK).strip()), error=error)
    if _LOST_CHARACTER.search(text):
        error = Message("A character in this cell (shown here as ?) was lost before the file was saved. Type it again.")
        return Cell(_LOST_CHARACTER.sub("?", text), error=error)
    return Cell(text)


def error_cell(shown: str) -> Cell:
    return Cell(
        shown,
        error=Message(
            "This cell shows the error {shown} in place of a value. Mend its formula or retype it.", shown=shown
        ),
    )


def boolean_cell(value: bool) -> Cell:
    return Cell("TRUE" if value else "FALSE")


def without_trailing_blanks(cells: list[Cell]) -> tuple[Cell, ...]:
    """The cells without the empty ones at the end."""
    end = len(cells)
    while end and cells[end - 1] == EMPTY:
        end -= 1
    return tuple(cells[:end])


def column_letter(index: int) -> str:
    """The letters of a column's index: 0 is A, 26 is AA."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before > 0 else "") + chr(ord("A") + last)
