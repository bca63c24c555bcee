"""Each of the 131 tables of spec/codes.csv, as concepts that resolve and as shapes that refuse."""

import csv
from collections import defaultdict

import pyshacl
import pytest
from pyoxigraph import RdfFormat, serialize
from rdflib import RDF, SKOS, Graph, Literal, URIRef

from jinshi.mappings.model.model import packaged_model
from jinshi.shapes.derive import derived_shapes
from jinshi.store.operations.export_rdf import export_rdf
from jinshi.store.site import Site

MODEL = packaged_model()
CODES = "http://localhost:8000/id/code"


@pytest.fixture(scope="module")
def printed(reference_dir):
    with (reference_dir / "spec/codes.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    # B23 is printed twice, and a code must name one term.
    return [row | {"code": "B23b"} if (row["code"], row["label"]) == ("B23", "磚瓦") else row for row in rows]


def term_of(row):
    terms = MODEL.tables[row["table"]].terms.values()
    coded = [term for term in terms if not row["code"] or term.code == row["code"]]
    return next((term for term in coded if row["label"] in (term.zh, *term.aliases)), None)


def test_every_printed_code_is_a_concept_that_resolves(example, printed, extent):
    assert len({row["table"] for row in printed}) == 131
    for row in extent.of(printed, one_in=15):
        if not row["label"]:  # A table that is not printed, or a code with no meaning.
            assert example.follow(f"{CODES}/{row['table']}").status == 200
            continue
        concept = URIRef(f"{CODES}/{row['table']}/{term_of(row).id}")
        graph = example.follow(concept, "application/n-triples").graph
        assert (concept, RDF.type, SKOS.Concept) in graph
        assert Literal(row["label"], "zh") in graph.objects(concept, SKOS.prefLabel | SKOS.altLabel)
        assert not row["code"] or row["code"] in map(str, graph.objects(concept, SKOS.notation))


def test_shacl_refuses_a_wrong_value_in_each_closed_table(example_site, printed, tmp_path):
    """In the examples' own graph, one use of each table is replaced by a code that the table lacks."""
    site = Site(example_site)
    export_rdf(site, tmp_path / "all.nt", None, internal=True)
    graph = Graph().parse(tmp_path / "all.nt")
    turtle = site.names.read_turtle(derived_shapes(MODEL, public=False))
    shapes = Graph().parse(data=serialize(turtle, format=RdfFormat.N_TRIPLES), format="nt")
    closed = {row["table"] for row in printed if row["open"] != "Y" and not MODEL.tables[row["table"]].grows}
    uses = defaultdict(list)
    for subject, predicate, value in graph:
        if value.startswith(f"{CODES}/") and not subject.startswith(CODES) and "#" not in value:
            uses[value.split("/")[-2]].append((subject, predicate, value))
    for table in closed:
        for subject, predicate, value in uses[table]:
            graph.remove((subject, predicate, value))
            graph.add((subject, predicate, URIRef(f"{CODES}/{table}/wrong")))
    _, report, _ = pyshacl.validate(graph, shacl_graph=shapes)
    refused = {
        value.split("/")[-2]
        for value in report.objects(None, URIRef("http://www.w3.org/ns/shacl#value"))
        if value.endswith("/wrong")
    }
    assert len(closed) > 50
    assert closed - refused == set()
