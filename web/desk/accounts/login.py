"""Logging in and out. A record's form that arrives after its log-in has expired is kept through the next."""

import json
import re
import secrets
from typing import NamedTuple, Self
from urllib.parse import parse_qsl, quote, urlencode

from flask import Blueprint, flash, g, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import RequestEntityTooLarge

from jinshi.ontology.messages import first_few, sentences
from jinshi.store.catalogue.accounts import Account, Role, authenticate
from jinshi.store.errors import Refusal
from jinshi.web.desk.accounts.log_outs import has_logged_out, record_log_out
from jinshi.web.desk.accounts.throttle import remember_browser, throttle, too_many_attempts
from jinshi.web.desk.context import catalogue, needs
from jinshi.web.desk.refusals import not_done, way_back, within_desk
from jinshi.web.http.language import gettext, localized

routes = Blueprint("login", __name__)
_NEVER_KEPT = re.compile("csrf_token|action|.*password.*")
_RECORD_FORM, _LOG_OUT = "desk.forms.edit", "desk.login.log_out"
# The names go into a notice, which must fit in the cookie.
_MOST_FILES_NAMED, _LONGEST_FILE_NAME = 3, 60


class InterruptedForm(NamedTuple):
    """A form that was posted without a log-in. The log-in page carries it."""

    endpoint: str
    typed: list[tuple[str, str]]
    """The controls of a record's form. Any other form is dropped, since another site could have posted it."""
    files: list[str] | None
    """The names of its files, as far as they are known. None if it was no upload."""

    @classmethod
    def from_request(cls) -> Self:
        endpoint, is_upload = request.endpoint or "", request.mimetype == "multipart/form-data"
        try:
            typed = [pair for pair in request.form.items(multi=True) if not _NEVER_KEPT.fullmatch(pair[0])]
            files = [file.filename for _, file in request.files.items(multi=True) if file.filename]
        except RequestEntityTooLarge:
            # Without a log-in, a large file is not even read.
            typed, files = [], []
        return cls(endpoint, typed if endpoint == _RECORD_FORM else [], files if is_upload else None)

    @classmethod
    def from_json(cls, carried: str) -> Self | None:
        try:
            endpoint, typed, files = json.loads(carried)
            names = None if files is None else [str(name)[-_LONGEST_FILE_NAME:] for name in files]
            return cls(str(endpoint), [(str(name), str(value)) for name, value in typed], names)
        except (ValueError, TypeError, RecursionError):
            return None

    def notice_before(self) -> str:
        if self.typed:
            return gettext("Log in again. Nothing is saved yet, and nothing typed is lost.")
        if self.endpoint == _LOG_OUT and g.account:
            return gettext("That page was from an earlier log-in. Log in again, or press Log out once more.")
        if self.endpoint == _LOG_OUT:
            return gettext("You are logged out already.")
        return gettext("Log in again. {not_done} {advice}", not_done=not_done(self.endpoint), advice=self._advice())

    def notice_after(self) -> str:
        return localized(sentences(gettext("Your log-in had expired."), not_done(self.endpoint), self._advice()))

    def _advice(self) -> str:
        if self.files:
            return gettext("Please choose {files} again.", files=first_few(self.files, _MOST_FILES_NAMED))
        return gettext("Please do it again.") if self.files is None else gettext("Please choose the file again.")


def logged_in_account(all_accounts: list[Account]) -> Account | None:
    """The account that the session is logged in to, unless it has since been disabled or its stamp has changed."""
    if has_logged_out(session.get("id", "")):
        # Or the answer would sign it anew, and it could be kept alive until its log-out is forgotten.
        session.pop("stamp", None)
    logged_in_as = (session.get("name"), session.get("stamp"))
    found = next((one for one in all_accounts if (one.name, one.stamp) == logged_in_as and not one.disabled), None)
    session.modified |= bool(found)
    return found


def ask_to_log_in(status: int = 401) -> ResponseReturnValue:
    """Sends the browser to the log-in page, which keeps a record's form, and says of any other that it was not done."""
    query = request.query_string.decode("ascii", "ignore")
    here = quote(request.script_root + request.path) + (query and f"?{query}")
    if request.method in ("GET", "HEAD"):
        return redirect(url_for("desk.login.log_in", next=here), 303)
    if request.endpoint == "desk.login.log_in":
        carried = InterruptedForm.from_json(request.form.get("carried", ""))
        notice = "" if carried else gettext("Log in again. That log-in page had expired.")
        return _page(notice, within_desk(request.form.get("next", "")), carried), status
    interrupted = InterruptedForm.from_request()
    return _page("", here if interrupted.typed else way_back(), interrupted), status


@routes.route("/login", methods=["GET", "POST"])
@needs(None)
def log_in() -> ResponseReturnValue:
    next_address = within_desk(request.values.get("next", ""))
    interrupted = InterruptedForm.from_json(request.form.get("carried", ""))
    if "name" not in request.form or request.method != "POST":
        return _page("", next_address, interrupted)
    name = request.form["name"][:100]
    if not throttle().admits(name):
        notice, headers = too_many_attempts()
        return _page(notice, next_address, interrupted), 429, headers
    if not (account := authenticate(catalogue(), name, request.form.get("password", ""))):
        return _page(gettext("The name or the password is wrong."), next_address, interrupted), 401
    throttle().forgive(name)
    remember_browser(name)
    session.clear()
    session.permanent = True
    session.update(name=account.name, stamp=account.stamp, id=secrets.token_hex(16))
    # Another site could have posted it, so the form of a record is only shown again.
    if interrupted and interrupted.typed and next_address.startswith(f"{url_for('desk.records.home')}edit/"):
        return render_template("desk/accounts/resume.html", next_address=next_address, typed=interrupted.typed)
    if interrupted and interrupted.endpoint != _LOG_OUT:
        flash(interrupted.notice_after(), "error")
    return redirect(next_address, 303)


@routes.post("/logout")
@needs(Role.CATALOGUER)
def log_out() -> ResponseReturnValue:
    session_id = session["id"]
    session.clear()
    try:
        record_log_out(session_id)
    except OSError as error:
        raise Refusal(
            gettext("The server could not note the log-out ({reason}). Tell an administrator.", reason=error.strerror)
        ) from error
    return redirect(url_for("browse.home"), 303)


def _page(notice: str, next_address: str, interrupted: InterruptedForm | None) -> str:
    return render_template(
        "desk/accounts/login.html",
        notice=notice or (interrupted and interrupted.notice_before()),
        next_address=_without_language(next_address) if "lang" in request.args else next_address,
        carried=json.dumps(interrupted) if interrupted else "",
    )


def _without_language(address: str) -> str:
    """The address without a choice of language, which would undo the one made on the log-in page."""
    path, _, query = address.partition("?")
    kept = urlencode([pair for pair in parse_qsl(query, keep_blank_values=True) if pair[0] != "lang"])
    return path + (kept and f"?{kept}")
