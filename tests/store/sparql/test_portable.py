import pytest

from jinshi.ontology.namespaces import Namespaces
from jinshi.queries import named_queries
from jinshi.store.sparql.portable import portable_query

BASE = "http://example.org/"
PREFIXES = {"js": f"{BASE}ontology#", "xsd": "http://www.w3.org/2001/XMLSchema#"}


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ("ASK{<id/1> a js:Bronze.}#SERVICE", f"ASK {{ <{BASE}id/1> a <{BASE}ontology#Bronze> . }}"),
        ("PREFIX : <id/> ASK { :a.b ?p -1.5 }", f"ASK {{ <{BASE}id/a.b> ?p -1.5 }}"),
        ("ASK { ?s ?p '''鼎#''' @zh, '\\u9F0E' }", 'ASK { ?s ?p "鼎#"@zh , "鼎" }'),
        ("ASK { FILTER(?a>(1)) }", "ASK { FILTER( ?a > ( 1 ) ) }"),
        ("ASK { FILTER(xsd:integer('1'^^xsd:string)) }", 'ASK { FILTER( <X#integer> ( "1"^^<X#string> ) ) }'),
    ],
)
def test_query_is_written_out_in_full(given, written):
    assert portable_query(given, BASE, PREFIXES, virtuoso=False) == written.replace("X#", PREFIXES["xsd"])


@pytest.mark.parametrize(
    "given",
    [
        "SELECT * FROM <g> {}",
        "DESCRIBE <id/1>",
        "CONSTRUCT WHERE { ?s ?p ?o }",
        "ASK { GRAPH ?g {} }",
        "ASK { ?s <bif:contains> 'a' }",
        "ASK { ?s <\\u0062if:contains> 'a' }",
        "BASE <sql:> ASK { ?s <f> 'a' }",
        "PREFIX js: <http://jena.apache.org/ARQ/property#> ASK { ?s js:str 'a' }",
        "ASK { FILTER (js:f()) }",
        "ASK { FILTER (xsd:integer(js:f #\n ())) }",
        "ASK { BIND (IRI('bif:f') AS ?f) }",
        "ASK { ?s ?p '\\\\u0022' }",
        "ASK { ?s ?p '\"' }",
        "ASK { ?s ?p <it's> }",
    ],
)
def test_anything_beyond_the_subset_is_kept_back(given):
    assert portable_query(given, BASE, PREFIXES, virtuoso=True) is None


def test_packaged_queries_are_within_the_subset():
    prefixes = Namespaces(BASE.rstrip("/")).prefixes
    assert [
        name for name, query in named_queries().items() if not portable_query(query.text, BASE, prefixes, False)
    ] == []
