"""A list of measures, in which one may lean on its neighbours for its unit or for the part that it measures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from jinshi.mappings.readers.measurements.measured_part import MeasuredPart
from jinshi.mappings.readers.measurements.parse_measure import (
    Measure,
    find_term,
    measure_at,
    normalize_measure,
    pieces_of,
)
from jinshi.mappings.readers.measurements.units import quantity_of
from jinshi.mappings.readers.text.normalize import DASHES, clean_text
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions

_GAP = re.compile(r"(?:[ ,、;。]|\.(?![0-9]))*")
_WORD = re.compile(r"(?:\([^()]*+\)| ?[x×X*/±] ?|(?<=[0-9]),(?=[0-9])|[^ ,、;。])+")
_GOES_ON = re.compile(f" ?[-x×X*/±~〜至+{DASHES}]")


@dataclass
class _Segment:
    """A measure, or else words that are not one."""

    start: int
    end: int
    measure: Measure | None
    gap: str
    """The spaces and punctuation before it."""
    added_kind: str = ""
    added_unit: str = ""


def read_measurements(text: str, rules: ReaderOptions) -> ParsedText:
    entered = clean_text(text)
    written = normalize_measure(entered)
    stretches = list(_stretches(written, rules))
    if rules.measures:
        _supply_kind(stretches, rules.measures)
    _carry_parts_forward(stretches, written)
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
    return ParsedText(text, pieces=pieces)


def _stretches(written: str, rules: ReaderOptions) -> Iterator[_Segment]:
    end = 0
    while (gap := _GAP.match(written, end)) and (word_start := gap.end()) < len(written):
        measure = measure_at(written, word_start, rules)
        if measure and _ends_cleanly(measure, written, rules):
            end = measure.end
        else:
            end = measure.end if measure else word_start
            word = _WORD.match(written, end)
            end, measure = word.end() if word else end, None
        yield _Segment(word_start, end, measure, gap[0])


def _ends_cleanly(measure: Measure, written: str, rules: ReaderOptions) -> bool:
    """Not so the 口徑12 of 口徑12x13公分, nor the 3斤 of 3斤半."""
    if _GOES_ON.match(written, measure.end):
        return False
    if written[measure.end : measure.end + 1] in " ,、;。.(":
        return True
    following = measure_at(written, measure.end, rules)
    if not following or not following.kind:
        return False
    term = find_term(following.kind, "kind", rules)
    return bool(term or (measure.amounts[0].unit and quantity_of(following.kind, None)))


def _supply_kind(stretches: list[_Segment], kind: str) -> None:
    """Numbers with only a space between them may be one amount: 1 500 g, 3 kg 200 g."""
    for previous, stretch in zip([None, *stretches], stretches, strict=False):
        if not stretch.measure or stretch.measure.kind:
            continue
        if previous and not stretch.gap.strip():
            previous.measure = stretch.measure = None
        else:
            stretch.added_kind, stretch.measure = f"{kind} ", stretch.measure._replace(kind=kind)


def _carry_parts_forward(stretches: list[_Segment], written: str) -> None:
    scope = MeasuredPart()
    for stretch in stretches:
        if ";" in stretch.gap or "。" in stretch.gap:
            scope.close()
        measure = stretch.measure
        if not measure:
            scope.pass_over(written[stretch.start : stretch.end])
        elif (part := scope.part_for("" if stretch.added_kind else measure.kind)) is None:
            stretch.measure = None
        elif part:
            stretch.added_kind, stretch.measure = part, measure._replace(kind=part + measure.kind)


def _carry_units_back(stretches: list[_Segment], rules: ReaderOptions) -> None:
    """長9 寬9 厚9公分."""
    last = None
    for stretch in reversed(stretches):
        measure = stretch.measure
        if not measure or not measure.kind or measure.amounts[1:]:
            last = None
        elif measure.amounts[0].unit:
            last = measure.amounts[0]
        elif last and measure.kind != rules.measures:
            completed = measure._replace(amounts=(last._replace(number=measure.amounts[0].number),))
            if pieces_of(completed, rules):
                stretch.measure, stretch.added_unit = completed, last.unit


def _wording(stretch: _Segment, entered: str, rules: ReaderOptions) -> str:
    """What was entered, with what it took from its neighbours."""
    measure = stretch.measure
    if not measure or not pieces_of(measure, rules):
        return ""
    before, amount = entered[stretch.start : measure.kind_at], entered[measure.kind_at : measure.unit_at]
    return before + stretch.added_kind + amount + stretch.added_unit + entered[measure.unit_at : measure.end]
