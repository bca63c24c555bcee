"""The home page and the lists."""

from flask import Blueprint, abort, render_template

from ..mappings.catalogues import shelves
from ..ontology.namespaces import CODE
from ..queries import named_queries
from .served import Paging, view
from .sparql import Workbench

routes = Blueprint("pages", __name__)


@routes.get("/")
def home() -> str:
    totals = view().totals()
    filled = [
        (shelf, kinds)
        for shelf in shelves(view().model).values()
        if (kinds := [kind for kind in shelf.kinds if kind.name in totals])
    ]
    return render_template("home.html", shelves=filled, totals=totals, queries=list(named_queries().values()))


@routes.get("/browse/<kind>")
def browse(kind: str) -> str:
    if kind == CODE:
        return render_template("code_tables.html", tables=view().model.tables.values())
    found = view().model.kinds.get(kind) or abort(404)
    paging = Paging.asked(view().total(kind))
    listed = view().of_kind(kind, paging.offset, paging.size)
    return render_template("browse.html", kind=found, listed=listed, paging=paging)


def workbench(state: Workbench) -> str:
    return render_template("sparql.html", state=state, queries=named_queries().values())
