"""The URIs of records and codes (/id/), and the documents about them (/doc/)."""

import json
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, make_response, redirect, request
from werkzeug import Response as BaseResponse
from werkzeug.urls import iri_to_uri

from ..mappings.understanding import typed_keys
from ..ontology.namespaces import CODE, Ref
from ..store.graph import as_quads
from .descriptions import describe
from .formats import HTML, LINKED_ART, N_QUADS, RECORD_FORMATS, Format, accepted, rdf_response
from .linked_art import linked_art
from .record_pages import record_page
from .served import page_number, page_of, served, view

routes = Blueprint("uris", __name__)


@routes.get("/id/<kind>/<path:key>")
def resource(kind: str, key: str) -> BaseResponse:
    ref = find_record(kind, key) or abort(404)
    if ref != (kind, key):
        return redirect(f"{request.script_root}/id/{ref}", 301)
    _must_be_public(ref)
    return redirect(page_of(ref) + _suffix(ref, accepted(RECORD_FORMATS)), 303)


@routes.get("/doc/<kind>/<path:key>")
def document(kind: str, key: str) -> BaseResponse:
    ref, named = _find_document(kind, key) or abort(404)
    suffix = _suffix(ref, named) if named else ""
    if (ref.kind, ref.id + suffix) != (kind, key):
        query = urlencode(request.args)
        return redirect(page_of(ref) + suffix + (query and f"?{query}"), 301)
    _must_be_public(ref)
    form = named or accepted(RECORD_FORMATS)
    if form == HTML:
        return _page(ref)
    response = _rdf(ref, form)
    if not named:
        response.headers["Content-Location"] = page_of(ref) + _suffix(ref, form)
    return response


def find_record(kind: str, key: str) -> Ref | None:
    """By the end of its URI or by its key. It may have been withdrawn since."""
    return _by_id(kind, key) or _by_typed_key(kind, key)


def _find_document(kind: str, key: str) -> tuple[Ref, Format | None] | None:
    # A key may itself end like a suffix, so the whole of it is tried first.
    readings = [
        (key, None),
        *((key.removesuffix(one.suffix), one) for one in RECORD_FORMATS if key.endswith(one.suffix)),
    ]
    return next(
        ((ref, form) for find in (_by_id, _by_typed_key) for stem, form in readings if (ref := find(kind, stem))), None
    )


def _by_id(kind: str, key: str) -> Ref | None:
    """The record, public now or once, or the one that it has become."""
    if kind != CODE and kind not in view().model.kinds:
        return None
    ref = Ref(kind, key)
    return view().moved_to(ref) or (ref if view().last_event(ref) else None)


def _by_typed_key(kind: str, key: str) -> Ref | None:
    model = view().model
    typed = typed_keys(model, model.kinds[kind], key) if kind in model.kinds else []
    return next(filter(None, (_by_id(*found.ref) for found in typed)), None)


def _suffix(ref: Ref, form: Format) -> str:
    """Beside a record `x.ttl`, the Turtle of `x` has no address of its own and is had by Accept alone."""
    return "" if _by_id(ref.kind, ref.id + form.suffix) else form.suffix


def _must_be_public(ref: Ref) -> None:
    if not view().listed(ref):
        abort(410)


def _page(ref: Ref) -> Response:
    """The links are for clients that read no HTML: https://www.rfc-editor.org/rfc/rfc8288."""
    formats = [form for form in RECORD_FORMATS if _suffix(ref, form)]
    response, names = make_response(record_page(ref, formats)), served().names
    links = [(names.resource(ref).value, 'rel="describes"')]
    # A list of what links to the record is a page of its own.
    if "links" not in request.args:
        links.append((names.document(ref).value, 'rel="canonical"'))
    for form in formats:
        media_type, _, profile = form.media_type.partition(";")
        links.append((page_of(ref) + form.suffix, f'rel="alternate"; type="{media_type}"{profile and "; "}{profile}'))
    if LINKED_ART in formats:
        # As https://linked.art/api/1.0/discovery/ writes it.
        media_type = LINKED_ART.media_type.replace('"', "'")
        links.append((names.document(ref).value + LINKED_ART.suffix, f'rel="describedby"; type="{media_type}"'))
    links.append((f"{names.base}/.well-known/void#dataset", 'rel="http://rdfs.org/ns/void#inDataset"'))
    if licence := served().settings.licence_url:
        links.append((licence, 'rel="license"'))
    response.headers["Link"] = ", ".join(f"<{iri_to_uri(address)}>; {parameters}" for address, parameters in links)
    return response


def _rdf(ref: Ref, form: Format) -> Response:
    names = served().names
    if form == LINKED_ART:
        described = json.dumps(linked_art(view(), names, ref), ensure_ascii=False, indent=1)
        return Response(described, content_type=form.media_type)
    if form == N_QUADS:
        return Response(as_quads(view().triples(ref), ref, names), mimetype=form.media_type)
    page = page_number()
    lines, has_more = describe(view(), names, ref, page, served().settings.page_size) or abort(404)
    suffix = _suffix(ref, form)
    here = f"{names.document(ref).value}{suffix}"
    if has_more:
        this_page = f"{here}?page={page}" if page > 1 else here
        lines.append(f"<{this_page}> {names.term('hydra:next')} <{here}?page={page + 1}> .\n")
    response = rdf_response("".join(lines).encode(), form, names)
    if has_more:
        response.headers.add("Link", f'<{page_of(ref)}{suffix}?page={page + 1}>; rel="next"')
    return response
