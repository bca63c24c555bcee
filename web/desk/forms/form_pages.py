"""The form of a row: opening it, the buttons within it, and saving it."""

import re
import secrets
from dataclasses import dataclass, field

from flask import Blueprint, Response, abort, flash, jsonify, make_response, redirect, render_template, request, session
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.automatic_fields import automatic_entry
from jinshi.loader.editing.form_save import Conflict, try_edit, try_new
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.number_suggestions import SUGGESTIONS
from jinshi.mappings.records.display import fill_template, plain_text
from jinshi.mappings.records.findings import Finding
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.catalogue import Revision
from jinshi.store.catalogue.redirects import renamed_to
from jinshi.store.derive.records import record_key
from jinshi.store.derive.row_findings import row_label
from jinshi.store.errors import Refusal
from jinshi.store.policy.proofreading_log import automatic_values, without_log
from jinshi.store.policy.row_rules import OPEN_ROW, may_edit
from jinshi.web.desk.context import (
    account,
    catalogue,
    changing,
    kind_named,
    model,
    needs,
    tell_outcome,
    whole_record_getter,
)
from jinshi.web.desk.field_names import name_of_address, named_differences
from jinshi.web.desk.forms import lookups
from jinshi.web.desk.forms.conflicts import MergeAttempt
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.form_layout import Form
from jinshi.web.desk.forms.hints import hints_for
from jinshi.web.desk.selections.walk import after_saving
from jinshi.web.http.language import gettext, localized, pgettext, pick_label

routes = Blueprint("forms", __name__)
_MOST_SAVED_DRAFTS = 5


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
    ref, row_kind = Ref(kind, key) if key else None, kind_named(kind)
    if request.method == "POST":
        wanted = request.form.get("revision", type=int)
        based_on = ref and (next((one for one in catalogue().history(ref) if one.id == wanted), None) or abort(400))
        state = FormState(row_kind, ref, based_on, Draft.from_form(headers_of(model(), row_kind), request.form))
        answer = make_response(_act(state))
        if answer.status_code == 303 and _draft_id():
            # The pages that follow tell the browser which of its copies it may drop.
            session["saved_drafts"] = [*session.get("saved_drafts", ()), _draft_id()][-_MOST_SAVED_DRAFTS:]
        return answer
    if not ref:
        return _page(FormState(row_kind, None, None, _new_draft(row_kind)))
    stored = catalogue().current(ref) or abort(404)
    if not may_edit(catalogue(), ref, account().role):
        raise Refusal(OPEN_ROW)
    return _page(FormState(row_kind, ref, stored, Draft.from_entry(headers_of(model(), row_kind), stored.entry or {})))


@routes.get("/lookup/<kind>")
@needs(Role.CATALOGUER)
def lookup(kind: str) -> Response:
    """What a control may name, each with the controls that choosing it fills, and those that it fills if blank."""
    row_kind, address = kind_named(kind), request.args.get("address", "")
    fillable = Draft(headers_of(model(), row_kind)).fillable(address) or abort(404)
    targets = fillable.field.links.targets or dict.fromkeys(
        name for piece in fillable.field.children.values() for name in piece.links.names
    )
    kinds = [model().kinds[name] for name in targets] or lookups.owners_of(model(), row_kind, fillable)
    beside, answers = address.removesuffix(fillable.field.name), []
    for label, named, ref, entry in lookups.find_matches(model(), catalogue(), kinds, request.args.get("q", "")[:200]):
        # A row describes the last of several kinds unless it gives the first key of another.
        if not targets and named != kinds[-1] and not entry.keys() & set(named.keys[0].slots):
            continue
        if targets:
            # A name with its number is that record, whoever else has the name.
            texts = dict.fromkeys(named.labels[0].slots[:1], label) | dict(entry)
            cited = next(filter(None, (template.fill(texts) for template in named.cited)), label)
            fills = {beside + lender: texts[key] for key, lender in fillable.field.links.lends if key in texts} | {
                address: cited
            }
        else:
            keys = (name for one_kind in kinds for name in one_kind.key_fields)
            fills = {beside + name: entry.get(name, "") for name in keys}
        offers = {beside + name: text for name, text in _offered_by(ref, fillable.field).items() if text}
        fills[address] = offers.pop(address, fills.get(address, ""))
        about = " ".join([pick_label(named.zh, named.en), *(text for text in entry.values() if text != label)])
        answers.append({"label": label, "kind": about, "fills": fills, "offers": offers})
    return jsonify(answers)


def _offered_by(ref: Ref, chooser: Field) -> dict[str, str]:
    """The texts that choosing a record offers to the fields beside the chooser, by their names."""
    if not chooser.form.fills:
        return {}
    record = whole_record_getter()(ref)
    return {
        name: plain_text(fill_template(templates, model().kinds[ref.kind].fields, record)[0])
        for name, templates in chooser.form.fills
    }


def _new_draft(kind: Kind) -> Draft:
    """The draft of a new row.

    It is empty; with `?copy=` it starts the row that follows another, and with `?of=` a shared record's own row.
    """
    headers = headers_of(model(), kind)
    copied = catalogue().current(Ref(kind.name, request.args["copy"])) or abort(404) if "copy" in request.args else None
    draft = Draft.from_entry(headers, copied.entry or {}) if copied else Draft(headers)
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
            _fill_serial(kind, draft, one.key)
    return draft


def _fill_serial(kind: Kind, draft: Draft, address: str) -> None:
    if (one := draft.fillable(address)) and (form := lookups.serial_form(one.field)):
        draft.put(address, lookups.next_serial(catalogue(), kind, form[1], len(form[2])))


def _act(state: FormState) -> ResponseReturnValue:
    """Does what the button that was pressed asks for."""
    action, _, address = request.form.get("action", "check").partition(":")
    draft, state.focus = state.draft, address
    if state.ref and (latest := catalogue().current(state.ref)) and state.based_on and latest.id != state.based_on.id:
        state.rival = latest
    match action:
        case "save" | "check":
            return _check_or_save(state, keep=action == "save")
        case "hints":
            return jsonify(hints_for(model(), catalogue(), draft))
        case "add":
            state.focus = draft.add(address)
        case "remove":
            draft.remove(address)
            state.focus = address.rpartition("[")[0]
        case "up":
            state.focus = draft.move_up(address)
        case "serial":
            _fill_serial(state.kind, draft, address)
        case "suggest":
            if (one := draft.fillable(address)) and one.field.form.suggested:
                suggested = SUGGESTIONS[one.field.form.suggested](draft.texts, address)
                draft.put(address, suggested.text)
                state.hints |= {address: localized(suggested.reason)} if suggested.reason else {}
        case "known":
            state.hints[address] = _fill_and_report(draft, address)
        case "duplicates":
            state.hints[address] = _duplicates(state, address)
        case "merge":
            _merge_rival(state)
        case "resume":
            state.notice = gettext("This is the form as you left it. It is not saved yet.")
            _merge_rival(state)
    return _page(state)


def _fill_and_report(draft: Draft, address: str) -> str:
    if address not in draft.texts:
        return gettext("Fill this in first.")
    label, differing = lookups.fill_from_catalogue(model(), catalogue(), draft, address)
    if not label:
        return gettext("It is not known yet. Saving will make it.")
    hint = gettext("It is known, as {label}. Blank fields are filled in.", label=label)
    if not differing:
        return hint
    names = pgettext("between the names of fields", "; ").join(name_of_address(draft.headers, at) for at in differing)
    return gettext("{known} These differ from what is known, and are left: {fields}", known=hint, fields=names)


def _duplicates(state: FormState, address: str) -> str:
    if not lookups.texts_at(model(), state.draft, address):
        return gettext("Fill this in first.")
    rows = [row for row in lookups.rows_with_same_text(model(), catalogue(), state.draft, address) if row != state.ref]
    named = "; ".join(localized(row_label(catalogue(), row)) for row in rows)
    return gettext("Already in: {rows}", rows=named) if rows else gettext("No other row has it.")


def _check_or_save(state: FormState, keep: bool) -> ResponseReturnValue:
    ref, stored = state.ref, state.based_on
    typed = state.draft.entry((stored and stored.entry) or {})
    try:
        with changing() as change:
            attempt = try_edit(change, ref, stored.id, typed) if ref and stored else try_new(change, state.kind, typed)
            if keep and attempt.changed and not attempt.refused:
                change.commit()
    except Conflict as conflict:
        state.rival, state.refused = conflict.latest, True
        state.notice = "" if conflict.latest else _why_gone(ref)
        return _page(state), 409
    except Refusal as refusal:
        state.notice, state.refused = localized(refusal), True
        return _page(state), 409
    if keep and not attempt.refused:
        flash(gettext("Saved.") if attempt.changed else gettext("Nothing had changed."))
        tell_outcome(change)
        return redirect(after_saving(attempt.ref), 303)
    state.findings, state.refused = attempt.findings, attempt.refused
    if attempt.refused:
        state.notice = gettext("Not saved. Mend these errors first.")
    else:
        state.notice = gettext("There is no error. It is not saved yet.")
    return _page(state), 422 if attempt.refused else 200


def _why_gone(ref: Ref | None) -> str:
    if new := ref and renamed_to(catalogue(), ref):
        return gettext("The record has been renamed to {key}. Nothing was saved.", key=record_key(catalogue(), new))
    return gettext("The record has been withdrawn. Nothing was saved.")


def _merge_rival(state: FormState) -> None:
    """Takes in what someone else has saved meanwhile, once every question is answered."""
    if not (state.based_on and state.rival):
        return
    merge = MergeAttempt(state.draft, state.based_on, state.rival, request.form)
    if merge.is_settled:
        state.draft, state.findings, state.based_on, state.rival = merge.draft, merge.warnings, state.rival, None
        state.notice = gettext("Their changes are taken in. Look the form over, and save.")
    else:
        state.notice = gettext("Their changes are not taken in yet. Answer each question below first.")


def _is_unsaved(state: FormState) -> bool:
    """Whether the form says anything that it did not say when it was opened."""
    if request.method != "POST":
        return False
    if state.based_on:
        opened = Draft.from_entry(state.draft.headers, state.based_on.entry or {})
    else:
        opened = _new_draft(state.kind)
    return state.draft.entry(opened.texts) != opened.texts


def _page(state: FormState) -> str:
    rival, base, theirs, questions = state.rival, state.based_on, [], []
    if rival and base:
        theirs = named_differences(state.draft.headers, *(without_log(one.entry or {}) for one in (base, rival)))
        questions = MergeAttempt(state.draft, base, rival, request.form).questions
    return render_template(
        "desk/forms/form.html",
        state=state,
        form=Form(model(), state.draft, state.findings),
        hints=hints_for(model(), catalogue(), state.draft) | state.hints,
        theirs=theirs,
        questions=questions,
        draft_id=_draft_id() or secrets.token_hex(8),
        is_unsaved=_is_unsaved(state),
    )


def _draft_id() -> str:
    """The id under which the browser keeps its copy of the posted form."""
    return posted if re.fullmatch("[0-9a-f]{16}", posted := request.form.get("#draft", "")) else ""
