"""Ends a change: logs it and what it publishes, stores its master files, and commits."""

import logging
from dataclasses import dataclass, field
from typing import NamedTuple

from jinshi.ontology.messages import first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.extra_revisions import ExtraRevision, log_extras
from jinshi.store.catalogue.redirects import remove_idle_moves
from jinshi.store.derive.write_tables import remove_unclaimed
from jinshi.store.images.masters import MastersEdit
from jinshi.store.policy.effects import altered_records


class ChangeDescription(NamedTuple):
    action: str
    subject: str
    undoes: int | None


@dataclass
class PendingChange:
    """What a commit must know of a change, beside what the change has written to the catalogue."""

    number: int
    made_by: str
    description: ChangeDescription = ChangeDescription("edit", "", None)  # noqa: RUF009 (it is a tuple)
    edited: bool = False
    redirected: bool = False
    once_public: list[Ref] = field(default_factory=list)
    """URIs that were public in the site from which an export came."""


def commit(
    catalogue: Catalogue, change: PendingChange, masters: MastersEdit, extras: list[ExtraRevision], wrote_records: bool
) -> None:
    """Commits a change that is settled and allowed. One that altered nothing takes no number."""
    if change.edited:
        catalogue.log_change(change.number, *change.description, change.made_by)
        log_extras(catalogue, extras)
    if wrote_records and not change.edited:
        _warn_of_withdrawals(catalogue, change.number)
    if change.edited or wrote_records:
        masters.mark_withheld()
        remove_unclaimed(catalogue, change.number)
        catalogue.log_publications(change.number)
        for ref in change.once_public:
            catalogue.log_as_once_public(ref)
        remove_idle_moves(catalogue)
        catalogue.set_fact("change", change.number)
    with masters.copying_files():
        catalogue.db.execute("COMMIT")


def _warn_of_withdrawals(catalogue: Catalogue, number: int) -> None:
    """Nobody asked for what a new release withdraws as it derives a site again, so the operator must be told."""
    if withdrawn := [ref for ref, _, is_public in altered_records(catalogue, number) if not is_public]:
        logging.getLogger("jinshi").warning(
            "warning: this release withholds records that were public (%d): %s. The desk gives the reason for each.",
            len(withdrawn),
            first_few(withdrawn, 20),
        )
