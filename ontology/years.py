"""Years as historians count them, and as XSD 1.1 does: it has a year zero, so 61 BCE is -60."""

import re

from jinshi.ontology.messages import Message


def parse_year(text: str) -> int:
    found = re.fullmatch(r"([1-9][0-9]*) (BCE|CE)", text)
    if not found:
        raise ValueError(f"{text!r} is not a year such as 771 BCE or 25 CE")
    return 1 - int(found[1]) if found[2] == "BCE" else int(found[1])


def format_year(year: int) -> str:
    return Message("{year} BCE", year=1 - year) if year < 1 else Message("{year} CE", year=year)


def first_instant(year: int, month: int = 1, day: int = 1) -> str:
    return f"{_date(year, month, day)}T00:00:00Z"


def last_instant(year: int, month: int = 12, day: int = 31) -> str:
    return f"{_date(year, month, day)}T23:59:59Z"


def _date(year: int, month: int, day: int) -> str:
    return f"{'-' if year < 0 else ''}{abs(year):04}-{month:02}-{day:02}"
