"""The forms in which a document is served, and the writing of RDF in each."""

import json
import logging
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flask import Response, abort, request
from pyoxigraph import RdfFormat, parse, serialize

from jinshi.ontology.namespaces import Namespaces
from jinshi.web.http.negotiation import negotiate


class Format(NamedTuple):
    """A format, with the suffix and the media type that ask for it."""

    name: str
    suffix: str
    media_type: str


HTML = Format("HTML", "", "text/html")
TURTLE = Format("Turtle", ".ttl", "text/turtle")
JSON_LD = Format("JSON-LD", ".jsonld", "application/ld+json")
N_TRIPLES = Format("N-Triples", ".nt", "application/n-triples")
RDF_XML = Format("RDF/XML", ".rdf", "application/rdf+xml")
N_QUADS = Format("N-Quads", ".nq", "application/n-quads")
RDF_FORMATS = (TURTLE, JSON_LD, N_TRIPLES, RDF_XML, N_QUADS)
LINKED_ART = Format(
    "Linked Art", ".linked-art.json", 'application/ld+json;profile="https://linked.art/ns/v1/linked-art.json"'
)
RECORD_FORMATS = (*RDF_FORMATS, LINKED_ART)

_NEAR_ENOUGH = {"application/xhtml+xml": HTML, "application/json": JSON_LD, "application/xml": RDF_XML}


def negotiate_format(formats: Sequence[Format] = RDF_FORMATS) -> Format:
    """The format that the Accept header likes best, or else a 406.

    A tie goes to HTML, unless `formats` gives it a later place.
    """
    offered = {form.media_type: form for form in (formats if HTML in formats else (HTML, *formats))}
    chosen = negotiate(request.headers.get("Accept"), [*offered, *_NEAR_ENOUGH])
    if chosen is None:
        abort(406, f"This is served as {', '.join(offered)}.")
    return (offered | _NEAR_ENOUGH)[chosen]


def rdf_response(triples: bytes, form: Format, names: Namespaces, prefixes: Mapping[str, str] = {}) -> Response:
    """The triples as a response in an RDF format.

    `triples` is N-Triples with each subject's lines together. `prefixes` add to those of the site.
    """
    used = {prefix: iri for prefix, iri in {**names.prefixes, **prefixes}.items() if f"<{iri}".encode() in triples}
    if form == N_TRIPLES:
        body = triples
    elif form == JSON_LD:
        body = _compact_json_ld(triples, names, used)
    else:
        rdf_format = RdfFormat.TURTLE if form == TURTLE else RdfFormat.RDF_XML
        body = serialize(parse(triples, RdfFormat.N_TRIPLES), format=rdf_format, prefixes=used)
    return Response(body, mimetype=form.media_type)


def _compact_json_ld(triples: bytes, names: Namespaces, context: dict[str, str]) -> bytes:
    # Oxigraph's JSON-LD is not compacted. rdflib is slow to import, and most requests do not need it.
    import rdflib
    from pyoxigraph import Literal, NamedNode
    from rdflib.plugins.serializers.jsonld import from_rdf

    # rdflib logs a traceback for each date before year 1, which Python's dates cannot hold.
    logging.getLogger("rdflib.term").setLevel(logging.ERROR)

    def converted(term: Any) -> Any:
        if isinstance(term, Literal):
            datatype = None if term.language or term.datatype == names.term("xsd:string") else term.datatype.value
            return rdflib.Literal(term.value, term.language, datatype, normalize=False)
        return rdflib.URIRef(term.value) if isinstance(term, NamedNode) else rdflib.BNode(term.value)

    graph = rdflib.Graph()
    for quad in parse(triples, RdfFormat.N_TRIPLES):
        graph.add((converted(quad.subject), converted(quad.predicate), converted(quad.object)))
    document: Any = from_rdf(graph, context, auto_compact=False)
    nodes = document if isinstance(document, list) else document.get("@graph", [document])
    return json.dumps({"@context": context, "@graph": _in_order(nodes)}, ensure_ascii=False, indent=1).encode()


def _in_order(value: Any, ordered: bool = False) -> Any:
    """The JSON value with its keys and unordered lists sorted.

    rdflib's order differs between runs, and an ETag must not.
    """
    if isinstance(value, dict):
        return {key: _in_order(value[key], key == "@list") for key in sorted(value)}
    if isinstance(value, list):
        members = [_in_order(member) for member in value]
        return members if ordered else sorted(members, key=json.dumps)
    return value
