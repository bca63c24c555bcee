"""Finds the record that a command names by a typed key."""

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.parse_entry import candidate_keys, find_key
from jinshi.ontology.messages import Message, or_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.records import RecordName, record_name
from jinshi.store.errors import Refusal


def require_record(change: Change, kind: Kind, typed: str) -> RecordName:
    """The record with this key, this end of a URI, or a key or a name that stands for it. Raises Refusal if none."""
    context = change.parse_context()
    keys = (*candidate_keys(change.model, kind, typed, context), *candidate_keys(change.model, kind, typed))
    for ref in (*(key.ref for key in keys), Ref(kind.name, typed)):
        visited = set()
        while (found := record_name(change.catalogue, ref)) is None and ref not in visited:
            visited.add(ref)
            targets = (context.redirects[ref],) if ref in context.redirects else context.aliases.get(ref, ())
            if len(targets) > 1:
                raise Refusal(
                    Message(
                        "{value} could be {names}. Say which.",
                        value=quoted(typed),
                        names=or_list(target.key for target in targets),
                    )
                )
            ref = next(
                (key.ref for target in targets for key in [find_key(change.model, kind, target.entry)] if key), ref
            )
        if found:
            return found
    raise Refusal(Message("There is no {kind} with the key {value}.", kind=kind.message_name, value=quoted(typed)))
