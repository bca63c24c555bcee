"""Counts the values of each facet among the results of a search."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from jinshi.store.disk.database import AMONG
from jinshi.store.public.view import PublicView
from jinshi.store.search.criteria import HAS_IMAGE, IMAGE, KIND, Search
from jinshi.store.search.results import SearchResults

FacetCounts = Mapping[str, Counter[str]]
"""For each facet, how many results have each of its values."""

# The counts of a broad search are kept for its next pages.
_SLOW_TO_COUNT, _MOST_CACHED = 5000, 32
_cached_counts: dict[object, FacetCounts] = {}


def count_facets(results: SearchResults) -> FacetCounts:
    if len(results.ids) < _SLOW_TO_COUNT:
        return _count(results)
    key = (results.view.state, replace(results.search, sort=""))
    if (counts := _cached_counts.get(key)) is None:
        if len(_cached_counts) >= _MOST_CACHED:
            _cached_counts.clear()
        counts = _cached_counts[key] = _count(results)
    return counts


def _count(results: SearchResults) -> FacetCounts:
    counts = defaultdict(Counter)
    query = (
        f"SELECT value, count(*) FROM facets WHERE entry {AMONG} GROUP BY 1 UNION ALL"
        f" SELECT '{KIND} ' || kind, count(*) FROM entries WHERE id {AMONG} GROUP BY kind UNION ALL"
        f" SELECT '{IMAGE} yes', count(*) FROM entries WHERE id {AMONG} AND {HAS_IMAGE} HAVING count(*)"
    )
    for both, count in results.view.db.execute(query, [json.dumps(results.ids)] * 3):
        facet, _, value = both.partition(" ")
        counts[facet][value] = count
    return counts


class FacetBranch(NamedTuple):
    """One value of a facet in a tree, with its count and the values of the next facet under it."""

    chosen: tuple[tuple[str, str], ...]
    """Each facet on the way here, with its value."""
    total: int
    branches: list["FacetBranch"]


def facet_tree(view: PublicView, facets: Sequence[str], chosen: tuple[tuple[str, str], ...] = ()) -> list[FacetBranch]:
    """The values of one facet, and under each those of the next."""
    if not facets:
        return []
    counts = count_facets(SearchResults(view, Search(facets=chosen)))[facets[0]]
    ways = [((*chosen, (facets[0], value)), total) for value, total in counts.most_common()]
    return [FacetBranch(way, total, facet_tree(view, facets[1:], way)) for way, total in ways]


def has_facet(view: PublicView, facet: str) -> bool:
    query = "SELECT 1 FROM facets WHERE value BETWEEN ? AND ? LIMIT 1"
    return bool(view.db.execute(query, (f"{facet} ", f"{facet}!")).fetchone())


def facets_with(view: PublicView, value: str) -> list[tuple[str, str]]:
    """The facets, each with this value, by which something can be found."""
    query = "SELECT 1 FROM facets WHERE value = ? LIMIT 1"
    return [(facet, value) for facet in view.model.facets if view.db.execute(query, (f"{facet} {value}",)).fetchone()]
