"""Takes back a load, a deletion or an edit in bulk, as new revisions."""

from collections.abc import Container
from typing import NamedTuple

from jinshi.loader.editing.new_errors import errors_in_rows
from jinshi.loader.undo.undo_extras import undo_extras
from jinshi.mappings.model.addresses import Entry
from jinshi.ontology.messages import Message, first_few, located, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.catalogue.catalogue import LoggedChange, Revision
from jinshi.store.catalogue.extra_revisions import taken_keys
from jinshi.store.catalogue.redirects import redirect_from, renamed_to
from jinshi.store.change.change import Change
from jinshi.store.change.former_keys import with_present_keys
from jinshi.store.derive.claims import records_claimed_by, rows_sharing_with
from jinshi.store.derive.records import record_key
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import IMAGE, images_with_new_files, master_of
from jinshi.store.policy.access_flags import restricted_flags

_UNDOABLE = ("load", "delete", "images", "bulk")


class UndoResult(NamedTuple):
    change: LoggedChange
    removed: int
    restored: int
    is_partial: bool


class PartlyUndoable(Refusal):
    """Some of a change cannot be taken back, and the rest can."""


def may_undo(logged: LoggedChange, actor: Actor) -> bool:
    """An administrator may undo any change that can be undone, and a proofreader their own edits in bulk."""
    own = logged.action == "bulk" and logged.made_by == actor.name and actor.role >= Role.PROOFREADER
    return logged.action in _UNDOABLE and not logged.undone and (own or actor.role >= Role.ADMINISTRATOR)


def undo_change(change: Change, number: int | None, rest: bool = False) -> UndoResult:
    """Takes back the change with this number, or with none the latest load that stands.

    What was edited since is never overwritten, and what is restricted stays so. If some of the change must stand, it
    raises Refusal, unless `rest` says to undo the rest.
    """
    logged = _change_to_undo(change.catalogue.changes(), number, change.actor)
    undo = _Undo(change, logged.number)
    if undo.reasons and not (rest and (undo.rows or undo.files)):
        refusal = located(Message("Nothing was undone"), sentences(*undo.reasons[:3]))
        raise (PartlyUndoable if undo.rows or undo.files else Refusal)(refusal)
    for reason in undo.reasons:
        change.note(located(Message("Not undone"), reason))
    if kept := undo.kept_restricted():
        message = Message(
            "An undo opens nothing, so what is restricted in these rows stays so: {keys}.", keys=first_few(kept, 20)
        )
        change.note(message)
    if number is None and (
        later := [one for one in change.before.changes() if one.number > logged.number and may_undo(one, change.actor)]
    ):
        message = Message(
            "That is the latest load. To undo a later change, give its number: {numbers}.",
            numbers=first_few([one.number for one in reversed(later)], 5),
        )
        change.note(message)
    undo_extras(change, logged.number)
    change.describe("undo", f"{logged.action} {logged.subject}", undoes=logged.number)
    earlier = [*undo.files.values()] if logged.action == "images" or not undo.rows else undo.earlier_entries()
    return UndoResult(logged, earlier.count(None), len(earlier) - earlier.count(None), bool(undo.reasons))


class _Undo:
    """Puts into a change all of an earlier one that can be taken back."""

    def __init__(self, change: Change, number: int) -> None:
        self._change, self._catalogue, self._number = change, change.catalogue, number
        self.steps = self._catalogue.revisions_in_change(number)
        self.reasons: list[str] = []
        """Why the others are left."""
        self._taken = {one.key for one in taken_keys(self._catalogue, number)}
        affected = rows_sharing_with(self._catalogue, [ref for ref, _, _ in self.steps])
        errors = errors_in_rows(change, affected)
        edited_rows = {ref: later.key for ref, _, later in self.steps if self._was_edited(ref, later)}
        edited = list(edited_rows.values())
        self.files = {}
        for image in images_with_new_files(self._catalogue, number):
            then, now = master_of(self._catalogue, image, number + 1), master_of(self._catalogue, image)
            if (
                (then and then.digest) != (now and now.digest)
                or image in self._taken
                or redirect_from(self._catalogue, image)
            ):
                edited.append(
                    Message(
                        "the file {name}", name=then.name if then else record_key(self._catalogue, image) or image.id
                    )
                )
            else:
                self.files[image] = master_of(self._catalogue, image, number)
        if edited:
            self.reasons.append(
                Message("{what} changed again after change {change}.", what=first_few(edited, 5), change=number)
            )
        self.rows = {}
        self._put(edited_rows)
        self._leave_files_of_standing_rows()
        while self._leave_what_must_stand(affected, errors):
            self._leave_files_of_standing_rows()

    def earlier_entries(self) -> list[Entry | None]:
        return [edit.entry for edit in self.rows.values() if edit.changed]

    def kept_restricted(self) -> list[str]:
        return [later.key for ref, _, later in self.steps if ref in self.rows and self.rows[ref].findings]

    def _put(self, edited: Container[Ref]) -> None:
        outdated = []
        for ref, earlier, later in self.steps:
            entry = with_present_keys(self._catalogue, ref, earlier) if earlier else None
            if earlier and earlier.entry and not entry:
                outdated.append(earlier.key)
            elif ref not in edited:
                self.rows[ref] = self._change.put(ref, (earlier or later).key, entry, (earlier or later).place)
        if outdated:
            self.reasons.append(
                Message("{what} had a key that has since gone to another record.", what=first_few(outdated, 5))
            )
        for image, master in self.files.items():
            self._change.masters.assign(image, master)

    def _was_edited(self, ref: Ref, later: Revision) -> bool:
        """Whether a row has changed since. A restriction does not count, as the undo will keep it."""
        stored = self._catalogue.current(ref)
        if ref in self._taken and later.entry:
            return True
        if not (stored and stored.entry and later.entry):
            return bool(stored or later.entry or renamed_to(self._catalogue, ref))
        kept = restricted_flags(self._change.model, self._change.model.kinds[ref.kind], stored.entry)
        now, then = ({at: text for at, text in one.items() if at not in kept} for one in (stored.entry, later.entry))
        return now != then

    def _leave_files_of_standing_rows(self) -> None:
        standing = (ref for ref, _, _ in self.steps if ref not in self.rows) if self.files else ()
        named = {image for row in standing for image, _ in records_claimed_by(self._catalogue, row, IMAGE)}
        for image in named & self.files.keys():
            self._change.masters.take_back(image)
            del self.files[image]

    def _leave_what_must_stand(self, affected: set[Ref], errors: set[tuple[Ref, str]]) -> bool:
        """Takes back what would give a row an error, or what the policy objects to. Says whether there was any."""
        change, rows, files = self._change, set[Ref](), set[Ref]()
        found = sorted(errors_in_rows(change, affected | self.rows.keys()) - errors)
        for row, _ in found:
            rows |= {row} if row in self.rows else rows_sharing_with(change.before, [row]) & self.rows.keys()
        messages = [message for _, message in found[:3]]
        for objection in () if found else change.verdict().objections:
            messages.append(objection.message)
            rows |= {objection.row} if objection.row in self.rows and objection.row else set()
            files |= {objection.file} if objection.file in self.files and objection.file else set()
        if messages and not (rows or files):
            raise Refusal(located(Message("Nothing was undone"), messages[0]))
        self.reasons += dict.fromkeys(messages)
        for row in rows:
            change.take_back(row)
            del self.rows[row]
        for image in files:
            change.masters.take_back(image)
            del self.files[image]
        return bool(messages)


def _change_to_undo(changes: list[LoggedChange], number: int | None, actor: Actor) -> LoggedChange:
    if number is None:
        if latest := next((one for one in reversed(changes) if one.action == "load" and not one.undone), None):
            return latest
        raise Refusal(Message("There is no load to undo."))
    if not (found := next((one for one in changes if one.number == number), None)):
        raise Refusal(Message("There is no change {number}. `jinshi undo SITE --list` shows them.", number=number))
    if found.undone:
        raise Refusal(Message("Change {number} has been undone already.", number=number))
    if found.action not in _UNDOABLE:
        raise Refusal(Message("Change {number} is no load or deletion, and cannot be undone.", number=number))
    if not may_undo(found, actor):
        raise Refusal(Message("Only an administrator can undo change {number}.", number=number))
    return found
