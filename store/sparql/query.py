"""What is asked of a worker, and what comes back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import IO, Self

from pyoxigraph import BlankNode, Literal, NamedNode, QueryResultsFormat, RdfFormat

# The first of each is the default.
SOLUTION_FORMATS = {
    "application/sparql-results+json": QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
}
GRAPH_FORMATS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/ld+json": RdfFormat.JSON_LD,
}


@dataclass(frozen=True)
class Query:
    """A query, with the dataset and the media types that go with it.

    Naming any graph here replaces the query's own FROM and FROM NAMED. Only a worker learns the query's form, so a
    media type is given for each; None refuses that form. A SELECT must project every variable in `bindings`.
    """

    text: str
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    solutions_type: str | None = "application/sparql-results+json"
    graph_type: str | None = "text/turtle"
    bindings: Mapping[str, NamedNode | BlankNode | Literal] = field(default_factory=dict)


@dataclass(frozen=True)
class Answer:
    """A whole result in UTF-8. The body is a temporary file, which is gone once it is closed."""

    media_type: str
    body: IO[bytes]
    size: int
    external: bool = False
    cached: bool = False

    def read(self) -> bytes:
        """Gives the body and closes it."""
        with self.body:
            return self.body.read()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.body.close()


@dataclass(frozen=True)
class ResultTerm:
    """A term as plain values; empty if unbound. A query can make up any IRI, so check its scheme before linking."""

    text: str = ""
    language: str | None = None
    iri: str | None = None


@dataclass(frozen=True)
class Preview:
    """The start of a result as a table. Triples take three columns, and ASK has only `boolean`."""

    variables: tuple[str, ...] = ()
    rows: tuple[tuple[ResultTerm, ...], ...] = ()
    boolean: bool | None = None
    truncated: bool = False
    is_graph: bool = False
