"""Takes back the terms, aliases and redirects that a load brought, as far as no remaining row relies on them."""

import json

from jinshi.loader.editing.code_tables import rows_with_changed_terms, rows_with_terms
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.extra_revisions import REDIRECT, TERM, ExtraRevision, extras_revised_in, read_extras
from jinshi.store.catalogue.redirects import follow_redirects
from jinshi.store.change.change import Change
from jinshi.store.change.former_keys import names_key
from jinshi.store.derive.claims import rows_using


def undo_extras(change: Change, number: int) -> None:
    """Call it once the load's rows are taken back."""
    if not (revisions := extras_revised_in(change.catalogue, number)):
        return
    change.settle()
    present = read_extras(change.catalogue)
    standing = [one for one in revisions if present.get((one.part, one.name)) == one.later]
    undone = [one for one in standing if one.part == REDIRECT and _remove_redirect(change, Ref.parse(one.name))]
    undone += _revert_terms(change, [one for one in standing if one.part == TERM])
    if undone:
        change.note(Message("Terms, aliases and redirects taken back: {count:,}.", count=len(undone)))
    if kept := [
        (one.later or {}).get("zh", one.name) if one.part == TERM else one.name
        for one in revisions
        if one not in undone
    ]:
        change.note(Message("Kept, since they are in use or have changed since: {names}.", names=first_few(kept, 10)))


def _remove_redirect(change: Change, old: Ref) -> bool:
    for row in rows_using(change.catalogue, follow_redirects(change.catalogue, old)):
        if (stored := change.catalogue.current(row)) and names_key(change.model, row, stored.entry or {}, old):
            return False
    change.remove_redirect(old)
    return True


def _revert_terms(change: Change, revisions: list[ExtraRevision]) -> list[ExtraRevision]:
    """Gives those that it reverted. All are tried at once, since each trial reads the model again."""
    model, additions, users = change.model, change.catalogue.additions(), {}
    for one in revisions:
        table, _, id_ = one.name.partition("/")
        users[one.name] = rows_with_terms(change.catalogue, model, model.tables[table], {id_})
    reverted = [one for one in revisions if one.earlier or "zh" not in one.later or not users[one.name]]
    while reverted:
        # A term that stays keeps the one that it stands under.
        remaining = _without(additions, reverted)
        above = {f"{table}/{entry.get('broader')}" for table, terms in remaining.items() for entry in terms.values()}
        if not (needed := [one for one in reverted if one.name in above and "zh" in one.later and not one.earlier]):
            change.add_to_code_tables(json.dumps(remaining, ensure_ascii=False))
            tables = (model.tables[one.name.partition("/")[0]] for one in reverted)
            pairs = zip(reverted, tables, strict=True)
            needed = [one for one, table in pairs if rows_with_changed_terms(change, model, table, users[one.name])]
        if not needed:
            return reverted
        reverted = [one for one in reverted if one not in needed]
    if change.catalogue.additions() != additions:
        change.add_to_code_tables(additions)
    return []


def _without(additions: str, reverted: list[ExtraRevision]) -> dict[str, dict[str, dict[str, object]]]:
    earlier = {one.name: one.earlier for one in reverted}
    tables = {
        table: {id_: kept for id_, entry in terms.items() if (kept := earlier.get(f"{table}/{id_}", entry))}
        for table, terms in json.loads(additions).items()
    }
    return {table: terms for table, terms in tables.items() if terms}
