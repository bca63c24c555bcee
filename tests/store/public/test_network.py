"""Walks are checked against networkx, on the links of the example catalogue."""

from collections import Counter
from itertools import combinations, pairwise

import networkx
import pytest

from jinshi.mappings.model.connections import network_groups
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology.namespaces import Ref
from jinshi.store.public.network import TooManyLinks, network_around, shortest_path
from jinshi.store.site import Site

KINDS = {kind for group in network_groups(packaged_model()).values() for kind in group.kinds}
USUAL = {kind for group in network_groups(packaged_model()).values() for kind in group.kinds if group.through}


@pytest.fixture(scope="module")
def view(example_site):
    with Site(example_site).public() as opened:
        yield opened


@pytest.fixture(scope="module")
def graph(view):
    links = [(Ref.parse(one), Ref.parse(other)) for one, other in view.db.execute("SELECT source, target FROM links")]
    return networkx.MultiGraph([link for link in links if link[0] != link[1] and {ref.kind for ref in link} <= KINDS])


def test_network_holds_all_within_its_depth_and_every_link_among_them(view, graph):
    for centre in sorted(graph)[::7]:
        found = network_around(view, centre, 3, 500, KINDS, KINDS)
        assert found.distances == networkx.single_source_shortest_path_length(graph, centre, 3)
        assert len(found.links) == graph.subgraph(found.distances).number_of_edges()
        assert found.left_out == {}


def test_bounded_network_counts_each_link_that_it_leaves_out(view, graph):
    for centre in sorted(graph)[::7]:
        found = network_around(view, centre, 2, 6, KINDS, KINDS)
        assert len(found.distances) == min(6, len(networkx.ego_graph(graph, centre, 2)))
        walked = [ref for ref, distance in found.distances.items() if distance < 2]
        missing = Counter(ref for ref in walked for _, other in graph.edges(ref) if other not in found.distances)
        assert sum((Counter({bundle.at: total}) for bundle, total in found.left_out.items()), Counter()) == missing


def test_hub_shows_some_of_every_kind_that_it_touches(view, graph):
    hub = max((ref for ref in graph if ref.kind == "organization"), key=graph.degree)
    fields = [relation for relation in view.relations(hub) if relation.kind in KINDS]
    found = network_around(view, hub, 1, 1 + len(fields), KINDS, USUAL)
    assert found.left_out
    assert {ref.kind for ref in [*found.distances][1:]} == {ref.kind for ref in graph[hub]} > {"seal"}


@pytest.mark.parametrize("through", [KINDS, USUAL, {"seal", "bronze-rubbing"}], ids=["all", "usual", "few"])
def test_path_is_as_short_as_any_through_the_kinds_allowed(view, graph, through):
    passable, lengths = {ref for ref in graph if ref.kind in through}, set()
    for start, end in combinations(sorted(graph)[::8], 2):
        allowed = graph.subgraph(passable | {start, end})
        found = shortest_path(view, start, end, through)
        assert bool(found) == networkx.has_path(allowed, start, end)
        if found:
            way = list(found.distances)
            assert way[0] == start
            assert way[-1] == end
            assert len(way) - 1 == networkx.shortest_path_length(allowed, start, end)
            assert networkx.is_path(allowed, way)
            assert {frozenset((one.source, one.target)) for one in found.links} == set(map(frozenset, pairwise(way)))
            lengths.add(len(way))
    assert len(lengths) > 1


def test_search_that_is_given_up_does_not_deny_a_path(view, graph):
    start = Ref("bronze", "00133")
    *_, farthest = networkx.single_source_shortest_path_length(graph, start)
    with pytest.raises(TooManyLinks):
        shortest_path(view, start, farthest, KINDS, most_read=20)
