"""Limits guesses at passwords, without letting a stranger's guesses lock the staff out."""

import secrets
import threading
import time
from collections import deque

from flask import Response, after_this_request, current_app, request
from itsdangerous import BadData, URLSafeTimedSerializer

from jinshi.store.catalogue.accounts import folded_name
from jinshi.web.http.language import gettext

WINDOW_SECONDS = 15 * 60
_MOST_FOR_NAME, _MOST_FOR_ADDRESS = 5, 30
_COOKIE, _COOKIE_SECONDS = "desk-browser", 180 * 24 * 60 * 60


class Throttle:
    """Recent attempts that did not succeed. They are kept in memory, since a load may hold the catalogue a while."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._attempts: deque[tuple[float, str, str]] = deque(maxlen=10_000)

    def admits(self, name: str) -> bool:
        """Whether another attempt at this name is allowed.

        Counts the attempt before its password is checked, so that several at once cannot slip through.
        """
        name, address = _counted_as(name)
        with self._lock:
            while self._attempts and self._attempts[0][0] < time.monotonic() - WINDOW_SECONDS:
                self._attempts.popleft()
            by_name = sum(name == other for _, other, _ in self._attempts)
            by_address = sum(address == other for _, _, other in self._attempts)
            if admitted := by_name < _MOST_FOR_NAME and by_address < _MOST_FOR_ADDRESS:
                self._attempts.append((time.monotonic(), name, address))
            return admitted

    def forgive(self, name: str) -> None:
        """Forgets the failed attempts at a name, once its password has been given.

        Only this browser's or address's attempts, or each log-in would give a stranger five more.
        """
        counted = _counted_as(name)
        with self._lock:
            self._attempts = deque((one for one in self._attempts if one[1:] != counted), self._attempts.maxlen)


def throttle() -> Throttle:
    return current_app.extensions["throttle"]


def too_many_attempts() -> tuple[str, dict[str, str]]:
    notice = gettext("Too many attempts. Try again in 15 minutes.")
    return notice, {"Retry-After": str(WINDOW_SECONDS)}


def remember_browser(name: str) -> None:
    """Marks this browser with a cookie, so that its attempts at this name are counted apart from now on.

    Behind a proxy, everyone else has one address.
    """
    value, config = _signer().dumps([folded_name(name), secrets.token_hex(8)]), current_app.config

    @after_this_request
    def _(response: Response) -> Response:
        path, secure = config["SESSION_COOKIE_PATH"], config["SESSION_COOKIE_SECURE"]
        response.set_cookie(_COOKIE, value, _COOKIE_SECONDS, path=path, secure=secure, httponly=True, samesite="Strict")
        return response


def _counted_as(name: str) -> tuple[str, str]:
    """The name and the address under which this request's attempts are counted."""
    try:
        remembered_name, browser = _signer().loads(request.cookies.get(_COOKIE, ""), _COOKIE_SECONDS)
    except BadData:
        remembered_name = browser = None
    if remembered_name == folded_name(name):
        return f"browser {browser}", f"browser {browser}"
    return f"name {folded_name(name)}", request.remote_addr or ""


def _signer() -> URLSafeTimedSerializer:
    return URLSafeTimedSerializer(current_app.config["SECRET_KEY"], salt=_COOKIE)
