"""Dates and ranges that are written in numbers: Western years, years of the Republic, decades and centuries."""

import re
from datetime import date, timedelta

from jinshi.mappings.readers.dates.calendar import (
    BCE,
    CE,
    DAY_FIRST,
    MONTH_FIRST,
    Day,
    DaySpan,
    EraDate,
    span_of,
    split_era,
)
from jinshi.mappings.readers.dates.chronology import Years
from jinshi.mappings.readers.dates.dating import PHASE, Dating, phase_of, whole_years
from jinshi.mappings.readers.text.normalize import DASHES, with_hyphens
from jinshi.mappings.readers.text.numbers import HAN_NUMBER, parse_han_number
from jinshi.mappings.readers.text.reader import UnreadableValue
from jinshi.ontology.messages import Message, or_list

Bounds = tuple[Day | None, Day | None]

SLIP_FORM = "AD"
SHORT_YEAR = Message("is read as before 200 CE. If that is not meant, write the year in full, or with 民國.")

_HAN = re.compile(
    f"{HAN_NUMBER}(?=[-~至到、年月日世])|(?<=[國国])元(?=年)|(?<![^~至元])[一二][〇○零一二三四五六七八九]{{3}}$"
)
_CLOCK = r"(?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]+)?)?"
_TIME = re.compile(f"(?<=[0-9])[T ]{_CLOCK}(?:Z|[-+][01][0-9](?::?[0-5][0-9])?)?$|^{_CLOCK}(?:: ?| )(?=[0-9])")
_YEAR_LAST = re.compile(r"(?<![0-9])([0-9]{1,2})[-./]([0-9]{1,2})[-./][0-9]{4}")
_CENTURY_PHASE = re.compile(f"(.*(?:世紀|年代))({PHASE})")
_TWO_CENTURIES = re.compile(r"(?<=[0-9])、(?=[0-9]+世紀)")
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_SERIAL = re.compile(r"([0-9]{5})(?:\.[0-9]+)?")
_SHORT_YEARS = re.compile(r"(?:1[0-9]{2}|[0-9]{1,2})(?: ?年[0-9月日 ]*)?(?: ?[-~至] ?1?[0-9]{1,2}年?)?")
_SHORTENED = re.compile(f"([0-9]{{2}})([0-9]{{2}}) ?([-~至{DASHES}]) ?([0-9]{{2}})(年?)")
_THROUGH = re.compile(r" ?(?:-+|[~〜至到迄]| TO ) ?")
_OPEN = re.compile(r"(.+?) ?(?:([以之]前)|[以之]後|起)")
_CENTURY_WORD = re.compile(r" ?世[紀纪]$")


def western_dating(written: str, form: str) -> Dating | None:
    """Dates a wording in numbers, or gives None if its form is not known.

    `form` is the field's format, which settles the order of day and month.
    """
    numeric = _numeric(written, form)
    warning = _order_warning(numeric) if form == MONTH_FIRST else ""
    if _SHORT_YEARS.fullmatch(numeric):
        if _HAN.match(written):
            # 三年 is the year of some reign.
            return None
        warning = SHORT_YEAR
    dated = split_era(_TIME.sub("", numeric))
    if dated and (span := span_of(dated.date, dated.era, form)):
        return Dating(span.first, span.last, warning)
    if bounds := _range(numeric, form) or _open_range(numeric, form):
        return Dating(*bounds, warning)
    found = _CENTURY_PHASE.fullmatch(numeric)
    dated = split_era(found[1]) if found else None
    if found and dated and (span := span_of(dated.date, dated.era)):
        return whole_years(phase_of(Years(span.first[0], span.last[0]), found[2]))
    return None


def format_date(written: str, form: str) -> str:
    """A plain date in the field's format, at the precision given. Empty for anything else."""
    dated = split_era(_numeric(written, form)) if form else None
    span = span_of(dated.date, dated.era, form) if dated else None
    if not dated or not span or not span.numbers:
        return ""
    year, *others = span.numbers
    if form == SLIP_FORM:
        return "" if others or dated.era not in ("", BCE, CE) else f"{year}{'BC' if dated.era == BCE else 'AD'}"
    if dated.era or year < 1000:
        return ""
    rest = [f"{number:02}" for number in others]
    if form == DAY_FIRST:
        return "-".join([*rest[::-1], str(year)])
    if form == MONTH_FIRST:
        # Old values are read so, but beside dates that have the day first, 12-03-1877 would be shown misleadingly.
        return "" if _order_warning(dated.date) else "-".join([str(year), *rest])
    if not form.startswith("YYYY") or (rest and form == "YYYY"):
        return ""
    return form[4:5].join([str(year), *rest])


def _numeric(written: str, form: str) -> str:
    numeric = _TWO_CENTURIES.sub("~", _HAN.sub(_in_digits, written.upper()))
    _refuse_serial(numeric)
    return with_hyphens(_expand_end_year(numeric, form))


def _order_warning(written: str) -> str:
    for found in _YEAR_LAST.finditer(written):
        month, day = int(found[1]), int(found[2])
        if month != day and max(month, day) <= 12:
            return Message(
                "is read as month {month}, day {day}, but may have the day first. Write it as YYYY-MM-DD.",
                month=month,
                day=day,
            )
    return ""


def _in_digits(found: re.Match[str]) -> str:
    number = 1 if found[0] == "元" else parse_han_number(found[0])
    return found[0] if number is None else str(number)


def _refuse_serial(written: str) -> None:
    if found := _SERIAL.fullmatch(written):
        suggestion = _EXCEL_DAY_ZERO + timedelta(days=int(found[1]))
        raise UnreadableValue(
            Message("looks like a date that a spreadsheet has turned into a number."), suggestion.isoformat()
        )


def _expand_end_year(written: str, form: str) -> str:
    """Writes 1903-15 as 1903-1915. Only a hyphen can also stand before a month."""
    found = _SHORTENED.fullmatch(written)
    if not found:
        return written
    century, year, mark, end, word = found.groups()
    if end <= year:
        if mark == "-" and not word:
            return written
        raise UnreadableValue(Message("ends before it begins, unless in the next century. Write both years in full."))
    in_full = f"{century}{year}-{century}{end}"
    if mark != "-" or word or int(end) > 12:
        return in_full
    if "MM" in form:
        return written
    raise UnreadableValue(Message("may be a month or a range of years."), or_list([f"{century}{year}.{end}", in_full]))


def _range(written: str, form: str) -> Bounds | None:
    # A hyphen also stands inside a date, so each is tried as the middle of the range.
    for mark in _THROUGH.finditer(written):
        left, right = written[: mark.start()], written[mark.end() :]
        start, end = split_era(left), split_era(right)
        if start and end:
            if bounds := _between(start, end, form):
                return bounds
        elif start and right in ("", "?", "今", "迄今", "至今"):
            if span := span_of(start.date, start.era, form):
                return span.first, None
        elif end and left == "?":
            if span := span_of(end.date, end.era, form):
                return None, span.last
        elif end and not left and mark[0] == "-" and end.date.isdigit() and not end.era:
            raise UnreadableValue(
                Message("may be a year BCE or the end of a range."), or_list([f"{end.date} BCE", f"?-{end.date}"])
            )
    return None


def _between(start: EraDate, end: EraDate, form: str) -> Bounds | None:
    """The bounds of a range.

    An era or the word 世紀, written once, holds for both ends: 西元前11-10世紀, 1046-771 BC.
    """
    word = _CENTURY_WORD.search(end.date)
    first = span_of(
        start.date + word[0] if word and start.date.isdigit() else start.date,
        start.era or (end.era if end.era_follows else ""),
        form,
    )
    last = span_of(end.date, end.era or start.era, form)
    if not first or not last or (not end.era and _is_fragment(last, first)):
        return None
    if start.era == BCE and not end.era and (start.era_follows or _crosses_eras(first, last)):
        raise UnreadableValue(Message("does not say whether it ends BCE or CE. Give the era of both years."))
    if first.first > last.last:
        raise UnreadableValue(Message("ends before it begins."))
    return first.first, last.last


def _is_fragment(last: DaySpan, first: DaySpan) -> bool:
    """Whether the end of a range is only a month or a day. The 07 of 1983.05-07 is not the year 7."""
    return len(first.numbers) > 1 and len(last.numbers) == 1 and last.numbers[0] <= 31 and last.last < first.first


def _crosses_eras(first: DaySpan, last: DaySpan) -> bool:
    """Whether a range that starts BCE may end CE.

    前206-8年 is how the Western Han is often written, and that ended in 8 CE.
    """
    return bool(first.numbers and last.numbers) and last.numbers[0] < 100 <= first.numbers[0] - 100


def _open_range(written: str, form: str) -> Bounds | None:
    found = _OPEN.fullmatch(written)
    dated = split_era(found[1]) if found else None
    if not found or not dated or not (span := span_of(dated.date, dated.era, form)):
        return None
    return (None, span.last) if found[2] else (span.first, None)
