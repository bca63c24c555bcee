"""Finds what a change would open although nobody has written 開放 for it."""

from collections.abc import Iterator
from functools import cached_property

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.claims import claims_of
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.redirects import follow_redirects
from jinshi.store.derive.claims import own_rows, record_of_row, rows_showing, rows_using
from jinshi.store.derive.records import is_public, record_key
from jinshi.store.derive.row_findings import row_label
from jinshi.store.derive.withheld_rows import is_withheld, namesake_rows
from jinshi.store.policy.access_flags import ACCESS, flag_at, flags_over, is_open, restricted_flags
from jinshi.store.policy.causes import rows_causing, rows_hiding
from jinshi.store.policy.effects import Effect
from jinshi.store.policy.proposal import Objection, Proposal


class Openings:
    def __init__(self, proposal: Proposal) -> None:
        self._proposal = proposal
        self._before, self._after, self._rows = proposal.before, proposal.after, proposal.rows
        self._model = proposal.after.model

    def objections(self, effects: list[Effect]) -> Iterator[Objection]:
        # The later checks would name the same opening again, by its record or its file.
        for check in (
            self._of_rows(),
            self._of_withdrawn_rows(),
            self._of_joined_keys(),
            self._of_merged_names(effects),
            self._of_files(effects),
        ):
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
                    "Only its own row withholds the {kind} {key}, so withdrawing that would publish what other rows "
                    "say of it.",
                    kind=self._model.kinds[row.kind].message_name,
                    key=self._before.history(row)[-1].key,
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

    def _of_merged_names(self, effects: list[Effect]) -> Iterator[Objection]:
        """A row that names a merged record by its former key would publish the key of the one that stayed."""
        merged = {old for old, target in self._proposal.context.redirects.items() if not target.renamed}
        for effect in (one for one in effects if merged and one.what == "record" and one.was_withheld):
            record, rows = effect.ref, rows_showing(self._after, effect.ref)
            former = {old for old in merged if old.kind == record.kind and follow_redirects(self._after, old) == record}
            restricted = any(is_withheld(self._after, row) for row in own_rows(self._after, record))
            if former and restricted and all(self._names_only(row, former, record) for row in rows):
                message = Message(
                    "This would publish the name of the {kind} {key}, which is withheld, since a record that this row "
                    "names was merged into it. Open it first, or name it by that key.",
                    kind=self._model.kinds[record.kind].message_name,
                    key=effect.key,
                )
                yield from self._blamed(message, record)

    def _names_only(self, row: Ref, former: set[Ref], record: Ref) -> bool:
        parsed = parse_entry(self._model, row, self._entry(row)).record
        named = {claim.target for claim in claims_of(self._model, row, parsed, None)}
        return bool(named & former) and record not in named

    def _of_files(self, effects: list[Effect]) -> Iterator[Objection]:
        for effect in (one for one in effects if one.what == "file" and one.was_withheld):
            image, rows = effect.ref, rows_showing(self._after, effect.ref)
            if any(self._writes_open(row, image) for row in rows):
                continue
            if opened := [row for row in (*rows, *namesake_rows(self._after, image)) if self._was_restricted(row)]:
                yield from self._of_file_restricted_elsewhere(effect, opened)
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

    def _of_file_restricted_elsewhere(self, effect: Effect, opened: list[Ref]) -> Iterator[Objection]:
        """Opening a row opens the images that it names, unless another row says 限制 of them."""
        if any(row in own_rows(self._after, effect.ref) for row in opened):
            return
        for other in rows_using(self._after, effect.ref):
            restricted = restricted_flags(self._model, self._model.kinds[other.kind], self._entry(other)) - {ACCESS}
            if other not in opened and restricted & self._flags_over(other, effect.ref):
                message = Message(
                    "This would publish the file of the image {key}, which {row} restricts. Open the image there "
                    "first, or restrict it in this row too.",
                    key=quoted(effect.key),
                    row=row_label(self._after, other),
                )
                yield from self._blamed(message, effect.ref)
                return

    def _writes_open(self, row: Ref, image: Ref) -> bool:
        return row in self._rows and bool(self._rows[row].opened_flags & self._flags_over(row, image))

    def _was_restricted(self, row: Ref) -> bool:
        """Whether this change opens the row, which may have been withdrawn while it was restricted."""
        if row in self._opened_rows:
            return True
        last = next((one.entry for one in reversed(self._before.history(row)) if one.entry), None)
        was_restricted = last is not None and not is_open(self._model.kinds[row.kind], last)
        return was_restricted and row in self._rows and ACCESS in self._rows[row].opened_flags

    def _flags_over(self, row: Ref, image: Ref) -> set[str]:
        return flags_over(self._model, row, self._entry(row), image, self._proposal.context) or {ACCESS}

    def _entry(self, row: Ref) -> Entry:
        return (stored.entry if (stored := self._after.current(row)) else None) or {}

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
