"""Makes a selection from a list: a queue, a change, a search or another selection, whole or as it was ticked."""

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from jinshi.ontology.messages import Message, bilingual
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.history import rows_revised_in
from jinshi.store.derive.withheld_rows import withheld_rows
from jinshi.store.errors import Refusal
from jinshi.store.search.staff_search import search_catalogue
from jinshi.web.desk.context import catalogue, kind_named, model, needs
from jinshi.web.desk.records.search import read_query
from jinshi.web.desk.records.staff_pages import stages
from jinshi.web.desk.selections.selection import Origin, keep_selection, require_selection
from jinshi.web.desk.selections.walk import next_address
from jinshi.web.http.language import gettext

routes = Blueprint("selections", __name__)
_NO_LIMIT = -1


@routes.post("/select")
@needs(Role.PROOFREADER)
def choose() -> ResponseReturnValue:
    """The address names the list, and the form gives the rows that were ticked. With none ticked, it takes all."""
    origin, listed = _list()
    ticked, then = dict.fromkeys(map(Ref.parse, request.form.getlist("row"))), request.form.get("then")
    if not {ref.kind for ref in ticked} <= model().kinds.keys():
        abort(400, gettext("There is no such kind or access."))
    if then in ("keep", "drop") and not ticked:
        raise Refusal(gettext("Tick some rows first."))
    rows = [ref for ref in listed if ref not in ticked] if then == "drop" else list(ticked) or listed
    if then == "walk":
        rows = list(filter(catalogue().current, rows))
    if not any(map(catalogue().current, rows)):
        raise Refusal(
            gettext(
                "That leaves no row to work on. A record that has no row of its own is changed through the rows "
                "that name it."
            )
        )
    selection = keep_selection(origin, rows)
    return redirect(next_address(selection) if then == "walk" else url_for("desk.bulk.actions", key=selection.id), 303)


def _list() -> tuple[Origin, list[Ref]]:
    given = request.args
    match given.get("list"):
        case "queue":
            stage = stages().get(given.get("stage", "")) or abort(404)
            kind = kind_named(given["kind"]).name if given.get("kind") else ""
            name = Message("Queue: {stage}", stage=bilingual(stage.en, stage.zh))
            address = url_for("desk.proofreading.queue", stage=stage.id, kind=kind or None)
            return Origin(name, address, is_queue=True), withheld_rows(catalogue(), stage.id, kind, 0, _NO_LIMIT)
        case "change":
            wanted = given.get("number", type=int)
            number = next((one.number for one in catalogue().changes() if one.number == wanted), None) or abort(404)
            origin = Origin(Message("Change {number}", number=number), url_for("desk.changes.change", number=number))
            return origin, rows_revised_in(catalogue(), number, 0, _NO_LIMIT)
        case "search":
            query = read_query()
            name = Message("Search: {text}", text=query.text) if query.text else Message("Staff search")
            q, field, kind, access = (given.get(one) or None for one in ("q", "field", "kind", "access"))
            address = url_for("desk.search.results", q=q, field=field, kind=kind, access=access)
            return Origin(name, address), search_catalogue(catalogue(), query)
        case "selection":
            earlier = require_selection(given.get("key", ""))
            return earlier.origin, list(earlier.rows)
    return abort(400)
