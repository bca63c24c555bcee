"""Changes the Oxigraph store in public/, and takes the checkpoints that readers open."""

import os
import secrets
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Store

from jinshi.ontology.namespaces import Namespaces, Ref

# Below this, a transaction is quicker than the bulk loader and leaves fewer files.
_LEAST_BYTES_FOR_BULK = 2_000_000
# A million triples took 8 s and 300 MB in files of this size on two threads, and 13 s and 1 GB as one file.
_BYTES_PER_FILE = 30_000_000
_MOST_THREADS = 4


class GraphEdit:
    """Graphs to remove and to add. New ones go through files, which other threads load while the caller goes on."""

    def __init__(self, graph: Path, work: Path, names: Namespaces) -> None:
        self._graph = graph
        self._work = work
        self._names = names
        self._stale: list[NamedNode] = []
        self._waiting = bytearray()
        self._store: Store | None = None
        self._threads = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
        self._loads: list[Future[None]] = []

    def __bool__(self) -> bool:
        return bool(self._stale or self._loads or self._waiting)

    def remove(self, ref: Ref) -> None:
        """Removes a record's graph. Call it before adding the one that takes its place."""
        self._stale.append(self._names.document(ref))

    def add(self, ref: Ref, triples: bytes) -> None:
        self._waiting += as_quads(triples, ref, self._names)
        if len(self._waiting) > _BYTES_PER_FILE:
            self._load_aside()

    def apply(self, checkpoints: Path) -> str:
        """Writes the edit to the store, takes a checkpoint, and gives the name of that."""
        store = self._without_stale()
        if self._loads or len(self._waiting) >= _LEAST_BYTES_FOR_BULK:
            self._load_aside()
        else:
            store.load(bytes(self._waiting), RdfFormat.N_QUADS)
        for load in self._loads:
            load.result()
        store.flush()
        if len(self._loads) > 1:
            # The files of several loads overlap, and queries take nearly twice as long until they are merged.
            store.optimize()
        checkpoint = secrets.token_hex(8)
        store.backup(checkpoints / checkpoint)
        return checkpoint

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        self._loads.clear()
        self._store = None

    def _without_stale(self) -> Store:
        if self._store is None:
            self._store = Store(self._graph)
        while self._stale:
            self._store.remove_graph(self._stale.pop())
        return self._store

    def _load_aside(self) -> None:
        path = self._work / f"{len(self._loads)}.nq"
        path.write_bytes(self._waiting)
        self._waiting.clear()
        self._loads.append(self._threads.submit(_bulk_load, self._without_stale(), path))


def as_quads(triples: bytes, ref: Ref, names: Namespaces) -> bytes:
    """A record's N-Triples as N-Quads in its own graph."""
    # N-Triples escapes the line ends within a literal.
    return triples.replace(b" .\n", f" {names.document(ref)} .\n".encode())


def _bulk_load(store: Store, path: Path) -> None:
    # An IRI is either made of safe characters or checked when its record is mapped.
    store.bulk_load(path=path, format=RdfFormat.N_QUADS, lenient=True)
    path.unlink()
