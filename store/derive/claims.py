"""Reads the stored claims: which rows say something of which records."""

import json
from collections.abc import Iterable, Iterator

from jinshi.mappings.records.claims import Rank
from jinshi.mappings.records.values import Record, decode_record
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.jobs import RecordClaims, StoredClaim
from jinshi.store.derive.withheld_rows import is_hidden_by_namesake
from jinshi.store.disk.database import AMONG, select_refs


def claims_about(catalogue: Catalogue, record: Ref) -> RecordClaims:
    """All that a Deriver needs to derive the record."""
    # Ten thousand rows may name one person, but in only a few different ways.
    found = catalogue.db.execute(
        "SELECT claims.* FROM (SELECT rowid AS id, min(precedence) FROM claims WHERE target = ? GROUP BY digest)"
        " JOIN claims ON claims.rowid = id ORDER BY precedence",
        (str(record),),
    )
    claims = [StoredClaim(*claim) for claim in found]
    query = "SELECT stub, public_stub FROM derived WHERE ref = ? AND stub NOTNULL"
    needed = {other for claim in claims for other in claim.needs.split()}
    stubs = {other: both for other in needed if (both := catalogue.db.execute(query, (other,)).fetchone())}
    return RecordClaims(record, claims, stubs, is_hidden_by_namesake(catalogue, record))


def own_rows(catalogue: Catalogue, record: Ref) -> list[Ref]:
    """The record's own row, and those of the records that were merged into it."""
    return select_refs(catalogue.db, "SELECT source FROM claims WHERE target = ? AND rank = ?", str(record), Rank.OWN)


def record_of_row(catalogue: Catalogue, row: Ref) -> Ref | None:
    """The record whose own row this is. It has another ref if the row was merged."""
    query = "SELECT target FROM claims WHERE source = ? AND rank = ?"
    return next(iter(select_refs(catalogue.db, query, str(row), Rank.OWN)), None)


def rows_showing(catalogue: Catalogue, record: Ref) -> list[Ref]:
    """The rows that say something of a record in public."""
    return select_refs(
        catalogue.db, "SELECT DISTINCT source FROM claims WHERE target = ? AND public_body NOTNULL", str(record)
    )


def records_needed_by(catalogue: Catalogue, record: Ref) -> set[Ref]:
    """The records on whose state this one depends."""
    found = catalogue.db.execute("SELECT DISTINCT needs FROM claims WHERE target = ?", (str(record),))
    return {Ref.parse(needed) for (needs,) in found for needed in needs.split()}


def describing_rows(catalogue: Catalogue, record: Ref, limit: int) -> list[tuple[Ref, str]]:
    """The rows that describe a record, in order of precedence, each with the address under which it does."""
    query = "SELECT source, address FROM claims WHERE target = ? AND rank <= ? ORDER BY precedence LIMIT ?"
    found = catalogue.db.execute(query, (str(record), Rank.DESCRIBED, limit))
    return [(Ref.parse(source), address) for source, address in found]


def rows_claiming(catalogue: Catalogue, records: Iterable[Ref], limit: int) -> list[Ref]:
    """The rows that describe or mention any of these records."""
    query = f"SELECT DISTINCT source FROM claims WHERE target {AMONG} LIMIT ?"
    return select_refs(catalogue.db, query, json.dumps(list(map(str, records))), limit)


def other_rows_claiming(catalogue: Catalogue, record: Ref, row: Ref, limit: int) -> tuple[list[Ref], int]:
    """The first few rows that describe or mention a record, beside this one, and how many there are in all."""
    query = "SELECT DISTINCT source FROM claims WHERE target = ?1 AND source != ?2"
    (total,) = catalogue.db.execute(f"SELECT count(*) FROM ({query})", (str(record), str(row))).fetchone()
    return select_refs(catalogue.db, f"{query} LIMIT ?3", str(record), str(row), limit), total


def rows_making_claim(catalogue: Catalogue, record: Ref, digest: str, limit: int = -1) -> list[Ref]:
    """The rows that say exactly this of a record, in order of precedence."""
    query = "SELECT source FROM claims WHERE target = ? AND digest = ? ORDER BY precedence LIMIT ?"
    return select_refs(catalogue.db, query, str(record), digest, limit)


def rows_using(catalogue: Catalogue, record: Ref) -> list[Ref]:
    """The rows that say something of a record, or whose meaning depends on it."""
    query = "SELECT source FROM claims WHERE target = ?1 UNION SELECT source FROM needs WHERE needed = ?1"
    return select_refs(catalogue.db, query, str(record))


def rows_sharing_with(catalogue: Catalogue, rows: Iterable[Ref]) -> set[Ref]:
    """These rows, and all that describe a record which one of them describes."""
    query = (
        "SELECT other.source FROM claims mine JOIN claims other USING (target)"
        " WHERE mine.source = ?1 AND mine.rank <= ?2 AND other.rank <= ?2"
    )
    return {other for row in rows for other in select_refs(catalogue.db, query, str(row), Rank.DESCRIBED)}


def rows_with_doubtful_codes(catalogue: Catalogue) -> list[Ref]:
    """The rows that an added term might mend: those with a finding, or with wording that a code table lacks."""
    return select_refs(
        catalogue.db,
        """SELECT source FROM row_findings UNION SELECT source FROM claims WHERE instr(body, '"unlisted"')""",
    )


def records_claimed_by(catalogue: Catalogue, row: Ref, kind: str = "*") -> list[tuple[Ref, bool]]:
    """The records that a row describes or mentions, in its order, each with whether it does so in public."""
    query = "SELECT target, public_body NOTNULL FROM claims WHERE source = ? AND target GLOB ? ORDER BY rowid"
    found = catalogue.db.execute(query, (str(row), f"{kind}/*"))
    return [(Ref.parse(target), bool(public)) for target, public in found]


def records_by_cell(catalogue: Catalogue, row: Ref, kind: str) -> dict[str, list[Ref]]:
    """The records of one kind that a row describes or mentions, by the address under which it does."""
    found: dict[str, list[Ref]] = {}
    query = "SELECT address, target FROM claims WHERE source = ? AND target GLOB ? ORDER BY rowid"
    for address, target in catalogue.db.execute(query, (str(row), f"{kind}/*")):
        found.setdefault(address, []).append(Ref.parse(target))
    return found


def row_counts(catalogue: Catalogue, kind: str) -> list[tuple[Ref, int]]:
    """Each record of a kind with the number of rows that name it, the most named first."""
    query = "SELECT target, count(DISTINCT source) FROM claims WHERE target GLOB ? GROUP BY target ORDER BY 2 DESC, 1"
    return [(Ref.parse(ref), rows) for ref, rows in catalogue.db.execute(query, (f"{kind}/*",))]


def claims_holding(catalogue: Catalogue, kind: str, term_id: str) -> Iterator[tuple[Ref, Record]]:
    """Each row with what it claims of a record of this kind, wherever any value of the claim reads as the term's id."""
    query = "SELECT source, body FROM claims WHERE target GLOB ? AND instr(body, ?)"
    found = catalogue.db.execute(query, (f"{kind}/*", f'"{term_id}"'))
    return ((Ref.parse(source), decode_record(body)) for source, body in found)
