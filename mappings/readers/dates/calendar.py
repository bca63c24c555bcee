"""One date, decade or century, as the days that it covers. Days are those of the proleptic Gregorian calendar."""

import re
from calendar import isleap
from typing import NamedTuple

from jinshi.mappings.readers.text.reader import UnreadableValue
from jinshi.ontology.messages import Message, or_list

Day = tuple[int, int, int]
"""A day: its year as XSD counts it, its month and its day of the month."""

BCE, CE, REPUBLIC, BEFORE_REPUBLIC = "BCE", "CE", "民國", "民國前"
DAY_FIRST, MONTH_FIRST = "DD-MM-YYYY", "MM-DD-YYYY"

_ERAS = {
    **dict.fromkeys(["西元前", "公元前", "紀元前", "前", "BCE", "BC", "B.C.E.", "B.C.", "B.C"], BCE),
    **dict.fromkeys(["西元", "公元", "CE", "AD", "C.E.", "A.D.", "A.D"], CE),
    **dict.fromkeys(["中華民國", "民國", "民国", "民"], REPUBLIC),
    **dict.fromkeys(["中華民國前", "民國紀元前", "民國前", "民国前", "民前"], BEFORE_REPUBLIC),
}
_YEAR_BEFORE = {"": 0, CE: 0, REPUBLIC: 1911}
# These count backwards.
_YEAR_AFTER = {BCE: 1, BEFORE_REPUBLIC: 1912}

_NAMES = sorted(_ERAS, key=len, reverse=True)
# After a number 前 means "before", so only Latin names may follow.
_WITH_ERA = re.compile(
    f"({'|'.join(map(re.escape, _NAMES))})? ?([0-9].*?) ?({'|'.join(re.escape(n) for n in _NAMES if n.isascii())})?"
)
_YEAR_FIRST = re.compile(r"([0-9]{1,4})(?: ?([-./]) ?([0-9]{1,2})(?: ?\2 ?([0-9]{1,2}))?)?")
_IN_WORDS = re.compile(r"([0-9]{1,4}) ?年(?: ?([0-9]{1,2}) ?月(?: ?([0-9]{1,2}) ?[日號]?)?)?")
_YEAR_LAST = re.compile(r"(?:([0-9]{1,2})[-./])?([0-9]{1,2})([-./])([0-9]{4})")
_RUN_TOGETHER = re.compile(r"([12][0-9]{3})([0-9]{2})([0-9]{2})")
_DECADE = re.compile(r"([1-9][0-9]{2}0) ?(?:年代|'?S)")
_CENTURY = re.compile(r"([1-9][0-9]?) ?(?:世[紀纪]|(?:ST|ND|RD|TH) CENTURY)(?: ?([0-9]0) ?年代)?")
_MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


class DaySpan(NamedTuple):
    """The first and the last day that a date covers."""

    first: Day
    last: Day
    numbers: tuple[int, ...] = ()
    """The year, month and day, as far as they were written. Empty for a decade or a century."""


class EraDate(NamedTuple):
    """A date apart from the name of its era."""

    era: str
    date: str
    era_follows: bool


def split_era(written: str) -> EraDate | None:
    found = _WITH_ERA.fullmatch(written)
    if not found or (found[1] and found[3]):
        return None
    return EraDate(_ERAS.get(found[1] or found[3], ""), found[2], bool(found[3]))


def span_of(date: str, era: str, form: str = "") -> DaySpan | None:
    """The days that a date covers, or None if its form is not known.

    The field's format, `form`, settles the order of day and month.
    """
    if found := _YEAR_FIRST.fullmatch(date):
        year, mark, month, day = found.groups()
        if mark and len(year) < 4 and era != REPUBLIC:
            # 25-30 is a range of years, and 90-1 too short to tell.
            if not day:
                return None
            if not era:
                raise UnreadableValue(
                    Message("does not show which number is the year. Write the year first, in four digits.")
                )
        if era == REPUBLIC and mark == "-" and not day and int(month) > int(year):
            if int(month) > 12:
                return None
            raise UnreadableValue(
                Message("may be a month or a range of years."),
                or_list([f"民國{year}年{month}月", f"民國{year}至{month}年"]),
            )
        if mark == "." and month == "1" and not day:
            raise UnreadableValue(
                Message("may be January, or October with its zero lost."), or_list([f"{year}.01", f"{year}.10"])
            )
        return _days(era, year, month, day)
    if found := _IN_WORDS.fullmatch(date) or _RUN_TOGETHER.fullmatch(date):
        return _days(era, *found.groups())
    if era in (REPUBLIC, BEFORE_REPUBLIC):
        return None
    if found := _CENTURY.fullmatch(date):
        return _century(int(found[1]), found[2], era)
    if era == BCE:
        return None
    if found := _DECADE.fullmatch(date):
        return _years(int(found[1]), int(found[1]) + 9)
    found = _YEAR_LAST.fullmatch(date)
    return _year_last(form, *found.groups()) if found else None


def _year_last(form: str, one: str | None, other: str, mark: str, year: str) -> DaySpan | None:
    if one is None:
        is_month = mark != "-" or (form in (DAY_FIRST, MONTH_FIRST) and len(other) == 2)
        return _days(CE, year, other, None) if is_month else None
    month, day = sorted([int(one), int(other)])
    if 0 < month < day <= 12:
        if form in (DAY_FIRST, MONTH_FIRST):
            return _days(CE, year, other, one) if form == DAY_FIRST else _days(CE, year, one, other)
        both = or_list([f"{year}-{month:02}-{day:02}", f"{year}-{day:02}-{month:02}"])
        raise UnreadableValue(Message("may have the day or the month first."), both)
    return _days(CE, year, str(month), str(day))


def _century(century: int, decade: str | None, era: str) -> DaySpan | None:
    if era == BCE:
        return None if decade else _years(1 - century * 100, 100 - century * 100)
    hundreds = (century - 1) * 100
    if decade:
        return _years(max(hundreds + int(decade), 1), hundreds + int(decade) + 9)
    return _years(hundreds + 1, hundreds + 100)


def _years(first: int, last: int) -> DaySpan:
    return DaySpan((first, 1, 1), (last, 12, 31))


def _days(era: str, *written: str | None) -> DaySpan:
    numbers = tuple(int(number) for number in written if number)
    if not numbers[0]:
        raise UnreadableValue(Message("has a year 0, but years are counted from 1."))
    if era in (REPUBLIC, BEFORE_REPUBLIC) and numbers[0] > 999:
        raise UnreadableValue(Message("gives a Western year as a year of the Republic."))
    year = _YEAR_AFTER[era] - numbers[0] if era in _YEAR_AFTER else _YEAR_BEFORE[era] + numbers[0]
    if len(numbers) == 1:
        return DaySpan((year, 1, 1), (year, 12, 31), numbers)
    month = numbers[1]
    if not 1 <= month <= 12:
        raise UnreadableValue(Message("is not a date: there is no month {month}.", month=month))
    length = _MONTH_DAYS[month - 1] + (month == 2 and isleap(year))
    if len(numbers) == 2:
        return DaySpan((year, month, 1), (year, month, length), numbers)
    if not 1 <= numbers[2] <= length:
        raise UnreadableValue(Message("is not a date: that month has days 1 to {length}.", length=length))
    return DaySpan((year, month, numbers[2]), (year, month, numbers[2]), numbers)
