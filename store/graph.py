"""Changes the Oxigraph store in public/, and takes the checkpoints that readers open."""

import os
import secrets
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Store

from ..ontology.namespaces import Namespaces, Ref

# Below this, a transaction is quicker than the bulk loader and leaves fewer files.
_LEAST_BYTES_FOR_BULK = 2_000_000
# A million triples took 8 s and 300 MB in files of this size on two threads, and 13 s and 1 GB as one file.
_BYTES_PER_FILE = 30_000_000
_MOST_THREADS = 4


class GraphEdit:
    """Graphs to remove and to add. The new ones wait in files, so that memory stays level."""

    def __init__(self, work: Path, names: Namespaces) -> None:
        self._work = work
        self._names = names
        self._stale: list[NamedNode] = []
        self._files: list[Path] = []
        self._waiting = bytearray()

    def __bool__(self) -> bool:
        return bool(self._stale or self._files or self._waiting)

    def remove(self, ref: Ref) -> None:
        self._stale.append(self._names.document(ref))

    def add(self, ref: Ref, triples: bytes) -> None:
        self._waiting += as_quads(triples, ref, self._names)
        if len(self._waiting) > _BYTES_PER_FILE:
            self._set_aside()

    def apply(self, graph: Path, checkpoints: Path) -> str:
        """Gives the name of the new checkpoint."""
        store = Store(graph)
        for name in self._stale:
            store.remove_graph(name)
        if self._files or len(self._waiting) >= _LEAST_BYTES_FOR_BULK:
            self._set_aside()
            _bulk_load(store, self._files)
        else:
            store.load(bytes(self._waiting), RdfFormat.N_QUADS)
        store.flush()
        checkpoint = secrets.token_hex(8)
        store.backup(checkpoints / checkpoint)
        return checkpoint

    def _set_aside(self) -> None:
        self._files.append(self._work / f"{len(self._files)}.nq")
        self._files[-1].write_bytes(self._waiting)
        self._waiting.clear()


def as_quads(triples: bytes, ref: Ref, names: Namespaces) -> bytes:
    # N-Triples escapes the line ends within a literal.
    return triples.replace(b" .\n", f" {names.document(ref)} .\n".encode())


def _bulk_load(store: Store, files: Iterable[Path]) -> None:
    # The IRIs were checked when their records were parsed for validation.
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as threads:
        list(threads.map(lambda path: store.bulk_load(path=path, format=RdfFormat.N_QUADS, lenient=True), files))
