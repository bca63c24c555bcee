"""Finds what pySHACL has not judged yet.

Most shapes look only at the values that one node has for one property. Whether such a shape is met depends on nothing
else, so values that it has accepted once need not be shown to it again.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import rdflib
from rdflib.namespace import RDF, SH, XSD
from rdflib.term import Node

Statement = tuple[str, str, str]
Case = tuple[int, tuple[str, ...]]

_ABOUT_A_SHAPE = {RDF.type, SH.targetClass, SH.path, SH.name, SH.message, SH.severity}
_OF_FORM = {SH.minCount, SH.maxCount, SH.nodeKind, SH.languageIn, SH.datatype}
_OF_CONTENT = {SH.pattern, SH["in"]}
_TYPE = f"<{RDF.type}>"
_MOST_REMEMBERED = 200_000


class LocalShape(NamedTuple):
    number: int
    node: Node
    path: str
    required: bool
    reads_content: bool
    """If not, any two literals of one language or datatype are alike to it, as are any two IRIs."""
    triples: list[tuple[Node, Node, Node]]
    """Without its target."""


class Open(NamedTuple):
    """A case that has not been accepted before, at one node."""

    shape: LocalShape
    focus: str
    values: list[str]
    case: Case


class Cases:
    def __init__(self, shapes: rdflib.Graph) -> None:
        self._by_class: dict[str, dict[str, list[LocalShape]]] = defaultdict(lambda: defaultdict(list))
        self._required: dict[str, list[LocalShape]] = defaultdict(list)
        self._accepted: set[Case] = set()
        self.others = rdflib.Graph()
        """The shapes that look further than one property, and that see every record."""
        for number, node in enumerate(sorted(set(shapes.subjects(RDF.type)), key=str)):
            if shape := _local(shapes, node, number):
                target = f"<{shapes.value(node, SH.targetClass)}>"
                self._by_class[target][shape.path].append(shape)
                self._required[target] += [shape] * shape.required
            else:
                shapes.cbd(node, target_graph=self.others)

    def open_in(self, statements: Iterable[Statement]) -> Iterator[Open]:
        """A property that a node lacks is a case only for a shape that requires it."""
        nodes: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for subject, property_, value in statements:
            nodes[subject][property_].append(value)
        for focus, said in nodes.items():
            for name in said.get(_TYPE, ()):
                if not (shapes := self._by_class.get(name)):
                    continue
                absent = [shape for shape in self._required[name] if shape.path not in said]
                for shape in [shape for path in said.keys() & shapes.keys() for shape in shapes[path]] + absent:
                    values = said.get(shape.path, [])
                    case = (shape.number, tuple(values if shape.reads_content else map(_form, values)))
                    if case not in self._accepted:
                        yield Open(shape, focus, values, case)

    def accept(self, cases: Iterable[Case]) -> None:
        if len(self._accepted) > _MOST_REMEMBERED:
            self._accepted.clear()
        self._accepted.update(cases)


def _local(shapes: rdflib.Graph, node: Node, number: int) -> LocalShape | None:
    words = {word for word in shapes.predicates(node) if word == RDF.type or str(word).startswith(str(SH))}
    path, targets = shapes.value(node, SH.path), list(shapes.objects(node, SH.targetClass))
    if len(targets) != 1 or not isinstance(path, rdflib.URIRef) or words - _ABOUT_A_SHAPE - _OF_FORM - _OF_CONTENT:
        return None
    # pySHACL also asks whether a number or a date is well formed.
    of_text = shapes.value(node, SH.datatype) in (None, XSD.string, RDF.langString)
    triples = [triple for triple in shapes.cbd(node) if triple[1] != SH.targetClass]
    return LocalShape(
        number, node, f"<{path}>", SH.minCount in words, bool(words & _OF_CONTENT) or not of_text, triples
    )


def _form(value: str) -> str:
    return "<" if value[0] == "<" else value[value.rindex('"') :]
