"""Writes rows of text as a workbook or as CSV, one row at a time, so that every cell stays the text that it is."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from io import TextIOWrapper
from tempfile import TemporaryDirectory
from typing import IO, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from jinshi.loader.sheets.limits import MAX_COLUMNS
from jinshi.loader.sheets.text.formula_guard import guard_formula
from jinshi.loader.sheets.writing import AS_TEXT, write_text
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

MAX_CELL_UNITS = 32_767
MAX_ROWS = 1_048_576
_INSTEAD = Message("Export to .jsonl or .csv instead.")


class GridRow(NamedTuple):
    name: str
    """What a message calls the row."""
    cells: Mapping[int, str]
    """The text of each cell that is not blank, by the index of its column."""


class Grid(NamedTuple):
    """A sheet to be written."""

    name: str
    headers: Sequence[str]
    rows: Iterable[GridRow]


def excel_length(text: str) -> int:
    """The length as Excel counts it, in which 𣪘 is two."""
    return len(text.encode("utf-16-le")) // 2


def write_csv(output: IO[bytes], grid: Grid) -> None:
    # The mark tells Excel the encoding. With quotes round every cell, no semicolon in one passes for the separator.
    text = TextIOWrapper(output, encoding="utf-8-sig", newline="")
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(grid.headers)
    writer.writerows([guard_formula(row.cells.get(at, "")) for at in range(len(grid.headers))] for row in grid.rows)
    text.detach()


def write_workbook(output: IO[bytes], grids: Iterable[Grid]) -> None:
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        options = {"constant_memory": True, "tmpdir": scratch, "use_zip64": True}
        try:
            with closing(Workbook(output, options)) as workbook:
                for grid in grids:
                    _write_sheet(workbook, grid)
        except FileCreateError as error:
            raise error.args[0] from None


def _write_sheet(workbook: Workbook, grid: Grid) -> None:
    if len(grid.headers) > MAX_COLUMNS:
        raise Refusal(
            Message(
                "The sheet {name} needs more than the {max_columns:,} columns that Excel has. {instead}",
                name=grid.name,
                max_columns=MAX_COLUMNS,
                instead=_INSTEAD,
            )
        )
    sheet = workbook.add_worksheet(grid.name)
    text = workbook.add_format(AS_TEXT)
    # The quote prefix keeps =1+1 as text even after it is edited.
    quoted = workbook.add_format(AS_TEXT | {"quote_prefix": True})
    header_style = workbook.add_format(AS_TEXT | {"bold": True, "text_wrap": True})
    sheet.set_column(0, len(grid.headers) - 1, 22, text)
    sheet.freeze_panes(1, 0)
    for column, header in enumerate(grid.headers):
        sheet.write_string(0, column, header, header_style)
    for number, row in enumerate(grid.rows, 1):
        if number == MAX_ROWS:
            raise Refusal(
                Message(
                    "The sheet {name} needs more than the {max_rows:,} rows that Excel has. {instead}",
                    name=grid.name,
                    max_rows=MAX_ROWS,
                    instead=_INSTEAD,
                )
            )
        for column, cell in row.cells.items():
            if excel_length(cell) > MAX_CELL_UNITS:
                raise Refusal(
                    Message(
                        "{headers} of {name} is longer than the {max_cell_units:,} characters that a cell of a "
                        "workbook holds. {instead}",
                        headers=grid.headers[column],
                        name=row.name,
                        max_cell_units=MAX_CELL_UNITS,
                        instead=_INSTEAD,
                    )
                )
            write_text(sheet, number, column, cell, text if guard_formula(cell) == cell else quoted)
