"""Answers a search from the index of public/."""

import json
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_entry import candidate_keys
from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import AMONG
from jinshi.store.indexing.pinyin import split_syllables
from jinshi.store.indexing.search_document import NAMES, OTHER, PINYIN, SLOTS, field_slots
from jinshi.store.indexing.words import join_words, phrases_of
from jinshi.store.public.view import PublicView, RecordSummary
from jinshi.store.search.criteria import (
    HAS_IMAGE,
    IMAGE,
    KIND,
    POINT,
    SORTS,
    Search,
    match_expression,
    split_search_text,
)

_EXACT, _IN_NAME, _IN_MARKED_FIELD, _ELSEWHERE, _IN_DESCRIBED = range(5)


class DatedRecord(NamedTuple):
    ref: Ref
    label: str
    earliest: int
    latest: int


class SearchResults:
    """The records that a search finds, in order."""

    def __init__(self, view: PublicView, search: Search) -> None:
        self.view, self.search, self._db = view, search, view.db
        ranks = _ranks(view, search)
        conditions, values = _conditions(view.model, search, ranks)
        query = f"SELECT id FROM entries WHERE {' AND '.join(conditions) or 1} ORDER BY {SORTS[search.sort]}"
        self.ids: list[int] = [id_ for (id_,) in self._db.execute(query, values)]
        """The id of each record in the search index."""
        if ranks and search.sort == "relevance":
            self.ids.sort(key=ranks.__getitem__)

    def summaries(self, offset: int, limit: int) -> list[RecordSummary]:
        return summaries_of(self.view, self.ids[offset : offset + limit])

    def dated_records(self) -> list[DatedRecord]:
        query = f"SELECT ref, label, earliest, latest FROM entries WHERE id {AMONG} AND earliest NOTNULL"
        return [DatedRecord(Ref.parse(ref), *rest) for ref, *rest in self._db.execute(query, (json.dumps(self.ids),))]


def summaries_of(view: PublicView, ids: Sequence[int]) -> list[RecordSummary]:
    query = "SELECT ref FROM json_each(?) JOIN entries ON entries.id = value ORDER BY key"
    return [found for (ref,) in view.db.execute(query, (json.dumps(ids),)) if (found := view.summary(Ref.parse(ref)))]


def _conditions(model: Model, search: Search, ranks: Mapping[int, int] | None) -> tuple[list[str], list[str | int]]:
    conditions: list[tuple[str, str | int | None]] = [
        (f"id {AMONG}", None if ranks is None else json.dumps(list(ranks))),
        ("latest >= ?", search.earliest),
        ("earliest <= ?", search.latest),
    ]
    for facet, value in search.facets:
        if facet == KIND:
            conditions.append(("kind = ?", value))
        elif facet == IMAGE:
            conditions.append((f"{HAS_IMAGE} = ?", value != "no"))
        elif facet == POINT:
            conditions.append(("id IN (SELECT entry FROM spots WHERE point = ?)", value))
            conditions.append((f"kind NOT {AMONG}", json.dumps(search.unmapped_kinds(model))))
        else:
            conditions.append(("id IN (SELECT entry FROM facets WHERE value = ?)", f"{facet} {value}"))
    used = [(condition, value) for condition, value in conditions if value is not None]
    return [condition for condition, _ in used], [value for _, value in used]


def _ranks(view: PublicView, search: Search) -> dict[int, int] | None:
    """The rank of each record that has the text, the lower the better. None if no text is asked for."""
    terms = [(None, term) for term in split_search_text(search.text)]
    terms += [(field, term) for field, text in search.fields for term in split_search_text(text)]
    ranks: dict[int, int] | None = None
    # Punctuation beside words is passed over. Alone, it finds nothing.
    for field, term in [(field, term) for field, term in terms if phrases_of(term)] or terms:
        hits = _hits(view, field, term)
        ranks = hits if ranks is None else {id_: rank + hits[id_] for id_, rank in ranks.items() if id_ in hits}
    if ranks is not None and search.text:
        exact = _exact_matches(view, search.text)
        ranks |= {id_: _EXACT for id_ in exact if id_ in ranks or not search.fields}
    return ranks


def _hits(view: PublicView, field: Field | None, term: str) -> dict[int, int]:
    """The rank of each record that has one word or phrase, or describes a record that has it."""
    numbered = field_slots(view.model)
    if field:
        ranks = {numbered[field]: _IN_MARKED_FIELD}
    else:
        ranks = {slot: _IN_MARKED_FIELD if "simple" in f.search.flags else _ELSEWHERE for f, slot in numbered.items()}
        ranks |= {NAMES: _IN_NAME, OTHER: _ELSEWHERE}
    hits: dict[int, int] = {}
    for phrases, ranked in ((phrases_of(term), ranks), ([] if field else split_syllables(term), {PINYIN: _IN_NAME})):
        rows = (
            view.db.execute("SELECT rowid FROM words WHERE words MATCH ?", (match_expression(phrases),))
            if phrases
            else ()
        )
        for (rowid,) in rows:
            id_, slot = divmod(rowid, SLOTS)
            if (rank := ranked.get(slot)) and rank < hits.get(id_, _IN_DESCRIBED):
                hits[id_] = rank
    query = f"SELECT entry FROM entries JOIN describes ON target = ref WHERE id {AMONG}"
    return {id_: _IN_DESCRIBED for (id_,) in view.db.execute(query, (json.dumps(list(hits)),))} | hits


def _exact_matches(view: PublicView, text: str) -> list[int]:
    """The records whose whole name or number is the text.

    An internal key, such as a 拓片登錄號, counts too. The index does not hold it, but the record's URI has its digest,
    so whoever knows all of it is led to the record. With a site's secret nobody is, since the view's model lacks it.
    """
    names = [*map(join_words, phrases_of(text)), *map("".join, split_syllables(text))]
    keys = [key.ref for kind in view.model.kinds.values() for key in candidate_keys(view.model, kind, text.strip())]
    refs = [str(view.moved_to(ref) or ref) for ref in keys]
    query = f"SELECT entry FROM names WHERE name {AMONG} UNION SELECT id FROM entries WHERE ref {AMONG}"
    return [id_ for (id_,) in view.db.execute(query, (json.dumps(names), json.dumps(refs)))]
