"""Merging duplicates: suggested pairs, two records side by side, and the merge itself."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.duplicates import is_keyed_by_name, likely_duplicates
from jinshi.loader.editing.record_lookup import require_record
from jinshi.loader.editing.rename_merge import merge_records
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.display import summary_of
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.derive.records import record_key
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import catalogue, changing, kind_named, model, needs, tell_outcome, whole_record_getter
from jinshi.web.desk.records.staff_pages import staff_view
from jinshi.web.http.context import Paging
from jinshi.web.http.language import gettext

routes = Blueprint("merge", __name__, url_prefix="/merge")
routes.add_app_template_global(is_keyed_by_name)


@routes.get("/<kind>")
@needs(Role.ADMINISTRATOR)
def pairs(kind: str) -> str:
    record_kind, whole = _kind(kind), whole_record_getter()
    likely = likely_duplicates(catalogue(), record_kind, whole)
    paging = Paging.from_request(len(likely))
    return render_template(
        "desk/records/pairs.html",
        kind=record_kind,
        kinds=[one for one in model().kinds.values() if is_keyed_by_name(one)],
        pairs=likely[paging.offset :][: paging.size],
        paging=paging,
        summary=lambda ref: summary_of(record_kind, whole(ref)),
    )


@routes.get("/<kind>/compare")
@needs(Role.ADMINISTRATOR)
def compare(kind: str) -> str:
    record_kind, typed = _kind(kind), [request.args.get(name, "").strip() for name in ("first", "second")]
    refs = [Ref(record_kind.name, one) for one in typed]
    if not all(record_key(catalogue(), ref) for ref in refs):
        refs = [require_record(catalogue(), record_kind, one).ref for one in typed]
    if refs[0] == refs[1]:
        raise Refusal(gettext("These are one record already."))
    return render_template("desk/records/compare.html", kind=record_kind, sides=list(map(staff_view, refs)))


@routes.post("/<kind>/compare")
@needs(Role.ADMINISTRATOR)
def confirm(kind: str) -> ResponseReturnValue:
    record_kind, both = _kind(kind), [request.form.get(name, "") for name in ("first", "second")]
    if (kept := request.form.get("kept")) not in both:
        raise Refusal(gettext("Choose the record that stays."))
    going, staying = both[::-1] if kept == both[0] else both
    with changing() as change:
        # The name of a record that has been merged meanwhile would lead to one that was not shown.
        keys = [record_key(change.catalogue, Ref(record_kind.name, one)) for one in (going, staying)]
        if not all(keys):
            raise Refusal(gettext("One of them is there no longer. Compare them again."))
        merge_records(change, record_kind, going, staying)
        change.describe("merge", f"{record_kind.name} {keys[0]} into {keys[1]}")
        change.commit()
    flash(gettext("Merged {merged} into {kept}.", merged=keys[0], kept=keys[1]))
    tell_outcome(change)
    return redirect(url_for("desk.merge.pairs", kind=record_kind.name), 303)


def _kind(name: str) -> Kind:
    kind = kind_named(name)
    return kind if is_keyed_by_name(kind) else abort(404)
