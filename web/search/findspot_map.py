"""/search/map: a search by findspots."""

from urllib.parse import urlencode, urlsplit

from flask import Blueprint, Response, make_response, render_template, url_for

from jinshi.mappings.model.connections import map_rules
from jinshi.ontology.namespaces import Ref
from jinshi.store.indexing.map_points import UNPLACED, PointBasis
from jinshi.store.search.criteria import KIND, POINT
from jinshi.store.search.findspots import count_findspots, has_finds, map_point_of
from jinshi.store.search.results import SearchResults
from jinshi.web.http.context import public_site, view
from jinshi.web.http.headers import POLICY
from jinshi.web.search.parameters import read_search, search_address
from jinshi.web.search.search_pages import facet_choices

routes = Blueprint("findspot_map", __name__)
_MOST_POINTS = 2000


@routes.get("/search/map", endpoint="map")
def findspot_map() -> Response:
    search = read_search()
    found = SearchResults(view(), search)
    located = count_findspots(view(), found.ids, search.unmapped_kinds(view().model))
    page = render_template(
        "search/map.html",
        search=search,
        facets=facet_choices(search, found),
        total=len(found.ids),
        located=located,
        findspots=located.findspots[:_MOST_POINTS],
        Basis=PointBasis,
        UNPLACED=UNPLACED,
        narrowed=lambda point: search_address(add={POINT: point}, drop=(POINT,)),
    )
    response = make_response(page)
    if (tiles := urlsplit(public_site().settings.map_tiles)).netloc:
        # Leaflet cancels a tile by giving it an empty image as a data: address.
        response.headers["Content-Security-Policy"] = f"{POLICY}; img-src 'self' data: {tiles.scheme}://{tiles.netloc}"
    return response


@routes.app_template_global()
def map_of(ref: Ref) -> str:
    """The address of the map of all that was found within a place or a site, or else of the record's own point.

    It is empty if the record has neither.
    """
    rules = map_rules(view().model)
    if has_finds(view(), ref):
        conditions = {rules.facet: str(ref)}
    elif point := map_point_of(view(), ref):
        conditions = {POINT: point} | ({KIND: ref.kind} if ref.kind in rules.gazetteer else {})
    else:
        return ""
    return f"{url_for('findspot_map.map')}?{urlencode(conditions, safe='/')}"
