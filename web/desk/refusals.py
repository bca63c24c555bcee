"""The page that says what was not done and why, and leads back."""

import re
from urllib.parse import unquote, urlsplit

from flask import Blueprint, current_app, g, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal, SavedButUnpublished
from jinshi.web.http.error_page import explain_error
from jinshi.web.http.language import gettext, localized

NOT_DONE = {
    "accounts.edit": Message("The account was not changed."),
    "accounts.listing": Message("The account was not added."),
    "accounts.password": Message("The password was not changed."),
    "bulk.confirm": Message("The selected rows were not changed."),
    "bulk.preview": Message("The selected rows were not changed."),
    "changes.undo": Message("The change was not undone."),
    "code_tables.table": Message("The code table was not changed."),
    "forms.edit": Message("The record was not saved."),
    "history.reinstate": Message("The row was not reinstated."),
    "history.rename": Message("The record was not renamed."),
    "history.restore": Message("The earlier version was not restored."),
    "history.withdraw": Message("The row was not withdrawn."),
    "images.upload": Message("The image file was not stored."),
    "images.upload_many": Message("The image files were not stored."),
    "login.log_in": Message("You were not logged in."),
    "login.log_out": Message("You are logged out in this browser only."),
    "merge.confirm": Message("The records were not merged."),
    "proofreading.step": Message("The row's proofreading and access were not changed."),
    "selections.choose": Message("No rows were selected."),
    "sheets.proceed": Message("The spreadsheet was not loaded."),
    "sheets.upload": Message("The spreadsheet was not uploaded."),
    "walk.step": Message("The row's proofreading and access were not changed."),
}
"""What a form that is refused has not done, by the endpoint to which it is posted."""


def install_refusals(desk: Blueprint) -> None:
    desk.register_error_handler(Refusal, lambda refusal: (render_template("desk/refused.html", refusal=refusal), 409))
    for status in (400, 403, 404):
        desk.register_error_handler(status, _explain)
    desk.context_processor(lambda: {"refusal_heading": _heading, "way_back": way_back})


def not_done(endpoint: str) -> str:
    return localized(NOT_DONE.get(endpoint.removeprefix("desk."), Message("Nothing was changed.")))


def way_back() -> str:
    """The page of the desk that this request came from, or its first page if that is unknown or cannot be asked for."""
    came_from = urlsplit(request.referrer or "")
    path = unquote(came_from.path).removeprefix(request.script_root)
    address = came_from.path + (came_from.query and f"?{came_from.query}")
    is_this_page = request.method != "POST" and path == request.path
    can_be_got = current_app.url_map.bind("").test(path, "GET")
    return within_desk(address if can_be_got and not is_this_page else "")


def within_desk(address: str) -> str:
    """The address if it is safely one of the desk's, and otherwise that of the desk's home page."""
    home = url_for("desk.records.home")
    is_plain = re.fullmatch(r"[A-Za-z0-9/._~%=&?+:,-]*", address) and not re.search(r"(?i)/(\.|%2e)", address)
    return address if is_plain and address.startswith(home) else home


def _heading(refusal: object) -> str:
    if isinstance(refusal, SavedButUnpublished):
        return gettext("The change is not public yet.")
    return not_done(request.endpoint or "") if request.method == "POST" else gettext("This page cannot be shown.")


def _explain(error: HTTPException) -> ResponseReturnValue:
    if not g.get("account") or (error.code == 404 and request.method != "POST"):
        return explain_error(error)
    if "description" in vars(error):
        reason = error.description
    elif error.code == 404:
        reason = gettext("What it was meant for is not there. It may have been renamed, withdrawn or cleared away.")
    else:
        reason = gettext("The request was incomplete or out of date. Go back, reload the page and try again.")
    return render_template("desk/refused.html", refusal=reason), error.code or 400
