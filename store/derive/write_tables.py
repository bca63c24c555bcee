"""Writes a Deriver's results to the tables of derived.sql, and says what they make stale."""

import secrets

from jinshi.ontology.messages import packed
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.aliases import note_moves, note_new_aliases
from jinshi.store.derive.jobs import DerivedRecord, ParsedRow, PublicRecord
from jinshi.store.disk.database import run_script, select_refs


def clear_tables(catalogue: Catalogue, change: int, fingerprint: str) -> None:
    run_script(catalogue.db, "derive/derived.sql")
    catalogue.set_fact("fingerprint", fingerprint)
    catalogue.set_fact("generation", secrets.token_hex(8))
    note_new_aliases(catalogue)
    # Whatever was public and is not derived again must be logged as withdrawn.
    catalogue.db.execute("INSERT INTO derived (ref, change) SELECT DISTINCT ref, ? FROM publications", (change,))


def write_row(catalogue: Catalogue, row: ParsedRow, edited: bool, hides_others: bool) -> set[Ref]:
    """Replaces a row's claims, aliases and findings. Gives the records of which it now says something else."""
    source, db = (str(row.ref),), catalogue.db
    before = set(db.execute("SELECT target, digest FROM claims WHERE source = ?", source))
    aliases = set(db.execute("SELECT name, target, target_key, own FROM aliases WHERE source = ?", source))
    if parsed_again := bool(before) and not edited:
        note_moves(catalogue, row.ref, row.claims)
    if parsed_again or aliases != row.aliases or hides_others:
        note_new_aliases(catalogue)
    for table in ("claims", "needs", "aliases", "row_findings", "withheld") if before else ():
        db.execute(f"DELETE FROM {table} WHERE source = ?", source)
    needs = {(*source, needed, claim.target) for claim in row.claims for needed in claim.needs.split()}
    findings = [source + f._replace(message=packed(f.message), suggestion=packed(f.suggestion)) for f in row.findings]
    db.executemany("INSERT INTO claims VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", row.claims)
    db.executemany("INSERT INTO needs VALUES (?, ?, ?)", needs)
    db.executemany("INSERT INTO aliases VALUES (?, ?, ?, ?, ?)", [source + alias for alias in row.aliases])
    db.executemany("INSERT INTO row_findings VALUES (?, ?, ?, ?, ?, ?)", findings)
    if row.withheld:
        db.execute("INSERT INTO withheld VALUES (?, ?, ?, ?)", (*source, packed(row.withheld), row.stage, row.by_merge))
    return {Ref.parse(target) for target, _ in before ^ {(claim.target, claim.digest) for claim in row.claims}}


def write_hidden(catalogue: Catalogue, row: Ref, records: list[Ref]) -> None:
    """Replaces the records that are withheld while a row is."""
    catalogue.db.execute("DELETE FROM hides WHERE source = ?", (str(row),))
    catalogue.db.executemany("INSERT INTO hides VALUES (?, ?)", [(str(row), str(record)) for record in records])


def write_record(catalogue: Catalogue, record: DerivedRecord, change: int) -> list[Ref]:
    """Replaces a record and its findings. Gives the records that must be derived again because its stub changed."""
    target, db, stubs = (str(record.ref),), catalogue.db, (record.stub, record.public_stub)
    if before := db.execute("SELECT stub, public_stub FROM derived WHERE ref = ?", target).fetchone():
        db.execute("DELETE FROM record_findings WHERE target = ?", target)
        db.execute("DELETE FROM uniques WHERE target = ?", target)
        db.execute("DELETE FROM staff_words WHERE ref = ?", target)
    if record.words:
        words = (*target, record.ref.kind, record.public is not None, *record.words)
        db.execute("INSERT INTO staff_words VALUES (?, ?, ?, ?, ?, ?, ?)", words)
    columns = (*target, change, record.key, *stubs, *(record.public or [None] * len(PublicRecord._fields)))
    findings = [target + finding._replace(message=packed(finding.message)) for finding in record.findings]
    db.execute(f"REPLACE INTO derived VALUES (?{', ?' * (len(columns) - 1)})", columns)
    db.executemany(f"INSERT INTO record_findings VALUES (?{', ?' * 8})", findings)
    db.executemany("INSERT INTO uniques VALUES (?, ?, ?, ?, ?)", [target + unique for unique in record.uniques])
    if before == stubs:
        return []
    return select_refs(catalogue.db, "SELECT DISTINCT dependent FROM needs WHERE needed = ?", *target)


def remove_unclaimed(catalogue: Catalogue, change: int) -> None:
    """Forgets the records that this change left with no claim, unless they were once public."""
    catalogue.db.execute(
        "DELETE FROM derived WHERE change = ? AND stub IS NULL"
        " AND NOT EXISTS (SELECT 1 FROM publications WHERE ref = derived.ref)",
        (change,),
    )
