"""Writes a sheet afresh from its values, for a file that cannot itself be marked."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from rich.cells import cell_len
from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from jinshi.loader.reference.drop_downs import DropDowns
from jinshi.loader.reference.field_descriptions import describe_fields
from jinshi.loader.reporting.cell_copies import copy_of
from jinshi.loader.reporting.sheet_marks import Position, sample_rows
from jinshi.loader.reporting.summary_sheet import LAST_ROW
from jinshi.loader.sheets.cells import EMPTY, Cell
from jinshi.loader.sheets.limits import MAX_COLUMNS
from jinshi.loader.sheets.writing import AS_TEXT, write_text
from jinshi.loader.tables.layouts import TableRow
from jinshi.mappings.model.model import Model


class ValueCopy:
    def __init__(self, workbook: Workbook, sheet: Worksheet, rows: Mapping[int, tuple[Cell, ...]]) -> None:
        self._sheet, self._rows = sheet, rows
        self._format = cache(lambda code: workbook.add_format(AS_TEXT | {"num_format": code}))

    def write(self) -> None:
        self._lay_out()
        merged = self._merge()
        for row, cells in self._rows.items():
            for column, cell in enumerate(cells):
                if cell is not EMPTY and cell.merged_from not in merged:
                    self._write(row, column, cell)

    def add_drop_downs(self, drop_downs: DropDowns, model: Model, first: TableRow) -> None:
        """Gives each coded column its drop-down, from the first record on. One with aliases has wording of its own."""
        table = first.table
        fields = {field.key: field for field in describe_fields(model, table.kind.name)}
        for column in table.columns:
            is_plain = len(column.indexes) == 1 and not column.aliases and not column.preferred
            if is_plain and (field := fields.get(column.fillable.key)) and (rule := drop_downs.of_field(model, field)):
                start, index = first.row.number - 1, column.indexes[0]
                across, down = (index, start, index, MAX_COLUMNS - 1), (start, index, LAST_ROW - 1, index)
                self._sheet.data_validation(*(across if table.downwards else down), rule)

    def _cell(self, row: int, column: int) -> Cell:
        cells = self._rows.get(row, ())
        return cells[column] if column < len(cells) else EMPTY

    def _merge(self) -> set[Position]:
        """Gives the corners of what it merged. In a damaged file ranges may overlap, and those stay apart."""
        covered: dict[Position, list[Position]] = defaultdict(list)
        for row, cells in self._rows.items():
            for column, cell in enumerate(cells):
                if cell.merged_from:
                    covered[cell.merged_from].append((row, column))
        merged = set()
        for (top, left), positions in covered.items():
            bottom, right = positions[-1]
            if len(positions) + 1 == (bottom - top + 1) * (right - left + 1) and not self._cell(top, left).merged_from:
                self._sheet.merge_range(top - 1, left, bottom - 1, right, "", self._format("@"))
                merged.add((top, left))
        return merged

    def _write(self, row: int, column: int, cell: Cell) -> None:
        value, code = copy_of(cell._replace(merged_from=None) if cell.merged_from else cell)
        if not isinstance(value, str):
            self._sheet.write_number(row - 1, column, value, self._format(code))
        elif value:
            write_text(self._sheet, row - 1, column, value, self._format(code))

    def _lay_out(self) -> None:
        sample = sample_rows(self._rows)
        for column in range(max(map(len, self._rows.values()), default=1)):
            widest = max((cell_len(self._cell(row, column).text[:40]) for row in sample), default=0)
            self._sheet.set_column(column, column, min(max(widest + 2, 8), 40), self._format("@"))
