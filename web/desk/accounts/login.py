"""Logging in and out. A form that arrives after its log-in has expired is kept through the next."""

import json
import re
import secrets
from urllib.parse import quote

from flask import Blueprint, current_app, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from jinshi.store.catalogue.accounts import Account, Role, authenticate
from jinshi.web.desk.accounts.throttle import remember_browser, throttle, too_many_attempts
from jinshi.web.desk.context import catalogue, needs
from jinshi.web.http.language import gettext

routes = Blueprint("login", __name__)
_NEVER_KEPT = re.compile("csrf_token|.*password.*")


def logged_in_account(all_accounts: list[Account]) -> Account | None:
    """The account that the session is logged in to, unless it has since been disabled or its stamp has changed."""
    if session.get("id") in current_app.extensions["logged_out"]:
        return None
    logged_in_as = (session.get("name"), session.get("stamp"))
    return next((one for one in all_accounts if (one.name, one.stamp) == logged_in_as and not one.disabled), None)


def ask_to_log_in(status: int = 401) -> ResponseReturnValue:
    """Sends the browser to the log-in page, which keeps a form that was being posted."""
    query = request.query_string.decode("ascii", "ignore")
    here = quote(request.script_root + request.path) + (query and f"?{query}")
    if request.method in ("GET", "HEAD"):
        return redirect(url_for("desk.login.log_in", next=here), 303)
    typed = [pair for pair in request.form.items(multi=True) if not _NEVER_KEPT.fullmatch(pair[0])]
    notice = gettext("Log in again. Nothing is saved yet, and nothing typed is lost.")
    if request.endpoint == "desk.login.log_in":
        return _page(notice, request.form.get("next", ""), request.form.get("carried", "")), status
    return _page(notice, here, json.dumps(typed)), status


@routes.route("/login", methods=["GET", "POST"])
@needs(None)
def log_in() -> ResponseReturnValue:
    next_address, unsaved_form = _within_desk(request.values.get("next", "")), request.form.get("carried", "")
    if request.method != "POST":
        return _page("", next_address, "")
    name = request.form.get("name", "")[:100]
    if not throttle().admits(name):
        notice, headers = too_many_attempts()
        return _page(notice, next_address, unsaved_form), 429, headers
    if not (account := authenticate(catalogue(), name, request.form.get("password", ""))):
        return _page(gettext("The name or the password is wrong."), next_address, unsaved_form), 401
    throttle().forgive(name)
    remember_browser(name)
    session.clear()
    session.permanent = True
    session.update(name=account.name, stamp=account.stamp, id=secrets.token_hex(16))
    # Another site could have posted it, so the form of a record is only shown again, and any other is dropped.
    to_form = next_address.startswith(f"{url_for('desk.records.home')}edit/")
    if to_form and (typed := _pairs(unsaved_form)) and any(name == "action" for name, _ in typed):
        kept = [pair for pair in typed if pair[0] != "action"]
        return render_template("desk/accounts/resume.html", next_address=next_address, typed=kept)
    return redirect(url_for("desk.records.home") if unsaved_form else next_address, 303)


@routes.post("/logout")
@needs(Role.CATALOGUER)
def log_out() -> ResponseReturnValue:
    # The cookie is the whole session, so a copy of it, or an answer still on its way, would log in again.
    current_app.extensions["logged_out"].add(session.get("id", ""))
    session.clear()
    return redirect(url_for("browse.home"), 303)


def _page(notice: str, next_address: str, unsaved_form: str) -> str:
    return render_template(
        "desk/accounts/login.html", notice=notice, next_address=next_address, unsaved_form=unsaved_form
    )


def _within_desk(address: str) -> str:
    """The address if it is safely one of the desk's, and otherwise that of the desk's home page."""
    home = url_for("desk.records.home")
    is_plain = re.fullmatch(r"[A-Za-z0-9/._~%=&?+:,-]*", address) and not re.search(r"(?i)/(\.|%2e)", address)
    return address if is_plain and address.startswith(home) else home


def _pairs(unsaved_form: str) -> list[tuple[str, str]]:
    try:
        return [(str(name), str(value)) for name, value in json.loads(unsaved_form)]
    except (ValueError, TypeError, RecursionError):
        return []
