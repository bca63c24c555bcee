"""Takes back a load or a deletion, as new revisions."""

from typing import NamedTuple

from jinshi.loader.editing.new_errors import errors_in_rows, refuse_new_errors
from jinshi.ontology.messages import Message, first_few
from jinshi.store.catalogue.catalogue import LoggedChange
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import rows_sharing_with
from jinshi.store.errors import Refusal

UNDOABLE = ("load", "delete", "images")


class UndoResult(NamedTuple):
    change: LoggedChange
    removed: int
    restored: int


def undo_change(change: Change, number: int | None) -> UndoResult:
    """Takes back the change with this number, or with none the latest load that stands.

    Rows that were edited again since are never overwritten.
    """
    catalogue = change.catalogue
    logged = _change_to_undo(catalogue.changes(), number)
    steps = catalogue.revisions_in_change(logged.number)
    if edited := [after for ref, _, after in steps if ((now := catalogue.current(ref)) and now.entry) != after.entry]:
        keys = first_few([revision.key for revision in edited], 5)
        raise Refusal(
            Message(
                "Nothing was undone: {what} changed again after change {change}. Undo that first.",
                what=keys,
                change=logged.number,
            )
        )
    affected = rows_sharing_with(change.catalogue, [ref for ref, _, _ in steps])
    before = errors_in_rows(change, affected)
    for ref, earlier, later in steps:
        change.put(ref, (earlier or later).key, earlier and earlier.entry, (earlier or later).place)
    refuse_new_errors(change, affected | {ref for ref, _, _ in steps}, before, Message("Nothing was undone"))
    files = change.masters.undo(logged.number)
    change.describe("undo", f"{logged.action} {logged.subject}", undoes=logged.number)
    removed = sum(not (earlier and earlier.entry) for _, earlier, _ in steps)
    return UndoResult(logged, removed, len(steps) - removed) if steps else UndoResult(logged, *files)


def _change_to_undo(changes: list[LoggedChange], number: int | None) -> LoggedChange:
    if number is None:
        if latest := next((one for one in reversed(changes) if one.action == "load" and not one.undone), None):
            return latest
        raise Refusal(Message("There is no load to undo."))
    if not (found := next((one for one in changes if one.number == number), None)):
        raise Refusal(Message("There is no change {number}. `jinshi undo SITE --list` shows them.", number=number))
    if found.undone:
        raise Refusal(Message("Change {number} has been undone already.", number=number))
    if found.action not in UNDOABLE:
        raise Refusal(Message("Change {number} is no load or deletion, and cannot be undone.", number=number))
    return found
