"""The example catalogue again, with a distinct value in each field, so that each can be traced to wherever it shows."""

import gzip
import json
import re
import sqlite3
import zlib
from collections import defaultdict
from contextlib import closing
from itertools import count
from typing import NamedTuple

from openpyxl import Workbook
from pyoxigraph import RdfFormat, Store

from jinshi.loader.editing.automatic_fields import operator
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import unnumbered
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.records.cell_lists import split_list
from jinshi.ontology.code_tables import LOCAL_PREFIX
from jinshi.store.site import Site

TERM = "YQ"
WORDING = [READERS[name] for name in ("text", "phonetic", "name", "title", "english", "legend", "identifier")]
NUMBERED = [READERS[name] for name in ("count", "decimal", "measurements", "measure", "height by width", "price")]
NUMBERED += [READERS[name] for name in ("pages", "character count", "reference")]


class Probe(NamedTuple):
    row: object
    fillable: object
    text: str
    needle: str
    """What must be found again."""
    distinct: bool
    """Whether nothing else on the site holds the needle. A code table shows its terms, and other rows name a key."""

    @property
    def public(self):
        return all(field.public for field in self.fillable.chain)

    def is_in(self, text):
        """A key is often the start of other keys, and counts only by itself."""
        if self.distinct or self.needle.startswith(TERM) or not self.needle.isascii():
            return self.needle in text
        alone = rf"(?<![A-Za-z0-9-])0*{re.escape(self.needle)}(?![A-Za-z0-9-])"
        return self.needle in text and bool(re.search(alone, text))


def is_flag(field):
    return bool(field.codes) and {"open", "restricted"} <= field.codes.terms.keys()


def write_marked(example_site, folder, rows_are="開放", parts_are="開放"):
    """Gives a workbook and what was put in it, and makes `folder / "site"` with a term for each coded value."""
    site, probes, rows = Site(example_site), [], defaultdict(list)
    with site.reading() as catalogue:
        entries = {ref: catalogue.current(ref).entry for ref in catalogue.refs()}
    taken = str(entries)
    numbers = defaultdict((number for number in count(2101) if number % 10 and str(number) not in taken).__next__)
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
    _add_terms(Site(folder / "site"), probes)
    workbook = Workbook(write_only=True)
    for kind, listed in rows.items():
        sheet, headers = workbook.create_sheet(kind), list(dict.fromkeys(header for row in listed for header in row))
        for cells in (headers, *([row.get(header) for header in headers] for row in listed)):
            sheet.append(cells)
    workbook.save(folder / "marked.xlsx")
    return folder / "marked.xlsx", probes


def _add_terms(site, probes):
    additions = defaultdict(dict)
    for probe in probes:
        if probe.needle.startswith(TERM):
            table = _table_of(probe.fillable.field).name
            additions[table][LOCAL_PREFIX + probe.needle] = {"code": probe.needle, "zh": probe.needle, "en": ""}
    with site.changing(operator()) as change:
        change.add_to_code_tables(json.dumps(additions))
        change.commit()


def _flags_over(headers, address):
    names = address.split(".")
    groups = {unnumbered(".".join(names[:depth])): names[:depth] for depth in range(len(names))}
    flags = (one.key.rpartition(".") for one in headers.fillables if is_flag(one.field))
    return [".".join([*groups[group], name]) for group, _, name in flags if group in groups]


def _probe(model, ref, one, text, numbers):
    field = one.field
    first = split_list(text, field.parsing.separator)[0] if field.repeatable else text
    of_one_form = field.rules.matches and field.parsing.reader not in NUMBERED
    if field.parsing.fixed or is_flag(field) or of_one_form or field.links.refers or _identifies(model, ref, one):
        term = field.codes and field.codes.find(first)
        # A place is named with those around it, and shown by its own name.
        return Probe(ref, one, text, term.zh if term else first.split("\u3000")[-1], False)
    # Rows that agree on a shared record still do.
    number = str(numbers[field, text])
    word = f"ZQ{number}Z"
    if _table_of(field):
        return Probe(ref, one, f"{TERM}{number}Y", f"{TERM}{number}Y", False)
    if field.parsing.reader in WORDING and not (field.parsing.reads and field.children):
        return Probe(ref, one, word, word, True)
    if field.parsing.reader is READERS["date"]:
        return Probe(ref, one, number, number, True)
    if field.parsing.reader in NUMBERED and re.search("[0-9]", text):
        return Probe(ref, one, re.sub(r"[0-9][0-9.,]*", number, text), number, True)
    if field.parsing.reader is READERS["coordinates"]:
        return Probe(ref, one, re.sub(r"(?<=\.)[0-9]+", number, text), number, True)
    # A value that is taken apart keeps its form, and its longest piece is replaced.
    for form, needle in (("[一-鿿]+", word), ("[0-9]+", number), (r"\w+", word)):
        if pieces := re.findall(form, text):
            return Probe(ref, one, text.replace(max(pieces, key=len), needle), needle, True)
    raise AssertionError(f"Nothing can be marked in {one.key}: {text}")


def _table_of(field):
    """Its own, or that of the piece with which its cell begins."""
    return field.codes or next((piece.codes for piece in field.children.values()), None)


def _identifies(model, ref, one):
    """Whether other rows find a record by this value."""
    owner = next(
        (model.kinds[f.links.describes[0]] for f in reversed(one.chain) if f.links.describes), model.kinds[ref.kind]
    )
    kinds = [owner, *(model.kinds[name] for field in one.chain for name in field.links.describes)]
    keys = {field for kind in kinds for field in kind.key_fields.values()}
    return one.field in keys or any(
        model.kinds[name].own_row_decides or name == "site" for name in one.field.links.names
    )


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
