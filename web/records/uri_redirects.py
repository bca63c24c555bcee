"""/id/: a URI answers 303 to its document, 301 if the record has moved, and 410 if it was withdrawn."""

from flask import Blueprint, abort, redirect, request
from werkzeug import Response as BaseResponse

from jinshi.web.http.context import page_of
from jinshi.web.http.formats import RECORD_FORMATS, negotiate_format
from jinshi.web.records.key_lookup import find_record, must_be_public, suffix_of

routes = Blueprint("uri_redirects", __name__)


@routes.get("/id/<kind>/<path:key>")
def resource(kind: str, key: str) -> BaseResponse:
    ref = find_record(kind, key) or abort(404)
    if ref != (kind, key):
        return redirect(f"{request.script_root}/id/{ref}", 301)
    must_be_public(ref)
    return redirect(page_of(ref) + suffix_of(ref, negotiate_format(RECORD_FORMATS)), 303)
