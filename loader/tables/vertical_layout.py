"""Reads records that are laid out downwards, as on a form: the headers at the left, and a column for each record."""

from collections.abc import Sequence
from typing import NamedTuple

from jinshi.loader.sheets.cells import EMPTY, Cell, SheetRow
from jinshi.loader.tables.cells_to_entry import trim
from jinshi.loader.tables.header_rows import MOST_LEVELS, Header, join_header_levels
from jinshi.loader.tables.header_words import HeaderWords, own_texts
from jinshi.ontology.text import fold
from jinshi.ontology.variants import unify_variants

_CAPTIONS = "元素 元素名稱 元素中文名稱 欄位 欄位名稱 字段 項目 element elements field fields item key header"
"""What a form calls its own column of headers."""


class VerticalLayout(NamedTuple):
    """A sheet turned on its side: an index is that of a row, and a record's number that of its column, from 1."""

    headers: list[Header]
    first_column: int
    records: list[SheetRow]


def find_vertical_layout(rows: Sequence[SheetRow], words: HeaderWords) -> VerticalLayout | None:
    """The rows read as a form, or None if their first column does not hold headers."""
    first_column = min(next(at for at, cell in enumerate(row.cells) if cell.error or trim(cell.text)) for row in rows)
    start = next((at for at, row in enumerate(rows) if not _is_title(row, first_column, words)), None)
    if start is None:
        return None
    body = rows[start:]
    end = first_column + 1
    if not words.are_mostly_words(own_texts(_column(body, first_column))):
        return None
    while end - first_column < MOST_LEVELS and words.are_mostly_words(own_texts(_column(body, end))):
        end += 1
    found = join_header_levels([_column(body, index) for index in range(first_column, end)], words)
    headers = [Header("", 0)] * body[-1].number
    for row, header in zip(body, found, strict=True):
        headers[row.number - 1] = header
    records = []
    for index in range(end, max(len(row.cells) for row in body)):
        cells = [EMPTY] * len(headers)
        for row, cell in zip(body, _column(body, index), strict=True):
            cells[row.number - 1] = _turned(cell, end)
        if any(cell.error or trim(cell.text) for cell in cells):
            records.append(SheetRow(index + 1, tuple(cells)))
    return VerticalLayout(headers, first_column, records)


def _is_title(row: SheetRow, first_column: int, words: HeaderWords) -> bool:
    """Whether a row is a title or a caption. One with a value beside a misspelt header is not, and so is reported."""
    texts = own_texts(row.cells)
    label = trim(_column([row], first_column)[0].text)
    if unify_variants(fold(label)) in unify_variants(_CAPTIONS).split():
        return True
    return len(texts) <= 1 and not words.is_header(label)


def _column(rows: Sequence[SheetRow], index: int) -> list[Cell]:
    return [row.cells[index] if index < len(row.cells) else EMPTY for row in rows]


def _turned(cell: Cell, first_value_column: int) -> Cell:
    if not cell.merged_from:
        return cell
    row, column = cell.merged_from
    return EMPTY if column < first_value_column else cell._replace(merged_from=(column + 1, row - 1))
