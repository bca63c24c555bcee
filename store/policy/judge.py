"""Judges the effects of a change against who is acting. No change is committed over an objection."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.extra_revisions import ExtraRevision
from jinshi.store.derive.claims import record_of_row, rows_showing
from jinshi.store.derive.records import is_public, record_key
from jinshi.store.derive.withheld_rows import is_withheld, namesake_rows
from jinshi.store.images.masters import images_with_new_files
from jinshi.store.policy.access_flags import ACCESS, flag_at, flags_over, is_open
from jinshi.store.policy.causes import rows_causing, rows_hiding
from jinshi.store.policy.effects import Effect, effects_of
from jinshi.store.policy.row_rules import RowEdit


class Objection(NamedTuple):
    """Why a change may not be committed. Taking back its row or its file, if it names one, answers it."""

    message: str
    row: Ref | None = None
    file: Ref | None = None
    """The image whose file it is."""
    address: str = ""
    value: str = ""

    @property
    def finding(self) -> Finding:
        return Finding(Severity.ERROR, self.address, self.value, self.message)


class Verdict(NamedTuple):
    effects: list[Effect]
    objections: list[Objection]


@dataclass
class Proposal:
    """All that the policy knows of a change, whose derived tables are settled."""

    number: int
    actor: Actor
    before: Catalogue
    after: Catalogue
    context: ParseContext
    rows: Mapping[Ref, RowEdit]
    parsed_rows: set[Ref]
    """Those rows, and all others whose meaning the change may have altered."""
    extras: list[ExtraRevision]
    joined: list[tuple[Ref, Ref]]
    """The keys that it renames or merges, each with the one that it leads to."""
    imports_moves: bool


def judge(proposal: Proposal) -> Verdict:
    """The effects of a change, and what speaks against them.

    1. No row has an error by the rules of row_rules.py.
    2. A cataloguer changes nothing that the public sees.
    3. What was withheld opens only because someone who may open it wrote 開放 for it, or for what withheld it.
    """
    effects = effects_of(proposal.before, proposal.after, proposal.number)
    objections = [one for row, edit in proposal.rows.items() for one in row_objections(row, edit)]
    if proposal.actor.role < Role.PROOFREADER:
        refused = {one.row for one in objections}
        objections += (one for one in _cataloguers_effects(proposal, effects, bool(refused)) if one.row not in refused)
    else:
        objections += _Openings(proposal).objections(effects)
    return Verdict(effects, list(dict.fromkeys(objections)))


def row_objections(row: Ref, edit: RowEdit) -> list[Objection]:
    errors = (one for one in edit.findings if one.severity == Severity.ERROR)
    return [Objection(one.message, row, None, one.address, one.value) for one in errors]


def _cataloguers_effects(proposal: Proposal, effects: list[Effect], is_refused: bool) -> Iterator[Objection]:
    if brings_extras := bool(proposal.extras) or proposal.imports_moves:
        yield Objection(
            Message("Only a proofreader can bring terms, aliases and redirects. Remove them from the file.")
        )
    new_files = set(images_with_new_files(proposal.after, proposal.number))
    names: dict[Ref | None, dict[str, None]] = {}
    for effect in effects:
        if effect.what == "file" and effect.ref in new_files:
            yield Objection(Message("This image is public. A proofreader must give it its file."), file=effect.ref)
            continue
        rows = rows_causing(proposal.before, proposal.after, effect.ref, proposal.rows)
        for row in rows or ([] if is_refused or brings_extras else [None]):
            names.setdefault(row, {})[effect.label] = None
    for row, labels in names.items():
        message = Message(
            "A proofreader must save this row, since it would change these public records: {names}.",
            names=first_few(list(labels), 5),
        )
        yield Objection(message, row)


class _Openings:
    """Finds what a change would open that nobody has opened."""

    def __init__(self, proposal: Proposal) -> None:
        self._proposal = proposal
        self._before, self._after, self._rows = proposal.before, proposal.after, proposal.rows
        self._model = proposal.after.model

    def objections(self, effects: list[Effect]) -> Iterator[Objection]:
        # The later checks would name the same opening again, by its record or its file.
        for check in (self._of_rows(), self._of_withdrawn_rows(), self._of_joined_keys(), self._of_files(effects)):
            if found := list(check):
                yield from found
                return

    @cached_property
    def _opened_rows(self) -> set[Ref]:
        return {
            row
            for row in self._proposal.parsed_rows
            if is_withheld(self._before, self._formerly(row)) and self._is_shown(row)
        }

    def _of_rows(self) -> Iterator[Objection]:
        for row in sorted(row for row in self._opened_rows if not self._was_opened(row, set())):
            kind, stored = self._model.kinds[row.kind], self._after.current(row)
            message = Message(
                "This would publish the {kind} {key}, which is withheld. Only 開放 under its {field} opens it. If it "
                "is to stay withheld, restrict it first.",
                kind=kind.message_name,
                key=stored.key if stored else row.id,
                field=kind.fields[ACCESS].label,
            )
            yield from self._blamed(message, record_of_row(self._after, row) or row)

    def _of_withdrawn_rows(self) -> Iterator[Objection]:
        """Open rows may name an image or a site that its own row withholds."""
        for row in (row for row in self._rows if self._model.kinds[row.kind].own_row_decides):
            was_withholding = is_withheld(self._before, row) and not self._after.current(row)
            if was_withholding and is_public(self._after, record_of_row(self._before, row) or row):
                message = Message(
                    "Only this row withholds the record, so withdrawing it would publish what other rows say of it."
                )
                yield Objection(message, row)

    def _of_joined_keys(self) -> Iterator[Objection]:
        for old, new in self._proposal.joined:
            withheld = new if record_key(self._before, new) else old
            if is_public(self._after, new) and not is_public(self._before, withheld):
                yield Objection(
                    Message(
                        "The {kind} {key} is withheld, and the open rows that name {other} would publish it. Merge "
                        "them the other way round, or open it first.",
                        kind=self._model.kinds[new.kind].message_name,
                        key=record_key(self._before, withheld),
                        other=record_key(self._before, old),
                    )
                )

    def _of_files(self, effects: list[Effect]) -> Iterator[Objection]:
        for effect in (one for one in effects if one.what == "file" and one.was_withheld):
            image, rows = effect.ref, rows_showing(self._after, effect.ref)
            if self._opened_rows.intersection(namesake_rows(self._after, image)):
                continue
            if any(self._opens_image(row, image) for row in rows):
                continue
            if not (naming := [row for row in rows if row in self._rows]):
                message = Message(
                    "This would publish {name}, a file of the image {key} that has been withheld.",
                    name=effect.detail,
                    key=quoted(effect.key),
                )
                yield Objection(message, file=image)
            for row in naming:
                address = min(self._flags_over(row, image), default=ACCESS)
                flag = flag_at(self._model, self._model.kinds[row.kind], address)
                message = Message(
                    "This would publish the file of the image {key}, which is withheld. Under {field}, write 開放 to "
                    "open it, or 限制 to keep it so.",
                    key=quoted(effect.key),
                    field=flag and flag.label,
                )
                yield Objection(message, row, None, address)

    def _opens_image(self, row: Ref, image: Ref) -> bool:
        if row in self._opened_rows:
            return True
        if not (edit := self._rows.get(row)):
            return False
        last = next((one.entry for one in reversed(self._before.history(row)) if one.entry), None)
        was_restricted = last is not None and not is_open(self._model.kinds[row.kind], last)
        return (was_restricted and ACCESS in edit.opened_flags) or bool(
            edit.opened_flags & self._flags_over(row, image)
        )

    def _flags_over(self, row: Ref, image: Ref) -> set[str]:
        entry = (stored.entry if (stored := self._after.current(row)) else None) or {}
        return flags_over(self._model, row, entry, image, self._proposal.context) or {ACCESS}

    def _was_opened(self, row: Ref, passed: set[Ref]) -> bool:
        """Whether the actor opened this row, or else the row whose absence or restriction withheld it."""
        if (edit := self._rows.get(row)) and (ACCESS in edit.opened_flags or edit.finishes_proofs):
            return True
        return any(
            self._was_opened(other, passed | {row}) if other in self._opened_rows else self._is_new(other)
            for other in rows_hiding(self._after, row) - passed
        )

    def _is_new(self, row: Ref) -> bool:
        return row in self._rows and self._is_shown(row) and not self._before.current(self._formerly(row))

    def _is_shown(self, row: Ref) -> bool:
        return not is_withheld(self._after, row) and bool(self._after.current(row))

    def _formerly(self, row: Ref) -> Ref:
        return self._rows[row].formerly if row in self._rows else row

    def _blamed(self, message: str, record: Ref) -> list[Objection]:
        rows = rows_causing(self._before, self._after, record, self._rows)
        return [Objection(message, row) for row in rows] or [Objection(message)]
