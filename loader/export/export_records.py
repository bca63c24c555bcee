"""Exports a site's records as a workbook, CSV or JSON Lines: the rows as entered, or else the public records."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

from jinshi.loader.export.entry_to_cells import cells_of, header_of
from jinshi.loader.export.export_extras import extras_of
from jinshi.loader.export.public_entries import ExportEntry, public_entries
from jinshi.loader.sheets.text_grids import Grid, GridRow, write_csv, write_workbook
from jinshi.loader.tables.columns import require_kind
from jinshi.loader.tables.extras import EXTRA_COLUMNS, SHEET_PREFIX, Extra
from jinshi.loader.tables.header_lookup import Headers, headers_of
from jinshi.loader.tables.json_lines import EXTRA_KEY, KIND_KEY, URI_KEY
from jinshi.mappings.model.addresses import EntryNode, entry_tree, split_address, unnumbered
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message, comma_list, packed, unpacked
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal
from jinshi.store.site import Site

RECORD_SUFFIXES = (".xlsx", ".csv", ".jsonl")


class ExportCounts(NamedTuple):
    records: int
    left_out: int
    """How many extras were left out, since CSV has no place for them."""


class _Source(NamedTuple):
    model: Model
    internal: bool
    totals: Mapping[str, int]
    read: Callable[[Headers], Iterable[ExportEntry]]
    extras: Sequence[Extra] = ()


def export_records(site: Site, path: Path, kind: str | None, internal: bool) -> ExportCounts:
    suffix = path.suffix.lower()
    if suffix not in RECORD_SUFFIXES:
        raise Refusal(
            Message("{path}: the name must end in one of {names}.", path=path, names=comma_list(RECORD_SUFFIXES))
        )
    with _rows(site) if internal else _public_records(site, joined=suffix != ".jsonl") as source:
        model = source.model
        present = [name for name in model.kinds if source.totals.get(name)]
        names = [require_kind(model, kind).name] if kind else present or list(model.kinds)
        if suffix == ".csv" and len(names) > 1:
            raise Refusal(
                Message("A CSV file holds one kind of record. Say which with --type: {names}.", names=comma_list(names))
            )
        kinds = [headers_of(model, model.kinds[name]) for name in names]
        with atomic_write(path) as output:
            if suffix == ".jsonl":
                _write_lines(output, source, kinds)
            elif suffix == ".xlsx":
                write_workbook(output, _grids(source, kinds))
            else:
                with _grid(source, kinds[0]) as grid:
                    write_csv(output, grid)
    left_out = sum(extra.part != "secret" for extra in source.extras) if suffix == ".csv" else 0
    return ExportCounts(sum(source.totals.get(name, 0) for name in names), left_out)


@contextmanager
def _rows(site: Site) -> Iterator[_Source]:
    with site.reading() as catalogue:
        model, extras = catalogue.model, list(extras_of(catalogue))
        yield _Source(model, True, catalogue.totals(), lambda headers: _entries(catalogue, headers), extras)


@contextmanager
def _public_records(site: Site, joined: bool) -> Iterator[_Source]:
    with site.public() as view:
        yield _Source(
            view.model, False, view.totals(), lambda headers: public_entries(view, site.names, headers, joined)
        )


def _entries(catalogue: Catalogue, headers: Headers) -> Iterator[ExportEntry]:
    keys = {one.key for one in headers.fillables}
    for key, entry in catalogue.entries(headers.kind.name):
        name = Message("the {kind} {key}", kind=headers.kind.message_name, key=key)
        for address in entry:
            if unnumbered(address) not in keys:
                raise Refusal(
                    Message(
                        "Nothing was written: {name} has a field {address}, which this release does not know.",
                        name=name,
                        address=address,
                    )
                )
        yield ExportEntry(name, entry)


def _grids(source: _Source, kinds: Iterable[Headers]) -> Iterator[Grid]:
    for headers in kinds:
        with _grid(source, headers) as grid:
            yield grid
    for part, columns in EXTRA_COLUMNS.items():
        rows = [
            GridRow(
                f"a {part}", {at: _as_text(extra.values[name]) for at, name in enumerate(columns) if extra.values[name]}
            )
            for extra in source.extras
            if extra.part == part
        ]
        if rows:
            yield Grid(SHEET_PREFIX + part, columns, rows)


@contextmanager
def _grid(source: _Source, headers: Headers) -> Iterator[Grid]:
    """The sheet for one kind.

    Which numbered columns are needed is known only after the last row, so the rows wait in a file.
    """
    addresses = {one.key for one in headers.fillables if source.internal or all(field.public for field in one.chain)}
    uris = {} if source.internal else {"": "URI"}
    with TemporaryFile("w+", encoding="utf-8") as waiting:
        for one in source.read(headers):
            cells, inexact = cells_of(headers, one.entry)
            if inexact and source.internal:
                raise Refusal(
                    Message(
                        "{value}, in {header} of {name}, would not be read back from a spreadsheet as it is. "
                        "Export to .jsonl instead.",
                        value=quoted(one.entry[inexact[0]]),
                        header=header_of(headers, inexact[0]),
                        name=one.name,
                    )
                )
            addresses.update(cells)
            uris |= {at: f"{headers.kind.field(unnumbered(at)).label} URI" for at in one.uris if at not in uris}
            print(json.dumps([packed(one.name), {**one.uris, **cells}], ensure_ascii=False), file=waiting)
        order = {one.key: position for position, one in enumerate(headers.fillables)}
        fields = sorted(addresses, key=lambda address: (order[unnumbered(address)], split_address(address)))
        columns = {address: position for position, address in enumerate([*uris, *fields])}
        waiting.seek(0)
        lines = (
            GridRow(unpacked(name), {columns[at]: cells[at] for at in cells})
            for name, cells in map(json.loads, waiting)
        )
        yield Grid(headers.kind.name, [*uris.values(), *(header_of(headers, address) for address in fields)], lines)


def _write_lines(output: IO[bytes], source: _Source, kinds: Iterable[Headers]) -> None:
    def write(line: Mapping[str, Any]) -> None:
        text = json.dumps(line, ensure_ascii=False)
        # Some readers end a line at these too.
        for mark in "\x85\u2028\u2029":
            text = text.replace(mark, f"\\u{ord(mark):04x}")
        output.write(f"{text}\n".encode())

    for extra in source.extras:
        write({EXTRA_KEY: extra.part, **extra.values})
    for headers in kinds:
        order = {one.key: position for position, one in enumerate(headers.fillables)}
        for _, entry, uris in source.read(headers):
            ordered = {address: entry[address] for address in sorted(entry, key=lambda at: order[unnumbered(at)])}
            write({KIND_KEY: headers.kind.name} | _nested(entry_tree(ordered), uris))


def _nested(node: EntryNode, uris: Mapping[str, str]) -> Any:
    if node.text:
        return node.text
    nested: dict[str, Any] = {URI_KEY: uris[node.address]} if node.address in uris else {}
    for name, numbered in node.children.items():
        members = {number: _nested(numbered[number], uris) for number in sorted(numbered)}
        if 0 not in members:
            nested[name] = [members.get(number) for number in range(1, max(members) + 1)]
        else:
            nested[name] = members[0] if len(members) == 1 else members
    return nested


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
