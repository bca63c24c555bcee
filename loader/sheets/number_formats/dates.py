"""Writes a date or time cell as ISO 8601 text, at the precision that its format shows."""

from datetime import datetime, timedelta
from functools import lru_cache

from jinshi.loader.sheets.cells import Cell
from jinshi.loader.sheets.number_formats.builtin_formats import REGIONAL_DATE
from jinshi.loader.sheets.number_formats.format_codes import format_sections
from jinshi.ontology.messages import Message, sentences

_UNITS = {"y": "year", "e": "year", "m": "month", "d": "day", "h": "hour", "s": "second"}
_DATE_UNITS = frozenset({"year", "month", "day"})
_DAY_SECONDS = 86_400
_LAST_SERIAL = 2_957_000  # In the year 9999, counted from 1904.


@lru_cache(maxsize=1024)
def shown_units(code: str) -> frozenset[str]:
    """The units that a format shows, out of year, month, day, hour, minute, second and elapsed.

    Empty if the format is not for dates or times.
    """
    symbols = [token.symbol for token in format_sections(code)[0] if token.symbol]
    # Three or four d's name the day of the week.
    letters = [s.strip("[]")[0] for s in symbols if set(s.strip("[]")) <= _UNITS.keys() and not s.startswith("ddd")]
    units = {"elapsed"} if any(symbol[:2] in ("[h", "[m", "[s") for symbol in symbols) else set()
    for before, letter, after in zip(["", *letters], letters, [*letters[1:], ""], strict=False):
        units.add("minute" if letter == "m" and (before == "h" or after == "s") else _UNITS[letter])
    if not units and any(symbol.startswith("ddd") for symbol in symbols):
        units.add("day")
    return frozenset(units)


def serial_cell(serial: float, code: str, from_1904: bool) -> Cell:
    """The cell for a serial date or time. Excel keeps a date as a count of days, and a time as part of a day."""
    units = shown_units(code)
    if "elapsed" in units or (not units & _DATE_UNITS and 0 <= serial < 1):
        return duration_cell(serial * _DAY_SECONDS, code)
    # Excel counts a 29 February 1900 that never was, as day 60.
    if not 0 <= serial < _LAST_SERIAL or (not from_1904 and int(serial) in (0, 60)):
        return Cell(
            f"{serial:.15g}",
            error=Message(
                "This cell is formatted as a date but holds no date of Excel's: format the cell as Text and type it "
                "again."
            ),
        )
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if serial < 60 else 30)
    return date_cell(start + timedelta(seconds=round(serial * _DAY_SECONDS)), code)


def date_cell(moment: datetime, code: str) -> Cell:
    units = shown_units(code)
    day = moment.date().isoformat()
    if code == REGIONAL_DATE:
        error = Message("This date's format shows different parts of it in Taiwan and in mainland China.")
        return Cell(day, error=sentences(error, Message("Give the cell the format yyyy-mm-dd or yyyy-mm.")))
    if "year" not in units and units & _DATE_UNITS:
        # Excel makes such a date, in the current year, out of 3-4 or 1/2.
        error = Message(
            "This cell is a date that shows no year, so Excel may have made it out of something else, such as 3-4."
        )
        advice = Message(
            "If it is a date, give it the format yyyy-mm-dd; if not, format the cell as Text and type it again."
        )
        return Cell(day, error=sentences(error, advice))
    if "year" in units and "day" not in units:
        return Cell(day[:7] if "month" in units else day[:4])
    # Programs write plain dates as midnight.
    if "hour" not in units or not (moment.hour or moment.minute or moment.second):
        return Cell(day)
    return Cell(moment.isoformat(timespec="seconds" if "second" in units else "minutes"))


def duration_cell(seconds: float, code: str) -> Cell:
    minutes, second = divmod(round(abs(seconds)), 60)
    text = f"{'-' if seconds < 0 else ''}{minutes // 60:02}:{minutes % 60:02}"
    return Cell(f"{text}:{second:02}" if second or "second" in shown_units(code) else text)
