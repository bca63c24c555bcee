"""The URIs of records and codes (/id/), and the documents about them (/doc/)."""

from flask import Blueprint, Response, abort, make_response, redirect, request
from werkzeug import Response as BaseResponse

from ..mappings.understanding import typed_keys
from ..ontology.namespaces import CODE, Ref
from ..store.publisher import as_quads
from .descriptions import describe
from .formats import HTML, N_QUADS, RDF_FORMATS, Format, accepted, rdf_response
from .record_pages import record_page
from .served import page_number, page_of, served, view

routes = Blueprint("uris", __name__)


@routes.get("/id/<kind>/<path:key>")
def resource(kind: str, key: str) -> BaseResponse:
    ref = _find(kind, key) or abort(404)
    if ref.id != key:
        return redirect(f"{request.script_root}/id/{ref}", 301)
    _must_be_public(ref)
    return redirect(page_of(ref) + accepted().suffix, 303)


@routes.get("/doc/<kind>/<path:key>")
def document(kind: str, key: str) -> BaseResponse:
    # A key may itself end like a suffix, so the whole of it is tried first.
    ref, named = _find(kind, key), None
    if not ref and (named := next((form for form in RDF_FORMATS if key.endswith(form.suffix)), None)):
        key = key.removesuffix(named.suffix)
        ref = _find(kind, key)
    if not ref:
        abort(404)
    if ref.id != key:
        return redirect(page_of(ref) + (named.suffix if named else ""), 301)
    _must_be_public(ref)
    form = named or accepted()
    response = make_response(record_page(ref)) if form == HTML else _rdf(ref, form)
    if form != HTML and not named:
        response.headers["Content-Location"] = page_of(ref) + form.suffix
    return response


def _find(kind: str, key: str) -> Ref | None:
    """The record, public now or once, that has this id or this key as typed."""
    model = served().model
    if kind != CODE and kind not in model.kinds:
        return None
    if view().last_event(Ref(kind, key)):
        return Ref(kind, key)
    typed = typed_keys(model, model.kinds[kind], key) if kind in model.kinds else []
    return next((found.ref for found in typed if view().last_event(found.ref)), None)


def _must_be_public(ref: Ref) -> None:
    if not view().listed(ref):
        abort(410)


def _rdf(ref: Ref, form: Format) -> Response:
    names = served().names
    if form == N_QUADS:
        return Response(as_quads(view().triples(ref), ref, names), mimetype=form.media_type)
    page = page_number()
    lines, has_more = describe(view(), names, ref, page, served().settings.page_size) or abort(404)
    here = f"{names.document(ref).value}{form.suffix}"
    if has_more:
        this_page = f"{here}?page={page}" if page > 1 else here
        lines.append(f"<{this_page}> {names.term('hydra:next')} <{here}?page={page + 1}> .\n")
    response = rdf_response("".join(lines).encode(), form, names)
    if has_more:
        response.headers.add("Link", f'<{page_of(ref)}{form.suffix}?page={page + 1}>; rel="next"')
    return response
