"""/ontology, the page of each of its classes, and /shapes."""

from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path

from flask import Blueprint, Response, abort, make_response, render_template
from pyoxigraph import RdfFormat, serialize

from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.model.model import Model
from jinshi.ontology.namespaces import ONTOLOGY, Namespaces
from jinshi.shapes.derive import published_shapes
from jinshi.store.publish.graph import as_quads
from jinshi.store.sparql import Query, QueryRefusal, QueryService
from jinshi.web.http.context import public_site, view
from jinshi.web.http.formats import HTML, N_QUADS, RDF_FORMATS, Format, negotiate_format, rdf_response
from jinshi.web.ontology.class_links import class_links_of, term_address, term_label
from jinshi.web.ontology.diagram import lay_out_diagram
from jinshi.web.ontology.shape_rules import ShapeRule, rules_by_class

routes = Blueprint("ontology", __name__)
routes.add_app_template_global(term_address)
routes.add_app_template_global(term_label)
FORMATS = tuple(form for form in RDF_FORMATS if form != N_QUADS)


@routes.get("/ontology")
@routes.get("/ontology.<suffix>")
def ontology(suffix: str = "") -> Response:
    model = view().model
    terms = sorted(model.terms.values(), key=lambda term: term.name.casefold())
    context = {"terms": terms, "class_links": class_links_of(model), "shelves": shelves(model).values()}
    return _document(suffix, RDF_FORMATS, lambda: view().triples(ONTOLOGY), "ontology/ontology.html", **context)


@routes.get("/ontology/<name>")
def owl_class(name: str) -> str:
    model = view().model
    term = model.terms.get(f"js:{name}")
    if not term or term.type != "owl:Class":
        abort(404)
    class_links = class_links_of(model)
    incoming, outgoing = class_links.into(term.name), class_links.out_of(term.name)
    try:
        instances = _instances(public_site().queries, view().checkpoint, term.name)
    except QueryRefusal:
        # The page is worth having without its count.
        instances = None
    return render_template(
        "ontology/owl_class.html",
        term=term,
        children=class_links.children(term.name),
        kinds=[kind for kind in model.kinds.values() if kind.owl_class in class_links.family(term.name)],
        incoming=incoming,
        outgoing=outgoing,
        instances=instances,
        diagram=lay_out_diagram(
            term.name, incoming, [link for link in outgoing if link.object in model.terms], term_label
        ),
    )


@routes.get("/shapes")
@routes.get("/shapes.<suffix>")
def shapes(suffix: str = "") -> Response:
    rules, triples = _shapes(view().model, public_site().names)
    return _document(suffix, FORMATS, lambda: triples, "ontology/shapes.html", rules=rules)


def _document(
    suffix: str, formats: tuple[Format, ...], triples: Callable[[], bytes], template: str, **context: object
) -> Response:
    form = (
        (next((one for one in formats if one.suffix == f".{suffix}"), None) or abort(404))
        if suffix
        else negotiate_format(formats)
    )
    if form == HTML:
        return make_response(render_template(template, formats=formats, **context))
    if form == N_QUADS:
        return Response(as_quads(triples(), ONTOLOGY, public_site().names), mimetype=form.media_type)
    return rdf_response(triples(), form, public_site().names)


@lru_cache(maxsize=1000)
def _instances(service: QueryService, checkpoint: Path, name: str) -> int:
    """The number of a class's public instances.

    A checkpoint never changes, so each class is counted once for each load.
    """
    query = Query(f"SELECT (COUNT(*) AS ?total) {{ ?one a {name} }}")
    return int(service.preview(checkpoint, query, 1).rows[0][0].text)


@cache
def _shapes(model: Model, names: Namespaces) -> tuple[dict[str, list[ShapeRule]], bytes]:
    triples = [triple for document in published_shapes(model) for triple in names.read_turtle(document)]
    return rules_by_class(triples, names), serialize(triples, format=RdfFormat.N_TRIPLES) or b""
