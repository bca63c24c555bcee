"""The history of a site's added terms, their aliases, and its redirects."""

import json
from typing import Any, NamedTuple

from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import Redirect, decode_redirect

TERM, REDIRECT = "term", "redirect"


class ExtraRevision(NamedTuple):
    """What one change did to a term or a redirect. None stands for its absence."""

    change: int
    part: str
    name: str
    """`table/id` for a term, and for a redirect the ref that it leads from."""
    earlier: Any
    later: Any


def read_extras(catalogue: Catalogue) -> dict[tuple[str, str], Any]:
    """The present state of every added term and redirect, by its part and name."""
    terms = json.loads(catalogue.additions())
    redirects = catalogue.db.execute("SELECT old, new, meant, renamed FROM redirects")
    return {(TERM, f"{table}/{id_}"): entry for table in terms for id_, entry in terms[table].items()} | {
        (REDIRECT, old): rest for old, *rest in redirects
    }


def extra_differences(before: Catalogue, after: Catalogue, change: int) -> list[ExtraRevision]:
    earlier, later = read_extras(before), read_extras(after)
    return [
        ExtraRevision(change, *name, earlier.get(name), later.get(name))
        for name in earlier | later
        if earlier.get(name) != later.get(name)
    ]


def log_extras(catalogue: Catalogue, revisions: list[ExtraRevision]) -> None:
    catalogue.db.executemany(
        "INSERT INTO extra_revisions VALUES (NULL, ?, ?, ?, ?, ?)",
        [(*one[:3], *(state and json.dumps(state, ensure_ascii=False) for state in one[3:])) for one in revisions],
    )


def extras_revised_in(catalogue: Catalogue, change: int) -> list[ExtraRevision]:
    return _revisions(catalogue, "change = ?", change)


def table_history(catalogue: Catalogue, table: str) -> list[ExtraRevision]:
    return _revisions(catalogue, f"part = '{TERM}' AND name GLOB ?", f"{table}/*")


class TakenKey(NamedTuple):
    """A key that a rename gave to a record."""

    change: int
    key: Ref
    ended: Redirect | None
    """The redirect by which it meant another record until then."""


def taken_keys(catalogue: Catalogue, since: int = 0) -> list[TakenKey]:
    """The keys that renames took after a change, the earliest first."""
    found = _revisions(
        catalogue, "change > ? AND change IN (SELECT number FROM changes WHERE action = 'rename')", since
    )
    ended = {(one.change, one.name): decode_redirect(one.name, *one.earlier) for one in found if not one.later}
    added = ((one.change, one.later[0]) for one in found if not one.earlier)
    return [TakenKey(change, Ref.parse(key), ended.get((change, key))) for change, key in added]


def _revisions(catalogue: Catalogue, condition: str, value: str | int) -> list[ExtraRevision]:
    query = f"SELECT change, part, name, earlier, later FROM extra_revisions WHERE {condition} ORDER BY id"
    return [
        ExtraRevision(change, part, name, earlier and json.loads(earlier), later and json.loads(later))
        for change, part, name, earlier, later in catalogue.db.execute(query, (value,))
    ]
