"""What the write path adds to an entry: who made it and when, and the steps of proofreading."""

import getpass
from collections.abc import Mapping
from datetime import datetime

from ..mappings.addresses import Entry, segments
from ..mappings.kinds import Kind
from .headers import Headers


def system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


def values_for(person: str) -> dict[str, str]:
    """By the word that a mapping gives as `auto`."""
    now = datetime.now()
    return {"cataloguer": person, "today": f"{now:%Y-%m-%d}", "now": f"{now:%Y-%m-%dT%H:%M:%S}"}


def filled_in(headers: Headers, values: Mapping[str, str]) -> dict[str, str]:
    return {
        one.key: values[one.field.auto]
        for one in headers.fillables
        if one.field.auto in values and not any(f.repeatable or f.optional or f.describes for f in one.chain)
    }


def with_proofreading(kind: Kind, entry: Entry, values: Mapping[str, str]) -> Entry:
    """Logs the steps that opening the record still lacks."""
    added = dict(entry)
    for key, wanted in kind.opens_after.items():
        group, _, name = key.partition(".")
        log, table = kind.fields[group], kind.field(key).codes
        numbers = sorted({parts[0][1] for parts in map(segments, entry) if parts[0][0] == group})
        logged = (table and table.find(entry.get(f"{group}[{number}].{name}", "")) for number in numbers)
        done = iter([term.id for term in logged if term])
        lacking = [code for code in wanted if code not in done]
        for number, code in enumerate(lacking, max(numbers, default=0) + 1):
            texts = {f.name: values[f.auto] for f in log.children.values() if f.auto}
            texts[name] = table.terms[code].zh if table else code
            added |= {f"{group}[{number}].{field}": text for field, text in texts.items()}
    return added
