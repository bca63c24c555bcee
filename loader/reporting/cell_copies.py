"""Writes a cell so that it is read back as it was read at first, and is still refused if it was refused."""

import re
from typing import NamedTuple

from jinshi.loader.sheets.cells import RETYPE_MARK, Cell, text_cell
from jinshi.loader.sheets.number_formats.numbers import number_cell

_EXCEL_CHARACTERS = 32_767
_WORDED_NUMBER = re.compile(r"(.*?)((?:^-)?(?:0|[1-9][0-9]*)(?:\.[0-9]*[1-9])?)([^0-9]*)", re.DOTALL)


class CellCopy(NamedTuple):
    """The value and the format code with which a cell is written to a marked workbook."""

    value: str | float
    format_code: str = "@"

    @property
    def is_stand_in(self) -> bool:
        return isinstance(self.value, str) and self.value.startswith(RETYPE_MARK)


def copy_of(cell: Cell) -> CellCopy:
    if cell.bare_number:
        return _as_number(cell) or _stand_in(cell)
    if cell.error and text_cell(cell.text, _EXCEL_CHARACTERS) != cell:
        return _stand_in(cell)
    # Excel counts a character above U+FFFF as two, and holds no more than its limit.
    if len(cell.text) > _EXCEL_CHARACTERS // 2 and len(cell.text.encode("utf-16-le")) > 2 * _EXCEL_CHARACTERS:
        return _stand_in(Cell(cell.text[:40] + "…"))
    return CellCopy(cell.text)


def _as_number(cell: Cell) -> CellCopy | None:
    """The copy of a bare number, if it would be read back the same.

    A number in a cell that is formatted as text stays a number until it is typed again, and then keeps its zeros.
    """
    if cell.error or not (found := _WORDED_NUMBER.fullmatch(cell.text)):
        return None
    before, after = ("".join(f"\\{character}" for character in wording) for wording in (found[1], found[3]))
    copy = CellCopy(float(found[2]), f"{before}General{after}" if before or after else "@")
    return copy if number_cell(float(found[2]), copy.format_code) == cell else None


def _stand_in(cell: Cell) -> CellCopy:
    """The copy of a cell that must be typed again.

    Text survives being saved by any program in any format, which a formula with no value does not.
    """
    return CellCopy(f"{RETYPE_MARK} {cell.text}".rstrip()[: _EXCEL_CHARACTERS // 2])
