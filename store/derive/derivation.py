"""Keeps track of what a change has made stale, and parses and derives only that again."""

from collections.abc import Iterable
from functools import partial

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.ontology.messages import Message, comma_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import follow_redirects
from jinshi.store.derive.aliases import AliasState, alias_state, rows_affected
from jinshi.store.derive.claims import claims_about, records_claimed_by, rows_claiming, rows_with_doubtful_codes
from jinshi.store.derive.deriver import Deriver
from jinshi.store.derive.jobs import DerivedRecord, ParsedRow, RowJob
from jinshi.store.derive.vocabularies import vocabulary_records
from jinshi.store.derive.withheld_rows import is_hidden_by_namesake, is_withheld_alone, records_hidden_by
from jinshi.store.derive.workers import DeriverPool
from jinshi.store.derive.write_tables import clear_tables, write_hidden, write_record, write_row
from jinshi.store.errors import Refusal
from jinshi.store.progress import Progress

_MOST_ROUNDS = 100


class Derivation:
    """The derived tables during one change. They are true to the rows only after `settle`."""

    def __init__(self, catalogue: Catalogue, pool: DeriverPool, change: int, progress: Progress) -> None:
        self.wrote_records = False
        self.parsed_rows: set[Ref] = set()
        self._catalogue = catalogue
        self._pool = pool
        self._change = change
        self._progress = progress
        self._stale_rows: set[Ref] = set()
        self._edited_rows: set[Ref] = set()
        self._stale_records: set[Ref] = set()

    @property
    def model(self) -> Model:
        return self._pool.deriver.model

    def parse_context(self) -> ParseContext:
        return alias_state(self._catalogue, self.model.parent_kinds).context

    def row_edited(self, row: Ref) -> None:
        self._stale_rows.add(row)
        self._edited_rows.add(row)

    def parse_again(self, rows: Iterable[Ref]) -> None:
        """Marks rows that nobody edited, but in which a name may now mean another record."""
        self._stale_rows.update(rows)

    def derive_again(self, rows: Iterable[Ref]) -> None:
        """Marks rows and all their records, after a change to a term that they use."""
        for row in rows:
            self._stale_rows.add(row)
            self._stale_records.update(record for record, _ in records_claimed_by(self._catalogue, row))

    def use_additions(self, additions: str) -> None:
        """Goes on with the code tables that have these terms and aliases of the site's own."""
        before = _terms(self.model)
        self._pool.use(self._pool.deriver.setup._replace(additions=additions))
        self._write_vocabularies()
        self._write_records(map(DerivedRecord, before - _terms(self.model)))
        self.parse_again(rows_with_doubtful_codes(self._catalogue))

    def start_afresh(self, fingerprint: str) -> None:
        """Forgets all that was derived, and derives it again."""
        clear_tables(self._catalogue, self._change, fingerprint)
        self._write_vocabularies()
        self.parse_again(self._catalogue.refs())
        self.settle()

    def settle(self) -> None:
        """Brings claims, records and findings up to date with the rows."""
        if self._stale_rows:
            self._parse_stale_rows()
        self._derive_stale_records()

    def _parse_stale_rows(self) -> None:
        """Parses the stale rows in rounds, since one row can change what the names in others mean."""
        model, stale, done = self.model, self._stale_rows, 0
        leading = model.parent_kinds | {name for name, kind in model.kinds.items() if kind.aliases}
        for _ in range(_MOST_ROUNDS):
            rows = sorted(row for row in stale if row.kind in leading) or sorted(stale)
            total, before = done + len(stale), alias_state(self._catalogue, model.parent_kinds)
            stale.difference_update(rows)
            self._progress(Message("Parsing"), done, total)
            for batch in self._pool.map(Deriver.parse_rows, rows, partial(self._row_job, before)):
                for parsed in batch:
                    self._write_row(before, parsed)
                done += len(batch)
                self._progress(Message("Parsing"), done, total)
            if (after := self.parse_context()) is not before.context:
                stale |= rows_affected(
                    self._catalogue, before, after, [kind.name for kind in model.kinds_by_mark.values()]
                )
            if not stale:
                return
        circle = comma_list(stored.key for row in sorted(stale)[:5] if (stored := self._catalogue.current(row)))
        raise Refusal(
            Message("The other names of these records lead in a circle: {circle}. Nothing was changed.", circle=circle)
        )

    def _derive_stale_records(self) -> None:
        """Derives the stale records, each after those whose stubs it needs."""
        levels, stale, done = self.model.derivation_levels, self._stale_records, 0
        while stale:
            lowest = min(levels[ref.kind] for ref in stale)
            wave = sorted(ref for ref in stale if levels[ref.kind] == lowest)
            stale.difference_update(wave)
            total = done + len(wave) + len(stale)
            self._progress(Message("Validating"), done, total)
            for batch in self._pool.map(Deriver.derive_records, wave, partial(claims_about, self._catalogue)):
                self._write_records(batch)
                done += len(batch)
                self._progress(Message("Validating"), done, total)

    def _row_job(self, state: AliasState, row: Ref) -> RowJob:
        revision, context = self._catalogue.current(row), state.context
        for other in sorted(state.merged.get(row, ())):
            if (
                other != row
                and is_withheld_alone(self._catalogue, other)
                and (stored := self._catalogue.current(other))
            ):
                context = context._replace(merged_withheld=stored.key)
        if self.model.kinds[row.kind].hidden_by and is_hidden_by_namesake(self._catalogue, self._meant_by(row)):
            context = context._replace(namesake_withheld=True)
        return RowJob(row, revision.key, revision.entry, context) if revision else RowJob(row, "", None, context)

    def _write_row(self, state: AliasState, row: ParsedRow) -> None:
        self.parsed_rows.add(row.ref)
        alone = bool(row.withheld) and not row.by_merge
        if row.ref in state.merged and is_withheld_alone(self._catalogue, row.ref) != alone:
            self.parse_again(filter(self._catalogue.current, state.merged[row.ref] - {row.ref}))
        if namesakes := self.model.hidden_by(row.ref):
            self._write_hidden(state, row, list(map(self._meant_by, namesakes)) if row.claims else [])
        edited, hides_others = row.ref in self._edited_rows, row.ref.kind in self.model.parent_kinds
        self._edited_rows.discard(row.ref)
        self._stale_records.update(write_row(self._catalogue, row, edited, hides_others))

    def _write_hidden(self, state: AliasState, row: ParsedRow, records: list[Ref]) -> None:
        """Marks the records that a row begins or ceases to withhold, whether or not they have rows of their own."""
        for record in records_hidden_by(self._catalogue, row.ref) ^ set(records if row.withheld else ()):
            self.parse_again(filter(self._catalogue.current, state.merged.get(record, {record})))
            if rows_claiming(self._catalogue, [record], 1):
                self._stale_records.add(record)
        write_hidden(self._catalogue, row.ref, records)

    def _meant_by(self, key: Ref) -> Ref:
        return follow_redirects(self._catalogue, key)

    def _write_records(self, records: Iterable[DerivedRecord]) -> None:
        for record in records:
            self.wrote_records = True
            self._stale_records.update(write_record(self._catalogue, record, self._change))

    def _write_vocabularies(self) -> None:
        self._write_records(vocabulary_records(self.model, self._pool.deriver.setup.names))


def _terms(model: Model) -> set[Ref]:
    return {Ref.code(table.name, id_) for table in model.tables.values() for id_ in table.terms}
