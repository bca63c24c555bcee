"""The site's log of changes, and taking one back."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.undo.undo_change import PartlyUndoable, may_undo, undo_change
from jinshi.ontology.messages import Message
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.extra_revisions import extras_revised_in
from jinshi.store.catalogue.history import rows_revised_in
from jinshi.store.images.masters import file_history, images_with_new_files
from jinshi.web.desk.context import account, catalogue, changing, model, needs, tell_outcome
from jinshi.web.desk.extra_history import described_extra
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
    "bulk": Message("In bulk", "in the log of changes"),
    "restore": Message("Restore", "in the log of changes"),
    "delete": Message("Withdraw", "in the log of changes"),
    "reinstate": Message("Reinstate", "in the log of changes"),
    "rename": Message("Rename", "in the log of changes"),
    "merge": Message("Merge", "in the log of changes"),
    "codes": Message("Code table", "in the log of changes"),
    "account": Message("Account", "in the log of changes"),
    "upgrade": Message("Upgrade", "in the log of changes"),
    "undo": Message("Undo", "in the log of changes"),
}


@routes.app_template_global()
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
    return render_template("desk/records/changes.html", changes=shown, paging=paging, subject_name=subject_name)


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
        undoable=may_undo(logged, account().actor),
        files=[
            one for one in file_history(catalogue(), images_with_new_files(catalogue(), number)) if one.number == number
        ],
        extras=list(map(described_extra, extras_revised_in(catalogue(), number))),
        rows=summarize_rows(refs),
        paging=paging,
    )


@routes.post("/changes/<int:number>/undo")
@needs(Role.PROOFREADER)
def undo(number: int) -> ResponseReturnValue:
    own = (one for one in catalogue().changes() if one.number == number and may_undo(one, account().actor))
    if account().role < Role.ADMINISTRATOR and not any(own):
        abort(403, gettext("Only an administrator can undo change {number}.", number=number))
    if "preview" in request.form:
        return _undo_preview(number)
    try:
        with changing() as one:
            result = undo_change(one, number, rest="rest" in request.form)
            one.commit()
    except PartlyUndoable:
        return _undo_preview(number), 409
    flash(
        gettext("Undone: {removed:,} removed, {restored:,} restored.", removed=result.removed, restored=result.restored)
    )
    tell_outcome(one, routine=True)
    return redirect(url_for(".log"), 303)


def _undo_preview(number: int) -> str:
    with changing() as one:
        result, effects = undo_change(one, number, rest=True), one.verdict().effects
    return render_template("desk/records/undo.html", result=result, effects=effects, notices=one.notices)
