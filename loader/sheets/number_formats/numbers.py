"""Writes a number cell as its format shows it, but with every digit that the format would hide."""

import math
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from jinshi.loader.sheets.cells import Cell, error_cell
from jinshi.loader.sheets.number_formats.dates import serial_cell, shown_units
from jinshi.loader.sheets.number_formats.format_codes import FormatToken, format_sections
from jinshi.ontology.messages import Message

_DIGITS = ("0", "#", "?")
_EXCEL_DIGITS = 15


class _NumberLayout(NamedTuple):
    before: str = ""
    whole: tuple[FormatToken, ...] = ()
    """The digit placeholders before the point, and any wording between them, as in 000000-0000."""
    decimals: int = 0
    after: str = ""
    percent: bool = False


def number_cell(value: float, code: str, from_1904: bool = False) -> Cell:
    """The cell for a number under a format code.

    Thousands separators are left out and a minus is always -, so that no later reader has to guess at them.
    """
    if not math.isfinite(value):
        return error_cell("#NUM!")
    if shown_units(code):
        return serial_cell(value, code, from_1904)
    layout = _layout(code)
    # Digits past the fifteenth are binary noise (0.1 + 0.2) that Excel never shows.
    digits = f"{abs(value):.{_EXCEL_DIGITS}g}"
    if layout.percent or "e" in digits:
        digits = f"{Decimal(digits).scaleb(2 if layout.percent else 0).normalize():f}"
    whole, _, fraction = digits.partition(".")
    bare = not layout.whole or len(fraction) > layout.decimals
    fraction = fraction.ljust(layout.decimals, "0")
    sign = "-" if value < 0 else ""
    text = f"{sign}{layout.before}{_padded(layout.whole, whole)}{'.' if fraction else ''}{fraction}{layout.after}"
    if len(whole) > _EXCEL_DIGITS:
        error = Message(
            "Excel keeps only {excel_digits} digits of a number. Format this cell as Text and type it again.",
            excel_digits=_EXCEL_DIGITS,
        )
        return Cell(text, bare, error)
    return Cell(text, bare)


def _padded(placeholders: tuple[FormatToken, ...], digits: str) -> str:
    shown = ""
    for token in reversed(placeholders):
        if not token.symbol:
            shown = token.wording + shown
        elif digits:
            digits, shown = digits[:-1], digits[-1] + shown
        elif token.symbol == "0":
            shown = "0" + shown
    return digits + shown


@lru_cache(maxsize=1024)
def _layout(code: str) -> _NumberLayout:
    """Where a format puts digits and wording.

    A format that says nothing sure about digits (a fraction, an exponent, a condition) gets the plain layout.
    """
    tokens = format_sections(code)[0]
    symbols = [token.symbol for token in tokens]
    places = [at for at, symbol in enumerate(symbols) if symbol in (*_DIGITS, ".", "general", "@")]
    if not places or not set(symbols) <= {*_DIGITS, "", ".", ",", "%", "general", "@"}:
        return _NumberLayout()
    first, end = places[0], places[-1] + 1
    point = symbols.index(".") if "." in symbols else end
    in_thousands = "," in symbols[point - 1 :]
    if in_thousands or any(symbol not in _DIGITS for symbol in symbols[point + 1 : end]):
        return _NumberLayout()
    before, after = (
        "".join("%" if token.symbol == "%" else token.wording for token in part)
        for part in (tokens[:first], tokens[end:])
    )
    whole = tuple(token for token in tokens[first:point] if token.symbol in (*_DIGITS, ""))
    return _NumberLayout(before.lstrip(), whole, symbols[point:end].count("0"), after.rstrip(), "%" in symbols)
