"""The desk's home page, and a record as staff see it: internal fields and all, with the row that gave each value."""

from collections.abc import Iterable, Iterator
from typing import Any

from flask import Blueprint, abort, g, render_template

from jinshi.loader.editing.row_steps import may_open
from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.records.display import label_of
from jinshi.mappings.records.proofreading_stages import ACTION, STAGES, next_proof
from jinshi.mappings.records.values import Record, Value
from jinshi.ontology.code_tables import Term
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.history import rows_revised_by
from jinshi.store.derive.claims import other_rows_claiming, own_rows, record_of_row, rows_making_claim
from jinshi.store.derive.records import RowSummary, row_summaries
from jinshi.store.derive.row_findings import findings_against, row_label
from jinshi.store.derive.withheld_rows import withheld_by_stage, withheld_reason
from jinshi.store.images.masters import file_history
from jinshi.store.policy.access_flags import is_open
from jinshi.store.policy.proofreading_log import stage_of
from jinshi.store.policy.row_rules import may_edit
from jinshi.web.desk.context import account, catalogue, desk_page, kind_named, model, needs, site, whole_record_getter
from jinshi.web.desk.records.named_images import named_images
from jinshi.web.display.layout import RecordLayout
from jinshi.web.http.context import page_of, view

routes = Blueprint("records", __name__)
_MOST_ROWS, _MOST_RECENT = 50, 10


@routes.get("/")
@needs(Role.CATALOGUER)
def home() -> str:
    queues, recent = withheld_by_stage(catalogue()), rows_revised_by(catalogue(), account().name, _MOST_RECENT)
    return render_template(
        "desk/records/home.html",
        queues=queues,
        stages=stages(),
        shelves=shelves(model()).values(),
        recent=summarize_rows(recent),
    )


@routes.get("/record/<kind>/<key>")
@needs(Role.CATALOGUER)
def record(kind: str, key: str) -> str:
    return render_template("desk/records/record.html", **staff_view(Ref(kind_named(kind).name, key)))


def staff_view(ref: Ref) -> dict[str, Any]:
    """What the templates show staff of a record: its row, its values, its findings and what may be done to it."""
    kind, whole = model().kinds[ref.kind], whole_record_getter()
    stored = catalogue().current(ref)
    # A row that was merged keeps its key, and speaks of the record that stayed.
    record = record_of_row(catalogue(), ref) or ref
    others, other_total = other_rows_claiming(catalogue(), record, ref, _MOST_ROWS)
    if not (stored or others or catalogue().history(ref)):
        abort(404)

    def source_rows(value: Value) -> list[tuple[Ref, str]]:
        found = {row for claim in set(_claims_in(value)) for row in rows_making_claim(catalogue(), record, claim, 3)}
        return [(row.ref, row.key) for row in summarize_rows(sorted(found, key=str))]

    link_within_desk()
    layout = RecordLayout(model(), site().settings.links_out, whole, source_rows if others else None)
    stage, opened = (stage_of(kind, stored.entry or {}), is_open(kind, stored.entry or {})) if stored else ("", False)
    return {
        "ref": ref,
        "record": record,
        "merged_rows": summarize_rows(row for row in own_rows(catalogue(), record) if row != ref),
        "kind": kind,
        "label": label_of(kind, whole(record)) if stored or others else catalogue().history(ref)[-1].key,
        "stored": stored,
        "has_history": bool(stored or catalogue().history(ref)),
        "has_files": bool(file_history(catalogue(), [ref])),
        "sections": layout.sections(kind, whole(record)),
        "images": named_images(catalogue(), model(), record, whole),
        "others": summarize_rows(others),
        "other_total": other_total,
        "findings": list(findings_against(catalogue(), ref, {ref}, lambda row, _: row_label(catalogue(), row))),
        "stage": stages().get(stage),
        "next_proof": stages().get(next_proof(stage) or "") if stored else None,
        "opened": opened,
        "may_open": may_open(kind, stage),
        "may_edit": stored and may_edit(catalogue(), ref, account().role),
        "withheld": withheld_reason(catalogue(), ref),
        "is_public": bool(view().summary(record)),
    }


def link_within_desk() -> None:
    """Makes `link_to` lead to the desk's pages of records, for the rest of this request."""
    g.link_to = lambda ref: page_of(ref) if ref.kind == CODE else desk_page(ref)


def stages() -> dict[str, Term]:
    """The term of each stage of proofreading, in order."""
    table = next(iter(model().kinds.values())).field(ACTION).codes
    return {stage: table.terms[stage] for stage in STAGES} if table else {}


def summarize_rows(refs: Iterable[Ref]) -> list[RowSummary]:
    return row_summaries(catalogue(), refs)


def _claims_in(value: Value) -> Iterator[str]:
    parts: Record = value.parts
    yield value.claim
    yield from (claim for values in parts.values() for part in values for claim in _claims_in(part))
