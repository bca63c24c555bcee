"""A list of measures, in which one may lean on its neighbours for its unit or for the part that it measures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from .characters import tidy
from .measure import Measure, listed, measure_at, pieces_of, searchable
from .parsed import UNREAD, Parsed, Rules
from .units import quantity_of

_GAP = re.compile(r"(?:[ ,、;。]|\.(?![0-9]))*")
_WORD = re.compile(r"(?:\([^()]*+\)| ?[x×X*/±] ?|(?<=[0-9]),(?=[0-9])|[^ ,、;。])++")
_GOES_ON = re.compile(r" ?[-x×X*/±~+]")
_HAS_NUMBER = re.compile(r"[0-9]")
_OF_PART = re.compile(r"(.+?)([長寬高徑])")
_OF_WHOLE = re.compile(r"(?:全器|器|全|總|殘|最大?|直|橫|縱)|.*[通連含帶].*")
_OUTLINE = ("面", "口", "底", "徑")
_SEPARATE = ("座", "墊", "盒", "托", "盤", "牌", "背光")
_BARE = frozenset("長寬高厚深徑") | {"直徑"}


@dataclass
class _Stretch:
    """A measure, or else words that are not one."""

    start: int
    end: int
    measure: Measure | None
    opens_clause: bool
    added_kind: str = ""
    added_unit: str = ""


def read_measurements(text: str, rules: Rules) -> Parsed:
    entered = tidy(text)
    written = searchable(entered)
    stretches = list(_stretches(written, rules))
    _carry_parts_forward(stretches, written, rules)
    _carry_units_back(stretches, rules)

    measures: list[str] = []
    unread: list[tuple[int, int]] = []
    adjoins = False
    for stretch in stretches:
        wording = _wording(stretch, entered, rules)
        if wording:
            measures.append(wording)
        else:
            unread.append((unread.pop()[0] if adjoins else stretch.start, stretch.end))
        adjoins = not wording
    pieces: dict[str, str | tuple[str, ...]] = {"measures": tuple(measures)} if measures else {}
    if unread or not measures:
        pieces[UNREAD] = "，".join(entered[start:end] for start, end in unread) if measures else text
    return Parsed(text, pieces=pieces)


def _stretches(written: str, rules: Rules) -> Iterator[_Stretch]:
    end = 0
    while (gap := _GAP.match(written, end)) and (word_start := gap.end()) < len(written):
        measure = measure_at(written, word_start, rules)
        if measure and _ends_cleanly(measure, written, rules):
            end = measure.end
        else:
            word = _WORD.match(written, measure.unit_at if measure else word_start)
            end, measure = word.end() if word else word_start + 1, None
        yield _Stretch(word_start, end, measure, ";" in gap[0] or "。" in gap[0])


def _ends_cleanly(measure: Measure, written: str, rules: Rules) -> bool:
    """Not so the 口徑12 of 口徑12x13公分, nor the 3斤 of 3斤半."""
    if _GOES_ON.match(written, measure.end):
        return False
    if written[measure.end : measure.end + 1] in " ,、;。.(":
        return True
    following = measure_at(written, measure.end, rules)
    if not following or not following.kind:
        return False
    term = listed(following.kind, "kind", rules)
    return bool(term or (measure.amounts[0].unit and quantity_of(following.kind, None)))


def _carry_parts_forward(stretches: list[_Stretch], written: str, rules: Rules) -> None:
    """The 寬 of 印面長1.83公分 寬1.76公分 is that of the face, and must not pass for the object's."""
    part, axis, under_heading = "", "", False
    for stretch in stretches:
        if stretch.opens_clause:
            part, under_heading = "", False
        measure = stretch.measure
        if not measure:
            # Words without a number may name a part, as in 木座 長9公分; which measures they cover is unknown.
            words = written[stretch.start : stretch.end]
            under_heading |= not _HAS_NUMBER.search(words) and not listed(words, "unit", rules)
            continue
        if not measure.kind:
            stretch.added_kind = f"{rules.measures} " if rules.measures else ""
            stretch.measure = None if under_heading else measure._replace(kind=rules.measures)
        elif measure.kind not in _BARE:
            found = _OF_PART.fullmatch(measure.kind)
            part, axis = found.groups() if found and not _OF_WHOLE.fullmatch(found[1]) else ("", "")
        elif under_heading:
            stretch.measure = None
        elif part and _belongs_to(part, axis, measure.kind):
            stretch.added_kind = part
            stretch.measure = measure._replace(kind=part + measure.kind)
        else:
            part = ""


def _belongs_to(part: str, axis: str, kind: str) -> bool:
    if kind == axis:
        return False
    if part.endswith(_SEPARATE):
        return True
    # A vessel's own height and the thickness of its wall are listed freely after 口徑, 足高 and the like.
    if kind in ("長", "寬"):
        return axis != "徑"
    return axis == "長" and not part.endswith(_OUTLINE)


def _carry_units_back(stretches: list[_Stretch], rules: Rules) -> None:
    """長9 寬9 厚9公分."""
    last = None
    for stretch in reversed(stretches):
        measure = stretch.measure
        if not measure or not measure.kind or len(measure.amounts) > 1:
            last = None
        elif measure.amounts[0].unit:
            last = measure.amounts[0]
        elif last and measure.kind != rules.measures:
            completed = measure._replace(amounts=(last._replace(number=measure.amounts[0].number),))
            if pieces_of(completed, rules):
                stretch.measure, stretch.added_unit = completed, last.unit


def _wording(stretch: _Stretch, entered: str, rules: Rules) -> str:
    """What was entered, with what it took from its neighbours."""
    measure = stretch.measure
    if not measure or not pieces_of(measure, rules):
        return ""
    before, amount = entered[stretch.start : measure.kind_at], entered[measure.kind_at : measure.unit_at]
    return before + stretch.added_kind + amount + stretch.added_unit + entered[measure.unit_at : measure.end]
