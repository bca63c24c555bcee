"""Public records in the shape of entries, for export. All of it comes from the public view."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Headers
from jinshi.mappings.model.addresses import Entry, Segments, join_address, unnumbered
from jinshi.mappings.model.fields import Field
from jinshi.mappings.records.display import display_value, display_values, plain_text
from jinshi.mappings.records.values import Record
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.public.view import PublicView


class ExportEntry(NamedTuple):
    """One record or row to be exported."""

    name: str
    """What a message calls it."""
    entry: Entry
    uris: Mapping[str, str] = {}
    """The URI of a public record, under "", and of those that it describes, under their addresses."""


def public_entries(view: PublicView, names: Namespaces, headers: Headers, joined: bool) -> Iterator[ExportEntry]:
    """The public records of one kind. With `joined`, the values of a simple list are one text, as a cell shows them."""
    keys = {one.key for one in headers.fillables}
    for ref, record in view.records(headers.kind.name):
        described: dict[str, Ref] = {"": ref}
        texts = _texts(view, headers.kind.fields, record, (), joined, described)
        entry = {address: text for address, text in texts if text and unnumbered(address) in keys}
        yield ExportEntry(str(ref), entry, {address: names.resource(one).value for address, one in described.items()})


def _texts(
    view: PublicView, fields: Mapping[str, Field], record: Record, above: Segments, joined: bool, refs: dict[str, Ref]
) -> Iterator[tuple[str, str]]:
    for name, values in record.items():
        field = fields[name]
        if joined and not (field.is_group or field.links.describes):
            yield join_address((*above, (name, 0))), plain_text(display_values(field, values))
            continue
        # Members are numbered afresh, since a gap would show that one is restricted.
        for number, value in enumerate(values, 1):
            parts = (*above, (name, number if field.repeatable else 0))
            if field.links.describes and value.link:
                refs[join_address(parts)] = value.link
                kind = view.model.kinds[value.link.kind]
                yield from _texts(view, kind.fields, view.record(value.link), parts, joined, refs)
            elif field.is_group:
                yield from _texts(view, field.children, value.parts, parts, joined, refs)
            else:
                yield join_address(parts), plain_text(display_value(field, value).runs)
