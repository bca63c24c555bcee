"""Proofreading a selection row by row. Its order is fixed, so no row is missed or repeated as rows leave a queue.

The session names the walk that is under way, so that a row's page and form show it however they are reached.
"""

from typing import NamedTuple

from flask import Blueprint, abort, flash, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from jinshi.ontology.code_tables import Term
from jinshi.ontology.messages import located
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import account, catalogue, desk_page, needs
from jinshi.web.desk.records.proofreading import take_step
from jinshi.web.desk.records.staff_pages import stages, summarize_rows
from jinshi.web.desk.selections.selection import RowSelection, find_selection, require_selection, standings
from jinshi.web.http.context import Paging
from jinshi.web.http.language import localized, ngettext

routes = Blueprint("walk", __name__, url_prefix="/walk")


class Position(NamedTuple):
    """Where a row stands in the walk that is under way."""

    selection: RowSelection
    number: int
    previous: Ref | None
    due: Term | None
    """The proofreading that the row needs next."""


@routes.app_template_global()
def walk_position(ref: Ref | None) -> Position | None:
    """None unless the row is in the walk that is under way."""
    selection = _current_walk()
    if not (ref and selection and ref in selection.rows):
        return None
    rows, standing = list(selection.rows), standings([ref])[ref]
    index = rows.index(ref)
    previous = next(filter(catalogue().current, reversed(rows[:index])), None)
    return Position(selection, index + 1, previous, stages().get(standing.due or "") if standing else None)


def next_address(selection: RowSelection, after: Ref | None = None, in_form: bool = False) -> str:
    """The address of the row that follows, or of the end. It passes over rows that have gone, and says so.

    In a queue those include rows that a colleague has proofread, whose next step is not the one that was meant.
    """
    session["walk"] = selection.id
    rows, passed, found = list(selection.rows), 0, None
    for ref in rows[rows.index(after) + 1 :] if after else rows:
        now = standings([ref])[ref]
        if now and (now == selection.rows[ref] or not selection.origin.is_queue):
            found = ref
            break
        passed += 1
    if passed:
        flash(
            ngettext(
                "{count:,} row was passed over, since it has left the list.",
                "{count:,} rows were passed over, since they have left the list.",
                passed,
            )
        )
    if not found:
        return url_for("desk.walk.end", key=selection.id)
    return url_for("desk.forms.edit", kind=found.kind, key=found.id) if in_form else desk_page(found)


def after_saving(ref: Ref) -> str:
    """Where a form leads once it is saved. This logs the proofreading that the button named, if it is still due.

    Who only corrects goes on to the next form. Who proofreads goes on to the next page, which has the images.
    """
    selection, proof = _current_walk(), request.args.get("log")
    if "walk" not in request.args or not selection or ref not in selection.rows:
        return desk_page(ref)
    stored, standing = catalogue().current(ref), standings([ref])[ref]
    if stored and standing and proof and proof == standing.due:
        # Someone else may have saved in the moment since, and their version has not been read.
        seen = stored.id if stored.made_by == account().name else request.form.get("revision", 0, type=int)
        try:
            _step(ref, seen, "proof")
        except Refusal as refusal:
            flash(localized(refusal))
            return desk_page(ref)
    return next_address(selection, ref, in_form=not proof)


@routes.get("/<key>/skip")
@needs(Role.PROOFREADER)
def skip(key: str) -> ResponseReturnValue:
    selection = require_selection(key)
    return redirect(next_address(selection, _row_in(selection), in_form="form" in request.args), 303)


@routes.post("/<key>/step")
@needs(Role.PROOFREADER)
def step(key: str) -> ResponseReturnValue:
    selection, wanted = require_selection(key), request.form.get("step")
    ref, seen = _row_in(selection), request.form.get("revision", type=int) or abort(400)
    if wanted not in ("proof", "open"):
        abort(400)
    _step(ref, seen, wanted)
    return redirect(next_address(selection, ref), 303)


@routes.get("/<key>/end")
@needs(Role.PROOFREADER)
def end(key: str) -> str:
    """Ends the walk, and lists the rows that it has left where they were."""
    selection = require_selection(key)
    if session.get("walk") == key:
        del session["walk"]
    now = standings(selection.rows)
    left = [ref for ref, before in selection.rows.items() if now[ref] and now[ref] == before]
    paging = Paging.from_request(len(left))
    return render_template(
        "desk/selections/end.html",
        selection=selection,
        moved=sum(map(bool, now.values())) - len(left),
        rows=summarize_rows(left[paging.offset :][: paging.size]),
        paging=paging,
    )


def _current_walk() -> RowSelection | None:
    key = request.args.get("walk") or session.get("walk")
    return find_selection(key) if key and account().role >= Role.PROOFREADER else None


def _row_in(selection: RowSelection) -> Ref:
    ref = Ref.parse(request.args.get("row", ""))
    return ref if ref in selection.rows else abort(404)


def _step(ref: Ref, seen: int, wanted: str) -> None:
    """Takes a step. Its notice names the row, since it is read on the page of the next."""
    outcome, *effects = take_step(ref, seen, wanted)
    for notice in (localized(located(catalogue().history(ref)[-1].key, outcome)), *effects):
        flash(notice)
