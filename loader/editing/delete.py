"""Deletes a record's own rows."""

from jinshi.loader.editing.record_lookup import require_record
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import own_rows
from jinshi.store.derive.row_findings import claiming_row_labels
from jinshi.store.errors import Refusal


def delete_record(change: Change, kind: Kind, typed: str) -> Ref:
    """Withdraws a record's own rows. What they alone said of shared records goes with them, and their history stays."""
    ref = require_record(change.catalogue, kind, typed).ref
    if not (rows := own_rows(change.catalogue, ref)):
        naming = claiming_row_labels(change.catalogue, ref)
        names = first_few(naming, 5)
        raise Refusal(
            Message(
                "The {kind} {value} has no row of its own. It is derived from {listed}, and goes when no row names it.",
                kind=kind.message_name,
                value=quoted(typed),
                listed=names,
            )
        )
    for row in rows:
        if stored := change.catalogue.current(row):
            change.put(row, stored.key, None, "jinshi delete")
    change.require_allowed(Message("Nothing was deleted"))
    change.describe("delete", f"{kind.name} {typed}")
    return ref
