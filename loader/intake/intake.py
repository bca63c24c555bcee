"""The one way in: rows are entered into a change, checked together, and either kept or taken back."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from jinshi.loader.editing.automatic_fields import filled_in, values_for, with_proofreading
from jinshi.loader.editing.rename_merge import rekeyed
from jinshi.loader.intake.differences import differences
from jinshi.loader.report import Problem, Report, RowChange
from jinshi.loader.sheets.cells import SheetRow
from jinshi.loader.tables.cells_to_entry import RowEntry, mismatches, read_row, strays, updated
from jinshi.loader.tables.columns import Table
from jinshi.loader.tables.table_body import footer_in
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.keys import placeholder_ref
from jinshi.mappings.records.parse_entry import find_key
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.change.change import Change
from jinshi.store.derive.row_findings import findings_against
from jinshi.store.derive.withheld_rows import withheld_reason


@dataclass(slots=True, eq=False)
class _Arrival:
    table: Table
    row: int
    ref: Ref
    outcome: Literal["added", "changed", "unchanged", "skipped"]
    own_problems: list[Problem]
    """Those of its cells as such, before any was understood."""
    problems: list[Problem] = field(default_factory=list)
    repeated_key: str = ""
    """The address of a key that must be unique and that another row has too, so that this is said only once."""

    def problem(self, finding: Finding) -> Problem:
        severity, address, value, message, suggestion = finding
        return Problem.at(self.table.place(self.row, address), severity, message, value, suggestion)


class Intake:
    def __init__(self, change: Change, cataloguer: str, proofreader: str | None = None) -> None:
        self.change = change
        self._model = change.model
        self._renamed = {old: meant for old, meant in change.parse_context().redirects.items() if meant.renamed}
        self._automatic = values_for(cataloguer)
        self._proofreading = values_for(proofreader) if proofreader else None
        self._filled: dict[Table, dict[str, str]] = {}
        self._arrivals: dict[Ref, _Arrival] = {}
        self._namesakes: dict[Ref, tuple[str, list[_Arrival]]] = {}
        self._fatal: list[Problem] = []
        self._remarks: list[Problem] = []

    def __len__(self) -> int:
        return len(self._arrivals)

    def refuse(self, *problems: Problem) -> None:
        """For what is wrong with a whole file or column. Skipping rows cannot mend that."""
        self._fatal += problems

    def note(self, problem: Problem) -> None:
        """For what is found of a whole file, sheet or column, whether or not it is an error."""
        (self._fatal if problem.severity == Severity.ERROR else self._remarks).append(problem)

    def take(self, table: Table, row: SheetRow) -> None:
        if footer := footer_in(table, row):
            # Nothing of it is entered, or its count could pass for the key of another row.
            ref = placeholder_ref(table.kind, str(len(self._arrivals)))
            self._arrivals[ref] = _Arrival(table, row.number, ref, "unchanged", [footer])
            return
        said = read_row(table, row)
        key = find_key(self._model, table.kind, said.entry)
        while key and key.ref in self._renamed:
            said = said._replace(entry=rekeyed(table.kind, said.entry, self._renamed[key.ref]))
            key = find_key(self._model, table.kind, said.entry)
        repeated = key is not None and key.ref in self._arrivals
        ref = key.ref if key and not repeated else placeholder_ref(table.kind, str(len(self._arrivals)))
        stored = self.change.catalogue.current(key.ref) if key else None
        entry, faults = self._entry(table, ref, (stored and stored.entry) or {}, said)
        outcome = "added" if not stored or repeated else "unchanged" if entry == stored.entry else "changed"
        arrival = self._arrivals[ref] = _Arrival(table, row.number, ref, outcome, [])
        arrival.own_problems += map(arrival.problem, (*said.findings, *faults, *mismatches(said, entry)))
        for index, cell in strays(table, row):
            place = table.cell(row.number, index)
            message = Message(
                "{value} stands in a row that has no header."
                if table.downwards
                else "{value} stands in a column that has no header.",
                value=quoted(cell.text),
            )
            arrival.own_problems.append(Problem.error(place, message, cell.text))
        if key and repeated:
            self._namesakes.setdefault(key.ref, (key.text, [self._arrivals[key.ref]]))[1].append(arrival)
        if outcome != "unchanged":
            self.change.put(ref, key.text if key else "", entry, self._place(table, row))

    def conclude(self, skip_invalid: bool) -> Report:
        """Leaves the change ready to commit, unless the report says that it is refused."""
        self._report_namesakes()
        while invalid := self._check():
            if self._fatal or not skip_invalid:
                break
            # A row may have relied on a skipped one for something required, so the rest are checked again.
            for arrival in invalid:
                if arrival.outcome != "unchanged":
                    self.change.take_back(arrival.ref)
                arrival.outcome = "skipped"
        arrivals = self._arrivals.values()
        problems = (*self._fatal, *self._remarks, *(problem for arrival in arrivals for problem in arrival.problems))
        if self._fatal or invalid:
            return Report(problems, refused=True)
        stored = (arrival.ref for arrival in arrivals if arrival.outcome != "skipped")
        reasons = Counter(filter(None, (withheld_reason(self.change.catalogue, ref) for ref in stored)))
        counts = Counter(arrival.outcome for arrival in arrivals)
        tallies = (counts["added"], counts["changed"], counts["unchanged"], counts["skipped"])
        return Report(problems, False, *tallies, reasons.total(), dict(reasons))

    def changes(self) -> Iterator[RowChange]:
        """What committing would do to each row, once the intake is concluded."""
        for ref, arrival in self._arrivals.items():
            if arrival.outcome in ("added", "changed"):
                *earlier, latest = self.change.catalogue.history(ref)
                stored = (earlier[-1].entry if earlier else None) or {}
                fields = tuple(differences(arrival.table.headers, stored, latest.entry or {}))
                yield RowChange(ref.kind, latest.key, str(arrival.table.place(arrival.row)), not stored, fields)

    def _entry(self, table: Table, ref: Ref, stored: Entry, said: RowEntry) -> tuple[Entry, list[Finding]]:
        """What the row becomes, and any reason why it may not."""
        entry = updated(table, stored, said, self._filled_in(table))
        if self._proofreading:
            entry = with_proofreading(self._model, table.kind, entry, stored, self._proofreading)
        return entry, []

    def _place(self, table: Table, row: SheetRow) -> str:
        """For the row's history."""
        return str(table.place(row.number))

    def _check(self) -> list[_Arrival]:
        self.change.settle()
        standing = {ref: arrival for ref, arrival in self._arrivals.items() if arrival.outcome != "skipped"}
        for ref, arrival in standing.items():
            findings = findings_against(self.change.catalogue, ref, standing, self._where)
            if arrival.outcome == "unchanged":
                # It is stored already, so there is nothing of it to refuse.
                findings = (finding._replace(severity=Severity.WARNING) for finding in findings)
            if arrival.repeated_key:
                findings = (finding for finding in findings if finding[:2] != (Severity.ERROR, arrival.repeated_key))
            found = _distinct([*arrival.own_problems, *map(arrival.problem, findings)])
            # Under a header that was not understood, a required field is missing from every row.
            arrival.problems = [one for one in found if not arrival.table.problems or _is_of_a_cell(one)]
        return [one for one in standing.values() if any(found.severity == Severity.ERROR for found in one.problems)]

    def _report_namesakes(self) -> None:
        for text, arrivals in self._namesakes.values():
            for arrival in arrivals:
                keys = [template.slots[-1] for template in arrival.table.kind.keys]
                other = arrivals[arrival is arrivals[0]]
                place = str(other.table.place(other.row))
                if len(arrivals) > 2:
                    place = Message("{names} and {count} more", names=place, count=len(arrivals) - 2)
                message = Message("{value} is also the key of {place}.", value=quoted(text), place=place)
                stored = self.change.catalogue.current(arrival.ref)
                address = next((key for key in keys if stored and key in (stored.entry or ())), keys[0])
                arrival.own_problems.append(arrival.problem(Finding(Severity.ERROR, address, text, message)))
                copies = (
                    f for f in arrival.table.kind.fields.values() for t in f.parsing.computed if address in t.slots
                )
                if any(field.rules.unique for field in (arrival.table.kind.fields[address], *copies)):
                    arrival.repeated_key = address

    def _where(self, ref: Ref, address: str) -> str:
        arrival = self._arrivals.get(ref)
        if arrival and arrival.outcome != "skipped":
            return str(arrival.table.place(arrival.row, address))
        stored = self.change.catalogue.current(ref)
        if not stored:
            return str(ref)
        kind = self._model.kinds[ref.kind]
        return Message(
            "the {kind} {key} (loaded from {place})", kind=kind.message_name, key=stored.key, place=stored.place
        )

    def _filled_in(self, table: Table) -> dict[str, str]:
        if table not in self._filled:
            self._filled[table] = filled_in(table.headers, self._automatic)
        return self._filled[table]


def _is_of_a_cell(problem: Problem) -> bool:
    return problem.row is not None and problem.place.position is not None


def _distinct(problems: list[Problem]) -> list[Problem]:
    """In the order of the columns. A cell that is wrong or missing is not called missing a second time."""
    kept, wrong = [], set()
    for problem in dict.fromkeys(problems):
        if problem.severity == Severity.ERROR and problem.value is None and problem.column in wrong:
            continue
        if problem.severity == Severity.ERROR:
            wrong.add(problem.column)
        kept.append(problem)
    return sorted(kept, key=lambda problem: (not _is_of_a_cell(problem), problem.place.position or 0, problem.row or 0))
