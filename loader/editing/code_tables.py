"""Adds, corrects and removes a site's own terms and aliases in the code tables."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.values import Record, digest, values_at
from jinshi.ontology.code_tables import LOCAL_PREFIX, CodeTable, Term
from jinshi.ontology.messages import Message, did_you_mean, first_few, or_list, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.ontology.text import fold, nearest_spelling
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import claims_holding
from jinshi.store.derive.row_findings import row_label
from jinshi.store.errors import Refusal

_NOT_TEXT = re.compile("[\x00-\x1f\x7f\ufffe\uffff]")


def require_table(model: Model, name: str) -> CodeTable:
    if name not in model.tables:
        near = nearest_spelling(name, model.tables)
        raise Refusal(
            sentences(
                Message("There is no code table {value}.", value=quoted(name)),
                did_you_mean(near) or Message("`jinshi codes list` names them."),
            )
        )
    return model.tables[name]


def add_term(change: Change, table_name: str, label: str, code: str, english: str, broader: str) -> Term:
    table = require_table(change.model, table_name)
    label, code, english = label.strip(), code.strip(), english.strip()
    require_unused_spellings(table, label, *filter(None, [code, english]))
    # The id is permanent, and no later release can ship the same one.
    id_ = LOCAL_PREFIX + (code if re.fullmatch(r"[A-Za-z0-9_-]+", code) else digest(code or label, 8))
    # A term that has been corrected keeps the id that its first label gave it.
    while id_ in table.terms:
        id_ = LOCAL_PREFIX + digest(id_, 8)
    entry = {"code": code, "zh": label, "en": english, "broader": broader and _require_term(table, broader).id}
    _store_entry(change, table, id_, entry)
    return change.model.tables[table.name].terms[id_]


def add_alias(change: Change, table_name: str, wording: str, alias: str) -> Term:
    table = require_table(change.model, table_name)
    term = _require_term(table, wording)
    require_unused_spellings(table, alias)
    earlier = site_additions(change.catalogue, table).get(term.id, {})
    _store_entry(change, table, term.id, earlier | {"aliases": [*earlier.get("aliases", ()), alias.strip()]})
    return term


def correct_term(change: Change, table_name: str, wording: str, label: str, english: str, broader: str) -> Term:
    """Changes the labels and the broader term of one of the site's own terms.

    Its id and code are permanent. A former label stays as an alias if some row is written with it.
    """
    table = require_table(change.model, table_name)
    term = _require_own_term(table, _require_term(table, wording))
    label, english = label.strip(), english.strip()
    require_unused_spellings(replace(table, terms=_without(table.terms, term.id)), label, *filter(None, [english]))
    above = broader and _require_term(table, broader).id
    if above in (beneath := _with_narrower(table, term.id)):
        raise Refusal(Message("{term} cannot stand under itself, or under a term beneath it.", term=term))
    rows, model = rows_with_terms(change.catalogue, change.model, table, beneath), change.model
    entry = site_additions(change.catalogue, table)[term.id] | {"zh": label, "en": english, "broader": above}
    _store_entry(change, table, term.id, entry)
    if rows_with_changed_terms(change, model, table, rows):
        former = [one for one in (term.zh, term.en) if one and fold(one) not in (fold(label), fold(english))]
        _store_entry(change, table, term.id, entry | {"aliases": list(dict.fromkeys([*term.aliases, *former]))})
    change.derivation.derive_again(rows)
    return change.model.tables[table.name].terms[term.id]


def remove_term_or_alias(change: Change, table_name: str, wording: str) -> Term | None:
    """Removes one of the site's own aliases, or else one of its own terms.

    For an alias, gives the term that it meant.
    """
    table = require_table(change.model, table_name)
    term = _require_term(table, wording)
    if fold(wording) in map(fold, site_additions(change.catalogue, table).get(term.id, {}).get("aliases", ())):
        remove_alias(change, table_name, term.id, wording)
        return term
    if not term.id.startswith(LOCAL_PREFIX) or fold(wording) in map(
        fold, (term.id, term.code, term.zh, term.en, str(term))
    ):
        remove_term(change, table_name, term.id)
        return None
    # A variant of an alias finds the term too, and must not be taken for a wish to remove that.
    raise Refusal(Message("{value} is not an alias that this site gave {term}.", value=quoted(wording), term=term))


def remove_term(change: Change, table_name: str, id_: str) -> Term:
    table = require_table(change.model, table_name)
    term = _require_own_term(table, table.terms.get(id_) or _require_term(table, id_))
    if narrower := [other for other in table.terms.values() if other.broader == term.id]:
        raise Refusal(Message("{term} has terms beneath it: {names}.", term=term, names=first_few(narrower, 5)))
    _must_be_unused(change, str(term), rows_with_terms(change.catalogue, change.model, table, {term.id}))
    _store_entry(change, table, term.id, {})
    return term


def remove_alias(change: Change, table_name: str, id_: str, alias: str) -> None:
    table = require_table(change.model, table_name)
    term = table.terms.get(id_) or _require_term(table, id_)
    entry = site_additions(change.catalogue, table).get(term.id, {})
    kept = [one for one in entry.get("aliases", ()) if fold(one) != fold(alias)]
    if kept == entry.get("aliases", []):
        raise Refusal(Message("{value} is not an alias that this site gave {term}.", value=quoted(alias), term=term))
    rows, model = rows_with_terms(change.catalogue, change.model, table, {term.id}), change.model
    _store_entry(change, table, term.id, _without(entry, "aliases") | ({"aliases": kept} if kept else {}))
    _must_be_unused(change, alias, rows_with_changed_terms(change, model, table, rows))


def site_additions(catalogue: Catalogue, table: CodeTable) -> dict[str, dict[str, Any]]:
    """What the site has added to a table, by the id of each term."""
    return json.loads(catalogue.additions()).get(table.name, {})


def rows_with_terms(catalogue: Catalogue, model: Model, table: CodeTable, ids: set[str]) -> list[Ref]:
    """The rows that use any of these terms. Restricted rows and internal fields count too."""
    rows = set()
    for kind in model.kinds.values():
        keys = [field.key for field in walk_fields(kind.fields) if field.codes and field.codes.name == table.name]
        for id_ in ids if keys else ():
            for row, record in claims_holding(catalogue, kind.name, id_):
                if any(value.data == id_ for key in keys for value in values_at(record, key)):
                    rows.add(row)
    return sorted(rows)


def rows_with_changed_terms(change: Change, before: Model, table: CodeTable, rows: list[Ref]) -> list[Ref]:
    """The rows in which some cell no longer means the term that it did."""

    def terms(model: Model, row: Ref) -> list[tuple[str, str]]:
        stored = change.catalogue.current(row)
        record = parse_entry(model, row, (stored and stored.entry) or {}).record
        return list(_codes_in(model, model.kinds[row.kind].fields, record, table.name))

    return [row for row in rows if terms(before, row) != terms(change.model, row)]


def _codes_in(model: Model, fields: Mapping[str, Field], record: Record, table: str) -> Iterator[tuple[str, str]]:
    for name, values in record.items():
        field = fields[name]
        for value in values:
            if field.codes and field.codes.name == table:
                yield value.data, value.state
            if value.link and value.linked_record:
                yield from _codes_in(model, model.kinds[value.link.kind].fields, value.linked_record, table)
            elif value.parts:
                yield from _codes_in(model, field.children, value.parts, table)


def _must_be_unused(change: Change, wording: str, rows: list[Ref]) -> None:
    if rows:
        named = [row_label(change.catalogue, row) if place < 5 else "" for place, row in enumerate(rows)]
        raise Refusal(
            Message("{value} is in use, and was not removed: {rows}.", value=quoted(wording), rows=first_few(named, 5))
        )


def _require_own_term(table: CodeTable, term: Term) -> Term:
    if not term.id.startswith(LOCAL_PREFIX):
        raise Refusal(
            Message(
                "{term} comes with the table {table}. Only what this site added can be corrected or removed.",
                term=term,
                table=table.name,
            )
        )
    return term


def _with_narrower(table: CodeTable, id_: str) -> set[str]:
    return {id_}.union(*(_with_narrower(table, term.id) for term in table.terms.values() if term.broader == id_))


def _without(entries: Mapping[str, Any], name: str) -> dict[str, Any]:
    return {key: entry for key, entry in entries.items() if key != name}


def _require_term(table: CodeTable, wording: str) -> Term:
    if not (term := table.find(wording) or table.terms.get(wording)):
        near = or_list(map(str, table.suggest(wording)[:4]))
        raise Refusal(
            sentences(
                Message("{value} is not in the table {table}.", value=quoted(wording), table=table.name),
                did_you_mean(near),
            )
        )
    return term


def require_unused_spellings(table: CodeTable, *spellings: str) -> None:
    """Raises Refusal unless each spelling is one line of text, and means nothing in the table yet."""
    for spelling in spellings:
        if not fold(spelling) or _NOT_TEXT.search(spelling):
            raise Refusal(Message("{value} is not one line of text.", value=quoted(spelling)))
        if taken := table.find(spelling):
            raise Refusal(
                Message(
                    "In the table {table}, {value} means {taken} already.",
                    table=table.name,
                    value=quoted(spelling),
                    taken=taken,
                )
            )


def _store_entry(change: Change, table: CodeTable, id_: str, entry: dict[str, Any]) -> None:
    additions = json.loads(change.catalogue.additions())
    entries = {key: one for key, one in (additions.get(table.name, {}) | {id_: entry}).items() if one}
    # An export lists terms in this order, and each must come after the one that it stands under.
    while misplaced := next((key for at, key in enumerate(entries) if _precedes_broader(entries, key, at)), None):
        entries[misplaced] = entries.pop(misplaced)
    additions = _without(additions, table.name) | ({table.name: entries} if entries else {})
    change.add_to_code_tables(json.dumps(additions, ensure_ascii=False))
    change.describe("codes", table.name)


def _precedes_broader(entries: dict[str, dict[str, Any]], id_: str, position: int) -> bool:
    above = entries[id_].get("broader", "")
    return above.startswith(LOCAL_PREFIX) and above in list(entries)[position + 1 :]
