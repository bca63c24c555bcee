"""What can be done to many rows at once. An action gives the new entry of one row, and bulk.py applies it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from jinshi.loader.editing.row_steps import may_open
from jinshi.loader.tables.header_lookup import Fillable, Headers, headers_of
from jinshi.mappings.model.addresses import Entry, join_address, split_address, unnumbered
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_entry import find_key
from jinshi.mappings.records.proofreading_stages import ACTION, DESCRIBED, PROOFS, STAGES, next_proof
from jinshi.ontology.code_tables import Term
from jinshi.ontology.messages import Message, bilingual
from jinshi.store.policy.access_flags import ACCESS, OPEN, RESTRICTED, is_managed, is_open, says_open
from jinshi.store.policy.proofreading_log import stage_of, with_log_step

NEXT_PROOF, MISSING_PROOFS = "next", "missing"
STEPS = (NEXT_PROOF, MISSING_PROOFS, *PROOFS, DESCRIBED)


class LeftOut(Exception):
    """An action does not apply to a row. The message says why."""


class NewEntry(NamedTuple):
    entry: Entry
    written: Entry
    """The part of the entry that the action wrote."""


@dataclass(frozen=True)
class LogStep:
    step: str
    """One of STEPS."""
    unchanged = Message("It is at that stage already.")

    def edit(self, model: Model, kind: Kind, entry: Entry, automatic: Mapping[str, str]) -> NewEntry:
        missing = _missing_proofs(stage := stage_of(kind, entry))
        if self.step == DESCRIBED:
            if stage == DESCRIBED:
                raise LeftOut(self.unchanged)
            steps = [DESCRIBED]
        elif not missing:
            raise LeftOut(Message("All three proofreadings are logged already."))
        elif self.step in (NEXT_PROOF, missing[0]):
            steps = missing[:1]
        elif self.step == MISSING_PROOFS:
            steps = missing
        elif self.step in missing:
            due = step_term(kind, missing[0])
            raise LeftOut(Message("It needs its {stage} first.", stage=bilingual(due.en.lower(), due.zh)))
        else:
            raise LeftOut(Message("That proofreading is logged already."))
        return _writing(entry, _log_entries(kind, entry, steps, automatic))


@dataclass(frozen=True)
class OpenRows:
    log_missing: bool = False
    with_parts: bool = False
    """Whether it also writes 開放 for readings, images and other parts that have a flag or a row of their own."""
    unchanged = Message("It is open already.")

    def edit(self, model: Model, kind: Kind, entry: Entry, automatic: Mapping[str, str]) -> NewEntry:
        stage = stage_of(kind, entry)
        if not (self.log_missing or may_open(kind, stage)):
            raise LeftOut(Message("This record can be opened only after 三校."))
        written = _log_entries(kind, entry, _missing_proofs(stage) if self.log_missing else [], automatic)
        if self.with_parts:
            written |= dict(_restricted_flags(headers_of(model, kind), entry))
        return _writing(entry, written if is_open(kind, entry) else written | {ACCESS: OPEN})


@dataclass(frozen=True)
class RestrictRows:
    unchanged = Message("It is restricted already.")

    def edit(self, model: Model, kind: Kind, entry: Entry, automatic: Mapping[str, str]) -> NewEntry:
        return _writing(entry, {ACCESS: RESTRICTED} if is_open(kind, entry) else {})


@dataclass(frozen=True)
class SetField:
    kind: Kind
    fillable: Fillable
    """One of `settable_fields`."""
    text: str
    """Empty to clear the field."""
    unchanged = Message("It has that value already.")

    def edit(self, model: Model, kind: Kind, entry: Entry, automatic: Mapping[str, str]) -> NewEntry:
        if kind.name != self.kind.name:
            raise LeftOut(Message("It is of another kind."))
        key, table = self.fillable.key, self.fillable.field.codes
        # A list that came in numbered columns has several addresses.
        rest = {address: text for address, text in entry.items() if unnumbered(address) != key}
        had = [text for address, text in entry.items() if address not in rest]
        if table and (term := table.find(self.text)) and list(map(table.find, had)) == [term]:
            return NewEntry(entry, {})
        edit = _writing(rest, {key: self.text} if self.text else {})
        before, after = (find_key(model, self.kind, one) for one in (entry, edit.entry))
        if (before and before.ref) != (after and after.ref):
            raise LeftOut(Message("This would change its key."))
        return edit


BulkAction = LogStep | OpenRows | RestrictRows | SetField


def settable_fields(model: Model, kind: Kind) -> list[Fillable]:
    """The fields that a form lets one type in and that a row has once, but for its key."""
    return [
        one
        for one in headers_of(model, kind).fillables
        if not (one.key in kind.key_fields or is_managed(one.key) or one.field.parsing.fixed or one.field.parsing.auto)
        and not any(group.repeatable for group in one.chain[:-1])
    ]


def step_term(kind: Kind, step: str) -> Term:
    table = kind.field(ACTION).codes
    assert table
    return table.terms[step]


def _writing(entry: Entry, written: Entry) -> NewEntry:
    return NewEntry({**entry, **written}, written)


def _missing_proofs(stage: str) -> list[str]:
    return list(STAGES[STAGES.index(due) :]) if (due := next_proof(stage)) else []


def _log_entries(kind: Kind, entry: Entry, steps: list[str], automatic: Mapping[str, str]) -> dict[str, str]:
    logged = entry
    for step in steps:
        logged = with_log_step(kind, logged, step, automatic)
    return {address: text for address, text in logged.items() if address not in entry}


def _restricted_flags(headers: Headers, entry: Entry) -> Iterator[tuple[str, str]]:
    """The address of each flag that restricts a part which the row has, with the text that opens it."""
    for flag in headers.fillables:
        if not (flag.field.is_access_flag and (table := flag.field.codes)) or flag.key == ACCESS:
            continue
        depth, group = len(flag.chain) - 1, flag.key.removesuffix(flag.field.name)
        members = {split_address(address)[:depth] for address in entry if unnumbered(address).startswith(group)}
        for member in sorted(members):
            address = join_address((*member, (flag.field.name, 0)))
            if not says_open(flag.field, entry.get(address, "")):
                yield address, table.terms["open"].zh
