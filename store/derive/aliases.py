"""Which names stand for which records: aliases, redirects, and the moves that they cause."""

import json
import secrets
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from jinshi.mappings.records.claims import Rank
from jinshi.mappings.records.parse_context import AliasTarget, ParseContext
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import add_moves, follow_redirects, read_redirects
from jinshi.store.derive.claims import rows_using
from jinshi.store.derive.jobs import StoredClaim
from jinshi.store.disk.database import AMONG, select_refs


class AliasState(NamedTuple):
    """The aliases and redirects of a site at one moment."""

    context: ParseContext
    targets: dict[Ref, set[Ref]]
    """Every record that bears each name."""
    merged: dict[Ref, set[Ref]]
    """For each key that took part in a merge, all the keys that now mean one record."""


_latest: dict[str, AliasState] = {}


def note_new_aliases(catalogue: Catalogue) -> None:
    """Makes `alias_state` read again. Call it when aliases, redirects, moves or the open parents may have changed."""
    catalogue.set_fact("identities", secrets.token_hex(8))


def alias_state(catalogue: Catalogue, parents: Iterable[str]) -> AliasState:
    """The present aliases. They are cached until they change, so a large authority file does not slow a save."""
    version = catalogue.fact("identities")
    if not (found := _latest.get(version)):
        found = AliasState(_read_context(catalogue, parents), _alias_targets(catalogue), _merged_keys(catalogue))
        _latest.clear()
        _latest[version] = found
    return found


def records_with_alias(catalogue: Catalogue, names: Iterable[Ref]) -> list[Ref]:
    query = f"SELECT target FROM aliases WHERE name {AMONG}"
    return select_refs(catalogue.db, query, json.dumps(list(map(str, names))))


def rows_affected(
    catalogue: Catalogue, before: AliasState, after: ParseContext, confusable: Collection[str]
) -> set[Ref]:
    """The rows that would now be parsed otherwise."""
    old, new = before.context.aliases, after.aliases
    names = {name for name in old.keys() | new.keys() if old.get(name) != new.get(name)}
    # A name that was taken for a person's may turn out to be an organization's.
    names |= {Ref(kind, name.id) for name in names if name.kind in confusable for kind in confusable}
    records = names | (before.context.open_parents ^ after.open_parents)
    records |= {record for name in names for record in before.targets.get(name, ())}
    return {row for record in records for row in rows_using(catalogue, record)}


def note_moves(catalogue: Catalogue, row: Ref, claims: list[StoredClaim]) -> None:
    """Stores a move wherever a cell that nobody edited now names another record: the first has become the second."""
    query = "SELECT address, target FROM claims WHERE source = ? AND public_body NOTNULL ORDER BY rowid"
    before = _by_cell(catalogue.db.execute(query, (str(row),)))
    after = _by_cell((claim.address, claim.target) for claim in claims if claim.public_body is not None)
    for cell, old in before.items():
        new = after.get(cell, [])
        removed, added = [ref for ref in old if ref not in new], [ref for ref in new if ref not in old]
        # A place that gains a number no longer names those that it lies within, and comes first in its cell.
        pairs = zip(old, new, strict=True) if len(old) == len(new) else zip(removed[:1], added, strict=False)
        add_moves(catalogue, [pair for pair in pairs if pair[0] in removed])


def _read_context(catalogue: Catalogue, parents: Iterable[str]) -> ParseContext:
    aliases: dict[Ref, dict[str, AliasTarget]] = defaultdict(dict)
    owned = set()
    query = "SELECT DISTINCT name, target, target_key, own FROM aliases ORDER BY 4 DESC, 2"
    for name, target, key, own in catalogue.db.execute(query):
        if name not in owned:
            aliases[Ref.parse(name)][target] = AliasTarget(*json.loads(key))
        if own:
            owned.add(name)
    # The ids of one kind sort between "kind/" and "kind0".
    query = "SELECT DISTINCT target FROM claims WHERE source > ? AND source < ? AND rank = ? AND public_body NOTNULL"
    return ParseContext(
        redirects={redirect.old: redirect.target for redirect in read_redirects(catalogue)},
        aliases={name: tuple(targets.values()) for name, targets in aliases.items()},
        open_parents=frozenset(
            ref for k in parents for ref in select_refs(catalogue.db, query, f"{k}/", f"{k}0", Rank.OWN)
        ),
    )


def _alias_targets(catalogue: Catalogue) -> dict[Ref, set[Ref]]:
    targets = defaultdict(set)
    for name, target in catalogue.db.execute("SELECT DISTINCT name, target FROM aliases"):
        targets[Ref.parse(name)].add(Ref.parse(target))
    return targets


def _merged_keys(catalogue: Catalogue) -> dict[Ref, set[Ref]]:
    groups: dict[Ref, set[Ref]] = {}
    for old, _, target in read_redirects(catalogue):
        if not target.renamed:
            record = follow_redirects(catalogue, old)
            groups[old] = groups.setdefault(record, {record})
            groups[old].add(old)
    return groups


def _by_cell(claims: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    cells = defaultdict(list)
    for address, target in claims:
        cells[address].append(target)
    return cells
