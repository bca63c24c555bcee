"""Makes every IRI of a site, and holds the prefixes of the vocabularies that it uses."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from pyoxigraph import NamedNode, RdfFormat, Triple, parse

COMMON_PREFIXES = {
    "aat": "http://vocab.getty.edu/aat/",
    "crm": "http://www.cidoc-crm.org/cidoc-crm/",
    "dcterms": "http://purl.org/dc/terms/",
    "dig": "http://www.cidoc-crm.org/extensions/crmdig/",
    "geo": "http://www.opengis.net/ont/geosparql#",
    "hydra": "http://www.w3.org/ns/hydra/core#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "sci": "http://www.cidoc-crm.org/extensions/crmsci/",
    "sh": "http://www.w3.org/ns/shacl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}


class Ref(NamedTuple):
    """A record or a code, as its URI names it. The id is the key, or its digest."""

    kind: str
    id: str

    def __str__(self) -> str:
        return f"{self.kind}/{self.id}"

    @classmethod
    def parse(cls, text: str) -> "Ref":
        kind, _, id_ = text.partition("/")
        return cls(kind, id_)

    @classmethod
    def code(cls, table: str, term: str = "") -> "Ref":
        return cls(CODE, f"{table}/{term}" if term else table)


CODE = "code"
ONTOLOGY = Ref("ontology", "")


@dataclass(frozen=True)
class Namespaces:
    """The IRIs of one site, all of which start with its base URI."""

    base: str
    pinned: str = ""
    """The namespace of the js: terms, where the site's settings fix it apart from the base."""

    @cached_property
    def prefixes(self) -> dict[str, str]:
        own = {"js": self.pinned or f"{self.base}/ontology#", "shape": f"{self.base}/shapes#"}
        return own | COMMON_PREFIXES

    def term(self, name: str) -> NamedNode:
        """The IRI of a prefixed name such as `js:Bronze`."""
        prefix, _, local = name.partition(":")
        return _named_node(self.prefixes[prefix], local)

    def shorten(self, iri: str) -> str:
        for prefix, namespace in self.prefixes.items():
            if iri.startswith(namespace):
                return f"{prefix}:{iri.removeprefix(namespace)}"
        return iri

    def resource(self, ref: Ref, fragment: str = "") -> NamedNode:
        return NamedNode(f"{self.base}/id/{ref}#{fragment}" if fragment else f"{self.base}/id/{ref}")

    def document(self, ref: Ref) -> NamedNode:
        """The record's page, which also names its graph."""
        return NamedNode(f"{self.base}/ontology" if ref == ONTOLOGY else f"{self.base}/doc/{ref}")

    def ref_of(self, iri: str) -> Ref | None:
        """The record that an IRI names, or names a part of."""
        start = f"{self.base}/id/"
        return Ref.parse(iri.removeprefix(start).partition("#")[0]) if iri.startswith(start) else None

    def read_turtle(self, text: str) -> list[Triple]:
        """Reads one of the package's files, whose IRIs are relative to the site."""
        text = text.replace("<ontology#>", f"<{self.prefixes['js']}>")
        return [quad.triple for quad in parse(text, RdfFormat.TURTLE, base_iri=f"{self.base}/")]


@cache
def _named_node(namespace: str, local: str) -> NamedNode:
    return NamedNode(namespace + local)
