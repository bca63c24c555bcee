"""The staff accounts in catalogue.sqlite. Those that change them need the site's lock: call them within a change."""

import unicodedata
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from werkzeug.security import check_password_hash, generate_password_hash

from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.errors import Refusal

SHORTEST_PASSWORD = 10
_LONGEST_NAME = 40


class Role(IntEnum):
    """Each may do all that those before it may."""

    CATALOGUER = 1
    PROOFREADER = 2
    ADMINISTRATOR = 3

    def __str__(self) -> str:
        return self.name.lower()

    @property
    def named(self) -> str:
        return (Message("cataloguer"), Message("proofreader"), Message("administrator"))[self - 1]


class Actor(NamedTuple):
    """Who makes a change. A command is run by someone who owns the site's files, and so has every right."""

    name: str
    role: Role


NOBODY = Actor("", Role.CATALOGUER)
"""The actor of a change that only derives or publishes. It has the least rights."""


class Account(NamedTuple):
    name: str
    unit: str
    role: Role
    disabled: bool
    stamp: str
    """Changes with the password and on disabling, which ends the sessions that hold the old one."""

    @property
    def actor(self) -> Actor:
        return Actor(self.name, self.role)


def accounts(catalogue: Catalogue) -> list[Account]:
    found = catalogue.db.execute("SELECT name, unit, role, disabled, stamp FROM accounts ORDER BY name")
    return [Account(name, unit, Role[role.upper()], bool(off), stamp) for name, unit, role, off, stamp in found]


def account_named(catalogue: Catalogue, name: str) -> Account | None:
    return next((account for account in accounts(catalogue) if folded_name(account.name) == folded_name(name)), None)


def existing_account(catalogue: Catalogue, name: str) -> Account:
    if not (account := account_named(catalogue, name)):
        raise Refusal(Message("There is no account {name}.", name=quoted(name)))
    return account


def folded_name(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def authenticate(catalogue: Catalogue, name: str, password: str) -> Account | None:
    """Takes as long for a name that has no account, so that the time does not tell which have."""
    account = account_named(catalogue, name)
    query = "SELECT password_hash FROM accounts WHERE name = ?"
    hashed = catalogue.db.execute(query, (account.name,)).fetchone()[0] if account else _nobody()
    return account if check_password_hash(hashed, password) and account and not account.disabled else None


def add_account(catalogue: Catalogue, name: str, unit: str, role: Role, password: str) -> None:
    name = name.strip()
    if not (0 < len(name) <= _LONGEST_NAME and name.isprintable()):
        raise Refusal(Message("A name has from 1 to {most} printable characters.", most=_LONGEST_NAME))
    if account_named(catalogue, name):
        raise Refusal(Message("There is an account {name} already.", name=quoted(name)))
    values = (name, _checked_unit(unit), str(role), _hashed(password))
    catalogue.db.execute("INSERT INTO accounts VALUES (?, ?, ?, ?, 0, hex(randomblob(8)))", values)


def change_account(
    catalogue: Catalogue,
    name: str,
    unit: str | None = None,
    role: Role | None = None,
    password: str | None = None,
    disabled: bool | None = None,
) -> None:
    """An account is never removed, since the history of records names it."""
    account = existing_account(catalogue, name)
    catalogue.db.execute(
        "UPDATE accounts SET unit = coalesce(?2, unit), role = coalesce(?3, role), disabled = coalesce(?5, disabled),"
        " password_hash = coalesce(?4, password_hash), stamp = iif(?4 NOTNULL OR ?5, hex(randomblob(8)), stamp)"
        " WHERE name = ?1",
        (
            account.name,
            unit and _checked_unit(unit),
            role and str(role),
            None if password is None else _hashed(password),
            disabled,
        ),
    )


def _checked_unit(unit: str) -> str:
    if not unit.isprintable():
        raise Refusal(Message("A unit is one line of printable characters."))
    return unit.strip()


def _hashed(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise Refusal(Message("A password has at least {least} characters.", least=SHORTEST_PASSWORD))
    return generate_password_hash(password)


@cache
def _nobody() -> str:
    return generate_password_hash("")
