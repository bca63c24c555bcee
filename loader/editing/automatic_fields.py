"""What the write path fills in by itself: who made an entry, and when."""

import getpass
from collections.abc import Mapping

from jinshi.loader.tables.header_lookup import Headers
from jinshi.store.catalogue.accounts import Actor, Role


def operator(name: str | None = None) -> Actor:
    """Whoever runs a command, under this name or that of the system's user."""
    try:
        return Actor(name or getpass.getuser(), Role.ADMINISTRATOR)
    except (KeyError, OSError):
        return Actor("unknown", Role.ADMINISTRATOR)


def automatic_entry(headers: Headers, values: Mapping[str, str]) -> dict[str, str]:
    """The text that is filled in automatically, by address, for the fields that every row has once."""
    return {
        one.key: values[one.field.parsing.auto]
        for one in headers.fillables
        if one.field.parsing.auto in values
        and not any(f.repeatable or f.rules.optional or f.links.describes for f in one.chain)
    }
