"""Reads the derived records, withheld ones included. No public route comes here."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.values import Record, decode_record
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.claims import claims_about
from jinshi.store.derive.deriver import Deriver
from jinshi.store.derive.jobs import DeriverSetup
from jinshi.store.disk.database import select_refs

# The stub of a code or of the ontology is its label alone, and not JSON.
_LABEL = "iif(json_valid(stub), json_extract(stub, '$[0]'), stub)"


class RecordName(NamedTuple):
    """What a record is called, and the key that it goes by."""

    ref: Ref
    label: str
    key: str
    """The key as text. It is empty for a record that has none, and so belongs to one row."""
    key_entry: Entry
    """The fields of the key."""


class RowSummary(NamedTuple):
    """A row as it was last revised, with the label of its record."""

    ref: Ref
    key: str
    label: str
    made_at: str
    made_by: str


def record_name(catalogue: Catalogue, record: Ref) -> RecordName | None:
    """The label and the key of a record, or None if there is no such record."""
    return next(_names(catalogue, "ref = ? AND stub NOTNULL", str(record)), None)


def record_key(catalogue: Catalogue, record: Ref) -> str:
    """A record's key as text. It is empty if the record has none, or does not exist."""
    name = record_name(catalogue, record)
    return name.key if name else ""


def record_label(catalogue: Catalogue, record: Ref) -> str | None:
    name = record_name(catalogue, record)
    return name.label if name else None


def keyed_records(catalogue: Catalogue, kind: str) -> Iterator[RecordName]:
    return _names(catalogue, "ref GLOB ? AND key NOTNULL", f"{kind}/*")


def serial_ids(catalogue: Catalogue, kind: str, prefix: str) -> list[str]:
    """The ids of a kind in which a digit follows this prefix, those of withdrawn records included."""
    query = "SELECT ref FROM derived WHERE ref GLOB ?"
    return [ref.id for ref in select_refs(catalogue.db, query, f"{kind}/{prefix}[0-9]*")]


def records_with_unique_value(catalogue: Catalogue, kind: str, address: str, text: str) -> list[Ref]:
    query = "SELECT target FROM uniques WHERE target GLOB ? AND address = ? AND value = ?"
    return select_refs(catalogue.db, query, f"{kind}/*", address, text)


def is_public(catalogue: Catalogue, record: Ref) -> bool:
    """Whether a record is public. Within a change, whether it would be after the commit."""
    query = "SELECT 1 FROM derived WHERE ref = ? AND body NOTNULL"
    return bool(catalogue.db.execute(query, (str(record),)).fetchone())


def was_ever_public(catalogue: Catalogue, record: Ref) -> bool:
    return bool(catalogue.db.execute("SELECT 1 FROM publications WHERE ref = ?", (str(record),)).fetchone())


def public_record(catalogue: Catalogue, record: Ref) -> Record:
    """The record's public part, which is empty if it has none."""
    found = catalogue.db.execute("SELECT body FROM derived WHERE ref = ? AND body NOTNULL", (str(record),)).fetchone()
    return decode_record(found[0]) if found else {}


def whole_record_reader(catalogue: Catalogue, setup: DeriverSetup) -> Callable[[Ref], Record]:
    """A function that gives any record with its internal and withheld values. It derives each only once."""
    deriver = Deriver(setup)
    return cache(lambda record: deriver.whole_record(claims_about(catalogue, record)))


def row_summaries(catalogue: Catalogue, rows: Iterable[Ref]) -> list[RowSummary]:
    query = (
        f"SELECT revisions.key, coalesce({_LABEL}, revisions.key), made_at, made_by FROM revisions"
        " LEFT JOIN derived USING (ref) WHERE id = (SELECT max(id) FROM revisions WHERE ref = ?)"
    )
    return [RowSummary(row, *found) for row in rows for found in catalogue.db.execute(query, (str(row),))]


def _names(catalogue: Catalogue, condition: str, value: str) -> Iterator[RecordName]:
    for ref, label, key in catalogue.db.execute(f"SELECT ref, {_LABEL}, key FROM derived WHERE {condition}", (value,)):
        text, entry = json.loads(key) if key else ("", {})
        yield RecordName(Ref.parse(ref), label, text, entry)
