"""The graphs that every site publishes beside its records: the ontology and the code tables."""

from collections.abc import Iterator

from pyoxigraph import Triple

from jinshi.mappings.model.field_terms import field_terms_turtle
from jinshi.mappings.model.model import Model
from jinshi.ontology.namespaces import ONTOLOGY, Namespaces, Ref
from jinshi.ontology.owl import TERM_FILES
from jinshi.ontology.skos import table_triples, term_triples
from jinshi.store.derive.deriver import pack_public_record
from jinshi.store.derive.jobs import DerivedRecord


def vocabulary_records(model: Model, names: Namespaces) -> Iterator[DerivedRecord]:
    documents = [
        *(path.read_text(encoding="utf-8") for path in TERM_FILES),
        field_terms_turtle(model.kinds, model.terms),
    ]
    ontology = [triple for document in documents for triple in names.read_turtle(document)]
    yield _vocabulary_record(ONTOLOGY, "金石本體", "The Jinshi ontology", ontology, [])
    for table in model.tables.values():
        scheme = Ref.code(table.name)
        terms = [Ref.code(table.name, term.id) for term in table.terms.values() if not term.broader]
        yield _vocabulary_record(scheme, table.zh, table.en, table_triples(table, names), terms)
        for term in table.terms.values():
            above = [scheme, *([Ref.code(table.name, term.broader)] if term.broader else [])]
            above += map(Ref.code, term.same_as)
            yield _vocabulary_record(
                Ref.code(table.name, term.id), term.zh, term.en, term_triples(table, term, names), above
            )


def _vocabulary_record(ref: Ref, label: str, english: str, triples: list[Triple], linked: list[Ref]) -> DerivedRecord:
    lines = {f"{triple} .\n" for triple in triples}
    return DerivedRecord(
        ref, stub=label, public=pack_public_record(lines, [(to, "") for to in linked], label, english, [], "{}")
    )
