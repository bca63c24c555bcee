"""Walks the links of public/, in either direction: the records around one, and the shortest way between two."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, zip_longest
from typing import NamedTuple

from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import AMONG, select_refs
from jinshi.store.public.view import PublicView

MOST_LINKS_READ = 300_000


class RecordLink(NamedTuple):
    """A link from one record to another through a field."""

    source: Ref
    """The record that states it."""
    field: str
    target: Ref


class Bundle(NamedTuple):
    """The links that join one record to others of one kind, through one field."""

    at: Ref
    kind: str
    field: str
    incoming: bool


class Network(NamedTuple):
    """Some records, and the links among them."""

    distances: dict[Ref, int]
    """Each record with its steps from the first, the nearest first."""
    links: list[RecordLink]
    left_out: dict[Bundle, int]
    """How many links of each bundle lead to records that are not shown."""


class TooManyLinks(Exception):
    """The search for a path was given up, so there may yet be one."""


def network_around(
    view: PublicView, centre: Ref, depth: int, most: int, kinds: Collection[str], through: Collection[str]
) -> Network:
    """The network of at most `most` records of `kinds`. Beyond the centre, only those of `through` lead further."""
    distances, totals, frontier = {centre: 0}, Counter[Bundle](), [centre]
    for distance in range(1, depth + 1):
        offered = []
        for ref in frontier:
            bundles = list(_bundles(view, ref, kinds, most))
            totals.update({bundle: total for bundle, total, _ in bundles})
            offered.append(_interleave([refs for _, _, refs in bundles]))
        frontier = []
        # Records and their fields take turns, so that a holder's thousands do not crowd out its one seal.
        for ref in _interleave(offered):
            if ref not in distances and len(distances) < most:
                distances[ref] = distance
                frontier += [ref] if ref.kind in through else []
    links = _links_among(view, distances)
    for source, field, target in links:
        totals.subtract([Bundle(source, target.kind, field, False), Bundle(target, source.kind, field, True)])
    return Network(distances, links, dict((+totals).most_common()))


def shortest_path(
    view: PublicView, start: Ref, end: Ref, through: Collection[str], most_read: int = MOST_LINKS_READ
) -> Network | None:
    """The shortest path between two records of any kind, or None.

    It searches from both ends, always on the narrower front.
    """
    if start == end:
        return Network({start: 0}, [], {})
    reached: list[dict[str, str]] = [{str(start): ""}, {str(end): ""}]
    fronts = [[str(start)], [str(end)]]
    while all(fronts):
        side = int(len(fronts[1]) < len(fronts[0]))
        near, far, front = reached[side], reached[1 - side], []
        for here, there in _steps(view, fronts[side]):
            if (most_read := most_read - 1) < 0:
                raise TooManyLinks
            if there in far:
                way = [*reversed([*_way_back(near, here)]), *_way_back(far, there)]
                distances = {ref: place for place, ref in enumerate(way[::-1] if side else way)}
                return Network(distances, _links_among(view, distances), {})
            if there not in near and there.partition("/")[0] in through:
                near[there] = here
                front.append(there)
        fronts[side] = front
    return None


def _bundles(view: PublicView, ref: Ref, kinds: Collection[str], most: int) -> Iterator[tuple[Bundle, int, list[Ref]]]:
    """The bundles of a record's links, each with its size and its first records."""
    outgoing: dict[Bundle, list[Ref]] = {}
    for _, field, target in _links_from(view, [ref]):
        if target.kind in kinds:
            outgoing.setdefault(Bundle(ref, target.kind, field, False), []).append(target)
    yield from ((bundle, len(targets), targets[:most]) for bundle, targets in outgoing.items())
    (to_itself,) = view.db.execute(
        "SELECT json_group_array(field) FROM links INDEXED BY links_by_source WHERE source = ?1 AND target = ?1",
        (str(ref),),
    ).fetchone()
    query = "SELECT source FROM links WHERE target = ? AND kind = ? AND field = ? ORDER BY sort, source LIMIT ?"
    for kind, field, total in view.relations(ref):
        if kind in kinds:
            sources = select_refs(view.db, query, str(ref), kind, field, most)
            itself = kind == ref.kind and field in json.loads(to_itself)
            yield Bundle(ref, kind, field, True), total - itself, sources


def _interleave(queues: Iterable[Iterable[Ref]]) -> Iterator[Ref]:
    return filter(None, chain.from_iterable(zip_longest(*queues)))


def _links_from(view: PublicView, sources: Iterable[Ref]) -> Iterator[RecordLink]:
    query = f"SELECT source, field, target FROM links WHERE source {AMONG} AND target != source ORDER BY 1, 2, 3"
    found = view.db.execute(query, (json.dumps([*map(str, sources)]),))
    return (RecordLink(Ref.parse(source), field, Ref.parse(target)) for source, field, target in found)


def _links_among(view: PublicView, distances: dict[Ref, int]) -> list[RecordLink]:
    """The links among these records, the nearest first."""
    places = {ref: place for place, ref in enumerate(distances)}
    links = (link for link in _links_from(view, distances) if link.target in distances)
    return sorted(links, key=lambda link: sorted((places[link.source], places[link.target])))


def _steps(view: PublicView, front: list[str]) -> Iterator[tuple[str, str]]:
    query = (
        f"SELECT source, target FROM links WHERE source {AMONG}"
        f" UNION ALL SELECT target, source FROM links WHERE target {AMONG}"
    )
    return view.db.execute(query, [json.dumps(front)] * 2)


def _way_back(reached: dict[str, str], name: str) -> Iterator[Ref]:
    while name:
        yield Ref.parse(name)
        name = reached[name]
