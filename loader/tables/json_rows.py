"""Turns each object of JSON Lines into a row under columns of its own, to be taken in like the row of a sheet."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jinshi.loader.report import Place, Problem
from jinshi.loader.sheets.cells import EMPTY, Cell, SheetRow, text_cell
from jinshi.loader.tables.columns import Column, Table, require_kind
from jinshi.loader.tables.header_lookup import Headers, UnknownHeader, headers_of
from jinshi.loader.tables.json_lines import EXTRA_KEY, KIND_KEY, URI_KEY, JsonLine, JsonNumber, read_objects
from jinshi.loader.tables.layouts import TableRow
from jinshi.mappings.model.addresses import Segments, join_address, overlaps, split_address, unnumbered
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import quoted, value_message
from jinshi.ontology.messages import Message
from jinshi.ontology.text import fold, nearest_spelling
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

_MOST_MEMBERS = 9999


@dataclass(eq=False)
class LineTable(Table):
    """The table of one line, with a column for each value that the line gives."""

    replaced: list[str] = field(default_factory=list)
    """The lists that the line gives, which stand whole, and the groups that it clears."""

    def covers(self, address: str) -> bool:
        return any(overlaps(whole, address) for whole in self.replaced) or any(
            column.segments[-1][0] == split_address(address)[-1][0] and overlaps(column.header, address)
            for column in self.columns
        )

    def place(self, row: int, address: str = "") -> Place:
        return Place(self.file, None, row, address or None)


def read_line_rows(
    path: Path, model: Model, kind: str | None, settings: Settings, encoding: str | None
) -> Iterator[TableRow | Problem]:
    """The row of each line, or its problems. `kind` is for the lines that do not state their own. Raises Refusal."""
    line = None
    for line in read_objects(path, settings, encoding):
        if isinstance(line, Problem):
            yield line
        elif EXTRA_KEY not in line.content:
            try:
                table, row, problems = _row_of(model, line, kind, settings.max_cell_characters)
            except Refusal as refusal:
                yield Problem.error(line.place, str(refusal))
                continue
            # A line with a bad key goes no further, or the field that it meant would be called missing too.
            yield from problems or [TableRow(table, row)]
    if line is None:
        raise Refusal(Message("{path}: this file holds nothing.", path=path))


def _row_of(
    model: Model, line: JsonLine, kind: str | None, max_characters: int
) -> tuple[Table, SheetRow, list[Problem]]:
    """The table and the row that a line gives.

    The problems are those of its keys, which are to a line what headers are to a sheet. May raise Refusal.
    """
    content = dict(line.content)
    if URI_KEY in content:
        raise Refusal(
            Message("This line is a public record, and lacks the internal fields. Load an export made with --internal.")
        )
    if not isinstance(name := content.pop(KIND_KEY, None) or kind, str):
        raise Refusal(
            Message(
                'This line does not say what kind of record it is. Give it a "{kind}", or use --type.', kind=KIND_KEY
            )
        )
    headers = headers_of(model, require_kind(model, fold(name.encode(errors="replace").decode())))
    flattener = _ObjectFlattener(LineTable(line.place.file, None, headers), line.place, max_characters)
    flattener.group((), content)
    return flattener.table, SheetRow(line.place.row or 0, tuple(flattener.cells)), flattener.problems


class _ObjectFlattener:
    def __init__(self, table: LineTable, place: Place, max_characters: int) -> None:
        self.table = table
        self.cells: list[Cell] = []
        self.problems: list[Problem] = []
        self._place = place
        self._max_characters = max_characters
        self._within = _fields_within(table.headers)

    def group(self, above: Segments, content: Mapping[str, Any]) -> None:
        key = unnumbered(join_address(above))
        for name, value in content.items():
            parts = (*above, (name, 0))
            if not (found := self._within[key].get(name)):
                message = value_message(
                    name,
                    Message("is not a field of {key}.", key=key)
                    if key
                    else Message("is not a field of a {kind}.", kind=self.table.kind.message_name),
                )
                self._refuse(parts, message, _suggestion(self.table.headers, key, name))
            elif (members := _members(value)) is None:
                self._value(parts, value)
            elif not found.repeatable:
                self._refuse(
                    parts, Message("{field} does not repeat, so it cannot be a list.", field=found.message_name)
                )
            elif len(members) > _MOST_MEMBERS:
                self._refuse(
                    parts, Message("This list has more than {most_members:,} members.", most_members=_MOST_MEMBERS)
                )
            else:
                self.table.replaced.append(join_address(parts))
                for number, member in members.items():
                    if member is not None:
                        self._value((*above, (name, number)), member)

    def _value(self, parts: Segments, value: Any) -> None:
        address = join_address(parts)
        if unnumbered(address) in self._within:
            if isinstance(value, dict):
                self.group(parts, value)
            elif value in (None, ""):
                self.table.replaced.append(address)
            else:
                names = ", ".join(list(self._within[unnumbered(address)])[:6])
                self._refuse(
                    parts, Message("This is a group, and must be an object with keys such as {names}.", names=names)
                )
        elif isinstance(value, dict | list):
            self._refuse(parts, Message("This must be text in quotes."))
        else:
            self.table.columns.append(_column(self.table.headers, address, len(self.cells)))
            self.cells.append(_cell(value, self._max_characters))

    def _refuse(self, parts: Segments, message: str, suggestion: str = "") -> None:
        self.problems.append(Problem.error(self._place._replace(column=join_address(parts)), message, "", suggestion))


def _members(value: Any) -> dict[int, Any] | None:
    """The members, by number, of a list or of an object whose keys are their numbers. None for any other value."""
    if isinstance(value, list):
        return dict(enumerate(value, 1))
    if isinstance(value, dict) and value and all(re.fullmatch("0|[1-9][0-9]{0,5}", key) for key in value):
        return {int(key): member for key, member in value.items()}
    return None


def _cell(value: str | JsonNumber | bool | None, max_characters: int) -> Cell:
    if value is None:
        return EMPTY
    if isinstance(value, str):
        return text_cell(value, max_characters, from_sheet=False)
    literal = value.literal if isinstance(value, JsonNumber) else str(value).lower()
    # Programs write 0.00001 as 1e-05. But 1.8773E+05 does not say what its last digit was.
    if re.fullmatch(r"-?[0-9.]{1,40}[eE][-+]?[0-9]{1,2}", literal) and int(Decimal(literal).as_tuple().exponent) <= 0:
        literal = f"{Decimal(literal):f}"
    if not re.fullmatch(r"-?[0-9.]{1,100}", literal):
        return Cell(
            literal[:40],
            error=Message("{value} is neither text nor a plain number. Write it in quotes.", value=quoted(literal)),
        )
    # Whatever wrote 5.10 keeps zeros. Whatever wrote 5.1 may have dropped one.
    return Cell(literal, bare_number=not re.search(r"\.[0-9]+0$", literal))


@cache
def _fields_within(headers: Headers) -> dict[str, dict[str, Field]]:
    """The fields within each group, by the group's key, and by "" for the kind itself."""
    within: dict[str, dict[str, Field]] = {}
    for one in headers.fillables:
        for depth, inner in enumerate(one.chain):
            within.setdefault(".".join(outer.name for outer in one.chain[:depth]), {}).setdefault(inner.name, inner)
    return within


@lru_cache(maxsize=20_000)
def _column(headers: Headers, address: str, index: int) -> Column:
    """The column for an address. Every row is kept with its columns until the load ends, so they share them."""
    fillable = headers.within(unnumbered(address))
    assert fillable is not None
    return Column(address, fillable, split_address(address), (index,))


@lru_cache(maxsize=1000)
def _suggestion(headers: Headers, group: str, name: str) -> str:
    try:
        return " → ".join(inner.name for inner in headers.find(name)[0].chain)
    except UnknownHeader:
        return nearest_spelling(name[:100], _fields_within(headers)[group]) or ""
