"""The log of proofreading in an entry: the stage that it shows, and the steps that are added to it."""

from collections.abc import Mapping
from datetime import datetime

from jinshi.mappings.model.addresses import Entry, split_address, unnumbered
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.proofreading_stages import ACTION, LOG, next_proof, stage_after


def automatic_values(person: str) -> dict[str, str]:
    """The person and the present time, by the word that a mapping gives as `auto`."""
    now = datetime.now()
    return {"cataloguer": person, "today": f"{now:%Y-%m-%d}", "now": f"{now:%Y-%m-%dT%H:%M:%S}"}


def is_in_log(address: str) -> bool:
    return split_address(address)[0][0] == LOG


def log_of(entry: Entry) -> dict[str, str]:
    return {address: text for address, text in entry.items() if is_in_log(address)}


def without_log(entry: Entry) -> dict[str, str]:
    return {address: text for address, text in entry.items() if not is_in_log(address)}


def stage_of(kind: Kind, entry: Entry) -> str:
    return stage_after(_actions(kind, entry).values())


def with_log_step(kind: Kind, entry: Entry, action: str, values: Mapping[str, str]) -> dict[str, str]:
    """The entry with one more step in its log. `values` are those of `automatic_values`."""
    number = 1 + max((split_address(address)[0][1] for address in log_of(entry)), default=0)
    field = kind.field(ACTION)
    texts = {
        child.name: values[child.parsing.auto] for child in kind.fields[LOG].children.values() if child.parsing.auto
    }
    texts[field.name] = field.codes.terms[action].zh if field.codes else action
    return {**entry, **{f"{LOG}[{number}].{name}": text for name, text in texts.items()}}


def with_proofreading(kind: Kind, entry: Entry, values: Mapping[str, str]) -> Entry:
    """The entry with the proofreadings that its log still lacks."""
    while proof := next_proof(stage_of(kind, entry)):
        entry = with_log_step(kind, entry, proof, values)
    return entry


def with_stored_log(kind: Kind, entry: Entry, stored: Entry) -> Entry:
    """The entry with all of the stored log that it leaves blank. Only a log with other steps replaces that.

    So a sheet that was exported before the proofreading does not erase it.
    """
    return {**log_of(stored), **entry} if _agrees(_actions(kind, entry), _actions(kind, stored)) else entry


def _agrees(given: Mapping[str, str], stored: Mapping[str, str]) -> bool:
    return all(stored.get(address, action) == action for address, action in given.items())


def _actions(kind: Kind, entry: Entry) -> dict[str, str]:
    """The id of each step's action, by its address and in order."""
    table = kind.field(ACTION).codes
    addresses = sorted((address for address in entry if unnumbered(address) == ACTION), key=split_address)
    return {at: term.id if table and (term := table.find(entry[at])) else "" for at in addresses}
