"""Finishes a combined record with what depends on other records: their labels, their existence, their lent values."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.claims import link_candidates
from jinshi.mappings.records.values import Record, Value, ValueState, normal_form, values_at
from jinshi.ontology.namespaces import Ref


class RecordStub(NamedTuple):
    """All of a record that the records which link to it depend on."""

    label: str
    lent: Record


RecordStubs = Mapping[Ref, RecordStub | None]
"""The stub of each record that exists. That of a record which may not be shown is None."""


def resolve_links(model: Model, fields: Mapping[str, Field], record: Record, stubs: RecordStubs) -> Record:
    resolved = dict(record)
    for name, field in _dependent_fields(model, tuple(fields.values())):
        if name in record:
            resolved[name] = list(_resolve_values(model, field, record[name], stubs))
        elif field.parsing.counts and (counted := len(values_at(resolved, field.parsing.counts))):
            resolved[name] = [Value(f"{counted} {field.parsing.suffix}".strip(), str(counted))]
        elif field.parsing.borrows:
            link, key = field.parsing.borrows
            lenders = [stub for value in values_at(resolved, link) if value.link and (stub := stubs.get(value.link))]
            borrowed = {str(normal_form(value)): value for stub in lenders for value in values_at(stub.lent, key)}
            resolved[name] = list(borrowed.values())[: None if field.repeatable else 1]
    return {name: values for name, values in resolved.items() if values}


def _resolve_values(model: Model, field: Field, values: Sequence[Value], stubs: RecordStubs) -> Iterator[Value]:
    for value in values:
        if value.parts:
            parts = resolve_links(model, field.children, value.parts, stubs)
            # A member that may not be shown takes its place in the list with it.
            if parts and not any(field.children[name].rules.required for name in value.parts.keys() - parts.keys()):
                yield value._replace(parts=parts)
        elif not (value.link and model.depends_on_target(field)):
            yield value
        elif not (existing := next((ref for ref in link_candidates(field, value) if ref in stubs), None)):
            yield value._replace(data="", link=None, state=ValueState.UNLISTED) if field.links.refers else value
        elif stub := stubs[existing]:
            # A row may describe its bronze by number alone, so the name is that of the derived bronze.
            yield value._replace(text=stub.label if field.links.describes else value.text, data="", link=existing)


@cache
def _dependent_fields(model: Model, fields: tuple[Field, ...]) -> list[tuple[str, Field]]:
    """The fields that depend on other records.

    Those that count or borrow come last, when it is known which links stay.
    """
    found = [
        f
        for f in fields
        if any(model.depends_on_target(i) or i.parsing.counts or i.parsing.borrows for i in walk_fields({f.name: f}))
    ]
    return [
        (field.name, field)
        for field in sorted(found, key=lambda field: bool(field.parsing.counts or field.parsing.borrows))
    ]
