"""Takes a shapes graph apart into its shapes.

A save needs a few dozen of some seven hundred, and rdflib is slow to read, so each enters rdflib when it is first used.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Triple
from rdflib.namespace import RDF, SH

TYPE = f"<{RDF.type}>"


@dataclass(frozen=True, eq=False)
class Shape:
    """One named shape, with all its triples."""

    node: rdflib.URIRef
    parameters: Mapping[str, list[str]]
    """The values, as N-Triples writes them, of each SHACL property that it has itself: `minCount`, `path`."""
    triples: list[Triple]
    """The shape's own triples, with those of the lists and unnamed shapes within it."""

    @cached_property
    def graph(self) -> rdflib.Graph:
        graph = rdflib.Graph(bind_namespaces="none")
        graph += [(_term(triple.subject), _term(triple.predicate), _term(triple.object)) for triple in self.triples]
        return graph


def split_shapes(triples: Iterable[Triple]) -> Iterator[Shape]:
    """The shapes that have a name. None may refer to another by name, since each is applied without the rest."""
    by_subject: dict[object, list[Triple]] = defaultdict(list)
    for triple in triples:
        by_subject[triple.subject].append(triple)
    for name, own in by_subject.items():
        if isinstance(name, NamedNode) and (parameters := _parameters(own)):
            yield Shape(rdflib.URIRef(name.value), parameters, list(_with_inner(own, by_subject)))


def _parameters(triples: Iterable[Triple]) -> dict[str, list[str]]:
    parameters: dict[str, list[str]] = {}
    namespace = str(SH)
    for triple in triples:
        if (property_ := triple.predicate.value).startswith(namespace):
            parameters.setdefault(property_.removeprefix(namespace), []).append(str(triple.object))
    return parameters


def _with_inner(own: list[Triple], by_subject: Mapping[object, list[Triple]]) -> Iterator[Triple]:
    # Not by recursion: a code table is a list that may be thousands of nodes long.
    waiting = list(own)
    while waiting:
        yield (triple := waiting.pop())
        if isinstance(triple.object, BlankNode):
            waiting += by_subject.get(triple.object, ())


def _term(term: object) -> rdflib.URIRef | rdflib.BNode | rdflib.Literal:
    if isinstance(term, NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, BlankNode):
        return rdflib.BNode(term.value)
    assert isinstance(term, Literal), "no shape quotes a triple"
    if term.language or term.datatype.value == str(rdflib.XSD.string):
        return rdflib.Literal(term.value, lang=term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value)
