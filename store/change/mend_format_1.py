"""Finishes the migration of a format 1 site in which a rename took a former key.

Format 1 left the rows that relied on that key as they were, so deriving them again would join two records. Until
then their stored claims still show which record they meant.
"""

import json
from typing import Any

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.claims import Rank, claims_of
from jinshi.mappings.records.parse_context import AliasTarget
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.migrations import RENAMES_UNCHECKED
from jinshi.store.catalogue.redirects import Redirect, follow_redirects, read_redirects
from jinshi.store.change.former_keys import without_former_key
from jinshi.store.derive.claims import records_by_cell

_AUTHOR = "jinshi"


def mend_reused_keys(catalogue: Catalogue) -> None:
    """Writes the present keys into such rows, as a change of its own. Call it before anything is derived again."""
    if not catalogue.fact(RENAMES_UNCHECKED):
        return
    catalogue.db.execute("DELETE FROM facts WHERE name = ?", (RENAMES_UNCHECKED,))
    taken = {follow_redirects(catalogue, one.new) for one in read_redirects(catalogue) if one.target.renamed}
    number, keys = catalogue.fact("change") + 1, []
    for row in catalogue.refs():
        stored = catalogue.current(row)
        if stored and stored.entry and (entry := _as_meant(catalogue, row, stored.entry, taken)) != stored.entry:
            catalogue.revise(row, stored.key, entry, stored.place, _AUTHOR, number)
            keys.append(stored.key)
    if keys:
        catalogue.log_change(number, "upgrade", ", ".join(keys), None, _AUTHOR)
        catalogue.set_fact("change", number)


def _as_meant(catalogue: Catalogue, row: Ref, entry: Entry, taken: set[Ref]) -> Entry:
    model = catalogue.model
    claims = [one for one in claims_of(model, row, parse_entry(model, row, entry).record, None) if one.rank != Rank.OWN]
    named = {follow_redirects(catalogue, claim.target) for claim in claims}
    for claim in claims:
        if (now := follow_redirects(catalogue, claim.target)) not in taken:
            continue
        stored = records_by_cell(catalogue, row, now.kind).get(claim.address, [])
        meant = [ref for ref in stored if ref not in named]
        if now not in stored and len(meant) == 1 and (key := _stored_key(catalogue, meant[0])):
            redirect = Redirect(claim.target, meant[0], AliasTarget(*key, renamed=True))
            entry = without_former_key(model, row, entry, redirect) or entry
    return entry


def _stored_key(catalogue: Catalogue, record: Ref) -> Any:
    """A record's key and its fields. The table is still that of format 1, whose other columns have other names."""
    found = catalogue.db.execute("SELECT key FROM derived WHERE ref = ? AND key NOTNULL", (str(record),)).fetchone()
    return found and json.loads(found[0])
