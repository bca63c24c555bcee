"""Ends a change: logs it and what it publishes, stores its master files, and commits."""

from dataclasses import dataclass, field
from typing import NamedTuple

from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import remove_unpublished_moves
from jinshi.store.derive.write_tables import remove_unclaimed
from jinshi.store.images.masters import MastersEdit


class ChangeDescription(NamedTuple):
    action: str
    subject: str
    undoes: int | None


@dataclass
class PendingChange:
    """What a commit must know of a change, beside what the change has written to the catalogue."""

    number: int
    made_by: str
    description: ChangeDescription | None = None
    redirected: bool = False
    once_public: list[Ref] = field(default_factory=list)
    """URIs that were public in the site from which an export came."""


def public_effects(catalogue: Catalogue, change: PendingChange) -> list[tuple[Ref, bool]]:
    """The records whose public graph differs from the one last published, and whether each has one."""
    query = (
        "SELECT ref, digest NOTNULL FROM derived d WHERE change = ?"
        " AND digest IS NOT (SELECT digest FROM publications WHERE ref = d.ref ORDER BY id DESC LIMIT 1)"
        " ORDER BY ref"
    )
    return [(Ref.parse(ref), bool(public)) for ref, public in catalogue.db.execute(query, (change.number,))]


def commit(catalogue: Catalogue, change: PendingChange, masters: MastersEdit, wrote_records: bool) -> None:
    """Commits a change whose derived tables are settled. One that altered nothing takes no number."""
    revised = catalogue.db.execute("SELECT 1 FROM revisions WHERE change = ?", (change.number,)).fetchone()
    edited = revised or masters.changed or change.redirected
    if edited and change.description:
        catalogue.log_change(change.number, *change.description, change.made_by)
    if edited or wrote_records:
        remove_unclaimed(catalogue, change.number)
        catalogue.log_publications(change.number)
        for ref in change.once_public:
            catalogue.log_as_once_public(ref)
        remove_unpublished_moves(catalogue)
        catalogue.set_fact("change", change.number)
    with masters.copying_files():
        catalogue.db.execute("COMMIT")
