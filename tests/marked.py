"""The example catalogue again, with a distinct value in each field, so that each can be traced to wherever it shows."""

import gzip
import re
import sqlite3
import zlib
from collections import defaultdict
from contextlib import closing
from itertools import count
from typing import NamedTuple

from openpyxl import Workbook
from pyoxigraph import RdfFormat, Store

from jinshi.loader.headers import headers_of
from jinshi.mappings.addresses import unnumbered
from jinshi.mappings.lists import split_list
from jinshi.mappings.readers import READERS
from jinshi.store.site import Site

WORDING = [READERS[name] for name in ("text", "phonetic", "name", "title", "english", "legend", "identifier")]
NUMBERED = [
    READERS[name]
    for name in ("count", "decimal", "measurements", "measure", "height by width", "price", "pages", "character count")
]


class Probe(NamedTuple):
    row: object
    fillable: object
    text: str
    needle: str
    """What must be found again."""
    distinct: bool
    """False for a code, a key, a link to a record that must exist, or a form that allows no other value."""

    @property
    def public(self):
        return all(field.public for field in self.fillable.chain)


def is_flag(field):
    return bool(field.codes) and {"open", "restricted"} <= field.codes.terms.keys()


def write_marked(example_site, folder, rows_are="開放", parts_are="開放"):
    """Gives a workbook and what was put in it."""
    site, probes, rows = Site(example_site), [], defaultdict(list)
    with site.reading() as catalogue:
        entries = {ref: catalogue.current(ref).entry for ref in catalogue.refs()}
    taken = str(entries)
    numbers = defaultdict((number for number in count(2101) if str(number) not in taken).__next__)
    for ref, entry in sorted(entries.items()):
        headers, row = headers_of(site.model, site.model.kinds[ref.kind]), {}
        for one in headers.fillables:
            for address in (address for address in entry if unnumbered(address) == one.key):
                row[address] = text = parts_are if is_flag(one.field) else entry[address]
                if text != "不詳":
                    probes.append(_probe(site.model, ref, one, text, numbers))
                    row[address] = probes[-1].text
                row |= dict.fromkeys(_flags_over(headers, address), parts_are)
        rows[ref.kind].append(row | {"access": rows_are})
    workbook = Workbook(write_only=True)
    for kind, listed in rows.items():
        sheet, headers = workbook.create_sheet(kind), list(dict.fromkeys(header for row in listed for header in row))
        for cells in (headers, *([row.get(header) for header in headers] for row in listed)):
            sheet.append(cells)
    workbook.save(folder / "marked.xlsx")
    return folder / "marked.xlsx", probes


def _flags_over(headers, address):
    names = address.split(".")
    groups = {unnumbered(".".join(names[:depth])): names[:depth] for depth in range(len(names))}
    flags = (one.key.rpartition(".") for one in headers.fillables if is_flag(one.field))
    return [".".join([*groups[group], name]) for group, _, name in flags if group in groups]


def _probe(model, ref, one, text, numbers):
    field = one.field
    if not (field.codes or field.refers or field.fixed or field.matches or _identifies(model, ref, one)):
        # Rows that agree on a shared record still do.
        number = numbers[field, text]
        if field.reader in WORDING and not (field.reads and field.children):
            return Probe(ref, one, f"ZQ{number}Z", f"ZQ{number}Z", True)
        if field.reader is READERS["date"]:
            return Probe(ref, one, str(number), str(number), True)
        if field.reader in NUMBERED and re.search("[0-9]", text):
            return Probe(ref, one, re.sub(r"[0-9][0-9.,]*", str(number), text), str(number), True)
    first = split_list(text, field.separator)[0] if field.repeatable else text
    if field.codes and (term := field.codes.find(text) or field.codes.find(first)):
        return Probe(ref, one, text, term.zh, False)
    # A value that is taken apart is found by a piece of it, and a single digit would be found anywhere.
    pieces = (re.findall(form, first) for form in ("[1-9][0-9]+", r"[^\W\d]{2,}", "[1-9]", r"\w+"))
    return Probe(ref, one, text, max(next(filter(None, pieces)), key=len), False)


def _identifies(model, ref, one):
    """Whether other rows find a record by this value."""
    owner = next((model.kinds[f.describes[0]] for f in reversed(one.chain) if f.describes), model.kinds[ref.kind])
    kinds = [owner, *(model.kinds[name] for field in one.chain for name in field.describes)]
    keys = {field for kind in kinds for field in kind.key_fields.values()}
    return one.field in keys or any(model.kinds[name].own_row_decides or name == "site" for name in one.field.links)


def contents(path):
    """The bytes of a file, and what it holds in compressed form."""
    yield path.read_bytes()
    if path.suffix == ".gz":
        yield gzip.decompress(path.read_bytes())
    if path.name == "CURRENT":
        yield Store.read_only(str(path.parent)).dump(format=RdfFormat.N_QUADS)
    if path.suffix == ".sqlite":
        with closing(sqlite3.connect(path)) as index:
            for (table,) in index.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
                for row in index.execute(f"SELECT * FROM {table}"):
                    yield from map(_unpacked, row)


def _unpacked(cell):
    try:
        return zlib.decompress(cell)
    except (TypeError, zlib.error):
        # The search index parts digits from letters with a space.
        return cell if type(cell) is bytes else re.sub(" ?([0-9]+) ?", r"\1", str(cell)).encode()
