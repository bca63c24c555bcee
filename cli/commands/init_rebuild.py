"""The commands that make a site and rebuild it."""

from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import print_message, progress_bar
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

if TYPE_CHECKING:
    from jinshi.store.settings import Settings


def init(
    site: SiteFolder,
    base_uri: Annotated[str | None, typer.Option(metavar="URI", help="What every URI starts with.")] = None,
) -> None:
    """Makes an empty site."""
    from jinshi.store.site import Site

    made = Site.create(site, _settings_with(base_uri))
    print_message(
        Message(
            "Made the site {site}, with the base {base_uri}. Its settings are in {path}.",
            site=site,
            base_uri=made.settings.base_uri,
            path=site / "jinshi.toml",
        )
    )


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


def _settings_with(base_uri: str | None) -> "Settings | None":
    from jinshi.store.settings import Settings

    try:
        return None if base_uri is None else Settings(base_uri=base_uri)
    except Refusal as refusal:
        raise typer.BadParameter(str(refusal), param_hint="--base-uri") from None
