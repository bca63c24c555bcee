"""Puts the routes together."""

import weakref
from os import PathLike
from pathlib import Path

from flask import Flask
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from jinshi.ontology.namespaces import Namespaces
from jinshi.store.public.view import NotPublished
from jinshi.store.settings import Settings
from jinshi.store.site import Site
from jinshi.store.sparql import QueryService
from jinshi.web import reconciliation
from jinshi.web.browse import browse_pages
from jinshi.web.browse.facet_trees import add_facet_trees
from jinshi.web.desk import add_desk
from jinshi.web.harvest import BLUEPRINTS
from jinshi.web.http import assets, health
from jinshi.web.http.catch_up import CatchUp
from jinshi.web.http.context import PublicSite, close_view
from jinshi.web.http.error_page import explain_error
from jinshi.web.http.headers import add_common_headers
from jinshi.web.http.language import add_language_headers
from jinshi.web.images import iiif, viewer
from jinshi.web.network import network_page
from jinshi.web.ontology import ontology_pages
from jinshi.web.records import documents, uri_redirects
from jinshi.web.search import findspot_map, search_pages, timeline
from jinshi.web.sparql import endpoint, workbench
from jinshi.web.templating import add_template_globals

_ROUTE_MODULES = (
    *(assets, health, browse_pages, uri_redirects, documents, iiif, viewer, search_pages, timeline, findspot_map),
    *(ontology_pages, workbench, network_page, reconciliation),
)


def create_app(site: str | PathLike[str]) -> Flask:
    """A WSGI application that serves the site in this folder."""
    opened = Site.open(Path(site))
    service = QueryService(opened.settings, opened.names.prefixes, opened.public_folder)
    app = build_app(opened.public_folder, opened.settings, service)
    weakref.finalize(app, service.close)
    return app


def build_app(public_folder: Path, settings: Settings, service: QueryService) -> Flask:
    """The application for a site's public folder. The caller closes the query service."""
    app = Flask(__name__)
    names = Namespaces(settings.base_uri, settings.ontology_namespace)
    site = Site(public_folder.absolute().parent)
    app.extensions["jinshi"] = public = PublicSite(public_folder.absolute(), settings, site.model, names, service)
    app.url_map.merge_slashes = False
    add_template_globals(app, public)

    app.register_blueprint(endpoint.blueprint(service, settings, public.checkpoint, workbench.editor_page))
    for module in _ROUTE_MODULES:
        app.register_blueprint(module.routes)
    for routes in BLUEPRINTS:
        app.register_blueprint(routes)
    add_desk(app, site)
    add_facet_trees(app, site.model)
    app.register_error_handler(HTTPException, explain_error)
    app.register_error_handler(
        NotPublished, lambda refusal: explain_error(ServiceUnavailable(str(refusal), retry_after=10))
    )
    app.before_request(CatchUp(site).before_request)
    app.after_request(add_common_headers)
    app.after_request(add_language_headers)
    app.teardown_request(close_view)
    return app
