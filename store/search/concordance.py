"""Every occurrence of a phrase in the inscriptions, with the words on either side."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from jinshi.ontology.namespaces import Ref
from jinshi.store.indexing.search_document import SLOTS, field_slots
from jinshi.store.indexing.words import CharRange, character_boundary, find_phrases, join_words, phrases_of, words_of
from jinshi.store.public.view import PublicView
from jinshi.store.search.criteria import match_expression

ORDERS = ("period", "before", "after")
_CONTEXT = 16


class Passage(NamedTuple):
    """One reading of an inscription, with the number of times that the phrase occurs in it."""

    ref: str
    label: str
    period: str
    field: str
    text: str
    occurrences: int


class ConcordanceLine(NamedTuple):
    """One occurrence of the phrase, with the text on either side."""

    passage: Passage
    before: str
    match: str
    after: str

    @property
    def ref(self) -> Ref:
        return Ref.parse(self.passage.ref)


class PeriodCount(NamedTuple):
    period: str
    occurrences: int
    records: int


class Concordance:
    """The occurrences of one phrase. Each reading counts for itself, so `records` is the number to compare."""

    def __init__(self, view: PublicView, phrase: str, period: str | None = None) -> None:
        self._phrases = phrases_of(phrase)
        self._everywhere = [passage for passage in self._passages(view) if passage.occurrences]
        self._chosen = [passage for passage in self._everywhere if period in (None, passage.period)]
        self.total = sum(passage.occurrences for passage in self._chosen)
        self.records = len({passage.ref for passage in self._chosen})

    def by_period(self) -> list[PeriodCount]:
        """The counts of each period from the earliest on. The undated have an empty name."""
        occurrences: Counter[str] = Counter()
        for passage in self._everywhere:
            occurrences[passage.period] += passage.occurrences
        records = Counter(period for _, period in {(passage.ref, passage.period) for passage in self._everywhere})
        return [PeriodCount(period, count, records[period]) for period, count in occurrences.items()]

    def lines(self, order: str, offset: int, limit: int) -> list[ConcordanceLine]:
        if order != "period":
            lines = [line for passage in self._chosen for line in self._lines(passage)]
            lines.sort(key=lambda line: words_of(line.after) if order == "after" else words_of(line.before)[::-1])
            return lines[offset : offset + limit]
        lines = []
        for passage in self._chosen:
            if len(lines) < limit and offset < passage.occurrences:
                lines += self._lines(passage)[max(0, offset) :]
            offset -= passage.occurrences
        return lines[:limit]

    def _passages(self, view: PublicView) -> Iterator[Passage]:
        if not self._phrases:
            return
        inscribed = ", ".join(
            str(slot) for field, slot in field_slots(view.model).items() if "concordance" in field.search.flags
        )
        found = view.db.execute(
            "SELECT ref, label, coalesce(period, ''), field, text, folded FROM entries JOIN passages ON entry = id"
            f" WHERE id IN (SELECT rowid / {SLOTS} FROM words WHERE words MATCH ? AND rowid % {SLOTS} IN ({inscribed}))"
            " ORDER BY period IS NULL, earliest NULLS LAST, latest, period, shelf, sort, passages.rowid",
            (match_expression(self._phrases),),
        )
        first, *others = map(join_words, self._phrases)
        for ref, label, period, field, text, folded in found:
            count = len(find_phrases(self._phrases, text)) if folded is None or others else folded.count(first)
            yield Passage(ref, label, period, field, text, count)

    def _lines(self, passage: Passage) -> list[ConcordanceLine]:
        return [_in_context(passage, span) for span in find_phrases(self._phrases, passage.text)]


def _in_context(passage: Passage, span: CharRange) -> ConcordanceLine:
    text = passage.text
    start, end = character_boundary(text, max(0, span.start - _CONTEXT)), character_boundary(text, span.end + _CONTEXT)
    sides = (text[start : span.start], text[span.start : span.end], text[span.end : end])
    return ConcordanceLine(passage, *(side.replace("\n", "／") for side in sides))
