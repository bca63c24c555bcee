"""The code tables as SKOS: one graph for each table and one for each term."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode, Triple

from jinshi.ontology.code_tables import CodeTable, Term
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.ontology.years import first_instant, format_year, last_instant

PropertyValue = tuple[str, NamedNode | Literal]


def table_triples(table: CodeTable, names: Namespaces) -> list[Triple]:
    pairs = [
        *_types(names, "js:CodeTable", "crm:E32_Authority_Document", "skos:ConceptScheme"),
        *_labels(table.zh, table.en, "rdfs:label", "skos:prefLabel"),
        ("skos:notation", Literal(table.name)),
        ("js:cdwaCategory", Literal(table.cdwa)),
    ]
    if table.note:
        pairs.append(("skos:scopeNote", Literal(table.note, language="en")))
    for term in table.terms.values():
        if not term.broader:
            pairs.append(("skos:hasTopConcept", names.resource(Ref.code(table.name, term.id))))
    return _triples(names.resource(Ref.code(table.name)), pairs, names)


def term_triples(table: CodeTable, term: Term, names: Namespaces) -> list[Triple]:
    ref = Ref.code(table.name, term.id)
    pairs = [
        *_types(names, "js:Code", "crm:E55_Type", "skos:Concept", *filter(None, [table.crm_class])),
        *_labels(term.zh, term.en, "rdfs:label", "skos:prefLabel"),
        ("skos:inScheme", names.resource(Ref.code(table.name))),
        *(("skos:altLabel", Literal(alias, language="zh")) for alias in term.aliases),
        *((match, names.term(f"aat:{aat}")) for match, aat in term.aat),
        *(("skos:exactMatch", names.resource(Ref.code(other))) for other in term.same_as),
        *(("skos:relatedMatch", names.resource(Ref.code(other))) for other in term.related),
    ]
    if term.code:
        pairs.append(("skos:notation", Literal(term.code)))
    if term.note:
        pairs.append(("skos:note", Literal(term.note, language="en")))
    if term.broader:
        broader = names.resource(Ref.code(table.name, term.broader))
        pairs += [("skos:broader", broader), ("crm:P127_has_broader_term", broader)]
    if not term.years:
        return _triples(names.resource(ref), pairs, names)
    pairs += _years(term.years)
    return _triples(names.resource(ref), pairs, names) + _period(ref, term, term.years, names)


def _period(ref: Ref, term: Term, years: tuple[int, int], names: Namespaces) -> list[Triple]:
    """The triples of the period that a period's code stands for.

    A code is a concept, and the CRM wants events to fall within a period.
    """
    span = names.resource(ref, "time-span")
    period = [
        *_types(names, "js:Period", "crm:E4_Period"),
        *_labels(term.zh, term.en, "rdfs:label"),
        ("crm:P2_has_type", names.resource(ref)),
        ("crm:P4_has_time-span", span),
    ]
    instant = names.term("xsd:dateTime")
    wording = " – ".join(map(format_year, years))
    time_span = [
        *_types(names, "js:TimeSpan", "crm:E52_Time-Span"),
        *_labels(wording, wording, "rdfs:label"),
        ("crm:P82a_begin_of_the_begin", Literal(first_instant(years[0]), datatype=instant)),
        ("crm:P82b_end_of_the_end", Literal(last_instant(years[1]), datatype=instant)),
        *_years(years),
    ]
    return _triples(names.resource(ref, "period"), period, names) + _triples(span, time_span, names)


def _years(years: tuple[int, int]) -> list[PropertyValue]:
    return [("js:earliestYear", Literal(years[0])), ("js:latestYear", Literal(years[1]))]


def _types(names: Namespaces, *classes: str) -> Iterator[PropertyValue]:
    return (("rdf:type", names.term(name)) for name in classes)


def _labels(zh: str, en: str, *properties: str) -> Iterator[PropertyValue]:
    for name in properties:
        yield name, Literal(zh, language="zh")
        if en:
            yield name, Literal(en, language="en")


def _triples(subject: NamedNode, pairs: list[PropertyValue], names: Namespaces) -> list[Triple]:
    return [Triple(subject, names.term(name), value) for name, value in pairs]
