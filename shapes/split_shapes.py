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
    node: rdflib.URIRef
    says: Mapping[str, list[str]]
    """The values, as N-Triples writes them, of each SHACL property that it has itself: `minCount`, `path`."""
    triples: list[Triple]
    """With those of the lists and unnamed shapes within it."""

    @cached_property
    def graph(self) -> rdflib.Graph:
        graph = rdflib.Graph(bind_namespaces="none")
        graph += [(_term(triple.subject), _term(triple.predicate), _term(triple.object)) for triple in self.triples]
        return graph


def split_shapes(triples: Iterable[Triple]) -> Iterator[Shape]:
    """Those that have a name. None may refer to another by name, since each is applied without the rest."""
    about: dict[object, list[Triple]] = defaultdict(list)
    for triple in triples:
        about[triple.subject].append(triple)
    for name, own in about.items():
        if isinstance(name, NamedNode) and (says := _says(own)):
            yield Shape(rdflib.URIRef(name.value), says, list(_with_inner(own, about)))


def _says(triples: Iterable[Triple]) -> dict[str, list[str]]:
    says: dict[str, list[str]] = {}
    namespace = str(SH)
    for triple in triples:
        if (property_ := triple.predicate.value).startswith(namespace):
            says.setdefault(property_.removeprefix(namespace), []).append(str(triple.object))
    return says


def _with_inner(own: list[Triple], about: Mapping[object, list[Triple]]) -> Iterator[Triple]:
    # Not by recursion: a code table is a list that may be thousands of nodes long.
    waiting = list(own)
    while waiting:
        yield (triple := waiting.pop())
        if isinstance(triple.object, BlankNode):
            waiting += about.get(triple.object, ())


def _term(term: object) -> rdflib.URIRef | rdflib.BNode | rdflib.Literal:
    if isinstance(term, NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, BlankNode):
        return rdflib.BNode(term.value)
    assert isinstance(term, Literal), "no shape quotes a triple"
    if term.language or term.datatype.value == str(rdflib.XSD.string):
        return rdflib.Literal(term.value, lang=term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value)
