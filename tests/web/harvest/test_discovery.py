import re
from urllib.robotparser import RobotFileParser

import pytest
from lxml import etree
from pyoxigraph import NamedNode, RdfFormat, parse
from rdflib import DCTERMS, FOAF, RDF, RDFS, VOID, Namespace, URIRef
from rdflib.compare import isomorphic

from jinshi.web.harvest import sitemaps

BASE = "http://localhost:8000"
DCAT = Namespace("http://www.w3.org/ns/dcat#")
START = "/.well-known/void"
DATASET = URIRef(f"{BASE}{START}#dataset")


def graphs(client):
    return sorted(name for (name,) in client.select("SELECT ?g { GRAPH ?g {} }"))


def test_crawler_reaches_every_record_and_no_dead_link(visit, example_site, six_bronzes, extent):
    """It reads only RDF: no page, dump or sitemap helps it. The sample is a small site, less its thousand codes."""

    def is_wanted(iri):
        return iri.startswith(f"{BASE}/") and (extent.is_whole or "/code/" not in iri)

    client = visit(example_site if extent.is_whole else six_bronzes)
    waiting, seen, described, fragments = {BASE + START}, set(), set(), set()
    while waiting:
        seen.add(address := waiting.pop())
        reply = client.follow(address, "application/n-triples, */*;q=0.1")
        assert reply.status == 200, address
        for quad in parse(reply.body, RdfFormat.N_TRIPLES) if reply.media_type == "application/n-triples" else ():
            if isinstance(quad.subject, NamedNode) and quad.subject.value.partition("#")[0] == address:
                described.add(quad.subject.value)
            for iri in (term.value for term in quad.triple if isinstance(term, NamedNode)):
                if is_wanted(iri):
                    fragments |= {iri} if "#" in iri else set()
                    waiting |= {iri.partition("#")[0]} - seen
    assert {name.replace("/doc/", "/id/") for name in graphs(client) if is_wanted(name)} <= described
    assert fragments - described == set()


def assert_counts_are_true(client):
    void = client.get(START).graph

    def partitions(partition, key, measure):
        nodes = void.objects(DATASET, partition)
        return {(str(void.value(node, key)), str(void.value(node, measure))) for node in nodes}

    assert [(str(void.value(DATASET, VOID.triples)),)] == client.select("SELECT (count(*) AS ?n) { ?s ?p ?o }")
    assert int(void.value(DATASET, VOID.documents)) == len(graphs(client))
    classes = client.select("SELECT ?class (count(DISTINCT ?s) AS ?n) { ?s a ?class } GROUP BY ?class")
    assert partitions(VOID.classPartition, VOID["class"], VOID.entities) == set(classes)
    properties = client.select("SELECT ?p (count(*) AS ?n) { ?s ?p ?o } GROUP BY ?p")
    assert partitions(VOID.propertyPartition, VOID.property, VOID.triples) == set(properties)
    parts = void.objects(DATASET, DCTERMS.hasPart)
    assert sum(int(void.value(part, VOID.triples)) for part in parts) == int(void.value(DATASET, VOID.triples))
    spaces = set()
    for linkset in void.subjects(RDF.type, VOID.Linkset):
        spaces.add(space := str(void.value(void.value(linkset, VOID.objectsTarget), VOID.uriSpace)))
        pattern = f"?s <{void.value(linkset, VOID.linkPredicate)}> ?o FILTER strstarts(str(?o), '{space}')"
        assert client.select(f"SELECT (count(*) AS ?n) {{ {pattern} }}") == [(str(void.value(linkset, VOID.triples)),)]
    return spaces


def test_counts_and_link_sets_are_true(example):
    assert assert_counts_are_true(example) >= {"http://vocab.getty.edu/aat/", "http://www.wikidata.org/entity/"}


def test_counts_follow_edits_and_withdrawals(visit, live, rubbing):
    live.load(rubbing(1) | {"收藏者": "端方"}, rubbing(2, "00004") | {"異名": "大保鼎"})
    live.load(rubbing(1) | {"使用限制": "限制"})
    live.delete("bronze", "00001")
    assert_counts_are_true(visit(live.folder))


def test_description_names_licence_publisher_vocabularies_and_examples(visit, live):
    licence = "https://creativecommons.org/licenses/by/4.0/"
    with (live.folder / "jinshi.toml").open("a", encoding="utf-8") as settings:
        settings.write(f'publisher = "示例館"\nlicence_url = "{licence}"\ncontact_email = "data@example.org"\n')
        settings.write('notice = "示例，不可引用"\n')
    client = visit(live.folder)
    void = client.get(START).graph
    assert {VOID.Dataset, DCAT.Dataset} == set(void.objects(DATASET, RDF.type))
    assert void.value(DATASET, DCTERMS.license) == URIRef(licence)
    assert str(void.value(DATASET, DCTERMS.publisher / FOAF.name)) == "示例館"
    assert str(void.value(DATASET, RDFS.comment)) == "示例，不可引用"
    assert URIRef("mailto:data@example.org") in set(void.objects())
    vocabularies = set(map(str, void.objects(DATASET, VOID.vocabulary)))
    assert {f"{BASE}/ontology", "http://www.cidoc-crm.org/cidoc-crm/"} < vocabularies
    assert (DATASET, VOID.exampleResource, URIRef(f"{BASE}/id/bronze/00001")) in void
    assert URIRef(f"{BASE}/dumps/all.nq.gz") in set(void.objects(DATASET, DCAT.distribution / DCAT.downloadURL))
    assert f'<{licence}>; rel="license"' in client.get("/doc/bronze/00001").headers["Link"]


def test_description_is_turtle_by_default_and_the_data_page_for_a_browser(example):
    turtle = example.get(START, "*/*")
    assert turtle.media_type == "text/turtle"
    assert turtle.headers["Vary"] == "Accept"
    for suffix in ("jsonld", "rdf", "nt"):
        assert isomorphic(example.get(f"{START}.{suffix}").graph, turtle.graph)
    assert example.follow(START, "text/html, */*;q=0.8").path == "/data"
    assert example.get(f"{START}.exe").status == example.get("/members/nothing").status == 404


@pytest.mark.parametrize("most", [50_000, 400])
def test_robots_leads_to_sitemaps_that_list_every_page_once(example, monkeypatch, most):
    assert sitemaps.MOST_ADDRESSES == 50_000
    monkeypatch.setattr(sitemaps, "MOST_ADDRESSES", most)
    robots = RobotFileParser()
    robots.parse(example.get("/robots.txt").text.splitlines())
    allowed = {"/doc/bronze/02841": True, "/dumps/all.nq.gz": True, "/desk/": False}
    assert {path: robots.can_fetch("*", BASE + path) for path in allowed} == allowed

    def addresses(address):
        found = etree.fromstring(example.get(address).body).iter("{http://www.sitemaps.org/schemas/sitemap/0.9}loc")
        return [element.text for element in found]

    (index,) = robots.site_maps()
    pages = [addresses(sitemap) for sitemap in addresses(index)]
    assert all(0 < len(listed) <= most for listed in pages)
    assert sorted(page for listed in pages for page in listed) == graphs(example)
    assert example.get(f"/sitemap-{len(pages) + 1}.xml").status == 404


def test_headers_of_a_page_lead_to_its_uri_its_data_and_the_dataset(example):
    links = example.get("/doc/bronze/02841", method="HEAD").headers["Link"]
    assert f'<{BASE}/id/bronze/02841>; rel="describes"' in links
    assert f'<{DATASET}>; rel="{VOID.inDataset}"' in links
    alternates = re.findall('<([^>]*)>; rel="alternate"; type="([^";]*)', links)
    assert len(alternates) >= 5
    assert [(address, example.get(address).media_type) for address, _ in alternates] == alternates


def test_data_page_is_in_every_footer_and_its_links_work(example):
    assert ("a", {"href": "/data"}) in example.get("/").page.elements
    assert example.follow("/dumps/").path == "/data"
    links = example.get("/data?lang=en").page.links
    assert {"/dumps/all.nq.gz", "/activity", "/oai?verb=Identify", f"{START}.ttl"} < set(links)
    assert [link for link in links if link.startswith("/") and example.get(link).status != 200] == []
