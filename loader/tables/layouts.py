"""Settles which sheets of a file hold records, and how each is laid out. See docs/cataloguer/spreadsheets.md."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from jinshi.loader.report import Place, Problem
from jinshi.loader.sheets.cells import Sheet, SheetRow
from jinshi.loader.sheets.limits import MAX_COLUMNS
from jinshi.loader.sheets.writing import CODES_SHEET, PROBLEMS_SHEET
from jinshi.loader.tables.cell_warnings import CellWarnings
from jinshi.loader.tables.cells_to_entry import read_row, trim
from jinshi.loader.tables.column_map import ColumnMap
from jinshi.loader.tables.columns import NO_HEADERS, HeaderRow, Table, build_table
from jinshi.loader.tables.header_lookup import bare_header
from jinshi.loader.tables.header_rows import Header, could_stand_alone, find_header_rows, join_header_levels
from jinshi.loader.tables.header_words import HeaderWords, own_texts
from jinshi.loader.tables.table_body import resolve_merges, without_repeated_headers
from jinshi.loader.tables.vertical_layout import find_vertical_layout
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Severity, quoted
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.ontology.messages import Message, or_list, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.ontology.text import fold
from jinshi.ontology.variants import unify_variants
from jinshi.store.errors import Refusal

_ROWS_SEARCHED = 40
_NOTES_NAME = re.compile("說明|说明|備註|备注|附註|凡例|須知|须知|notes?$|readme|instructions|help$")
_COPY_NUMBER = re.compile(r" \([0-9]+\)$")
"""What Excel, and a marked workbook, add to the second sheet of one name."""


class TableRow(NamedTuple):
    table: Table
    row: SheetRow


class _SheetLayout(NamedTuple):
    table: Table
    rows: Iterable[SheetRow]
    above: Sequence[SheetRow] = ()
    """The titles and the headers."""
    titles: Sequence[SheetRow] = ()
    warnings: Sequence[Problem] = ()


def is_reserved(sheet_name: str | None) -> bool:
    """Whether Jinshi wrote the sheet itself: a marked workbook's summary, or the lists behind drop-downs."""
    return sheet_name == PROBLEMS_SHEET or _COPY_NUMBER.sub("", sheet_name or "") == CODES_SHEET


class LayoutFinder:
    """Finds the table in each sheet of a file, and gives its rows."""

    def __init__(self, model: Model, kind: Kind | None, column_map: ColumnMap) -> None:
        self.model = model
        self._kind = kind
        self._map = column_map
        self._words = HeaderWords(model, column_map)

    def read(self, file: str, sheets: Iterable[Sheet], may_be_notes: bool = False) -> Iterator[TableRow | Problem]:
        """The rows of a file, and the problems of whole sheets and columns. Raises Refusal."""
        notes: list[Place] = []
        has_table = has_hidden = False
        for sheet in sheets:
            rows = filter(_holds_anything, sheet.rows)
            if is_reserved(sheet.name) or not (first := list(islice(rows, _ROWS_SEARCHED))):
                continue
            place = Place(file, sheet.name)
            if sheet.hidden:
                has_hidden = True
                yield Problem.at(place, Severity.WARNING, Message("This sheet is hidden, and was passed over."))
            elif layout := self._layout(place, first, rows):
                has_table = True
                yield from self._records(layout, sheet)
            else:
                notes.append(place._replace(row=first[0].number))
        for place in notes:
            if has_table or may_be_notes:
                message = Message("This was passed over as notes, since it has no row of headers that name fields.")
                yield Problem.at(place._replace(row=None), Severity.WARNING, message)
            else:
                yield Problem.error(place, NO_HEADERS)
        if not has_table and not notes:
            raise Refusal(
                Message(
                    "{path}: this file holds nothing but hidden sheets."
                    if has_hidden
                    else "{path}: this file holds nothing.",
                    path=file,
                )
            )

    def first_row(self, sheet: Sheet) -> TableRow | None:
        """The first record of a sheet, if it has any that can be read."""
        try:
            return next((one for one in self.read("", [sheet]) if isinstance(one, TableRow)), None)
        except Refusal:
            return None

    def _records(self, layout: _SheetLayout, sheet: Sheet) -> Iterator[TableRow | Problem]:
        table = layout.table
        yield from (*table.problems, *layout.warnings)
        if not table.can_be_read:
            return
        yield from filter(None, (_title_problem(table, row) for row in layout.titles))
        stopped: list[Problem] = []
        rows = layout.rows
        if layout.above:
            rows = without_repeated_headers(table, rows, layout.above, self._words, stopped)
        cell_warnings = CellWarnings(self.model, table, sheet)
        for row in resolve_merges(table, rows):
            cell_warnings.check_row(row)
            yield TableRow(table, row)
        yield from (*cell_warnings.warnings(), *stopped)

    def _layout(self, place: Place, first: list[SheetRow], rest: Iterator[SheetRow]) -> _SheetLayout | None:
        """The layout of a sheet, or None for a sheet of notes."""
        if not self._map.header:
            header_row = HeaderRow(place.file, place.sheet, None, [""] * len(first[0].cells))
            return _SheetLayout(self._table(header_row), chain(first, rest))
        # Headers that a map overrules by position may say anything, so nothing tells them from a title.
        span = range(1) if self._map.positions else find_header_rows(first, self._words)
        levels = first[span.start : span.stop]
        headers = join_header_levels([row.cells for row in levels], self._words)
        is_named_notes = _means_notes(_COPY_NUMBER.sub("", place.sheet or ""))
        form = None if self._map.positions or self._opens_a_table(first) else find_vertical_layout(first, self._words)
        if form and self._count_field_headers(form.headers) > max(1, self._count_field_headers(headers)):
            # Notes that explain each field look just like a form.
            return None if is_named_notes else self._form(place, [*first, *islice(rest, MAX_COLUMNS)])
        positions = {index: (levels[header.level].number, index) for index, header in enumerate(headers)}
        header_row = HeaderRow(
            place.file, place.sheet, levels[0].number, [header.text for header in headers], positions
        )
        table = self._table(header_row, headers)
        is_settled = self._map.positions or self._kind_named(place.sheet) or not table.problems or table.key_columns
        # Notes have columns such as 說明 too.
        named = self._count_field_headers(header for header in headers if not _means_notes(header.text))
        if not is_settled and (named < 2 if is_named_notes else not named and not self._may_hold_headers(first)):
            return None
        warnings = list(self._last_level_warnings(place, levels))
        return _SheetLayout(table, chain(first[span.stop :], rest), first[: span.stop], first[: span.start], warnings)

    def _opens_a_table(self, rows: Sequence[SheetRow]) -> bool:
        """Whether the first row gives a whole header to every cell beneath it, whatever the first column holds."""
        headed = {at for at, cell in enumerate(rows[0].cells) if trim(cell.text)}
        filled = {at for row in rows for at, cell in enumerate(row.cells) if trim(cell.text)}
        return len(headed) > 1 and filled == headed and could_stand_alone(rows[:1], rows[0], self._words)

    def _last_level_warnings(self, place: Place, levels: Sequence[SheetRow]) -> Iterator[Problem]:
        """A warning if the last row of headers could be a record.

        Under 姓名 and 備考, the words name and remark are most likely headers, but would make a sound record too.
        """
        *upper, row = levels
        if not upper or not could_stand_alone(upper, row, self._words):
            return
        headers = join_header_levels([level.cells for level in upper], self._words)
        table = self._table(HeaderRow(place.file, place.sheet, upper[0].number, [header.text for header in headers]))
        if table.problems:
            return
        findings = parse_entry(self.model, Ref(table.kind.name, ""), read_row(table, row).entry).findings
        if not any(finding.severity == Severity.ERROR or finding.value for finding in findings):
            text = own_texts(row.cells)[0]
            message = Message(
                "The row that starts with {value} was read as headers, but could be a record. If it is headers, "
                "write them in one row. If it is a record, give it in JSON Lines.",
                value=quoted(text),
            )
            yield Problem.at(place._replace(row=row.number), Severity.WARNING, message, text)

    def _form(self, place: Place, rows: list[SheetRow]) -> _SheetLayout:
        form = find_vertical_layout(rows, self._words) if rows[-1].number <= MAX_COLUMNS else None
        if not form:
            raise Refusal(
                Message(
                    "{place}: this starts as a form, with its headers at the left, but does not go on as one. "
                    "Give each record a column, or put the headers in a row.",
                    place=place,
                )
            )
        positions = {index: (index + 1, form.first_column + header.level) for index, header in enumerate(form.headers)}
        header_row = HeaderRow(place.file, place.sheet, None, [header.text for header in form.headers], positions, True)
        return _SheetLayout(self._table(header_row, form.headers), form.records)

    def _table(self, header_row: HeaderRow, headers: Sequence[Header] = ()) -> Table:
        """The table under a row of headers.

        A sheet's name settles its kind. --type overrules a name that the headers do not bear out.
        """
        named = self._kind_named(header_row.sheet)
        table = build_table(self.model, header_row, named or self._kind, self._map)
        if named and self._kind and table.problems:
            table = build_table(self.model, header_row, self._kind, self._map)
        table.problems += _parent_errors(table, header_row, headers)
        return table

    def _kind_named(self, sheet: str | None) -> Kind | None:
        name = _folded_name(_COPY_NUMBER.sub("", sheet or ""))
        kinds = [kind for kind in self.model.kinds.values() if name in map(_folded_name, _names(kind))]
        return kinds[0] if len(kinds) == 1 else None

    def _count_field_headers(self, headers: Iterable[Header]) -> int:
        return sum(map(self._words.is_header, {header.text for header in headers if header.text}))

    def _may_hold_headers(self, rows: Sequence[SheetRow]) -> bool:
        """Whether the first rows seem to hold headers, however badly they are spelt."""
        texts = [[text for text in own_texts(row.cells)[:10] if not _means_notes(text)] for row in rows[:10]]
        wide = [row for row in texts if len(row) > 1]
        return any(row and sum(map(self._words.resembles_word, row)) * 2 >= len(row) for row in wide or texts[:2])


def _names(kind: Kind) -> tuple[str, ...]:
    return kind.name, kind.zh, kind.en, kind.zh + kind.en, kind.zh + kind.name


def _means_notes(name: str) -> bool:
    return bool(_NOTES_NAME.search(fold(name)))


def _folded_name(name: str) -> str:
    return unify_variants(fold(name)).replace("-", "").replace("_", "")


def _parent_errors(table: Table, header_row: HeaderRow, headers: Sequence[Header]) -> Iterator[Problem]:
    for index, (text, _, without_parent) in enumerate(headers):
        if without_parent:
            within, alone = (table.headers.meanings(bare_header(one)) for one in (text, without_parent))
            if len(within) == len(alone) == 1 and within != alone:
                message = Message(
                    "{value} may or may not belong to the group before it. Write its path in full.",
                    value=quoted(without_parent),
                )
                yield Problem.error(
                    header_row.place(index), message, without_parent, or_list([text, alone[0].paths[0]])
                )


def _title_problem(table: Table, row: SheetRow) -> Problem | None:
    texts = own_texts(row.cells)
    if len(texts) < 2:
        return None
    place = Place(table.file, table.sheet, row.number)
    if len(texts) >= max(3, len(table.headed_indexes) * 0.75):
        message = Message(
            "The row that starts with {value} stands above the headers, but looks like a record.",
            value=quoted(texts[0]),
        )
        return Problem.error(place, sentences(message, Message("Move it beneath them, or delete it.")), texts[0])
    message = Message(
        "The row that starts with {value} stands above the headers, and was passed over as a title.",
        value=quoted(texts[0]),
    )
    return Problem.at(place, Severity.WARNING, message, texts[0])


def _holds_anything(row: SheetRow) -> bool:
    return any(cell.error or trim(cell.text) for cell in row.cells)
