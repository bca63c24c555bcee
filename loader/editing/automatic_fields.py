"""What the write path adds to an entry: who made it and when, and the steps of proofreading."""

import getpass
from collections.abc import Mapping
from datetime import datetime

from jinshi.loader.tables.header_lookup import Headers
from jinshi.mappings.model.addresses import Entry, split_address
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.proofreading_stages import ACTION, ENTERED, LOG, next_proof, stage_of
from jinshi.ontology.namespaces import Ref


def system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


def automatic_values(person: str) -> dict[str, str]:
    """The person and the present time, by the word that a mapping gives as `auto`."""
    now = datetime.now()
    return {"cataloguer": person, "today": f"{now:%Y-%m-%d}", "now": f"{now:%Y-%m-%dT%H:%M:%S}"}


def automatic_entry(headers: Headers, values: Mapping[str, str]) -> dict[str, str]:
    """The text that is filled in automatically, by address, for the fields that every row has once."""
    return {
        one.key: values[one.field.parsing.auto]
        for one in headers.fillables
        if one.field.parsing.auto in values
        and not any(f.repeatable or f.rules.optional or f.links.describes for f in one.chain)
    }


def with_log_step(kind: Kind, entry: Entry, action: str, values: Mapping[str, str]) -> dict[str, str]:
    """The entry with one more step in its proofreading log."""
    number = 1 + max((parts[0][1] for parts in map(split_address, entry) if parts[0][0] == LOG), default=0)
    field = kind.field(ACTION)
    texts = {
        child.name: values[child.parsing.auto] for child in kind.fields[LOG].children.values() if child.parsing.auto
    }
    texts[field.name] = field.codes.terms[action].zh if field.codes else action
    return {**entry, **{f"{LOG}[{number}].{name}": text for name, text in texts.items()}}


def with_proofreading(model: Model, kind: Kind, entry: Entry, stored: Entry, values: Mapping[str, str]) -> Entry:
    """Logs the proofs that the row still lacks. Blank columns leave the stored log, so that its times stand."""
    log = _log_of(entry) or _log_of(stored)
    stage = stage_of(parse_entry(model, Ref(kind.name, ""), log).record) if log else ENTERED
    while proof := next_proof(stage):
        log, stage = with_log_step(kind, log, proof, values), proof
    return {**entry, **log}


def _log_of(entry: Entry) -> dict[str, str]:
    return {address: text for address, text in entry.items() if split_address(address)[0][0] == LOG}
