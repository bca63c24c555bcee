import json
import warnings
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from dataclasses import asdict
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest
import rdflib
from flask import Flask
from pyoxigraph import RdfFormat, Store
from SPARQLWrapper import SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed

from jinshi.store.settings import Settings
from jinshi.store.sparql import QueryService
from jinshi.web.sparql.endpoint import PAGE_ROWS, blueprint

PREFIXES = {"": "http://example.org/"}
SELECT, DESCRIBE = "SELECT ?name { :gui :name ?name }", "DESCRIBE :gui"
CROSS_PRODUCT = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(40))
RUNAWAY = f"SELECT (COUNT(*) AS ?n) {{ {CROSS_PRODUCT} }}"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"
FORM, DIRECT = "application/x-www-form-urlencoded", "application/sparql-query"
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")


@pytest.fixture(scope="module")
def checkpoint(tmp_path_factory):
    folder = tmp_path_factory.mktemp("graph")
    store = Store(folder / "live")
    trig = 'PREFIX : <http://example.org/> :g1 { :gui :name "利𣪘"@zh } :g2 { :pan :name "散氏盤"@zh }'
    store.load(trig, RdfFormat.TRIG)
    store.backup(folder / "checkpoint")
    return folder / "checkpoint"


@pytest.fixture(scope="module")
def service():
    with QueryService(Settings(query_cache_mb=0), PREFIXES) as service:
        yield service


@pytest.fixture
def start(serve, service, checkpoint):
    """Serves an endpoint whose page is its Workbench as JSON, and gives its address."""
    with ExitStack() as services:

        def start(latest=lambda: checkpoint, **limits):
            settings = Settings(query_cache_mb=0, **limits)
            own = services.enter_context(QueryService(settings, PREFIXES)) if limits else service
            app = Flask(__name__)
            app.register_blueprint(blueprint(own, settings, latest, lambda workbench: json.dumps(asdict(workbench))))
            return f"{serve(app)}/sparql"

        yield start


@pytest.fixture
def endpoint(start):
    return start()


def fetch(address, method="GET", accept=None, body=None, content_type=None, **parameters):
    headers = {name: value for name, value in [("Accept", accept), ("Content-Type", content_type)] if value}
    parts = urlsplit(address)
    with closing(HTTPConnection(parts.netloc)) as connection:
        connection.request(method, f"{parts.path}?{urlencode(parameters, doseq=True)}", body, headers)
        response = connection.getresponse()
        response.text = response.read().decode()
        response.media_type = response.headers.get_content_type()
        return response


def wrapper(endpoint, query, **options):
    client = SPARQLWrapper(endpoint, **options)
    client.setQuery(query)
    return client


@pytest.mark.filterwarnings("ignore:ConjunctiveGraph is deprecated")
def test_sparqlwrapper_works_with_its_defaults(endpoint):
    assert "利𣪘" in wrapper(endpoint, SELECT).queryAndConvert().getElementsByTagName("literal")[0].toxml()
    assert list(wrapper(endpoint, DESCRIBE).queryAndConvert().objects()) == [rdflib.Literal("利𣪘", "zh")]


@pytest.mark.parametrize(
    ("name", "for_select", "for_describe"),
    [
        ("xml", "application/sparql-results+xml", "application/rdf+xml"),
        ("json", "application/sparql-results+json", "application/ld+json"),
        ("csv", "text/csv", "text/turtle"),
        ("tsv", "text/tab-separated-values", "text/turtle"),
        ("turtle", "application/sparql-results+json", "text/turtle"),
        ("n3", "application/sparql-results+json", "text/turtle"),
        ("rdf", "application/sparql-results+json", "application/rdf+xml"),
        ("rdf+xml", "application/sparql-results+json", "application/rdf+xml"),
        ("json-ld", "application/sparql-results+json", "application/ld+json"),
    ],
)
def test_sparqlwrapper_gets_each_return_format(endpoint, name, for_select, for_describe):
    for query, media_type in [(SELECT, for_select), (DESCRIBE, for_describe)]:
        # It warns when a format does not suit the query's form.
        with warnings.catch_warnings(action="ignore"):
            result = wrapper(endpoint, query, returnFormat=name).query()
            assert result.info()["content-type"].partition(";")[0] == media_type
            found = result.convert()
        if isinstance(found, rdflib.Graph):
            found = found.serialize(format="nt")
        elif hasattr(found, "toxml"):
            found = found.toxml()
        assert "利𣪘" in (found.decode() if isinstance(found, bytes) else str(found))


@pytest.mark.parametrize(
    ("method", "encoding"), [("GET", "urlencoded"), ("POST", "urlencoded"), ("POST", "postdirectly")]
)
def test_sparqlwrapper_names_a_dataset_by_each_method(endpoint, method, encoding):
    query = "SELECT ?name { ?s :name ?name FILTER(?name != '鼎 +&%') }"
    client = wrapper(endpoint, query, returnFormat="csv", defaultGraph="http://example.org/g2")
    client.setMethod(method)
    client.setRequestMethod(encoding)
    assert client.queryAndConvert().decode().split() == ["name", "散氏盤"]


def test_sparqlwrapper_is_told_where_a_syntax_error_is(endpoint):
    with pytest.raises(QueryBadFormed, match="line 2, column 7"):
        wrapper(endpoint, "SELECT * {\n?s ?p }").query()


@pytest.mark.parametrize(
    ("query", "accept", "format_", "media_type"),
    [
        (SELECT, None, "", "application/sparql-results+json"),
        (SELECT, "*/*", "", "application/sparql-results+json"),
        (SELECT, "application/json", "", "application/sparql-results+json"),
        (SELECT, "text/turtle, text/csv;q=0.5, text/html;q=0.1", "", "text/csv"),
        (SELECT, BROWSER, "", "text/html"),
        (SELECT, BROWSER, "csv", "text/csv"),
        (SELECT, None, "html", "text/html"),
        (SELECT, None, "application/sparql-results xml", "application/sparql-results+xml"),
        (DESCRIBE, None, "", "text/turtle"),
        (DESCRIBE, "text/turtle;q=0, */*", "", "application/n-triples"),
        (DESCRIBE, "application/ld+json, text/turtle;q=0.9", "", "application/ld+json"),
        (DESCRIBE, "text/turtle", "nt", "application/n-triples"),
    ],
)
def test_format_then_accept_chooses_the_media_type(endpoint, query, accept, format_, media_type):
    response = fetch(endpoint, accept=accept, query=query, format=format_)
    assert response.status == 200
    assert response.media_type == media_type
    assert response.headers["Vary"] == "Accept"
    assert int(response.headers["Content-Length"]) == len(response.text.encode())


@pytest.mark.parametrize(
    ("content_type", "body"), [(DIRECT, f"\ufeff{SELECT} # 鼎"), (FORM, urlencode({"query": SELECT}))]
)
def test_post_may_state_its_charset(endpoint, content_type, body):
    assert "利𣪘" in fetch(endpoint, "POST", body=body.encode(), content_type=f"{content_type}; charset=UTF-8").text


def post(content_type, body):
    return {"method": "POST", "content_type": content_type, "body": body}


@pytest.mark.parametrize(
    ("sent", "status", "words"),
    [
        ({"query": "ASK { ?s }"}, 400, "line 1, column 10"),
        ({"query": ""}, 400, "Syntax error"),
        ({"query": "ASK { SERVICE ?nowhere {} }"}, 400, "SERVICE is not allowed"),
        ({"query": [SELECT, SELECT]}, 400, "one query"),
        ({"query": SELECT, "default-graph-uri": "no iri"}, 400, "absolute IRI"),
        ({"query": "ASK { ?s ?p '鼎' }".encode("big5")}, 400, "UTF-8"),
        (post(DIRECT, "ASK { ?s ?p '鼎' }".encode("big5")), 400, "UTF-8"),
        (post(FORM, "format=csv"), 400, "no query"),
        ({"query": "DROP ALL"}, 403, "read-only"),
        (post(FORM, "update=DROP+ALL"), 403, "read-only"),
        (post("application/sparql-update", "DROP ALL"), 403, "read-only"),
        ({"method": "PUT", "query": SELECT}, 405, "GET or POST"),
        ({"query": SELECT, "accept": "text/turtle"}, 406, "text/csv"),
        ({"query": DESCRIBE, "accept": "text/csv"}, 406, "text/turtle"),
        ({"query": SELECT, "format": "pdf"}, 406, "not a format"),
        ({"accept": "text/csv"}, 406, "No query"),
        ({"query": "x" * 100_001}, 413, "query_max_kb"),
        (post(FORM, "query=" + "x" * 500_000), 413, "query_max_kb"),
        (post("text/plain", SELECT), 415, DIRECT),
        (post(f"{DIRECT}; charset=Big5", SELECT), 415, "UTF-8"),
        (post(DIRECT, "ASK " + "{" * 40_000 + "}" * 40_000), 500, "crashed"),
    ],
)
def test_refusal_is_plain_text_with_a_fitting_status(endpoint, sent, status, words):
    response = fetch(endpoint, **sent)
    assert response.status == status
    assert response.media_type == "text/plain"
    assert words in response.text


@pytest.mark.parametrize(
    ("setting", "query", "status"),
    [("query_timeout_seconds", RUNAWAY, 504), ("query_max_result_mb", f"SELECT * {{ {CROSS_PRODUCT} }}", 500)],
    ids=["time", "size"],
)
def test_query_over_a_limit_is_never_a_cut_200(start, setting, query, status):
    endpoint = start(**{setting: 1})
    response = fetch(endpoint, query=query)
    assert response.status == status
    assert setting in response.text
    assert fetch(endpoint, query=SELECT).status == 200


def test_full_line_is_503_while_pages_keep_working(serve, checkpoint):
    settings = Settings(query_workers=1, query_cache_mb=0)
    with ThreadPoolExecutor(5) as threads, QueryService(settings, {}) as service:
        app = Flask(__name__)
        app.register_blueprint(blueprint(service, settings, lambda: checkpoint, str))
        app.add_url_rule("/", "home", lambda: "home")
        site = serve(app)
        asked = [threads.submit(fetch, f"{site}/sparql", query=RUNAWAY) for _ in range(5)]
        (refused,), _ = wait(asked, return_when=FIRST_COMPLETED)
        assert refused.result().status == 503
        assert refused.result().headers["Retry-After"].isdigit()
        assert fetch(f"{site}/").text == "home"


def test_query_for_a_retired_checkpoint_runs_on_the_latest(start, checkpoint, tmp_path):
    endpoint = start(latest=iter([tmp_path / "retired", checkpoint]).__next__)
    assert "利𣪘" in fetch(endpoint, query=SELECT).text


@pytest.mark.parametrize("accept", [None, "application/n-triples", "application/rdf+xml", "application/ld+json"])
def test_get_without_a_query_describes_the_service(endpoint, accept):
    response = fetch(endpoint, accept=accept)
    assert response.media_type == (accept or "text/turtle")
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        graph = rdflib.Graph().parse(data=response.text, format=response.media_type)
    service = graph.value(predicate=SD.endpoint, object=rdflib.URIRef("http://localhost:8000/sparql"))
    assert (service, SD.feature, SD.UnionDefaultGraph) in graph
    assert len(list(graph.objects(service, SD.resultFormat))) == 8


def test_browser_gets_the_workbench(endpoint):
    def shown(status=200, **parameters):
        response = fetch(endpoint, accept=BROWSER, **parameters)
        assert response.status == status
        assert response.media_type == "text/html"
        return json.loads(response.text)

    blank = {"query": "", "error": None, "variables": [], "rows": [], "boolean": None, "truncated": False}
    blank["is_graph"] = False
    assert shown() == shown(query=" ") == blank
    name = {"text": "利𣪘", "language": "zh", "iri": None}
    assert shown(query=SELECT) == blank | {"query": SELECT, "variables": ["name"], "rows": [[name]]}
    assert shown(query="ASK {}")["boolean"] is True
    assert shown(query=DESCRIBE)["rows"][0][0]["iri"] == "http://example.org/gui"
    endless = shown(query=f"SELECT ?s0 {{ {CROSS_PRODUCT} }}")
    assert len(endless["rows"]) == PAGE_ROWS
    assert endless["truncated"] is True
    mistaken = shown(400, query="ASK {")
    assert mistaken["query"] == "ASK {"
    assert "line 1" in mistaken["error"]
