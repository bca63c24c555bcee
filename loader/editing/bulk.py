"""Applies one action of bulk_actions.py to many rows, as one change, and says what becomes of each."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from jinshi.loader.editing.bulk_actions import BulkAction, LeftOut, OpenRows, RestrictRows, SetField, step_term
from jinshi.loader.editing.form_save import DESK_PLACE
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import Entry, split_address, unnumbered
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.mappings.records.proofreading_stages import ACTION, STAGES
from jinshi.mappings.records.values import digest
from jinshi.ontology.messages import Message, did_you_mean, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.change.change import Change
from jinshi.store.derive.claims import records_claimed_by, rows_using
from jinshi.store.derive.records import is_public, record_label
from jinshi.store.derive.row_findings import findings_against, row_label
from jinshi.store.derive.withheld_rows import withheld_reason
from jinshi.store.images.masters import IMAGE
from jinshi.store.policy.access_flags import ACCESS, OPEN, RESTRICTED, is_open
from jinshi.store.policy.effects import Effect
from jinshi.store.policy.proofreading_log import automatic_values, is_in_log

_KEYS_IN_SUBJECT, _LONGEST_VALUE_IN_SUBJECT = 3, 40


class RowOutcome(NamedTuple):
    """What an action does to one row."""

    ref: Ref
    key: str
    label: str
    left_out: str = ""
    """Why the row stays as it is. Empty if it changes."""
    steps: Sequence[str] = ()
    """The steps that are logged."""
    fields: Sequence[tuple[str, str, str]] = ()
    """Each other address that changes, with what it was and what it becomes."""
    notes: Sequence[str] = ()
    """New warnings, and what does not follow although one would expect it to."""


class BulkResult(NamedTuple):
    rows: list[RowOutcome]
    effects: list[Effect]
    notices: list[str]
    plan: str
    """A digest of all this, and of the revisions that it builds on. With an equal one, a commit does what was shown."""


def apply_in_bulk(change: Change, rows: Iterable[Ref], action: BulkAction) -> BulkResult:
    """Puts the action into the change for each row to which it applies, for the caller to commit.

    A row that it would give an error, or to which the write policy objects, is left out.
    """
    edit = _BulkEdit(change, action)
    for row in rows:
        edit.put(row)
    if isinstance(action, OpenRows) and action.with_parts:
        edit.put_parts()
    # Leaving a row out alters the records that it shares, so the others are judged again.
    while refused := edit.refused_rows():
        edit.leave_out(refused)
    effects, outcomes = change.require_allowed(Message("Nothing was changed")).effects, edit.outcomes()
    change.describe("bulk", _subject(change, action, [one for one in outcomes if not one.left_out]))
    revisions = [stored and stored.id for stored in (change.before.current(one.ref) for one in outcomes)]
    return BulkResult(outcomes, effects, change.notices, digest(json.dumps([outcomes, effects, revisions]), 32))


class _BulkEdit:
    """The rows of one action, while they are put into a change and judged."""

    def __init__(self, change: Change, action: BulkAction) -> None:
        self._change, self._action = change, action
        self._automatic = automatic_values(change.actor.name)
        self._left_out: dict[Ref, str] = {}
        """Every row in order, with why it is left out, or with nothing."""
        self._unchanged: set[Ref] = set()
        self._wholes: dict[Ref, list[Ref]] = {}
        """The rows that were not selected, each with the selected rows of which it is a part."""
        self._warnings: dict[Ref, list[Finding]] = {}

    def put(self, row: Ref) -> None:
        change, kind = self._change, self._change.model.kinds[row.kind]
        if not (stored := change.before.current(row)):
            self._left_out[row] = (
                Message("Its row was withdrawn or renamed.")
                if change.before.history(row)
                else Message("It has no row of its own, and is derived from the rows that name it.")
            )
            return
        try:
            entry, written = self._action.edit(change.model, kind, stored.entry or {}, self._automatic)
        except LeftOut as reason:
            self._left_out[row] = str(reason)
            return
        edit = change.put(row, stored.key, entry, DESK_PLACE, written=written)
        self._warnings[row] = edit.findings
        if edit.changed:
            self._left_out[row] = ""
        else:
            self._left_out[row] = _said(edit.findings[0]) if edit.findings else self._action.unchanged
            self._unchanged.add(row)

    def put_parts(self) -> None:
        """Adds the restricted rows of the images and pages that belong to the rows which are to be open."""
        for whole in [row for row, reason in self._left_out.items() if not reason or row in self._unchanged]:
            for part in _restricted_parts(self._change, whole):
                if part not in self._left_out:
                    self._wholes.setdefault(part, []).append(whole)
        for part in self._wholes:
            self.put(part)

    def refused_rows(self) -> dict[Ref, str]:
        """The rows that have a new error or an objection, each with the first."""
        edited = self._edited()
        refused = {one.row: one.message for one in self._change.verdict().objections if one.row in edited}
        for row in edited:
            if errors := [one for one in self._new_findings(row, edited) if one.severity == Severity.ERROR]:
                refused[row] = _said(errors[0])
        return {row: reason for row, reason in refused.items() if row}

    def leave_out(self, refused: dict[Ref, str]) -> None:
        for row, reason in refused.items():
            self._change.take_back(row)
            self._left_out[row] = reason
        for part, wholes in self._wholes.items():
            if all(self._left_out[whole] and whole not in self._unchanged for whole in wholes):
                self._change.take_back(part)
                self._left_out[part] = Message("The row that it belongs to is left out.")

    def outcomes(self) -> list[RowOutcome]:
        edited = self._edited()
        return [self._outcome(row, edited) for row in self._left_out]

    def _edited(self) -> set[Ref]:
        return {row for row, reason in self._left_out.items() if not reason}

    def _new_findings(self, row: Ref, edited: set[Ref]) -> list[Finding]:
        if not (found := _findings(self._change.catalogue, row, edited)):
            return []
        known = _findings(self._change.before, row, edited)
        return [finding for cause, finding in found.items() if cause not in known]

    def _outcome(self, row: Ref, edited: set[Ref]) -> RowOutcome:
        before, after = self._change.before, self._change.catalogue
        history = before.history(row)
        key = history[-1].key if history else ""
        outcome = RowOutcome(row, key, record_label(before, row) or key or row.id, self._left_out[row])
        if row not in edited:
            return outcome._replace(notes=self._surprises(row) if row in self._unchanged else [])
        old, new = history[-1].entry or {}, (stored.entry if (stored := after.current(row)) else None) or {}
        table = self._change.model.kinds[row.kind].field(ACTION).codes
        added = (text for at, text in new.items() if at not in old and unnumbered(at) == ACTION)
        notes = [_said(one) for one in (*self._warnings[row], *self._new_findings(row, edited))]
        if row in self._wholes:
            notes.append(Message("It was not selected, but belongs to a row that was."))
        return outcome._replace(
            steps=[term.id for text in added if table and (term := table.find(text))],
            fields=_differences(old, new),
            notes=[*notes, *self._surprises(row)],
        )

    def _surprises(self, row: Ref) -> list[str]:
        """Says so if other rows keep an opened row withheld, or a restricted record public."""
        after = self._change.catalogue
        if isinstance(self._action, OpenRows) and (reason := withheld_reason(after, row)):
            return [Message("It stays withheld, because {reason}.", reason=reason)]
        if isinstance(self._action, RestrictRows) and is_public(after, row):
            return [Message("Other rows name it, so what they say of it is public.")]
        return []


def _restricted_parts(change: Change, whole: Ref) -> list[Ref]:
    """The restricted rows of the images that a row names, and of those that are hidden with it, such as its pages."""
    catalogue, model = change.before, change.model
    parts = [image for image, _ in records_claimed_by(catalogue, whole, IMAGE)]
    for row in sorted(rows_using(catalogue, whole)) if whole.kind in model.parent_kinds else ():
        if (kind := model.kinds[row.kind]).hidden_with and whole.kind in kind.field(kind.hidden_with).links.refers:
            parts.append(row)
    return [
        part
        for part in dict.fromkeys(parts)
        if (stored := catalogue.current(part)) and not is_open(model.kinds[part.kind], stored.entry or {})
    ]


def _findings(catalogue: Catalogue, row: Ref, edited: set[Ref]) -> dict[tuple[str, ...], Finding]:
    """A row's findings by their cause. The whole message will not do, since it names places, which an edit moves."""
    found = findings_against(catalogue, row, edited, lambda other, _: row_label(catalogue, other))
    return {(one.severity, one.address, one.value, getattr(one.message, "wording", one.message)): one for one in found}


def _said(finding: Finding) -> str:
    return sentences(finding.message, did_you_mean(finding.suggestion))


def _differences(old: Entry, new: Entry) -> list[tuple[str, str, str]]:
    addresses = sorted((at for at in old.keys() | new.keys() if not is_in_log(at)), key=split_address)
    return [(at, old.get(at, ""), new.get(at, "")) for at in addresses if old.get(at) != new.get(at)]


def _subject(change: Change, action: BulkAction, changed: list[RowOutcome]) -> str:
    """What was done and to which rows, in the words of the data, which every language shows: 三校, 開放: R0001, …"""
    if not changed:
        return ""
    kind, logged = change.model.kinds[changed[0].ref.kind], {step for one in changed for step in one.steps}
    done = [step_term(kind, step).zh for step in STAGES if step in logged]
    if isinstance(action, SetField):
        text = " ".join(action.text.split())
        shown = text if len(text) <= _LONGEST_VALUE_IN_SUBJECT else f"{text[:_LONGEST_VALUE_IN_SUBJECT]}…"
        done.append(f"{kind.name} {headers_of(change.model, kind).shortest(action.fillable)} = 「{shown}」")
    elif isinstance(action, OpenRows | RestrictRows):
        done.append(f"{kind.fields[ACCESS].label} = {OPEN if isinstance(action, OpenRows) else RESTRICTED}")
    keys = [one.key for one in changed[:_KEYS_IN_SUBJECT]] + ["…"] * (len(changed) > _KEYS_IN_SUBJECT)
    return f"{', '.join(done)}: {', '.join(keys)}"
