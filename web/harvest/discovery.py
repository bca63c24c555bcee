"""Where a harvester starts: the VoID description, the lists of members that it points to, and the data page."""

from collections import Counter
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from werkzeug import Response as BaseResponse

from jinshi.ontology.namespaces import CODE
from jinshi.web.harvest.dump_parts import DUMP_FORMATS, list_dump_parts
from jinshi.web.harvest.oai.verbs import METADATA_FORMATS
from jinshi.web.harvest.void import PREFIXES, VoidDescription
from jinshi.web.http.context import public_site, view
from jinshi.web.http.formats import HTML, N_QUADS, RDF_FORMATS, Format, negotiate_format, rdf_response

routes = Blueprint("discovery", __name__)
_FORMATS = tuple(form for form in RDF_FORMATS if form != N_QUADS)


@routes.after_request
def _vary(response: Response) -> Response:
    response.vary.add("Accept")
    return response


@routes.get("/data")
def data() -> str:
    graphs, triples = view().totals(), Counter[str]()
    for tally in view().triple_counts():
        triples[tally.kind] += tally.total
    rows = [
        (part, total, sum(triples[kind] for kind in part.kinds))
        for part in list_dump_parts(view().model)
        if (total := sum(graphs.get(kind, 0) for kind in part.kinds))
    ]
    offered = {"formats": _FORMATS, "dump_formats": DUMP_FORMATS, "prefixes": METADATA_FORMATS}
    return render_template("harvest/data.html", rows=rows, changed=view().log.last().made_at, **offered)


@routes.get("/.well-known/void")
@routes.get("/.well-known/void.<suffix>")
def void(suffix: str = "") -> BaseResponse:
    form = (
        (next((one for one in _FORMATS if one.suffix == f".{suffix}"), None) or abort(404))
        if suffix
        else _negotiated_format()
    )
    if form == HTML:
        return redirect(url_for(".data"), 303)
    triples = VoidDescription(view(), public_site().names, public_site().settings).triples()
    return rdf_response("".join(f"{triple} .\n" for triple in triples).encode(), form, public_site().names, PREFIXES)


@routes.get("/members/<kind>")
def members(kind: str) -> BaseResponse:
    """One page of the records of a kind, as RDF.

    A crawler that reads only RDF has no other way to a record that nothing links to.
    """
    if kind not in view().model.kinds and kind != CODE:
        abort(404)
    if (form := _negotiated_format()) == HTML:
        return redirect(url_for("browse.kind_list", kind=kind), 303)
    names, size, after = public_site().names, public_site().settings.harvest_page_size, request.args.get("after", "")
    refs = view().refs(kind, after, size + 1)
    whole = f"{names.base}/members/{kind}"
    lines = [f"<{whole}> {names.term('rdf:type')} {names.term('hydra:Collection')} .\n"]
    lines += [f"<{whole}> {names.term('hydra:member')} {names.resource(ref)} .\n" for ref in refs[:size]]
    if len(refs) > size:
        here, following = (f"{whole}?{urlencode({'after': one})}" if one else whole for one in (after, refs[-2].id))
        lines.append(f"<{here}> {names.term('hydra:next')} <{following}> .\n")
    return rdf_response("".join(lines).encode(), form, names)


def _negotiated_format() -> Format:
    return negotiate_format((*_FORMATS, HTML))
