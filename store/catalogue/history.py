"""Reads the history of many rows: who revised which, in which change, and which were withdrawn."""

from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue, Revision
from jinshi.store.disk.database import select_refs


def rows_revised_in(catalogue: Catalogue, change: int, offset: int, limit: int) -> list[Ref]:
    query = "SELECT ref FROM revisions WHERE change = ? ORDER BY id LIMIT ? OFFSET ?"
    return select_refs(catalogue.db, query, change, limit, offset)


def rows_revised_by(catalogue: Catalogue, person: str, limit: int) -> list[Ref]:
    """The rows of a person's last hundred revisions, the latest first."""
    query = "SELECT ref FROM revisions WHERE made_by = ? ORDER BY id DESC LIMIT 100"
    return list(dict.fromkeys(select_refs(catalogue.db, query, person)))[:limit]


def change_of(catalogue: Catalogue, revision: Revision) -> tuple[int, str]:
    """The number and the action of the change that made a revision. The action is empty if it was not logged."""
    query = "SELECT change, coalesce(action, '') FROM revisions LEFT JOIN changes ON number = change WHERE id = ?"
    return catalogue.db.execute(query, (revision.id,)).fetchone()


def withdrawn_rows(catalogue: Catalogue) -> list[Ref]:
    """The rows that were deleted and not merely renamed, the latest first."""
    return select_refs(
        catalogue.db,
        "SELECT ref FROM revisions WHERE ref NOT IN (SELECT ref FROM records)"
        " AND ref NOT IN (SELECT old FROM redirects WHERE renamed) GROUP BY ref ORDER BY max(id) DESC",
    )


def last_texts(catalogue: Catalogue, kind: str, name: str) -> list[tuple[Ref, str]]:
    """Each row of a kind, withdrawn or not, whose last entry has a text in this field, with that text."""
    found = catalogue.db.execute(
        "SELECT ref, json_extract(entry, ?2) AS text FROM revisions WHERE text NOTNULL"
        " AND id IN (SELECT max(id) FROM revisions WHERE ref GLOB ?1 AND entry NOTNULL GROUP BY ref)",
        (f"{kind}/*", f"$.{name}"),
    )
    return [(Ref.parse(ref), text) for ref, text in found]
