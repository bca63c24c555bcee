"""Saving one row from a form. It takes the same way in as a load."""

from typing import NamedTuple

from jinshi.loader.editing.automatic_fields import automatic_entry
from jinshi.loader.editing.renamed_images import move_files_of_renamed_images
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.keys import placeholder_ref
from jinshi.mappings.records.parse_entry import find_key
from jinshi.mappings.records.proofreading_stages import DESCRIBED, ENTERED, PROOFS
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.change.change import Change
from jinshi.store.derive.row_findings import findings_against, row_label
from jinshi.store.derive.withheld_rows import is_withheld
from jinshi.store.errors import Refusal
from jinshi.store.policy.access_flags import ACCESS, RESTRICTED, is_managed
from jinshi.store.policy.proofreading_log import automatic_values, stage_of, with_log_step
from jinshi.store.policy.row_rules import OPEN_ROW

DESK_PLACE = "desk"
"""The place that a row's history gives for a revision made at the desk."""


class Conflict(Refusal):
    """Someone else has revised the row since its form was opened."""

    def __init__(self, latest: Revision | None) -> None:
        super().__init__(Message("Someone has changed this record since you read it. Read it again."))
        self.latest = latest


class EditAttempt(NamedTuple):
    """The outcome of putting a form's row into a change."""

    ref: Ref
    findings: list[Finding]
    changed: bool = True

    @property
    def refused(self) -> bool:
        return any(finding.severity == Severity.ERROR for finding in self.findings)


def try_new(change: Change, kind: Kind, typed: Entry) -> EditAttempt:
    """Puts a new, restricted row into the change, for the caller to commit unless it is refused."""
    values = automatic_values(change.actor.name)
    entry = {**automatic_entry(headers_of(change.model, kind), values), **typed, ACCESS: RESTRICTED}
    key = find_key(change.model, kind, entry)
    errors = []
    if key and (change.catalogue.current(key.ref) or key.ref in change.parse_context().redirects):
        message = Message("{value} is the key of another {kind}.", value=quoted(key.text), kind=kind.message_name)
        errors.append(Finding(Severity.ERROR, list(key.entry)[-1], key.text, message))
    ref = key.ref if key and not errors else placeholder_ref(kind, DESK_PLACE)
    return _attempt(change, ref, key.text if key else "", with_log_step(kind, entry, ENTERED, values), typed, errors)


def try_edit(change: Change, ref: Ref, based_on: int, typed: Entry, written: Entry | None = None) -> EditAttempt:
    """Puts an edited row into the change, for the caller to commit unless it is refused.

    `written` is the part of `typed` that its author wrote, if not all. Raises Conflict unless `based_on` is the row's
    current revision.
    """
    kind, stored = change.model.kinds[ref.kind], unchanged_since(change, ref, based_on)
    before = stored.entry or {}
    values = automatic_values(change.actor.name)
    automatic = automatic_entry(headers_of(change.model, kind), values)
    entry = {address: text for address, text in before.items() if is_managed(address) or address in automatic}
    entry |= typed
    if entry == before:
        return EditAttempt(ref, _findings(change, ref), changed=False)
    key, errors = find_key(change.model, kind, entry), []
    if key and key.ref != ref:
        message = Message("This would change the key, which is {key}. An administrator can rename it.", key=stored.key)
        errors.append(Finding(Severity.ERROR, list(key.entry)[-1], key.text, message))
        entry |= {name: text for name, text in before.items() if name in kind.key_fields}
    # A proofreader's corrections are part of the proofreading. The policy has a cataloguer's read again.
    if stage_of(kind, before) not in PROOFS and (not kind.opens_after or is_withheld(change.catalogue, ref)):
        entry = with_log_step(kind, entry, DESCRIBED, values)
    return _attempt(change, ref, stored.key, entry, typed if written is None else written, errors)


def unchanged_since(change: Change, ref: Ref, revision: int) -> Revision:
    stored = change.catalogue.current(ref)
    if not stored or stored.id != revision:
        raise Conflict(stored)
    return stored


def _attempt(change: Change, ref: Ref, key: str, entry: Entry, written: Entry, errors: list[Finding]) -> EditAttempt:
    edit = change.put(ref, key, entry, DESK_PLACE, written)
    if any(finding.message == OPEN_ROW for finding in edit.findings):
        raise Refusal(OPEN_ROW)
    change.describe("save", f"{ref.kind} {key}")
    change.settle()
    move_files_of_renamed_images(change, ref)
    invalid_addresses = {error.address for error in errors}
    found = [one for one in _findings(change, ref) if one.address not in invalid_addresses]
    attempt = EditAttempt(ref, [*errors, *edit.findings, *found], edit.changed)
    for finding in edit.findings:
        change.note(finding.message)
    if attempt.refused:
        return attempt
    effects, objections, _ = change.verdict()
    attempt.findings.extend(objection.finding for objection in objections)
    # A withheld row hides its image or site, and the mention of itself in a set or a list of pages.
    if effects and not objections and is_withheld(change.catalogue, ref):
        names = first_few(list(dict.fromkeys(effect.label for effect in effects)), 5)
        message = Message(
            "Until this row is opened, it hides all or part of these public records: {names}.", names=names
        )
        attempt.findings.append(Finding(Severity.WARNING, "", "", message))
        change.note(message)
    return attempt


def _findings(change: Change, ref: Ref) -> list[Finding]:
    catalogue = change.catalogue
    return list(dict.fromkeys(findings_against(catalogue, ref, {ref}, lambda other, _: row_label(catalogue, other))))
