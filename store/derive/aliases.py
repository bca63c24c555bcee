"""Which names stand for which records: aliases, redirects, and the moves that they cause."""

import json
import secrets
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from jinshi.mappings.records.aliases import AliasTarget, ParseContext
from jinshi.mappings.records.claims import Rank
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.jobs import StoredClaim


class Identities(NamedTuple):
    known: ParseContext
    targets: dict[Ref, set[str]]
    """Every record that bears each name."""


_latest: dict[str, Identities] = {}


def note_new_identities(catalogue: Catalogue) -> None:
    """Whenever aliases, redirects, moves or the open parents may have changed."""
    catalogue.note("identities", secrets.token_hex(8))


def identities(catalogue: Catalogue, parents: Iterable[str]) -> Identities:
    """They are read again only once they have changed, so that a save costs the same beside a large authority file."""
    state = catalogue.fact("identities")
    if not (found := _latest.get(state)):
        found = Identities(_read_known(catalogue.db, parents), _alias_targets(catalogue.db))
        _latest.clear()
        _latest[state] = found
    return found


def _read_known(db: sqlite3.Connection, parents: Iterable[str]) -> ParseContext:
    redirects = {
        Ref.parse(old): AliasTarget(*json.loads(meant), renamed=bool(renamed))
        for old, meant, renamed in db.execute("SELECT old, meant, renamed FROM redirects")
    }
    aliases: dict[Ref, dict[str, AliasTarget]] = defaultdict(dict)
    owned = set()
    for name, target, meant, own in db.execute(
        "SELECT DISTINCT name, target, meant, own FROM aliases ORDER BY 4 DESC, 2"
    ):
        if name not in owned:
            aliases[Ref.parse(name)][target] = AliasTarget(*json.loads(meant))
        if own:
            owned.add(name)
    # The ids of one kind sort between "kind/" and "kind0".
    query = "SELECT DISTINCT target FROM claims WHERE source > ? AND source < ? AND rank = ? AND public_body NOTNULL"
    opened = [Ref.parse(ref) for kind in parents for (ref,) in db.execute(query, (f"{kind}/", f"{kind}0", Rank.OWN))]
    return ParseContext(redirects, {name: tuple(meant.values()) for name, meant in aliases.items()}, frozenset(opened))


def rows_affected(
    db: sqlite3.Connection,
    before: ParseContext,
    after: ParseContext,
    targets: dict[Ref, set[str]],
    confusable: Collection[str],
) -> set[Ref]:
    """The rows that would now be understood otherwise. `targets` holds what each name may have led to."""
    names = {n for n in before.aliases.keys() | after.aliases.keys() if before.aliases.get(n) != after.aliases.get(n)}
    # A name that was taken for a person's may turn out to be an organization's.
    names |= {Ref(kind, name.id) for name in names if name.kind in confusable for kind in confusable}
    refs = {*map(str, names | (before.opened ^ after.opened)), *(ref for n in names for ref in targets.get(n, ()))}
    return {row for ref in refs for row in rows_using(db, ref)}


def _alias_targets(db: sqlite3.Connection) -> dict[Ref, set[str]]:
    targets = defaultdict(set)
    for name, target in db.execute("SELECT DISTINCT name, target FROM aliases"):
        targets[Ref.parse(name)].add(target)
    return targets


def rows_using(db: sqlite3.Connection, ref: str) -> Iterator[Ref]:
    query = "SELECT source FROM claims WHERE target = ?1 UNION SELECT source FROM needs WHERE needed = ?1"
    return (Ref.parse(source) for (source,) in db.execute(query, (ref,)).fetchall())


def note_moves(db: sqlite3.Connection, source: str, claims: list[StoredClaim]) -> None:
    """When a cell that nobody edited comes to name another record, the first record has become the second."""
    query = "SELECT address, target FROM claims WHERE source = ? AND public_body NOTNULL ORDER BY rowid"
    before = _by_cell(db.execute(query, (source,)))
    after = _by_cell((claim.address, claim.target) for claim in claims if claim.public_body is not None)
    for cell, old in before.items():
        new = after.get(cell, [])
        gone, come = [ref for ref in old if ref not in new], [ref for ref in new if ref not in old]
        # A place that gains a number no longer names those that it lies within, and comes first in its cell.
        pairs = zip(old, new, strict=True) if len(old) == len(new) else zip(gone[:1], come, strict=False)
        db.executemany("REPLACE INTO moves VALUES (?, ?)", [pair for pair in pairs if pair[0] in gone])


def _by_cell(claims: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    cells = defaultdict(list)
    for address, target in claims:
        cells[address].append(target)
    return cells
