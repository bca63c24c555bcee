"""The cataloguer's own sheets with each problem marked, to be mended and loaded in place of the originals."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from io import BytesIO
from itertools import count, islice, product
from pathlib import Path
from typing import NamedTuple

from rich.cells import cell_len
from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from jinshi.loader.report import Problem, Report
from jinshi.loader.reporting.cell_copies import copy_of
from jinshi.loader.reporting.summary_sheet import CELL_COLOURS, LAST_ROW, CellPosition, write_summary
from jinshi.loader.sheets.cells import EMPTY, RETYPE_MARK, Cell, Sheet
from jinshi.loader.sheets.limits import MAX_COLUMNS
from jinshi.loader.sheets.writing import AS_TEXT, CODES_SHEET, PROBLEMS_SHEET, new_workbook, write_note, write_text
from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Language, Message, did_you_mean, joined, located, sentences, translated
from jinshi.store.errors import Refusal

_ROW_COLOURS = {Severity.ERROR: "#FDE4E1", Severity.WARNING: "#FFF8DC"}
_NOT_IN_NAMES = re.compile("[][:*?/\\\\\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_NAME = 31
_SAMPLE_ROWS = 200
_MOST_FROZEN = 6

Position = tuple[int, int]
"""The row as Excel numbers it, and the column counted from 0."""
Formats = Callable[[str, str], Format]
"""Gives the format that has a format code and a colour."""


class _Original(NamedTuple):
    file: Path
    sheet: Sheet
    rows: dict[int, tuple[Cell, ...]]


def marked_workbook(
    report: Report, inputs: Iterable[Path], read: Callable[[Path], Iterable[Sheet]], language: Language
) -> bytes:
    originals: list[_Original] = []
    left_out: list[Path] = []
    for path in dict.fromkeys(inputs):
        if (sheets := _whole_file(path, read)) is None:
            left_out.append(path)
        originals += sheets or ()
    by_sheet: dict[tuple[str, str | None], list[Problem]] = defaultdict(list)
    for problem in report.problems:
        by_sheet[problem.file, problem.sheet].append(problem)
    content = BytesIO()
    with new_workbook(content) as workbook:
        summary, formats = workbook.add_worksheet(PROBLEMS_SHEET), _formats(workbook)
        spots: dict[Problem, CellPosition] = {}
        for original, name in zip(originals, _names(originals), strict=True):
            copy = _MarkedSheet(workbook.add_worksheet(name), original, formats)
            for problem in by_sheet[str(original.file), original.sheet.name]:
                spots[problem] = CellPosition(name, *copy.mark(problem))
            copy.write(language)
        write_summary(workbook, summary, report, spots, left_out, language)
    return content.getvalue()


def _whole_file(path: Path, read: Callable[[Path], Iterable[Sheet]]) -> list[_Original] | None:
    """A file's sheets, or None unless all can be copied, since part of a file would load as if it were the whole."""
    try:
        own = (sheet for sheet in read(path) if sheet.name not in (PROBLEMS_SHEET, CODES_SHEET))
        sheets = [_Original(path, sheet, dict(sheet.rows)) for sheet in own]
    except Refusal:
        return None
    return None if any(max(one.rows, default=0) > LAST_ROW for one in sheets) else sheets


def _names(originals: list[_Original]) -> Iterator[str]:
    """A sheet's own name, or a text file's, within Excel's rules. Excel keeps the name History for itself."""
    taken = {name.lower() for name in (PROBLEMS_SHEET, CODES_SHEET, "History")}
    for file, sheet, _ in originals:
        wanted = _NOT_IN_NAMES.sub("_", sheet.name or file.name)
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        names = (_cut(wanted, _LONGEST_NAME - len(ending)) + ending for ending in endings)
        name = next(name for name in names if name.lower() not in taken)
        taken.add(name.lower())
        yield name


def _cut(name: str, length: int) -> str:
    return name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore").strip("'") or "_"


def _formats(workbook: Workbook) -> Formats:
    @cache
    def format_of(code: str, colour: str) -> Format:
        return workbook.add_format(AS_TEXT | {"num_format": code} | ({"bg_color": colour} if colour else {}))

    return format_of


class _MarkedSheet:
    """The copy of one sheet, with its problems marked.

    Marks are colours and notes alone, which no reader sees. So they never load, and never pile up.
    """

    def __init__(self, sheet: Worksheet, original: _Original, formats: Formats) -> None:
        self._sheet, self._rows, self._formats = sheet, original.rows, formats
        self._hidden = original.sheet.hidden
        self._width = max(map(len, self._rows.values()), default=1)
        self._of_cell: dict[Position, list[Problem]] = defaultdict(list)
        self._of_record: dict[tuple[int | None, int | None], list[Problem]] = defaultdict(list)
        """The problems of whole records, by row, or in a form by column."""

    def mark(self, problem: Problem) -> Position:
        """Gives the cell that holds its note."""
        row, column = problem.row, problem.place.position
        if column is not None and column >= MAX_COLUMNS:
            column = None
        if row is not None and column is not None:
            self._of_cell[self._corner(row, column)].append(problem)
        elif row is not None or column is not None:
            self._of_record[row, column].append(problem)
        return self._start(row, column)

    def write(self, language: Language) -> None:
        self._lay_out()
        self._merge()
        for row, cells in self._rows.items():
            for column, cell in enumerate(cells):
                if cell is not EMPTY:
                    self._write(row, column, "")
        notes: dict[Position, list[str]] = defaultdict(list)
        for (row, column), problems in self._of_record.items():
            for position in self._line(row, column):
                self._write(*position, _ROW_COLOURS[_worst(problems)])
            whole = Message("The whole row") if row else Message("The whole column")
            notes[self._start(row, column)] += (joined(" — ", [one.column or whole, _note(one)]) for one in problems)
        for position, problems in self._of_cell.items():
            self._write(*position, CELL_COLOURS[_worst(problems)])
            notes[position][:0] = map(_note, problems)
            if copy_of(self._cell(*position)).is_stand_in:
                notes[position].append(
                    Message("In this copy, type the value again, without {unmended}.", unmended=RETYPE_MARK)
                )
        for (row, column), lines in notes.items():
            write_note(
                self._sheet, row - 1, column, "\n".join(translated(line, language) for line in dict.fromkeys(lines))
            )
        if problems := [one for marked in (*self._of_cell.values(), *self._of_record.values()) for one in marked]:
            self._sheet.set_tab_color(CELL_COLOURS[_worst(problems)])

    def _line(self, row: int | None, column: int | None) -> Iterator[Position]:
        return product([row] if row else self._rows, range(self._width) if column is None else [column])

    def _start(self, row: int | None, column: int | None) -> Position:
        return self._corner(row or next(iter(self._rows), 1), column or 0)

    def _cell(self, row: int, column: int) -> Cell:
        cells = self._rows.get(row, ())
        return cells[column] if column < len(cells) else EMPTY

    def _corner(self, row: int, column: int) -> Position:
        return self._cell(row, column).merged_from or (row, column)

    def _merge(self) -> None:
        covered: dict[Position, list[Position]] = defaultdict(list)
        for row, cells in self._rows.items():
            for column, cell in enumerate(cells):
                if cell.merged_from:
                    covered[cell.merged_from].append((row, column))
        for (top, left), positions in covered.items():
            bottom, right = positions[-1]
            if len(positions) + 1 == (bottom - top + 1) * (right - left + 1) and self._corner(top, left) == (top, left):
                self._sheet.merge_range(top - 1, left, bottom - 1, right, "", self._formats("@", ""))
                continue
            # Ranges overlap only in a damaged file. Each cell keeps the value that it was read with.
            for row, column in positions:
                cells = self._rows[row]
                self._rows[row] = (*cells[:column], cells[column]._replace(merged_from=None), *cells[column + 1 :])

    def _write(self, row: int, column: int, colour: str) -> None:
        if self._corner(row, column) != (row, column):
            return
        value, code = copy_of(self._cell(row, column))
        if not isinstance(value, str):
            self._sheet.write_number(row - 1, column, value, self._formats(code, colour))
        elif value:
            write_text(self._sheet, row - 1, column, value, self._formats(code, colour))
        else:
            self._sheet.write_blank(row - 1, column, None, self._formats(code, colour))

    def _lay_out(self) -> None:
        # A row of one text is a title, which may run on over its neighbours.
        first = islice(self._rows.items(), _SAMPLE_ROWS)
        sample = [row for row, cells in first if len({cell.text for cell in cells} - {""}) > 1]
        for column in range(self._width):
            widest = max((cell_len(self._cell(row, column).text[:40]) for row in sample), default=0)
            self._sheet.set_column(column, column, min(max(widest + 2, 8), 40), self._formats("@", ""))
        if (headers := self._end_of_headers(sample)) in range(1, _MOST_FROZEN + 1):
            self._sheet.freeze_panes(headers, 0)
        if self._hidden:
            self._sheet.hide()

    def _end_of_headers(self, sample: list[int]) -> int:
        """The first row that is more than half as full as any, and the rows that its cells are merged into."""
        filled = {row: sum(bool(cell.text) for cell in self._rows[row]) for row in sample}
        most = max(filled.values(), default=0)
        first = last = next((row for row in sample if filled[row] * 2 > most), 0)
        while any(cell.merged_from and cell.merged_from[0] == first for cell in self._rows.get(last + 1, ())):
            last += 1
        return last


def _worst(problems: list[Problem]) -> Severity:
    return Severity.ERROR if any(problem.severity == Severity.ERROR for problem in problems) else Severity.WARNING


def _note(problem: Problem) -> str:
    return sentences(
        located(Severity(problem.severity).message_name, problem.message), did_you_mean(problem.suggestion)
    )
