"""The site's log of changes, and taking back a load."""

from flask import Blueprint, abort, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.undo import UNDOABLE, undo_change
from jinshi.ontology.messages import Message
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.history import rows_revised_in
from jinshi.web.desk.context import catalogue, changing, model, needs
from jinshi.web.desk.records.staff_pages import summarize_rows
from jinshi.web.http.context import Paging
from jinshi.web.http.language import gettext, localized, pick_label

routes = Blueprint("changes", __name__)
_ACTIONS = {
    "load": Message("Load", "in the log of changes"),
    "images": Message("Images", "in the log of changes"),
    "save": Message("Save", "in the log of changes"),
    "proofread": Message("Proofread", "in the log of changes"),
    "open": Message("Open", "in the log of changes"),
    "restrict": Message("Restrict", "in the log of changes"),
    "restore": Message("Restore", "in the log of changes"),
    "delete": Message("Withdraw", "in the log of changes"),
    "reinstate": Message("Reinstate", "in the log of changes"),
    "rename": Message("Rename", "in the log of changes"),
    "merge": Message("Merge", "in the log of changes"),
    "undo": Message("Undo", "in the log of changes"),
}


def action_name(action: str) -> str:
    return localized(_ACTIONS.get(action, action))


def subject_name(subject: str) -> str:
    """The subject of a change, with its kind in the language of the page. The log names a kind as a command does."""
    first, _, rest = subject.partition(" ")
    return f"{pick_label(kind.zh, kind.en)} {rest}" if (kind := model().kinds.get(first)) else subject


@routes.get("/changes")
@needs(Role.CATALOGUER)
def log() -> str:
    found = catalogue().changes()[::-1]
    paging = Paging.from_request(len(found))
    shown = found[paging.offset :][: paging.size]
    return render_template(
        "desk/records/changes.html", changes=shown, paging=paging, action_name=action_name, subject_name=subject_name
    )


@routes.get("/changes/<int:number>")
@needs(Role.CATALOGUER)
def change(number: int) -> str:
    logged = next((one for one in catalogue().changes() if one.number == number), None) or abort(404)
    paging = Paging.from_request(logged.rows)
    refs = rows_revised_in(catalogue(), number, paging.offset, paging.size)
    return render_template(
        "desk/records/change.html",
        change=logged,
        action=action_name(logged.action),
        subject=subject_name(logged.subject),
        undoable=logged.action in UNDOABLE and not logged.undone,
        rows=summarize_rows(refs),
        paging=paging,
    )


@routes.post("/changes/<int:number>/undo")
@needs(Role.ADMINISTRATOR)
def undo(number: int) -> ResponseReturnValue:
    with changing() as one:
        _, removed, restored = undo_change(one, number)
        one.commit()
    flash(gettext("Undone: {removed:,} removed, {restored:,} restored.", removed=removed, restored=restored))
    return redirect(url_for(".log"), 303)
