"""Running counts of the public triples, so that the site can describe itself without reading them all."""

import re
import sqlite3
from collections import Counter, defaultdict
from typing import NamedTuple

from jinshi.ontology.namespaces import Namespaces

_MATCHES = ("owl:sameAs", "skos:exactMatch", "skos:closeMatch", "skos:broadMatch", "skos:relatedMatch")


class TripleCount(NamedTuple):
    """How many triples of one property the records of one kind have."""

    kind: str
    property: str
    target: str
    """The class for rdf:type, the other dataset's namespace for a match outside the site, and otherwise empty."""
    total: int


class TripleCountEdit:
    """What one publication adds to the counts and takes from them."""

    def __init__(self, names: Namespaces) -> None:
        self._type = names.term("rdf:type").value
        self._matches = {names.term(name).value for name in _MATCHES}
        self._statement = re.compile(rf"\n<[^>]*> <([^>]*)> (?:<(?!{re.escape(names.base)}/id/)([^>]*))?".encode())
        self._found: dict[tuple[str, int], Counter[tuple[bytes, bytes]]] = defaultdict(Counter)

    def count(self, kind: str, triples: bytes, sign: int) -> None:
        """Adds a graph in N-Triples, or with a sign of -1 takes it away."""
        self._found[kind, sign].update(self._statement.findall(b"\n" + triples))

    def apply(self, index: sqlite3.Connection) -> None:
        index.executemany(
            "INSERT INTO tallies VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET total = total + excluded.total",
            (
                (kind, property_.decode(), self._target(property_.decode(), object_.decode()), sign * total)
                for (kind, sign), found in self._found.items()
                for (property_, object_), total in found.items()
            ),
        )
        index.execute("DELETE FROM tallies WHERE total = 0")

    def _target(self, property_: str, object_: str) -> str:
        if property_ in self._matches:
            return object_[: object_.rfind("/") + 1]
        return object_ if property_ == self._type else ""
