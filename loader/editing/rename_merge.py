"""Renames a record or merges two, so that the old key and URI lead to the new."""

from jinshi.loader.editing.new_errors import errors_in_rows, refuse_new_errors
from jinshi.loader.editing.record_lookup import require_record
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.keys import replaced_key_fields
from jinshi.mappings.records.parse_context import AliasTarget
from jinshi.mappings.records.parse_entry import candidate_keys
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import rows_using
from jinshi.store.derive.records import record_name
from jinshi.store.errors import Refusal


def rename_record(change: Change, kind: Kind, old_key: str, new_key: str) -> Ref:
    old = require_record(change, kind, old_key).ref
    if not (new := next(iter(candidate_keys(change.model, kind, new_key)), None)):
        raise Refusal(Message("{value} cannot be the key of a {kind}.", value=quoted(new_key), kind=kind.message_name))
    if record_name(change.catalogue, new.ref) or change.catalogue.current(new.ref):
        raise Refusal(
            Message(
                "There is a {kind} {value} already. `jinshi merge` joins two records.",
                kind=kind.message_name,
                value=quoted(new.text),
            )
        )
    target = AliasTarget(new.text, new.entry, renamed=True)
    affected = {new.ref, *rows_using(change.catalogue, old)}
    before = errors_in_rows(change, affected)
    if stored := change.catalogue.current(old):
        change.put(old, stored.key, None, "jinshi rename")
        change.put(new.ref, new.text, with_new_key(kind, stored.entry or {}, target), f"{stored.place}, renamed")
        for name in (name for field in kind.describing_fields if field.links.alone for name in field.links.describes):
            change.move(Ref(name, f"of-{old.id}"), Ref(name, f"of-{new.ref.id}"))
    change.redirect(old, new.ref, target)
    refuse_new_errors(change, affected, before, Message("Nothing was renamed"))
    change.describe("rename", f"{kind.name} {old_key} to {new_key}")
    return new.ref


def merge_records(change: Change, kind: Kind, from_key: str, into_key: str) -> Ref:
    """Redirects one record to another.

    Every row keeps what it says. All that was said of the one is now said of the other.
    """
    going, staying = require_record(change, kind, from_key), require_record(change, kind, into_key)
    old, new = going.ref, staying.ref
    if old == new:
        raise Refusal(
            Message(
                "{value} and {other} are one {kind} already.",
                value=quoted(from_key),
                other=quoted(into_key),
                kind=kind.message_name,
            )
        )
    if not (going.key and staying.key):
        raise Refusal(
            Message(
                "A {kind} with no number belongs to one row. Give the number in that row instead.",
                kind=kind.message_name,
            )
        )
    affected = {row for ref in (old, new) for row in rows_using(change.catalogue, ref)}
    before = errors_in_rows(change, affected)
    change.redirect(old, new, AliasTarget(staying.key, staying.key_entry))
    refuse_new_errors(change, affected, before, Message("Nothing was merged"))
    change.describe("merge", f"{kind.name} {from_key} into {into_key}")
    return new


def with_new_key(kind: Kind, entry: Entry, target: AliasTarget) -> dict[str, str]:
    displaced = replaced_key_fields(kind, target.entry)
    return {address: text for address, text in entry.items() if address not in displaced} | dict(target.entry)
