"""Where the problems of one sheet are shown: the colour and the note of each cell."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import islice, product

from jinshi.loader.report import Problem
from jinshi.loader.reporting.cell_copies import copy_of
from jinshi.loader.reporting.summary_sheet import CELL_COLOURS
from jinshi.loader.sheets.cells import EMPTY, RETYPE_MARK, Cell
from jinshi.loader.sheets.limits import MAX_COLUMNS
from jinshi.loader.sheets.patching.styles import Styles
from jinshi.loader.sheets.patching.worksheets import Worksheet
from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Language, Message, did_you_mean, joined, located, sentences, translated

_ROW_COLOURS = {Severity.ERROR: "#FDE4E1", Severity.WARNING: "#FFF8DC"}
_SAMPLE_ROWS = 200
_MOST_FROZEN = 6

Position = tuple[int, int]
"""The row as Excel numbers it, and the column counted from 0."""


class SheetMarks:
    """Marks are colours and notes alone, which no reader sees. So they never load."""

    def __init__(self, rows: Mapping[int, tuple[Cell, ...]], is_value_copy: bool) -> None:
        self._rows, self._is_value_copy = rows, is_value_copy
        self._width = max(map(len, rows.values()), default=1)
        self._of_cell: dict[Position, list[Problem]] = defaultdict(list)
        self._of_record: dict[tuple[int | None, int | None], list[Problem]] = defaultdict(list)
        """The problems of whole records, by row, or in a form by column."""

    def add(self, problem: Problem) -> Position:
        """Gives the cell that holds its note."""
        row, column = problem.row, problem.place.position
        if column is not None and column >= MAX_COLUMNS:
            column = None
        if row is not None and column is not None:
            self._of_cell[self._corner(row, column)].append(problem)
        elif row is not None or column is not None:
            self._of_record[row, column].append(problem)
        return self._start(row, column)

    def write(self, sheet: Worksheet, styles: Styles, language: Language) -> None:
        colours: dict[Position, str] = {}
        notes: dict[Position, list[str]] = defaultdict(list)
        for (row, column), problems in self._of_record.items():
            shown = (position for position in self._line(row, column) if self._corner(*position) == position)
            colours |= dict.fromkeys(shown, _ROW_COLOURS[_worst(problems)])
            whole = Message("The whole row") if row else Message("The whole column")
            notes[self._start(row, column)] += (joined(" — ", [one.column or whole, _note(one)]) for one in problems)
        for position, problems in self._of_cell.items():
            colours[position] = CELL_COLOURS[_worst(problems)]
            notes[position][:0] = map(_note, problems)
            if self._is_value_copy and copy_of(self._cell(*position)).is_stand_in:
                notes[position].append(
                    Message("In this copy, type the value again, without {unmended}.", unmended=RETYPE_MARK)
                )
        sheet.colour_cells(colours, styles)
        for position, lines in sorted(notes.items()):
            sheet.notes.mark(*position, "\n".join(translated(line, language) for line in dict.fromkeys(lines)))
        if problems := [one for marked in (*self._of_cell.values(), *self._of_record.values()) for one in marked]:
            sheet.colour_tab(CELL_COLOURS[_worst(problems)])
        # A link to a problem scrolls the headers out of sight.
        if (problems or self._is_value_copy) and (headers := self._end_of_headers()) in range(1, _MOST_FROZEN + 1):
            sheet.freeze_rows(headers)

    def _end_of_headers(self) -> int:
        """The first row that is more than half as full as any, and the rows that its cells are merged into."""
        filled = {row: sum(bool(cell.text) for cell in self._rows[row]) for row in sample_rows(self._rows)}
        most = max(filled.values(), default=0)
        first = last = next((row for row in filled if filled[row] * 2 > most), 0)
        while any(cell.merged_from and cell.merged_from[0] == first for cell in self._rows.get(last + 1, ())):
            last += 1
        return last

    def _line(self, row: int | None, column: int | None) -> Iterator[Position]:
        return product([row] if row else self._rows, range(self._width) if column is None else [column])

    def _start(self, row: int | None, column: int | None) -> Position:
        return self._corner(row or next(iter(self._rows), 1), column or 0)

    def _cell(self, row: int, column: int) -> Cell:
        cells = self._rows.get(row, ())
        return cells[column] if column < len(cells) else EMPTY

    def _corner(self, row: int, column: int) -> Position:
        return self._cell(row, column).merged_from or (row, column)


def sample_rows(rows: Mapping[int, tuple[Cell, ...]]) -> list[int]:
    """The numbers of the first rows, less titles. A row of one text is a title, and may run over its neighbours."""
    return [row for row, cells in islice(rows.items(), _SAMPLE_ROWS) if len({cell.text for cell in cells} - {""}) > 1]


def _worst(problems: list[Problem]) -> Severity:
    return Severity.ERROR if any(problem.severity == Severity.ERROR for problem in problems) else Severity.WARNING


def _note(problem: Problem) -> str:
    return sentences(
        located(Severity(problem.severity).message_name, problem.message), did_you_mean(problem.suggestion)
    )
