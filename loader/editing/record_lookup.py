"""Finds the record that a command names by a typed key."""

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.parse_entry import candidate_keys, find_key
from jinshi.ontology.messages import Message, or_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.aliases import alias_state
from jinshi.store.derive.records import RecordName, record_name
from jinshi.store.errors import Refusal


def require_record(catalogue: Catalogue, kind: Kind, typed: str) -> RecordName:
    if found := find_record(catalogue, kind, typed):
        return found
    raise Refusal(Message("There is no {kind} with the key {value}.", kind=kind.message_name, value=quoted(typed)))


def find_record(catalogue: Catalogue, kind: Kind, typed: str) -> RecordName | None:
    """The record with this key, this end of a URI, or a key or a name that stands for it. Raises Refusal if several."""
    model = catalogue.model
    context = alias_state(catalogue, model.parent_kinds).context
    keys = (*candidate_keys(model, kind, typed, context), *candidate_keys(model, kind, typed))
    for ref in (*(key.ref for key in keys), Ref(kind.name, typed)):
        visited = set()
        while (found := record_name(catalogue, ref)) is None and ref not in visited:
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
            ref = next((key.ref for target in targets for key in [find_key(model, kind, target.entry)] if key), ref)
        if found:
            return found
    return None
