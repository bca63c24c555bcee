"""Traces an effect back to the edited rows that cause it, so that a load can skip those and keep the rest."""

from collections.abc import Container

from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.claims import own_rows, record_of_row, records_needed_by, rows_showing
from jinshi.store.derive.withheld_rows import namesake_rows


def rows_hiding(catalogue: Catalogue, row: Ref) -> set[Ref]:
    """The rows that withhold this one while they are withheld: its parent's, its namesake, and those merged with it."""
    kind, record = catalogue.model.kinds[row.kind], record_of_row(catalogue, row) or row
    parent_kinds = kind.field(kind.hidden_with).links.refers if kind.hidden_with else ()
    parents = [one for one in records_needed_by(catalogue, record) if one.kind in parent_kinds]
    rows = {other for one in (record, *parents) for other in own_rows(catalogue, one)}
    return {*rows, *namesake_rows(catalogue, record)} - {row}


def rows_causing(before: Catalogue, after: Catalogue, record: Ref, edited: Container[Ref]) -> list[Ref]:
    """The edited rows nearest to a record: those that speak of it, or else those on which it depends."""
    records, rows = {record}, set[Ref]()
    passed_records, passed_rows = set[Ref](), set[Ref]()
    while records or rows:
        passed_records |= records
        rows |= {row for side in (before, after) for one in records for row in _speaking_of(side, one)} - passed_rows
        if found := sorted(row for row in rows if row in edited):
            return found
        passed_rows |= rows
        rows = {other for side in (before, after) for row in rows for other in rows_hiding(side, row)} - passed_rows
        records = {
            other for side in (before, after) for one in records for other in records_needed_by(side, one)
        } - passed_records
    return []


def _speaking_of(catalogue: Catalogue, record: Ref) -> list[Ref]:
    return [*own_rows(catalogue, record), *rows_showing(catalogue, record), *namesake_rows(catalogue, record)]
