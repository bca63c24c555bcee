import json
import re
from hashlib import sha256
from urllib.parse import urlencode

import pytest
from pyoxigraph import RdfFormat, Store, parse
from rdflib import OWL, RDF, RDFS, SH, Literal, Namespace, URIRef

BASE = "http://localhost:8000"
JS, HYDRA = Namespace(f"{BASE}/ontology#"), Namespace("http://www.w3.org/ns/hydra/core#")
BRONZE = URIRef(f"{BASE}/id/bronze/02841")
RUBBING = "bronze-rubbing/" + sha256(b"EXA90001-0001").hexdigest()[:16]
FORMATS = {
    ".ttl": "text/turtle",
    ".jsonld": "application/ld+json",
    ".nt": "application/n-triples",
    ".rdf": "application/rdf+xml",
}


def terms_as_written(reply):
    """rdflib would hide a literal whose spelling has changed."""
    return {quad.triple for quad in parse(reply.body, RdfFormat.from_media_type(reply.media_type))}


@pytest.mark.parametrize(
    "path", ["/doc/bronze/02841", f"/doc/{RUBBING}", "/doc/code/br-period/23", "/doc/code/br-period", "/ontology"]
)
def test_each_format_parses_as_labelled_and_gives_the_same_graph(example, path):
    replies = [example.get(path + suffix) for suffix in FORMATS]
    assert [reply.media_type for reply in replies] == list(FORMATS.values())
    assert len(replies[0].graph) > 5
    for reply in replies:
        assert len(reply.graph) == len(replies[0].graph), reply.path
        assert terms_as_written(reply) == terms_as_written(replies[0]), reply.path


def test_json_ld_is_compact_and_needs_no_remote_context(example):
    document = json.loads(example.get("/doc/bronze/02841.jsonld").body)
    assert document["@context"]["js"] == str(JS)
    (bronze,) = (node for node in document["@graph"] if node["@id"] == str(BRONZE))
    assert "js:Bronze" in bronze["@type"]
    assert bronze["js:jichengNumber"] == "02841"
    assert not [key for node in document["@graph"] for key in node if key.startswith("http")]


@pytest.mark.parametrize("record", ["bronze/02841", RUBBING, "code/br-period/23"])
def test_n_quads_is_exactly_the_named_graph(example, record):
    name = f"{BASE}/doc/{record}"
    query = urlencode({"query": f"CONSTRUCT {{ ?s ?p ?o }} {{ GRAPH <{name}> {{ ?s ?p ?o }} }}"})
    # Both pass through a store, which respells literals such as 47.0.
    served, queried = Store(), Store()
    served.load(example.get(f"{name}.nq").body, RdfFormat.N_QUADS)
    queried.load(example.get(f"/sparql?{query}", "application/n-triples").body, RdfFormat.N_TRIPLES)
    assert {quad.graph_name.value for quad in served} == {name}
    assert {quad.triple for quad in served} == {quad.triple for quad in queried}


@pytest.mark.parametrize("record", ["bronze/02841", RUBBING])
def test_description_labels_all_that_the_record_links_to(example, record):
    graph = example.get(f"/doc/{record}.ttl").graph
    linked = {term for term in graph.objects() if isinstance(term, URIRef) and term.startswith(f"{BASE}/id/")}
    assert Literal("陳介祺", "zh") in set(graph.objects(None, RDFS.label))
    assert [term for term in linked if (term, RDFS.label, None) not in graph] == []


def test_description_has_every_incoming_link_and_the_label_of_its_source(example):
    person = f"{BASE}/id/person/{sha256('陳介祺'.encode()).hexdigest()[:16]}"
    for iri in (str(BRONZE), person):
        graph = example.follow(iri, "text/turtle").graph
        incoming = example.select(f"SELECT ?s ?p {{ ?s ?p <{iri}> }}")
        assert len(incoming) > 2
        assert {(str(s), str(p)) for s, p in graph.subject_predicates(URIRef(iri))} == set(incoming)
        assert all((URIRef(source), RDFS.label, None) in graph for source, _ in incoming)


@pytest.fixture(scope="module")
def six_rubbings(site_of, rubbing):
    return site_of({"bronze-rubbing": [rubbing(page) for page in range(1, 7)]}, page_size=2)


@pytest.mark.parametrize("suffix", FORMATS)
def test_incoming_links_are_paged_each_once_with_no_empty_last_page(visit, six_rubbings, suffix):
    client, path, pages = visit(six_rubbings), f"/doc/bronze/02728{suffix}", []
    while path:
        reply = client.get(path)
        pages.append(set(reply.graph.subjects(JS.rubbingOf)))
        in_header = re.findall(r'<(.*?)>; rel="next"', reply.headers.get("Link", ""))
        assert [BASE + link for link in in_header] == [str(link) for link in reply.graph.objects(None, HYDRA.next)]
        path = in_header and in_header[0]
    assert [len(page) for page in pages] == [2, 2, 2]
    assert len(set.union(*pages)) == 6
    assert client.get(f"/doc/bronze/02728{suffix}?page=4").status == 404


def test_data_has_no_blank_nodes(example):
    assert example.select("SELECT ?p { ?s ?p ?o FILTER (isBlank(?s) || isBlank(?o)) }") == []


def test_each_triple_is_in_exactly_one_graph(example):
    assert example.select("SELECT ?s ?p ?o { GRAPH ?g { ?s ?p ?o } } GROUP BY ?s ?p ?o HAVING (COUNT(*) > 1)") == []
    assert example.select("SELECT ?s { ?s ?p ?o FILTER NOT EXISTS { GRAPH ?g { ?s ?p ?o } } }") == []


def test_ontology_defines_the_contracts_classes_in_both_languages(example):
    graph = example.get("/ontology", "text/turtle").graph
    for term in (JS.Bronze, JS.Rubbing, JS.Seal, JS.SealImpression):
        assert (term, RDF.type, OWL.Class) in graph
        assert {label.language for label in graph.objects(term, RDFS.label)} == {"zh", "en"}


def test_ontology_page_has_an_anchor_for_each_term(example):
    anchors = {attributes.get("id") for _, attributes in example.get("/ontology", "text/html").page.elements}
    graph = example.get("/ontology", "text/turtle").graph
    terms = {term.removeprefix(str(JS)) for term in graph.subjects() if term.startswith(str(JS))}
    assert {"Bronze", "rubbingOf", "bearsSeal"} <= terms <= anchors


def test_shapes_are_a_page_or_rdf_by_accept(example):
    assert "js:Bronze" in example.get("/shapes", "text/html").page.text
    graphs = [example.get("/shapes", media_type).graph for media_type in FORMATS.values()]
    assert len({len(graph) for graph in graphs}) == 1
    assert all((None, SH.targetClass, JS.Bronze) in graph for graph in graphs)


def test_published_shapes_require_no_internal_field(example):
    graph = example.get("/shapes", "text/turtle").graph
    required = {graph.value(shape, SH.path) for shape, least in graph.subject_objects(SH.minCount) if least.value}
    assert JS.rubbingOf in required
    assert not required & {JS.cataloguer, JS.imageAccess}
    # A manuscript's accession number is public, unlike those of a bronze rubbing and its album.
    numbered = {graph.value(shape, SH.targetClass) for shape in graph.subjects(SH.path, JS.accessionNumber)}
    assert JS.Manuscript in numbered
    assert not numbered & {JS.BronzeRubbing, JS.Album}
