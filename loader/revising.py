"""Going back to an earlier state of a row, withdrawing it and reinstating it. Each is a new revision."""

from ..ontology.messages import Message
from ..ontology.namespaces import Ref
from ..store.accounts import Account
from ..store.catalogue import Catalogue, Revision
from ..store.change import Change
from ..store.errors import Refusal
from ..store.identities import rows_using
from .media import is_public
from .saving import ACCESS, PLACE, RESTRICTED, Conflict, Tried, is_managed, try_edit
from .upkeep import errors_in, refuse_new_errors, refuse_publishing, rows_sharing_with


def try_restore(change: Change, ref: Ref, based_on: int, earlier: Revision, account: Account) -> Tried:
    """An edit like any other, so the row's access and its log stay as they are now."""
    typed = {address: text for address, text in (earlier.entry or {}).items() if not is_managed(address)}
    tried = try_edit(change, ref, based_on, typed, account)
    change.describe("restore", f"{ref.kind} {earlier.key}")
    return tried


def withdraw(change: Change, ref: Ref, based_on: int) -> None:
    stored = change.catalogue.current(ref)
    if not stored or stored.id != based_on:
        raise Conflict(stored)
    affected = (rows_sharing_with(change, [ref]) | set(rows_using(change.catalogue.db, str(ref)))) - {ref}
    before, was_public = errors_in(change, affected), is_public(change.catalogue, ref)
    change.put(ref, stored.key, None, PLACE)
    refuse_new_errors(change, affected, before, Message("Nothing was withdrawn"))
    if not was_public:
        refuse_publishing(change, ref)
    change.describe("delete", f"{ref.kind} {stored.key}")


def reinstate(change: Change, ref: Ref, based_on: int) -> None:
    """The row comes back held back, since whatever had it withdrawn may still be true."""
    history = change.catalogue.history(ref)
    last = next((revision for revision in reversed(history) if revision.entry), None)
    if not last or history[-1].id != based_on or history[-1].entry:
        raise Conflict(change.catalogue.current(ref))
    if renamed_to(change.catalogue, ref):
        raise Refusal(Message("This row was renamed, not withdrawn."))
    affected = set(rows_using(change.catalogue.db, str(ref)))
    before = errors_in(change, affected)
    change.put(ref, last.key, {**(last.entry or {}), ACCESS: RESTRICTED}, PLACE)
    refuse_new_errors(change, affected | {ref}, before, Message("Nothing was reinstated"))
    change.describe("reinstate", f"{ref.kind} {last.key}")


def renamed_to(catalogue: Catalogue, ref: Ref) -> Ref | None:
    found = catalogue.db.execute("SELECT new FROM redirects WHERE old = ? AND renamed", (str(ref),)).fetchone()
    return found and Ref.parse(found[0])


def withdrawn_rows(catalogue: Catalogue) -> list[str]:
    """The latest first."""
    query = (
        "SELECT ref FROM revisions WHERE ref NOT IN (SELECT ref FROM records)"
        " AND ref NOT IN (SELECT old FROM redirects WHERE renamed) GROUP BY ref ORDER BY max(id) DESC"
    )
    return [ref for (ref,) in catalogue.db.execute(query)]
