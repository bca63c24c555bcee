"""The cataloguing desk, at /desk. Its routes alone can open the catalogue.

Only `app` uses it, through `add_desk`, and `server`, which asks `uploads.limits` how much of a request to keep.
"""

from datetime import timedelta
from urllib.parse import urlsplit

from flask import Blueprint, Flask

from jinshi.store.site import Site
from jinshi.web.desk import code_tables
from jinshi.web.desk.accounts import account_pages, guard, login
from jinshi.web.desk.accounts.throttle import Throttle
from jinshi.web.desk.bulk import bulk_pages
from jinshi.web.desk.forms import form_pages
from jinshi.web.desk.records import changes, history, merge, proofreading, search, staff_pages, work_list
from jinshi.web.desk.records.former_keys import follow_former_key
from jinshi.web.desk.refusals import install_refusals
from jinshi.web.desk.selections import choose, walk
from jinshi.web.desk.uploads import images, sheets

_IDLE_LIMIT = timedelta(hours=8)


def add_desk(app: Flask, site: Site) -> None:
    """Registers the desk's routes and its guard, and sets up its session cookie."""
    with site.reading() as catalogue:
        app.secret_key = catalogue.fact("secret")
    base = urlsplit(site.settings.base_uri)
    app.config.update(
        SESSION_COOKIE_NAME="desk",
        SESSION_COOKIE_PATH=f"{base.path}/desk",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=base.scheme == "https",
        PERMANENT_SESSION_LIFETIME=_IDLE_LIMIT,
        # Only a request that is logged in to the desk prolongs its session.
        SESSION_REFRESH_EACH_REQUEST=False,
        # A token lasts as long as its session, since a form may stay open for hours.
        WTF_CSRF_TIME_LIMIT=None,
    )
    app.extensions["desk"] = site
    app.extensions["throttle"] = Throttle()
    desk = Blueprint("desk", __name__, url_prefix="/desk")
    guard.install_guard(desk)
    install_refusals(desk)
    desk.before_request(follow_former_key)
    for module in (login, staff_pages, form_pages, proofreading, images, sheets, code_tables, merge, work_list):
        desk.register_blueprint(module.routes)
    for module in (account_pages, changes, history, search, choose, walk, bulk_pages):
        desk.register_blueprint(module.routes)
    app.register_blueprint(desk)
