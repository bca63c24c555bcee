"""The desk's home page, and a record as staff see it: internal fields and all, with the row that said each value."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from flask import Blueprint, abort, g, render_template

from jinshi.loader.editing.form_save import may_edit, may_open, stage_and_access
from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.records.display import label_of
from jinshi.mappings.records.proofreading_stages import ACTION, STAGES, next_proof
from jinshi.mappings.records.values import Record, Value
from jinshi.ontology.code_tables import Term
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.change.change import claimed
from jinshi.store.derive.deriver import Deriver
from jinshi.store.derive.row_findings import findings_against, row_named, why_withheld
from jinshi.web.desk.context import account, catalogue, desk_page, kind_named, model, needs, site
from jinshi.web.desk.records.named_images import named_images
from jinshi.web.display.layout import RecordLayout
from jinshi.web.http.context import page_of, view

routes = Blueprint("records", __name__)
_MOST_ROWS = 50


class RowSummary(NamedTuple):
    ref: Ref
    key: str
    label: str
    made_at: str
    made_by: str


@routes.get("/")
@needs(Role.CATALOGUER)
def home() -> str:
    queues = dict(catalogue().db.execute("SELECT stage, count(*) FROM withheld GROUP BY stage"))
    query = "SELECT ref FROM revisions WHERE made_by = ? ORDER BY id DESC LIMIT 100"
    recent = list(dict.fromkeys(ref for (ref,) in catalogue().db.execute(query, (account().name,))))[:10]
    return render_template(
        "desk/home.html", queues=queues, stages=stages(), shelves=shelves(model()).values(), recent=rows(recent)
    )


@routes.get("/record/<kind>/<key>")
@needs(Role.CATALOGUER)
def record(kind: str, key: str) -> str:
    return render_template("desk/record.html", **staff_view(Ref(kind_named(kind).name, key)))


def staff_view(ref: Ref) -> dict[str, Any]:
    kind, deriver, db = model().kinds[ref.kind], Deriver(site().setup(catalogue())), catalogue().db
    whole = cache(lambda one: deriver.whole(claimed(catalogue(), one)))
    stored = catalogue().current(ref)
    query = "SELECT DISTINCT source FROM claims WHERE target = ?1 AND source != ?1"
    others = [source for (source,) in db.execute(f"{query} LIMIT {_MOST_ROWS}", (str(ref),))]
    if not (stored or others or catalogue().history(ref)):
        abort(404)

    def said_by(value: Value) -> list[tuple[Ref, str]]:
        query = "SELECT source FROM claims WHERE target = ? AND digest = ? ORDER BY precedence LIMIT 3"
        found = [source for claim in set(_claims_in(value)) for (source,) in db.execute(query, (str(ref), claim))]
        return [(row.ref, row.key) for row in rows(sorted(set(found)))]

    link_within_desk()
    layout = RecordLayout(model(), site().settings.links_out, whole, said_by if others else None)
    stage, opened = stage_and_access(model(), ref, stored.entry or {}) if stored else ("", False)
    return {
        "ref": ref,
        "kind": kind,
        "label": label_of(kind, whole(ref)) if stored or others else catalogue().history(ref)[-1].key,
        "stored": stored,
        "has_history": bool(stored or catalogue().history(ref)),
        "sections": layout.sections(kind, whole(ref)),
        "images": named_images(catalogue(), model(), ref, whole),
        "others": rows(others),
        "other_total": db.execute(f"SELECT count(*) FROM ({query})", (str(ref),)).fetchone()[0],
        "findings": list(findings_against(catalogue(), ref, {ref}, lambda row, _: row_named(catalogue(), row))),
        "stage": stages().get(stage),
        "next_proof": stages().get(next_proof(stage) or "") if stored else None,
        "opened": opened,
        "may_open": may_open(kind, stage),
        "may_edit": stored and may_edit(model(), ref, stored.entry or {}, account()),
        "withheld": why_withheld(catalogue(), ref),
        "is_public": bool(view().listed(ref)),
    }


def link_within_desk() -> None:
    g.link_to = lambda ref: page_of(ref) if ref.kind == CODE else desk_page(ref)


def stages() -> dict[str, Term]:
    table = next(iter(model().kinds.values())).field(ACTION).codes
    return {stage: table.terms[stage] for stage in STAGES} if table else {}


def rows(refs: list[str]) -> list[RowSummary]:
    """Each as it was last revised."""
    query = (
        "SELECT revisions.key, coalesce(json_extract(face, '$[0]'), revisions.key), made_at, made_by FROM revisions"
        " LEFT JOIN derived USING (ref) WHERE id = (SELECT max(id) FROM revisions WHERE ref = ?)"
    )
    return [RowSummary(Ref.parse(ref), *found) for ref in refs for found in catalogue().db.execute(query, (ref,))]


def _claims_in(value: Value) -> Iterator[str]:
    parts: Record = value.parts
    yield value.claim
    yield from (claim for values in parts.values() for part in values for claim in _claims_in(part))
