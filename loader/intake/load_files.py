"""Loads and validates files: the work of `jinshi load` and `jinshi validate`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from jinshi.loader.editing.automatic_fields import operator
from jinshi.loader.editing.image_files import attach_files, find_image_files, with_outcome
from jinshi.loader.intake.find_files import FoundFile, find_spreadsheets
from jinshi.loader.intake.import_extras import import_extras
from jinshi.loader.intake.intake import Intake
from jinshi.loader.report import Place, Problem, Report
from jinshi.loader.sheets.cells import Sheet
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.loader.tables.column_map import ColumnMap, read_column_map
from jinshi.loader.tables.columns import require_kind
from jinshi.loader.tables.extras import extras_part_of
from jinshi.loader.tables.json_lines import is_json_lines
from jinshi.loader.tables.json_rows import read_line_rows
from jinshi.loader.tables.layouts import LayoutFinder, TableRow
from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import Message
from jinshi.store.catalogue.accounts import Actor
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
    loader = FileLoader(Site(Path(site)), kind, column_map, operator(cataloguer), processes, encoding=encoding)
    return loader.run(files, skip_invalid, not dry_run, proofread, listing=dry_run, media=media)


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
        loader = FileLoader(site_to_check(site, scratch), kind, column_map, None, processes, encoding=encoding)
        return loader.run(files, False, keep=False)


def site_to_check(folder: PathText | None, scratch: str) -> Site:
    """The site to validate against: the one in `folder`, or else an empty one in `scratch`."""
    site = Site(Path(folder or scratch))
    if folder:
        site.must_exist()
    return site


class FileLoader:
    """Reads files into one change on a site, and commits it or not."""

    def __init__(
        self,
        site: Site,
        kind: str | None,
        column_map: PathText | None,
        actor: Actor | None,
        processes: int,
        progress: Progress = no_progress,
        encoding: str | None = None,
    ) -> None:
        self._site = site
        self._map = read_column_map(Path(column_map)) if column_map else ColumnMap()
        kind = kind or self._map.type
        self._kind = require_kind(site.model, kind).name if kind else None
        self._actor = actor or operator()
        self._processes = processes
        self._progress = progress
        self._encoding = encoding
        self._file_name = ""
        self.files_read: list[Path] = []

    def sheets_of(self, path: Path) -> Iterable[Sheet]:
        return read_sheets(path, self._site.settings, self._encoding)

    def layouts(self) -> LayoutFinder:
        """Finds the tables of sheets as a run does. A refused first load leaves no catalogue to give added terms."""
        if not self._site.exists():
            return self._layouts(self._site.model)
        with self._site.reading() as catalogue:
            return self._layouts(catalogue.model)

    def run(
        self,
        files: Iterable[PathText],
        skip_invalid: bool,
        keep: bool,
        proofread: str | None = None,
        listing: bool = False,
        media: PathText | None = None,
    ) -> Report:
        """Loads the files. Without `keep` nothing is stored, and with `listing` the report lists each row's changes."""
        paths = list(map(Path, [files] if isinstance(files, str | PathLike) else files))
        images = None if media is None else list(find_image_files([Path(media)]))
        with self._site.changing(self._actor, self._processes, self._progress) as change:
            found = list(find_spreadsheets(paths))
            self.files_read = [one.path for one in found if isinstance(one, FoundFile)]
            extras = import_extras(self.files_read, change, self._site.settings, self._encoding)
            intake = Intake(change, proofread, self._file_name)
            for problem in extras.problems:
                intake.add_problem(problem)
            layouts = self._layouts(change.model)
            for one in found:
                if isinstance(one, Problem):
                    intake.add_problem(one)
                elif one.path not in extras.unreadable:
                    self._read(one, layouts, intake, one.path in extras.files_with_extras)
            report = intake.conclude(skip_invalid)
            if images is not None and not report.refused:
                report = attach_files(change, self._site.settings, images, report, skip_invalid)
            if not report.refused:
                problems = (*report.problems, *intake.lost_file_warnings())
                report = with_outcome(replace(report, problems=problems, carried=extras.added), change)
            if listing and not report.refused:
                report = replace(report, changes=tuple(intake.changes()))
            if keep and not report.refused:
                self._commit(change, report, ", ".join(map(str, paths)))
        return report

    def _layouts(self, model: Model) -> LayoutFinder:
        return LayoutFinder(model, model.kinds[self._kind] if self._kind else None, self._map)

    def _commit(self, change: Change, report: Report, subject: str) -> None:
        change.describe("load", subject)
        change.commit()

    def _read(self, found: FoundFile, layouts: LayoutFinder, intake: Intake, has_extras: bool) -> None:
        try:
            for one in self._records(found, layouts, intake.change.model, has_extras):
                if isinstance(one, Problem):
                    intake.add_problem(one)
                    continue
                intake.add_row(one.table, one.row)
                if len(intake) % 100 == 0:
                    self._progress(Message("Reading"), len(intake), None)
        except Refusal as refusal:
            intake.refuse(Problem.error(Place(str(found.path)), str(refusal)))

    def _records(
        self, found: FoundFile, layouts: LayoutFinder, model: Model, has_extras: bool
    ) -> Iterator[TableRow | Problem]:
        path = found.path
        if is_json_lines(path):
            if self._map != ColumnMap():
                raise Refusal(
                    Message(
                        "{path}: a column map is for spreadsheets. JSON Lines has the fields' English keys.", path=path
                    )
                )
            yield from read_line_rows(path, model, self._kind, self._site.settings, self._encoding)
            return
        sheets = (sheet for sheet in self.sheets_of(path) if not extras_part_of(sheet))
        first = list(islice(sheets, 1))
        # A workbook may bring terms and redirects alone.
        if first or not has_extras:
            yield from layouts.read(str(path), chain(first, sheets), found.may_be_notes)
