"""The query editor's page and its completions, and the library of questions."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, jsonify, make_response, render_template, request

from jinshi.mappings.model.catalogues import shelves
from jinshi.queries import LONGEST_VALUE, InvalidParameter, NamedQuery, named_queries
from jinshi.store.sparql import Query, QueryRefusal
from jinshi.web.http.context import public_site, view
from jinshi.web.http.language import localized
from jinshi.web.ontology.class_links import class_links_of
from jinshi.web.sparql.downloads import as_download
from jinshi.web.sparql.endpoint import PAGE_ROWS, Workbench, on_latest_checkpoint, with_refusal_status
from jinshi.web.sparql.result_tables import query_table, question_table

routes = Blueprint("workbench", __name__)

_T = TypeVar("_T")
_DOWNLOADS = {"csv": "text/csv", "json": "application/sparql-results+json"}
# Proxies commonly refuse a request line of more than 8 kB.
_LONGEST_ADDRESS = 7000


def editor_page(state: Workbench) -> str:
    parameters = urlencode({"query": state.query})
    return render_template(
        "sparql/editor.html",
        state=state,
        table=query_table(state.variables, state.rows),
        parameters=parameters if len(parameters) <= _LONGEST_ADDRESS else "",
        longest_address=_LONGEST_ADDRESS,
    )


@routes.get("/sparql/terms.json")
def terms() -> Response:
    """What the editor completes. A label in either language finds its term."""
    model = view().model

    def labelled(names: list[str]) -> dict[str, list[str]]:
        labels = {name: model.terms[name].label for name in names if name in model.terms}
        return {name: [labels[name]["zh"], labels[name]["en"]] if name in labels else [] for name in names}

    class_links = class_links_of(model)
    return jsonify(classes=labelled(class_links.classes), properties=labelled(class_links.properties))


@routes.get("/questions")
def library() -> str:
    groups: dict[tuple[str, ...], list[NamedQuery]] = {(): [], **{(name,): [] for name in shelves(view().model)}}
    for query in named_queries().values():
        groups.get(query.catalogues, groups[()]).append(query)
    return render_template("sparql/questions.html", groups=groups, shelves=shelves(view().model))


@routes.get("/questions/<name>")
def question(name: str) -> Response:
    query, values = _read_question(name)
    context = {"query": query, "values": values, "shelves": shelves(view().model), "longest": LONGEST_VALUE}
    try:
        text = query.with_values(values)
    except InvalidParameter as error:
        return make_response(render_template("sparql/question.html", problem=localized(error), **context), 400)
    try:
        found = _ask(lambda latest: public_site().queries.preview(latest, Query(text), PAGE_ROWS))
    except QueryRefusal as refusal:
        return with_refusal_status(
            Response(render_template("sparql/question.html", problem=str(refusal), text=text, **context)), refusal
        )
    table = question_table(found.variables, found.rows)
    return Response(
        render_template("sparql/question.html", table=table, truncated=found.truncated, text=text, **context)
    )


@routes.get("/questions/<name>.<any(csv, json):suffix>")
def download(name: str, suffix: str) -> Response:
    query, values = _read_question(name)
    try:
        filled = Query(query.with_values(values), solutions_type=_DOWNLOADS[suffix])
        return as_download(_ask(lambda latest: public_site().queries.run(latest, filled)), query.name)
    except InvalidParameter as error:
        abort(400, localized(error))
    except QueryRefusal as refusal:
        return with_refusal_status(Response(f"{refusal}\n", mimetype="text/plain"), refusal)


def _read_question(name: str) -> tuple[NamedQuery, dict[str, str]]:
    """The question of this name, and the values of its parameters.

    Every parameter gets a value, so that an address that is cited outlasts a change of default.
    """
    query = named_queries().get(name) or abort(404)
    return query, {one.name: request.args.get(one.name, one.default) for one in query.parameters.values()}


def _ask(ask: Callable[[Path], _T]) -> _T:
    return on_latest_checkpoint(public_site().checkpoint, ask)
