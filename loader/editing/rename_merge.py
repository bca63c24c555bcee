"""Renames a record or merges two, so that the old key and URI lead to the new."""

from collections.abc import Iterator
from itertools import chain

from jinshi.loader.editing.new_errors import errors_in_rows, refuse_new_errors
from jinshi.loader.editing.record_lookup import require_record
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.claims import Rank, claims_of
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.keys import Key, key_of, replaced_key_fields
from jinshi.mappings.records.parse_context import AliasTarget
from jinshi.mappings.records.parse_entry import candidate_keys, parse_entry
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.redirects import Redirect, follow_redirects, redirect_from
from jinshi.store.change.change import Change
from jinshi.store.change.former_keys import without_former_key
from jinshi.store.derive.claims import own_rows, rows_using
from jinshi.store.derive.records import RecordName, is_public, record_key, record_name, was_ever_public
from jinshi.store.derive.row_findings import row_label
from jinshi.store.derive.withheld_rows import is_withheld
from jinshi.store.errors import Refusal
from jinshi.store.policy.access_flags import ACCESS, RESTRICTED, is_open


def rename_record(change: Change, kind: Kind, old_key: str, new_key: str) -> Ref:
    """Gives a record another key. Whatever is named after it is renamed with it."""
    old = require_record(change.catalogue, kind, old_key).ref
    if not (new := next(iter(candidate_keys(change.model, kind, new_key)), None)):
        raise Refusal(Message("{value} cannot be the key of a {kind}.", value=quoted(new_key), kind=kind.message_name))
    renames = {old: new} | dict(_named_after(change, old, new))
    affected = {row for ref, key in renames.items() for row in (key.ref, *rows_using(change.catalogue, ref))}
    before = errors_in_rows(change, affected)
    # A page goes before its image, since the cell that names the one names the other.
    for ref, key in sorted(renames.items(), key=lambda pair: bool(change.model.kinds[pair[0].kind].hidden_by)):
        _free_key(change, ref, key)
    for ref, key in renames.items():
        _rename(change, ref, key)
    if along := [_change_of_key(change, ref, key) for ref, key in renames.items() if ref != old]:
        change.note(Message("Renamed with it: {names}.", names=first_few(along, 10)))
    refuse_new_errors(change, affected, before, Message("Nothing was renamed"))
    change.describe("rename", f"{kind.name} {old_key} to {new_key}")
    return new.ref


def merge_records(change: Change, kind: Kind, from_key: str, into_key: str) -> Ref:
    """Redirects one record to another.

    Every row keeps what it says. All that was said of the one is now said of the other, and the stricter access wins.
    """
    going, staying = require_record(change.catalogue, kind, from_key), require_record(change.catalogue, kind, into_key)
    old, new = going.ref, staying.ref
    if old == new:
        raise Refusal(
            Message(
                "{value} and {other} are one {kind} already.",
                value=quoted(from_key),
                other=quoted(into_key),
                kind=kind.message_name,
            )
        )
    if not (going.key and staying.key):
        raise Refusal(
            Message(
                "A {kind} with no number belongs to one row. Give the number in that row instead.",
                kind=kind.message_name,
            )
        )
    affected = {row for ref in (old, new) for row in rows_using(change.catalogue, ref)}
    before = errors_in_rows(change, affected)
    _take_stricter_access(change, kind, going, staying)
    change.redirect(old, new, AliasTarget(staying.key, staying.key_entry))
    refuse_new_errors(change, affected, before, Message("Nothing was merged"))
    change.describe("merge", f"{kind.name} {from_key} into {into_key}")
    return new


def with_new_key(kind: Kind, entry: Entry, target: AliasTarget) -> dict[str, str]:
    displaced = replaced_key_fields(kind, target.entry)
    return {address: text for address, text in entry.items() if address not in displaced} | dict(target.entry)


def _take_stricter_access(change: Change, kind: Kind, going: RecordName, staying: RecordName) -> None:
    """Says which of the two withholds the other. Merged rows are withheld together, so little need be written.

    But an image can be withheld by the row that names it, and only a row of its own can keep it so.
    """
    catalogue, both = change.catalogue, (going, staying)
    rows = {one.ref: own_rows(catalogue, one.ref) for one in both}
    if kind.depicts_itself:
        withheld = [one for one in both if not is_public(catalogue, one.ref)]
        entries = [stored.entry or {} for row in chain(*rows.values()) if (stored := catalogue.current(row))]
        if withheld and all(is_open(kind, entry) for entry in entries):
            entry = (stored.entry if (stored := catalogue.current(staying.ref)) else None) or staying.key_entry
            change.put(staying.ref, staying.key, {**entry, ACCESS: RESTRICTED}, "jinshi merge")
    else:
        withheld = [one for one in both if any(is_withheld(catalogue, row) for row in rows[one.ref])]
    if not withheld:
        return
    message = Message(
        "The stricter access wins. The {kind} {key} was withheld, so the merged record's own rows are withheld until "
        "all of them are open.",
        kind=kind.message_name,
        key=withheld[0].key,
    )
    change.note(message)


def _rename(change: Change, old: Ref, new: Key) -> None:
    model, target = change.model, AliasTarget(new.text, new.entry, renamed=True)
    if stored := change.catalogue.current(old):
        entry = with_new_key(model.kinds[old.kind], stored.entry or {}, target)
        change.put(old, stored.key, None, "jinshi rename")
        change.put(new.ref, new.text, entry, f"{stored.place}, renamed", formerly=old)
        # What has no key of its own has a URI that is made from the row's.
        for was, now, key in _records_following(model, old, stored.entry or {}, new.ref, entry):
            if not key:
                change.move(was, now)
    change.redirect(old, new.ref, target)


def _named_after(change: Change, old: Ref, new: Key) -> Iterator[tuple[Ref, Key]]:
    """The records whose keys follow from this one's: a page and its image, and the images named from a number."""
    model, catalogue, kind = change.model, change.catalogue, change.model.kinds[old.kind]
    for namesake in (*model.hidden_by(old), *([Ref(kind.hidden_by, old.id)] if kind.hidden_by else [])):
        if record_name(catalogue, namesake):
            yield from ((namesake, key) for key in candidate_keys(model, model.kinds[namesake.kind], new.text)[:1])
    if stored := catalogue.current(old):
        entry = with_new_key(kind, stored.entry or {}, AliasTarget(new.text, new.entry))
        for was, _, key in _records_following(model, old, stored.entry or {}, new.ref, entry):
            if key and (present := follow_redirects(catalogue, was)) != key.ref:
                yield present, key


def _records_following(
    model: Model, old: Ref, old_entry: Entry, new: Ref, new_entry: Entry
) -> Iterator[tuple[Ref, Ref, Key | None]]:
    """The records that a row describes under other refs once it is renamed: the old ref, the new, and its key."""
    before, after = (
        {
            claim.address: claim
            for claim in claims_of(model, row, parse_entry(model, row, entry).record, None)
            if claim.rank == Rank.DESCRIBED
        }
        for row, entry in ((old, old_entry), (new, new_entry))
    )
    for address, claim in after.items():
        if address in before and (was := before[address].target) != claim.target:
            yield was, claim.target, key_of(model, model.kinds[was.kind], claim.record)


def _free_key(change: Change, old: Ref, new: Key) -> None:
    """Makes sure that the new key means nothing else, and says what it meant until now."""
    catalogue, kind = change.catalogue, change.model.kinds[old.kind]
    if record_name(catalogue, new.ref) or catalogue.current(new.ref):
        raise Refusal(
            Message(
                "There is a {kind} {value} already. `jinshi merge` joins two records.",
                kind=kind.message_name,
                value=quoted(new.text),
            )
        )
    if (redirect := redirect_from(catalogue, new.ref)) and (former := follow_redirects(catalogue, new.ref)) != old:
        rewritten = _rewrite_rows(change, redirect, former, new.text)
        message = Message(
            "{value} was a former key of the {kind} {former}. From now on /id/{ref}, and {value} in a spreadsheet, "
            "mean the {kind} that was {old}. Change it to {former} in an older spreadsheet before you load that.",
            value=quoted(new.text),
            kind=kind.message_name,
            former=record_key(catalogue, former) or redirect.target.key,
            ref=new.ref,
            old=record_key(catalogue, old),
        )
        change.note(message)
        if rewritten:
            change.note(
                Message("These rows now say {key}: {rows}.", key=redirect.target.key, rows=first_few(rewritten, 10))
            )
    elif not redirect and (catalogue.history(new.ref) or was_ever_public(catalogue, new.ref)):
        message = Message(
            "{value} was the key of a withdrawn {kind}. From now on /id/{ref}, and {value} in a spreadsheet, mean the "
            "{kind} that was {old}.",
            value=quoted(new.text),
            kind=kind.message_name,
            ref=new.ref,
            old=record_key(catalogue, old),
        )
        change.note(message)


def _rewrite_rows(change: Change, redirect: Redirect, record: Ref, former_key: str) -> list[str]:
    """Writes the new key into the rows that rely on a redirect, and gives their keys."""
    keys = []
    for row in rows_using(change.catalogue, record):
        if not (stored := change.catalogue.current(row)) or not stored.entry:
            continue
        if (entry := without_former_key(change.model, row, stored.entry, redirect)) is None:
            raise Refusal(
                Message(
                    "Nothing was renamed: {row} still says {value} for {key}. Correct that row first.",
                    row=row_label(change.catalogue, row),
                    value=quoted(former_key),
                    key=redirect.target.key,
                )
            )
        if entry != stored.entry:
            change.put(row, stored.key, entry, stored.place)
            keys.append(stored.key)
    return keys


def _change_of_key(change: Change, old: Ref, new: Key) -> str:
    kind = change.model.kinds[old.kind].message_name
    return Message("{kind} {old} to {new}", kind=kind, old=record_key(change.before, old), new=new.text)
