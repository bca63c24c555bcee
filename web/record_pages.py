"""The page of a record, of a code, or of all that links to either."""

from typing import NamedTuple

from flask import abort, render_template, request

from ..mappings.kinds import Kind
from ..ontology.namespaces import CODE, Ref
from ..store.public import Listed, Relation
from .entries import Layout
from .formats import Format
from .served import Paging, served, view

_FIRST_FEW = 20


class Related(NamedTuple):
    name: str
    kind: Kind
    zh: str
    en: str
    total: int
    listed: list[Listed]


def record_page(ref: Ref, formats: list[Format]) -> str:
    model = view().model
    relations = {f"{found.kind}:{found.field}": found for found in view().relations(ref) if found.kind in model.kinds}
    common = {"record": view().listed(ref), "changed": view().last_event(ref), "formats": formats}
    if "links" in request.args:
        relation = relations.get(request.args["links"]) or abort(404)
        paging = Paging.asked(relation.total)
        related = _related(ref, relation, paging.offset, paging.size)
        return render_template("related.html", related=related, paging=paging, **common)
    common["relations"] = [_related(ref, relation, 0, _FIRST_FEW) for relation in relations.values()]
    if ref.kind == CODE:
        table, _, term = ref.id.partition("/")
        return render_template(
            "code.html", table=model.tables[table], term=model.tables[table].terms.get(term), **common
        )
    kind, record = model.kinds[ref.kind], view().record(ref)
    described = [(field, value) for field in kind.described for value in record.get(field.name, ())]
    laid_out = Layout(model, served().settings.links_out, view().record).sections(kind, record)
    return render_template("record.html", kind=kind, described=described, sections=laid_out, **common)


def _related(ref: Ref, relation: Relation, offset: int, limit: int) -> Related:
    kind = view().model.kinds[relation.kind]
    names = relation.field.split(".") if relation.field else []
    chain = [kind.field(".".join(names[:depth])) for depth in range(1, len(names) + 1)]
    zh, en = (" › ".join(dict.fromkeys(labels)) for labels in ([f.label for f in chain], [f.english for f in chain]))
    listed = view().related(ref, relation, offset, limit)
    return Related(f"{relation.kind}:{relation.field}", kind, zh, en, relation.total, listed)
