"""The ontology, the mappings and the examples' graph against the official RDFS of CIDOC-CRM and its extensions."""

from collections import defaultdict

import pytest
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, parse

from jinshi.mappings.model.crm_paths import is_class
from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.records.values import decode_record
from jinshi.ontology.namespaces import COMMON_PREFIXES, Ref
from jinshi.shapes.usages import find_usages

OFFICIAL = "http://www.cidoc-crm.org/"
CORE = COMMON_PREFIXES["crm"]
RDF, RDFS, OWL, XSD = (COMMON_PREFIXES[prefix] for prefix in ("rdf", "rdfs", "owl", "xsd"))
TYPE, DOMAIN, RANGE, LITERAL = f"{RDF}type", f"{RDFS}domain", f"{RDFS}range", f"{RDFS}Literal"
PARENTS = (f"{RDFS}subClassOf", f"{RDFS}subPropertyOf")
CLASSES = {f"{RDFS}Class", f"{OWL}Class"}
PROPERTIES = {f"{RDF}Property", f"{OWL}ObjectProperty", f"{OWL}DatatypeProperty"}


class Schema:
    def __init__(self, triples):
        self.triples = list(triples)
        self._said = defaultdict(set)
        for subject, predicate, value in self.triples:
            if isinstance(value, NamedNode):
                self._said[subject.value, predicate.value].add(value.value)

    def said(self, term, predicate):
        return self._said.get((term, predicate), set())

    def lineage(self, *terms):
        """The terms and all their ancestors."""
        parents = {parent for term in terms for predicate in PARENTS for parent in self.said(term, predicate)}
        return {*terms, *(self.lineage(*parents) if parents else ())}

    def unmet(self, property_, side, classes):
        """The domains or ranges, of a property and of its ancestors, that something of these classes is outside."""
        asked = {limit for term in self.lineage(property_) for limit in self.said(term, side)}
        if any(name == f"{RDF}langString" or name.startswith((XSD, COMMON_PREFIXES["geo"])) for name in classes):
            classes = {*classes, LITERAL}
        return asked - self.lineage(*classes)

    def classes_of(self, node):
        return {node.datatype.value} if isinstance(node, Literal) else self.said(node.value, TYPE)

    def misfits(self, triples):
        return [
            f"{triple}: not in {', '.join(sorted(unmet))}"
            for triple in triples
            for side, node in ((DOMAIN, triple.subject), (RANGE, triple.object))
            if (unmet := self.unmet(triple.predicate.value, side, self.classes_of(node)))
        ]

    def undeclared(self, triples):
        """CRM terms that do not exist, or that are classes used as properties or the other way about."""
        wrong = set()
        for subject, predicate, value in triples:
            wanted = {PARENTS[1]: PROPERTIES}.get(predicate.value, CLASSES)
            for term, types in ((subject, CLASSES | PROPERTIES), (predicate, PROPERTIES), (value, wanted)):
                is_official = isinstance(term, NamedNode) and term.value.startswith(OFFICIAL)
                if is_official and not self.said(term.value, TYPE) & types:
                    wrong.add(term.value)
        return wrong


@pytest.fixture(scope="module")
def official(reference_dir):
    """Extensions add parents to core terms, which would excuse misfits: only the core files may speak of those."""
    paths = sorted((reference_dir / "standards" / "cidoc-crm").glob("*.rdf"))
    return Schema(
        quad.triple
        for path in paths
        for quad in parse(path=path, format=RdfFormat.RDF_XML, base_iri=OFFICIAL)
        if path.name.startswith("CIDOC_CRM") or not quad.subject.value.startswith(CORE)
    )


@pytest.fixture(scope="module")
def schema(official, internal_triples):
    return Schema([*official.triples, *internal_triples])


def test_every_crm_term_in_the_ontology_and_the_examples_exists(official, internal_triples):
    assert official.undeclared(internal_triples) == set()


def test_every_statement_of_the_examples_fits_domain_and_range(schema, internal_triples):
    assert schema.misfits(internal_triples) == []


def test_own_properties_narrow_the_domain_and_range_of_their_parents(site, schema):
    wider = [
        (term.name, side, unmet)
        for term in site.model.terms.values()
        for side, own in ((DOMAIN, term.domain), (RANGE, term.range))
        if own and (unmet := schema.unmet(site.names.term(term.name).value, side, {site.names.term(own).value}))
    ]
    assert wider == []


def test_every_step_of_every_mapping_fits_whether_or_not_an_example_takes_it(site, official, schema):
    def iri(name):
        return site.names.term(name).value

    wrong = []
    for (owl_class, property_), uses in find_usages(site.model).items():
        if iri(property_).startswith(OFFICIAL) and not official.said(iri(property_), TYPE) & PROPERTIES:
            wrong.append(f"{property_} does not exist")
        ends = {(DOMAIN, owl_class), *((RANGE, use.step.object) for use in uses if is_class(use.step.object))}
        wrong += [f"{property_}: {name}" for side, name in ends if schema.unmet(iri(property_), side, {iri(name)})]
    assert wrong == []


def test_examples_fill_every_element_that_a_mapping_implements(site):
    def entered(fields, record):
        for name, values in record.items():
            for value in values:
                if value.address:
                    yield fields[name]
                if fields[name].is_group:
                    yield from entered(fields[name].children, value.parts)

    filled = set()
    with site.reading() as catalogue:
        for target, body in catalogue.db.execute("SELECT target, body FROM claims"):
            kind = site.model.kinds[Ref.parse(target).kind]
            sources = (field.source for field in entered(kind.fields, decode_record(body)))
            filled |= {(source.spec, source.record, source.element) for source in sources}
    implemented = {
        (field.source.spec, field.source.record, field.source.element)
        for kind in site.model.kinds.values()
        for field in walk_fields(kind.fields)
        if field.source.specified and field.source.entered and not field.is_group
    }
    assert len(implemented) >= 99
    assert implemented - filled == set()


@pytest.mark.parametrize(
    ("property_", "value"),
    [("crm:P131_is_identified_by", "js:Name"), ("rdf:type", "crm:E22_Man-Made_Object"), ("crm:E21_Person", "js:Name")],
)
def test_check_notices_a_term_that_the_crm_lacks(site, official, property_, value):
    bronze = site.names.resource(Ref("bronze", "02841"))
    assert official.undeclared([Triple(bronze, site.names.term(property_), site.names.term(value))])


@pytest.mark.parametrize(
    ("subject", "property_", "value"),
    [
        ("", "crm:P14_carried_out_by", "production"),
        ("", "crm:P56_bears_feature", "inscription"),
        ("", "crm:P3_has_note", "inscription"),
        ("", "js:hasReading", "inscription"),
        ("production", "js:keptInCity", "discovery-findspot"),  # Only its CRM parent has a domain.
    ],
)
def test_check_notices_a_statement_that_does_not_fit(site, schema, subject, property_, value):
    subject, value = (site.names.resource(Ref("bronze", "02841"), part) for part in (subject, value))
    assert schema.classes_of(subject)
    assert schema.classes_of(value)
    assert schema.misfits([Triple(subject, site.names.term(property_), value)])
