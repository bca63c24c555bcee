"""Walks the public graphs by property paths. A record's graph is read when a path first reaches it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from pyoxigraph import Literal, RdfFormat, parse

from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.public.view import PublicView

_CLASS = re.compile(r"js:[A-Z]|crm:E")


class GraphWalker:
    """The edges of the records' graphs that have been read so far."""

    def __init__(self, view: PublicView, names: Namespaces) -> None:
        self.view, self.names = view, names
        self._read: set[Ref] = set()
        self._edges: dict[tuple[str, str], list[GraphNode]] = defaultdict(list)

    def record(self, ref: Ref) -> "GraphNode":
        if ref not in self._read:
            self._read.add(ref)
            for quad in parse(self.view.triples(ref), RdfFormat.N_TRIPLES):
                subject, name, value = str(quad.subject)[1:-1], quad.predicate.value, quad.object
                if isinstance(value, Literal):
                    self._edges[subject, name].append(GraphNode(self, value.value, value.language or ""))
                else:
                    self._edges[subject, name].append(GraphNode(self, iri := str(value)[1:-1]))
                    self._edges[iri, f"^{name}"].append(GraphNode(self, subject))
        return GraphNode(self, self.names.resource(ref).value)

    def step(self, node: "GraphNode", name: str) -> list["GraphNode"]:
        """The nodes that one step of a path leads to.

        `^` goes backwards, but only through the graphs that have been read. A class keeps only its members.
        """
        if node.language is not None:
            return []
        if _CLASS.match(name):
            return [node] if name in node.classes else []
        if ref := self.names.ref_of(node.value):
            self.record(ref)
        direction = "^" if name.startswith("^") else ""
        return self._edges.get((node.value, direction + self.names.term(name.lstrip("^")).value), [])


@dataclass(frozen=True)
class GraphNode:
    """A resource or a literal of the public graph, from which paths can be followed."""

    walker: GraphWalker = field(compare=False, repr=False)
    value: str
    language: str | None = None
    """A literal's language tag. It is None for a resource, and empty for a literal that has none."""

    def along(self, *paths: str) -> list["GraphNode"]:
        """What the paths lead to, each `a/b` or `self`, in the order of js:sequence where that is stated."""
        found: list[GraphNode] = []
        for path in paths:
            reached = [self]
            for name in path.split("/") if path != "self" else ():
                reached = [after for node in reached for after in self.walker.step(node, name)]
            found += sorted(reached, key=GraphNode._position) if len(reached) > 1 else reached
        return list(dict.fromkeys(found))

    def text(self, path: str) -> str:
        return next((node.value for node in self.along(path)), "")

    @property
    def classes(self) -> list[str]:
        return [self.walker.names.shorten(node.value) for node in self.along("rdf:type")]

    @property
    def label(self) -> str:
        return min(
            self.along("rdfs:label"), key=lambda one: one.language != "zh", default=GraphNode(self.walker, "")
        ).value

    @property
    def is_part(self) -> bool:
        return "#" in self.value and self.walker.names.ref_of(self.value) is not None

    def _position(self) -> int:
        return int(self.text("js:sequence") or 0) if self.is_part else 0
