"""The validator skips cases that pySHACL has accepted before. Its verdicts must be those of pySHACL on everything."""

import re
from collections import Counter
from random import Random

import pyshacl
import pytest
import rdflib
from rdflib.namespace import RDF, SH

from jinshi.mappings.records.triples import RecordGraph
from jinshi.ontology.namespaces import Ref
from jinshi.shapes.derive import intake_shapes
from jinshi.shapes.validator import RecordToValidate, Validator
from jinshi.store.derive.claims import claims_about
from jinshi.store.derive.deriver import Deriver
from jinshi.store.site import Site

XSD = "http://www.w3.org/2001/XMLSchema#"
ODD = ['"x"', '"x"@zh', '"x"@en', f'"x"^^<{XSD}integer>', f'"9999"^^<{XSD}integer>', f'"1,5"^^<{XSD}decimal>']


@pytest.fixture(scope="module")
def site(example_site):
    return Site(example_site)


@pytest.fixture(scope="module")
def graphs(site):
    with site.reading() as catalogue:
        deriver, refs = (
            Deriver(site.deriver_setup(catalogue)),
            catalogue.db.execute("SELECT DISTINCT target FROM claims"),
        )
        return {
            ref: deriver.internal_graph(claims_about(catalogue, ref)) for ref in (Ref.parse(name) for (name,) in refs)
        }


def damaged(graph, random):
    """Statements are dropped, doubled, and given the values of others or odd ones."""
    statements = []
    for subject, property_, value in graph.statements:
        other = (
            subject,
            property_,
            random.choice([*ODD, *(o for _, _, o in random.choices(list(graph.statements), k=4))]),
        )
        if property_.endswith(("Year>", "#setCode>", "#jichengNumber>")):
            other = (subject, property_, re.sub("[0-9]", "9", value, count=1))  # pySHACL cannot order mixed types.
        kept = (subject, property_, value)
        statements += random.choices([[kept], [], [other], [kept, other]], [40, 1, 1, 1])[0]
    return RecordGraph(dict.fromkeys(statements), set())


def test_verdicts_on_damaged_records_are_those_of_pyshacl_on_the_whole_graph(site, graphs):
    random, validator = Random(1), Validator(site.model, site.names)
    assert validator.check([RecordToValidate(ref, graph, ()) for ref, graph in graphs.items()]) == []
    batch = [RecordToValidate(ref, damaged(graphs[ref], random), ()) for ref in sorted(graphs)]
    shapes = rdflib.Graph()
    for document in intake_shapes(site.model):
        shapes.parse(data=document, publicID=f"{site.names.base}/")
    data = rdflib.Graph().parse(data="".join(line for one in batch for line in one.graph.lines()), format="nt")
    report = pyshacl.validate(data, shacl_graph=shapes)[1]
    results = report.subjects(RDF.type, SH.ValidationResult)
    expected = Counter(site.names.ref_of(str(report.value(result, SH.focusNode))) for result in results)
    assert expected.total() > 200
    # A second time, so that a case that failed is shown not to have been remembered as accepted.
    for _ in range(2):
        assert Counter(finding.ref for finding in validator.check(batch)) == expected
