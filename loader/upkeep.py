"""Deleting, renaming and merging records."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..mappings.addresses import Entry
from ..mappings.claims import Rank
from ..mappings.findings import Severity, quoted
from ..mappings.keys import displaced_by
from ..mappings.kinds import Kind
from ..mappings.known import Meant
from ..mappings.understanding import find_key, typed_keys
from ..ontology.messages import Message, first_few, located, or_list
from ..ontology.namespaces import Ref
from ..store.blame import findings_against, row_named, rows_naming
from ..store.change import Change, Progress, no_progress
from ..store.errors import Refusal
from ..store.identities import rows_using
from ..store.site import Site
from .automatic import system_user
from .media import is_public


@contextmanager
def correcting(site: Site, processes: int = 1, progress: Progress = no_progress) -> Iterator[Change]:
    """A change by the system's user, which is committed unless it is refused."""
    site.must_exist()
    with site.changing(system_user(), processes, progress) as change:
        yield change
        change.commit()


def delete(change: Change, kind: Kind, typed: str) -> Ref:
    """Withdraws a record's own rows. What they alone said of shared records goes with them, and their history stays."""
    ref, _ = _find(change, kind, typed)
    if not (rows := _own_rows(change, ref)):
        naming = rows_naming(change.catalogue, ref)
        listed = first_few(naming, 5)
        raise Refusal(
            Message(
                "The {kind} {value} has no row of its own. It is derived from {listed}, and goes when no row names it.",
                kind=kind.named,
                value=quoted(typed),
                listed=listed,
            )
        )
    was_public = is_public(change.catalogue, ref)
    for row in rows:
        if stored := change.catalogue.current(row):
            change.put(row, stored.key, None, "jinshi delete")
    if not was_public:
        refuse_publishing(change, ref)
    change.describe("delete", f"{kind.name} {typed}")
    return ref


def refuse_publishing(change: Change, ref: Ref) -> None:
    """After the row of a hidden record is taken out: open rows that name an image or a site then make it public."""
    change.settle()
    if is_public(change.catalogue, ref):
        raise Refusal(
            Message("Only this row holds the record back, so withdrawing it would publish what other rows say of it.")
        )
    for hidden in change.model.hidden_by(ref):
        if is_public(change.catalogue, hidden):
            kind = change.model.kinds[hidden.kind].named
            raise Refusal(Message("Only this row holds its {kind} back. Restrict that first.", kind=kind))


def rename(change: Change, kind: Kind, old_key: str, new_key: str) -> Ref:
    old, _ = _find(change, kind, old_key)
    if not (new := next(iter(typed_keys(change.model, kind, new_key)), None)):
        raise Refusal(Message("{value} cannot be the key of a {kind}.", value=quoted(new_key), kind=kind.named))
    if _key_of(change, new.ref) is not None or change.catalogue.current(new.ref):
        raise Refusal(
            Message(
                "There is a {kind} {value} already. `jinshi merge` joins two records.",
                kind=kind.named,
                value=quoted(new.text),
            )
        )
    meant = Meant(new.text, new.entry, renamed=True)
    affected = {new.ref, *rows_using(change.catalogue.db, str(old))}
    before = errors_in(change, affected)
    if stored := change.catalogue.current(old):
        change.put(old, stored.key, None, "jinshi rename")
        change.put(new.ref, new.text, rekeyed(kind, stored.entry or {}, meant), f"{stored.place}, renamed")
        for name in (name for field in kind.described if field.alone for name in field.describes):
            change.move(Ref(name, f"of-{old.id}"), Ref(name, f"of-{new.ref.id}"))
    change.redirect(old, new.ref, meant)
    refuse_new_errors(change, affected, before, Message("Nothing was renamed"))
    change.describe("rename", f"{kind.name} {old_key} to {new_key}")
    return new.ref


def merge(change: Change, kind: Kind, from_key: str, into_key: str) -> Ref:
    """Every row keeps what it says. All that was said of the one is now said of the other."""
    (old, _), (new, key) = _find(change, kind, from_key), _find(change, kind, into_key)
    if old == new:
        raise Refusal(
            Message(
                "{value} and {other} are one {kind} already.",
                value=quoted(from_key),
                other=quoted(into_key),
                kind=kind.named,
            )
        )
    if not key or not _key_of(change, old):
        raise Refusal(
            Message("A {kind} with no number belongs to one row. Give the number in that row instead.", kind=kind.named)
        )
    affected = {row for ref in (old, new) for row in rows_using(change.catalogue.db, str(ref))}
    before = errors_in(change, affected)
    change.redirect(old, new, Meant(*json.loads(key)))
    refuse_new_errors(change, affected, before, Message("Nothing was merged"))
    change.describe("merge", f"{kind.name} {from_key} into {into_key}")
    return new


def record_named(change: Change, kind: Kind, typed: str) -> Ref:
    """As a command would find it."""
    return _find(change, kind, typed)[0]


def rekeyed(kind: Kind, entry: Entry, meant: Meant) -> dict[str, str]:
    displaced = displaced_by(kind, meant.entry)
    return {address: text for address, text in entry.items() if address not in displaced} | dict(meant.entry)


def _find(change: Change, kind: Kind, typed: str) -> tuple[Ref, str]:
    """By key, by the end of its URI, or by a key or a name that stands for it."""
    known = change.known()
    keys = (*typed_keys(change.model, kind, typed, known), *typed_keys(change.model, kind, typed))
    for ref in (*(key.ref for key in keys), Ref(kind.name, typed)):
        passed = set()
        while (key := _key_of(change, ref)) is None and ref not in passed:
            passed.add(ref)
            meant = (known.redirects[ref],) if ref in known.redirects else known.aliases.get(ref, ())
            if len(meant) > 1:
                raise Refusal(
                    Message(
                        "{value} could be {names}. Say which.",
                        value=quoted(typed),
                        names=or_list(one.key for one in meant),
                    )
                )
            ref = next((key.ref for one in meant for key in [find_key(change.model, kind, one.entry)] if key), ref)
        if key is not None:
            return ref, key
    raise Refusal(Message("There is no {kind} with the key {value}.", kind=kind.named, value=quoted(typed)))


def _key_of(change: Change, ref: Ref) -> str | None:
    """None if there is no such record, and empty if it has no key."""
    query = "SELECT coalesce(key, '') FROM derived WHERE ref = ? AND face NOTNULL"
    found = change.catalogue.db.execute(query, (str(ref),)).fetchone()
    return found and found[0]


def _own_rows(change: Change, ref: Ref) -> list[Ref]:
    query = "SELECT source FROM claims WHERE target = ? AND rank = ?"
    return [Ref.parse(source) for (source,) in change.catalogue.db.execute(query, (str(ref), Rank.OWN))]


def rows_sharing_with(change: Change, rows: Iterable[Ref]) -> set[Ref]:
    """These rows, and all that describe a record which one of them describes."""
    query = (
        "SELECT other.source FROM claims mine JOIN claims other USING (target)"
        " WHERE mine.source = ?1 AND mine.rank <= ?2 AND other.rank <= ?2"
    )
    return {
        Ref.parse(found) for row in rows for (found,) in change.catalogue.db.execute(query, (str(row), Rank.DESCRIBED))
    }


def errors_in(change: Change, rows: set[Ref]) -> set[str]:
    catalogue = change.catalogue
    return {
        located(row_named(catalogue, row), finding.message)
        for row in rows
        for finding in findings_against(catalogue, row, rows, lambda other, _: row_named(catalogue, other))
        if finding.severity == Severity.ERROR
    }


def refuse_new_errors(change: Change, rows: set[Ref], before: set[str], outcome: str) -> None:
    change.settle()
    if errors := errors_in(change, rows) - before:
        raise Refusal(located(outcome, min(errors)))
