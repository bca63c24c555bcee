"""Loading and validating files."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from ..store.change import Progress, no_progress
from ..store.errors import Refusal
from ..store.site import Site
from .automatic import system_user
from .column_map import ColumnMap, read_column_map
from .folders import Found, spreadsheets_in
from .intake import Intake
from .layouts import Layouts
from .media import attach, files_in
from .report import Place, Problem, Report
from .sheets import Sheet, read_sheets
from .tables import kind_named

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
    loading = Loading(Site(Path(site)), kind, column_map, cataloguer, processes, encoding=encoding)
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
        loading = Loading(site_to_check(site, scratch), kind, column_map, None, processes, encoding=encoding)
        return loading.run(files, False, keep=False)


def site_to_check(folder: PathText | None, scratch: str) -> Site:
    site = Site(Path(folder or scratch))
    if folder:
        site.must_exist()
    return site


class Loading:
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
            intake = Intake(change, self._cataloguer, proofread)
            layouts = Layouts(change.model, change.model.kinds[self._kind] if self._kind else None, self._map)
            for found in spreadsheets_in(paths):
                if isinstance(found, Problem):
                    intake.note(found)
                else:
                    self._read(found, layouts, intake)
            report = intake.conclude(skip_invalid)
            if images is not None and not report.refused:
                report = attach(change, self._site.settings, images, report, skip_invalid)
            if listing and not report.refused:
                report = replace(report, changes=tuple(intake.changes()))
            if keep and not report.refused:
                change.describe("load", ", ".join(map(str, paths)))
                change.commit()
        return report

    def _read(self, found: Found, layouts: Layouts, intake: Intake) -> None:
        path = found.path
        self.files_read.append(path)
        try:
            for one in layouts.read(str(path), self.sheets_of(path), found.may_be_notes):
                if isinstance(one, Problem):
                    intake.note(one)
                    continue
                intake.take(one.table, one.row)
                if len(intake) % 100 == 0:
                    self._progress("Reading", len(intake), None)
        except Refusal as refusal:
            intake.refuse(Problem.error(Place(str(path)), str(refusal)))
