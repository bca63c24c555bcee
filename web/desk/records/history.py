"""The history of a row, and what adds to it besides its form: restoring, withdrawing, reinstating and renaming."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import Blueprint, abort, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.rename_merge import rename_record
from jinshi.loader.editing.restore import reinstate_row, try_restore, withdraw_row
from jinshi.loader.report import FieldChange
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.catalogue.history import change_of, withdrawn_rows
from jinshi.store.catalogue.redirects import renamed_from, renamed_to
from jinshi.store.derive.claims import records_claimed_by, records_needed_by
from jinshi.store.derive.records import record_name
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import IMAGE, file_history
from jinshi.store.policy.access_flags import is_managed
from jinshi.store.policy.proofreading_log import log_of, stage_of, without_log
from jinshi.store.policy.row_rules import may_edit
from jinshi.web.desk.context import account, catalogue, changing, desk_page, kind_named, model, needs, tell_outcome
from jinshi.web.desk.field_names import named_differences
from jinshi.web.desk.records.changes import action_name
from jinshi.web.desk.records.staff_pages import stages, summarize_rows
from jinshi.web.http.context import Paging, view
from jinshi.web.http.language import gettext, localized, pick_label

routes = Blueprint("history", __name__)


class HistoryStep(NamedTuple):
    """One revision of a row, with what it changed in the fields and in the log of proofreading."""

    revision: Revision
    change: int
    action: str
    fields: list[FieldChange]
    log: list[FieldChange]
    restorable: bool


@routes.get("/history/<kind>/<key>")
@needs(Role.CATALOGUER)
def history(kind: str, key: str) -> str:
    return _page(Ref(kind_named(kind).name, key))


@routes.post("/restore/<kind>/<key>")
@needs(Role.CATALOGUER)
def restore(kind: str, key: str) -> ResponseReturnValue:
    ref, wanted = Ref(kind_named(kind).name, key), request.form.get("earlier", type=int)
    earlier = next((one for one in catalogue().history(ref) if one.id == wanted and one.entry), None) or abort(400)
    with changing() as change:
        attempt = try_restore(change, ref, _revision_seen(), earlier)
        if attempt.changed and not attempt.refused:
            change.commit()
    if attempt.refused:
        return _page(ref, [finding for finding in attempt.findings if finding.severity == Severity.ERROR]), 422
    flash(gettext("Restored.") if attempt.changed else gettext("Nothing had changed."))
    tell_outcome(change)
    return redirect(desk_page(ref), 303)


@routes.route("/withdraw/<kind>/<key>", methods=["GET", "POST"])
@needs(Role.PROOFREADER)
def withdraw(kind: str, key: str) -> ResponseReturnValue:
    ref = Ref(kind_named(kind).name, key)
    if request.method != "POST":
        stored = catalogue().current(ref) or abort(404)
        return render_template("desk/records/withdraw.html", row=summarize_rows([ref])[0], stored=stored)
    with changing() as change:
        withdraw_row(change, ref, _revision_seen())
        change.commit()
    flash(gettext("Withdrawn."))
    tell_outcome(change)
    if view().summary(ref):
        flash(gettext("Other rows name it, so what they say of it is public."))
    return redirect(desk_page(ref), 303)


@routes.post("/reinstate/<kind>/<key>")
@needs(Role.PROOFREADER)
def reinstate(kind: str, key: str) -> ResponseReturnValue:
    ref = Ref(kind_named(kind).name, key)
    with changing() as change:
        reinstate_row(change, ref, _revision_seen())
        change.commit()
    flash(gettext("Reinstated. It is withheld until it is opened."))
    tell_outcome(change)
    return redirect(desk_page(ref), 303)


@routes.get("/withdrawn")
@needs(Role.CATALOGUER)
def withdrawn() -> str:
    found = withdrawn_rows(catalogue())
    paging = Paging.from_request(len(found))
    return render_template(
        "desk/records/withdrawn.html", rows=summarize_rows(found[paging.offset :][: paging.size]), paging=paging
    )


@routes.route("/rename/<kind>/<key>", methods=["GET", "POST"])
@needs(Role.ADMINISTRATOR)
def rename(kind: str, key: str) -> ResponseReturnValue:
    ref, notice = Ref(kind_named(kind).name, key), ""
    name = record_name(catalogue(), ref) or abort(404)
    label, old = name.label, name.key or name.label
    if request.method == "POST":
        try:
            with changing() as change:
                # By the end of its URI, since a local number may read like another record's key.
                new = rename_record(change, change.model.kinds[kind], ref.id, typed := request.form["new"].strip())
                change.describe("rename", f"{kind} {old} to {typed}")
                change.commit()
            flash(gettext("Renamed. The old key still leads to it."))
            tell_outcome(change)
            return redirect(desk_page(new), 303)
        except Refusal as refusal:
            notice = localized(refusal)
    return render_template(
        "desk/records/rename.html", ref=ref, label=label, old=old, notice=notice
    ), 422 if notice else 200


def _revision_seen() -> int:
    """The id of the latest revision that the page showed."""
    return request.form.get("revision", type=int) or abort(400)


def _page(ref: Ref, errors: Sequence[Finding] = ()) -> str:
    revisions, named = catalogue().history(ref), [image for image, _ in records_claimed_by(catalogue(), ref, IMAGE)]
    files = file_history(catalogue(), [ref, *named, *records_needed_by(catalogue(), ref)])
    if not (revisions or files):
        abort(404)
    paging, now = Paging.from_request(len(revisions)), revisions[-1].entry if revisions else None
    editable = bool(now and may_edit(catalogue(), ref, account().role))
    pairs = list(zip([None, *revisions], revisions, strict=False))[::-1][paging.offset :][: paging.size]
    return render_template(
        "desk/records/history.html",
        ref=ref,
        label=summarize_rows([ref])[0].label if revisions else files[0].key,
        files=files,
        latest=revisions[-1] if revisions else None,
        steps=[_step(ref, before and before.entry, after, now if editable else None) for before, after in pairs],
        paging=paging,
        former=summarize_rows(renamed_from(catalogue(), ref)),
        renamed_to=renamed_to(catalogue(), ref),
        errors=errors,
    )


def _step(ref: Ref, before: Entry | None, after: Revision, editable: Entry | None) -> HistoryStep:
    number, action = change_of(catalogue(), after)
    headers = headers_of(model(), model().kinds[ref.kind])
    changed = (
        named_differences(headers, part(before or {}), part(after.entry)) if after.entry else []
        for part in (without_log, log_of)
    )
    restorable = bool(editable and after.entry and _without_managed(after.entry) != _without_managed(editable))
    named = action_name(action)
    if action == "proofread" and after.entry:
        proof = stages()[stage_of(model().kinds[ref.kind], after.entry)]
        named = pick_label(proof.zh, proof.en)
    return HistoryStep(after, number, named, next(changed), next(changed), restorable)


def _without_managed(entry: Entry) -> Entry:
    return {address: text for address, text in entry.items() if not is_managed(address)}
