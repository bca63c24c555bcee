"""Writes the search index, within the publisher's transaction."""

import json
import sqlite3
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from jinshi.mappings.model.catalogues import kinds_in_order
from jinshi.mappings.model.connections import map_rules
from jinshi.mappings.model.model import Model
from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import AMONG
from jinshi.store.indexing.map_points import MapPointFinder
from jinshi.store.indexing.search_document import SLOTS, SearchDocument
from jinshi.store.indexing.words import is_glossed, join_words, words_of

_PERIOD = "period "


class _OwnFacets(NamedTuple):
    facets: list[str]
    years: list[int | None]
    described: list[str]
    point: str


class SearchIndexEdit:
    """Changes the tables of search.sql. Call `put` for each record that changed, and then `finish`."""

    def __init__(self, index: sqlite3.Connection, model: Model) -> None:
        self._db = index
        self._facets = model.facets
        self._shelves = {kind.name: place for place, kind in enumerate(kinds_in_order(model))}
        self._changed: set[str] = set()
        self._own = lru_cache(maxsize=10_000)(self._read_own)
        self._locator = MapPointFinder(map_rules(model), self._own)

    def put(self, ref: Ref, sort: str, label: str, encoded: str | None) -> None:
        """Replaces a record's encoded SearchDocument. None removes the record."""
        db, name = self._db, str(ref)
        id_, before = db.execute("SELECT id, own FROM entries WHERE ref = ?", (name,)).fetchone() or (None, None)
        if id_:
            db.execute("DELETE FROM words WHERE rowid BETWEEN ? AND ?", (id_ * SLOTS, (id_ + 1) * SLOTS - 1))
            for table in ("names", "describes", "passages"):
                db.execute(f"DELETE FROM {table} WHERE entry = ?", (id_,))
        if encoded is None:
            if id_:
                db.execute("DELETE FROM entries WHERE id = ?", (id_,))
                db.execute("DELETE FROM facets WHERE entry = ?", (id_,))
                db.execute("DELETE FROM spots WHERE entry = ?", (id_,))
                self._changed.add(name)
            return
        document = SearchDocument.decode(encoded)
        own = json.dumps([document.facets, document.years, document.described, document.point], ensure_ascii=False)
        if own != before:
            self._changed.add(name)
        (id_,) = db.execute(
            "INSERT INTO entries (ref, kind, shelf, sort, label, own) VALUES (?1, ?2, ?3, ?4, ?5, ?6)"
            " ON CONFLICT (ref) DO UPDATE SET sort = ?4, label = ?5, own = ?6 RETURNING id",
            (name, ref.kind, self._shelves[ref.kind], sort, label, own),
        ).fetchone()
        db.executemany(
            "INSERT INTO words (rowid, text) VALUES (?, ?)", [(id_ * SLOTS + s, w) for s, w in document.words]
        )
        db.executemany("INSERT INTO names VALUES (?, ?)", [(one, id_) for one in document.names])
        db.executemany("INSERT OR IGNORE INTO describes VALUES (?, ?)", [(one, id_) for one in document.described])
        db.executemany(
            "INSERT INTO passages VALUES (?, ?, ?, ?)",
            [
                (id_, key, text, None if is_glossed(text) else join_words(words_of(text)))
                for key, text in document.passages
            ],
        )

    def finish(self) -> None:
        """Hands facets, years and findspots down to the records that take them from the changed ones."""
        for name in sorted(self._changed.union(*map(self._heirs, self._changed))):
            if not (own := self._own(name)):
                continue
            sources = [own, *filter(None, map(self._own, own.described))]
            facets = list(dict.fromkeys(v for source in sources for f in source.facets for v in self._upwards(f)))
            first, last = next((source.years for source in sources if source.years != [None, None]), (None, None))
            period = next((value.removeprefix(_PERIOD) for value in facets if value.startswith(_PERIOD)), None)
            (id_,) = self._db.execute(
                "UPDATE entries SET earliest = coalesce(?1, ?2), latest = coalesce(?2, ?1), period = ?3"
                " WHERE ref = ?4 RETURNING id",
                (first, last, period, name),
            ).fetchone()
            self._db.execute("DELETE FROM facets WHERE entry = ?", (id_,))
            self._db.executemany("INSERT INTO facets VALUES (?, ?)", [(id_, value) for value in facets])
            self._db.execute("DELETE FROM spots WHERE entry = ?", (id_,))
            if point := self._locator.find_point([name, *own.described]):
                self._db.execute("INSERT INTO spots VALUES (?, ?, ?, ?)", (id_, *point))

    def _heirs(self, name: str) -> set[str]:
        """The records that take facets from this one: those that describe it, or have it as a facet's value."""
        values = json.dumps([f"{facet} {name}" for facet in self._facets])
        found = self._db.execute(
            "SELECT ref FROM entries WHERE id IN (SELECT entry FROM describes WHERE target = ?"
            f" UNION ALL SELECT entry FROM facets WHERE value {AMONG})",
            (name, values),
        )
        return {ref for (ref,) in found}

    def _upwards(self, value: str) -> Iterator[str]:
        """A facet's value and all above it. One that is a record brings that record's values of the same facet."""
        reached = [value]
        for one in reached:
            yield one
            facet, _, name = one.partition(" ")
            if "/" in name and (own := self._own(name)):
                reached += [other for other in own.facets if other.startswith(f"{facet} ") and other not in reached]

    def _read_own(self, name: str) -> _OwnFacets | None:
        found = self._db.execute("SELECT own FROM entries WHERE ref = ?", (name,)).fetchone()
        return found and _OwnFacets(*json.loads(found[0]))
