"""Loading a file that someone has uploaded: within their role, under its own name, and only as it was shown to them."""

import json
from dataclasses import replace
from pathlib import Path

from jinshi.loader.editing.automatic_fields import with_log_step
from jinshi.loader.editing.form_save import ACCESS, RESTRICTED, is_managed, may_edit, stage_and_access
from jinshi.loader.intake.import_extras import ImportedExtras
from jinshi.loader.intake.intake import Intake
from jinshi.loader.intake.load_files import FileLoader
from jinshi.loader.report import Place, Problem, Report
from jinshi.loader.sheets.cells import SheetRow
from jinshi.loader.tables.cells_to_entry import RowEntry
from jinshi.loader.tables.columns import Table
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.mappings.records.proofreading_stages import DESCRIBED, ENTERED
from jinshi.mappings.records.values import digest
from jinshi.ontology.messages import Language, Message, with_arguments
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Account, Role
from jinshi.store.change.change import Change
from jinshi.store.derive.records import is_public
from jinshi.store.progress import Progress, no_progress
from jinshi.store.site import Site


class UploadedFile(FileLoader):
    """The loader of one upload, for one account."""

    def __init__(
        self,
        site: Site,
        path: Path,
        name: str,
        account: Account,
        kind: str | None = None,
        encoding: str | None = None,
        progress: Progress = no_progress,
    ) -> None:
        super().__init__(site, kind, None, account.name, 1, progress, encoding)
        self._path, self._name, self._account = path, name, account
        self._agreed = ""
        self._revised: list[tuple[str, int | None]] = []
        self.plan = ""
        """A digest of what the last run did, or would have done."""
        self.loaded = False

    def attempt(self, agreed: str = "", proofread: bool = False) -> Report:
        """Bad rows are skipped. It is a dry run unless its plan turns out to be the one `agreed` to."""
        self._agreed, self._revised = agreed, []
        signed = self._account.name if proofread and self._account.role >= Role.PROOFREADER else None
        report = self.run([self._path], skip_invalid=True, keep=True, proofread=signed, listing=True)
        problems = tuple(replace(one, file=self._name, message=self._named(one.message)) for one in report.problems)
        changes = tuple(one._replace(place=self._named(one.place)) for one in report.changes)
        return replace(report, problems=problems, changes=changes)

    def marked(self, report: Report, language: Language) -> bytes:
        from jinshi.loader.reporting.marked_workbook import marked_workbook

        return marked_workbook(report, [Path(self._name)], lambda _: self.sheets_of(self._path), language, self.layouts)

    def _import_extras(self, change: Change) -> ImportedExtras:
        extras = super()._import_extras(change)
        if extras.added and self._account.role < Role.PROOFREADER:
            message = Message("Only a proofreader can bring terms, aliases and redirects. Remove them from the file.")
            extras.problems.append(Problem.error(Place(self._name), message))
        return extras

    def _intake(self, change: Change, proofread: str | None) -> Intake:
        return _StaffIntake(change, self._account, proofread, self._name, self._revised)

    def _commit(self, change: Change, report: Report, subject: str) -> None:
        # The file and the revisions that it builds on decide the new rows, but for the time that is filled in.
        written = [(one.kind, one.key) for one in report.changes]
        decisive = (self._revised, written, list(map(str, report.problems)), report.withheld_because, report.carried)
        self.plan = digest(json.dumps([*decisive, self._account.role, change.catalogue.additions()]), 32)
        if self.plan == self._agreed:
            super()._commit(change, report, self._name)
            self.loaded = True

    def _named(self, text: str) -> str:
        """The text with the name that the file had, in place of where it is kept."""
        if not isinstance(text, Message):
            return text.replace(str(self._path), self._name)
        return with_arguments(text, lambda _, argument: self._named(argument))


class _StaffIntake(Intake):
    """A cataloguer is held to the rules of the forms. Anyone above loads as the command does."""

    def __init__(
        self,
        change: Change,
        account: Account,
        proofreader: str | None,
        name: str,
        revised: list[tuple[str, int | None]],
    ) -> None:
        super().__init__(change, account.name, proofreader)
        self._account, self._name, self._revised = account, name, revised

    def _place(self, table: Table, row: SheetRow) -> str:
        return str(table.place(row.number)._replace(file=self._name))

    def _entry(self, table: Table, ref: Ref, stored: Entry, row_entry: RowEntry) -> tuple[Entry, list[Finding]]:
        entry, errors = super()._entry(table, ref, stored, row_entry)
        if self._account.role < Role.PROOFREADER:
            entry, errors = self._as_cataloguer(table, ref, stored, row_entry, entry)
        if entry != stored:
            revision = self.change.catalogue.current(ref)
            self._revised.append((str(ref), revision.id if revision else None))
        return entry, errors

    def _as_cataloguer(
        self, table: Table, ref: Ref, stored: Entry, row_entry: RowEntry, entry: Entry
    ) -> tuple[Entry, list[Finding]]:
        managed = {at: text for at, text in stored.items() if is_managed(at)} if stored else {ACCESS: RESTRICTED}
        entry = {at: text for at, text in entry.items() if not is_managed(at)} | managed
        errors = []
        for address, text in row_entry.entry.items():
            if address == ACCESS and self._opens(ref, {ACCESS: text}) != self._opens(ref, managed):
                message = Message("Only a proofreader can open or restrict a record. Leave this blank.")
                errors.append(Finding(Severity.ERROR, address, text, message))
            elif address != ACCESS and is_managed(address) and text != managed.get(address):
                message = Message("The log is kept by the desk. Leave this blank.")
                errors.append(Finding(Severity.ERROR, address, text, message))
        if entry == stored:
            return entry, errors
        if stored and not may_edit(self._model, ref, stored, self._account):
            message = Message("This record is open. A proofreader must edit it, or restrict it first.")
            errors.append(Finding(Severity.ERROR, "", "", message))
        elif not stored and table.kind.own_row_decides and is_public(self.change.catalogue, ref):
            message = Message(
                "This record is public, and a withheld row of its own would withdraw it. A proofreader must add it."
            )
            errors.append(Finding(Severity.ERROR, "", "", message))
        return with_log_step(table.kind, entry, DESCRIBED if stored else ENTERED, self._automatic), errors

    def _opens(self, ref: Ref, entry: Entry) -> bool:
        return stage_and_access(self._model, ref, entry)[1]
