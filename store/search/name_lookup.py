"""Finds public records by their names in the search index, as reconciliation needs them: unranked, shortest first."""

import json
from collections.abc import Iterable, Sequence

from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import AMONG, select_refs
from jinshi.store.indexing.search_document import NAMES, SLOTS
from jinshi.store.public.view import PublicView
from jinshi.store.search.criteria import match_expression


class NameLookup:
    """Looks among the records of some kinds. Names and phrases are in the form that indexing/words.py gives them."""

    def __init__(self, view: PublicView, kinds: Iterable[str]) -> None:
        self._db = view.db
        self._kinds = json.dumps(list(kinds))

    def named(self, names: Iterable[str], limit: int) -> list[Ref]:
        return self._records(f"id IN (SELECT entry FROM names WHERE name {AMONG})", json.dumps(list(names)), limit)

    def name_starting(self, start: str, limit: int) -> list[Ref]:
        condition = "id IN (SELECT entry FROM names WHERE name BETWEEN ?1 AND ?1 || char(1114111))"
        return self._records(condition, start, limit)

    def name_holding(self, phrases: Iterable[Sequence[str]], limit: int) -> list[Ref]:
        condition = f"id IN (SELECT rowid / {SLOTS} FROM words WHERE words MATCH ? AND rowid % {SLOTS} = {NAMES})"
        return self._records(condition, match_expression(phrases), limit)

    def any_field_holding(self, phrases: Iterable[Sequence[str]], limit: int) -> list[Ref]:
        return self._records(
            f"id IN (SELECT rowid / {SLOTS} FROM words WHERE words MATCH ?)", match_expression(phrases), limit
        )

    def linking_to(self, target: Ref, limit: int) -> list[Ref]:
        return self._records("ref IN (SELECT source FROM links WHERE target = ?)", str(target), limit)

    def _records(self, condition: str, value: str, limit: int) -> list[Ref]:
        query = f"SELECT ref FROM entries WHERE {condition} AND kind {AMONG} ORDER BY length(label), shelf, sort"
        return select_refs(self._db, f"{query} LIMIT ?", value, self._kinds, limit)
