"""Gives the value of a merged range to every cell in it."""

from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import groupby
from typing import NamedTuple

from jinshi.loader.sheets.cells import EMPTY, Cell, SheetRow, without_trailing_blanks
from jinshi.ontology.messages import Message

# A few bytes can merge a whole sheet, whose 17 billion cells would take hours to fill.
_MOST_MERGED_CELLS = 20_000_000


class MergedRange(NamedTuple):
    """A range of merged cells. Rows count from 1 and columns from 0, and the last of each is inside the range."""

    first_row: int
    last_row: int
    first_column: int
    last_column: int


def spread_merged(rows: Iterable[SheetRow], ranges: Iterable[MergedRange]) -> Iterator[SheetRow]:
    """The rows, with each merged value in every cell of its range.

    A value left under a merge cannot be seen, so it gives way to that of the top left cell.
    """
    waiting = sorted(ranges, reverse=True)
    if not waiting:
        yield from rows
        return
    covering: list[tuple[MergedRange, Cell]] = []
    filled_cells = 0
    for number, same_row in groupby(merge(rows, _blank_rows(waiting[::-1]), key=_number), _number):
        cells = list(next(same_row).cells)
        while waiting and waiting[-1].first_row <= number:
            area = waiting.pop()
            covering.append((area, cells[area.first_column] if area.first_column < len(cells) else EMPTY))
        covering = [(area, cell) for area, cell in covering if area.last_row >= number]
        for area, cell in covering:
            end = min(area.last_column + 1, len(cells)) if cell == EMPTY else area.last_column + 1
            cells += [EMPTY] * (end - len(cells))
            spread = cell if cell == EMPTY else cell._replace(merged_from=(area.first_row, area.first_column))
            cells[area.first_column : end] = [spread] * (end - area.first_column)
            if number == area.first_row and cell != EMPTY:
                cells[area.first_column] = cell
                filled_cells += (area.last_row - number + 1) * (end - area.first_column)
        if filled_cells > _MOST_MERGED_CELLS:
            raise ValueError(
                Message(
                    "its merged ranges cover more than {most_merged_cells:,} cells",
                    most_merged_cells=_MOST_MERGED_CELLS,
                )
            )
        if filled := without_trailing_blanks(cells):
            yield SheetRow(number, filled)


def _blank_rows(ranges: list[MergedRange]) -> Iterator[SheetRow]:
    """A blank row for each that a range covers, since the file may hold nothing of its own there."""
    reached = 0
    for area in ranges:
        for number in range(max(area.first_row, reached + 1), area.last_row + 1):
            yield SheetRow(number, ())
        reached = max(reached, area.last_row)


def _number(row: SheetRow) -> int:
    return row.number
