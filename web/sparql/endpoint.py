"""The query operation of the SPARQL 1.1 Protocol: https://www.w3.org/TR/sparql11-protocol/#query-operation."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar
from urllib.parse import parse_qsl

from flask import Blueprint, Response, request
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import RequestEntityTooLarge

from jinshi.store import sparql
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings
from jinshi.store.sparql import GRAPH_FORMATS, SOLUTION_FORMATS, Query, QueryService, ResultTerm
from jinshi.web.http.negotiation import negotiate
from jinshi.web.sparql.downloads import as_download, as_response

PAGE_ROWS = 500

_T = TypeVar("_T")
_HTML = "text/html"
_FORM, _DIRECT = "application/x-www-form-urlencoded", "application/sparql-query"
_METHODS = ("GET", "HEAD", "OPTIONS", "POST")
_JSON = ("application/sparql-results+json", "application/ld+json")
_XML = ("application/sparql-results+xml", "application/rdf+xml")
# General media types that clients accept in place of the exact ones.
_GENERAL_TYPES = {"application/json": _JSON, "application/xml": _XML, "text/xml": _XML}
# The values of `format`, including all that SPARQLWrapper sends.
_FORMAT_NAMES = {
    "json": _JSON,
    "xml": _XML,
    "csv": ("text/csv",),
    "tsv": ("text/tab-separated-values",),
    "html": (_HTML,),
    **dict.fromkeys(["turtle", "ttl", "n3"], ("text/turtle",)),
    **dict.fromkeys(["nt", "ntriples", "n-triples"], ("application/n-triples",)),
    **dict.fromkeys(["rdf", "rdfxml", "rdf+xml"], ("application/rdf+xml",)),
    **dict.fromkeys(["jsonld", "json-ld"], ("application/ld+json",)),
    **{media_type: (media_type,) for media_type in (*SOLUTION_FORMATS, *GRAPH_FORMATS, _HTML)},
    **_GENERAL_TYPES,
}


class _UnsupportedBody(Refusal):
    pass


# Any other refusal is a 500, which the protocol prescribes for a query that a service fails or declines to run.
_STATUSES = {
    sparql.BadQuery: 400,
    sparql.UpdateRefused: 403,
    sparql.NotAcceptable: 406,
    sparql.QueryTooLong: 413,
    _UnsupportedBody: 415,
    sparql.Busy: 503,
    sparql.QueryTimeout: 504,
}


@dataclass(frozen=True)
class Workbench:
    """What a browser is shown: the query, and its error or the start of its result."""

    query: str = ""
    error: str | None = None
    variables: tuple[str, ...] = ()
    rows: tuple[tuple[ResultTerm, ...], ...] = ()
    boolean: bool | None = None
    truncated: bool = False
    is_graph: bool = False


def on_latest_checkpoint(checkpoint: Callable[[], Path], ask: Callable[[Path], _T]) -> _T:
    """Calls `ask` with the newest checkpoint, and once more if that was retired meanwhile."""
    try:
        return ask(checkpoint())
    except sparql.CheckpointUnreadable:
        # Two quick changes can retire a checkpoint before the query holds it.
        return ask(checkpoint())


def with_refusal_status(response: Response, refusal: Refusal) -> Response:
    response.status_code = next((code for kind, code in _STATUSES.items() if isinstance(refusal, kind)), 500)
    if isinstance(refusal, sparql.Busy):
        response.headers["Retry-After"] = "5"
    return response


def blueprint(
    service: QueryService, settings: Settings, checkpoint: Callable[[], Path], page: Callable[[Workbench], str]
) -> Blueprint:
    """The route /sparql. `page` renders the editor for a browser."""
    routes = Blueprint("sparql", __name__)

    def for_browser(query: Query | None) -> Response:
        if query is None:
            return Response(page(Workbench()))
        found = on_latest_checkpoint(checkpoint, lambda latest: service.preview(latest, query, PAGE_ROWS))
        return Response(page(Workbench(query.text, **vars(found))))

    def for_program(query: Query | None, named: Collection[str], download: bool) -> Response:
        if query is None:
            media_type = _choose(GRAPH_FORMATS, named)
            if media_type is None:
                raise sparql.NotAcceptable(
                    f"No query was given. The service is described in {', '.join(GRAPH_FORMATS)}."
                )
            return Response(sparql.describe_service(f"{settings.base_uri}/sparql", media_type), mimetype=media_type)
        answer = on_latest_checkpoint(checkpoint, lambda latest: service.run(latest, query))
        return as_download(answer, "query") if download else as_response(answer)

    @routes.route("/sparql", methods=["GET", "POST"])
    def endpoint() -> Response:
        text, browser = "", _prefers_html(())
        try:
            parameters = _parameters(settings)
            text = parameters.get("query", "")
            named = _named_types(parameters)
            browser = _prefers_html(named)
            query = _query(parameters, named)
            # An empty form or link opens the editor; from a program, only a bare GET asks for the description.
            if browser:
                response = for_browser(query if text.strip() else None)
            elif query is None and request.method == "POST":
                raise sparql.BadQuery("The request has no query parameter.")
            else:
                response = for_program(query, named, parameters.get("download") == "yes")
        except Refusal as refusal:
            message = str(refusal)
            response = with_refusal_status(
                Response(page(Workbench(text, message))) if browser else _text_response(message), refusal
            )
        response.vary.add("Accept")
        # Results and errors repeat what the request said, so no browser may take them for HTML.
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response

    # Routing refuses a method before any handler of a blueprint is looked for.
    @routes.before_app_request
    def refuse_other_methods() -> Response | None:
        if request.path != "/sparql" or request.method in _METHODS:
            return None
        response = _text_response("Send a query with GET or POST.")
        response.status_code = 405
        response.allow.update(_METHODS)
        return response

    return routes


def _text_response(message: str) -> Response:
    return Response(f"{message}\n", mimetype="text/plain")


def _parameters(settings: Settings) -> MultiDict[str, str]:
    """The parameters of the address and of the body.

    Those of the address and of the body. Read here because Flask mends bytes that are not UTF-8 without a word.
    """
    try:
        pairs = _decode(request.query_string)
        if request.method == "POST":
            body = _body(settings)
            pairs += _decode(body) if request.mimetype == _FORM else [("query", body.decode("utf-8-sig"))]
    except UnicodeDecodeError:
        raise sparql.BadQuery("The request is not in UTF-8.") from None
    return MultiDict(pairs)


def _decode(form: bytes) -> list[tuple[str, str]]:
    return parse_qsl(form.decode(), keep_blank_values=True, errors="strict")


def _body(settings: Settings) -> bytes:
    if request.mimetype == "application/sparql-update":
        raise sparql.UpdateRefused
    if request.mimetype not in (_FORM, _DIRECT):
        raise _UnsupportedBody(f"The Content-Type of a POST must be {_FORM} or {_DIRECT}.")
    if request.mimetype_params.get("charset", "utf-8").lower() not in ("utf-8", "utf8", "us-ascii"):
        raise _UnsupportedBody("The charset of a POST must be UTF-8.")
    # Percent-encoding can triple a query, and the other parameters need room.
    request.max_content_length = 4 * 1000 * settings.query_max_kb
    try:
        return request.get_data()
    except RequestEntityTooLarge:
        raise sparql.QueryTooLong(settings) from None


def _query(parameters: MultiDict[str, str], named: Collection[str]) -> Query | None:
    if "update" in parameters:
        raise sparql.UpdateRefused
    texts = parameters.getlist("query")
    if not texts:
        return None
    if len(texts) > 1:
        raise sparql.BadQuery(f"A request takes one query, and this has {len(texts)}.")
    return Query(
        texts[0],
        # Forms send their empty fields too.
        default_graphs=tuple(filter(None, parameters.getlist("default-graph-uri"))),
        named_graphs=tuple(filter(None, parameters.getlist("named-graph-uri"))),
        solutions_type=_choose(SOLUTION_FORMATS, named),
        graph_type=_choose(GRAPH_FORMATS, named),
    )


def _named_types(parameters: MultiDict[str, str]) -> Collection[str]:
    """The media types that `format` stands for."""
    # A + typed into an address arrives as a space.
    name = parameters.get("format", "").lower().replace(" ", "+")
    if name and name not in _FORMAT_NAMES:
        raise sparql.NotAcceptable(f"{name[:100]!r} is not a format. Use json, xml, csv, tsv, ttl, nt, rdf or jsonld.")
    return _FORMAT_NAMES.get(name, ())


def _prefers_html(named: Collection[str]) -> bool:
    """Whether the client wants the editor's page. HTML is offered last, so that */* gets data."""
    offered = [*SOLUTION_FORMATS, *GRAPH_FORMATS, *_GENERAL_TYPES, _HTML]
    return _HTML in named if named else negotiate(request.headers.get("Accept"), offered) == _HTML


def _choose(formats: Collection[str], named: Collection[str]) -> str | None:
    """The media type to answer in. `format` decides if it names one of these formats, and otherwise Accept does."""
    if not any(media_type in formats for media_type in named):
        accepted = negotiate(request.headers.get("Accept"), [*formats, *_GENERAL_TYPES]) or ""
        named = _GENERAL_TYPES.get(accepted, (accepted,))
    return next((media_type for media_type in named if media_type in formats), None)
