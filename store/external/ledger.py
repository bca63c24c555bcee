"""Remembers what the store has been sent. The ledger is outside public/, so that it outlives a change of base."""

import sqlite3
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from jinshi.store.disk.database import connect

LEDGER = "pushed.sqlite"


class SentGraph(NamedTuple):
    """The digest of a graph as it was sent, and the number of its triples."""

    digest: str
    triples: int


# Remembered before a request, since one that fails or is killed may have had any effect.
UNKNOWN = SentGraph("", 0)


class Ledger:
    """The graphs that one site has sent to one store."""

    def __init__(self, site_folder: Path, store: str) -> None:
        self._db = connect(site_folder / LEDGER, create=True)
        # A copy of a site that is given a base of its own must not take the original's graphs for its former ones.
        self._key = f"{store} {site_folder.resolve().as_uri()}"
        try:
            self._db.execute("CREATE TABLE IF NOT EXISTS sent (store, graph, digest, triples, UNIQUE (store, graph))")
        except sqlite3.DatabaseError:
            self.close()
            raise

    def close(self) -> None:
        self._db.close()

    def read(self) -> dict[str, SentGraph]:
        rows = self._db.execute("SELECT graph, digest, triples FROM sent WHERE store = ?", (self._key,))
        return {graph: SentGraph(digest, triples) for graph, digest, triples in rows}

    def remember(self, graphs: Iterable[tuple[str, SentGraph]]) -> None:
        self._write("REPLACE INTO sent VALUES (?, ?, ?, ?)", ((self._key, graph, *sent) for graph, sent in graphs))

    def forget(self, graphs: Iterable[str]) -> None:
        self._write("DELETE FROM sent WHERE store = ? AND graph = ?", ((self._key, graph) for graph in graphs))

    def _write(self, statement: str, rows: Iterable[tuple[str | int, ...]]) -> None:
        with self._db:
            self._db.execute("BEGIN IMMEDIATE")
            self._db.executemany(statement, rows)
