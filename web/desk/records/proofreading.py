"""The queues of rows that are not public yet, the steps that move a row along, its preview and its printed report."""

from functools import partial
from itertools import dropwhile

from flask import Blueprint, abort, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.form_save import DESK_PLACE
from jinshi.loader.editing.row_steps import log_proof, set_access
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import unnumbered
from jinshi.mappings.records.display import label_of
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.derive.claims import own_rows, record_of_row
from jinshi.store.derive.records import public_record
from jinshi.store.derive.withheld_rows import withheld_by_kind, withheld_reason, withheld_rows
from jinshi.store.policy.access_flags import ACCESS, OPEN
from jinshi.store.policy.proofreading_log import automatic_values, with_proofreading
from jinshi.web.desk.context import account, catalogue, changing, desk_page, kind_named, model, needs, site
from jinshi.web.desk.field_names import named_differences
from jinshi.web.desk.records.named_images import named_images
from jinshi.web.desk.records.staff_pages import link_within_desk, staff_view, stages, summarize_rows
from jinshi.web.display.layout import RecordLayout
from jinshi.web.http.context import Paging, view
from jinshi.web.http.language import gettext, localized

routes = Blueprint("proofreading", __name__)


@routes.get("/queue/<stage>")
@needs(Role.CATALOGUER)
def queue(stage: str) -> str:
    term = stages().get(stage) or abort(404)
    counts, kind = withheld_by_kind(catalogue(), stage), request.args.get("kind", "")
    paging = Paging.from_request(counts.get(kind_named(kind).name, 0) if kind else sum(counts.values()))
    found = summarize_rows(withheld_rows(catalogue(), stage, kind, paging.offset, paging.size))
    kinds = [(one, counts[name]) for name, one in model().kinds.items() if name in counts]
    return render_template(
        "desk/records/queue.html", stage=term, stages=stages(), kinds=kinds, chosen=kind, rows=found, paging=paging
    )


@routes.post("/step/<kind>/<key>")
@needs(Role.PROOFREADER)
def step(kind: str, key: str) -> ResponseReturnValue:
    ref, wanted = Ref(kind_named(kind).name, key), request.form.get("step", "")
    seen = request.form.get("revision", type=int) or abort(400)
    if wanted not in ("proof", "open", "restrict"):
        abort(400)
    for notice in take_step(ref, seen, wanted):
        flash(notice)
    return redirect(desk_page(ref), 303)


def take_step(ref: Ref, seen: int, step: str) -> list[str]:
    """Logs a proofreading, opens or restricts the revision that was seen, and gives the notices that follow."""
    with changing() as change:
        if step == "proof":
            log_proof(change, ref, seen)
        else:
            set_access(change, ref, seen, opened=step == "open")
        change.commit()
    return [_outcome(ref, step), *map(localized, change.outcome(5, routine=False))]


def _outcome(ref: Ref, step: str) -> str:
    """The notice that follows a step.

    A step need not do what its name says: other rows may keep a record hidden, or public.
    """
    if step == "proof":
        return gettext("The proofreading is logged.")
    if step == "open" and (reason := withheld_reason(catalogue(), ref)):
        return gettext("It is set to open, but is still withheld, because {reason}.", reason=localized(reason))
    if step == "open":
        return gettext("Opened.")
    if view().summary(record_of_row(catalogue(), ref) or ref):
        return gettext("The row is restricted. Other rows name this record, so what they say of it is public.")
    return gettext("Restricted.")


@routes.get("/preview/<kind>/<key>")
@needs(Role.CATALOGUER)
def preview(kind: str, key: str) -> str:
    """Shows a record as the public would see it.

    The row is opened, as by a proofreader, in a change that is never committed, so
    that the one projection decides what shows.
    """
    found, site_model = kind_named(kind), model()
    ref = Ref(found.name, key)
    record = record_of_row(catalogue(), ref) or abort(404)
    with site().changing(Actor(account().name, Role.PROOFREADER)) as change:
        for row in own_rows(change.catalogue, record):
            stored = change.catalogue.current(row) or abort(404)
            entry = with_proofreading(found, {**(stored.entry or {}), ACCESS: OPEN}, automatic_values(account().name))
            change.put(row, stored.key, entry, DESK_PLACE, {ACCESS: OPEN})
        change.settle()
        public = partial(public_record, change.catalogue)
        sections = RecordLayout(site_model, site().settings.links_out, public).sections(found, public(record))
        label, withheld = label_of(found, public(record)), withheld_reason(change.catalogue, ref)
        images = named_images(change.catalogue, site_model, record, public, public=True)
    link_within_desk()
    return render_template(
        "desk/records/preview.html",
        ref=ref,
        kind=found,
        label=label,
        sections=sections,
        withheld=withheld,
        images=images,
    )


@routes.get("/report/<kind>/<key>")
@needs(Role.CATALOGUER)
def report(kind: str, key: str) -> str:
    """The printed report for proofreading.

    The record shows an image or a seal by its name alone, so what the row says of them is listed as well.
    """
    shown = staff_view(Ref(kind_named(kind).name, key))
    headers, entry = headers_of(model(), shown["kind"]), (shown["stored"] and shown["stored"].entry) or {}
    of_members = {
        one.key
        for one in headers.fillables
        if any(field.links.describes for field in dropwhile(lambda field: not field.repeatable, one.chain))
    }
    described = named_differences(headers, {}, {at: text for at, text in entry.items() if unnumbered(at) in of_members})
    return render_template("desk/records/report.html", stages=stages(), described=described, **shown)
