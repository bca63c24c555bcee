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
