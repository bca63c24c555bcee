"""Finds the record that a command names by a typed key."""

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.parse_entry import candidate_keys, find_key
from jinshi.ontology.messages import Message, or_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.records import RecordName, record_name
from jinshi.store.errors import Refusal


def find_record(change: Change, kind: Kind, typed: str) -> RecordName:
    """By key, by the end of its URI, or by a key or a name that stands for it."""
    known = change.parse_context()
    keys = (*candidate_keys(change.model, kind, typed, known), *candidate_keys(change.model, kind, typed))
    for ref in (*(key.ref for key in keys), Ref(kind.name, typed)):
        passed = set()
        while (found := record_name(change.catalogue, ref)) is None and ref not in passed:
            passed.add(ref)
            meant = (known.redirects[ref],) if ref in known.redirects else known.aliases.get(ref, ())
            if len(meant) > 1:
                raise Refusal(
                    Message(
                        "{value} could be {names}. Say which.",
                        value=quoted(typed),
                        names=or_list(one.key for one in meant),
                    )
                )
            ref = next((key.ref for one in meant for key in [find_key(change.model, kind, one.entry)] if key), ref)
        if found:
            return found
    raise Refusal(Message("There is no {kind} with the key {value}.", kind=kind.message_name, value=quoted(typed)))
