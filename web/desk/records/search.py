"""The staff's search page."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from flask import Blueprint, abort, render_template, request

from jinshi.mappings.model.catalogues import kinds_in_order
from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.display import label_of, summary_of
from jinshi.mappings.records.proofreading_stages import LOG
from jinshi.mappings.records.values import Record
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.derive.withheld_rows import withheld_reason
from jinshi.store.indexing.staff_words import is_staff_searchable, staff_texts
from jinshi.store.indexing.words import character_boundary, find_phrases
from jinshi.store.search.snippets import SnippetPiece, mark_phrases
from jinshi.store.search.staff_search import MOST_TERMS, StaffQuery, search_catalogue
from jinshi.web.desk.context import catalogue, model, needs, whole_record_getter
from jinshi.web.display.labels import field_name
from jinshi.web.http.context import Paging, view
from jinshi.web.http.language import gettext

routes = Blueprint("search", __name__)
_ACCESS = {"": None, "public": True, "restricted": False}
_LONGEST_TEXT, _BEFORE, _LENGTH = 200, 20, 70


class StaffHit(NamedTuple):
    ref: Ref
    kind: Kind
    label: str
    summary: list[str]
    public: bool
    withheld: bool
    match: tuple[str, list[SnippetPiece]] | None
    """The name of a field, and its text."""


@routes.get("/search")
@needs(Role.CATALOGUER)
def results() -> str:
    query = read_query()
    found = search_catalogue(catalogue(), query) if query != StaffQuery() else []
    paging, whole = Paging.from_request(len(found)), whole_record_getter()
    return render_template(
        "desk/records/search.html",
        query=query if query != StaffQuery() else None,
        hits=[_hit(ref, query, whole) for ref in found[paging.offset :][: paging.size]],
        paging=paging,
        kinds=kinds_in_order(model()),
        offered=_offered_fields(query),
        kept=[(name, text) for name in ("q", "field", "kind", "access") if (text := request.args.get(name))],
    )


def read_query() -> StaffQuery:
    text, field, kind, access = (request.args.get(name, "").strip() for name in ("q", "field", "kind", "access"))
    of, _, key = field.partition(".")
    if field and not (of in model().kinds and any(one.key == key for one in _fields(model().kinds[of]))):
        abort(400, gettext("There is no such field."))
    if (kind and kind not in model().kinds) or access not in _ACCESS:
        abort(400, gettext("There is no such kind or access."))
    query = StaffQuery(text, (of, key) if field else None, kind, _ACCESS[access])
    if len(text) > _LONGEST_TEXT or len(query.terms) > MOST_TERMS:
        abort(
            400,
            gettext(
                "A search has at most {characters} characters and {terms} terms.",
                characters=_LONGEST_TEXT,
                terms=MOST_TERMS,
            ),
        )
    return query


def _fields(kind: Kind) -> list[Field]:
    return [field for field in walk_fields(kind.fields) if is_staff_searchable(field) and not field.is_group]


def _offered_fields(query: StaffQuery) -> list[tuple[Kind, list[Field]]]:
    """The fields that the form offers to search.

    These are all the fields of the chosen kind and of those that it describes, or with none chosen, those most often
    wanted.
    """
    if chosen := model().kinds.get(query.kind):
        names = [chosen.name, *(name for field in chosen.describing_fields for name in field.links.describes)]
        names += query.field[:1] if query.field else ()
        return [(kind, _fields(kind)) for kind in (model().kinds[name] for name in dict.fromkeys(names))]

    def is_wanted(kind: Kind, field: Field) -> bool:
        internal = not field.public and field.key.partition(".")[0] != LOG
        return (
            internal
            or bool(field.search.flags)
            or field.key in kind.key_fields
            or query.field == (kind.name, field.key)
        )

    return [(kind, [one for one in _fields(kind) if is_wanted(kind, one)]) for kind in kinds_in_order(model())]


def _hit(ref: Ref, query: StaffQuery, whole: Callable[[Ref], Record]) -> StaffHit:
    kind, record = model().kinds[ref.kind], whole(ref)
    described = [value.link for field in kind.describing_fields for value in record.get(field.name, ()) if value.link]
    match = next(filter(None, (_match(one, whole(one), query) for one in (ref, *described))), None)
    public, withheld = bool(view().summary(ref)), bool(withheld_reason(catalogue(), ref))
    return StaffHit(ref, kind, label_of(kind, record), summary_of(kind, record), public, withheld, match)


def _match(ref: Ref, record: Record, query: StaffQuery) -> tuple[str, list[SnippetPiece]] | None:
    kind = model().kinds[ref.kind]
    phrases: Sequence[Sequence[str]] = [phrase for term in query.terms for phrase in term]
    for field, text in staff_texts(kind.fields, record) if phrases or query.field else ():
        if query.field in (None, (kind.name, field.key)) and ((spans := find_phrases(phrases, text)) or not phrases):
            start = character_boundary(text, max(0, spans[0].start - _BEFORE)) if spans else 0
            pieces = mark_phrases(phrases, text, start, character_boundary(text, start + _LENGTH))
            return field_name(kind, field.key), [SnippetPiece("…" * bool(start), False), *pieces]
    return None
