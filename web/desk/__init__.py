"""The cataloguing desk, at /desk. Its routes alone can open the catalogue. Internal."""

from datetime import timedelta
from urllib.parse import urlsplit

from flask import Blueprint, Flask

from ...store.site import Site
from . import (
    accounts,
    changes,
    code_tables,
    editing,
    guard,
    history,
    images,
    merging,
    proofreading,
    records,
    searching,
    sheets,
    signing_in,
    work,
)
from .throttle import Throttle

_IDLE_LIMIT = timedelta(hours=8)


def add_desk(app: Flask, site: Site) -> None:
    with site.reading() as catalogue:
        app.secret_key = catalogue.fact("secret")
    base = urlsplit(site.settings.base_uri)
    app.config.update(
        SESSION_COOKIE_NAME="desk",
        SESSION_COOKIE_PATH=f"{base.path}/desk",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=base.scheme == "https",
        PERMANENT_SESSION_LIFETIME=_IDLE_LIMIT,
        # A token lasts as long as its session, since a form may stay open for hours.
        WTF_CSRF_TIME_LIMIT=None,
    )
    app.extensions["desk"] = site
    app.extensions["throttle"] = Throttle()
    app.extensions["logged_out"] = set()
    desk = Blueprint("desk", __name__, url_prefix="/desk")
    guard.post_at(desk)
    for module in (signing_in, records, editing, proofreading, images, sheets, code_tables, merging, work):
        desk.register_blueprint(module.routes)
    for module in (accounts, changes, history, searching):
        desk.register_blueprint(module.routes)
    app.register_blueprint(desk)
