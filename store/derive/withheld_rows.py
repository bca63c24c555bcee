"""Reads which rows are withheld, why, and at what stage of proofreading. mappings/records/withholding.py decides."""

from jinshi.ontology.messages import unpacked
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.database import select_refs


def is_withheld(catalogue: Catalogue, row: Ref) -> bool:
    return bool(catalogue.db.execute("SELECT 1 FROM withheld WHERE source = ?", (str(row),)).fetchone())


def is_withheld_alone(catalogue: Catalogue, row: Ref) -> bool:
    """Whether a row would be withheld even if it had been merged with no other."""
    return bool(
        catalogue.db.execute("SELECT 1 FROM withheld WHERE source = ? AND NOT by_merge", (str(row),)).fetchone()
    )


def namesake_rows(catalogue: Catalogue, record: Ref) -> list[Ref]:
    """The rows that a record is `hidden_by`: those that have its key, or a key that leads to it."""
    return select_refs(catalogue.db, "SELECT source FROM hides WHERE target = ?", str(record))


def is_hidden_by_namesake(catalogue: Catalogue, record: Ref) -> bool:
    has_namesakes = bool(catalogue.model.kinds[record.kind].hidden_by)
    return has_namesakes and any(is_withheld(catalogue, row) for row in namesake_rows(catalogue, record))


def records_hidden_by(catalogue: Catalogue, row: Ref) -> set[Ref]:
    """The records that this row withholds now, as their namesake."""
    query = "SELECT target FROM hides JOIN withheld USING (source) WHERE source = ?"
    return set(select_refs(catalogue.db, query, str(row)))


def withheld_reason(catalogue: Catalogue, row: Ref) -> str | None:
    """Why a row is withheld, as was stored when it was parsed. None if it is not."""
    found = catalogue.db.execute("SELECT reason FROM withheld WHERE source = ?", (str(row),)).fetchone()
    return found and unpacked(found[0])


def withheld_by_stage(catalogue: Catalogue) -> dict[str, int]:
    return dict(catalogue.db.execute("SELECT stage, count(*) FROM withheld GROUP BY stage"))


def withheld_by_kind(catalogue: Catalogue, stage: str) -> dict[str, int]:
    query = "SELECT substr(source, 1, instr(source, '/') - 1), count(*) FROM withheld WHERE stage = ? GROUP BY 1"
    return dict(catalogue.db.execute(query, (stage,)))


def withheld_rows(catalogue: Catalogue, stage: str, kind: str, offset: int, limit: int) -> list[Ref]:
    """A page of the withheld rows at one stage, of one kind or of all if that is empty.

    They are sorted by key, since a ref may end in a digest.
    """
    query = (
        "SELECT source FROM withheld JOIN records ON records.ref = source JOIN revisions ON id = revision"
        " WHERE stage = ? AND source GLOB ? ORDER BY substr(source, 1, instr(source, '/')), key LIMIT ? OFFSET ?"
    )
    return select_refs(catalogue.db, query, stage, f"{kind or '*'}/*", limit, offset)
