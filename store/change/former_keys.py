"""Keeps rows naming the records that they meant, when a rename gives a former key to another record."""

from collections.abc import Iterator, Mapping

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.cell_lists import split_list
from jinshi.mappings.records.claims import link_candidates, links_in
from jinshi.mappings.records.keys import key_of, replaced_key_fields
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.mappings.records.parse_entry import find_key, parse_entry
from jinshi.mappings.records.values import Record, Value, normal_form
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue, Revision
from jinshi.store.catalogue.extra_revisions import taken_keys
from jinshi.store.catalogue.redirects import Redirect, follow_redirects


def names_key(model: Model, row: Ref, entry: Entry, key: Ref) -> bool:
    """Whether a row, as it is written, has this key or names a record by it."""
    return row == key or bool(_namings(model, row, entry, key))


def without_former_key(model: Model, row: Ref, entry: Entry, redirect: Redirect) -> Entry | None:
    """The entry with the new key wherever it relies on a redirect. None if no such entry would mean the same."""
    redirected, kind = ParseContext({redirect.old: redirect.target}), model.kinds[row.kind]

    def meaning(one: Entry) -> object:
        record = parse_entry(model, row, one, redirected).record
        return normal_form(Value(parts=record)), (key := find_key(model, kind, one)) and key.ref

    meant = meaning(entry)
    while namings := _namings(model, row, entry, redirect.old):
        for rewritten in _rewritings(model, entry, *namings[0], redirect):
            if meaning(rewritten) == meant and len(_namings(model, row, rewritten, redirect.old)) < len(namings):
                entry = rewritten
                break
        else:
            return None
    return None if row == redirect.old else entry


def with_present_keys(catalogue: Catalogue, row: Ref, revision: Revision) -> Entry | None:
    """An earlier entry, as it must be written now. None if it has a key that has since gone to another record."""
    model, entry = catalogue.model, revision.entry
    for _, key, ended in taken_keys(catalogue, revision.change):
        came_back = ended and follow_redirects(catalogue, ended.new) == follow_redirects(catalogue, key)
        if entry and not came_back and names_key(model, row, entry, key):
            entry = ended and without_former_key(model, row, entry, ended)
    return entry


def _namings(model: Model, row: Ref, entry: Entry, key: Ref) -> list[tuple[Field, Value]]:
    links = _links(model, model.kinds[row.kind].fields, parse_entry(model, row, entry).record)
    return [(field, value) for field, value in links if key in link_candidates(field, value)]


def _links(model: Model, fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, Value]]:
    """The links of a record, and those within what it says of the records that it links to."""
    for field, value in links_in(fields, record):
        yield field, value
        if value.link:
            yield from _links(model, model.kinds[value.link.kind].fields, value.linked_record or {})


def _rewritings(model: Model, entry: Entry, field: Field, value: Value, redirect: Redirect) -> Iterator[Entry]:
    """Ways to write the new key in place of the old, those that keep most of the wording first."""
    kind, target = model.kinds[redirect.new.kind], redirect.target
    old_key = key_of(model, kind, value.linked_record or {})
    if field.links.describes:
        dropped = {*replaced_key_fields(kind, target.entry), *(old_key.entry if old_key and not target.renamed else ())}
        kept = {at: text for at, text in entry.items() if at not in {f"{value.address}.{name}" for name in dropped}}
        yield kept | {f"{value.address}.{name}": text for name, text in target.entry.items()}
        return
    cell = entry.get(value.address, "")
    cited = next(filter(None, (template.fill(target.entry) for template in kind.cited)), target.key)
    old_texts = {old_key.text if old_key else "", value.text, *split_list(cell, field.parsing.separator or "、")}
    for old in sorted(filter(None, old_texts), key=lambda text: (len(text), text)):
        for start in (start for start in range(len(cell)) if cell.startswith(old, start)):
            for new in dict.fromkeys((cited, target.key)):
                yield {**entry, value.address: cell[:start] + new + cell[start + len(old) :]}
