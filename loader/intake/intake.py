"""The one way in: rows are entered into a change, checked together, and either kept or taken back."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from jinshi.loader.editing.automatic_fields import automatic_entry
from jinshi.loader.editing.rename_merge import with_new_key
from jinshi.loader.editing.renamed_images import renamed_images
from jinshi.loader.intake.differences import field_changes
from jinshi.loader.intake.stale_keys import StaleKeys
from jinshi.loader.report import Place, Problem, Report, RowChange
from jinshi.loader.sheets.cells import SheetRow
from jinshi.loader.tables.cells_to_entry import (
    cells_without_header,
    numbering_errors,
    read_row,
    updated_entry,
)
from jinshi.loader.tables.columns import Table
from jinshi.loader.tables.table_body import footer_problem
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.keys import placeholder_ref
from jinshi.mappings.records.parse_entry import find_key
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.records import record_key
from jinshi.store.derive.row_findings import findings_against
from jinshi.store.derive.withheld_rows import withheld_reason
from jinshi.store.policy.proofreading_log import (
    automatic_values,
    log_of,
    with_proofreading,
    with_stored_log,
    without_log,
)


@dataclass(slots=True, eq=False)
class _IncomingRow:
    table: Table
    row: int
    ref: Ref
    outcome: Literal["added", "changed", "unchanged", "skipped"]
    own_problems: list[Problem]
    """The problems of its cells as such, before any was parsed."""
    problems: list[Problem] = field(default_factory=list)
    repeated_key: str = ""
    """The address of a key that must be unique and that another row has too, so that this is reported only once."""

    def problem(self, finding: Finding) -> Problem:
        severity, address, value, message, suggestion = finding
        return Problem.at(self.table.place(self.row, address), severity, message, value, suggestion)


class Intake:
    """The rows of one load, entered into a change."""

    def __init__(self, change: Change, proofreader: str | None = None, file_name: str = "") -> None:
        """`file_name` is the name that the history gives the file, if not its path."""
        self.change = change
        self._file_name = file_name
        self._stale_keys = StaleKeys(change)
        self._model = change.model
        self._renamed = {old: target for old, target in change.parse_context().redirects.items() if target.renamed}
        self._automatic = automatic_values(change.actor.name)
        self._proofreading = automatic_values(proofreader) if proofreader else None
        self._automatic_entries: dict[Table, dict[str, str]] = {}
        self._incoming: dict[Ref, _IncomingRow] = {}
        self._duplicate_keys: dict[Ref, tuple[str, list[_IncomingRow]]] = {}
        self._fatal: list[Problem] = []
        self._warnings: list[Problem] = []

    def __len__(self) -> int:
        return len(self._incoming)

    def refuse(self, *problems: Problem) -> None:
        """Refuses the load for what is wrong with a whole file or column. Skipping rows cannot mend that."""
        self._fatal += problems

    def add_problem(self, problem: Problem) -> None:
        """Adds a problem of a whole file, sheet or column. An error refuses the load."""
        (self._fatal if problem.severity == Severity.ERROR else self._warnings).append(problem)

    def add_row(self, table: Table, row: SheetRow) -> None:
        if footer := footer_problem(table, row):
            # Nothing of it is entered, or its count could pass for the key of another row.
            ref = placeholder_ref(table.kind, str(len(self._incoming)))
            self._incoming[ref] = _IncomingRow(table, row.number, ref, "unchanged", [footer])
            return
        row_entry = read_row(table, row)
        key = find_key(self._model, table.kind, row_entry.entry)
        by_former_key = key is not None and key.ref in self._renamed
        while key and key.ref in self._renamed:
            row_entry = row_entry._replace(entry=with_new_key(table.kind, row_entry.entry, self._renamed[key.ref]))
            key = find_key(self._model, table.kind, row_entry.entry)
        repeated = key is not None and key.ref in self._incoming
        ref = key.ref if key and not repeated else placeholder_ref(table.kind, str(len(self._incoming)))
        stored = self.change.catalogue.current(key.ref) if key else None
        stored_entry = (stored and stored.entry) or {}
        # The policy decides what is kept of the log, which is not replaced cell by cell.
        unlogged = without_log(stored_entry)
        entry, written = updated_entry(table, unlogged, row_entry, self._automatic_entry(table)), row_entry.entry
        numbering = list(numbering_errors(row_entry, entry))
        if self._proofreading:
            entry = with_proofreading(table.kind, with_stored_log(table.kind, entry, stored_entry), self._proofreading)
            written = written | log_of(entry)
        place = table.place(row.number)
        edit = self.change.put(
            ref, key.text if key else "", entry, str(place._replace(file=self._file_name or place.file)), written
        )
        outcome = "added" if not stored or repeated else "changed" if edit.changed else "unchanged"
        incoming = self._incoming[ref] = _IncomingRow(table, row.number, ref, outcome, [])
        findings = [*row_entry.findings, *edit.findings, *numbering]
        findings += self._stale_keys.findings(ref, entry, row_entry.entry, by_former_key) if edit.changed else []
        incoming.own_problems += map(incoming.problem, findings)
        for index, cell in cells_without_header(table, row):
            place = table.cell(row.number, index)
            message = Message(
                "{value} stands in a row that has no header."
                if table.downwards
                else "{value} stands in a column that has no header.",
                value=quoted(cell.text),
            )
            incoming.own_problems.append(Problem.error(place, message, cell.text))
        if key and repeated:
            self._duplicate_keys.setdefault(key.ref, (key.text, [self._incoming[key.ref]]))[1].append(incoming)

    def conclude(self, skip_invalid: bool) -> Report:
        """Checks the rows together, and leaves the change ready to commit unless the report says that it is refused."""
        self._report_duplicate_keys()
        while invalid := self._check():
            if self._fatal or not skip_invalid:
                break
            # A row may have relied on a skipped one for something required, so the rest are checked again.
            for incoming in invalid:
                self.change.take_back(incoming.ref)
                incoming.outcome = "skipped"
        if not (self._fatal or invalid):
            place = Place(next((one.table.place(one.row).file for one in self._incoming.values()), self._file_name))
            self.refuse(*(Problem.error(place, one.message) for one in self.change.verdict().objections))
        incoming_rows = self._incoming.values()
        problems = (
            *self._fatal,
            *self._warnings,
            *(problem for incoming in incoming_rows for problem in incoming.problems),
        )
        if self._fatal or invalid:
            return Report(problems, refused=True)
        stored = (incoming.ref for incoming in incoming_rows if incoming.outcome != "skipped")
        reasons = Counter(filter(None, (withheld_reason(self.change.catalogue, ref) for ref in stored)))
        counts = Counter(incoming.outcome for incoming in incoming_rows)
        tallies = (counts["added"], counts["changed"], counts["unchanged"], counts["skipped"])
        return Report(problems, False, *tallies, reasons.total(), dict(reasons))

    def lost_file_warnings(self) -> Iterator[Problem]:
        """A warning for each image that a changed row now names otherwise, and which so has no file."""
        for ref, incoming in self._incoming.items():
            for address, old, new in renamed_images(self.change, ref) if incoming.outcome == "changed" else ():
                message = Message(
                    "{value} has no file, and takes the place of {old}, which had one. Add a file for it. If it is the "
                    "same image, undo this load and rename the image instead.",
                    value=quoted(key := record_key(self.change.catalogue, new)),
                    old=quoted(record_key(self.change.before, old)),
                )
                yield incoming.problem(Finding(Severity.WARNING, address, key, message))

    def changes(self) -> Iterator[RowChange]:
        """What committing would do to each row, once the intake is concluded."""
        for ref, incoming in self._incoming.items():
            if incoming.outcome in ("added", "changed"):
                *earlier, latest = self.change.catalogue.history(ref)
                stored = (earlier[-1].entry if earlier else None) or {}
                fields = tuple(field_changes(incoming.table.headers, stored, latest.entry or {}))
                yield RowChange(ref.kind, latest.key, str(incoming.table.place(incoming.row)), not stored, fields)

    def _check(self) -> list[_IncomingRow]:
        self.change.settle()
        standing = {ref: incoming for ref, incoming in self._incoming.items() if incoming.outcome != "skipped"}
        objections: dict[Ref | None, list[Finding]] = defaultdict(list)
        for objection in self.change.verdict().objections:
            objections[objection.row].append(objection.finding)
        for ref, incoming in standing.items():
            findings = [*findings_against(self.change.catalogue, ref, standing, self._where), *objections.get(ref, ())]
            if incoming.outcome == "unchanged":
                # It is stored already, so there is nothing of it to refuse.
                findings = (finding._replace(severity=Severity.WARNING) for finding in findings)
            if incoming.repeated_key:
                findings = (finding for finding in findings if finding[:2] != (Severity.ERROR, incoming.repeated_key))
            found = _distinct([*incoming.own_problems, *map(incoming.problem, findings)])
            # Under a header that names no field, a required field is missing from every row.
            incoming.problems = [one for one in found if not incoming.table.problems or _is_of_a_cell(one)]
        return [one for one in standing.values() if any(found.severity == Severity.ERROR for found in one.problems)]

    def _report_duplicate_keys(self) -> None:
        for text, incoming_rows in self._duplicate_keys.values():
            for incoming in incoming_rows:
                keys = [template.slots[-1] for template in incoming.table.kind.keys]
                other = incoming_rows[incoming is incoming_rows[0]]
                place = str(other.table.place(other.row))
                if len(incoming_rows) > 2:
                    place = Message("{names} and {count} more", names=place, count=len(incoming_rows) - 2)
                message = Message("{value} is also the key of {place}.", value=quoted(text), place=place)
                stored = self.change.catalogue.current(incoming.ref)
                address = next((key for key in keys if stored and key in (stored.entry or ())), keys[0])
                incoming.own_problems.append(incoming.problem(Finding(Severity.ERROR, address, text, message)))
                copies = (
                    f for f in incoming.table.kind.fields.values() for t in f.parsing.computed if address in t.slots
                )
                if any(field.rules.unique for field in (incoming.table.kind.fields[address], *copies)):
                    incoming.repeated_key = address

    def _where(self, ref: Ref, address: str) -> str:
        incoming = self._incoming.get(ref)
        if incoming and incoming.outcome != "skipped":
            return str(incoming.table.place(incoming.row, address))
        stored = self.change.catalogue.current(ref)
        if not stored:
            return str(ref)
        kind = self._model.kinds[ref.kind]
        return Message(
            "the {kind} {key} (loaded from {place})", kind=kind.message_name, key=stored.key, place=stored.place
        )

    def _automatic_entry(self, table: Table) -> dict[str, str]:
        if table not in self._automatic_entries:
            self._automatic_entries[table] = automatic_entry(table.headers, self._automatic)
        return self._automatic_entries[table]


def _is_of_a_cell(problem: Problem) -> bool:
    return problem.row is not None and problem.place.position is not None


def _distinct(problems: list[Problem]) -> list[Problem]:
    """A row's problems in the order of the columns. A cell that is wrong or missing is not called missing again."""
    kept, wrong = [], set()
    for problem in dict.fromkeys(problems):
        if problem.severity == Severity.ERROR and problem.value is None and problem.column in wrong:
            continue
        if problem.severity == Severity.ERROR:
            wrong.add(problem.column)
        kept.append(problem)
    return sorted(kept, key=lambda problem: (not _is_of_a_cell(problem), problem.place.position or 0, problem.row or 0))
