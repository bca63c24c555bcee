"""The commands that manage the accounts of the desk."""

import getpass
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from jinshi.cli.language import Command, in_user_language
from jinshi.cli.options import SiteFolder
from jinshi.cli.site_change import change_with_progress
from jinshi.cli.terminal import print_message, print_table
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal


class RoleName(StrEnum):
    CATALOGUER = "cataloguer"
    PROOFREADER = "proofreader"
    ADMINISTRATOR = "administrator"


Name = Annotated[str, typer.Argument(metavar="NAME", help="What they log in with, and what records call them.")]
FromStdin = Annotated[bool, typer.Option("--password-stdin", help="Reads the password from standard input.")]

user = typer.Typer(help="Manages the accounts of the cataloguing desk.", no_args_is_help=True)


@user.command(cls=Command)
def add(
    site: SiteFolder,
    name: Name,
    role: Annotated[RoleName, typer.Option(help="What they may do.")],
    unit: Annotated[str, typer.Option(help="Their department.")] = "",
    password_stdin: FromStdin = False,
) -> None:
    """Adds an account. The first one opens the desk."""
    from jinshi.store.catalogue.accounts import Role, add_account
    from jinshi.store.site import Site

    Site(site).must_exist()
    new_password = _password(password_stdin)
    with change_with_progress(site) as change:
        add_account(change.catalogue, name, unit, Role[role.name], new_password)
        change.describe_account(name.strip())
    print_message(
        Message("Added the account {name}. The desk is at {base}/desk/", name=name, base=Site(site).settings.base_uri)
    )


@user.command("list", cls=Command)
def list_accounts(site: SiteFolder) -> None:
    """Lists the accounts."""
    from jinshi.store.catalogue.accounts import accounts
    from jinshi.store.site import Site

    with Site(site).reading() as catalogue:
        found = accounts(catalogue)
    states = (Message("enabled"), Message("disabled"))
    print_table(
        (Message("name"), Message("unit"), Message("role"), Message("state")),
        ((one.name, one.unit, one.role.named, states[one.disabled]) for one in found),
    )


@user.command("change", cls=Command)
def change_details(
    site: SiteFolder,
    name: Name,
    role: Annotated[RoleName | None, typer.Option(help="What they may do.")] = None,
    unit: Annotated[str | None, typer.Option(help="Their department.")] = None,
) -> None:
    """Changes an account's role or unit."""
    from jinshi.store.catalogue.accounts import Role

    if role is None and unit is None:
        raise typer.BadParameter(in_user_language(Message("give --role, --unit or both.")))
    _change(site, name, role=role and Role[role.name], unit=unit)


@user.command(cls=Command)
def password(site: SiteFolder, name: Name, password_stdin: FromStdin = False) -> None:
    """Sets a new password, and logs the account out."""
    from jinshi.store.catalogue.accounts import existing_account
    from jinshi.store.site import Site

    with Site(site).reading() as catalogue:
        existing_account(catalogue, name)
    _change(site, name, password=_password(password_stdin))


@user.command(cls=Command)
def disable(site: SiteFolder, name: Name) -> None:
    """Logs an account out, and keeps it out."""
    _change(site, name, disabled=True)


@user.command(cls=Command)
def enable(site: SiteFolder, name: Name) -> None:
    """Lets a disabled account log in again."""
    _change(site, name, disabled=False)


def _change(site: Path, name: str, **changes: Any) -> None:
    from jinshi.store.catalogue.accounts import change_account

    with change_with_progress(site) as change:
        change_account(change.catalogue, name, **changes)
        change.describe_account(name)
    print_message(Message("Changed the account {name}.", name=name))


def _password(from_stdin: bool) -> str:
    """Reads a new password.

    It is asked for before the site is locked, and is never an argument, which other users could see.
    """
    if from_stdin:
        try:
            return sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n")
        except UnicodeDecodeError:
            raise Refusal(Message("The password is not in UTF-8.")) from None
    if not sys.stdin.isatty():
        raise typer.BadParameter(
            in_user_language(Message("there is no terminal to ask for a password. Use --password-stdin."))
        )
    first, second = (
        getpass.getpass(f"{in_user_language(ask)} ") for ask in (Message("Password:"), Message("Once more:"))
    )
    if first != second:
        raise Refusal(Message("The two passwords differ."))
    return first
