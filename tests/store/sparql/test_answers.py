import shutil
from types import MappingProxyType

import pytest
from pyoxigraph import Literal, NamedNode, parse, parse_query_results

from jinshi.store.sparql import (
    GRAPH_FORMATS,
    SOLUTION_FORMATS,
    BadQuery,
    CheckpointUnreadable,
    NotAcceptable,
    Preview,
    Query,
    ResultTerm,
)

G1, G2 = "http://example.org/g1", "http://example.org/g2"
ALL = ["利𣪘", "散氏盤", "毛公鼎"]
LABELS = "SELECT ?label { ?s rdfs:label ?label }"


@pytest.mark.parametrize(
    ("clause", "dataset", "in_default", "in_named"),
    [
        ("", {}, ALL, ALL),
        ("FROM :g1", {}, ["毛公鼎"], []),
        ("from:g1 FROM<http://example.org/g2>", {}, ["散氏盤", "毛公鼎"], []),
        ("FROM NAMED :g2", {}, [], ["散氏盤"]),
        ("FROM :absent", {}, [], []),
        ("# FROM :g1\n", {}, ALL, ALL),
        ("# a comment\rFROM :g1", {}, ["毛公鼎"], []),
        (r'("FROM :g1 \from" AS ?from) (:from AS ?iri)', {}, ALL, ALL),
        ("", {"default_graphs": (G1, G1)}, ["毛公鼎"], []),
        ("", {"named_graphs": (G2,)}, [], ["散氏盤"]),
        ("FROM :g3 FROM NAMED :g3", {"default_graphs": (G1,), "named_graphs": (G2,)}, ["毛公鼎"], ["散氏盤"]),
    ],
)
def test_default_graph_is_the_union_unless_a_dataset_is_named(select, clause, dataset, in_default, in_named):
    assert select(f"SELECT ?label {clause} {{ ?s rdfs:label ?label }}", **dataset) == in_default
    assert select(f"SELECT ?label {clause} {{ GRAPH ?g {{ ?s rdfs:label ?label }} }}", **dataset) == in_named


def test_graph_name_must_be_an_iri(select):
    with pytest.raises(BadQuery, match="not an iri"):
        select(LABELS, default_graphs=("not an iri",))


def test_bindings_enter_as_terms(select):
    text = "SELECT ?label ?s { ?s rdfs:label ?label }"
    assert select(text, bindings=MappingProxyType({"s": NamedNode("http://example.org/pan")})) == ["散氏盤"]
    assert select(text, bindings={"label": Literal("利𣪘", language="zh")}) == ["利𣪘"]
    assert select(text, bindings={"label": Literal('" } UNION { ?s ?p ?label } #')}) == []


def test_bound_variable_must_be_selected(select):
    with pytest.raises(BadQuery, match=r"\?s"):
        select(LABELS, bindings={"s": NamedNode("http://example.org/pan")})


def test_query_may_redeclare_a_prefix(select):
    assert select("PREFIX rdfs: <urn:own:> SELECT (rdfs:x AS ?x) {}") == ["urn:own:x"]


def test_relative_iris_are_under_the_base(select):
    assert select("SELECT (<id/bronze/00004> AS ?x) {}") == ["http://localhost:8000/id/bronze/00004"]


@pytest.mark.parametrize("media_type", sorted(SOLUTION_FORMATS.keys() - {"text/csv"}))
def test_solutions_parse_as_labelled(service, checkpoint, media_type):
    with service.run(checkpoint, Query("SELECT ?label { :gui ?p ?label }", solutions_type=media_type)) as answer:
        assert answer.media_type == media_type
        solutions = parse_query_results(answer.body.read(), SOLUTION_FORMATS[media_type])
        assert [solution["label"] for solution in solutions] == [Literal("利𣪘", language="zh")]


@pytest.mark.parametrize("media_type", GRAPH_FORMATS)
def test_graphs_parse_as_labelled(service, checkpoint, media_type):
    answer = service.run(checkpoint, Query("DESCRIBE :gui", graph_type=media_type))
    assert answer.media_type == media_type
    assert [quad.object.value for quad in parse(answer.read(), GRAPH_FORMATS[media_type])] == ["利𣪘"]


def test_large_result_arrives_whole(service, checkpoint):
    numbers = " ".join(map(str, range(500)))
    text = f"SELECT * {{ VALUES ?a {{ {numbers} }} VALUES ?b {{ {numbers} }} }}"
    answer = service.run(checkpoint, Query(text, solutions_type="text/csv"))
    body = answer.read()
    assert len(body) == answer.size > 2_000_000
    assert len(set(body.splitlines())) == 1 + 500 * 500


@pytest.mark.parametrize(
    "query",
    [
        Query("ASK {}", solutions_type=None),
        Query("DESCRIBE :gui", graph_type="text/csv"),
        Query(r'SELECT ("\u000B" AS ?x) {}', solutions_type="application/sparql-results+xml"),
    ],
)
def test_result_that_does_not_fit_the_media_type_is_refused(service, checkpoint, query):
    with pytest.raises(NotAcceptable):
        service.run(checkpoint, query)


def test_newer_checkpoint_is_read_and_none_is_written_to(select, make_checkpoint):
    newer = make_checkpoint(':g { :ding rdfs:label "大盂鼎" }')
    before = {file.name: file.read_bytes() for file in newer.iterdir()}
    assert select(LABELS) == ALL
    assert select(LABELS, on=newer) == ["大盂鼎"]
    assert select(LABELS) == ALL
    assert {file.name: file.read_bytes() for file in newer.iterdir()} == before


def test_missing_checkpoint_is_refused_without_its_path(select, make_checkpoint):
    gone = make_checkpoint("")
    shutil.rmtree(gone)
    with pytest.raises(CheckpointUnreadable) as refused:
        select(LABELS, on=gone)
    assert str(gone) not in str(refused.value)
    assert not gone.exists()
    assert select(LABELS) == ALL


def test_preview_gives_plain_values(service, checkpoint):
    pan, label = "http://example.org/pan", "http://www.w3.org/2000/01/rdf-schema#label"
    name = ResultTerm("散氏盤", language="zh")
    assert service.preview(checkpoint, Query("SELECT ?p ?o ?none { :pan ?p ?o }"), 1) == Preview(
        ("p", "o", "none"), ((ResultTerm(label, iri=label), name, ResultTerm()),)
    )
    assert service.preview(checkpoint, Query("DESCRIBE :pan"), 1) == Preview(
        ("subject", "predicate", "object"),
        ((ResultTerm(pan, iri=pan), ResultTerm(label, iri=label), name),),
        is_graph=True,
    )
    assert service.preview(checkpoint, Query("ASK { :pan :height ?h }"), 1) == Preview(boolean=False)


def test_preview_does_not_compute_the_rows_that_it_leaves_off(service, checkpoint):
    endless = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(20))
    found = service.preview(checkpoint, Query(f"SELECT ?s0 {{ {endless} }}"), 10)
    assert len(found.rows) == 10
    assert found.truncated is True


def test_preview_of_enormous_rows_ends_early(service, checkpoint):
    text = f'SELECT ?long {{ VALUES ?n {{ {"1 " * 100} }} BIND("{"x" * 90_000}" AS ?long) }}'
    found = service.preview(checkpoint, Query(text), 100)
    assert 0 < len(found.rows) < 100
    assert found.truncated
