"""Runs a checked query over the right dataset of a checkpoint. For workers only."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pyoxigraph import NamedNode, Store, Variable

from jinshi.store.sparql.query import Query
from jinshi.store.sparql.refusals import BadQuery, CheckpointUnreadable
from jinshi.store.sparql.results import Result
from jinshi.store.sparql.syntax import Grammar


class Evaluator:
    """Opens checkpoints, and runs queries over them."""

    def __init__(self, base_iri: str, prefixes: Mapping[str, str]) -> None:
        self._base_iri = base_iri
        self._prefixes = dict(prefixes)
        self._grammar = Grammar(base_iri, prefixes)
        self._open: dict[tuple[Path, int, int], Store] = {}

    def open(self, checkpoint: Path) -> Store:
        """Opens a checkpoint. Only the last stays open, so that the space of older ones can be given back."""
        try:
            status = checkpoint.stat()
            identity = (checkpoint, status.st_ino, status.st_mtime_ns)
            if identity not in self._open:
                self._open.clear()
                self._open[identity] = Store.read_only(str(checkpoint))
        except (OSError, RuntimeError) as error:
            raise CheckpointUnreadable(str(error)) from None
        return self._open[identity]

    def evaluate(self, store: Store, query: Query) -> Result:
        self._grammar.check(query.text)
        return store.query(
            query.text,
            base_iri=self._base_iri,
            prefixes=self._prefixes,
            substitutions={Variable(name): term for name, term in query.bindings.items()},
            **self._dataset(query),
        )

    def _dataset(self, query: Query) -> dict[str, Any]:
        """The arguments that choose the dataset.

        The request's wins over the query's, as https://www.w3.org/TR/sparql11-protocol/#dataset says.
        """
        if query.default_graphs or query.named_graphs:
            return {"default_graph": _graphs(query.default_graphs), "named_graphs": _graphs(query.named_graphs)}
        # The union would override FROM.
        return {"use_default_graph_as_union": not self._grammar.names_dataset(query.text)}


def _graphs(iris: Iterable[str]) -> list[NamedNode]:
    graphs = []
    # A graph that is listed twice would be read twice.
    for iri in dict.fromkeys(iris):
        try:
            graphs.append(NamedNode(iri))
        except ValueError:
            raise BadQuery(f"A graph is named by an absolute IRI, which {iri[:200]!r} is not.") from None
    return graphs
