"""The steps that move a stored row along: logging a proofreading, opening it and restricting it."""

from jinshi.loader.editing.form_save import DESK_PLACE, unchanged_since
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.proofreading_stages import PROOFS, next_proof
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.errors import Refusal
from jinshi.store.policy.access_flags import ACCESS, OPEN, RESTRICTED
from jinshi.store.policy.proofreading_log import automatic_values, log_of, stage_of, with_log_step


def log_proof(change: Change, ref: Ref, based_on: int) -> None:
    kind, stored = change.model.kinds[ref.kind], unchanged_since(change, ref, based_on)
    if not (proof := next_proof(stage_of(kind, stored.entry or {}))):
        raise Refusal(Message("All three proofreadings are logged already."))
    entry = with_log_step(kind, stored.entry or {}, proof, automatic_values(change.actor.name))
    change.put(ref, stored.key, entry, DESK_PLACE, written=log_of(entry))
    change.describe("proofread", f"{ref.kind} {stored.key}")


def may_open(kind: Kind, stage: str) -> bool:
    return not kind.opens_after or stage == PROOFS[-1]


def set_access(change: Change, ref: Ref, based_on: int, opened: bool) -> None:
    kind, stored = change.model.kinds[ref.kind], unchanged_since(change, ref, based_on)
    if opened and not may_open(kind, stage_of(kind, stored.entry or {})):
        raise Refusal(Message("This record can be opened only after 三校."))
    written = {ACCESS: OPEN if opened else RESTRICTED}
    change.put(ref, stored.key, {**(stored.entry or {}), **written}, DESK_PLACE, written)
    change.describe("open" if opened else "restrict", f"{ref.kind} {stored.key}")
