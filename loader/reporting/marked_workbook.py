"""The cataloguer's own sheets with each problem marked, to be mended and loaded in place of the originals.

The first .xlsx is itself marked, and the sheets of any other are moved into it. Other files are copied as values.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from io import BytesIO
from itertools import count, starmap
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from xlsxwriter import Workbook

from jinshi.loader.reference.drop_downs import DropDowns
from jinshi.loader.report import Problem, Report
from jinshi.loader.reporting.sheet_marks import SheetMarks
from jinshi.loader.reporting.summary_sheet import CELL_COLOURS, LAST_ROW, CellPosition, write_summary
from jinshi.loader.reporting.value_copies import ValueCopy
from jinshi.loader.sheets.cells import Cell, Sheet, SheetRow
from jinshi.loader.sheets.limits import MEGABYTE
from jinshi.loader.sheets.patching.grafting import can_graft, graft
from jinshi.loader.sheets.patching.workbook_file import WorkbookFile
from jinshi.loader.sheets.writing import CODES_SHEET, PROBLEMS_SHEET, new_workbook
from jinshi.loader.tables.layouts import LayoutFinder, is_reserved
from jinshi.ontology.messages import Language
from jinshi.store.errors import Refusal

_NOT_IN_NAMES = re.compile("[][:*?/\\\\\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_NAME = 31
_MOST_UNPACKED_BYTES = 300 * MEGABYTE
"""A workbook is patched in memory, where reading only streams it."""
_UNUSUAL_FILE = (ValueError, LookupError, TypeError, OSError, BadZipFile, zlib.error)
"""What patching raises at a workbook whose cells could be read, and which can still be copied as values."""


@dataclass
class _Original:
    """A file that was read."""

    path: Path
    sheets: list[tuple[Sheet, dict[int, tuple[Cell, ...]]]]
    workbook: WorkbookFile | None = None
    """The file itself, unless it is copied as values."""
    names: dict[str, str] = field(default_factory=dict)
    """What each of its sheets is called in the marked workbook."""

    @property
    def xlsx_file(self) -> Path | None:
        return next((sheet.xlsx_file for sheet, _ in self.sheets), None)

    def name_of(self, sheet: Sheet) -> str:
        return sheet.name or self.path.name


def marked_workbook(
    report: Report,
    inputs: Iterable[Path],
    read: Callable[[Path], Iterable[Sheet]],
    language: Language,
    layouts: Callable[[], LayoutFinder] | None = None,
) -> bytes:
    """`layouts` finds the coded columns of what is copied as values, which get drop-downs."""
    files = {path: _whole_file(path, read) for path in dict.fromkeys(inputs)}
    originals = [one for one in files.values() if one]
    left_out = [path for path, original in files.items() if not original]
    if opened := _open_workbooks(originals):
        # A reference that leads nowhere may show only now.
        with suppress(*_UNUSUAL_FILE):
            return _assemble(report, originals, left_out, opened[0], language, layouts)
    return _assemble(report, [replace(one, workbook=None) for one in originals], left_out, None, language, layouts)


def _assemble(
    report: Report,
    originals: list[_Original],
    left_out: list[Path],
    own: WorkbookFile | None,
    language: Language,
    layouts: Callable[[], LayoutFinder] | None,
) -> bytes:
    codes_name = _give_names(originals, own)
    marks, spots = _place_problems(report, originals)
    with new_workbook(content := BytesIO()) as workbook:
        unformatted = [one.path for one in originals if one.xlsx_file and not one.workbook]
        write_summary(workbook, workbook.add_worksheet(PROBLEMS_SHEET), report, spots, left_out, unformatted, language)
        if copied := [one for one in originals if not one.workbook]:
            _copy_values(workbook, copied, DropDowns(workbook, codes_name), layouts and layouts())
    book = written = WorkbookFile(content)
    if own:
        graft(written, book := own, {name: name for name in written.sheets})
        for one in originals:
            if one.workbook and one.workbook is not own:
                graft(one.workbook, own, one.names)
    for name, sheet_marks in marks.items():
        sheet_marks.write(book.sheets[name], book.styles, language)
    return book.save([PROBLEMS_SHEET, *(name for one in originals for name in one.names.values())])


def _whole_file(path: Path, read: Callable[[Path], Iterable[Sheet]]) -> _Original | None:
    """A file's sheets, or None unless all can be copied, since part of a file would load as if it were the whole."""
    try:
        sheets = [(sheet, dict(sheet.rows)) for sheet in read(path) if not is_reserved(sheet.name)]
    except Refusal:
        return None
    return None if any(max(rows, default=0) > LAST_ROW for _, rows in sheets) else _Original(path, sheets)


def _open_workbooks(originals: list[_Original]) -> list[WorkbookFile]:
    """Opens those that can be marked as they are, and that fit into the first."""
    opened: list[WorkbookFile] = []
    for original in originals:
        try:
            book = _without_marks(original.xlsx_file) if original.xlsx_file else None
            if book and (not opened or can_graft(book, opened[0], opened[1:])):
                opened.append(book)
                original.workbook = book
        except _UNUSUAL_FILE:
            continue
    return opened


def _without_marks(path: Path) -> WorkbookFile | None:
    """The workbook as it was before it was marked, or None if it is too large or its marks cannot be told apart."""
    with ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > _MOST_UNPACKED_BYTES:
            return None
    book = WorkbookFile(path)
    if PROBLEMS_SHEET in book.tabs:
        if not book.styles.can_clear_marks:
            return None
        book.remove_sheet(PROBLEMS_SHEET)
    book.clear_marks(CELL_COLOURS.values())
    return book


def _give_names(originals: list[_Original], own: WorkbookFile | None) -> str:
    """Names each sheet within Excel's rules, and gives a free name for lists. Excel keeps History for itself."""
    taken = {name.lower() for name in (PROBLEMS_SHEET, "History", *(own.tabs if own else ()))}

    def free(wanted: str) -> str:
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        names = (_cut(_NOT_IN_NAMES.sub("_", wanted), _LONGEST_NAME - len(ending)) + ending for ending in endings)
        taken.add((name := next(name for name in names if name.lower() not in taken)).lower())
        return name

    for one in originals:
        wanted = one.workbook.tabs if one.workbook else [one.name_of(sheet) for sheet, _ in one.sheets]
        one.names = {name: name if own and one.workbook is own else free(name) for name in wanted}
    return free(CODES_SHEET)


def _cut(name: str, length: int) -> str:
    return name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore").strip("'") or "_"


def _place_problems(
    report: Report, originals: list[_Original]
) -> tuple[dict[str, SheetMarks], dict[Problem, CellPosition]]:
    by_sheet: dict[tuple[str, str | None], list[Problem]] = defaultdict(list)
    for problem in report.problems:
        by_sheet[problem.file, problem.sheet].append(problem)
    marks, spots = {}, {}
    for original in originals:
        for sheet, rows in original.sheets:
            name = original.names[original.name_of(sheet)]
            marks[name] = SheetMarks(rows, is_value_copy=not original.workbook)
            for problem in by_sheet[str(original.path), sheet.name]:
                spots[problem] = CellPosition(name, *marks[name].add(problem))
    return marks, spots


def _copy_values(
    workbook: Workbook, originals: list[_Original], drop_downs: DropDowns, layouts: LayoutFinder | None
) -> None:
    for original in originals:
        for sheet, rows in original.sheets:
            worksheet = workbook.add_worksheet(original.names[original.name_of(sheet)])
            (copy := ValueCopy(workbook, worksheet, rows)).write()
            if sheet.hidden:
                worksheet.hide()
            if layouts and (first := layouts.first_row(replace(sheet, rows=starmap(SheetRow, rows.items())))):
                copy.add_drop_downs(drop_downs, layouts.model, first)
