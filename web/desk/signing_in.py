"""Logging in and out. A form that arrives after its log-in has expired is carried through the next."""

import json
import re
import threading
import time
from collections import deque
from urllib.parse import quote

from flask import Blueprint, current_app, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from ...store.accounts import Role, authenticate, folded_name
from ..language import t
from .staff import catalogue, needs

routes = Blueprint("signing_in", __name__)
WINDOW_SECONDS = 15 * 60
_MOST_FOR_NAME, _MOST_FOR_ADDRESS = 5, 30
_NEVER_CARRIED = re.compile("csrf_token|.*password.*")


class Throttle:
    """Recent attempts that did not succeed. They are kept in memory, since a load may hold the catalogue a while."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._attempts: deque[tuple[float, str, str]] = deque(maxlen=10_000)

    def admits(self, name: str, address: str) -> bool:
        """Counts the attempt before its password is checked, so that several at once cannot slip through."""
        with self._lock:
            while self._attempts and self._attempts[0][0] < time.monotonic() - WINDOW_SECONDS:
                self._attempts.popleft()
            by_name = sum(name == other for _, other, _ in self._attempts)
            by_address = sum(address == other for _, _, other in self._attempts)
            if admitted := by_name < _MOST_FOR_NAME and by_address < _MOST_FOR_ADDRESS:
                self._attempts.append((time.monotonic(), name, address))
            return admitted

    def forgive(self, name: str) -> None:
        with self._lock:
            self._attempts = deque((one for one in self._attempts if one[1] != name), self._attempts.maxlen)


def ask_to_sign_in(status: int = 401) -> ResponseReturnValue:
    query = request.query_string.decode("ascii", "ignore")
    here = quote(request.script_root + request.path) + (query and f"?{query}")
    if request.method in ("GET", "HEAD"):
        return redirect(url_for("desk.signing_in.sign_in", next=here), 303)
    typed = [pair for pair in request.form.items(multi=True) if not _NEVER_CARRIED.fullmatch(pair[0])]
    notice = t(
        "請重新登入。尚未儲存任何內容，所填的資料都還在。",
        "Log in again. Nothing is saved yet, and nothing typed is lost.",
    )
    if request.endpoint == "desk.signing_in.sign_in":
        return _page(notice, request.form.get("next", ""), request.form.get("carried", "")), status
    return _page(notice, here, json.dumps(typed)), status


@routes.route("/login", methods=["GET", "POST"])
@needs(None)
def sign_in() -> ResponseReturnValue:
    following, carried = _within_desk(request.values.get("next", "")), request.form.get("carried", "")
    if request.method != "POST":
        return _page("", following, "")
    name, throttle = request.form.get("name", "")[:100], current_app.extensions["throttle"]
    if not throttle.admits(folded_name(name), request.remote_addr or ""):
        notice = t("嘗試次數過多，請於 15 分鐘後再試。", "Too many attempts. Try again in 15 minutes.")
        return _page(notice, following, carried), 429, {"Retry-After": str(WINDOW_SECONDS)}
    if not (account := authenticate(catalogue(), name, request.form.get("password", ""))):
        return _page(t("名稱或密碼不正確。", "The name or the password is wrong."), following, carried), 401
    throttle.forgive(folded_name(name))
    session.clear()
    session.permanent = True
    session.update(name=account.name, stamp=account.stamp)
    # Another site could have posted it, so the form of a record is only shown again, and any other is dropped.
    if (typed := _pairs(carried)) and any(name == "action" for name, _ in typed) and "/edit/" in following:
        kept = [pair for pair in typed if pair[0] != "action"]
        return render_template("desk/resume.html", following=following, typed=kept)
    return redirect(url_for("desk.records.home") if carried else following, 303)


@routes.post("/logout")
@needs(Role.CATALOGUER)
def sign_out() -> ResponseReturnValue:
    session.clear()
    return redirect(url_for("pages.home"), 303)


def _page(notice: str, following: str, carried: str) -> str:
    return render_template("desk/login.html", notice=notice, following=following, carried=carried)


def _within_desk(address: str) -> str:
    home = url_for("desk.records.home")
    plain = re.fullmatch(r"[A-Za-z0-9/._~%=&?+:,-]*", address) and not re.search(r"(?i)/(\.|%2e)", address)
    return address if plain and address.startswith(home) else home


def _pairs(carried: str) -> list[tuple[str, str]]:
    try:
        return [(str(name), str(value)) for name, value in json.loads(carried)]
    except (ValueError, TypeError, RecursionError):
        return []
