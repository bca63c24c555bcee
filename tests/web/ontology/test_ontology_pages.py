import re

import pytest
from rdflib import RDF, SH, URIRef

from jinshi.mappings.model.model import packaged_model
from jinshi.web.ontology.class_links import class_links_of


def ids(page):
    return [given["id"] for _, given in page.elements if "id" in given]


@pytest.mark.parametrize("path", ["/ontology", "/shapes"])
def test_each_iri_of_the_document_is_a_place_on_its_page(example, path):
    subjects = example.get(f"{path}.ttl").graph.subjects(RDF.type, SH.PropertyShape if path == "/shapes" else None)
    fragments = {subject.fragment for subject in subjects if isinstance(subject, URIRef)} - {""}
    page = example.get(path, "text/html").page
    assert len(fragments) > 300
    assert fragments | {href[1:] for href in page.links if href.startswith("#")} <= set(ids(page))
    assert len(ids(page)) == len(set(ids(page)))


@pytest.mark.parametrize(
    ("path", "zh", "en"),
    [
        ("/ontology", "以銅合金鑄成的一件器物", "One object cast in copper alloy"),
        ("/ontology/Bronze", "以銅合金鑄成的一件器物", "One object cast in copper alloy"),
        ("/shapes", "至多一個", "at most one"),
    ],
)
def test_page_is_in_the_language_asked_for(example, path, zh, en):
    chinese, english = (example.get(f"{path}?lang={lang}", "text/html").page.text for lang in ("zh", "en"))
    assert zh in chinese
    assert en not in chinese
    assert zh not in english
    assert en in english


def test_shape_names_its_code_table(example):
    row = re.search(r'<tr id="Bronze-period">.*?</tr>', example.get("/shapes", "text/html").text, re.DOTALL)[0]
    assert 'href="/doc/code/br-period"' in row


def test_class_has_its_kin_and_its_public_instances(example):
    page = example.get("/ontology/Rubbing?lang=en").page
    kin = {"/ontology/BronzeRubbing", "/ontology/GeneralRubbing", "/ontology#rubbingOf", "/ontology/Bronze"}
    assert kin | {"http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object"} <= page.links.keys()
    # One of the 39 bronze rubbings is withheld, and one of the other 9.
    assert re.search(r"Public instances\s+46\b", page.text)


def test_diagram_draws_links_in_and_out(example):
    svg = re.search("<svg.*</svg>", example.get("/ontology/Seal").text, re.DOTALL)[0]
    into, out = (set(re.findall('href="(.*?)"', half)) for half in svg.split("box centre"))
    assert {"/ontology/BronzeRubbing", "/ontology#bearsSeal"} <= into
    assert {"/ontology/Person", "http://www.cidoc-crm.org/cidoc-crm/P51_has_former_or_current_owner"} <= out


def test_links_between_records_in_the_graph_are_all_drawn(example):
    records = " ".join(kind.owl_class for kind in packaged_model().kinds.values())
    found = example.select(
        f"SELECT DISTINCT ?a ?p ?b {{ VALUES ?a {{ {records} }} ?s a ?a ; ?p ?o . ?o a ?b VALUES ?b {{ {records} }} }}"
    )
    stated = {tuple(f"js:{iri.partition('#')[2]}" for iri in row) for row in found if "/ontology#" in row[1]}
    assert len(stated) > 20
    assert stated <= set(class_links_of(packaged_model()).links)


def test_internal_field_is_no_link_of_a_class(example):
    assert "/ontology#imageAccess" not in example.get("/ontology/BronzeRubbing").page.links


@pytest.mark.parametrize("name", ["Teapot", "rubbingOf"])
def test_only_a_class_has_a_page(example, name):
    assert example.get(f"/ontology/{name}").status == 404
