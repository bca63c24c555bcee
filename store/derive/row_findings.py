"""Reads the findings against one row: in its own cells, and in the records that it describes."""

from collections.abc import Callable, Container, Iterator

from jinshi.mappings.records.claims import Rank
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.ontology.messages import Message, joined, unpacked
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.claims import rows_making_claim
from jinshi.store.derive.jobs import RecordFinding

PlaceNamer = Callable[[Ref, str], str]
"""A function that names the place of an address in a row, for a message."""


def findings_against(
    catalogue: Catalogue, row: Ref, reported: Container[Ref], name_place: PlaceNamer
) -> Iterator[Finding]:
    """Every finding against a row.

    `reported` holds all the rows whose findings are being gathered, so that a disagreement is reported once.
    """
    query = "SELECT severity, address, value, message, suggestion FROM row_findings WHERE source = ?"
    for severity, address, value, message, suggestion in catalogue.db.execute(query, (str(row),)):
        yield Finding(Severity(severity), address, value, unpacked(message), unpacked(suggestion))
    yield from _record_findings(catalogue, row, reported, name_place)
    yield from _duplicate_findings(catalogue, row, name_place)


def row_label(catalogue: Catalogue, row: Ref) -> str:
    """A row's kind, key and place, for a message."""
    stored = catalogue.current(row)
    return (
        Message("{kind} {key} ({place})", kind=_kind_name(catalogue, row), key=stored.key, place=stored.place)
        if stored
        else str(row)
    )


def claiming_row_labels(catalogue: Catalogue, record: Ref) -> list[str]:
    """The kind and key of each row that describes or mentions a record."""
    found = catalogue.db.execute(
        "SELECT DISTINCT source, key FROM claims JOIN records ON records.ref = source"
        " JOIN revisions ON id = revision WHERE target = ? ORDER BY key",
        (str(record),),
    )
    return [joined(" ", [_kind_name(catalogue, Ref.parse(source)), key]) for source, key in found]


def _record_findings(
    catalogue: Catalogue, row: Ref, reported: Container[Ref], name_place: PlaceNamer
) -> Iterator[Finding]:
    found = catalogue.db.execute(
        "SELECT c.digest, c.address, f.* FROM claims c JOIN record_findings f USING (target) WHERE source = ?"
        " AND (c.digest IN (claim, rival_claim) OR claim IS NULL AND rank <= ?) ORDER BY f.rowid",
        (str(row), Rank.DESCRIBED),
    )
    for digest, under, target, *columns in found.fetchall():
        finding = RecordFinding(*columns)
        severity, message, claim, address, value, rival_claim, rival_address, rival_value = finding
        message = unpacked(message)
        if rival_claim and digest == claim:
            rival = name_place(rows_making_claim(catalogue, Ref.parse(target), rival_claim)[0], rival_address)
            message = Message(
                "{value} disagrees with {other} in {rival}, which is kept.",
                value=quoted(value),
                other=quoted(rival_value),
                rival=rival,
            )
        elif rival_claim and claim:
            others = rows_making_claim(catalogue, Ref.parse(target), claim)
            if any(other in reported for other in others):
                continue
            message = Message(
                "{value} is kept, but disagrees with {other} in {place}.",
                value=quoted(rival_value),
                other=quoted(value),
                place=name_place(others[0], address),
            )
            address, value = rival_address, rival_value
        elif not claim:
            address = f"{under}.{address}".strip(".")
        yield Finding(Severity(severity), address, value, message)


def _duplicate_findings(catalogue: Catalogue, row: Ref, name_place: PlaceNamer) -> Iterator[Finding]:
    found = catalogue.db.execute(
        "SELECT mine.address, mine.value, min(other.target), other.claim, other.address FROM claims c"
        " JOIN uniques mine ON mine.target = c.target AND mine.claim = c.digest"
        " JOIN uniques other ON other.token = mine.token AND other.target != mine.target"
        " WHERE source = ? GROUP BY mine.rowid",
        (str(row),),
    )
    for address, value, target, claim, other_address in found.fetchall():
        place = name_place(rows_making_claim(catalogue, Ref.parse(target), claim)[0], other_address)
        kind = _kind_name(catalogue, Ref.parse(target))
        message = Message(
            "{value} is also given to another {kind}, in {place}.", value=quoted(value), kind=kind, place=place
        )
        yield Finding(Severity.ERROR, address, value, message)


def _kind_name(catalogue: Catalogue, ref: Ref) -> str:
    kind = catalogue.model.kinds.get(ref.kind)
    return kind.message_name if kind else ref.kind
