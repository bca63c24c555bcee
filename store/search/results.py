"""Answers a search from the index of public/."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from jinshi.mappings.model.connections import gazetteer
from jinshi.mappings.model.fields import Field
from jinshi.mappings.records.parse_entry import typed_keys
from jinshi.ontology.namespaces import Ref
from jinshi.store.indexing.pinyin import divisions_of
from jinshi.store.indexing.search_document import NAMES, OTHER, PINYIN, SLOTS, slots
from jinshi.store.indexing.words import joined, phrases_of
from jinshi.store.public.view import PublicView, RecordSummary

KIND, IMAGE, POINT = "kind", "image", "at"
"""The facets that no mapping declares. The last is a point of the map, and has no counts of its own."""
SORTS = {
    "relevance": "shelf, sort, ref",
    "number": "shelf, sort, ref",
    "name": "label, ref",
    "earliest": "earliest NULLS LAST, latest, ref",
    "latest": "latest DESC, earliest DESC, ref",
}
_EXACT, _IN_NAME, _IN_MARKED_FIELD, _ELSEWHERE, _IN_DESCRIBED = range(5)
# The counts of a broad search are kept for its next pages.
_SLOW_TO_COUNT, _MOST_KEPT = 5000, 32
_counted: dict[object, Mapping[str, Counter[str]]] = {}
_AMONG = "IN (SELECT value FROM json_each(?))"
_PICTURED = "EXISTS (SELECT 1 FROM pictures WHERE pictures.ref = entries.ref)"


@dataclass(frozen=True)
class Search:
    text: str = ""
    """Words or quoted phrases, all of which must occur."""
    fields: tuple[tuple[Field, str], ...] = ()
    facets: tuple[tuple[str, str], ...] = ()
    earliest: int | None = None
    latest: int | None = None
    sort: str = "relevance"

    @cached_property
    def phrases(self) -> list[list[str]]:
        """All that a snippet marks."""
        texts = (self.text, *(text for _, text in self.fields))
        return [phrase for text in texts for term in terms_of(text) for phrase in phrases_of(term)]

    @property
    def unmapped_kinds(self) -> list[str]:
        """A place was not found where it stands, so it is on the map only when places are asked for."""
        return [kind for kind in gazetteer() if (KIND, kind) not in self.facets]


class DatedRecord(NamedTuple):
    ref: Ref
    label: str
    earliest: int
    latest: int


class SearchResults:
    """The records that a search finds, in order."""

    def __init__(self, view: PublicView, search: Search) -> None:
        self._view, self._db, self._search = view, view.db, search
        ranks = _ranks(view, search)
        conditions, values = _conditions(search, ranks)
        query = f"SELECT id FROM entries WHERE {' AND '.join(conditions) or 1} ORDER BY {SORTS[search.sort]}"
        self.ids: list[int] = [id_ for (id_,) in self._db.execute(query, values)]
        if ranks and search.sort == "relevance":
            self.ids.sort(key=ranks.__getitem__)

    def listed(self, offset: int, limit: int) -> list[RecordSummary]:
        return _listed(self._view, self.ids[offset : offset + limit])

    def dated(self) -> list[DatedRecord]:
        query = f"SELECT ref, label, earliest, latest FROM entries WHERE id {_AMONG} AND earliest NOTNULL"
        return [DatedRecord(Ref.parse(ref), *rest) for ref, *rest in self._db.execute(query, (json.dumps(self.ids),))]

    def counts(self) -> Mapping[str, Counter[str]]:
        """Of each value of each facet."""
        if len(self.ids) < _SLOW_TO_COUNT:
            return self._count()
        key = (self._view.state, replace(self._search, sort=""))
        if (counts := _counted.get(key)) is None:
            if len(_counted) >= _MOST_KEPT:
                _counted.clear()
            counts = _counted[key] = self._count()
        return counts

    def _count(self) -> Mapping[str, Counter[str]]:
        counts = defaultdict(Counter)
        query = (
            f"SELECT value, count(*) FROM facets WHERE entry {_AMONG} GROUP BY 1 UNION ALL"
            f" SELECT '{KIND} ' || kind, count(*) FROM entries WHERE id {_AMONG} GROUP BY kind UNION ALL"
            f" SELECT '{IMAGE} yes', count(*) FROM entries WHERE id {_AMONG} AND {_PICTURED} HAVING count(*)"
        )
        for both, count in self._db.execute(query, [json.dumps(self.ids)] * 3):
            facet, _, value = both.partition(" ")
            counts[facet][value] = count
        return counts


def terms_of(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r'["“「]([^"”」]*)["”」]|(\S+)', text)]


def suggestions(view: PublicView, typed: str, limit: int) -> list[RecordSummary]:
    """Records whose name starts as typed, the shortest first, and then those whose name holds it."""
    ids: list[int] = []
    phrases = phrases_of(typed)
    for start in (*(joined(phrase).rstrip() for phrase in phrases), "".join(phrases[0]) if phrases else ""):
        found = view.db.execute(
            "SELECT entry FROM (SELECT * FROM names WHERE name BETWEEN ?1 AND ?1 || char(1114111) LIMIT 500)"
            " JOIN entries ON id = entry ORDER BY length(name), shelf, sort LIMIT ?2",
            (start, 4 * limit if start else 0),
        )
        ids += [id_ for (id_,) in found]
    if phrases and len(set(ids)) < limit:
        # A seal's alias holds its owner's name, and the owner comes first.
        query = (
            f"SELECT id FROM entries WHERE id IN (SELECT rowid / {SLOTS} FROM words WHERE words MATCH ?"
            f" AND rowid % {SLOTS} = {NAMES} LIMIT 500) ORDER BY instr(label, ?) = 0, id LIMIT ?"
        )
        ids += [id_ for (id_,) in view.db.execute(query, (any_of(phrases), typed.strip(), limit))]
    return _listed(view, list(dict.fromkeys(ids))[:limit])


def any_of(phrases: Iterable[Sequence[str]]) -> str:
    """In the query syntax of FTS5. A word never holds a quotation mark."""
    return " OR ".join(f'"{" ".join(phrase)}"' for phrase in phrases)


def _listed(view: PublicView, ids: Sequence[int]) -> list[RecordSummary]:
    query = "SELECT ref FROM json_each(?) JOIN entries ON entries.id = value ORDER BY key"
    return [found for (ref,) in view.db.execute(query, (json.dumps(ids),)) if (found := view.listed(Ref.parse(ref)))]


def _conditions(search: Search, ranks: Mapping[int, int] | None) -> tuple[list[str], list[str | int]]:
    asked: list[tuple[str, str | int | None]] = [
        (f"id {_AMONG}", None if ranks is None else json.dumps(list(ranks))),
        ("latest >= ?", search.earliest),
        ("earliest <= ?", search.latest),
    ]
    for facet, value in search.facets:
        if facet == KIND:
            asked.append(("kind = ?", value))
        elif facet == IMAGE:
            asked.append((f"{_PICTURED} = ?", value != "no"))
        elif facet == POINT:
            asked.append(("id IN (SELECT entry FROM spots WHERE point = ?)", value))
            asked.append((f"kind NOT {_AMONG}", json.dumps(search.unmapped_kinds)))
        else:
            asked.append(("id IN (SELECT entry FROM facets WHERE value = ?)", f"{facet} {value}"))
    given = [(condition, value) for condition, value in asked if value is not None]
    return [condition for condition, _ in given], [value for _, value in given]


def _ranks(view: PublicView, search: Search) -> dict[int, int] | None:
    """The lower the better. None if no text is asked for."""
    terms = [(None, term) for term in terms_of(search.text)]
    terms += [(field, term) for field, text in search.fields for term in terms_of(text)]
    ranks: dict[int, int] | None = None
    # Punctuation beside words is passed over. Alone, it finds nothing.
    for field, term in [(field, term) for field, term in terms if phrases_of(term)] or terms:
        hits = _hits(view, field, term)
        ranks = hits if ranks is None else {id_: rank + hits[id_] for id_, rank in ranks.items() if id_ in hits}
    if ranks is not None and search.text:
        exact = _named(view, search.text)
        ranks |= {id_: _EXACT for id_ in exact if id_ in ranks or not search.fields}
    return ranks


def _hits(view: PublicView, field: Field | None, term: str) -> dict[int, int]:
    numbered = slots(view.model)
    if field:
        ranks = {numbered[field]: _IN_MARKED_FIELD}
    else:
        ranks = {slot: _IN_MARKED_FIELD if "simple" in f.search.flags else _ELSEWHERE for f, slot in numbered.items()}
        ranks |= {NAMES: _IN_NAME, OTHER: _ELSEWHERE}
    hits: dict[int, int] = {}
    for phrases, ranked in ((phrases_of(term), ranks), ([] if field else divisions_of(term), {PINYIN: _IN_NAME})):
        rows = view.db.execute("SELECT rowid FROM words WHERE words MATCH ?", (any_of(phrases),)) if phrases else ()
        for (rowid,) in rows:
            id_, slot = divmod(rowid, SLOTS)
            if (rank := ranked.get(slot)) and rank < hits.get(id_, _IN_DESCRIBED):
                hits[id_] = rank
    query = f"SELECT entry FROM entries JOIN describes ON target = ref WHERE id {_AMONG}"
    return {id_: _IN_DESCRIBED for (id_,) in view.db.execute(query, (json.dumps(list(hits)),))} | hits


def _named(view: PublicView, text: str) -> list[int]:
    """By a whole name or number. A key that is internal leads to its record too, by its digest (errata 25)."""
    names = [*map(joined, phrases_of(text)), *map("".join, divisions_of(text))]
    keys = [key.ref for kind in view.model.kinds.values() for key in typed_keys(view.model, kind, text.strip())]
    refs = [str(view.moved_to(ref) or ref) for ref in keys]
    query = f"SELECT entry FROM names WHERE name {_AMONG} UNION SELECT id FROM entries WHERE ref {_AMONG}"
    return [id_ for (id_,) in view.db.execute(query, (json.dumps(names), json.dumps(refs)))]
