"""Dates put together: ranges, open ends, alternatives, and a Western date that explains a Chinese one."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from jinshi.mappings.readers.dates.chronology import Years
from jinshi.mappings.readers.dates.dating import Dating, list_choices, whole_years
from jinshi.mappings.readers.dates.dynasties import dynasty_dating
from jinshi.mappings.readers.dates.reigns import reign_dating
from jinshi.mappings.readers.dates.western import SHORT_YEAR, western_dating
from jinshi.mappings.readers.text.normalize import DASHES
from jinshi.mappings.readers.text.numbers import parse_han_number
from jinshi.mappings.readers.text.reader import UnreadableValue
from jinshi.ontology.messages import Message

ABOUT = r"大約|約|circa|ca\.?|c\.(?!e)"
NO_DATE = (
    r"(?:時代|年代|朝代|時間|日期|紀年|年份)?(?:待[訂定考查]|[不未][詳明知]|未[定訂]|無考)|無(?:紀年|年代|年款|日期)"
)

_MOST_MARKS = 6
_MARK = re.compile(f" ?(?:[-{DASHES}]+|[~〜至到迄或/、;]) ?")
_ALTERNATIVES = "或/、;"
_BRACKETED = re.compile(f"([^()]+(?:\\([^()0-9]*\\))?[^()]*?) ?\\( ?(?:{ABOUT})? ?([^()]+?) ?\\)", re.I)
_OPEN = re.compile(r"(.+?) ?(?:或?(?:([以之]前)|[以之]後|以降|以來)|或(?:(更早)|[更稍]晚)|起|[至迄]今)")
_UNDATED = re.compile(f"(.+?) ?\\(?(?:{NO_DATE})\\)?")
# What a record gives whose 朝代 is 不詳, and whose reign year is known.
_NO_DYNASTY = re.compile(f"(?:{NO_DATE})(.+)")
_WESTERN_START = re.compile(
    r"(?<![-~0-9一二三四五六七八九十前元])(?=[0-9一二三四五六七八九十前]|[西公]元|中華|民國)|(?<=[ 元])"
)
_COARSE = re.compile("世紀|年代|CENTURY", re.I)
_DAI = re.compile(
    r"傣曆([0-9]{1,4}|[〇○零一二三四五六七八九十百千]+)(?:年(?:[0-9一二三四五六七八九十正閏初廿月日]*[月日])?)?"
)
_DAI_EPOCH = 638


@lru_cache(maxsize=4096)
def phrase_dating(written: str, form: str) -> Dating | None:
    """Dates any wording in traditional characters, or gives None if it cannot be parsed.

    至 is "to" in 宋至元 and part of an era in 元至正, so the first way to parse it that raises no warning is taken.
    """
    if dating := western_dating(written, form):
        return dating
    if written.isascii() and not re.search("[~(]", written):
        return None
    return _best(_datings(written, form)) if len(_MARK.findall(written)) <= _MOST_MARKS else None


def _best(datings: Iterable[Dating | None]) -> Dating | None:
    with_warning = None
    for dating in datings:
        if dating and not dating.warning:
            return dating
        with_warning = with_warning or dating
    return with_warning


def _datings(written: str, form: str) -> Iterator[Dating | None]:
    unspaced = written.replace(" ", "")
    yield dynasty_dating(unspaced)
    yield reign_dating(unspaced)
    yield _dai_year(unspaced)
    if found := _UNDATED.fullmatch(written):
        yield phrase_dating(found[1], form)
    if found := _NO_DYNASTY.fullmatch(unspaced):
        yield reign_dating(found[1])
    if (found := _BRACKETED.fullmatch(written)) and (western := _western(found[2], form)):
        chinese = _chinese(found[1].strip(), form)
        # The bracket of 1965(2) is the number of a journal.
        if not chinese or chinese.stems or western.warning != SHORT_YEAR:
            yield _explained(chinese, western, found[2])
    if (found := _OPEN.fullmatch(written)) and (dating := phrase_dating(found[1], form)):
        yield _open_ended(dating, at_start=bool(found[2] or found[3]))
    yield from _unbracketed(written, form)
    yield from _ranges(written, form)


def _dai_year(written: str) -> Dating | None:
    """Dates a year of the Dai calendar. It begins in April, so it has a part in two Western years."""
    found = _DAI.fullmatch(written)
    year = found and (int(found[1]) if found[1].isascii() else parse_han_number(found[1]))
    if not year or year > 1500:
        return None
    return whole_years(Years(year + _DAI_EPOCH, year + _DAI_EPOCH + 1))._replace(stems=("傣曆",))


def _western(written: str, form: str) -> Dating | None:
    """Dates a wording that names no dynasty or reign, such as 六世紀初至七世紀 or ~1908."""
    dating = phrase_dating(written, form)
    return dating if dating and not dating.stems and (dating.first or dating.last) else None


def _chinese(written: str, form: str) -> Dating | None:
    try:
        return phrase_dating(written, form)
    except UnreadableValue:
        if written.isascii():
            raise
        return None


def _open_ended(dating: Dating, at_start: bool) -> Dating:
    return dating._replace(candidates=(), **{"first" if at_start else "last": None})


def _unbracketed(written: str, form: str) -> Iterator[Dating | None]:
    """Dates a period and a Western date with no bracket between them: 江戶時代 十七世紀, 清1875~1908."""
    if "(" in written:
        return
    for found in _WESTERN_START.finditer(written, 1):
        name, date = written[: found.start()].strip(), written[found.start() :]
        period = dynasty_dating(name.replace(" ", ""))
        is_century = written[found.start() - 1] == " " and "世紀" in date and not re.search("[0-9年紀~至到]$", name)
        western = _western(date, form) if period or is_century else None
        if "民國" in name and date.startswith("前"):
            # This 前 counts back from the Republic, not from the common era.
            continue
        if western and period:
            dating = _explained(period, western, date)
            # 漢5年 is not the year 5, and 民國 is counted past the years of the period.
            if western.warning != SHORT_YEAR:
                yield western if "民國" in name else dating
        elif western:
            yield western._replace(
                warning=Message("is dated by its century alone: 「{name}」 is not a known period.", name=name)
            )


def _explained(chinese: Dating | None, western: Dating, wording: str) -> Dating:
    """Combines a Chinese date with the Western one that explains it.

    The Western date is the cataloguer's own, so it stands, with a warning if the other says otherwise.
    """
    if not chinese:
        return western
    # Beside a dynasty or a reign, (90) is plainly the year 90.
    warning = chinese.warning or ("" if western.warning == SHORT_YEAR else western.warning)
    is_coarse = bool(_COARSE.search(wording))
    is_exact = chinese.is_reign and not is_coarse
    if chinese.candidates:
        if any(_agree(whole_years(years), western, is_exact) for years in chinese.candidates):
            warning = ""
        else:
            choices = warning.arguments.get("choices") if isinstance(warning, Message) else None
            warning = Message(
                "has a Western date that fits none of its meanings: it may be {choices}.",
                choices=choices or list_choices(chinese.candidates),
            )
    elif not _agree(chinese, western, is_exact):
        warning = warning or Message(
            "has a Western date that does not agree with the rest, which is {years}.", years=_format_years(chinese)
        )
    elif is_coarse and chinese.is_reign and chinese.first and chinese.last:
        return chinese
    return western._replace(warning=warning, stems=chinese.stems, is_reign=chinese.is_reign)


def _agree(chinese: Dating, western: Dating, is_exact: bool) -> bool:
    """Whether two datings overlap. A reign must also hold the Western years, but for one at either end."""
    first, last, start, end = (day and day[0] for day in (*chinese[:2], *western[:2]))
    if _later(first, end) or _later(start, last):
        return False
    return not (is_exact and (_later(first, start, by=1) or _later(end, last, by=1)))


def _later(year: int | None, other: int | None, by: int = 0) -> bool:
    return year is not None and other is not None and year > other + by


def _format_years(dating: Dating) -> str:
    years = [day[0] for day in (dating.first, dating.last) if day]
    span = Years(years[0], years[-1])
    if len(years) == 2:
        return str(span)
    return Message("{year} or later" if dating.first else "{year} or earlier", year=span)


def _ranges(written: str, form: str) -> Iterator[Dating | None]:
    for found in _MARK.finditer(written):
        left, mark, right = written[: found.start()], found[0].strip(), written[found.end() :]
        if left.count("(") != left.count(")"):
            continue
        if mark not in "~〜至到迄;" and left[-1:].isdigit() and right[:1].isdigit() and "殷墟" not in left:
            # This hyphen or slash is inside a date.
            continue
        if left in ("", "?") or right in ("", "?"):
            is_open = mark in "~〜" or "?" in (left, right) or (bool(left) and mark not in _ALTERNATIVES)
            at_start = left in ("", "?")
            if is_open and (dating := phrase_dating(right if at_start else left, form)):
                yield _open_ended(dating, at_start)
            continue
        # The 初 of 初至盛唐 takes its dynasty from the end.
        start = phrase_dating(left + right[1:] if left in ("初", "早", "盛", "中") else left, form)
        if not start:
            continue
        for end in _ends(right, start.stems, form):
            yield _between(start, end, is_choice=mark in _ALTERNATIVES)


def _ends(written: str, stems: tuple[str, ...], form: str) -> list[Dating]:
    datings = (phrase_dating(stem + written, form) for stem in ("", *stems))
    # The 5年 of 永元2年至5年 is not 5 CE.
    ends = [end for end in datings if end and end.warning != SHORT_YEAR]
    # A bracket can be read whatever stands before it, which would hide a contradiction.
    with_stems = [end for end in ends if end.stems] if "(" in written else []
    return with_stems or ends


def _between(start: Dating, end: Dating, is_choice: bool) -> Dating | None:
    warning = start.warning or end.warning
    both = Dating(start.first, end.last, warning, end.stems or start.stems, start.is_reign and end.is_reign)
    if not (start.first or start.last) or not (end.first or end.last):
        meanings = [dating.candidates or _as_candidate(dating) for dating in (start, end)]
        spans = tuple(Years(a.first, b.last) for a in meanings[0] for b in meanings[1] if a.first <= b.last)
        return both._replace(first=None, last=None, candidates=spans) if warning else None
    if is_choice:
        first = start.first and end.first and min(start.first, end.first)
        return both._replace(first=first, last=start.last and end.last and max(start.last, end.last))
    if _is_reversed(start, end):
        return Dating(warning=Message("ends before it begins."), stems=both.stems)
    return both


def _is_reversed(start: Dating, end: Dating) -> bool:
    """Whether a range ends before it begins. 清至明 does, though the two share the year 1644."""
    if start.first and start.last and end.first and end.last:
        return end.first < start.first and end.last < start.last
    return bool(start.first and end.last and start.first > end.last)


def _as_candidate(dating: Dating) -> tuple[Years, ...]:
    return (Years(dating.first[0], dating.last[0]),) if dating.first and dating.last else ()
