"""The commands that make a site and rebuild it."""

import getpass
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.language import in_user_language
from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import print_message, progress_bar
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

if TYPE_CHECKING:
    from jinshi.mappings.model.key_secret import KeySecret
    from jinshi.store.settings import Settings

_MOST_SECRET_BYTES = 10_000


def init(
    site: SiteFolder,
    base_uri: Annotated[str | None, typer.Option(metavar="URI", help="What every URI starts with.")] = None,
    random_secret: Annotated[
        bool, typer.Option("--random-secret", help="Keeps internal keys from being recovered from URIs.")
    ] = False,
    secret_from: Annotated[
        str | None,
        typer.Option(metavar="PATH", help="The same, with the secret in a file, of another site, or - for stdin."),
    ] = None,
) -> None:
    """Makes an empty site."""
    from jinshi.mappings.model.key_secret import KeySecret
    from jinshi.store.site import Site

    settings, secret = _settings_with(base_uri), KeySecret.random() if random_secret else None
    if secret_from is not None:
        if secret:
            raise typer.BadParameter(in_user_language(Message("give --random-secret or --secret-from, not both.")))
        secret = _secret_from(secret_from)
    made = Site.create(site, settings, secret)
    print_message(
        Message(
            "Made the site {site}, with the base {base_uri}. Its settings are in {path}.",
            site=site,
            base_uri=made.settings.base_uri,
            path=site / "jinshi.toml",
        )
    )
    if secret:
        print_message(Message("Its URIs depend on a secret, which only its catalogue and its backups hold."))


def rebuild(
    site: SiteFolder,
    base_uri: Annotated[str | None, typer.Option(metavar="URI", help="A new base, which changes every URI.")] = None,
) -> None:
    """Derives the graph and the index again from the records."""
    from jinshi.store.site import Site

    new_settings, opened = _settings_with(base_uri), Site(site)
    opened.must_exist()
    with progress_bar() as progress:
        opened = opened.change_base_uri(new_settings.base_uri, progress) if new_settings else opened
        opened.rebuild(process_count(), progress)
    if new_settings:
        print_message(
            Message(
                "Rebuilt {site} with the base {base_uri}. Restart its server.",
                site=site,
                base_uri=new_settings.base_uri,
            )
        )
    else:
        print_message(Message("Rebuilt {site}.", site=site))


def _secret_from(source: str) -> "KeySecret":
    """Reads a secret, which is never an argument: other users could see that.

    No refusal repeats the source, in case the secret itself was typed in its place.
    """
    from jinshi.mappings.model.key_secret import KeySecret
    from jinshi.store.site import Site

    try:
        if source == "-":
            return KeySecret.parse(_read_secret_input())
        if source and Path(source).is_dir():
            with Site(Path(source)).reading() as catalogue:
                if secret := catalogue.key_secret():
                    return secret
            raise ValueError(Message("that site has no secret"))
        with Path(source).open("rb") as file:
            return KeySecret.parse(file.read(_MOST_SECRET_BYTES).decode("utf-8-sig"))
    except OSError as error:
        reason = Message("it names no file that can be read ({reason})", reason=error.strerror)
    except UnicodeDecodeError:
        reason = Message("a secret is text in UTF-8")
    except ValueError as error:
        reason = error.args[0]
    raise Refusal(Message("--secret-from: {reason}. No site was made.", reason=reason))


def _read_secret_input() -> str:
    if sys.stdin.isatty():
        return getpass.getpass(f"{in_user_language(Message('Secret:'))} ")
    return sys.stdin.buffer.read(_MOST_SECRET_BYTES).decode("utf-8-sig")


def _settings_with(base_uri: str | None) -> "Settings | None":
    from jinshi.store.settings import Settings

    try:
        return None if base_uri is None else Settings(base_uri=base_uri)
    except Refusal as refusal:
        raise typer.BadParameter(str(refusal), param_hint="--base-uri") from None
