"""Dynasties and periods with their phases, alone or run together: 西周早期, 晚明, 明末清初, 南朝宋."""

import re
from functools import cache

from jinshi.mappings.readers.dates.chronology import Period, Years, alternation, periods, with_years
from jinshi.mappings.readers.dates.dating import PHASE, Dating, ambiguous_dating, phase_of, whole_years
from jinshi.ontology.messages import Message

PERIOD_WORD = "時代|時期|王朝|文化|年間|[代朝期]"

_STAGE = re.compile(r"(?:殷墟)?(?:文化)?第?([1-4一二三四])期?")
_STAGE_NUMBERS = str.maketrans("1234", "一二三四")
_AFTER_ZHOU = -205


def dynasty_dating(written: str) -> Dating | None:
    """Dates a wording that is made of the names of periods, or gives None.

    It takes traditional characters without spaces.
    """
    named = _split_periods(written)
    if not named:
        return None
    start: int | None = None
    period: Period | None = None
    years: Years | None = None
    for name, phase in named:
        meanings = _meanings(name, period)
        if len(meanings) > 1:
            spans = {with_years(m.name, m.years): phase_of(m.years, phase) for m in meanings if m.years}
            return ambiguous_dating(spans, Message("Write the dynasty's full name.")) if len(named) == 1 else None
        earlier, earlier_years, period = period, years, meanings[0]
        years = phase_of(period.years, phase, period.phases) if period.years else None
        if earlier and earlier is not period and not earlier.names & period.within:
            if not years or not earlier_years or not _follows(years, earlier_years):
                return None
            start = earlier_years.first if start is None else start
    assert period
    stems = (period.name, *sorted(period.within, key=lambda name: (-len(name), name)))
    if not years:
        return Dating(stems=stems)
    return whole_years(years if start is None else Years(start, years.last))._replace(stems=stems)


def _split_periods(written: str) -> list[tuple[str, str]]:
    """Each period's name with its phase."""
    if "殷墟" in written:
        written = _STAGE.sub(lambda found: f"殷墟{found[1].translate(_STAGE_NUMBERS)}期", written)
    named, position = [], 0
    while position < len(written):
        found = _period_pattern().match(written, position)
        if not found or (found["before"] and found["phase"]):
            return []
        named.append((found["name"], found["before"] or found["phase"] or ""))
        position = found.end()
    return named


@cache
def _period_pattern() -> re.Pattern[str]:
    # The lookahead leaves 晚 to the second name in 唐晚唐, and 中 in 清中華民國.
    return re.compile(
        f"(?:[大皇]|(?P<before>早中|中晚|[早中晚]))??(?P<name>{alternation(periods())})(?:{PERIOD_WORD})?"
        f"(?:(?P<phase>{PHASE})段?(?!(?<=[初早中晚])(?:(?P=name)|華))|\\(?[不未]分期\\)?)?"
    )


def _meanings(name: str, earlier: Period | None) -> list[Period]:
    meanings = periods()[name]
    # The record's dynasty may come twice.
    inside = [m for m in meanings if earlier and (m is earlier or earlier.names & m.within)]
    usual = [m for m in inside or meanings if name in m.names]
    return usual or inside or meanings


def _follows(years: Years, earlier: Years) -> bool:
    """Whether one period can come after the other.

    The 晉 of 春秋晉 is a state of that time, not the dynasty of seven centuries later.
    """
    if earlier.last < _AFTER_ZHOU and years.first - earlier.last > 50:
        return False
    return years.first >= earlier.first and years.last >= earlier.last
