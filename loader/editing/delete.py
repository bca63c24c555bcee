"""Deletes a record's own rows."""

from jinshi.loader.editing.record_lookup import require_record
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import own_rows
from jinshi.store.derive.records import is_public
from jinshi.store.derive.row_findings import claiming_row_labels
from jinshi.store.errors import Refusal


def delete_record(change: Change, kind: Kind, typed: str) -> Ref:
    """Withdraws a record's own rows. What they alone said of shared records goes with them, and their history stays."""
    ref = require_record(change, kind, typed).ref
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
    was_public = is_public(change.catalogue, ref)
    for row in rows:
        if stored := change.catalogue.current(row):
            change.put(row, stored.key, None, "jinshi delete")
    if not was_public:
        refuse_publishing(change, ref)
    change.describe("delete", f"{kind.name} {typed}")
    return ref


def refuse_publishing(change: Change, ref: Ref) -> None:
    """Raises Refusal if taking out the row of a withheld record has made something public.

    Open rows that name an image or a site can do that.
    """
    change.settle()
    if is_public(change.catalogue, ref):
        raise Refusal(
            Message("Only this row withholds the record, so withdrawing it would publish what other rows say of it.")
        )
    for withheld in change.model.hidden_by(ref):
        if is_public(change.catalogue, withheld):
            kind = change.model.kinds[withheld.kind].message_name
            raise Refusal(Message("Only this row withholds its {kind}. Restrict that first.", kind=kind))
