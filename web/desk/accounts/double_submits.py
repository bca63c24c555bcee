"""A form that is sent twice, as by a double click, is acted on once, and gets the first answer again.

Each form's token ends in a stamp of its own. The answers are kept by that stamp in scratch/, for every server process.
"""

import hashlib
import hmac
import json
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from filelock import BaseFileLock, FileLock
from flask import Response, flash, g, redirect, request, session
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import generate_csrf
from markupsafe import escape

from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import close_catalogue
from jinshi.web.desk.uploads.scratch import scratch_folder
from jinshi.web.http.language import gettext

_BEFORE_STAMP = "~"
# The second click on these finds the session ended by the first.
_MAY_END_THE_LOG_IN = ("desk.login.log_out", "desk.accounts.password", "desk.accounts.edit")


class _Submission(NamedTuple):
    path: Path
    lock: BaseFileLock
    digest: str


def stamped_token() -> str:
    """The CSRF token for one form. Pages share the token, and no two forms share a stamp."""
    return f"{generate_csrf()}{_BEFORE_STAMP}{secrets.token_urlsafe(16)}"


def posted_token() -> str:
    """The CSRF token that was posted, without its stamp."""
    return request.form.get("csrf_token", "").partition(_BEFORE_STAMP)[0]


def answer_if_repeated() -> ResponseReturnValue | None:
    """The earlier answer, if this very form has just been acted on. It waits while that is under way."""
    if request.method != "POST" or "id" not in session or request.endpoint == "desk.login.log_in":
        return None
    if not g.account and request.endpoint not in _MAY_END_THE_LOG_IN:
        return None
    if not (stamp := request.form.get("csrf_token", "").partition(_BEFORE_STAMP)[2]):
        return None
    # A full disk must not keep anyone from being told so by the route itself.
    with suppress(OSError, ValueError):
        (folder := scratch_folder("answers")).mkdir(parents=True, exist_ok=True)
        path, digest = folder / hashlib.sha256(stamp.encode()).hexdigest()[:32], _digest(stamp)
        close_catalogue()
        (lock := FileLock(path.with_suffix(".lock"))).acquire()
        g.submission = _Submission(path, lock, digest)
        if (answer := json.loads(path.read_bytes()))["digest"] == digest:
            g.pop("submission").lock.release()
            return _repeat(answer)
    return None


def keep_answer(response: Response) -> Response:
    """Keeps the answer to a form that was acted on: a redirect, or the report on uploaded files."""
    if "submission" not in g:
        return response
    reports_files = request.files and (response.status_code, response.mimetype) == (200, "text/html")
    if response.status_code == 303 or reports_files:
        page = response.get_data(as_text=True) if reports_files else ""
        answer = {"digest": g.submission.digest, "location": response.location, "page": page, "session": dict(session)}
        with suppress(OSError, Refusal), atomic_write(g.submission.path, private=True) as file:
            file.write(json.dumps(answer).encode())
    return response


def end_submission(_: BaseException | None = None) -> None:
    if submission := g.pop("submission", None):
        submission.lock.release()


def _repeat(answer: dict[str, Any]) -> ResponseReturnValue:
    notice = gettext("The form was sent twice, and was acted on once.")
    if answer["page"]:
        return answer["page"].replace("</h1>", f'</h1><p class="done" role="status">{escape(notice)}</p>', 1)
    # A browser drops the first answer unread, and with it the cookie that held its notices.
    session.clear()
    session.update(answer["session"])
    if "id" in session:
        flash(notice)
    return redirect(answer["location"], 303)


def _digest(stamp: str) -> str:
    """A digest of all that was sent. A form may hold a password, so it is keyed by the stamp, which is not stored."""
    sent: list[object] = [session["id"], request.full_path, list(request.form.items(multi=True))]
    for name, file in request.files.items(multi=True):
        content = hashlib.sha256()
        while chunk := file.stream.read(1 << 20):
            content.update(chunk)
        file.stream.seek(0)
        sent.append((name, file.filename, content.hexdigest()))
    return hmac.new(stamp.encode(), json.dumps(sent).encode(), "sha256").hexdigest()
