"""Turns an entry into the cells that say it. Each cell is read back as a row would be before it is trusted."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from jinshi.loader.sheets.cells import SheetRow, text_cell
from jinshi.loader.sheets.text_grids import MAX_CELL_UNITS, excel_length
from jinshi.loader.tables.cells_to_entry import numbering_errors, read_row
from jinshi.loader.tables.columns import Column, Table
from jinshi.loader.tables.header_lookup import Fillable, Headers, UnknownHeader
from jinshi.mappings.model.addresses import Entry, Segments, join_address, split_address, unnumbered


def cells_of(headers: Headers, entry: Entry) -> tuple[dict[str, str], list[str]]:
    """The text under each column's address, and the addresses whose text no cell can say exactly.

    A field has one column, in the form `(1)… (2)…`, unless that would be read otherwise. Then each value has its own.
    """
    by_field: dict[str, dict[str, str]] = defaultdict(dict)
    for address in sorted(entry, key=split_address):
        by_field[unnumbered(address)][address] = entry[address]
    cells, inexact = {}, []
    for key, values in by_field.items():
        fillable = headers.within(key)
        assert fillable is not None
        for text in _candidate_texts(fillable, values):
            if excel_length(text) <= MAX_CELL_UNITS and _reads_back(headers, key, text, values, entry):
                cells[key] = text
                break
        else:
            cells |= values
            inexact += [at for at, text in values.items() if not _reads_back(headers, at, text, {at: text}, entry)]
    return cells, inexact


def header_of(headers: Headers, address: str) -> str:
    """The header to export an address under.

    It is the whole path where that serves, since a field that a later release adds can make an ending ambiguous.
    """
    fillable, parts = headers.within(unnumbered(address)), split_address(address)
    assert fillable is not None
    for header in (*(_with_numbers(fillable, path, parts) for path in fillable.paths), headers.shortest(fillable)):
        with suppress(UnknownHeader):
            if headers.find(header) == (fillable, parts):
                return header
    return address


def _candidate_texts(fillable: Fillable, values: Mapping[str, str]) -> Iterator[str]:
    """The ways to write a field's values in one cell, the plainest first."""
    if len(values) == 1:
        yield from values.values()
    if not any(field.repeatable for field in fillable.chain):
        return
    numbers = [[str(number) for _, number in split_address(address) if number] for address in values]
    space = "\n" if any("\n" in text for text in values.values()) else " "
    for depth in range(1, max(map(len, numbers)) + 1):
        yield space.join(f"({'.'.join(at[:depth])}){text}" for at, text in zip(numbers, values.values(), strict=True))


def _reads_back(headers: Headers, address: str, text: str, values: Mapping[str, str], entry: Entry) -> bool:
    row_entry = read_row(_one_column(headers, address), SheetRow(1, (text_cell(text, len(text)),)))
    return row_entry.entry == values and not row_entry.findings and not any(numbering_errors(row_entry, entry))


@lru_cache(maxsize=2048)
def _one_column(headers: Headers, address: str) -> Table:
    fillable = headers.within(unnumbered(address))
    assert fillable is not None
    return Table("", None, headers, [Column(address, fillable, split_address(address), (0,))])


def _with_numbers(fillable: Fillable, path: str, parts: Segments) -> str:
    """The path with its numbers, as in 印章[2]/印主. Each number follows the part of the path that names its field."""
    for field, (_, number) in reversed(list(zip(fillable.chain, parts, strict=True))):
        if number:
            end = len(path) if field is fillable.field else len(field.source.element)
            if field is not fillable.field and not path.startswith(f"{field.source.element}/"):
                return join_address(parts)
            path = f"{path[:end]}[{number}]{path[end:]}"
    return path
