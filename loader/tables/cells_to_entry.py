"""Turns the cells of a row into an entry, and a stored entry and a new row into the entry that replaces it."""

import re
from collections.abc import Iterator, Mapping, Set
from functools import partial
from typing import NamedTuple

from jinshi.loader.sheets.cells import Cell, SheetRow
from jinshi.loader.tables.columns import Column, Table
from jinshi.loader.tables.member_numbers import Doubt, doubt_findings, members_given, place_of, read_members
from jinshi.mappings.model.addresses import Entry, Segments, join_address, split_address
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.text_templates import both_widths
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.normalize import half_width
from jinshi.mappings.readers.text.numbers import NUMBER
from jinshi.mappings.records.cell_lists import split_list
from jinshi.mappings.records.findings import Finding, Severity, quoted, value_message
from jinshi.ontology.messages import Message, sentences
from jinshi.ontology.text import fold

_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
_INDENT = "\u3000"


class UnnumberedCell(NamedTuple):
    """A cell that gives members of a repeated group by position alone."""

    group: Segments
    member_count: int
    address: str
    text: str


class RowEntry(NamedTuple):
    """The entry that a row's cells give, with what was found in reading them."""

    entry: dict[str, str]
    findings: list[Finding]
    unnumbered: list[UnnumberedCell]
    doubts: list[Doubt]


def trim(text: str) -> str:
    while (shorter := text.strip().strip(_INVISIBLE)) != text:
        text = shorter
    return text


def trim_for(field: Field, text: str) -> str:
    """The text trimmed, but with the full-width indent of its first line if the field keeps that."""
    trimmed = trim(text)
    if not (trimmed and field.keeps_indent):
        return trimmed
    return _INDENT * text[: text.index(trimmed)].rpartition("\n")[2].count(_INDENT) + trimmed


def read_row(table: Table, row: SheetRow) -> RowEntry:
    row_entry = _read_cells(table, row, {})
    if row_entry.doubts:
        # A number that one cell leaves in doubt may be a member that another cell gives.
        return _read_cells(table, row, members_given(row_entry.entry, row_entry.doubts))
    return row_entry


def _read_cells(table: Table, row: SheetRow, given: Mapping[str, Set[str]]) -> RowEntry:
    row_entry = RowEntry({}, [], [], [])
    for column in table.columns:
        cells = [row.cells[index] for index in column.indexes if index < len(row.cells)]
        if invalid := next((cell for cell in cells if cell.error), None):
            row_entry.findings.append(
                Finding(Severity.ERROR, join_address(column.segments), invalid.text, invalid.error)
            )
        elif _zeros_matter(column.fillable.field) and (cut := next(filter(_may_have_lost_zeros, cells), None)):
            message = Message(
                "{value} is stored as a number, which drops zeros at its end. Format it as text.",
                value=quoted(cut.text),
            )
            row_entry.findings.append(Finding(Severity.ERROR, join_address(column.segments), cut.text, message))
        elif (text := _text(column, cells)) and _column_takes(column, text):
            _add_to_entry(column, text, row_entry, given)
    return row_entry


def cells_without_header(table: Table, row: SheetRow) -> Iterator[tuple[int, Cell]]:
    """The cells that hold something in a column with no header."""
    for index, cell in enumerate(row.cells):
        if index not in table.headed_indexes and (cell.error or trim(cell.text)):
            yield index, cell


def updated_entry(table: Table, stored: Entry, row_entry: RowEntry, automatic: Mapping[str, str]) -> Entry:
    """The entry that replaces a stored one.

    An absent column changes nothing, and a blank cell clears. What was filled in automatically is never cleared.
    """
    kept = {at: text for at, text in stored.items() if at in automatic or not table.covers(at)}
    return {**automatic, **kept, **row_entry.entry}


def numbering_errors(row_entry: RowEntry, entry: Entry) -> Iterator[Finding]:
    """The findings of doubtful numbers, and of unnumbered cells that give fewer members than their group has.

    One position beside two seals could belong to either, or to both.
    """
    doubted = doubt_findings(row_entry.doubts, entry)
    yield from doubted
    refused = {finding.address for finding in doubted if finding.severity == Severity.ERROR}
    if not row_entry.unnumbered:
        return
    counts: dict[Segments, int] = {}
    for parts in map(split_address, entry):
        for depth, (name, number) in enumerate(parts):
            if number > 1:
                group = (*parts[:depth], (name, 0))
                counts[group] = max(number, counts.get(group, 0))
    for group, member_count, address, text in row_entry.unnumbered:
        if member_count < counts.get(group, 0) and address not in refused:
            message = Message(
                "{value} gives {given} where its group has {counts}, so it must say which.",
                value=quoted(text),
                given=member_count,
                counts=counts[group],
            )
            yield Finding(Severity.ERROR, address, text, message, f"(1){text}" if member_count == 1 else "")


def _zeros_matter(field: Field) -> bool:
    """Whether a field's trailing zeros matter.

    They do in any identifier: the accession number 1985.10 is not 1985.1.
    """
    return field.parsing.zeros_matter or field.parsing.reader is READERS["identifier"]


def _may_have_lost_zeros(cell: Cell) -> bool:
    """Whether a number may have lost zeros at its end.

    The slip 126.040 and the slip 126.04 are one number. With three decimals, none can be missing.
    """
    return cell.bare_number and len(cell.text.partition(".")[2]) in (1, 2)


def _column_takes(column: Column, text: str) -> bool:
    def is_listed_by(one: Column) -> bool:
        table = one.fillable.field.codes
        return bool(table and table.find(one.aliases.get(fold(text), text)))

    return not any(map(is_listed_by, column.preferred)) and (not column.only_listed or is_listed_by(column))


def _text(column: Column, cells: list[Cell]) -> str:
    texts = (trim_for(column.fillable.field, cell.text) for cell in cells)
    text = column.text.join(filter(None, texts)) if column.indexes else trim(column.text)
    text = text.removesuffix(column.ending)
    if column.number_template and re.fullmatch(NUMBER, half_width(text)):
        return column.number_template.replace("{}", text)
    return text or column.aliases.get("", "")


def _add_to_entry(column: Column, text: str, row_entry: RowEntry, given: Mapping[str, Set[str]]) -> None:
    chain, parts, trimmed = column.fillable.chain, column.segments, partial(trim_for, column.fillable.field)
    aliased = bool(column.aliases) and fold(text) in column.aliases
    if aliased and not (text := column.aliases[fold(text)]):
        return
    free = [depth for depth, field in enumerate(chain) if field.repeatable and not parts[depth][1]]
    groups = [depth for depth in free if chain[depth].is_group]
    values = read_members(column, free, text.lstrip(_INDENT), trimmed, given, row_entry.doubts) if free else None
    if values:
        # The 、 of (1)甲、(2)乙 is no part of a name.
        separators = "".join(both_widths(mark) for depth in free for mark in chain[depth].parsing.separator)
        values = [(numbers, one.rstrip(separators).rstrip()) for numbers, one in values]
    elif groups:
        members = split_list(text, chain[groups[0]].parsing.separator, lines=False, trim=trimmed)
        values = [((number,), one) for number, one in enumerate(members, 1)]
        row_entry.unnumbered.append(UnnumberedCell(parts[: groups[0] + 1], len(members), join_address(parts), text))
    for numbers, one in values or [((), text)]:
        address = join_address(place_of(column, free, numbers))
        if address in row_entry.entry or len(numbers) > len(free):
            number = ".".join(map(str, numbers))
            error = Message(
                "gives number ({number}) a second time."
                if address in row_entry.entry
                else "has no place for ({number}).",
                number=number,
            )
            advice = Message("If that belongs to the text, use a numbered column such as 釋文[1]/內容.")
            message = sentences(value_message(text, error), advice)
            row_entry.findings.append(Finding(Severity.ERROR, join_address(parts), text, message))
        elif value := trimmed(one if aliased else _apply_aliases(column, one)):
            row_entry.entry[address] = value


def _apply_aliases(column: Column, text: str) -> str:
    """The text with the column map's aliases replaced.

    An alias stands for a whole value, or for one member of a list.
    """
    aliases, field = column.aliases, column.fillable.field
    if not aliases:
        return text
    members = split_list(text, field.parsing.separator) if field.repeatable and fold(text) not in aliases else [text]
    replaced = [aliases.get(fold(member), member) for member in members]
    return text if replaced == members else (field.parsing.separator or "\n").join(filter(None, replaced))
