"""robots.txt (RFC 9309) and sitemaps: https://www.sitemaps.org/protocol.html."""

from urllib.parse import urlsplit

from flask import Blueprint, Response, abort

from jinshi.web.harvest.xml_builder import XmlNamespace, xml_response
from jinshi.web.http.context import public_site, view

routes = Blueprint("sitemaps", __name__)
MOST_ADDRESSES = 50_000

_NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"
_index = XmlNamespace("", _NAMESPACE, f"{_NAMESPACE}/siteindex.xsd")
_sitemap = XmlNamespace("", _NAMESPACE, f"{_NAMESPACE}/sitemap.xsd")
# The staff's pages, and those that answer an endless number of questions.
_NOT_FOR_ROBOTS = ("/desk/", "/search?", "/search/", "/concordance?", "/network/", "/viewer?", "/sparql?")


@routes.get("/robots.txt")
def robots() -> Response:
    base = public_site().names.base
    barred = "".join(f"Disallow: {urlsplit(base).path}{path}\n" for path in _NOT_FOR_ROBOTS)
    return Response(f"User-agent: *\n{barred}\nSitemap: {base}/sitemap.xml\n", mimetype="text/plain")


@routes.get("/sitemap.xml")
def index() -> Response:
    addresses = (f"{public_site().names.base}/sitemap-{number}.xml" for number in _numbers())
    return xml_response(_index.root("sitemapindex", (_index("sitemap", _index("loc", one)) for one in addresses)))


# A sitemap may list only what lies under its own folder, so these are at the top.
@routes.get("/sitemap-<int:number>.xml")
def sitemap(number: int) -> Response:
    if number not in _numbers():
        abort(404)
    names = public_site().names
    pages = (
        _sitemap("url", _sitemap("loc", names.document(event.ref).value), _sitemap("lastmod", event.made_at))
        for event in view().log.latest_of_public_graphs((number - 1) * MOST_ADDRESSES, MOST_ADDRESSES)
    )
    return xml_response(_sitemap.root("urlset", pages))


def _numbers() -> range:
    return range(1, -(-sum(view().totals().values()) // MOST_ADDRESSES) + 1)
