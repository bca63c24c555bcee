"""Saving one row from a form, and the steps of its proofreading. It takes the same way in as a load."""

from typing import NamedTuple

from jinshi.loader.editing.automatic_fields import automatic_entry, automatic_values, with_log_step
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import Entry, split_address
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.keys import placeholder_ref
from jinshi.mappings.records.parse_entry import find_key, parse_entry
from jinshi.mappings.records.proofreading_stages import DESCRIBED, ENTERED, LOG, PROOFS, next_proof, stage_of
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Account, Role
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.change.change import Change
from jinshi.store.derive.records import record_label
from jinshi.store.derive.row_findings import findings_against, row_label
from jinshi.store.errors import Refusal

ACCESS = "access"
DESK_PLACE = "desk"
"""The place that a row's history gives for a revision made at the desk."""
OPEN, RESTRICTED = "開放", "限制"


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
    also_alters: str = ""
    """A message that names the public records which the row alters although it is withheld."""

    @property
    def refused(self) -> bool:
        return any(finding.severity == Severity.ERROR for finding in self.findings)


def is_managed(address: str) -> bool:
    """Whether an address is in the row's own access or its log. A form shows neither: proofreading sets them."""
    return split_address(address)[0][0] in (ACCESS, LOG)


def stage_and_access(model: Model, ref: Ref, entry: Entry) -> tuple[str, bool]:
    """The row's stage of proofreading, and whether it is open."""
    record = parse_entry(model, ref, {address: text for address, text in entry.items() if is_managed(address)}).record
    return stage_of(record), record[ACCESS][0].data == "open"


def may_edit(model: Model, ref: Ref, entry: Entry, account: Account) -> bool:
    """Whether the account may edit the row.

    An edit to an open row is public at once, so it takes someone who could have opened it.
    """
    return account.role >= Role.PROOFREADER or not stage_and_access(model, ref, entry)[1]


def try_new(change: Change, kind: Kind, typed: Entry, account: Account) -> EditAttempt:
    """Puts a new, restricted row into the change, for the caller to commit unless it is refused."""
    values = automatic_values(account.name)
    entry = {**automatic_entry(headers_of(change.model, kind), values), **typed, ACCESS: RESTRICTED}
    key = find_key(change.model, kind, entry)
    errors = []
    if key and (change.catalogue.current(key.ref) or key.ref in change.parse_context().redirects):
        message = Message("{value} is the key of another {kind}.", value=quoted(key.text), kind=kind.message_name)
        errors.append(Finding(Severity.ERROR, list(key.entry)[-1], key.text, message))
    ref = key.ref if key and not errors else placeholder_ref(kind, DESK_PLACE)
    return _attempt(change, ref, key.text if key else "", with_log_step(kind, entry, ENTERED, values), errors, account)


def try_edit(change: Change, ref: Ref, based_on: int, typed: Entry, account: Account) -> EditAttempt:
    """Puts an edited row into the change, for the caller to commit unless it is refused.

    Raises Conflict unless `based_on` is the row's current revision.
    """
    kind, stored = change.model.kinds[ref.kind], _unchanged_since(change, ref, based_on)
    before = stored.entry or {}
    if not may_edit(change.model, ref, before, account):
        raise Refusal(Message("This record is open. A proofreader must edit it, or restrict it first."))
    values = automatic_values(account.name)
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
    # A proofreader's corrections are part of the proofreading. Anyone else's must be read again.
    if account.role < Role.PROOFREADER or stage_and_access(change.model, ref, before)[0] not in PROOFS:
        entry = with_log_step(kind, entry, DESCRIBED, values)
    return _attempt(change, ref, stored.key, entry, errors, account)


def log_proof(change: Change, ref: Ref, based_on: int, account: Account) -> None:
    stored = _unchanged_since(change, ref, based_on)
    entry = stored.entry or {}
    if not (proof := next_proof(stage_and_access(change.model, ref, entry)[0])):
        raise Refusal(Message("All three proofreadings are logged already."))
    change.put(
        ref,
        stored.key,
        with_log_step(change.model.kinds[ref.kind], entry, proof, automatic_values(account.name)),
        DESK_PLACE,
    )
    change.describe("proofread", f"{ref.kind} {stored.key}")


def may_open(kind: Kind, stage: str) -> bool:
    return not kind.opens_after or stage == PROOFS[-1]


def set_access(change: Change, ref: Ref, based_on: int, opened: bool) -> None:
    stored = _unchanged_since(change, ref, based_on)
    entry = stored.entry or {}
    if opened and not may_open(change.model.kinds[ref.kind], stage_and_access(change.model, ref, entry)[0]):
        raise Refusal(Message("This record can be opened only after 三校."))
    change.put(ref, stored.key, {**entry, ACCESS: OPEN if opened else RESTRICTED}, DESK_PLACE)
    change.describe("open" if opened else "restrict", f"{ref.kind} {stored.key}")


def _unchanged_since(change: Change, ref: Ref, revision: int) -> Revision:
    stored = change.catalogue.current(ref)
    if not stored or stored.id != revision:
        raise Conflict(stored)
    return stored


def _attempt(change: Change, ref: Ref, key: str, entry: Entry, errors: list[Finding], account: Account) -> EditAttempt:
    change.put(ref, key, entry, DESK_PLACE)
    change.settle()
    change.describe("save", f"{ref.kind} {key}")
    invalid_addresses = {error.address for error in errors}
    attempt = EditAttempt(
        ref, [*errors, *(finding for finding in _findings(change, ref) if finding.address not in invalid_addresses)]
    )
    if attempt.refused or stage_and_access(change.model, ref, entry)[1] or not (altered := change.public_effects()):
        return attempt
    # A withheld row hides its image or site, and the mention of itself in a set or a list of pages.
    names = first_few([_label(change, one) for one, _ in altered], 5)
    if account.role >= Role.PROOFREADER:
        message = Message(
            "Until this row is opened, it hides all or part of these public records: {names}.", names=names
        )
        attempt.findings.append(Finding(Severity.WARNING, "", "", message))
        return attempt._replace(also_alters=message)
    message = Message(
        "A proofreader must save this row, since it would change these public records: {names}.", names=names
    )
    attempt.findings.append(Finding(Severity.ERROR, "", "", message))
    return attempt


def _label(change: Change, ref: Ref) -> str:
    return record_label(change.catalogue, ref) or str(ref)


def _findings(change: Change, ref: Ref) -> list[Finding]:
    catalogue = change.catalogue
    return list(dict.fromkeys(findings_against(catalogue, ref, {ref}, lambda other, _: row_label(catalogue, other))))
