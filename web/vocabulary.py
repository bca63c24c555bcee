"""/ontology and /shapes."""

from collections.abc import Callable
from functools import cache

from flask import Blueprint, Response, abort, make_response, render_template
from pyoxigraph import RdfFormat, serialize

from ..mappings.model import Model
from ..ontology.namespaces import ONTOLOGY, Namespaces
from ..shapes.derive import published_shapes
from .formats import HTML, N_QUADS, RDF_FORMATS, accepted, rdf_response
from .served import served, view

routes = Blueprint("vocabulary", __name__)
FORMATS = tuple(form for form in RDF_FORMATS if form != N_QUADS)


@routes.get("/ontology")
@routes.get("/ontology.<suffix>")
def ontology(suffix: str = "") -> Response:
    terms = sorted(view().model.terms.values(), key=lambda term: term.name)
    return _document(suffix, lambda: view().triples(ONTOLOGY), "ontology.html", terms=terms)


@routes.get("/shapes")
@routes.get("/shapes.<suffix>")
def shapes(suffix: str = "") -> Response:
    documents, triples = _shapes(view().model, served().names)
    return _document(suffix, lambda: triples, "shapes.html", documents=documents)


def _document(suffix: str, triples: Callable[[], bytes], template: str, **context: object) -> Response:
    form = (
        (next((one for one in FORMATS if one.suffix == f".{suffix}"), None) or abort(404))
        if suffix
        else accepted(FORMATS)
    )
    if form == HTML:
        return make_response(render_template(template, formats=FORMATS, **context))
    return rdf_response(triples(), form, served().names)


@cache
def _shapes(model: Model, names: Namespaces) -> tuple[list[str], bytes]:
    documents = published_shapes(model)
    triples = [triple for document in documents for triple in names.read_turtle(document)]
    # The comments at the head of each file are for whoever edits the package.
    shown = [document[document.index("@prefix") :] for document in documents]
    return shown, serialize(triples, format=RdfFormat.N_TRIPLES) or b""
