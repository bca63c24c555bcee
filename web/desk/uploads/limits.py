"""How much a request to the desk may bring, and the page that names the limit."""

from typing import NamedTuple

from flask import Flask, render_template, request
from flask.typing import ResponseReturnValue
from flask.wrappers import Request

from jinshi.loader.sheets.limits import MEGABYTE
from jinshi.store.settings import Settings
from jinshi.web.desk.context import site
from jinshi.web.http.language import gettext

_MOST_FORM_MB = 20
_MOST_IMAGES = 999
_OTHER_CONTROLS = 10


class UploadLimit(NamedTuple):
    setting: str
    file_mb: int
    total_mb: int
    files: int
    """How many files one upload may have."""
    page: str
    """The endpoint of the page at which to try again."""


def upload_limits(settings: Settings) -> dict[str, UploadLimit]:
    """The limit of each blueprint that takes files."""
    sheet_mb, image_mb = settings.max_file_mb, settings.max_image_mb
    return {
        "sheets": UploadLimit("max_file_mb", sheet_mb, sheet_mb, 1, "desk.sheets.choose"),
        "images": UploadLimit(
            "max_image_mb", image_mb, max(image_mb, sheet_mb), _MOST_IMAGES, "desk.images.upload_many"
        ),
    }


def upload_limit(blueprint: str) -> UploadLimit:
    return upload_limits(site().settings)[blueprint]


def limit_request(is_logged_in: bool) -> None:
    """Sets what this request may bring. Reading its form then raises RequestEntityTooLarge if it brings more."""
    limit = _limit_of_request() if is_logged_in else None
    request.max_form_memory_size = _MOST_FORM_MB * MEGABYTE
    request.max_content_length = (_MOST_FORM_MB + (limit.total_mb if limit else 0)) * MEGABYTE
    if limit:
        request.max_form_parts = limit.files + _OTHER_CONTROLS


def most_body_bytes(app: Flask, settings: Settings, cookies: str) -> int:
    """The most that any route of the desk takes from someone with these cookies. The server need keep no more."""
    session = app.session_interface.open_session(app, Request({"HTTP_COOKIE": cookies}))
    uploads = [limit.total_mb for limit in upload_limits(settings).values()] if session and "name" in session else []
    return (_MOST_FORM_MB + max(uploads, default=0)) * MEGABYTE


def too_large(_: Exception) -> ResponseReturnValue:
    """The page for a request that was over its limit."""
    if not (limit := _limit_of_request()):
        problem = gettext("This form is larger than the limit of {most:,} MB.", most=_MOST_FORM_MB)
    elif limit.files > 1 and (request.content_length or 0) <= (request.max_content_length or 0):
        problem = gettext("One upload may have at most {count:,} files.", count=limit.files)
    else:
        problem = gettext("This upload is too large ({size:,.1f} MB).", size=(request.content_length or 0) / MEGABYTE)
    return render_template("desk/uploads/too_large.html", problem=problem, limit=limit), 413


def _limit_of_request() -> UploadLimit | None:
    return upload_limits(site().settings).get((request.blueprint or "").rpartition(".")[2])
