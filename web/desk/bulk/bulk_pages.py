"""The page of a selection."""

from flask import Blueprint, render_template

from jinshi.store.catalogue.accounts import Role
from jinshi.web.desk.context import needs
from jinshi.web.desk.records.staff_pages import summarize_rows
from jinshi.web.desk.selections.selection import require_selection
from jinshi.web.http.context import Paging

routes = Blueprint("bulk", __name__)


@routes.get("/selection/<key>")
@needs(Role.PROOFREADER)
def actions(key: str) -> str:
    selection = require_selection(key)
    paging = Paging.from_request(len(selection.rows))
    rows = summarize_rows(list(selection.rows)[paging.offset :][: paging.size])
    return render_template("desk/bulk/actions.html", selection=selection, rows=rows, paging=paging)
