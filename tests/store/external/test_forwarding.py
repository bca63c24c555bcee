import csv
import io
import threading
from dataclasses import replace
from functools import cache

import pytest

from jinshi.queries import named_queries
from jinshi.store.external.mirror import MirrorNote
from jinshi.store.site import Site
from jinshi.store.sparql import QueryService
from jinshi.web import create_app
from jinshi.web.app import build_app

BASE = "http://localhost:8000"
NAME = "SELECT ?name { <id/bronze/02841> rdfs:label ?name FILTER (LANG(?name) = 'zh') }"


@pytest.fixture(scope="module")
def app_of():
    return cache(create_app)


def asker(app):
    def ask(query, accept="text/csv", **form):
        return app.test_client().post("/sparql", data={"query": query, **form}, headers={"Accept": accept})

    return ask


def rows(reply, source):
    assert reply.status_code == 200, reply.text
    assert reply.headers.get("Jinshi-Source") == source, reply.text
    return list(csv.reader(io.StringIO(reply.text)))[1:]


def unordered(table):
    """SPARQL leaves open the order of tied rows, and of what GROUP_CONCAT joins."""
    return sorted([sorted(cell.split("、")) for cell in row] for row in table)


@pytest.fixture
def through_relay(oxigraph, relay):
    """An endpoint whose store is the relay: through_relay(query_timeout_seconds=1) gives a function that asks it."""
    services, site = [], Site(oxigraph.folder)
    address = f"{relay.address}/query"
    oxigraph.push(external_query_url=address)
    relay.seen.clear()

    def start(**settings):
        settings = replace(site.settings, external_query_url=address, **settings)
        services.append(QueryService(settings, site.names.prefixes, site.public_folder))
        return asker(build_app(site.public_folder, settings, services[-1]))

    yield start
    for service in services:
        service.close()
    oxigraph.push()


def test_every_format_and_the_editor_are_served_from_the_store(each, app_of):
    ask = asker(app_of(each.folder))
    assert rows(ask(NAME), "external") == [["毛公鼎"]]
    for media_type in ("application/sparql-results+json", "application/sparql-results+xml", "text/html"):
        reply = ask(NAME, media_type)
        assert reply.mimetype == media_type
        assert "毛公鼎" in reply.text
    for pattern, truth in (("?s a js:Bronze", True), ("?s a js:Teapot", False)):
        reply = ask(f"ASK {{ {pattern} }}", "application/json")
        assert reply.json["boolean"] == truth
        assert reply.headers["Jinshi-Source"] == "external"


def test_packaged_queries_have_the_local_answers(each, app_of):
    ask, site = asker(app_of(each.folder)), Site(each.folder)
    sources, differing = [], []
    with QueryService(site.settings, site.names.prefixes) as service:
        locally = asker(build_app(site.public_folder, site.settings, service))
        for name, query in named_queries().items():
            reply = ask(query.text)
            sources.append(reply.headers["Jinshi-Source"])
            if unordered(rows(reply, sources[-1])) != unordered(rows(locally(query.text), "local")):
                differing.append(name)
    assert differing == []
    assert sources.count("external") > len(sources) / 2


def test_withdrawn_record_is_gone_from_the_endpoint_before_the_next_push(each, app_of):
    ask, query = asker(app_of(each.folder)), "SELECT ?name { <id/bronze/18001> rdfs:label ?name }"
    each.load({"識別號碼": "18001", "主要器名": "示例盤", "時代": "21"}, kind="bronze")
    assert rows(ask(query), "local") == [["示例盤"]]
    each.push()
    assert rows(ask(query), "external") == [["示例盤"]]
    each.delete("bronze", "18001")
    assert rows(ask(query), "local") == []
    each.push()
    assert rows(ask(query), "external") == []


def test_graphs_of_others_are_never_shown(each, app_of):
    ask, theirs = asker(app_of(each.folder)), f"{BASE}/theirs"
    label = "<http://www.w3.org/2000/01/rdf-schema#label>"
    each.update(f'INSERT DATA {{ GRAPH <{theirs}> {{ <{BASE}/s> {label} "theirs" ; <{BASE}/p> <{BASE}/o> }} }}')
    try:
        unfit = each.push().unused_because
        source = "external" if each.store.user else "local"
        assert bool(unfit) == (source == "local")
        for pattern in ("<s> ?p ?o", "<s> <p>+ ?o", "?s ?p 'theirs'", "{ SELECT ?o { <s> rdfs:label|<p> ?o } }"):
            assert rows(ask(f"SELECT * {{ {pattern} }}"), source) == []
        assert rows(ask("SELECT * { ?b a js:Bronze FILTER EXISTS { <s> <p> ?o } }"), source) == []
        assert rows(ask("SELECT * { GRAPH <theirs> { ?s ?p ?o } }"), "local") == []
        assert rows(ask("SELECT * FROM <theirs> { ?s ?p ?o }"), "local") == []
        assert rows(ask("SELECT * { ?s ?p ?o }", **{"default-graph-uri": theirs}), "local") == []
    finally:
        each.update(f"DROP SILENT GRAPH <{theirs}>")
        each.push()


@pytest.mark.slow
def test_result_that_virtuoso_cuts_or_respells_is_answered_whole(virtuoso, app_of, caplog):
    ask = asker(app_of(virtuoso.folder))
    assert len(rows(ask("SELECT * { ?s rdfs:label ?o } LIMIT 999"), "external")) == 999
    assert len(rows(ask("SELECT * { ?s rdfs:label ?o } LIMIT 1200"), "local")) == 1200
    assert "X-SPARQL-MaxRows" in caplog.text
    triples = ask("CONSTRUCT WHERE { ?s rdfs:label ?o } LIMIT 1200", "application/n-triples")
    assert triples.text.count("\n") == 1200
    assert ["-0474-01-01T00:00:00Z"] in rows(ask("SELECT ?t { ?s crm:P82a_begin_of_the_begin ?t }"), "local")


def test_chinese_text_is_compared_and_joined_rightly(each, app_of):
    query = "SELECT (CONCAT(?name, '、') AS ?x) { ?b a js:Bronze ; rdfs:label ?name FILTER (STR(?name) = '毛公鼎') }"
    assert rows(asker(app_of(each.folder))(query), "local" if each.store.user else "external") == [["毛公鼎、"]]


def test_refused_and_store_specific_queries_never_reach_the_store(through_relay, relay):
    ask = through_relay()
    elsewhere = f"<{relay.address}/query>"
    for status, query in [
        (403, "DROP ALL"),
        (400, f"SELECT * {{ SERVICE {elsewhere} {{ ?s ?p ?o }} }}"),
        (400, 'DEFINE get:soft "soft" SELECT * { ?s ?p ?o } LIMIT 1'),
        (400, "SELECT (bif:length('a') AS ?n) {}"),
        (400, "SELECT (<bif:length>('a') AS ?n) {}"),
        (400, "PREFIX js: <sql:> SELECT (js:f # comment\n () AS ?n) {}"),
        (200, "SELECT * { ?s <bif:contains> 'a' }"),
        (200, f"SELECT * FROM {elsewhere} {{ ?s ?p ?o }}"),
        (413, "ASK {}" + " " * 100_000),
    ]:
        assert ask(query).status_code == status, query
    assert relay.seen == []
    assert rows(ask(NAME + " # DEFINE"), "external") == [["毛公鼎"]]
    assert "DEFINE" not in relay.seen[-1]


def test_failing_store_is_replaced_by_the_local_graph(through_relay, relay, caplog):
    ask, empty = through_relay(), '{"head": {"vars": ["name"]}, "results": {"bindings": ['
    for failure, logged in [
        (("", 500), "answered 500"),
        ((empty + "]}}", 200, {"X-SQL-State": "S1TAT"}), "X-SQL-State"),
        (empty, "incomplete"),
    ]:
        relay.meddle = lambda failure=failure: failure if relay.seen[-1].startswith("SELECT") else None
        assert rows(ask(NAME), "local") == [["毛公鼎"]]
        assert logged in caplog.text
    relay.meddle = lambda: {"boolean": False}
    assert rows(ask(NAME), "local") == [["毛公鼎"]]
    assert "lost the site's graphs" in caplog.text


def test_answer_that_overlaps_a_push_is_not_used(through_relay, relay, oxigraph):
    relay.meddle = lambda: MirrorNote.withdraw(oxigraph.folder / "public")
    assert rows(through_relay()(NAME), "local") == [["毛公鼎"]]
    assert relay.seen[-1].startswith("SELECT")


def test_limits_hold_for_the_store(through_relay, relay):
    assert "query_max_result_mb" in through_relay(query_max_result_mb=1)("SELECT * { ?s ?p ?o }").text
    done = threading.Event()
    relay.meddle = lambda: (done.wait(60), "")[1] if relay.seen[-1].startswith("SELECT") else {"boolean": True}
    try:
        assert through_relay(query_timeout_seconds=2)(NAME).status_code == 504
    finally:
        done.set()
