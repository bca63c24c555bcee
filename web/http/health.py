"""/health, for a proxy or a monitor to ask. It says whether the site can be served, and nothing of why."""

from flask import Blueprint, Response

from jinshi.store.public.view import NotPublished
from jinshi.web.http.context import view

routes = Blueprint("health", __name__)


@routes.get("/health")
def health() -> Response:
    try:
        healthy = view().checkpoint.is_dir()
    except NotPublished:
        healthy = False
    if healthy:
        return Response("ok\n", mimetype="text/plain")
    return Response("unavailable\n", 503, {"Retry-After": "10"}, mimetype="text/plain")
