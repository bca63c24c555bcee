"""/doc/: the document about a record or a code, as a page or in the format that is asked for."""

import json
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, make_response, redirect, request
from werkzeug import Response as BaseResponse
from werkzeug.urls import iri_to_uri

from jinshi.ontology.namespaces import Ref
from jinshi.store.publish.graph import as_quads
from jinshi.web.http.context import page_number, page_of, public_site, view
from jinshi.web.http.formats import HTML, LINKED_ART, N_QUADS, RECORD_FORMATS, Format, negotiate_format, rdf_response
from jinshi.web.linked_art import linked_art
from jinshi.web.records.key_lookup import find_document, must_be_public, suffix_of
from jinshi.web.records.rdf_description import describe_in_rdf
from jinshi.web.records.record_pages import record_page

routes = Blueprint("documents", __name__)


@routes.get("/doc/<kind>/<path:key>")
def document(kind: str, key: str) -> BaseResponse:
    ref, named = find_document(kind, key) or abort(404)
    suffix = suffix_of(ref, named) if named else ""
    if (ref.kind, ref.id + suffix) != (kind, key):
        query = urlencode(request.args)
        return redirect(page_of(ref) + suffix + (query and f"?{query}"), 301)
    must_be_public(ref)
    form = named or negotiate_format(RECORD_FORMATS)
    if form == HTML:
        return _page(ref)
    response = _rdf(ref, form)
    if not named:
        response.headers["Content-Location"] = page_of(ref) + suffix_of(ref, form)
    return response


def _page(ref: Ref) -> Response:
    """A record's page with its Link header.

    The links are for clients that read no HTML: https://www.rfc-editor.org/rfc/rfc8288.
    """
    formats = [form for form in RECORD_FORMATS if suffix_of(ref, form)]
    response, names = make_response(record_page(ref, formats)), public_site().names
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
    if licence := public_site().settings.licence_url:
        links.append((licence, 'rel="license"'))
    response.headers["Link"] = ", ".join(f"<{iri_to_uri(address)}>; {parameters}" for address, parameters in links)
    return response


def _rdf(ref: Ref, form: Format) -> Response:
    names = public_site().names
    if form == LINKED_ART:
        described = json.dumps(linked_art(view(), names, ref), ensure_ascii=False, indent=1)
        return Response(described, content_type=form.media_type)
    if form == N_QUADS:
        return Response(as_quads(view().triples(ref), ref, names), mimetype=form.media_type)
    page = page_number()
    lines, has_more = describe_in_rdf(view(), names, ref, page, public_site().settings.page_size) or abort(404)
    suffix = suffix_of(ref, form)
    here = f"{names.document(ref).value}{suffix}"
    if has_more:
        this_page = f"{here}?page={page}" if page > 1 else here
        lines.append(f"<{this_page}> {names.term('hydra:next')} <{here}?page={page + 1}> .\n")
    response = rdf_response("".join(lines).encode(), form, names)
    if has_more:
        response.headers.add("Link", f'<{page_of(ref)}{suffix}?page={page + 1}>; rel="next"')
    return response
