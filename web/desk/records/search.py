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
from jinshi.web.desk.context import catalogue, model, needs, whole_record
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
    asked = _asked()
    found = search_catalogue(catalogue(), asked) if asked != StaffQuery() else []
    paging, whole = Paging.asked(len(found)), whole_record()
    return render_template(
        "desk/records/search.html",
        asked=asked if asked != StaffQuery() else None,
        hits=[_hit(ref, asked, whole) for ref in found[paging.offset :][: paging.size]],
        paging=paging,
        kinds=kinds_in_order(model()),
        offered=_offered(asked),
        kept=[(name, text) for name in ("q", "field", "kind", "access") if (text := request.args.get(name))],
    )


def _asked() -> StaffQuery:
    text, field, kind, access = (request.args.get(name, "").strip() for name in ("q", "field", "kind", "access"))
    of, _, key = field.partition(".")
    if field and not (of in model().kinds and any(one.key == key for one in _fields(model().kinds[of]))):
        abort(400, gettext("There is no such field."))
    if (kind and kind not in model().kinds) or access not in _ACCESS:
        abort(400, gettext("There is no such kind or access."))
    asked = StaffQuery(text, (of, key) if field else None, kind, _ACCESS[access])
    if len(text) > _LONGEST_TEXT or len(asked.terms) > MOST_TERMS:
        abort(
            400,
            gettext(
                "A search has at most {characters} characters and {terms} terms.",
                characters=_LONGEST_TEXT,
                terms=MOST_TERMS,
            ),
        )
    return asked


def _fields(kind: Kind) -> list[Field]:
    return [field for field in walk_fields(kind.fields) if is_staff_searchable(field) and not field.is_group]


def _offered(asked: StaffQuery) -> list[tuple[Kind, list[Field]]]:
    """All fields of the chosen kind and of those that it describes. With none chosen, those most often wanted."""
    if chosen := model().kinds.get(asked.kind):
        names = [chosen.name, *(name for field in chosen.describing_fields for name in field.links.describes)]
        names += asked.field[:1] if asked.field else ()
        return [(kind, _fields(kind)) for kind in (model().kinds[name] for name in dict.fromkeys(names))]

    def is_wanted(kind: Kind, field: Field) -> bool:
        internal = not field.public and field.key.partition(".")[0] != LOG
        return (
            internal
            or bool(field.search.flags)
            or field.key in kind.key_fields
            or asked.field == (kind.name, field.key)
        )

    return [(kind, [one for one in _fields(kind) if is_wanted(kind, one)]) for kind in kinds_in_order(model())]


def _hit(ref: Ref, asked: StaffQuery, whole: Callable[[Ref], Record]) -> StaffHit:
    kind, record = model().kinds[ref.kind], whole(ref)
    described = [value.link for field in kind.describing_fields for value in record.get(field.name, ()) if value.link]
    match = next(filter(None, (_match(one, whole(one), asked) for one in (ref, *described))), None)
    public, withheld = bool(view().summary(ref)), bool(withheld_reason(catalogue(), ref))
    return StaffHit(ref, kind, label_of(kind, record), summary_of(kind, record), public, withheld, match)


def _match(ref: Ref, record: Record, asked: StaffQuery) -> tuple[str, list[SnippetPiece]] | None:
    kind = model().kinds[ref.kind]
    phrases: Sequence[Sequence[str]] = [phrase for term in asked.terms for phrase in term]
    for field, text in staff_texts(kind.fields, record) if phrases or asked.field else ():
        if asked.field in (None, (kind.name, field.key)) and ((spans := find_phrases(phrases, text)) or not phrases):
            start = character_boundary(text, max(0, spans[0].start - _BEFORE)) if spans else 0
            pieces = mark_phrases(phrases, text, start, character_boundary(text, start + _LENGTH))
            return field_name(kind, field.key), [SnippetPiece("…" * bool(start), False), *pieces]
    return None
