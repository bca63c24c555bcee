"""The rules for one row as it is put into a change: what of the stored row it keeps, and who may write what."""

from typing import NamedTuple

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.mappings.records.proofreading_stages import DESCRIBED, ENTERED, PROOFS, STAGES
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor, Role, accounts
from jinshi.store.catalogue.catalogue import Catalogue, Revision
from jinshi.store.catalogue.history import change_of
from jinshi.store.derive.withheld_rows import is_withheld
from jinshi.store.policy.access_flags import (
    ACCESS,
    RESTRICTED,
    flag_at,
    is_managed,
    is_open,
    open_flags,
    reopened_flags,
)
from jinshi.store.policy.other_keys import RestrictedKeys
from jinshi.store.policy.proofreading_log import (
    automatic_values,
    is_in_log,
    stage_of,
    with_log_step,
    with_stored_log,
)

OPEN_ROW = Message("This record is open. A proofreader must edit it, or restrict it first.")


class RowEdit(NamedTuple):
    """A row as the rules let it into a change."""

    entry: Entry | None
    findings: list[Finding]
    """What the rules kept or refused. An error stops the commit, unless the row is taken back."""
    changed: bool
    formerly: Ref
    """The ref that the row had before the change."""
    opened_flags: frozenset[str] = frozenset()
    """The addresses at which its author wrote 開放."""
    finishes_proofs: bool = False
    """Whether its author logged the last of its proofreadings."""


def may_edit(catalogue: Catalogue, row: Ref, role: Role) -> bool:
    """An edit to a row that is not withheld is public at once, so it takes someone who could have opened it."""
    return role >= Role.PROOFREADER or is_withheld(catalogue, row)


class RowRules:
    """Applies the rules for one actor, against the catalogue as it was before the change."""

    def __init__(self, before: Catalogue, actor: Actor) -> None:
        self._before = before
        self._actor = actor
        self._restricted_keys = RestrictedKeys(before)
        self._automatic = automatic_values(actor.name)

    def apply(
        self, model: Model, context: ParseContext, ref: Ref, entry: Entry | None, written: Entry | None, formerly: Ref
    ) -> RowEdit:
        """What becomes of an entry that is put. See `Change.put`."""
        kind, history = model.kinds[ref.kind], self._before.history(formerly)
        stored = history[-1].entry if history else None
        if entry is None:
            return RowEdit(None, self._deletion_errors(), stored is not None, formerly)
        if entry == stored and ref == formerly and self._actor.role >= Role.PROOFREADER:
            return RowEdit(entry, [], False, formerly)
        findings = [] if written is None else self._key_warnings(kind, history)
        may_open = self._may_open_parts(history)
        opened = open_flags(model, kind, written or {}) if may_open else set()
        if written is not None and stored:
            entry = with_stored_log(kind, entry, stored)
        if self._actor.role < Role.PROOFREADER:
            entry = self._as_cataloguer(kind, entry, written or {}, stored, findings)
        # A rename alters no flag, but it does alter the names by which a row's images would be recognised.
        if (earlier := [one.entry for one in reversed(history) if one.entry]) and entry != stored and ref == formerly:
            kept = list(reopened_flags(model, ref, entry, earlier, opened, context))
            entry = {**entry, **{at: RESTRICTED if "[" in at else earlier[0].get(at, RESTRICTED) for at in kept}}
            findings += (_stays_restricted(model, kind, address, may_open) for address in kept)
        if not earlier and ACCESS not in opened and is_open(kind, entry):
            entry = self._like_restricted_row(model, context, kind, entry, findings)
        if self._actor.role < Role.PROOFREADER and entry != stored:
            entry = self.started_over(kind, entry, DESCRIBED if stored else ENTERED)
            if stored and not may_edit(self._before, formerly, self._actor.role):
                findings.append(Finding(Severity.ERROR, "", "", OPEN_ROW))
        stage, former_stage = stage_of(kind, entry), stage_of(kind, stored or {})
        logged = any(map(is_in_log, written or ()))
        if logged and former_stage in PROOFS:
            findings += _replaced_log(stage, former_stage, written or {})
        finishes = logged and stage == PROOFS[-1] != former_stage
        return RowEdit(entry, findings, entry != stored or ref != formerly, formerly, frozenset(opened), finishes)

    def started_over(self, kind: Kind, entry: Entry, step: str = DESCRIBED) -> Entry:
        """A cataloguer's row, which a proofreader must read before it is public.

        A kind that opens without proofreadings waits for 開放 again, or its parent's opening would publish it unread.
        """
        if is_open(kind, entry) and not kind.opens_after:
            entry = {**entry, ACCESS: RESTRICTED}
        return with_log_step(kind, entry, step, self._automatic)

    def _as_cataloguer(
        self, kind: Kind, entry: Entry, written: Entry, stored: Entry | None, findings: list[Finding]
    ) -> Entry:
        """The entry with the access and the log that are stored, since a cataloguer sets neither."""
        managed = {at: text for at, text in stored.items() if is_managed(at)} if stored else {ACCESS: RESTRICTED}
        for address, text in written.items():
            if address == ACCESS and is_open(kind, written) != is_open(kind, managed):
                message = Message("Only a proofreader can open or restrict a record. Leave this blank.")
                findings.append(Finding(Severity.ERROR, address, text, message))
            elif is_in_log(address) and text != managed.get(address):
                message = Message("The log is kept by the desk. Leave this blank.")
                findings.append(Finding(Severity.ERROR, address, text, message))
        return {at: text for at, text in entry.items() if not is_managed(at)} | managed

    def _like_restricted_row(
        self, model: Model, context: ParseContext, kind: Kind, entry: Entry, findings: list[Finding]
    ) -> Entry:
        """A new row that is open only by default, restricted if it may be a restricted one under another key."""
        if not (other := self._restricted_keys.row_like(model, context, kind, entry)):
            return entry
        message = Message(
            "The {kind} {key} is restricted, and has this name or number. So this row is restricted too. To open it, "
            "write 開放 under {field}.",
            kind=kind.message_name,
            key=other.key,
            field=kind.fields[ACCESS].label,
        )
        findings.append(Finding(Severity.WARNING, ACCESS, "", message))
        return {**entry, ACCESS: RESTRICTED}

    def _may_open_parts(self, history: list[Revision]) -> bool:
        """Cataloguers open a row's parts only while it is theirs alone. After that, 限制 may be another's."""
        if self._actor.role >= Role.PROOFREADER:
            return True
        cataloguers = {one.name for one in accounts(self._before) if one.role < Role.PROOFREADER}
        return all(one.made_by in cataloguers for one in history)

    def _deletion_errors(self) -> list[Finding]:
        if self._actor.role >= Role.PROOFREADER:
            return []
        return [Finding(Severity.ERROR, "", "", Message("Only a proofreader can withdraw a row."))]

    def _key_warnings(self, kind: Kind, history: list[Revision]) -> list[Finding]:
        """The warning for a withdrawn row's key. Loading a file again after its undo needs none."""
        if not history or (last := history[-1]).entry or change_of(self._before, last)[1] == "undo":
            return []
        message = Message(
            "{value} is the key of a row that {name} withdrew on {date}. This row takes over its address and its "
            "history. If it is of another {kind}, give it another key.",
            value=quoted(last.key),
            name=last.made_by,
            date=last.made_at[:10],
            kind=kind.message_name,
        )
        address = next((name for name in kind.key_fields if name in (history[-2].entry or ())), "")
        return [Finding(Severity.WARNING, address, last.key, message)]


def _stays_restricted(model: Model, kind: Kind, address: str, may_open: bool) -> Finding:
    field = flag_at(model, kind, address)
    if address == ACCESS:
        message = Message(
            "This row was restricted, and stays so. To open it, write 開放 under {field}.", field=field and field.label
        )
    elif may_open:
        message = Message(
            "A part of this row was restricted, and stays so. To open it, write 開放 under its {field}.",
            field=field and field.label,
        )
    else:
        message = Message("A part of this row was restricted, and stays so. A proofreader can open it.")
    return Finding(Severity.WARNING, address, "", message)


def _replaced_log(stage: str, former_stage: str, written: Entry) -> list[Finding]:
    if STAGES.index(stage) >= STAGES.index(former_stage):
        return []
    message = Message("This log replaces the stored one, which had more proofreadings. Leave it blank to keep those.")
    return [Finding(Severity.WARNING, next(filter(is_in_log, written)), "", message)]
