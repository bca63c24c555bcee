"""Loading and validating files."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from ..store.change import Progress, no_progress
from ..store.errors import Refusal
from ..store.site import Site
from .automatic import system_user
from .column_map import ColumnMap, read_column_map
from .intake import Intake
from .report import Place, Problem, Report
from .rows import trim
from .sheets import Row, Sheet, read_sheets
from .tables import Heading, kind_named, lay_out

PathText = str | PathLike[str]


def load(
    site: PathText,
    files: Iterable[PathText],
    *,
    kind: str | None = None,
    column_map: PathText | None = None,
    skip_invalid: bool = False,
    cataloguer: str | None = None,
    proofread: str | None = None,
    dry_run: bool = False,
    processes: int = 1,
) -> Report:
    """Validates the files and publishes their records, making the site if there is none.

    Bad data gives a report that is `refused`, and changes nothing. Bad arguments raise Refusal.
    """
    loading = Loading(Site(Path(site)), kind, column_map, cataloguer, processes)
    return loading.run(files, skip_invalid, not dry_run, proofread, listing=dry_run)


def validate(
    files: Iterable[PathText],
    *,
    site: PathText | None = None,
    kind: str | None = None,
    column_map: PathText | None = None,
    processes: int = 1,
) -> Report:
    """Makes the checks of `load`, against the records of a site if one is given, and stores nothing."""
    with TemporaryDirectory() as scratch:
        return Loading(site_to_check(site, scratch), kind, column_map, None, processes).run(files, False, keep=False)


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
    ) -> None:
        self._site = site
        self._map = read_column_map(Path(column_map)) if column_map else ColumnMap()
        kind = kind or self._map.type
        self._kind = kind_named(site.model, kind).name if kind else None
        self._cataloguer = cataloguer or system_user()
        self._processes = processes
        self._progress = progress

    def run(
        self,
        files: Iterable[PathText],
        skip_invalid: bool,
        keep: bool,
        proofread: str | None = None,
        listing: bool = False,
    ) -> Report:
        paths = list(map(Path, [files] if isinstance(files, str | PathLike) else files))
        with self._site.changing(self._cataloguer, self._processes, self._progress) as change:
            intake = Intake(change, self._cataloguer, proofread)
            for path in paths:
                self._read(path, intake)
            report = intake.conclude(skip_invalid)
            if listing and not report.refused:
                report = replace(report, changes=tuple(intake.changes()))
            if keep and not report.refused:
                change.describe("load", ", ".join(map(str, paths)))
                change.commit()
        return report

    def _read(self, path: Path, intake: Intake) -> None:
        try:
            tables = sum(self._take(path, sheet, intake) for sheet in read_sheets(path, self._site.settings))
            if not tables:
                raise Refusal(f"{path}: this file holds nothing.")
        except Refusal as refusal:
            intake.refuse(Problem.error(Place(str(path)), str(refusal)))

    def _take(self, path: Path, sheet: Sheet, intake: Intake) -> bool:
        rows = filter(_holds_anything, sheet.rows)
        if not (first := next(rows, None)):
            return False
        if self._map.header:
            heading = Heading(str(path), sheet.name, first.number, [trim(cell.text) for cell in first.cells])
        else:
            heading, rows = Heading(str(path), sheet.name, None, [""] * len(first.cells)), chain([first], rows)
        model = intake.change.model
        table = lay_out(model, heading, model.kinds[self._kind] if self._kind else None, self._map)
        intake.refuse(*table.problems)
        for row in rows if table.can_be_read else ():
            intake.take(table, row)
            if len(intake) % 100 == 0:
                self._progress("Reading", len(intake), None)
        return True


def _holds_anything(row: Row) -> bool:
    return any(cell.fault or trim(cell.text) for cell in row.cells)
