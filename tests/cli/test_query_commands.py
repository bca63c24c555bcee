import csv
import json

import pytest
from pyoxigraph import RdfFormat, parse

from jinshi.queries import named_queries

BASE = "http://localhost:8000"
NAME = 'SELECT ?name { ?bronze js:jichengNumber "02841" ; rdfs:label ?name }'


def test_query_prints_a_table_by_default(jinshi, example_site):
    heading, _, row = jinshi("query", example_site, NAME).stdout.splitlines()
    assert heading == "name"
    assert row == "毛公鼎"


def test_query_is_read_from_a_file_and_answered_in_json(jinshi, example_site, tmp_path):
    (tmp_path / "my query.rq").write_text(NAME, encoding="utf-8-sig")
    found = json.loads(jinshi("query", example_site, "my query.rq", "--format", "json").stdout)
    assert found["results"]["bindings"] == [{"name": {"type": "literal", "value": "毛公鼎", "xml:lang": "zh"}}]


def test_packaged_query_takes_its_parameters(jinshi, example_site):
    asked = ("tin-content", "--set", "element=Pb", "--set", "leastPercent=4.4", "--format", "csv")
    rows = csv.DictReader(jinshi("query", example_site, *asked).stdout.splitlines())
    assert [(row["name"], row["percent"]) for row in rows] == [("大盂鼎", "5.1"), ("利簋", "4.4")]


@pytest.mark.parametrize(
    ("query", "setting", "hint"),
    [("tin-content", "metal=Pb", "leastPercent"), ("tin-content", "Pb", "NAME=VALUE"), (NAME, "name=x", "packaged")],
)
def test_parameter_that_cannot_be_set_is_wrong_usage(jinshi, example_site, query, setting, hint):
    assert hint in jinshi("query", example_site, query, "--set", setting, status=2).stderr


def test_triples_are_printed_as_csv_or_as_turtle(jinshi, example_site):
    query = "CONSTRUCT WHERE { <id/bronze/02841> rdfs:label ?name }"
    assert list(csv.reader(jinshi("query", example_site, query, "--format", "csv").stdout.splitlines())) == [
        ["subject", "predicate", "object"],
        [f"{BASE}/id/bronze/02841", "http://www.w3.org/2000/01/rdf-schema#label", "毛公鼎"],
    ]
    turtle = jinshi("query", example_site, query, "--format", "ttl").stdout
    assert [quad.object.value for quad in parse(turtle, RdfFormat.TURTLE)] == ["毛公鼎"]


def test_unknown_query_name_is_answered_with_the_known_ones(jinshi, example_site):
    message = jinshi("query", example_site, "teapots", status=1).stderr
    assert all(name in message for name in ("teapots", *named_queries()))


@pytest.mark.parametrize(("query", "hint"), [("SELECT ?s {\n?s ?p }", "line 2"), ("DROP ALL", "read-only")])
def test_refused_query_exits_1_and_prints_no_result(jinshi, example_site, query, hint):
    done = jinshi("query", example_site, query, status=1)
    assert hint in done.stderr
    assert done.stdout == ""


def test_export_formats_hold_the_same_triples(jinshi, example_site, tmp_path):
    graphs = []
    for name in ("all.nq", "all.nt", "all.ttl", "all.jsonld"):
        jinshi("export", example_site, "-o", name)
        graphs.append({quad.triple for quad in parse(path=tmp_path / name)})
    assert f"{BASE}/id/bronze/02841" in {triple.subject.value for triple in graphs[0]}
    assert all(graph == graphs[0] for graph in graphs)


def test_export_of_one_kind_has_a_graph_for_each_open_record(jinshi, example_site, tmp_path):
    jinshi("export", example_site, "-o", "rubbings.nq", "--type", "bronze-rubbing")
    names = {quad.graph_name.value for quad in parse(path=tmp_path / "rubbings.nq")}
    # One of the example's 39 is a draft.
    assert len(names) == 38
    assert all(name.startswith(f"{BASE}/doc/bronze-rubbing/") for name in names)


def test_internal_workbook_loads_as_a_new_site(jinshi, example_site, tmp_path):
    wrote = jinshi("export", example_site, "-o", "albums.XLSX", "--internal", "--type", "bronze-rubbing").stdout
    assert wrote == "Wrote 39 rows to albums.XLSX, with internal fields.\n"
    assert "39 added" in jinshi("load", "copy", "albums.XLSX").stdout


def test_export_of_several_kinds_as_csv_asks_for_one(jinshi, example_site, tmp_path):
    assert "--type" in jinshi("export", example_site, "-o", "all.csv", status=1).stderr
    assert list(tmp_path.iterdir()) == []


def test_export_to_a_missing_folder_exits_1(jinshi, example_site):
    assert "nowhere" in jinshi("export", example_site, "-o", "nowhere/all.nq", status=1).stderr


def test_fields_of_one_kind_are_listed_with_header_and_key(jinshi):
    listed = json.loads(jinshi("fields", "album", "--format", "json").stdout)
    assert {field["kind"] for field in listed} == {"album"}
    assert all(field.keys() >= {"kind", "key", "public", "cdwa", "elements"} for field in listed)


def test_fields_implement_all_99_elements_with_their_visibility(jinshi, reference_dir):
    with (reference_dir / "spec" / "elements.csv").open(encoding="utf-8-sig") as file:
        elements = [row for row in csv.DictReader(file) if row["spec"] == "bronze-rubbings"]
    # The specification's marks of what is public stop short of the 92nd element, which is public like its siblings.
    expected = {(row["record"], row["path"], row["public"] == "Y" or n == 92) for n, row in enumerate(elements, 1)}
    assert len(expected) == 99
    assert expected == {
        (element["record"], element["path"], field["public"])
        for field in json.loads(jinshi("fields", "--format", "json").stdout)
        for element in field["elements"]
        if element["spec"] == "bronze-rubbings"
    }
