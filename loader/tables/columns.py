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
    header: str
    fillable: Fillable
    segments: Segments
    indexes: tuple[int, ...]
    """Of the sheet's columns that it is read from: none for a constant, several for a joined value."""
    text: str = ""
    """The constant, or what joins the columns."""
    aliases: Mapping[str, str] = {}
    only_listed: bool = False
    """Whether it takes only what its code table lists, and leaves the rest to a later field."""
    after: tuple["Column", ...] = ()
    """The fields that have the first choice of the same cell."""
    ending: str = ""
    """What is dropped from the end of the cell."""
    number: str = ""
    """How a cell that holds a bare number is written out: `{} kg`."""
    mapped: bool = False
    """Whether a column map chose its field, so that its header does not matter."""


@dataclass(eq=False)
class Table:
    file: str
    sheet: str | None
    headers: Headers
    columns: list[Column] = field(default_factory=list)
    passed_over: set[int] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
    can_be_read: bool = True
    """Rows under a few bad headers are still checked, so that one run shows all that there is to mend."""
    downwards: bool = False
    """Whether it is a form, whose "rows" are the sheet's columns, counted from 1, and whose "columns" are its rows."""
    _found: dict[str, Column | None] = field(default_factory=dict)

    @property
    def kind(self) -> Kind:
        return self.headers.kind

    @cached_property
    def accounted_for(self) -> set[int]:
        return self.passed_over.union(*(column.indexes for column in self.columns))

    @property
    def key_columns(self) -> list[Column]:
        """Those of the key's fields, and of the fields that these are made from."""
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
        if address not in self._found:
            within = [column for column in self.columns if overlaps(join_address(column.segments), address)]
            exact = [column for column in within if join_address(column.segments) == address]
            self._found[address] = next(iter(exact or within), None)
        return self._found[address]

    def covers(self, address: str) -> bool:
        """Whether a row of this table replaces what is stored there."""
        return self.column_of(address) is not None

    def place(self, row: int, address: str = "") -> Place:
        if column := address and self.column_of(address):
            return self.cell(row, column.indexes[0] if column.indexes else None, column.header)
        absent = self.headers.within(unnumbered(address))
        return self.cell(row, None, absent and self.headers.shortest(absent))


class HeaderRow(NamedTuple):
    file: str
    sheet: str | None
    row: int | None
    texts: Sequence[str]
    spots: Mapping[int, tuple[int, int]] = {}
    """The row's number and the column's index of the cell that ends each header."""
    downwards: bool = False

    def place(self, index: int | None = None) -> Place:
        if index is None:
            return Place(self.file, self.sheet, self.row)
        row, position = self.spots.get(index, (self.row, index))
        return Place(self.file, self.sheet, row, self.name(index), position)

    def name(self, index: int) -> str:
        text = self.texts[index] if index < len(self.texts) else ""
        return text or (str(index + 1) if self.downwards else column_letter(index))

    def line(self, index: int) -> str:
        return (
            Message("row {number}", number=index + 1)
            if self.downwards
            else Message("column {letter}", letter=column_letter(index))
        )


class _ColumnRequest(NamedTuple):
    """A field's name, the place to blame for that name, and the columns and text that fill the field."""

    name: str
    place: Place
    indexes: tuple[int, ...]
    text: str = ""
    only_listed: bool = False


def lay_out(model: Model, heading: HeaderRow, kind: Kind | None, column_map: ColumnMap) -> Table:
    """With no kind given, the headers must fit just one. If they fit none, the problems are those of the nearest."""
    if kind:
        return _table(headers_of(model, kind), heading, column_map, suggest=True)
    tables = [_table(headers_of(model, one), heading, column_map, suggest=False) for one in model.kinds.values()]
    fitting = [table for table in tables if not table.problems]
    best = fitting[0] if fitting else max(tables, key=lambda table: (len(table.columns), -len(table.problems)))
    if len(fitting) > 1:
        kinds = or_list(bilingual(table.kind.name, f"{table.kind.zh}（{table.kind.name}）") for table in fitting)
        best.can_be_read = False
        best.problems = [
            Problem.error(heading.place(), Message("These headers fit a {kinds}. Say which with --type.", kinds=kinds))
        ]
    elif best.columns and best.problems:
        best = lay_out(model, heading, best.kind, column_map)
        if len(best.columns) * 2 < len(best.problems):
            message = Message(
                "Few of these headers name fields, so {kind} is only a guess at the kind. Say which with --type.",
                kind=best.kind.message_name,
            )
            best.problems.insert(0, Problem.at(heading.place(), Severity.WARNING, message))
    elif not best.columns:
        best.problems = [Problem.error(heading.place(), NO_HEADERS)]
    return best


def _table(headers: Headers, heading: HeaderRow, column_map: ColumnMap, suggest: bool) -> Table:
    """Seeking the nearest header is slow, so it is done only once the kind is settled."""
    table = Table(heading.file, heading.sheet, headers, downwards=heading.downwards)
    ignored = {fold(name) for name in column_map.ignore}
    table.passed_over = {index for index in range(len(heading.texts)) if fold(heading.name(index)) in ignored}

    def by_field(given: Mapping[str, _T]) -> dict[Fillable, _T]:
        found = {}
        for name, value in given.items():
            try:
                found[headers.find(name)[0]] = value
            except UnknownHeader as unknown:
                table.problems.append(_unknown(Place(column_map.name), name, unknown, headers if suggest else None))
        return found

    aliases = {
        fillable: {fold(found): meant for found, meant in spellings.items()}
        for fillable, spellings in by_field(column_map.aliases).items()
    }
    endings, numbers = by_field(column_map.endings), by_field(column_map.numbers)
    taken: dict[Segments, Column] = {}
    for name, place, indexes, text, only_listed in _wanted(heading, column_map, table):
        try:
            fillable, segments = headers.find(name)
        except UnknownHeader as unknown:
            table.problems.append(_unknown(place, name, unknown, headers if suggest else None))
            table.passed_over.update(indexes)
            continue
        header = heading.name(indexes[0]) if indexes else name
        after = tuple(other for other in table.columns if other.only_listed and other.indexes == indexes)
        column = Column(header, fillable, segments, indexes, text, aliases.get(fillable, {}), only_listed, after)
        column = column._replace(
            ending=endings.get(fillable, ""), number=numbers.get(fillable, ""), mapped=place.file != heading.file
        )
        if (other := taken.setdefault(segments, column)) is not column:
            where = heading.line(other.indexes[0]) if other.indexes else Message("a constant")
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
                heading.place(),
                Message("A {kind} needs a column for {names}.", kind=headers.kind.message_name, names=names),
            )
        )
    return table


def _wanted(heading: HeaderRow, column_map: ColumnMap, table: Table) -> Iterator[_ColumnRequest]:
    in_map = Place(column_map.name)
    headers = [fold(heading.name(index)) for index in range(len(heading.texts))]
    used = set(table.passed_over)
    for name, (columns, separator) in column_map.joined.items():
        if absent := [header for header in columns if fold(header) not in headers]:
            message = Message(
                "There is no column {value}, which {name} joins into {other}.",
                value=quoted(absent[0]),
                name=column_map.name,
                other=name,
            )
            table.problems.append(Problem.error(heading.place(), message, absent[0]))
        else:
            joined = tuple(at for header in columns for at, other in enumerate(headers) if other == fold(header))
            used.update(joined)
            yield _ColumnRequest(name, in_map, joined, separator)
    renamed = {fold(header): name for header, name in column_map.columns.items()}
    for index in sorted({*range(len(heading.texts)), *column_map.positions}):
        if name := column_map.positions.get(index):
            yield _ColumnRequest(name, in_map, (index,))
        elif names := renamed.get(fold(heading.name(index))):
            yield from (_ColumnRequest(name, in_map, (index,), only_listed=name != names[-1]) for name in names)
        elif index not in used and heading.texts[index]:
            yield _ColumnRequest(heading.texts[index], heading.place(index), (index,))
    for name, constant in column_map.constants.items():
        yield _ColumnRequest(name, in_map, (), constant)


def _unknown(place: Place, name: str, unknown: UnknownHeader, headers: Headers | None) -> Problem:
    suggestion = unknown.suggestion or (suggested_header(headers, name) if headers and not unknown.known else "")
    message = value_message(name, str(unknown))
    if place.position is not None and not suggestion and not unknown.known:
        message = sentences(message, Message("To leave it out, delete it, or list it under ignore in a column map."))
    return Problem.error(place, message, name, suggestion)


def kind_named(model: Model, name: str) -> Kind:
    if name not in model.kinds:
        raise Refusal(
            Message(
                "{value} is not a kind of record. The kinds are {names}.",
                value=quoted(name),
                names=comma_list(model.kinds),
            )
        )
    return model.kinds[name]
