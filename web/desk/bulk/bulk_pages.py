"""The pages of a change in bulk: a selection with its actions, the value for a field, the preview and its outcome."""

from collections import Counter

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from jinshi.loader.editing.bulk_actions import (
    STEPS,
    BulkAction,
    LogStep,
    OpenRows,
    RestrictRows,
    SetField,
    settable_fields,
)
from jinshi.loader.tables.header_lookup import Fillable, headers_of
from jinshi.mappings.model.kinds import Kind
from jinshi.store.catalogue.accounts import Role
from jinshi.store.errors import Refusal
from jinshi.web.desk.bulk.bulk_jobs import BulkJob, BulkRequest
from jinshi.web.desk.context import account, close_catalogue, model, needs, site
from jinshi.web.desk.field_names import name_of_address
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.form_layout import Form
from jinshi.web.desk.records.staff_pages import stages, summarize_rows
from jinshi.web.desk.selections.selection import require_selection
from jinshi.web.desk.uploads.jobs import job_folder
from jinshi.web.desk.uploads.scratch import scratch_folder
from jinshi.web.http.context import Paging
from jinshi.web.http.language import gettext

routes = Blueprint("bulk", __name__)
# Work that ends within this time needs no page of progress.
_WAIT_SECONDS = 3
_MOST_REASONS = 5


@routes.get("/selection/<key>")
@needs(Role.PROOFREADER)
def actions(key: str) -> str:
    selection = require_selection(key)
    rows = [ref for ref, standing in selection.rows.items() if standing]
    paging, counts = Paging.from_request(len(rows)), Counter(ref.kind for ref in rows)
    kinds = [kind for name, kind in model().kinds.items() if name in counts]
    return render_template(
        "desk/bulk/actions.html",
        selection=selection,
        kinds=[(kind, counts[kind.name], settable_fields(model(), kind)) for kind in kinds],
        rowless=len(selection.rows) - len(rows),
        stages=stages(),
        name_of=_field_name,
        rows=summarize_rows(rows[paging.offset :][: paging.size]),
        paging=paging,
    )


@routes.get("/selection/<key>/field")
@needs(Role.PROOFREADER)
def field(key: str) -> str:
    """Asks for the value of one field, with the control that its form has."""
    selection, (kind, fillable) = require_selection(key), _chosen_field(request.args)
    control = Form(model(), Draft(headers_of(model(), kind)), []).controls[fillable.key]
    # Radio buttons would start on the default, and 開放 must be chosen.
    control = control._replace(buttons=[], style="select" if control.style == "radio" else control.style)
    return render_template(
        "desk/bulk/field.html",
        selection=selection,
        kind=kind,
        one=control,
        name=_field_name(kind, fillable.key),
        hints={},
    )


@routes.post("/selection/<key>")
@needs(Role.PROOFREADER)
def preview(key: str) -> ResponseReturnValue:
    selection, form = require_selection(key), MultiDict(request.form)
    form.pop("csrf_token", None)
    action = _action(form)
    job = BulkJob.create(scratch_folder("bulk"), BulkRequest(account().name, key, form))
    job.start(site(), account(), list(selection.rows), action)
    return _wait_for(job)


@routes.get("/bulk/<key>")
@needs(Role.PROOFREADER)
def show(key: str) -> str:
    job = _job(key)
    state, action = job.state(), _action(job.request.form)
    result = None if state.is_working or state.phase == "failed" else job.result()
    rows = result.rows if result else []
    reasons = Counter(row.left_out for row in rows if row.left_out)
    # What needs a second look comes first, and a rare reason before a common one.
    rows.sort(key=lambda row: (not row.notes, not row.left_out, reasons[row.left_out]))
    paging = Paging.from_request(len(rows)) if result else None
    return render_template(
        "desk/bulk/preview.html",
        job=job,
        state=state,
        heading=_heading(action),
        restricts=isinstance(action, RestrictRows),
        result=result,
        changed=sum(not row.left_out for row in rows),
        reasons=reasons.most_common(_MOST_REASONS),
        noted=sum(bool(row.notes) for row in rows),
        rows=rows[paging.offset :][: paging.size] if paging else [],
        paging=paging,
        stages=stages(),
        name_of=_field_name,
    )


@routes.post("/bulk/<key>")
@needs(Role.PROOFREADER)
def confirm(key: str) -> ResponseReturnValue:
    """Makes the change, if the plan that was shown is posted, and otherwise previews it again."""
    job = _job(key)
    rows = list(require_selection(job.request.selection).rows)
    job.start(site(), account(), rows, _action(job.request.form), request.form.get("plan", ""))
    return _wait_for(job)


def _action(form: MultiDict[str, str]) -> BulkAction:
    match form.get("action"):
        case "log" if form.get("step") in STEPS:
            return LogStep(form["step"])
        case "open":
            return OpenRows(log_missing="log_missing" in form, with_parts="with_parts" in form)
        case "restrict":
            return RestrictRows()
        case "clear":
            return SetField(*_chosen_field(form), "")
        case "set":
            kind, fillable = _chosen_field(form)
            if not (text := Draft.from_form(headers_of(model(), kind), form).texts.get(fillable.key)):
                raise Refusal(gettext("Give a value, or press “Clear the field”."))
            return SetField(kind, fillable, text)
    return abort(400)


def _chosen_field(given: MultiDict[str, str]) -> tuple[Kind, Fillable]:
    name, _, key = given.get("#field", "").partition(".")
    if kind := model().kinds.get(name):
        for fillable in settable_fields(model(), kind):
            if fillable.key == key:
                return kind, fillable
    return abort(400, gettext("There is no such field."))


def _field_name(kind: Kind, address: str) -> str:
    return name_of_address(headers_of(model(), kind), address)


def _heading(action: BulkAction) -> str:
    match action:
        case LogStep():
            return gettext("Log a step")
        case OpenRows():
            return gettext("Open")
        case RestrictRows():
            return gettext("Restrict")
        case SetField(kind, fillable, text):
            name = _field_name(kind, fillable.key)
            return gettext("Set {field}", field=name) if text else gettext("Clear {field}", field=name)


def _job(key: str) -> BulkJob:
    job = BulkJob(job_folder("bulk", key))
    return job if job.request.owner == account().name else abort(404)


def _wait_for(job: BulkJob) -> ResponseReturnValue:
    close_catalogue()
    job.state(_WAIT_SECONDS)
    return redirect(url_for("desk.bulk.show", key=job.id), 303)
