"""Static files that may be absent: the browser libraries, and the site's own font."""

from pathlib import Path

from flask import Blueprint, Response, abort, send_file, url_for

from jinshi.web.http.context import public_site

routes = Blueprint("assets", __name__)
_VENDOR = Path(__file__).parents[1] / "static" / "vendor"


def vendor_url(name: str) -> str:
    """The address of a browser library's file. It is empty if the package was built without npm."""
    return url_for("static", filename=f"vendor/{name}") if (_VENDOR / name).is_file() else ""


@routes.get("/font.css")
def font_rule() -> Response:
    rule = f'@font-face {{ font-family: "Site glyphs"; src: url("{url_for(".font")}"); font-display: swap; }}\n'
    return Response(rule if public_site().font else "", mimetype="text/css")


@routes.get("/font")
def font() -> Response:
    path = public_site().font or abort(404)
    return send_file(path, mimetype=f"font/{path.suffix[1:].lower()}")
