"""Dates and ranges of dates, as the bounds of a time-span."""

import re
from datetime import date, timedelta

from ...ontology.years import first_instant, last_instant
from .calendar import BCE, CE, Dated, Day, Span, span_of, split_era
from .characters import DASHES, hyphenated, narrow
from .numbers import HAN_NUMBER, han_number
from .parsed import UNREAD, Parsed, Rules, Unreadable

Bounds = tuple[Day | None, Day | None]

_LONGEST_DATE = 80
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_QUALIFIED = re.compile(r"(大約|約|约|circa|ca\.?|c\.(?!e))? ?(.*?) ?(左右|前後|頃|(?<=[^-~至 ])\?|\(\?\))?", re.I)
_HAN = re.compile(f"{HAN_NUMBER}(?=[-~至到年月日世])|(?<=[國国])元(?=年)")
_TIME = re.compile(r"(?<=[-/][0-9]{2})[T ](?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]+)?)?Z?$")
_SERIAL = re.compile(r"([0-9]{5})(?:\.[0-9]+)?")
_TOO_MANY_DIGITS = re.compile(r"[0-9]{9,}")
_SHORT_YEARS = re.compile(r"(?:1[0-9]{2}|[0-9]{1,2})(?: ?年[0-9月日 ]*)?(?: ?[-~至] ?1?[0-9]{1,2}年?)?")
_SHORTENED = re.compile(f"([0-9]{{2}})([0-9]{{2}}) ?([-~至{DASHES}]) ?([0-9]{{2}})(年?)")
_THROUGH = re.compile(r" ?(?:-+|[~〜至到迄]| TO ) ?")
_OPEN = re.compile(r"(.+?) ?(?:([以之]前)|[以之]後|起)")
_CENTURY_WORD = re.compile(r" ?世[紀纪]$")
_INSTANT = re.compile(r"(-?[0-9]{4})-([0-9]{2})-([0-9]{2})T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]Z")


def read_date(text: str, rules: Rules) -> Parsed:
    written = narrow(text)
    if _TOO_MANY_DIGITS.fullmatch(written):
        raise Unreadable("has too many digits for a date.")
    found = _QUALIFIED.fullmatch(written) if len(written) <= _LONGEST_DATE else None
    if not found:
        return Parsed(text, pieces={UNREAD: text})
    qualifier = " ".join(filter(None, [found[1], found[3]]))
    numeric = _HAN.sub(_in_digits, found[2].upper())
    _refuse_serial(numeric)
    numeric = hyphenated(_lengthened(numeric, rules))
    without_time = _TIME.sub("", numeric)
    doubt = ""
    if _SHORT_YEARS.fullmatch(numeric):
        if _HAN.match(found[2]):
            # 三年 is the year of some reign.
            return Parsed(text, pieces={UNREAD: text})
        doubt = "is read as before 200 CE. If that is not meant, write the year in full, or with 民國."

    dated = split_era(without_time)
    if dated and (span := span_of(dated.date, dated.era)):
        is_plain = bool(span.numbers) and not (dated.era or qualifier) and without_time == numeric
        shown = _formatted(span.numbers, rules.format) if is_plain else ""
        return Parsed(shown or text, pieces=_pieces((span.first, span.last), qualifier), doubt=doubt)
    bounds = _range(numeric) or _open_range(numeric)
    if not bounds:
        return Parsed(text, pieces={UNREAD: text})
    return Parsed(text, pieces=_pieces(bounds, qualifier), doubt=doubt)


def read_instant(text: str, rules: Rules) -> Parsed:
    found = _INSTANT.fullmatch(text)
    if not found or found[1] == "-0000":
        raise Unreadable("is not an instant such as 2003-02-01T00:00:00Z.")
    year = int(found[1])
    span_of(f"{year if year > 0 else 1 - year}年{found[2]}月{found[3]}日", CE if year > 0 else BCE)
    return Parsed(text, text)


def _in_digits(found: re.Match[str]) -> str:
    number = 1 if found[0] == "元" else han_number(found[0])
    return found[0] if number is None else str(number)


def _refuse_serial(written: str) -> None:
    if found := _SERIAL.fullmatch(written):
        meant = _EXCEL_DAY_ZERO + timedelta(days=int(found[1]))
        raise Unreadable("looks like a date that a spreadsheet has turned into a number.", meant.isoformat())


def _lengthened(written: str, rules: Rules) -> str:
    """1903-15 as 1903-1915. Only a hyphen can also stand before a month."""
    found = _SHORTENED.fullmatch(written)
    if not found:
        return written
    century, year, mark, end, word = found.groups()
    if end <= year:
        if mark == "-" and not word:
            return written
        raise Unreadable("ends before it begins, unless in the next century. Write both years in full.")
    in_full = f"{century}{year}-{century}{end}"
    if mark != "-" or word or int(end) > 12:
        return in_full
    if "MM" in rules.format:
        return written
    raise Unreadable("may be a month or a range of years.", f"{century}{year}.{end} or {in_full}")


def _range(written: str) -> Bounds | None:
    # A hyphen also stands inside a date, so each is tried as the middle of the range.
    for mark in _THROUGH.finditer(written):
        left, right = written[: mark.start()], written[mark.end() :]
        start, end = split_era(left), split_era(right)
        if start and end:
            if bounds := _between(start, end):
                return bounds
        elif start and right in ("", "?", "今", "迄今", "至今"):
            if span := span_of(start.date, start.era):
                return span.first, None
        elif end and left == "?":
            if span := span_of(end.date, end.era):
                return None, span.last
        elif end and not left and mark[0] == "-" and end.date.isdigit() and not end.era:
            raise Unreadable("may be a year BCE or the end of a range.", f"{end.date} BCE or ?-{end.date}")
    return None


def _between(start: Dated, end: Dated) -> Bounds | None:
    """An era or the word 世紀, written once, holds for both ends: 西元前11-10世紀, 1046-771 BC."""
    word = _CENTURY_WORD.search(end.date)
    first = span_of(
        start.date + word[0] if word and start.date.isdigit() else start.date,
        start.era or (end.era if end.era_follows else ""),
    )
    last = span_of(end.date, end.era or start.era)
    if not first or not last or (not end.era and _is_fragment(last, first)):
        return None
    if start.era == BCE and not end.era and (start.era_follows or _crosses_eras(first, last)):
        raise Unreadable("does not say whether it ends BCE or CE. Give the era of both years.")
    if first.first > last.last:
        raise Unreadable("ends before it begins.")
    return first.first, last.last


def _is_fragment(last: Span, first: Span) -> bool:
    """The 07 of 1983.05-07 is not the year 7."""
    return len(first.numbers) > 1 and len(last.numbers) == 1 and last.numbers[0] <= 31 and last.last < first.first


def _crosses_eras(first: Span, last: Span) -> bool:
    """Whether it may: 前206-8年 is how the Western Han is often written, and that ended in 8 CE."""
    return bool(first.numbers and last.numbers) and last.numbers[0] < 100 <= first.numbers[0] - 100


def _open_range(written: str) -> Bounds | None:
    found = _OPEN.fullmatch(written)
    dated = split_era(found[1]) if found else None
    if not found or not dated or not (span := span_of(dated.date, dated.era)):
        return None
    return (None, span.last) if found[2] else (span.first, None)


def _formatted(numbers: tuple[int, ...], form: str) -> str:
    if not form.startswith("YYYY") or len(form) < 5 or numbers[0] < 1000:
        return ""
    return form[4].join(f"{number:02}" for number in numbers)


def _pieces(bounds: Bounds, qualifier: str) -> dict[str, str]:
    first, last = bounds
    pieces = {"qualifier": qualifier} if qualifier else {}
    if first:
        pieces |= {"begin": first_instant(*first), "earliest": str(first[0])}
    if last:
        pieces |= {"end": last_instant(*last), "latest": str(last[0])}
    return pieces
