"""The home page and the lists."""

from flask import Blueprint, abort, render_template

from jinshi.mappings.model.catalogues import shelves
from jinshi.ontology.namespaces import CODE
from jinshi.queries import named_queries
from jinshi.store.search.browsing import facet_tree, has_facet, showpieces
from jinshi.web.display.template_helpers import number_of
from jinshi.web.http.context import Paging, view

routes = Blueprint("pages", __name__)
routes.add_app_template_global(number_of)
_SHOWPIECES = 6
_RELIEF_FACETS = ("relief_province", "relief_class", "relief_subclass")


@routes.get("/")
def home() -> str:
    totals = view().totals()
    filled = [
        (shelf, kinds)
        for shelf in shelves(view().model).values()
        if (kinds := [kind for kind in shelf.kinds if kind.name in totals])
    ]
    queries, has_reliefs = list(named_queries().values()), has_facet(view(), _RELIEF_FACETS[0])
    shown = showpieces(view(), [kind.name for _, kinds in filled for kind in kinds if kind.spec], _SHOWPIECES)
    return render_template(
        "browse/home.html", shelves=filled, totals=totals, queries=queries, has_reliefs=has_reliefs, showpieces=shown
    )


@routes.get("/browse/<kind>")
def browse(kind: str) -> str:
    if kind == CODE:
        return render_template("browse/code_tables.html", tables=view().model.tables.values())
    found = view().model.kinds.get(kind) or abort(404)
    paging = Paging.asked(view().total(kind))
    listed = view().of_kind(kind, paging.offset, paging.size)
    mostly_pictured = 2 * sum(bool(view().pictures.thumbnail(one.ref)) for one in listed) > len(listed)
    return render_template(
        "browse/kind.html", kind=found, listed=listed, paging=paging, mostly_pictured=mostly_pictured
    )


@routes.get("/reliefs")
def reliefs() -> str:
    """The tree of behaviour R12."""
    return render_template("browse/facet_tree.html", branches=facet_tree(view(), _RELIEF_FACETS))
