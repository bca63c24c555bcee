"""Restores an earlier state of a row, withdraws it or reinstates it. Each is a new revision."""

from jinshi.loader.editing.form_save import DESK_PLACE, Conflict, EditAttempt, try_edit, unchanged_since
from jinshi.loader.editing.new_errors import errors_in_rows, refuse_new_errors
from jinshi.mappings.model.addresses import Entry
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.catalogue.redirects import renamed_to
from jinshi.store.change.change import Change
from jinshi.store.change.former_keys import with_present_keys
from jinshi.store.derive.claims import rows_sharing_with, rows_using
from jinshi.store.errors import Refusal
from jinshi.store.policy.access_flags import ACCESS, RESTRICTED, is_managed


def try_restore(change: Change, ref: Ref, based_on: int, earlier: Revision) -> EditAttempt:
    """Puts an earlier revision into the change.

    It is an edit like any other, so access and log stay as they are now, and so does the restriction of any part.
    """
    typed = {
        address: text for address, text in _as_written_now(change, ref, earlier).items() if not is_managed(address)
    }
    attempt = try_edit(change, ref, based_on, typed, written={})
    change.describe("restore", f"{ref.kind} {earlier.key}")
    return attempt


def withdraw_row(change: Change, ref: Ref, based_on: int) -> None:
    stored = unchanged_since(change, ref, based_on)
    affected = (rows_sharing_with(change.catalogue, [ref]) | set(rows_using(change.catalogue, ref))) - {ref}
    before = errors_in_rows(change, affected)
    change.put(ref, stored.key, None, DESK_PLACE)
    refuse_new_errors(change, affected, before, Message("Nothing was withdrawn"))
    change.describe("delete", f"{ref.kind} {stored.key}")


def reinstate_row(change: Change, ref: Ref, based_on: int) -> None:
    """Brings a withdrawn row back. It comes back restricted, since whatever had it withdrawn may still be true."""
    history = change.catalogue.history(ref)
    last = next((revision for revision in reversed(history) if revision.entry), None)
    if not last or history[-1].id != based_on or history[-1].entry:
        raise Conflict(change.catalogue.current(ref))
    if renamed_to(change.catalogue, ref):
        raise Refusal(Message("This row was renamed, not withdrawn."))
    affected = set(rows_using(change.catalogue, ref))
    before = errors_in_rows(change, affected)
    change.put(ref, last.key, {**_as_written_now(change, ref, last), ACCESS: RESTRICTED}, DESK_PLACE)
    refuse_new_errors(change, affected | {ref}, before, Message("Nothing was reinstated"))
    change.describe("reinstate", f"{ref.kind} {last.key}")


def _as_written_now(change: Change, ref: Ref, revision: Revision) -> Entry:
    if (entry := with_present_keys(change.catalogue, ref, revision)) is None:
        raise Refusal(
            Message("That version has a key that has since gone to another record. Enter it in the form instead.")
        )
    return entry
