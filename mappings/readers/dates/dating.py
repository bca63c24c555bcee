"""What a wording says of time, and the phases into which a span of years is divided."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from jinshi.mappings.readers.dates.calendar import Day
from jinshi.mappings.readers.dates.chronology import Years
from jinshi.ontology.messages import Message, comma_list, or_list

PHASE = "[早初][中晚]?(?:期|葉|年)?|中[晚後]?(?:期|葉)?|[晚末](?:期|葉|年)?|前中期|[前後](?:期|半葉?)|[上下]半葉?"

# Each phase as a share of the whole: from, to, out of.
_SHARES = {
    "初": (0, 1, 5),
    "早": (0, 1, 3),
    "前": (0, 1, 2),
    "上": (0, 1, 2),
    "中": (1, 2, 3),
    "下": (1, 2, 2),
    "後": (1, 2, 2),
    "晚": (2, 3, 3),
    "末": (4, 5, 5),
}
_NEAREST = {"初": "早", "前": "早", "後": "晚", "末": "晚"}


class Dating(NamedTuple):
    """The bounds that a wording gives.

    A bound that is None is open. With neither, the wording was parsed but gives no years.
    """

    first: Day | None = None
    last: Day | None = None
    warning: str = ""
    stems: tuple[str, ...] = ()
    """What the end of a range may leave unsaid, longest first: 東漢永元 for the 五年 of 東漢永元二年至五年."""
    is_reign: bool = False
    """Whether it is a reign date, whose years are a matter of record. Those of a period are a convention."""
    candidates: tuple[Years, ...] = ()
    """The spans that an ambiguous wording may mean."""


def whole_years(years: Years) -> Dating:
    return Dating((years.first, 1, 1), (years.last, 12, 31))


def ambiguous_dating(candidates: Mapping[str, Years], advice: str) -> Dating:
    return Dating(
        warning=Message("may be {choices}. {advice}", choices=list_choices(candidates), advice=advice),
        candidates=tuple(candidates.values()),
    )


def list_choices(names: Iterable[object]) -> str:
    *others, last = map(str, names)
    return or_list([comma_list(others), last]) if others else last


def phase_of(years: Years, phase: str, conventional: Mapping[str, Years] | None = None) -> Years:
    """The years of one phase of a span.

    `phase` matches PHASE, or is empty for the whole. 中晚期 runs from the start of 中 to the end of 晚.
    """
    parts = [_part(years, sign, conventional or {}) for sign in phase if sign in _SHARES] or [years]
    return Years(parts[0].first, parts[-1].last)


def _part(years: Years, sign: str, conventional: Mapping[str, Years]) -> Years:
    if fixed := conventional.get(sign) or conventional.get(_NEAREST.get(sign, "")):
        return fixed
    start, end, shares = _SHARES[sign]
    length = years.last - years.first + 1
    first = years.first + length * start // shares
    return Years(first, max(first, years.first + length * end // shares - 1))
