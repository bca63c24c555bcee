"""The page of a record, of a code, or of all that links to either."""

from typing import NamedTuple

from flask import abort, render_template, request

from jinshi.mappings.model.catalogues import kinds_in_order
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.values import Record, values_at
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.store.public.view import RecordSummary, Relation
from jinshi.store.search.browsing import indexed_years
from jinshi.store.search.facets import facets_with
from jinshi.web.display.layout import RecordLayout, Statement
from jinshi.web.display.template_helpers import custodians, inscriptions, linked_record, parts_in_order, thumbnails
from jinshi.web.http.context import Paging, public_site, view
from jinshi.web.http.formats import Format
from jinshi.web.records.schema_org import schema_org

_FIRST_FEW = 20


class RelatedRecords(NamedTuple):
    """Some of the records of one kind that link to a record through one field."""

    name: str
    kind: Kind
    zh: str
    en: str
    total: int
    summaries: list[RecordSummary]
    evidence: dict[Ref, list[Statement]]
    """What each of them says in the group that holds the link: the colophon that a person wrote, and not only where.

    A group that only repeats the link is left out.
    """


def record_page(ref: Ref, formats: list[Format]) -> str:
    model = view().model
    layout = RecordLayout(model, public_site().settings.links_out, view().record)
    incoming = view().relations(ref)
    relations = {f"{r.kind}:{r.field}": r for kind in kinds_in_order(model) for r in incoming if r.kind == kind.name}
    common = {"record": view().summary(ref), "changed": view().last_modified(ref), "formats": formats}
    if "links" in request.args:
        relation = relations.get(request.args["links"]) or abort(404)
        paging = Paging.from_request(relation.total)
        related = _related(layout, ref, relation, paging.offset, paging.size)
        return render_template("records/related.html", related=related, paging=paging, **common)
    common["relations"] = [_related(layout, ref, relation, 0, _FIRST_FEW) for relation in relations.values()]
    common["schema_org"] = schema_org(ref)
    if ref.kind == CODE:
        name, _, term = ref.id.partition("/")
        table = model.tables[name]
        searches = facets_with(view(), table.terms[term].zh) if term else []
        return render_template(
            "records/code.html", table=table, term=table.terms.get(term), searches=searches, **common
        )
    this = linked_record(ref) or abort(404)
    return render_template(
        [f"records/kinds/{ref.kind}.html", "records/record.html"],
        this=this,
        sections=layout.sections(this.kind, this.record),
        dated=indexed_years(view(), ref),
        searches=facets_with(view(), str(ref)),
        custodians=custodians,
        inscriptions=inscriptions,
        linked_record=linked_record,
        parts_in_order=parts_in_order,
        thumbnails=thumbnails,
        **common,
    )


def _related(layout: RecordLayout, ref: Ref, relation: Relation, offset: int, limit: int) -> RelatedRecords:
    kind = view().model.kinds[relation.kind]
    names = relation.field.split(".") if relation.field else []
    chain = [kind.field(".".join(names[:depth])) for depth in range(1, len(names) + 1)]
    zh, en = (" › ".join(dict.fromkeys(labels)) for labels in ([f.label for f in chain], [f.english for f in chain]))
    summaries = view().related(ref, relation, offset, limit)
    evidence = {
        one.ref: statements
        for one in (summaries if _group_around(kind, relation.field) else ())
        if (statements := evidence_of(layout, kind, view().record(one.ref), relation.field, ref))
        and any(statement.lines or any(run.link != ref for run in statement.runs) for statement in statements)
    }
    return RelatedRecords(f"{relation.kind}:{relation.field}", kind, zh, en, relation.total, summaries, evidence)


def evidence_of(layout: RecordLayout, kind: Kind, record: Record, key: str, target: Ref) -> list[Statement]:
    """The values of the group around the field `key` in which that field leads to the target."""
    if not (group := _group_around(kind, key)):
        return []
    codes = kind.field(key).codes

    def leads_there(parts: Record) -> bool:
        values = values_at(parts, key.removeprefix(f"{group.key}."))
        return any(target in (value.link, codes and Ref.code(codes.name, value.data)) for value in values)

    return [layout.statement(group, value) for value in values_at(record, group.key) if leads_there(value.parts)]


def _group_around(kind: Kind, key: str) -> Field | None:
    outwards = (kind.field(key.rsplit(".", up)[0]) for up in range(1, key.count(".") + 1))
    return next((field for field in outwards if field.repeatable and field.is_group), None)
