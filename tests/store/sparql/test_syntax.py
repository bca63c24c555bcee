from contextlib import suppress

import pytest
from pyoxigraph import Store

from jinshi.store.settings import Settings
from jinshi.store.sparql import Query, QueryService, QuerySyntaxError, ServiceRefused, UpdateRefused

# MOCK stands for the address of the test's own server.
SERVICE_SPELLINGS = [
    "ASK { SERVICE <MOCK> { ?s ?p ?o } }",
    "ASK { sErViCe <MOCK> { ?s ?p ?o } }",
    "ASK{SERVICE<MOCK>{?s ?p ?o}}",
    "ASK { SERVICE SILENT <MOCK> { ?s ?p ?o } }",
    "ASK { SERVICESILENT<MOCK> { ?s ?p ?o } }",
    "ASK { SERVICE # a comment\n <MOCK> { ?s ?p ?o } }",
    "ASK { # ended by CR\rSERVICE <MOCK> { ?s ?p ?o } }",
    "ASK { ?a ?b 1SERVICE <MOCK> { ?s ?p ?o } }",
    "ASK { ?a ?b trueSERVICE <MOCK> { ?s ?p ?o } }",
    "ASK { ?a ?b '#'SERVICE <MOCK> { ?s ?p ?o } }",
    "ASK { ?a ?b <urn:x#>.SERVICE <MOCK> { ?s ?p ?o } }",
    "PREFIX : <MOCK> ASK { SERVICE:q { ?s ?p ?o } }",
    "PREFIX : <MOCK> PREFIX SERVICE: <MOCK> ASK { SERVICE:q { ?s ?p ?o } }",
    "PREFIX : <MOCK> PREFIX trueSExRVICE: <MOCK> ASK { ?a ?b trueSERVICE:q { ?s ?p ?o } }",
    "ASK { VALUES ?where { <MOCK> } SERVICE ?where { ?s ?p ?o } }",
    "SELECT * { FILTER EXISTS { SERVICE <MOCK> { ?s ?p ?o } } }",
    "SELECT * { { SELECT ?s { OPTIONAL { SERVICE <MOCK> { ?s ?p ?o } } } } }",
    "CONSTRUCT { ?s ?p ?o } FROM <urn:g> { SERVICE <MOCK> { ?s ?p ?o } }",
    "DESCRIBE ?s { SERVICE <MOCK> { ?s ?p ?o } }",
    "ASK { SERVICE <MOCK> { ?s ?p ?o } } and a later mistake",
]


@pytest.fixture
def mock(serve):
    """The address of an endpoint on loopback, and the requests that it has had."""
    requests = []

    def endpoint(environ, start_response):
        requests.append(environ["PATH_INFO"])
        start_response("200 OK", [("Content-Type", "application/sparql-results+json")])
        return [b'{"head": {"vars": []}, "results": {"bindings": []}}']

    return f"{serve(endpoint)}/", requests


def test_mock_would_notice_a_request(mock):
    address, requests = mock
    with suppress(OSError, RuntimeError):
        Store().query(SERVICE_SPELLINGS[0].replace("MOCK", address))
    assert requests == ["/"]


@pytest.mark.parametrize("spelling", SERVICE_SPELLINGS)
def test_service_is_refused_and_makes_no_request(service, checkpoint, mock, spelling):
    address, requests = mock
    query = Query(spelling.replace("MOCK", address))
    with pytest.raises(ServiceRefused, match="SERVICE"):
        service.run(checkpoint, query)
    with pytest.raises(ServiceRefused):
        service.preview(checkpoint, query, 1)
    assert requests == []


@pytest.mark.parametrize("keyword", [r"\u0053ERVICE", r"SERVIC\U00000045", "ſERVICE", "SERVıCE"])
def test_oxigraph_reads_no_escape_or_look_alike_as_the_keyword(service, checkpoint, mock, keyword):
    """The guard finds the keyword by its letters. If an upgrade breaks this test, it has opened a way round."""
    address, requests = mock
    text = f"ASK {{ {keyword} <{address}> {{ ?s ?p ?o }} }}"
    with pytest.raises(SyntaxError):
        Store().query(text)
    with pytest.raises(QuerySyntaxError):
        service.run(checkpoint, Query(text))
    assert requests == []


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ('SELECT ("SERVICE <urn:x> {}" AS ?service) {}', "SERVICE <urn:x> {}"),
        ("SELECT (<urn:service> AS ?x) {} # SERVICE", "urn:service"),
        ("PREFIX service: <urn:a:> SELECT (service:Service AS ?x) {}", "urn:a:Service"),
    ],
)
def test_the_word_service_is_allowed_and_unchanged(select, text, value):
    assert select(text) == [value]


def test_predeclared_prefix_may_contain_a_keyword(checkpoint):
    with QueryService(Settings(), {"service": "urn:a:", "from": "urn:b:"}) as service:
        query = Query("ASK { ?s ?p ?o FILTER(service:x != from:x) }", solutions_type="text/csv")
        assert service.run(checkpoint, query).read() == b"true"


@pytest.mark.parametrize(
    "update",
    [
        "INSERT DATA { :a :b :c }",
        "PREFIX a: <urn:a>\n# tidy up\ndelete where { ?s ?p ?o }",
        "WITH :g1 DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }",
        "DROP ALL",
        "LOAD <MOCK>",
    ],
)
def test_update_is_refused(service, checkpoint, mock, update):
    address, requests = mock
    with pytest.raises(UpdateRefused, match="read-only"):
        service.run(checkpoint, Query(update.replace("MOCK", address)))
    assert requests == []


@pytest.mark.parametrize(
    ("text", "line", "column", "problem"),
    [
        ("", 1, 1, "ends too early"),
        ("ASK {\n\n", 1, 6, "ends too early"),
        ("SELEKT * {}", 1, 1, "'SELEKT'"),
        ("SELECT * { ?s ?p ?o } LIMT 3\n\n# more", 1, 23, "'LIMT'"),
        ('SELECT * {\n  ?s rdfs:label "利𣪘" ?o\n}', 2, 22, "'?o'"),
        ("SELECT * {\r\n  ?s ?p\r\n}", 3, 1, "'}'"),
        ("SELECT * {\r  ?s ?p }", 2, 9, "'}'"),
        ('ASK { ?s ?p "unclosed }', 1, 13, "unclosed"),
        ("ASK { ?service ?from ?o ?extra }", 1, 25, "'?extra'"),
        ("ASK { ?s foaf:name ?o }", 1, 10, "prefix foaf: is not declared"),
        ("ASK { ?s service:name ?o }", 1, 10, "prefix service: is not declared"),
        ("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GRUP BY ?s", 1, 41, "'GRUP'"),
        ("ASK { DELETE }", 1, 7, "'DELETE'"),
        ("SELECT * { ?s ?p ?o } GROUP BY ?s", 1, 34, "not authorized with GROUP BY"),
        ("ASK { ?s ?p ?o BIND(1 AS ?o) } # and more", 1, 30, "BIND is overriding"),
    ],
)
def test_syntax_error_has_its_place_in_the_text_as_given(service, checkpoint, text, line, column, problem):
    with pytest.raises(QuerySyntaxError) as refused:
        service.run(checkpoint, Query(text))
    assert refused.value.line == line
    assert refused.value.column == column
    assert f"line {line}, column {column}" in str(refused.value)
    assert problem in str(refused.value)
