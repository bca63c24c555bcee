"""The form of a row: opening it, the buttons within it, and saving it."""

from dataclasses import dataclass, field

from flask import Blueprint, Response, abort, flash, jsonify, redirect, render_template, request
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.automatic_fields import automatic_entry, automatic_values
from jinshi.loader.editing.form_save import Conflict, may_edit, try_edit, try_new
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.number_suggestions import SUGGESTIONS
from jinshi.mappings.records.display import fill_template, plain_text
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.derive.row_findings import row_label
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import (
    account,
    catalogue,
    changing,
    desk_page,
    kind_named,
    model,
    needs,
    said,
    whole_record,
)
from jinshi.web.desk.field_names import field_name, named_differences
from jinshi.web.desk.forms import lookups
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.form_layout import Form
from jinshi.web.desk.forms.hints import hints_for
from jinshi.web.http.language import gettext, pgettext, pick_label

routes = Blueprint("forms", __name__)


@dataclass
class FormState:
    """One showing of a form."""

    kind: Kind
    ref: Ref | None
    based_on: Revision | None
    draft: Draft
    focus: str = ""
    notice: str = ""
    refused: bool = False
    findings: list[Finding] = field(default_factory=list)
    hints: dict[str, str] = field(default_factory=dict)
    rival: Revision | None = None
    """A later revision by someone else."""


@routes.route("/edit/<kind>", methods=["GET", "POST"])
@routes.route("/edit/<kind>/<key>", methods=["GET", "POST"])
@needs(Role.CATALOGUER)
def edit(kind: str, key: str | None = None) -> ResponseReturnValue:
    ref, found = Ref(kind, key) if key else None, kind_named(kind)
    if request.method == "POST":
        wanted = request.form.get("revision", type=int)
        based_on = ref and (next((one for one in catalogue().history(ref) if one.id == wanted), None) or abort(400))
        return _act(FormState(found, ref, based_on, Draft.posted(headers_of(model(), found), request.form)))
    if not ref:
        return _page(FormState(found, None, None, _fresh(found)))
    stored = catalogue().current(ref) or abort(404)
    if not may_edit(model(), ref, stored.entry or {}, account()):
        raise Refusal(Message("This record is open. A proofreader must edit it, or restrict it first."))
    return _page(FormState(found, ref, stored, Draft.of(headers_of(model(), found), stored.entry or {})))


@routes.get("/lookup/<kind>")
@needs(Role.CATALOGUER)
def lookup(kind: str) -> Response:
    """What a control may name, each with the controls that choosing it fills, and those that it fills if blank."""
    found, address = kind_named(kind), request.args.get("address", "")
    one = Draft(headers_of(model(), found)).fillable(address) or abort(404)
    targets = one.field.links.targets or dict.fromkeys(
        name for piece in one.field.children.values() for name in piece.links.names
    )
    kinds = [model().kinds[name] for name in targets] or lookups.owners_of(model(), found, one)
    beside, answers = address.removesuffix(one.field.name), []
    for label, named, ref, entry in lookups.candidates(model(), catalogue(), kinds, request.args.get("q", "")[:200]):
        # A row describes the last of several kinds unless it gives the first key of another.
        if not targets and named != kinds[-1] and not entry.keys() & set(named.keys[0].slots):
            continue
        if targets:
            # A name with its number is that record, whoever else has the name.
            texts = dict.fromkeys(named.labels[0].slots[:1], label) | dict(entry)
            cited = next(filter(None, (template.fill(texts) for template in named.cited)), label)
            fills = {beside + lender: texts[key] for key, lender in one.field.links.lends if key in texts} | {
                address: cited
            }
        else:
            keys = (name for one_kind in kinds for name in one_kind.key_fields)
            fills = {beside + name: entry.get(name, "") for name in keys}
        offers = {beside + name: text for name, text in _offered_by(ref, one.field).items() if text}
        fills[address] = offers.pop(address, fills.get(address, ""))
        about = " ".join([pick_label(named.zh, named.en), *(text for text in entry.values() if text != label)])
        answers.append({"label": label, "kind": about, "fills": fills, "offers": offers})
    return jsonify(answers)


def _offered_by(ref: Ref, chooser: Field) -> dict[str, str]:
    if not chooser.form.fills:
        return {}
    record = whole_record()(ref)
    return {
        name: plain_text(fill_template(templates, model().kinds[ref.kind].fields, record)[0])
        for name, templates in chooser.form.fills
    }


def _fresh(kind: Kind) -> Draft:
    """Empty; with `?copy=` the start of the row that follows another; with `?of=` that of a shared record's own row."""
    headers = headers_of(model(), kind)
    copied = catalogue().current(Ref(kind.name, request.args["copy"])) or abort(404) if "copy" in request.args else None
    draft = Draft.of(headers, copied.entry or {}) if copied else Draft(headers)
    for address, text in list(draft.texts.items()):
        one = draft.fillable(address)
        if address in kind.key_fields or not one or lookups.is_of_one_row(model(), one):
            del draft.texts[address]
            if copied and address in kind.keys[0].slots:
                draft.put(address, lookups.following_key(model(), catalogue(), kind, text))
    for address in list(draft.texts):
        # The credit of a photograph goes with its file.
        if (one := draft.fillable(address)) and one.field.rules.needs:
            needed = address.removesuffix(one.field.name) + one.field.rules.needs
            if needed not in draft.texts and copied and needed in (copied.entry or {}):
                del draft.texts[address]
    for address, text in lookups.key_entry(catalogue(), Ref(kind.name, request.args.get("of", ""))).items():
        draft.put(address, text)
    for address, text in automatic_entry(headers, automatic_values(account().name)).items():
        draft.put(address, text)
    for one in headers.fillables:
        if one.field.form.of_account == "unit":
            draft.put(one.key, account().unit)
        elif len(kind.keys) == 1 and one.key in kind.key_fields and one.key not in draft.texts:
            _number(kind, draft, one.key)
    return draft


def _number(kind: Kind, draft: Draft, address: str) -> None:
    if (one := draft.fillable(address)) and (form := lookups.serial_form(one.field)):
        draft.put(address, lookups.next_serial(catalogue(), kind, form[1], len(form[2])))


def _act(editing: FormState) -> ResponseReturnValue:
    action, _, address = request.form.get("action", "").partition(":")
    draft, editing.focus = editing.draft, address
    match action:
        case "save" | "check":
            return _try(editing, keep=action == "save")
        case "hints":
            return jsonify(hints_for(model(), catalogue(), draft))
        case "add":
            editing.focus = draft.add(address)
        case "remove":
            draft.remove(address)
            editing.focus = address.rpartition("[")[0]
        case "up":
            editing.focus = draft.move_up(address)
        case "serial":
            _number(editing.kind, draft, address)
        case "suggest":
            if (one := draft.fillable(address)) and one.field.form.suggested:
                draft.put(address, SUGGESTIONS[one.field.form.suggested](draft.texts, address))
            if address not in draft.texts:
                editing.hints[address] = gettext(
                    "First give the album and the rubbing's number, and for a seal its position in one of the corners."
                )
        case "known":
            editing.hints[address] = _fill_known(draft, address)
        case "duplicates":
            editing.hints[address] = _duplicates(editing, address)
        case "merge":
            _take_in_rival(editing)
    return _page(editing)


def _fill_known(draft: Draft, address: str) -> str:
    if address not in draft.texts:
        return gettext("Fill this in first.")
    label, differing = lookups.fill_known(model(), catalogue(), draft, address)
    if not label:
        return gettext("It is not known yet. Saving will make it.")
    hint = gettext("It is known, as {label}. Blank fields are filled in.", label=label)
    if not differing:
        return hint
    names = pgettext("between the names of fields", "; ").join(field_name(draft.headers, at) for at in differing)
    return gettext("{known} These differ from what is known, and are left: {fields}", known=hint, fields=names)


def _duplicates(editing: FormState, address: str) -> str:
    if not lookups.texts_at(model(), editing.draft, address):
        return gettext("Fill this in first.")
    rows = [
        row for row in lookups.rows_with_same_text(model(), catalogue(), editing.draft, address) if row != editing.ref
    ]
    named = "; ".join(said(row_label(catalogue(), row)) for row in rows)
    return gettext("Already in: {rows}", rows=named) if rows else gettext("No other row has it.")


def _try(editing: FormState, keep: bool) -> ResponseReturnValue:
    ref, stored = editing.ref, editing.based_on
    typed = editing.draft.entry((stored and stored.entry) or {})
    try:
        with changing() as change:
            if ref and stored:
                tried = try_edit(change, ref, stored.id, typed, account())
            else:
                tried = try_new(change, editing.kind, typed, account())
            if keep and tried.changed and not tried.refused:
                change.commit()
    except Conflict as conflict:
        editing.rival, editing.refused = conflict.latest, True
        editing.notice = "" if conflict.latest else gettext("The record has been withdrawn. Nothing was saved.")
        return _page(editing), 409
    except Refusal as refusal:
        editing.notice, editing.refused = said(refusal), True
        return _page(editing), 409
    if keep and not tried.refused:
        flash(gettext("Saved.") if tried.changed else gettext("Nothing had changed."))
        if tried.also_alters:
            flash(said(tried.also_alters))
        return redirect(desk_page(tried.ref), 303)
    editing.findings, editing.refused = tried.findings, tried.refused
    if tried.refused:
        editing.notice = gettext("Not saved. Mend these errors first.")
    else:
        editing.notice = gettext("There is no error. It is not saved yet.")
    return _page(editing), 422 if tried.refused else 200


def _take_in_rival(editing: FormState) -> None:
    if editing.ref and editing.based_on and (latest := catalogue().current(editing.ref)):
        base, theirs = (Draft.of(editing.draft.headers, one.entry or {}) for one in (editing.based_on, latest))
        for unit in editing.draft.take_in(base, theirs):
            wrote = " / ".join(text for at, text in theirs.texts.items() if at.partition("[")[0] == unit)
            message = gettext(
                "{name} changed this too, to “{value}”. Saving replaces that with yours.",
                name=latest.made_by,
                value=wrote,
            )
            editing.findings.append(Finding(Severity.WARNING, unit, "", message))
        editing.based_on = latest
        editing.notice = gettext("Their changes are taken in. Look the form over, and save.")


def _page(editing: FormState) -> str:
    rival, base = editing.rival, editing.based_on
    theirs = named_differences(editing.draft.headers, base.entry or {}, rival.entry or {}) if rival and base else []
    form = Form(model(), editing.draft, editing.findings)
    hints = hints_for(model(), catalogue(), editing.draft) | editing.hints
    return render_template("desk/forms/form.html", editing=editing, form=form, hints=hints, theirs=theirs)
