"""/dumps/: the public graph as gzipped files, with their checksums."""

import os
from base64 import b64encode
from datetime import datetime

from flask import Blueprint, Response, abort, redirect, request, url_for
from werkzeug import Response as BaseResponse
from werkzeug.exceptions import RequestedRangeNotSatisfiable, ServiceUnavailable
from werkzeug.wsgi import wrap_file

from jinshi.store.public.publication_log import settled_time
from jinshi.web.harvest.dump_files import Dump, discard_dump, open_dump
from jinshi.web.harvest.dump_parts import DUMP_FORMATS, list_dump_parts
from jinshi.web.http.context import close_view, public_site, view
from jinshi.web.http.formats import N_QUADS

routes = Blueprint("dumps", __name__)
_MOST_TRIES = 3


@routes.get("/dumps/")
def listing() -> BaseResponse:
    return redirect(url_for("discovery.data", _anchor="dumps"), 303)


@routes.get("/dumps/<name>")
def dump(name: str) -> Response:
    requested_at = settled_time(public_site().public_folder)
    (file, checksum), changed = _current(name)
    size = os.fstat(file.fileno()).st_size
    response = Response(wrap_file(request.environ, file), mimetype="application/gzip", direct_passthrough=True)
    response.content_length = size
    response.set_etag(checksum)
    response.headers["Repr-Digest"] = f"sha-256=:{b64encode(bytes.fromhex(checksum)).decode()}:"
    # Another change may yet come within this second, and If-Modified-Since could not tell the two apart.
    if changed < requested_at:
        response.last_modified = datetime.fromisoformat(changed)
    try:
        response.make_conditional(request, accept_ranges=True, complete_length=size)
    except RequestedRangeNotSatisfiable:
        file.close()
        raise
    return response


@routes.get("/dumps/<name>.sha256")
def checksum(name: str) -> Response:
    """A dump's checksum, as `sha256sum --check` reads it."""
    found, _ = _current(name)
    found.file.close()
    return Response(f"{found.sha256}  {name}\n", mimetype="text/plain")


def _current(name: str) -> tuple[Dump, str]:
    """The dump, and the time of the last event that it holds."""
    offered = {part.file(form): (part, form) for part in list_dump_parts(view().model) for form in DUMP_FORMATS}
    part, form = offered.get(name) or abort(404)
    for _ in range(_MOST_TRIES):
        last = view().log.last()
        try:
            found = open_dump(
                public_site().public_folder, view(), public_site().names, name, part.kinds, form == N_QUADS
            )
        except TimeoutError:
            break
        # A large dump takes a while to write, and a record may have been withdrawn meanwhile.
        close_view(None)
        if not view().log.withdrawal_after(last.number):
            return found, last.made_at
        discard_dump(found)
    raise ServiceUnavailable("A dump is being written. Ask again shortly.", retry_after=30)
