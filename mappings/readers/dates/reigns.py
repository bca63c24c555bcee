"""Reign dates: 東漢永元二年, 宋徽宗, 清光緒年間, 乾隆丙午. Lunar months and days are accepted but not converted."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from jinshi.mappings.readers.dates.chronology import (
    Era,
    Years,
    alternation,
    eras,
    periods,
    rulers,
    to_traditional,
    with_years,
)
from jinshi.mappings.readers.dates.dating import PHASE, Dating, ambiguous_dating, list_choices, phase_of, whole_years
from jinshi.mappings.readers.text.numbers import parse_han_number
from jinshi.ontology.messages import Message

_STEMS, _BRANCHES = "甲乙丙丁戊己庚辛壬癸", "子丑寅卯辰巳午未申酉戌亥"
_TAIPING_BRANCHES = str.maketrans("好榮開", "丑卯亥")
_SIGN = f"[{_STEMS}][{_BRANCHES}好榮開]"
_NUMBER = "[0-9]{1,3}|[一二三四五六七八九十廿卅卌有又]{1,5}"
_YEAR_OF = "(?:太?歲[在次]?)?"
_WHOLE = re.compile(f"(?:皇?帝)?(?:年間|年[製造]|時期|時代|[朝間年時期]|(?P<phase>{PHASE}))?")
_DATE = re.compile(
    f"(?:年間)?(?:{_YEAR_OF}(?P<sign>{_SIGN})[年歲]?)?"
    f"(?:(?P<year>元|{_NUMBER})(?:[年載祀]|$)(?:{_YEAR_OF}(?P<later_sign>{_SIGN})(?![朔日])年?)?)?"
    f"(?P<rest>(?:[孟仲季暮初]?(?P<season>[春夏秋冬]))?"
    f"(?:[閏後]?(?P<month>[正元冬臘閏]|{_NUMBER})?月)?"
    f"(?:{_SIGN}|[朔晦望]日?|初?(?:{_NUMBER})[日號]|(?<=月)初?(?:{_NUMBER})|吉[日旦]|[上中下]旬|日){{0,4}})[製造]?"
)
_MONTHS = {"正": 1, "冬": 11, "臘": 12}
_TAICHU = -103
"""Until the reform of 104 BCE the year began with its tenth month."""
_REPUBLIC = 1912
_SETTLE = Message("Add the dynasty, the ruler or the Western year.")


class _EraPrefix(NamedTuple):
    """What stands in front of the era."""

    dynasties: tuple[str, ...] = ()
    rulers: tuple[str, ...] = ()


class _YearInEra(NamedTuple):
    """What follows the era."""

    year: int | None = None
    sign: str = ""
    month: int = 0
    phase: str = ""


def reign_dating(written: str) -> Dating | None:
    """Parses a reign date, or gives None for any other wording. It takes traditional characters without spaces."""
    datings = [dating for dating in _datings(written) if dating]
    return next((dating for dating in datings if not dating.warning), datings[0] if datings else None)


def _datings(written: str) -> Iterator[Dating | None]:
    """The dating by each way to part the wording, since names overlap: 元至元, 建武中元, 太平天國."""
    for start in range(len(written)):
        prefix = _era_prefix(written[:start])
        if prefix is None:
            continue
        for end in range(min(len(written), start + 8), start, -1):
            name = written[start:end]
            counts = eras().get(name) or rulers().get(name)
            if counts and (date := _date(written[end:])):
                dating = _dating(prefix, name, counts, date)
                year = written[: written.find("年", end) + 1]
                stems = tuple(filter(None, (year, written[:end], written[:start], "".join(prefix.dynasties))))
                yield dating and dating._replace(stems=stems, is_reign=True)


def _era_prefix(written: str) -> _EraPrefix | None:
    if not written:
        return _EraPrefix()
    dynasty, ruler = (pattern.match(written) for pattern in _prefix_patterns())
    if ruler and (rest := _era_prefix(written[ruler.end() :])):
        return rest._replace(rulers=(ruler[1], *rest.rulers))
    if dynasty and (rest := _era_prefix(written[dynasty.end() :])):
        return rest._replace(dynasties=(dynasty[1], *rest.dynasties))
    return None


@cache
def _prefix_patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    return (
        re.compile(f"[大皇]??({alternation(periods())})(?:時代|時期|朝|代(?!宗))?(?:[早中晚]期)?"),
        re.compile(f"({alternation(rulers())})(?:皇帝)?"),
    )


def _date(written: str) -> _YearInEra | None:
    if found := _WHOLE.fullmatch(written):
        return _YearInEra(phase=found["phase"] or "")
    found = _DATE.fullmatch(written)
    if not found:
        return None
    sign = (found["sign"] or found["later_sign"] or "").translate(_TAIPING_BRANCHES)
    year = _number(found["year"]) if found["year"] else None
    month = _number(found["month"]) if found["month"] else 12 if found["season"] == "冬" else 0
    if year == 0 or not (year or sign) or (found["month"] and not 1 <= month <= 12):
        return None
    return _YearInEra(year, sign, month)


def _number(written: str) -> int:
    """The number of a year or a month, or 0 if the text is not one."""
    if written.isascii():
        return int(written)
    plain = written.replace("元", "一").replace("卌", "四十").replace("有", "又")
    return _MONTHS.get(written) or parse_han_number(plain) or 0


def _dating(prefix: _EraPrefix, name: str, counts: list[Era], date: _YearInEra) -> Dating | None:
    if date.year and not (counts := [era for era in counts if era.is_counted]):
        return None
    fitting = [era for era in counts if all(map(era.dynasty.answers_to, prefix.dynasties))]
    if not fitting:
        dynasty = "".join(dict.fromkeys(prefix.dynasties))
        return Dating(
            warning=Message(
                "has {name}, which does not belong to {dynasty}. It is known as {choices}.",
                name=name,
                dynasty=dynasty,
                choices=list_choices(counts),
            )
        )
    if not counts[0].name and prefix.dynasties:
        # 魏文帝 is Cao Pi, though 西魏 had a 文帝 too.
        last = prefix.dynasties[-1]
        fitting = [e for e in fitting if last in e.dynasty.names or last in e.dynasty.within] or fitting
    warning = ""
    for ruler in prefix.rulers:
        if own := [era for era in fitting if _is_of(era, ruler)]:
            fitting = own
        else:
            warning = Message(
                "names {ruler}, but {name} is {choices}.", ruler=ruler, name=name, choices=list_choices(fitting)
            )
    if prefix.dynasties:
        fitting = [era for era in fitting if not _meanings(era, date)[0][1]] or fitting

    candidates: dict[Years, tuple[Era, str]] = {}
    for era in fitting:
        for years, mismatch in _meanings(era, date):
            # An era that went on under another house is still one era.
            if all(other.first != years.first for other in candidates):
                candidates[years] = era, mismatch
    if len(candidates) > 1:
        named = {with_years(era.title, y): y for y, (era, _) in candidates.items()}
        return ambiguous_dating(named, _SETTLE)
    ((years, (_, mismatch)),) = candidates.items()
    if mismatch and not date.year:
        return Dating(warning=mismatch)
    return whole_years(years)._replace(warning=mismatch or warning)


def _is_of(era: Era, ruler: str) -> bool:
    """Whether the ruler used the era. A new ruler finished the year, and sometimes more, in the era that he found."""
    return ruler in map(to_traditional, era.rulers) or any(
        reign.dynasty is era.dynasty and reign.is_counted and era.years.first <= reign.years.first <= era.years.last
        for reign in rulers()[ruler]
    )


def _meanings(era: Era, date: _YearInEra) -> list[tuple[Years, str]]:
    """The Western years, each with what is wrong with it. 康熙 lasted long enough to have 壬寅 twice."""
    first, last = era.years
    if date.year:
        year, mismatch = first + date.year - 1, ""
        if year > last and first != _REPUBLIC:
            mismatch = Message(
                "is past the end of {era}, whose last year was year {last}.", era=era, last=last - first + 1
            )
        elif date.sign and date.sign != _sign_of(year):
            mismatch = Message("has {sign}, but that year was {actual}.", sign=date.sign, actual=_sign_of(year))
        return [(_western(year, date.month), mismatch)]
    if date.sign:
        found = [(_western(year, date.month), "") for year in range(first, last + 1) if _sign_of(year) == date.sign]
        return found or [(era.years, Message("has {sign}, but no year of {era} did.", sign=date.sign, era=era))]
    return [(phase_of(era.years, date.phase), "")]


def _sign_of(year: int) -> str:
    """The year's sign in the cycle of sixty (干支). 4 CE was 甲子."""
    return _STEMS[(year - 4) % 10] + _BRANCHES[(year - 4) % 12]


def _western(year: int, month: int) -> Years:
    """The Western years in which a lunar month may fall.

    The eleventh month holds the winter solstice, so it and the twelfth can reach into January.
    """
    if year < _TAICHU:
        return Years(year - (month >= 10), year)
    return Years(year, year + (month >= 11 and year < _REPUBLIC))
