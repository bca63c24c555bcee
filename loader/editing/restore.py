"""Restores an earlier state of a row, withdraws it or reinstates it. Each is a new revision."""

from jinshi.loader.editing.delete import refuse_publishing
from jinshi.loader.editing.form_save import ACCESS, DESK_PLACE, RESTRICTED, Conflict, EditAttempt, is_managed, try_edit
from jinshi.loader.editing.new_errors import errors_in_rows, refuse_new_errors
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Account
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.catalogue.redirects import renamed_to
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import rows_sharing_with, rows_using
from jinshi.store.derive.records import is_public
from jinshi.store.errors import Refusal


def try_restore(change: Change, ref: Ref, based_on: int, earlier: Revision, account: Account) -> EditAttempt:
    """Puts an earlier revision into the change.

    It is an edit like any other, so access and log stay as they are now.
    """
    typed = {address: text for address, text in (earlier.entry or {}).items() if not is_managed(address)}
    attempt = try_edit(change, ref, based_on, typed, account)
    change.describe("restore", f"{ref.kind} {earlier.key}")
    return attempt


def withdraw_row(change: Change, ref: Ref, based_on: int) -> None:
    stored = change.catalogue.current(ref)
    if not stored or stored.id != based_on:
        raise Conflict(stored)
    affected = (rows_sharing_with(change.catalogue, [ref]) | set(rows_using(change.catalogue, ref))) - {ref}
    before, was_public = errors_in_rows(change, affected), is_public(change.catalogue, ref)
    change.put(ref, stored.key, None, DESK_PLACE)
    refuse_new_errors(change, affected, before, Message("Nothing was withdrawn"))
    if not was_public:
        refuse_publishing(change, ref)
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
    change.put(ref, last.key, {**(last.entry or {}), ACCESS: RESTRICTED}, DESK_PLACE)
    refuse_new_errors(change, affected | {ref}, before, Message("Nothing was reinstated"))
    change.describe("reinstate", f"{ref.kind} {last.key}")
