"""Loading a file that someone has uploaded: under its own name, and only as it was shown to them."""

import json
from dataclasses import replace
from pathlib import Path

from jinshi.loader.intake.load_files import FileLoader
from jinshi.loader.report import Report
from jinshi.mappings.records.values import digest
from jinshi.ontology.messages import Language, Message, with_arguments
from jinshi.store.catalogue.accounts import Account, Role
from jinshi.store.change.change import Change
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
        super().__init__(site, kind, None, account.actor, 1, progress, encoding)
        self._path, self._file_name = path, name
        self._agreed = ""
        self.plan = ""
        """A digest of what the last run did, or would have done."""
        self.loaded = False
        self.change_number: int | None = None

    def attempt(self, agreed: str = "", proofread: bool = False) -> Report:
        """Bad rows are skipped. It is a dry run unless its plan turns out to be the one `agreed` to."""
        self._agreed = agreed
        signed = self._actor.name if proofread and self._actor.role >= Role.PROOFREADER else None
        report = self.run([self._path], skip_invalid=True, keep=True, proofread=signed, listing=True)
        problems = tuple(
            replace(one, file=self._file_name, message=self._named(one.message)) for one in report.problems
        )
        changes = tuple(one._replace(place=self._named(one.place)) for one in report.changes)
        return replace(report, problems=problems, changes=changes)

    def marked(self, report: Report, language: Language) -> bytes:
        from jinshi.loader.reporting.marked_workbook import marked_workbook

        return marked_workbook(
            report, [Path(self._file_name)], lambda _: self.sheets_of(self._path), language, self.layouts
        )

    def _commit(self, change: Change, report: Report, subject: str) -> None:
        # The file and the revisions that it builds on decide the new rows, but for the time that is filled in.
        revised = [(row, (stored := change.before.current(row)) and stored.id) for row in change.revised_rows()]
        decisive = (revised, list(map(str, report.problems)), report.withheld_because, report.carried, report.effects)
        self.plan = digest(json.dumps([*decisive, self._actor.role, change.catalogue.additions()]), 32)
        if self.plan == self._agreed:
            super()._commit(change, report, self._file_name)
            self.loaded, self.change_number = True, change.number

    def _named(self, text: str) -> str:
        """The text with the name that the file had, in place of where it is kept."""
        if not isinstance(text, Message):
            return text.replace(str(self._path), self._file_name)
        return with_arguments(text, lambda _, argument: self._named(argument))
