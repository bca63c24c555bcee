"""The commands that serve a site, or the example catalogue."""

import secrets
import signal
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated
from urllib.parse import urlsplit

import typer

from jinshi.cli.language import in_user_language
from jinshi.cli.options import Port, SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import print_problems, progress_bar
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

_LOOPBACK = "127.0.0.1"
_DEMO_NOTICE = "模型撰寫的示例，不可引用。This catalogue is model-written illustration, not a source."


def serve(
    site: SiteFolder,
    host: Annotated[str, typer.Option(metavar="H", help="The address to listen on.")] = _LOOPBACK,
    port: Port = 8000,
    query_timeout: Annotated[
        float | None, typer.Option(min=0.01, max=1e6, metavar="SECONDS", help="How long a SPARQL query may run.")
    ] = None,
    access_log: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Logs each request to this file, or with - to standard output.")
    ] = None,
) -> None:
    """Serves a site's pages, URIs and SPARQL endpoint."""
    from jinshi.store.site import Site
    from jinshi.web.server import listen, run

    _exit_on_terminate()
    with progress_bar() as progress:
        opened = Site.open(site, process_count(), progress)
    settings = replace(opened.settings, query_timeout_seconds=query_timeout or opened.settings.query_timeout_seconds)
    with listen(host, port) as listener:
        address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
        greeting = Message(
            "Serving {site} at {address}{path}/ (Ctrl+C stops it). Its URIs start with {base_uri}.",
            site=site,
            address=address,
            path=urlsplit(settings.base_uri).path,
            base_uri=settings.base_uri,
        )
        run(opened.public_folder, settings, listener, in_user_language(greeting), access_log)


def demo(port: Port = 8000) -> None:
    """Serves the example catalogue from a scratch site."""
    from jinshi.examples import CATALOGUE_FILES
    from jinshi.examples.placeholders import add_placeholders
    from jinshi.loader import load
    from jinshi.store.catalogue.accounts import Role, add_account
    from jinshi.store.settings import Settings
    from jinshi.store.site import Site
    from jinshi.web.server import listen, run

    _exit_on_terminate()
    with (
        listen(_LOOPBACK, port) as listener,
        TemporaryDirectory(prefix="jinshi-", ignore_cleanup_errors=True) as folder,
    ):
        base = f"http://localhost:{listener.getsockname()[1]}"
        site = Site.create(Path(folder), Settings(base_uri=base, notice=_DEMO_NOTICE))
        report = load(folder, CATALOGUE_FILES)
        if report.refused:
            print_problems(report.errors)
            raise Refusal(Message("The example catalogue did not load."))
        add_placeholders(site)
        name, password = "demo", secrets.token_urlsafe(12)
        with site.changing() as change:
            add_account(change.catalogue, name, "示例單位", Role.ADMINISTRATOR, password)
            change.commit()
        desk = Message(
            "Its desk is at {base}/desk/ for the name {name} with the password {password}",
            base=base,
            name=name,
            password=password,
        )
        greeting = Message(
            "Serving the example catalogue, which is model-written illustration, at {base}/ (Ctrl+C stops it).",
            base=base,
        )
        run(site.public_folder, site.settings, listener, f"{in_user_language(greeting)}\n{in_user_language(desk)}")


def _exit_on_terminate() -> None:
    """Makes SIGTERM an ordinary exit, so that query workers are ended and a scratch site is removed."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
