"""The production server."""

import logging
import os
import socket
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from flask import Flask
from waitress.server import create_server

from jinshi.ontology.namespaces import Namespaces
from jinshi.store.disk.database import kept_open
from jinshi.store.errors import Refusal
from jinshi.store.gc_tuning import collect_as_usual
from jinshi.store.public.view import INDEX
from jinshi.store.settings import Settings
from jinshi.store.sparql import QueryService
from jinshi.web.app import build_app
from jinshi.web.desk.uploads.limits import most_body_bytes
from jinshi.web.http.access_log import with_access_log
from jinshi.web.http.large_bodies import channel_with


def listen(host: str, port: int) -> socket.socket:
    """Opens the listening socket. Raises Refusal if the address cannot be had."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise Refusal(f"Cannot listen on {host}, port {port}: {cause}. Choose another with --port.") from None


def run(
    public_folder: Path, settings: Settings, listener: socket.socket, greeting: str, access_log: Path | None = None
) -> None:
    """Serves a site until the process is interrupted."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    prefixes = Namespaces(settings.base_uri, settings.ontology_namespace).prefixes
    with QueryService(settings, prefixes, public_folder) as service:
        app = build_app(public_folder, settings, service)
        prefix = unquote(urlsplit(settings.base_uri).path)
        server: Any = create_server(
            with_access_log(app, access_log) if access_log else app,
            sockets=[listener],
            # Each query that runs or waits holds a thread, and pages must still find one free.
            threads=4 * settings.query_workers + 8,
            url_prefix=prefix,
            ident="Jinshi",
            **_proxy_options(settings),
        )
        server.channel_class = channel_with(partial(_body_limit, app, settings, prefix))
        collect_as_usual()
        print(greeting, flush=True)
        with kept_open(public_folder / INDEX):
            server.run()


def _body_limit(app: Flask, settings: Settings, prefix: str, path: str, headers: Mapping[str, str]) -> int | None:
    """The desk has limits of its own, which may be above that of waitress."""
    is_at_desk = path.startswith((f"{prefix}/desk/", "/desk/"))
    return most_body_bytes(app, settings, headers.get("COOKIE", "")) if is_at_desk else None


def _proxy_options(settings: Settings) -> dict[str, Any]:
    """The options by which waitress believes the trusted proxy's headers. From anyone else, it removes them."""
    if not settings.trusted_proxy:
        return {}
    return {"trusted_proxy": settings.trusted_proxy, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
