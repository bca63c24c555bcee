import csv
import re
from collections import defaultdict

import pytest
from pyoxigraph import BlankNode, NamedNode

from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.model import packaged_model

MODEL = packaged_model()
OFFICIAL = "http://www.cidoc-crm.org/"
HAN = re.compile(r"[\u3400-\u9fff]")
# An annotation speaks of terms, not of things, so neither the CRM nor CDWA has a place for it.
ALIGNED = [term for term in MODEL.terms.values() if term.type != "owl:AnnotationProperty"]


@pytest.fixture(scope="module")
def said(site, internal_triples):
    """The values of each property, by its prefixed name, of each subject."""
    found = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value in internal_triples:
        found[subject.value][site.names.shorten(predicate.value)].append(value)
    return dict(found)


@pytest.fixture(scope="module")
def named(internal_triples):
    return {node.value for triple in internal_triples for node in triple if isinstance(node, NamedNode)}


def test_every_term_is_published_with_a_label_and_a_definition_in_both_languages(site, said):
    for name in MODEL.terms:
        for property_ in ("rdfs:label", "skos:definition"):
            texts = said[site.names.term(name).value][property_]
            assert sorted(text.language for text in texts) == ["en", "zh"], (name, property_)
            for text in texts:
                assert (HAN if text.language == "zh" else re.compile("[a-z]")).search(text.value), (name, text)


def test_every_term_has_a_crm_parent(site):
    orphans = [
        term.name
        for term in ALIGNED
        if not any(site.names.term(parent).value.startswith(OFFICIAL) for parent in term.parents)
    ]
    assert orphans == []


def test_every_term_field_and_table_has_a_category_of_cdwa(reference_dir):
    with (reference_dir / "standards" / "cdwa" / "categories.csv").open(encoding="utf-8", newline="") as file:
        categories = {row["number"] for row in csv.DictReader(file)}
    cited = {term.name: term.cdwa for term in ALIGNED} | {table.name: table.cdwa for table in MODEL.tables.values()}
    for kind in MODEL.kinds.values():
        cited |= {
            f"{kind.name} {field.key}": field.source.cdwa for field in walk_fields(kind.fields) if not field.is_group
        }
    assert {name: number for name, number in cited.items() if number not in categories} == {}


def test_every_own_term_in_the_data_is_defined(site, named):
    used = {name for name in map(site.names.shorten, named) if name.startswith("js:")}
    assert used == set(MODEL.terms)


def test_every_resource_has_its_own_class_a_crm_class_and_a_chinese_label(site, said, named):
    resources = sorted(iri for iri in named if site.names.ref_of(iri))
    assert len(resources) > 1000
    lacking = []
    for iri in resources:
        about = said.get(iri, {})
        classes = [value.value for value in about.get("rdf:type", ())]
        has = {
            "js: class": any(name.startswith(site.names.prefixes["js"]) for name in classes),
            "CRM class": any(name.startswith(OFFICIAL) for name in classes),
            "label": any(label.language == "zh" and label.value.strip() for label in about.get("rdfs:label", ())),
        }
        lacking += [(iri, what) for what, present in has.items() if not present]
    assert lacking == []


def test_data_has_no_blank_nodes(internal_triples):
    assert [triple for triple in internal_triples if any(isinstance(node, BlankNode) for node in triple)] == []
