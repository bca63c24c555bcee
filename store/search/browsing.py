"""What pages other than the results read from the search index."""

from collections.abc import Sequence
from typing import NamedTuple

from ...ontology.namespaces import Ref
from ..public import PublicView
from .finding import Found, Search


class Branch(NamedTuple):
    chosen: tuple[tuple[str, str], ...]
    """Each facet on the way here, with its value."""
    total: int
    branches: list["Branch"]


def facet_tree(view: PublicView, facets: Sequence[str], chosen: tuple[tuple[str, str], ...] = ()) -> list[Branch]:
    """The values of one facet, and under each those of the next."""
    if not facets:
        return []
    counts = Found(view, Search(facets=chosen)).counts()[facets[0]]
    ways = [((*chosen, (facets[0], value)), total) for value, total in counts.most_common()]
    return [Branch(way, total, facet_tree(view, facets[1:], way)) for way, total in ways]


def has_facet(view: PublicView, facet: str) -> bool:
    query = "SELECT 1 FROM facets WHERE value BETWEEN ? AND ? LIMIT 1"
    return bool(view.db.execute(query, (f"{facet} ", f"{facet}!")).fetchone())


def facets_with(view: PublicView, value: str) -> list[tuple[str, str]]:
    """The facets, each with this value, by which something can be found."""
    query = "SELECT 1 FROM facets WHERE value = ? LIMIT 1"
    return [(facet, value) for facet in view.model.facets if view.db.execute(query, (f"{facet} {value}",)).fetchone()]


def years_of_entry(view: PublicView, ref: Ref) -> tuple[int, int] | None:
    query = "SELECT earliest, latest FROM entries WHERE ref = ? AND earliest NOTNULL"
    return view.db.execute(query, (str(ref),)).fetchone()
