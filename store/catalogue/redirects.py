"""Where renames and merges are stored: a redirect for each key that was given up, and a move for each URI."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from jinshi.mappings.records.parse_context import AliasTarget
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.database import select_refs


class Redirect(NamedTuple):
    """A key that `rename` or `merge` gave up, and the one that it leads to."""

    old: Ref
    new: Ref
    target: AliasTarget
    """The key of `new`, and whether it came by a rename or a merge."""


def read_redirects(catalogue: Catalogue) -> list[Redirect]:
    found = catalogue.db.execute("SELECT old, new, meant, renamed FROM redirects ORDER BY old")
    return [decode_redirect(*columns) for columns in found]


def redirect_from(catalogue: Catalogue, old: Ref) -> Redirect | None:
    found = catalogue.db.execute("SELECT new, meant, renamed FROM redirects WHERE old = ?", (str(old),)).fetchone()
    return found and decode_redirect(str(old), *found)


def decode_redirect(old: str, new: str, meant: str, renamed: int) -> Redirect:
    return Redirect(Ref.parse(old), Ref.parse(new), AliasTarget(*json.loads(meant), renamed=bool(renamed)))


def follow_redirects(catalogue: Catalogue, ref: Ref) -> Ref:
    """The record that a key means now, after any renames and merges."""
    passed = {ref}
    while (redirect := redirect_from(catalogue, ref)) and redirect.new not in passed:
        passed.add(ref := redirect.new)
    return ref


def renamed_to(catalogue: Catalogue, old: Ref) -> Ref | None:
    found = catalogue.db.execute("SELECT new FROM redirects WHERE old = ? AND renamed", (str(old),)).fetchone()
    return found and Ref.parse(found[0])


def renamed_from(catalogue: Catalogue, new: Ref) -> list[Ref]:
    return select_refs(catalogue.db, "SELECT old FROM redirects WHERE new = ? AND renamed", str(new))


def add_redirect(catalogue: Catalogue, redirect: Redirect) -> None:
    old, new, target = redirect
    values = (str(old), str(new), json.dumps([target.key, target.entry]), target.renamed)
    catalogue.db.execute("REPLACE INTO redirects VALUES (?, ?, ?, ?)", values)


def remove_redirect(catalogue: Catalogue, old: Ref) -> None:
    catalogue.db.execute("DELETE FROM redirects WHERE old = ?", (str(old),))


def read_moves(catalogue: Catalogue) -> dict[str, str]:
    """The end of each URI that has moved, with the end of the one that it leads to."""
    return dict(catalogue.db.execute("SELECT old, new FROM moves ORDER BY old"))


def add_moves(catalogue: Catalogue, pairs: Iterable[tuple[str, str]]) -> None:
    catalogue.db.executemany("REPLACE INTO moves VALUES (?, ?)", pairs)


def has_moved(catalogue: Catalogue, old: Ref) -> Ref | None:
    found = catalogue.db.execute("SELECT new FROM moves WHERE old = ?", (str(old),)).fetchone()
    return found and Ref.parse(found[0])


def free_key(catalogue: Catalogue, old: Ref) -> None:
    """Lets a key and its URI mean something new. What led to them leads straight to where they led."""
    catalogue.db.execute(
        "UPDATE redirects SET new = onward.new, meant = onward.meant, renamed = redirects.renamed AND onward.renamed"
        " FROM (SELECT * FROM redirects WHERE old = ?1) onward WHERE redirects.new = ?1",
        (str(old),),
    )
    _bypass_move(catalogue, old)
    for table in ("redirects", "moves"):
        catalogue.db.execute(f"DELETE FROM {table} WHERE old IN (?, new)", (str(old),))


def _bypass_move(catalogue: Catalogue, old: Ref) -> None:
    catalogue.db.execute(
        "UPDATE moves SET new = onward.new FROM (SELECT * FROM moves WHERE old = ?1) onward WHERE moves.new = ?1",
        (str(old),),
    )


def remove_idle_moves(catalogue: Catalogue) -> None:
    """Removes the moves of URIs that have a public record again, and of those that were never public.

    The first would lead to another record once theirs was withdrawn. The second would show that theirs exist.
    A URI that led through one of the second leads straight on.
    """
    query = "SELECT old FROM moves WHERE NOT EXISTS (SELECT 1 FROM publications WHERE ref = old)"
    for old in select_refs(catalogue.db, f"{query} AND old IN (SELECT new FROM moves)"):
        _bypass_move(catalogue, old)
    catalogue.db.execute(
        "DELETE FROM moves WHERE NOT EXISTS (SELECT 1 FROM publications WHERE ref = old)"
        " OR EXISTS (SELECT 1 FROM derived WHERE ref = old AND digest NOTNULL)"
    )
