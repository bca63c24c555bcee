"""Settles which kind of record a sheet holds, and which field each of its columns fills."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from jinshi.loader.report import Place, Problem
from jinshi.loader.sheets.cells import column_letter
from jinshi.loader.tables.column_map import ColumnMap
from jinshi.loader.tables.header_lookup import Fillable, Headers, UnknownHeader, headers_of
from jinshi.loader.tables.header_suggestions import suggested_header
from jinshi.mappings.model.addresses import Segments, join_address, overlaps, unnumbered
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Severity, quoted, value_message
from jinshi.ontology.messages import Message, bilingual, comma_list, or_list, sentences
from jinshi.ontology.text import fold
from jinshi.store.errors import Refusal

NO_HEADERS = Message("No header here names a field. `jinshi fields` lists them, and a column map adapts other headers.")

_T = TypeVar("_T")


class Column(NamedTuple):
    """A source of text in a table, and the field that it fills."""

    header: str
    fillable: Fillable
    segments: Segments
    indexes: tuple[int, ...]
    """The indexes of the sheet's columns that it is read from: none for a constant, several for a joined value."""
    text: str = ""
    """The constant, or what joins the columns."""
    aliases: Mapping[str, str] = {}
    only_listed: bool = False
    """Whether it takes only what its code table lists, and leaves the rest to a later field."""
    preferred: tuple["Column", ...] = ()
    """The fields that have the first choice of the same cell."""
    ending: str = ""
    """What is dropped from the end of the cell."""
    number_template: str = ""
    """How a cell that holds a bare number is written out: `{} kg`."""
    mapped: bool = False
    """Whether a column map chose its field, so that its header does not matter."""


@dataclass(eq=False)
class Table:
    """The columns of one sheet, each with its field, and the problems of its headers."""

    file: str
    sheet: str | None
    headers: Headers
    columns: list[Column] = field(default_factory=list)
    passed_over: set[int] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
    can_be_read: bool = True
    """Whether its rows can be read. Those under a few bad headers still can, so one run shows all there is to mend."""
    downwards: bool = False
    """Whether it is a form, whose "rows" are the sheet's columns, counted from 1, and whose "columns" are its rows."""
    _column_by_address: dict[str, Column | None] = field(default_factory=dict)

    @property
    def kind(self) -> Kind:
        return self.headers.kind

    @cached_property
    def headed_indexes(self) -> set[int]:
        """The indexes of the sheet's columns that fill a field or are passed over."""
        return self.passed_over.union(*(column.indexes for column in self.columns))

    @property
    def key_columns(self) -> list[Column]:
        """The columns of the key's fields, and of the fields that these are made from."""
        fields = self.kind.key_fields
        sources = {
            slot.partition(".")[0] for one in fields.values() for made in one.parsing.computed for slot in made.slots
        }
        return [column for column in self.columns if column.fillable.chain[0].name in {*fields, *sources}]

    def cell(self, row: int, index: int | None, header: str | None = None) -> Place:
        """Where the cell truly is in the sheet."""
        if self.downwards:
            return Place(self.file, self.sheet, None if index is None else index + 1, header, row - 1)
        return Place(self.file, self.sheet, row, header, index)

    def column_of(self, address: str) -> Column | None:
        if address not in self._column_by_address:
            within = [column for column in self.columns if overlaps(join_address(column.segments), address)]
            exact = [column for column in within if join_address(column.segments) == address]
            self._column_by_address[address] = next(iter(exact or within), None)
        return self._column_by_address[address]

    def covers(self, address: str) -> bool:
        """Whether a row of this table replaces what is stored there."""
        return self.column_of(address) is not None

    def place(self, row: int, address: str = "") -> Place:
        if column := address and self.column_of(address):
            return self.cell(row, column.indexes[0] if column.indexes else None, column.header)
        absent = self.headers.within(unnumbered(address)) if address else None
        return self.cell(row, None, absent and self.headers.shortest(absent))


class HeaderRow(NamedTuple):
    """The whole header of each column of a sheet, and where it stands."""

    file: str
    sheet: str | None
    row: int | None
    texts: Sequence[str]
    positions: Mapping[int, tuple[int, int]] = {}
    """The row's number and the column's index of the cell that ends each header."""
    downwards: bool = False

    def place(self, index: int | None = None) -> Place:
        if index is None:
            return Place(self.file, self.sheet, self.row)
        row, position = self.positions.get(index, (self.row, index))
        return Place(self.file, self.sheet, row, self.name(index), position)

    def name(self, index: int) -> str:
        text = self.texts[index] if index < len(self.texts) else ""
        return text or (str(index + 1) if self.downwards else column_letter(index))

    def row_or_column(self, index: int) -> str:
        return (
            Message("row {number}", number=index + 1)
            if self.downwards
            else Message("column {letter}", letter=column_letter(index))
        )


class _ColumnRequest(NamedTuple):
    """A field's name, the place where that name is written, and the columns and text that fill the field."""

    name: str
    place: Place
    indexes: tuple[int, ...]
    text: str = ""
    only_listed: bool = False


def build_table(model: Model, header_row: HeaderRow, kind: Kind | None, column_map: ColumnMap) -> Table:
    """The table under a row of headers.

    With no kind given, the headers must fit just one. If they fit none, the problems are those of the nearest.
    """
    if kind:
        return _table(headers_of(model, kind), header_row, column_map, suggest=True)
    tables = [_table(headers_of(model, one), header_row, column_map, suggest=False) for one in model.kinds.values()]
    fitting = [table for table in tables if not table.problems]
    best = fitting[0] if fitting else max(tables, key=lambda table: (len(table.columns), -len(table.problems)))
    if len(fitting) > 1:
        kinds = or_list(bilingual(table.kind.name, f"{table.kind.zh}（{table.kind.name}）") for table in fitting)
        best.can_be_read = False
        best.problems = [
            Problem.error(
                header_row.place(), Message("These headers fit a {kinds}. Say which with --type.", kinds=kinds)
            )
        ]
    elif best.columns and best.problems:
        best = build_table(model, header_row, best.kind, column_map)
        if len(best.columns) * 2 < len(best.problems):
            message = Message(
                "Few of these headers name fields, so {kind} is only a guess at the kind. Say which with --type.",
                kind=best.kind.message_name,
            )
            best.problems.insert(0, Problem.at(header_row.place(), Severity.WARNING, message))
    elif not best.columns:
        best.problems = [Problem.error(header_row.place(), NO_HEADERS)]
    return best


def _table(headers: Headers, header_row: HeaderRow, column_map: ColumnMap, suggest: bool) -> Table:
    """The table for one kind. Seeking the nearest header is slow, so it is done only once the kind is settled."""
    table = Table(header_row.file, header_row.sheet, headers, downwards=header_row.downwards)
    ignored = {fold(name) for name in column_map.ignore}
    table.passed_over = {index for index in range(len(header_row.texts)) if fold(header_row.name(index)) in ignored}

    def by_field(values: Mapping[str, _T]) -> dict[Fillable, _T]:
        found = {}
        for name, value in values.items():
            try:
                found[headers.find(name)[0]] = value
            except UnknownHeader as unknown:
                table.problems.append(
                    _unknown_header_problem(Place(column_map.name), name, unknown, headers if suggest else None)
                )
        return found

    aliases = {
        fillable: {fold(found): target for found, target in spellings.items()}
        for fillable, spellings in by_field(column_map.aliases).items()
    }
    endings, numbers = by_field(column_map.endings), by_field(column_map.numbers)
    taken: dict[Segments, Column] = {}
    for name, place, indexes, text, only_listed in _column_requests(header_row, column_map, table):
        try:
            fillable, segments = headers.find(name)
        except UnknownHeader as unknown:
            table.problems.append(_unknown_header_problem(place, name, unknown, headers if suggest else None))
            table.passed_over.update(indexes)
            continue
        header = header_row.name(indexes[0]) if indexes else name
        preferred = tuple(other for other in table.columns if other.only_listed and other.indexes == indexes)
        column = Column(header, fillable, segments, indexes, text, aliases.get(fillable, {}), only_listed, preferred)
        column = column._replace(
            ending=endings.get(fillable, ""),
            number_template=numbers.get(fillable, ""),
            mapped=place.file != header_row.file,
        )
        if (other := taken.setdefault(segments, column)) is not column:
            where = header_row.row_or_column(other.indexes[0]) if other.indexes else Message("a constant")
            table.problems.append(
                Problem.error(
                    place, Message("{value} fills the same field as {where}.", value=quoted(name), where=where), name
                )
            )
            table.passed_over.update(indexes)
        else:
            table.columns.append(column)
    keys = [template.slots[-1] for template in headers.kind.keys]
    sources = {
        slot.partition(".")[0] for key in keys for t in headers.kind.fields[key].parsing.computed for slot in t.slots
    }
    if not any(column.fillable.chain[0].name in {*keys, *sources} for column in table.columns):
        table.can_be_read = False
        names = or_list(headers.kind.fields[key].label for key in keys)
        table.problems.append(
            Problem.error(
                header_row.place(),
                Message("A {kind} needs a column for {names}.", kind=headers.kind.message_name, names=names),
            )
        )
    return table


def _column_requests(header_row: HeaderRow, column_map: ColumnMap, table: Table) -> Iterator[_ColumnRequest]:
    in_map = Place(column_map.name)
    headers = [fold(header_row.name(index)) for index in range(len(header_row.texts))]
    used = set(table.passed_over)
    for name, (columns, separator) in column_map.joined.items():
        if absent := [header for header in columns if fold(header) not in headers]:
            message = Message(
                "There is no column {value}, which {name} joins into {other}.",
                value=quoted(absent[0]),
                name=column_map.name,
                other=name,
            )
            table.problems.append(Problem.error(header_row.place(), message, absent[0]))
        else:
            joined = tuple(at for header in columns for at, other in enumerate(headers) if other == fold(header))
            used.update(joined)
            yield _ColumnRequest(name, in_map, joined, separator)
    renamed = {fold(header): name for header, name in column_map.columns.items()}
    for index in sorted({*range(len(header_row.texts)), *column_map.positions}):
        if name := column_map.positions.get(index):
            yield _ColumnRequest(name, in_map, (index,))
        elif names := renamed.get(fold(header_row.name(index))):
            yield from (_ColumnRequest(name, in_map, (index,), only_listed=name != names[-1]) for name in names)
        elif index not in used and header_row.texts[index]:
            yield _ColumnRequest(header_row.texts[index], header_row.place(index), (index,))
    for name, constant in column_map.constants.items():
        yield _ColumnRequest(name, in_map, (), constant)


def _unknown_header_problem(place: Place, name: str, unknown: UnknownHeader, headers: Headers | None) -> Problem:
    suggestion = unknown.suggestion or (
        suggested_header(headers, name) if headers and not unknown.is_recognised else ""
    )
    message = value_message(name, str(unknown))
    if place.position is not None and not suggestion and not unknown.is_recognised:
        message = sentences(message, Message("To leave it out, delete it, or list it under ignore in a column map."))
    return Problem.error(place, message, name, suggestion)


def require_kind(model: Model, name: str) -> Kind:
    if name not in model.kinds:
        raise Refusal(
            Message(
                "{value} is not a kind of record. The kinds are {names}.",
                value=quoted(name),
                names=comma_list(model.kinds),
            )
        )
    return model.kinds[name]
