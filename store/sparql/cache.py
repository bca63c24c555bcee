"""Results that are kept for the next time that they are asked for."""

import re
import threading
from collections.abc import Hashable
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from cachetools import LRUCache

from jinshi.store.sparql.query import Answer, Query

# STRUUID ends in UUID. A comment may stand before the bracket. A match within a string costs only the cache.
_VOLATILE = re.compile(r"(RAND|NOW|UUID|BNODE)\s*[(#]", re.IGNORECASE)
# So that one large result cannot push out all the rest.
_LARGEST_SHARE = 8
_BYTES_PER_RESULT = 1000


class _CachedResult(NamedTuple):
    answer: Answer
    body: bytes
    cost: int


class ResultCache:
    """The latest results.

    A checkpoint never changes, so none goes stale. Those of an old one are pushed out in time.
    """

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._results: LRUCache[Hashable, _CachedResult] = LRUCache(most_bytes, getsizeof=lambda cached: cached.cost)
        self._lock = threading.Lock()

    def key(self, checkpoint: Path, query: Query) -> Hashable | None:
        """The key under which a result is cached, or None if it must not be."""
        if not self._most_bytes or query.bindings or _VOLATILE.search(query.text):
            return None
        try:
            status = checkpoint.stat()
        except OSError:
            return None
        dataset = (query.default_graphs, query.named_graphs)
        return (
            checkpoint,
            status.st_ino,
            status.st_mtime_ns,
            query.text,
            dataset,
            query.solutions_type,
            query.graph_type,
        )

    def get(self, key: Hashable) -> Answer | None:
        with self._lock:
            cached = self._results.get(key)
        return cached and replace(cached.answer, body=BytesIO(cached.body), cached=True)

    def keep(self, key: Hashable, query: Query, answer: Answer) -> None:
        # Python may hold a character in four bytes, and each name in an object of its own.
        texts = (query.text, *query.default_graphs, *query.named_graphs)
        cost = answer.size + sum(4 * len(text) + 100 for text in texts) + _BYTES_PER_RESULT
        if cost <= self._most_bytes // _LARGEST_SHARE:
            cached = _CachedResult(replace(answer, body=BytesIO()), answer.body.read(), cost)
            answer.body.seek(0)
            with self._lock:
                self._results[key] = cached
