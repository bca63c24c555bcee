"""/search: results as a list, images, JSON or CSV; the advanced form; suggestions; and the concordance."""

import csv
import io
from collections.abc import Iterator
from typing import NamedTuple

from flask import Blueprint, Response, abort, jsonify, make_response, render_template, request

from jinshi.loader.sheets.text.formula_guard import guard_formula
from jinshi.mappings.model.catalogues import kinds_in_order
from jinshi.ontology.messages import comma_list
from jinshi.ontology.years import format_year
from jinshi.store.public.view import RecordSummary
from jinshi.store.search.browsing import refs_with_thumbnail
from jinshi.store.search.concordance import ORDERS, Concordance, ConcordanceLine
from jinshi.store.search.criteria import KIND, Search
from jinshi.store.search.facets import count_facets
from jinshi.store.search.results import SearchResults
from jinshi.store.search.snippets import Snippet, SnippetPiece, find_snippet, mark_phrases
from jinshi.store.search.suggestions import suggest_records
from jinshi.web.display.template_helpers import number_of
from jinshi.web.http.context import Paging, page_of, public_site, view
from jinshi.web.http.language import gettext, pick_label
from jinshi.web.http.negotiation import negotiate
from jinshi.web.search.parameters import advanced_fields_of, facet_label, facet_names, read_search, search_address

routes = Blueprint("search", __name__)
_MOST_FACET_VALUES = 40
_SUGGESTIONS = 8
_FORMATS = {"html": "text/html", "json": "application/json", "csv": "text/csv"}


class SearchHit(NamedTuple):
    summary: RecordSummary
    label: list[SnippetPiece]
    snippet: Snippet | None


class Choice(NamedTuple):
    """One value of a facet, with its count."""

    value: str
    label: str
    total: int
    chosen: bool


@routes.get("/search")
def results() -> Response:
    search = read_search()
    found = SearchResults(view(), search)
    wanted = _FORMATS.get(request.args.get("format", "")) or negotiate(
        request.headers.get("Accept"), [*_FORMATS.values()]
    )
    if wanted == _FORMATS["csv"]:
        return _as_csv(found)
    paging = Paging.from_request(len(found.ids))
    summaries, facets = found.summaries(paging.offset, paging.size), facet_choices(search, found)
    if wanted == _FORMATS["json"]:
        return _as_json(summaries, paging, facets)
    hits = [
        SearchHit(
            one, mark_phrases(search.phrases, one.label), find_snippet(view(), one.ref, search.phrases, one.label)
        )
        for one in summaries
    ]
    return make_response(render_template("search/results.html", search=search, hits=hits, paging=paging, facets=facets))


@routes.get("/search/pictures")
def with_images() -> str:
    search = read_search()
    found = SearchResults(view(), search)
    refs = refs_with_thumbnail(view(), found.ids)
    paging = Paging.from_request(len(refs))
    summaries = [view().summary(ref) for ref in refs[paging.offset :][: paging.size]]
    shown = {"total": len(found.ids), "summaries": summaries, "paging": paging, "facets": facet_choices(search, found)}
    return render_template("search/images.html", search=search, **shown)


@routes.get("/search/advanced")
def advanced() -> str:
    model, totals = view().model, view().totals()
    kinds = [kind for kind in kinds_in_order(model) if kind.name in totals and kind.spec and advanced_fields_of(kind)]
    kind = model.kinds.get(request.args.get(KIND, "")) or next(iter(kinds), None)
    described = (
        [model.kinds[name] for field in kind.describing_fields for name in field.links.describes] if kind else []
    )
    groups = [
        (one, fields) for one in (kind, *described) if kind and one and (fields := advanced_fields_of(one, kind.spec))
    ]
    return render_template("search/advanced.html", kinds=kinds, kind=kind, groups=groups)


@routes.get("/search/suggest")
def suggest() -> Response:
    kinds = view().model.kinds
    return jsonify(
        [
            {
                "label": one.label,
                "number": number_of(one),
                "kind": pick_label(kinds[one.ref.kind].zh, kinds[one.ref.kind].en),
                "page": page_of(one.ref),
            }
            for one in suggest_records(view(), read_search().text, _SUGGESTIONS)
        ]
    )


@routes.get("/concordance")
def concordance() -> Response:
    phrase, order = read_search().text, request.args.get("order") or ORDERS[0]
    if order not in ORDERS:
        abort(400, gettext("{name} must be one of {choices}.", name="order", choices=comma_list(ORDERS)))
    found = Concordance(view(), phrase, request.args.get("period"))
    if request.args.get("format") == "csv":
        return _lines_as_csv(found.lines(order, 0, found.total))
    paging = Paging.from_request(found.total)
    lines = found.lines(order, paging.offset, paging.size)
    shown = {"phrase": phrase, "order": order, "found": found, "lines": lines, "paging": paging}
    return make_response(render_template("search/concordance.html", **shown))


def facet_choices(search: Search, found: SearchResults) -> dict[str, list[Choice]]:
    """The commonest values of each facet among the results."""
    counts = count_facets(found)
    return {
        name: [
            Choice(value, facet_label(name, value), total, (name, value) in search.facets)
            for value, total in counts[name].most_common(_MOST_FACET_VALUES)
        ]
        for name in facet_names(view().model)
        if counts.get(name)
    }


def _as_json(summaries: list[RecordSummary], paging: Paging, facets: dict[str, list[Choice]]) -> Response:
    names = public_site().names
    following = search_address(add={"format": "json", "page": str(paging.number + 1)})
    return jsonify(
        total=paging.total,
        results=[
            {
                "id": names.resource(one.ref).value,
                "label": one.label,
                "number": number_of(one),
                "kind": one.ref.kind,
                "summary": one.summary,
            }
            for one in summaries
        ],
        facets={
            name: [{"value": one.value, "label": one.label, "count": one.total} for one in choices]
            for name, choices in facets.items()
        },
        next=following if paging.number < paging.last else None,
    )


def _as_csv(found: SearchResults) -> Response:
    years = {one.ref: [format_year(one.earliest), format_year(one.latest)] for one in found.dated_records()}

    def rows() -> Iterator[list[str]]:
        yield ["id", "kind", "label", "number", "summary", "earliest", "latest"]
        for one in found.summaries(0, len(found.ids)):
            uri = public_site().names.resource(one.ref).value
            yield [uri, one.ref.kind, one.label, number_of(one), " · ".join(one.summary), *years.get(one.ref, ("", ""))]

    return _csv_file("search", list(rows()))


def _lines_as_csv(lines: list[ConcordanceLine]) -> Response:
    numbers = {ref: number_of(one) for ref in {line.ref for line in lines} if (one := view().summary(ref))}
    rows = [["id", "label", "number", "period", "field", "before", "match", "after"]]
    for line in lines:
        uri, passage = public_site().names.resource(line.ref).value, line.passage
        rows.append([uri, passage.label, numbers[line.ref], passage.period, passage.field, *line[1:]])
    return _csv_file("concordance", rows)


def _csv_file(name: str, rows: list[list[str]]) -> Response:
    text = io.StringIO()
    csv.writer(text).writerows(map(guard_formula, row) for row in rows)
    # Excel reads a file as UTF-8 only if it opens with the mark.
    headers = {"Content-Disposition": f'attachment; filename="{name}.csv"'}
    return Response(text.getvalue().encode("utf-8-sig"), mimetype="text/csv", headers=headers)
