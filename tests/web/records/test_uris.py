from hashlib import sha256
from urllib.parse import quote

import pytest
from pyoxigraph import RdfFormat, parse
from rdflib import RDFS, URIRef

from jinshi.loader import load
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.editing.delete import delete_record
from jinshi.store.site import Site

BASE = "http://localhost:8000"
BRONZE = "/id/bronze/02841"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"
PLAIN_KEYS = ["x", "x.ttl", "y.nq", "A_1-b", "02728", "02728.ttl"]
AWKWARD_KEYS = ["鼎01", "YM020:BR01", "12/3", "A 1", "50%", "a?b#c"]


def digest(key):
    return sha256(key.encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("accept", "suffix", "media_type"),
    [
        (None, "", "text/html"),
        ("*/*", "", "text/html"),
        (BROWSER, "", "text/html"),
        ("text/turtle", ".ttl", "text/turtle"),
        ("application/ld+json", ".jsonld", "application/ld+json"),
        ("application/n-triples", ".nt", "application/n-triples"),
        ("application/rdf+xml", ".rdf", "application/rdf+xml"),
        ("application/n-quads", ".nq", "application/n-quads"),
        ("application/ld+json, text/turtle;q=0.9", ".jsonld", "application/ld+json"),
        ("text/html;q=0.1, application/rdf+xml;q=0.9", ".rdf", "application/rdf+xml"),
        ("image/png, text/turtle;q=0.1", ".ttl", "text/turtle"),
        ("text/turtle;q=0, */*", "", "text/html"),
    ],
)
def test_uri_answers_303_to_the_document_that_is_accepted(example, accept, suffix, media_type):
    reply = example.get(BRONZE, accept)
    assert reply.status == 303
    assert reply.headers["Location"] == f"/doc/bronze/02841{suffix}"
    assert "Accept" in reply.headers["Vary"]
    document = example.get(reply.headers["Location"], accept)
    assert document.status == 200
    assert document.media_type == media_type


def test_either_of_two_equally_acceptable_formats_is_served(example):
    reply = example.follow(BRONZE, "application/ld+json, text/turtle")
    assert reply.media_type in ("application/ld+json", "text/turtle")
    assert URIRef(BASE + BRONZE) in set(reply.graph.subjects())


def test_suffix_overrules_accept(example):
    assert example.get("/doc/bronze/02841.ttl", BROWSER).media_type == "text/turtle"


def test_graph_name_gives_rdf_to_a_program(example):
    reply = example.get("/doc/bronze/02841", "text/turtle")
    assert reply.media_type == "text/turtle"
    assert reply.headers["Content-Location"] == "/doc/bronze/02841.ttl"


@pytest.mark.parametrize("path", [BRONZE, "/doc/bronze/02841", "/ontology", "/shapes"])
def test_406_names_what_is_offered(example, path):
    reply = example.get(path, "image/png")
    assert reply.status == 406
    assert "text/turtle" in reply.text


@pytest.mark.parametrize(
    "path",
    [
        *("/id/bronze/99999", "/doc/bronze/99999.ttl", "/doc/bronze/02841.pdf", "/id/bronze/02841.ttl", "/id/bronze/"),
        *("/id/teapot/1", "/id/code/br-period/99", "/id/code/teapots", "/id/bronze/%00", "/id/person/%FF"),
        *("/browse/teapot", "/ontology.pdf", "/id/bronze-rubbing/EXA90005-0008"),
    ],
)
def test_what_was_never_public_is_404(example, path):
    assert example.get(path).status == 404


def test_error_is_a_page_for_a_browser_and_text_for_a_program(example):
    assert example.get("/id/bronze/99999", BROWSER).media_type == "text/html"
    assert example.get("/id/bronze/99999", "text/turtle").media_type == "text/plain"


@pytest.mark.parametrize(
    ("typed", "uri"),
    [
        ("/id/bronze/2841", BRONZE),
        ("/doc/bronze/2841.ttl", "/doc/bronze/02841.ttl"),
        ("/id/person/陳介祺", f"/id/person/{digest('陳介祺')}"),
        ("/id/bronze-rubbing/EXA90001-0001", f"/id/bronze-rubbing/{digest('EXA90001-0001')}"),
    ],
)
def test_key_as_typed_answers_301_to_the_uri(example, typed, uri):
    reply = example.get(quote(typed))
    assert reply.status == 301
    assert reply.headers["Location"] == uri


def test_301_keeps_the_page_that_was_asked_for(example):
    assert example.get("/doc/bronze/2841.ttl?page=2").headers["Location"] == "/doc/bronze/02841.ttl?page=2"


def assert_every_iri_describes_itself(client, extent, keep):
    found = client.select(f"""SELECT DISTINCT ?iri {{ {{ ?iri ?p ?o }} UNION {{ ?s ?iri ?o }} UNION {{ ?s ?p ?iri }}
        FILTER (isIRI(?iri) && STRSTARTS(STR(?iri), "{BASE}/")) }}""")
    by_document = {}
    for (iri,) in found:
        by_document.setdefault(iri.partition("#")[0], set()).add(iri)
    assert f"{BASE}/ontology" in by_document
    reached = set()
    for document in extent.of(sorted(by_document), one_in=15, keep=keep):
        reply = client.follow(document, "application/n-triples")
        assert by_document[document] <= {quad.subject.value for quad in parse(reply.body, RdfFormat.N_TRIPLES)}, (
            document
        )
        reached.add(BASE + reply.path.removesuffix(".nt"))
    if extent.is_whole:
        assert {name for (name,) in client.select("SELECT ?g { GRAPH ?g {} }")} <= reached


def test_every_iri_of_the_example_resolves_and_describes_itself(example, extent):
    assert_every_iri_describes_itself(example, extent, keep=lambda document: "/id/" not in document)


@pytest.fixture(scope="module")
def odd_keys(site_of):
    keys = [*PLAIN_KEYS, *AWKWARD_KEYS, ".."]
    bronzes = [{"本地編號": key, "主要器名": f"器{key}", "時代": "21"} for key in keys]
    images = [{"檔名": key, "使用限制": "開放"} for key in keys]
    return site_of({"bronze": [*bronzes, {"識別號碼": "02728", "主要器名": "旅鼎", "時代": "21"}], "image": images})


def test_key_is_kept_in_the_uri_if_it_is_plain_and_otherwise_digested(visit, odd_keys):
    found = dict(visit(odd_keys).select("SELECT ?name ?bronze { ?bronze a js:Bronze ; rdfs:label ?name }"))
    assert found["旅鼎"] == f"{BASE}/id/bronze/02728"
    for key in PLAIN_KEYS:
        assert found[f"器{key}"] == f"{BASE}/id/bronze/local-{key}"
    for key in AWKWARD_KEYS:
        assert found[f"器{key}"] == f"{BASE}/id/bronze/local-{digest(key)}"


def test_every_iri_with_an_awkward_key_resolves_and_describes_itself(visit, odd_keys, extent):
    assert_every_iri_describes_itself(visit(odd_keys), extent, keep=lambda document: "/code/" not in document)


@pytest.mark.parametrize("accept", ["text/turtle", "application/ld+json", "application/rdf+xml"])
def test_key_that_ends_like_a_format_is_not_confused_with_another_record(visit, odd_keys, accept):
    client = visit(odd_keys)
    for iri, label in client.select("SELECT ?s ?l { VALUES ?c { js:Bronze js:Image } ?s a ?c ; rdfs:label ?l }"):
        assert "/../" not in f"{iri}/"
        assert str(client.follow(iri, accept).graph.value(URIRef(iri), RDFS.label)) == label


def test_page_offers_no_format_at_the_address_of_another_record(visit, odd_keys):
    page = visit(odd_keys).follow("/id/image/x").page
    assert "/doc/image/x.nt" in page.links
    assert "/doc/image/x.ttl" not in [*page.links, *page.rel("alternate")]


def test_awkward_key_as_typed_leads_to_its_record(visit, odd_keys):
    client = visit(odd_keys)
    for key in AWKWARD_KEYS:
        assert f"器{key}" in client.follow(f"/id/bronze/{quote(key, safe='')}").page.text


def test_load_restriction_and_deletion_show_on_a_running_site(visit, site_of, sheet, rubbing):
    site = site_of({})
    client = visit(site)
    first, second = (f"bronze-rubbing/{digest(f'FSN187730-000{page}')}" for page in (1, 2))
    names = "SELECT ?name { ?bronze a js:Bronze ; rdfs:label ?name }"
    assert client.get(f"/id/{first}").status == 404
    assert client.select(names) == []

    load(site, [sheet(rubbing(1), rubbing(2))])
    assert client.get(f"/id/{first}").status == 303
    assert client.select(names) == [("旅鼎",)]
    before = client.get("/doc/bronze/02728.ttl").headers["ETag"]

    load(site, [sheet(rubbing(1) | {"使用限制": "限制"})])
    assert [client.get(path).status for path in (f"/id/{first}", f"/doc/{first}", f"/doc/{first}.nq")] == [410] * 3
    changed = client.get("/doc/bronze/02728.ttl", headers={"If-None-Match": before})
    assert changed.status == 200
    assert first not in changed.text
    assert second in changed.text

    with command_change(Site(site)) as change:
        delete_record(change, change.model.kinds["bronze-rubbing"], "FSN187730-0002")
    assert [client.get(path).status for path in (f"/id/{second}", "/id/bronze/02728")] == [410] * 2
    assert client.select(names) == []
    assert client.get("/browse/bronze").page.links_to("bronze") == {}

    load(site, [sheet(rubbing(2))])
    assert client.follow(f"/id/{second}").status == 200
