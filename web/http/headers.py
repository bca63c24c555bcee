"""The headers that every response carries."""

from flask import Response, request

POLICY = "default-src 'self'; object-src 'none'; form-action 'self'; base-uri 'none'"
# The blueprints whose answers depend on Accept, by name.
_NEGOTIATED = ("search", "uri_redirects", "documents", "ontology", "sparql")


def is_at_desk() -> bool:
    return f"{request.path}/".startswith("/desk/")


def add_common_headers(response: Response) -> Response:
    """Adds the headers for security, CORS and caching, and answers a conditional request."""
    headers = response.headers
    headers["X-Content-Type-Options"] = "nosniff"
    if is_at_desk():
        return response
    # All the rest is public, and nothing depends on who asks.
    headers["Access-Control-Allow-Origin"] = "*"
    headers["Access-Control-Expose-Headers"] = "Content-Location, ETag, Link, Location, Retry-After"
    if request.method == "OPTIONS":
        headers["Access-Control-Allow-Methods"] = headers.get("Allow", "GET, HEAD, OPTIONS")
        headers["Access-Control-Allow-Headers"] = "*, Accept, Content-Type, If-None-Match"
        headers["Access-Control-Max-Age"] = "86400"
    headers.setdefault("Content-Security-Policy", POLICY)
    # A cache must ask again each time, or it would go on serving a withdrawn record, or a 404 for a new one.
    headers["Cache-Control"] = "no-cache"
    if request.blueprint in _NEGOTIATED or response.status_code >= 400:
        response.vary.add("Accept")
    if response.status_code == 200 and request.method in ("GET", "HEAD") and not response.direct_passthrough:
        response.add_etag()
        response.make_conditional(request)
    return response
