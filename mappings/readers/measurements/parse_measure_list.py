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


def read_measurements(text: str, options: ReaderOptions) -> ParsedText:
    entered = clean_text(text)
    written = normalize_measure(entered)
    segments = list(_segments(written, options))
    if options.measures:
        _supply_kind(segments, options.measures)
    _carry_parts_forward(segments, written)
    _carry_units_back(segments, options)

    measures: list[str] = []
    unread: list[tuple[int, int]] = []
    adjoins = False
    for segment in segments:
        wording = _wording(segment, entered, options)
        if wording:
            measures.append(wording)
        else:
            unread.append((unread.pop()[0] if adjoins else segment.start, segment.end))
        adjoins = not wording
    pieces: dict[str, str | tuple[str, ...]] = {"measures": tuple(measures)} if measures else {}
    if unread or not measures:
        pieces[UNREAD] = "，".join(entered[start:end] for start, end in unread) if measures else text
    return ParsedText(text, pieces=pieces)


def _segments(written: str, options: ReaderOptions) -> Iterator[_Segment]:
    end = 0
    while (gap := _GAP.match(written, end)) and (word_start := gap.end()) < len(written):
        measure = measure_at(written, word_start, options)
        if measure and _ends_cleanly(measure, written, options):
            end = measure.end
        else:
            end = measure.end if measure else word_start
            word = _WORD.match(written, end)
            end, measure = word.end() if word else end, None
        yield _Segment(word_start, end, measure, gap[0])


def _ends_cleanly(measure: Measure, written: str, options: ReaderOptions) -> bool:
    """Whether nothing more belongs to the measure. Not so the 口徑12 of 口徑12x13公分, nor the 3斤 of 3斤半."""
    if _GOES_ON.match(written, measure.end):
        return False
    if written[measure.end : measure.end + 1] in " ,、;。.(":
        return True
    following = measure_at(written, measure.end, options)
    if not following or not following.kind:
        return False
    term = find_term(following.kind, "kind", options)
    return bool(term or (measure.amounts[0].unit and quantity_of(following.kind, None)))


def _supply_kind(segments: list[_Segment], kind: str) -> None:
    """Gives the field's kind to measures that have none.

    Numbers with only a space between them may be one amount: 1 500 g, 3 kg 200 g.
    """
    for previous, segment in zip([None, *segments], segments, strict=False):
        if not segment.measure or segment.measure.kind:
            continue
        if previous and not segment.gap.strip():
            previous.measure = segment.measure = None
        else:
            segment.added_kind, segment.measure = f"{kind} ", segment.measure._replace(kind=kind)


def _carry_parts_forward(segments: list[_Segment], written: str) -> None:
    scope = MeasuredPart()
    for segment in segments:
        if ";" in segment.gap or "。" in segment.gap:
            scope.close()
        measure = segment.measure
        if not measure:
            scope.pass_over(written[segment.start : segment.end])
        elif (part := scope.part_for("" if segment.added_kind else measure.kind)) is None:
            segment.measure = None
        elif part:
            segment.added_kind, segment.measure = part, measure._replace(kind=part + measure.kind)


def _carry_units_back(segments: list[_Segment], options: ReaderOptions) -> None:
    """Gives a measure with no unit that of a later one: 長9 寬9 厚9公分."""
    last = None
    for segment in reversed(segments):
        measure = segment.measure
        if not measure or not measure.kind or measure.amounts[1:]:
            last = None
        elif measure.amounts[0].unit:
            last = measure.amounts[0]
        elif last and measure.kind != options.measures:
            completed = measure._replace(amounts=(last._replace(number=measure.amounts[0].number),))
            if pieces_of(completed, options):
                segment.measure, segment.added_unit = completed, last.unit


def _wording(segment: _Segment, entered: str, options: ReaderOptions) -> str:
    """A measure as it was entered, with what it took from its neighbours. Empty if it is not a measure."""
    measure = segment.measure
    if not measure or not pieces_of(measure, options):
        return ""
    before, amount = entered[segment.start : measure.kind_at], entered[measure.kind_at : measure.unit_at]
    return before + segment.added_kind + amount + segment.added_unit + entered[measure.unit_at : measure.end]
