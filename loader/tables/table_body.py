"""The rows beneath the headers, less repeats of the headers, and with merged cells settled."""

import re
from collections.abc import Iterable, Iterator, Sequence

from jinshi.loader.report import Problem
from jinshi.loader.sheets.cells import EMPTY, SheetRow
from jinshi.loader.tables.cells_to_entry import trim
from jinshi.loader.tables.columns import Table
from jinshi.loader.tables.header_words import HeaderWords, own_texts
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message

_SPANS_ROWS = Message(
    "This key is merged over several rows that say different things. Give each record one row, and write "
    "what repeats in one cell, as (1)甲 (2)乙."
)
_SPANS_COLUMNS = Message(
    "This key is merged over several columns that say different things. Give each record one column, and "
    "write what repeats in one cell, as (1)甲 (2)乙."
)
_FOOTER = re.compile(
    r"(?:[合總总小][計计]|(?:grand |sub)?total)(?:[:： ]*[0-9]+ ?[筆笔件條条人]?|[:：])?"
    r"|共[計计]? ?[0-9]+ ?[筆笔條条]|[製制填]表(?:人|日期)? ?[:：].*",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(
    r"[(（]?以下空白[)）]?$|(?:[附備备]?[註注][0-9]?|說明|说明|資料來源|资料来源|notes?|source) ?[:：]|※", re.IGNORECASE
)
"""The start of a note under a table. A remark may start so too, so it counts only in a row that holds nothing else."""
_IS_FOOTER = Message("This looks like a total, a note or a signature under the table, not a record. Delete it.")


def without_repeated_headers(
    table: Table, rows: Iterable[SheetRow], above: Sequence[SheetRow], words: HeaderWords, problems: list[Problem]
) -> Iterator[SheetRow]:
    """Leaves out the titles and headers that stand again on each printed page, and stops at any other headers.

    The rows beneath those would be read into the wrong fields, so that adds an error to `problems`.
    """
    repeats = {_filled_cells(row) for row in above}
    openings = {cells[0] for cells in repeats if cells}
    for row in rows:
        opening = next(((at, text) for at, cell in enumerate(row.cells) if (text := trim(cell.text))), (0, ""))
        if opening in openings and _filled_cells(row) in repeats:
            continue
        if words.is_word(opening[1]) and _is_other_header(own_texts(row.cells), words):
            message = Message(
                "{value} starts a row of headers that differ from those above. Put each table on a sheet of its own.",
                value=quoted(opening[1]),
            )
            problems.append(Problem.error(table.cell(row.number, opening[0]), message, opening[1]))
            return
        # Where a name is the key, nothing else would keep 合計 from becoming a person.
        is_footer = _FOOTER.fullmatch(opening[1]) or (_FOOTNOTE.match(opening[1]) and len(own_texts(row.cells)) == 1)
        yield _with_error(row, opening[0], _IS_FOOTER) if is_footer else row


def footer_problem(table: Table, row: SheetRow) -> Problem | None:
    """The one problem of a row that `without_repeated_headers` found to be a footer and no record."""
    for index, cell in enumerate(row.cells):
        if cell.error is _IS_FOOTER:
            header = next((column.header for column in table.columns if index in column.indexes), None)
            return Problem.error(table.cell(row.number, index, header), cell.error, cell.text)
    return None


def resolve_merges(table: Table, rows: Iterable[SheetRow]) -> Iterator[SheetRow]:
    """The rows with their merged cells settled.

    A value that is merged downwards holds for each row. A key that is merged downwards makes its rows one record.
    """
    keys = [index for column in table.key_columns for index in column.indexes]
    pending: SheetRow | None = None
    for row in rows:
        if any(cell.merged_from for cell in row.cells):
            row = _within_fields(table, row)
            filled_keys = [index for index in keys if index < len(row.cells) and trim(row.cells[index].text)]
            if pending and not any(not cell.merged_from and (cell.error or trim(cell.text)) for cell in row.cells):
                continue
            if pending and filled_keys and all(row.cells[index].merged_from for index in filled_keys):
                pending = _with_error(pending, filled_keys[0], _SPANS_COLUMNS if table.downwards else _SPANS_ROWS)
                continue
        if pending:
            yield pending
        pending = row
    if pending:
        yield pending


def _within_fields(table: Table, row: SheetRow) -> SheetRow:
    """The row with each value that is merged sideways left in one field.

    A merge may reach into columns that fill no field, but one value cannot fill two.
    """
    cells = list(row.cells)
    headers = {index: column.header for column in table.columns for index in column.indexes}
    for index, cell in enumerate(row.cells):
        if cell.merged_from and (origin := cell.merged_from[1]) != index:
            if index in headers and origin not in headers:
                # The value moves to the first column that has a field.
                headers[origin] = headers[index]
                cells[origin] = EMPTY
                cells[index] = cell._replace(merged_from=row.cells[origin].merged_from)
                continue
            cells[index] = EMPTY
            if index in headers:
                holder = next(at for at in range(origin, index) if cells[at] != EMPTY)
                error = Message(
                    "This cell is merged over {one} and {other}, so it is not clear which it fills. Unmerge it.",
                    one=headers[origin],
                    other=headers[index],
                )
                cells[holder] = cells[holder]._replace(error=error)
    return SheetRow(row.number, tuple(cells))


def _with_error(row: SheetRow, index: int, error: str) -> SheetRow:
    cells = [*row.cells, *[EMPTY] * (index + 1 - len(row.cells))]
    cells[index] = cells[index]._replace(error=error)
    return SheetRow(row.number, tuple(cells))


def _filled_cells(row: SheetRow) -> tuple[tuple[int, str], ...]:
    return tuple((at, text) for at, cell in enumerate(row.cells) if (text := trim(cell.text)))


def _is_other_header(texts: Sequence[str], words: HeaderWords) -> bool:
    return len(texts) > 1 and words.most_of_one_kind(texts) * 3 > len(texts) * 2
