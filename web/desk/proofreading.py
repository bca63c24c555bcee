"""The queues of rows that are not public yet, the steps that move a row along, its preview and its printed report."""

from flask import Blueprint, abort, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from ...loader.automatic import values_for, with_proofreading
from ...loader.saving import ACCESS, OPEN, PLACE, log_proof, set_access
from ...mappings.display import label_of
from ...mappings.values import Record, decode
from ...ontology.namespaces import Ref
from ...store.accounts import Role
from ...store.blame import why_withheld
from ..entries import Layout
from ..language import t
from ..served import Paging
from .named_images import named_images
from .records import link_within_desk, rows, staff_view, stages
from .staff import account, catalogue, changing, desk_page, kind_named, model, needs, site

routes = Blueprint("proofreading", __name__)


@routes.get("/queue/<stage>")
@needs(Role.CATALOGUER)
def queue(stage: str) -> str:
    term, db = stages().get(stage) or abort(404), catalogue().db
    paging = Paging.asked(db.execute("SELECT count(*) FROM withheld WHERE stage = ?", (stage,)).fetchone()[0])
    query = "SELECT source FROM withheld WHERE stage = ? ORDER BY source LIMIT ? OFFSET ?"
    found = rows([source for (source,) in db.execute(query, (stage, paging.size, paging.offset))])
    return render_template("desk/queue.html", stage=term, stages=stages(), rows=found, paging=paging)


@routes.post("/step/<kind>/<key>")
@needs(Role.PROOFREADER)
def step(kind: str, key: str) -> ResponseReturnValue:
    ref, wanted = Ref(kind_named(kind).name, key), request.form.get("step")
    seen = request.form.get("revision", type=int) or abort(400)
    if wanted not in ("proof", "open", "restrict"):
        abort(400)
    with changing() as change:
        if wanted == "proof":
            log_proof(change, ref, seen, account())
        else:
            set_access(change, ref, seen, opened=wanted == "open")
        change.commit()
    flash(t("已登記。", "Done."))
    return redirect(desk_page(ref), 303)


@routes.get("/preview/<kind>/<key>")
@needs(Role.CATALOGUER)
def preview(kind: str, key: str) -> str:
    """The row is opened in a change that is never committed, so that the one projection decides what shows."""
    found, known = kind_named(kind), model()
    ref = Ref(found.name, key)
    with changing() as change:
        stored = change.catalogue.current(ref) or abort(404)
        entry = with_proofreading(known, found, {**(stored.entry or {}), ACCESS: OPEN}, {}, values_for(account().name))
        change.put(ref, stored.key, entry, PLACE)
        change.settle()

        def public(one: Ref) -> Record:
            query = "SELECT body FROM derived WHERE ref = ? AND body NOTNULL"
            return next((decode(body) for (body,) in change.catalogue.db.execute(query, (str(one),))), {})

        sections = Layout(known, site().settings.links_out, public).sections(found, public(ref))
        label, withheld = label_of(found, public(ref)), why_withheld(change.catalogue, ref)
        images = named_images(change.catalogue, known, ref, public, public=True)
    link_within_desk()
    return render_template(
        "desk/preview.html", ref=ref, kind=found, label=label, sections=sections, withheld=withheld, images=images
    )


@routes.get("/report/<kind>/<key>")
@needs(Role.CATALOGUER)
def report(kind: str, key: str) -> str:
    return render_template("desk/report.html", stages=stages(), **staff_view(Ref(kind_named(kind).name, key)))
