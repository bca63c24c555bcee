"""Loading and validating files."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from jinshi.loader.editing.automatic_fields import system_user
from jinshi.loader.editing.image_files import attach, files_in
from jinshi.loader.intake.find_files import FoundFile, spreadsheets_in
from jinshi.loader.intake.import_extras import ImportedExtras, adopt_from
from jinshi.loader.intake.intake import Intake
from jinshi.loader.report import Place, Problem, Report
from jinshi.loader.sheets.cells import Sheet
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.loader.tables.column_map import ColumnMap, read_column_map
from jinshi.loader.tables.columns import kind_named
from jinshi.loader.tables.extras import part_in
from jinshi.loader.tables.json_lines import is_json_lines
from jinshi.loader.tables.json_rows import records_in_lines
from jinshi.loader.tables.layouts import LayoutFinder, TableRow
from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import Message
from jinshi.store.change.change import Change
from jinshi.store.errors import Refusal
from jinshi.store.progress import Progress, no_progress
from jinshi.store.site import Site

PathText = str | PathLike[str]


def load(
    site: PathText,
    files: Iterable[PathText],
    *,
    kind: str | None = None,
    column_map: PathText | None = None,
    encoding: str | None = None,
    media: PathText | None = None,
    skip_invalid: bool = False,
    cataloguer: str | None = None,
    proofread: str | None = None,
    dry_run: bool = False,
    processes: int = 1,
) -> Report:
    """Validates the files, or folders of them, and publishes their records, making the site if there is none.

    Bad data gives a report that is `refused`, and changes nothing. Bad arguments raise Refusal.
    """
    loading = FileLoader(Site(Path(site)), kind, column_map, cataloguer, processes, encoding=encoding)
    return loading.run(files, skip_invalid, not dry_run, proofread, listing=dry_run, media=media)


def validate(
    files: Iterable[PathText],
    *,
    site: PathText | None = None,
    kind: str | None = None,
    column_map: PathText | None = None,
    encoding: str | None = None,
    processes: int = 1,
) -> Report:
    """Makes the checks of `load`, against the records of a site if one is given, and stores nothing."""
    with TemporaryDirectory() as scratch:
        loading = FileLoader(site_to_check(site, scratch), kind, column_map, None, processes, encoding=encoding)
        return loading.run(files, False, keep=False)


def site_to_check(folder: PathText | None, scratch: str) -> Site:
    site = Site(Path(folder or scratch))
    if folder:
        site.must_exist()
    return site


class FileLoader:
    def __init__(
        self,
        site: Site,
        kind: str | None,
        column_map: PathText | None,
        cataloguer: str | None,
        processes: int,
        progress: Progress = no_progress,
        encoding: str | None = None,
    ) -> None:
        self._site = site
        self._map = read_column_map(Path(column_map)) if column_map else ColumnMap()
        kind = kind or self._map.type
        self._kind = kind_named(site.model, kind).name if kind else None
        self._cataloguer = cataloguer or system_user()
        self._processes = processes
        self._progress = progress
        self._encoding = encoding
        self.files_read: list[Path] = []

    def sheets_of(self, path: Path) -> Iterable[Sheet]:
        return read_sheets(path, self._site.settings, self._encoding)

    def run(
        self,
        files: Iterable[PathText],
        skip_invalid: bool,
        keep: bool,
        proofread: str | None = None,
        listing: bool = False,
        media: PathText | None = None,
    ) -> Report:
        paths = list(map(Path, [files] if isinstance(files, str | PathLike) else files))
        images = None if media is None else list(files_in([Path(media)]))
        with self._site.changing(self._cataloguer, self._processes, self._progress) as change:
            found = list(spreadsheets_in(paths))
            self.files_read = [one.path for one in found if isinstance(one, FoundFile)]
            adopted = self._adopt(change)
            intake = self._intake(change, proofread)
            intake.refuse(*adopted.problems)
            layouts = LayoutFinder(change.model, change.model.kinds[self._kind] if self._kind else None, self._map)
            for one in found:
                if isinstance(one, Problem):
                    intake.note(one)
                elif one.path not in adopted.unreadable:
                    self._read(one, layouts, intake, one.path in adopted.carriers)
            report = intake.conclude(skip_invalid)
            if images is not None and not report.refused:
                report = attach(change, self._site.settings, images, report, skip_invalid)
            if not report.refused:
                report = replace(report, carried=adopted.added)
            if listing and not report.refused:
                report = replace(report, changes=tuple(intake.changes()))
            if keep and not report.refused:
                self._commit(change, report, ", ".join(map(str, paths)))
        return report

    def _adopt(self, change: Change) -> ImportedExtras:
        return adopt_from(self.files_read, change, self._site.settings, self._encoding)

    def _intake(self, change: Change, proofread: str | None) -> Intake:
        return Intake(change, self._cataloguer, proofread)

    def _commit(self, change: Change, report: Report, subject: str) -> None:
        change.describe("load", subject)
        change.commit()

    def _read(self, found: FoundFile, layouts: LayoutFinder, intake: Intake, carries: bool) -> None:
        try:
            for one in self._records(found, layouts, intake.change.model, carries):
                if isinstance(one, Problem):
                    intake.note(one)
                    continue
                intake.take(one.table, one.row)
                if len(intake) % 100 == 0:
                    self._progress(Message("Reading"), len(intake), None)
        except Refusal as refusal:
            intake.refuse(Problem.error(Place(str(found.path)), str(refusal)))

    def _records(
        self, found: FoundFile, layouts: LayoutFinder, model: Model, carries: bool
    ) -> Iterator[TableRow | Problem]:
        path = found.path
        if is_json_lines(path):
            if self._map != ColumnMap():
                raise Refusal(
                    Message(
                        "{path}: a column map is for spreadsheets. JSON Lines has the fields' English keys.", path=path
                    )
                )
            yield from records_in_lines(path, model, self._kind, self._site.settings, self._encoding)
            return
        sheets = (sheet for sheet in self.sheets_of(path) if not part_in(sheet))
        first = list(islice(sheets, 1))
        # A workbook may bring terms and redirects alone.
        if first or not carries:
            yield from layouts.read(str(path), chain(first, sheets), found.may_be_notes)
