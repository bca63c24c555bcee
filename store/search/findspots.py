"""The records of a search, counted by their points on the map."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from jinshi.mappings.model.connections import map_rules
from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import AMONG
from jinshi.store.indexing.map_points import UNPLACED, PointBasis
from jinshi.store.public.view import PublicView


class Findspot(NamedTuple):
    """A point of the map, the record that names it, and the number of records there."""

    point: str
    named: Ref
    by_basis: Counter[PointBasis]

    @property
    def total(self) -> int:
        return self.by_basis.total()


class FindspotCounts(NamedTuple):
    """Where the records of a search stand on the map, and how many do not."""

    findspots: list[Findspot]
    """The findspots, that with the most records first."""
    unplaced: int
    """The number of records whose findspot has no coordinates."""
    without_findspot: int


def count_findspots(view: PublicView, ids: Sequence[int], unmapped_kinds: Sequence[str]) -> FindspotCounts:
    rows = view.db.execute(
        f"SELECT point, named, basis, count(*) FROM spots JOIN entries ON id = entry WHERE entry {AMONG}"
        f" AND kind NOT {AMONG} GROUP BY 1, 2, 3 ORDER BY 4 DESC, 2",
        (json.dumps(ids), json.dumps(unmapped_kinds)),
    )
    counts: dict[str, Counter[PointBasis]] = defaultdict(Counter)
    names: dict[str, Ref] = {}
    for point, named, basis, count in rows:
        counts[point][PointBasis(basis)] += count
        names.setdefault(point, Ref.parse(named))
    unplaced = counts.pop(UNPLACED, Counter()).total()
    findspots = [Findspot(point, names[point], by_basis) for point, by_basis in counts.items()]
    findspots.sort(key=lambda findspot: (-findspot.total, findspot.point))
    return FindspotCounts(findspots, unplaced, len(ids) - unplaced - sum(findspot.total for findspot in findspots))


def map_point_of(view: PublicView, ref: Ref) -> str | None:
    query = "SELECT point FROM entries JOIN spots ON entry = id WHERE ref = ? AND point != ?"
    found = view.db.execute(query, (str(ref), UNPLACED)).fetchone()
    return found and found[0]


def has_finds(view: PublicView, place: Ref) -> bool:
    """Whether the map has a point for anything within it."""
    query = (
        "SELECT 1 FROM facets JOIN spots USING (entry) JOIN entries ON id = entry"
        f" WHERE value = ? AND point != ? AND kind NOT {AMONG} LIMIT 1"
    )
    rules = map_rules(view.model)
    return bool(view.db.execute(query, (f"{rules.facet} {place}", UNPLACED, json.dumps(rules.gazetteer))).fetchone())
