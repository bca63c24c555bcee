"""Scores candidates. docs/scholar/reconciliation.md gives the scale."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.text_templates import first_match
from jinshi.mappings.readers.text.reader import UnreadableValue
from jinshi.ontology.namespaces import Ref
from jinshi.ontology.text import fold
from jinshi.ontology.variants import VariantIndex
from jinshi.store.indexing.pinyin import split_syllables
from jinshi.store.indexing.words import join_words, words_of
from jinshi.web.reconciliation.entities import Entities, Entity
from jinshi.web.reconciliation.queries import LONGEST_TEXT, Constraint, ConstraintValue, ReconciliationQuery
from jinshi.web.reconciliation.retrieval import MOST_NAMESAKES, EntityFinder
from jinshi.web.reconciliation.schema import YEAR, properties_of

_SAME, _ALIAS, _VARIANT, _ALIKE, _PINYIN, _PARTIAL = 100, 95, 90, 70, 60, 50
_CONTRADICTED, _UNCONFIRMED = 0.5, 0.1


class Candidate(NamedTuple):
    """An entity that a query may mean, with what its score is made from."""

    entity: Entity
    name_score: float
    verdicts: Sequence[bool | None]
    """Whether each constraint is met. None where the entity has no such value."""
    match: bool = False

    @property
    def score(self) -> float:
        lost = _CONTRADICTED * self.verdicts.count(False) + _UNCONFIRMED * self.verdicts.count(None)
        return round(self.name_score * (1 - lost / max(1, len(self.verdicts))), 1)

    @property
    def is_exact(self) -> bool:
        return self.name_score >= _VARIANT and False not in self.verdicts


def candidates_for(entities: Entities, query: ReconciliationQuery) -> list[Candidate]:
    """The candidates for a query, the best first."""
    # One overlong cell must not fail the batch that it came in, and no name is so long.
    if len(query.text) > LONGEST_TEXT:
        return []
    finder = EntityFinder(entities.view, query.types)
    found = list(_by_name(entities, finder, query) if query.text else _by_properties(entities, finder, query))
    best: dict[Ref, Candidate] = {}
    for candidate in sorted(found, key=lambda one: -one.score):
        best.setdefault(candidate.entity.ref, candidate)
    exact = [one for one in best.values() if one.is_exact]
    # Beyond the namesakes that were looked at, there may be another that fits.
    if len(exact) == 1 and len(best) < MOST_NAMESAKES:
        best[exact[0].entity.ref] = exact[0]._replace(match=True)
    # OpenRefine looks for a match only in the first place.
    return sorted(best.values(), key=lambda one: not one.match)[: query.limit]


def _by_name(entities: Entities, finder: EntityFinder, query: ReconciliationQuery) -> Iterator[Candidate]:
    def judged(entity: Entity, score: float, implied: Sequence[Constraint] = ()) -> Candidate:
        return Candidate(entity, score, [_verdict(entities, entity, one) for one in (*query.constraints, *implied)])

    if (entity := entities.identified(query.text)) and finder.holds(entity.ref):
        yield judged(entity, _SAME)
    for text, within, implied in [(query.text, finder, []), *_citations(entities, finder, query.text)]:
        for ref in within.keyed(text):
            if entity := entities.get(ref):
                yield judged(entity, _SAME if entity.ref == ref else _ALIAS, implied)
        for entity in filter(None, map(entities.get, within.named(text))):
            yield judged(entity, _likeness(text, entity) or (_PINYIN if split_syllables(text) else _ALIKE), implied)
    for entity in filter(None, map(entities.get, finder.resembling(query.text))):
        yield judged(entity, _PARTIAL * _overlap(query.text, entity))


def _citations(
    entities: Entities, finder: EntityFinder, text: str
) -> Iterator[tuple[str, EntityFinder, list[Constraint]]]:
    """The names in a text that cites a record as a cell does, each with where to look and what else must hold.

    （清）瞿中溶 is 瞿中溶, provided that he is of 清.
    """
    properties = properties_of(entities.model)
    for kind in finder.kinds:
        pieces = first_match(kind.cited, text) or {}
        naming = {one.slots[0] for one in (*kind.labels, *kind.aliases) if len(one.slots) == 1}
        implied = [
            Constraint(properties[id_], [ConstraintValue(piece)])
            for key, piece in pieces.items()
            if key not in naming and (id_ := f"{kind.name}:{key}") in properties
        ]
        for piece in (piece for key, piece in pieces.items() if key in naming and piece != text):
            yield piece, EntityFinder(entities.view, [kind.name]), implied


def _by_properties(entities: Entities, finder: EntityFinder, query: ReconciliationQuery) -> Iterator[Candidate]:
    # All must be met, so the records that mention the values of any one field are enough to look at.
    values = next((one.values for one in query.constraints if one.values and one.property.kind), [])
    refs: dict[Ref, None] = {}
    for wanted in values:
        if len(refs) < MOST_NAMESAKES:
            target = entities.identified(wanted.id)
            refs |= dict.fromkeys(finder.mentioning(wanted.text[:LONGEST_TEXT], target and target.ref))
    for entity in filter(None, map(entities.get, refs)):
        if all(verdicts := [_verdict(entities, entity, one) for one in query.constraints]):
            yield Candidate(entity, _PARTIAL, verdicts)


def _likeness(text: str, entity: Entity) -> int:
    text, names = fold(text), [fold(name) for name in entity.names]
    if text in names:
        return _SAME if text == fold(entity.label) else _ALIAS
    return _VARIANT if VariantIndex(names).find(text) else 0


def _overlap(text: str, entity: Entity) -> float:
    """The share of the longer that the shorter covers. A lesser name, such as a 字, counts for a fifth."""
    wanted = join_words(words_of(text))
    pairs = (sorted((wanted, join_words(words_of(name))), key=len) for name in entity.names)
    return max((len(shorter) / len(longer) for shorter, longer in pairs if shorter and shorter in longer), default=0.2)


def _verdict(entities: Entities, entity: Entity, constraint: Constraint) -> bool | None:
    cells = constraint.property.cells(entity)
    values = [one for one in constraint.values if one.id or one.text.strip()]
    if not cells or not values:
        return None
    years = [int(one.text) for one in values if re.fullmatch(r"-?[0-9]{1,6}", one.text.strip())]
    if constraint.property.id == YEAR:
        return any(entity.years[0] <= year <= entity.years[1] for year in years) if years else None
    spans = [(first, last) for first, last in (cell.years for cell in cells) if first is not None and last is not None]
    if any(first <= year <= last for first, last in spans for year in years):
        return True
    # What is of 西周晚期 is of 西周, and what was found in 岐山 was found in 陝西.
    linked = entities.with_broader(cell.link for cell in cells if cell.link)
    data = {cell.data or cell.text for cell in cells if not cell.link}
    texts = [*(cell.text for cell in cells), *(name for one in linked for name in one.names)]
    # The code for all of 西周 is labelled 西周(不分期).
    texts += [fold(one.label).partition("(")[0] for one in linked if one.term]
    names = VariantIndex(map(fold, texts))
    for wanted in values:
        if linked and (other := entities.identified(wanted.id)):
            if other.ref in [one.ref for one in linked]:
                return True
        elif len(wanted.text) <= LONGEST_TEXT and (
            names.find(fold(wanted.text)) or (data and _as_parsed(constraint.property.field, wanted.text) in data)
        ):
            return True
    return False


def _as_parsed(field: Field | None, text: str) -> str:
    """The text as a load would parse it: a spreadsheet's 133 is the 《集成》 number 00133."""
    with suppress(UnreadableValue):
        if field and (text := text.strip()):
            parsed = field.parsing.reader.read(text, field.reader_options)
            return parsed.data or parsed.text
    return ""
