"""The home page and the lists."""

from flask import Blueprint, abort, render_template

from jinshi.mappings.model.catalogues import shelves
from jinshi.ontology.namespaces import CODE
from jinshi.queries import named_queries
from jinshi.store.search.browsing import featured_records
from jinshi.store.search.facets import has_facet
from jinshi.web.display.template_helpers import number_of
from jinshi.web.http.context import Paging, view

routes = Blueprint("browse", __name__)
routes.add_app_template_global(number_of)
_SHOWPIECES = 6


@routes.get("/")
def home() -> str:
    totals = view().totals()
    filled = [
        (shelf, kinds)
        for shelf in shelves(view().model).values()
        if (kinds := [kind for kind in shelf.kinds if kind.name in totals])
    ]
    queries = list(named_queries().values())
    trees = {shelf.name: [one for one in shelf.facet_trees if has_facet(view(), one.facets[0])] for shelf, _ in filled}
    shown = featured_records(view(), [kind.name for _, kinds in filled for kind in kinds if kind.spec], _SHOWPIECES)
    return render_template(
        "browse/home.html", shelves=filled, totals=totals, queries=queries, trees=trees, showpieces=shown
    )


@routes.get("/browse/<kind>")
def kind_list(kind: str) -> str:
    if kind == CODE:
        return render_template("browse/code_tables.html", tables=view().model.tables.values())
    found = view().model.kinds.get(kind) or abort(404)
    paging = Paging.from_request(view().total(kind))
    summaries = view().summaries_of_kind(kind, paging.offset, paging.size)
    mostly_with_images = 2 * sum(bool(view().images.thumbnail(one.ref)) for one in summaries) > len(summaries)
    return render_template(
        "browse/kind.html", kind=found, summaries=summaries, paging=paging, mostly_with_images=mostly_with_images
    )
