"""Puts the routes together."""

import weakref
from os import PathLike
from pathlib import Path

from flask import Flask, Response, render_template, request
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from ..ontology.namespaces import Namespaces
from ..store.public import NotPublished
from ..store.settings import Settings
from ..store.site import Site
from ..store.sparql import QueryService
from . import (
    assets,
    findspots,
    health,
    iiif,
    network,
    pages,
    pictures,
    reconciliation,
    search,
    sparql,
    timeline,
    uris,
    vocabulary,
    workbench,
)
from .catching_up import CatchingUp
from .desk import add_desk
from .harvest import BLUEPRINTS
from .headers import finish
from .language import note_language, t
from .negotiation import negotiate
from .served import Served, close_view
from .templating import equip

_EXPLANATIONS = {
    404: ("沒有這個網址。", "Nothing is published at this address."),
    410: ("這筆記錄已撤回。", "This record has been withdrawn."),
}


def create_app(site: str | PathLike[str]) -> Flask:
    """A WSGI application that serves the site in this folder."""
    opened = Site.open(Path(site))
    service = QueryService(opened.settings, opened.names.prefixes, opened.public_folder)
    app = build_app(opened.public_folder, opened.settings, service)
    weakref.finalize(app, service.close)
    return app


def build_app(public_folder: Path, settings: Settings, service: QueryService) -> Flask:
    app = Flask(__name__)
    names = Namespaces(settings.base_uri, settings.ontology_namespace)
    app.extensions["jinshi"] = site = Served(public_folder.absolute(), settings, names, service)
    app.url_map.merge_slashes = False
    equip(app, site)

    app.register_blueprint(sparql.blueprint(service, settings, site.checkpoint, workbench.page))
    for module in (
        assets,
        findspots,
        health,
        iiif,
        network,
        pages,
        pictures,
        reconciliation,
        search,
        timeline,
        uris,
        vocabulary,
        workbench,
    ):
        app.register_blueprint(module.routes)
    for routes in BLUEPRINTS:
        app.register_blueprint(routes)
    add_desk(app, Site(public_folder.absolute().parent))
    app.register_error_handler(HTTPException, _explain)
    app.register_error_handler(NotPublished, lambda refusal: _explain(ServiceUnavailable(str(refusal), retry_after=10)))
    app.before_request(CatchingUp(Site(public_folder.absolute().parent)).before_request)
    app.after_request(finish)
    app.after_request(note_language)
    app.teardown_request(close_view)
    return app


def _explain(error: HTTPException) -> Response:
    """The address is never repeated, since someone may have typed an internal number into it."""
    both = _EXPLANATIONS.get(error.code or 0)
    headers = [header for header in error.get_headers() if header[0] != "Content-Type"]
    if negotiate(request.headers.get("Accept"), ["text/plain", "text/html"]) == "text/html":
        page = render_template("error.html", error=error, message=t(*both) if both else error.description)
        return Response(page, error.code, headers)
    return Response(f"{''.join(both) if both else error.description}\n", error.code, headers, mimetype="text/plain")
