"""The pool of workers, and the line that waits for them."""

import threading
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Self

from jinshi.store.disk.checkpoints import hold_checkpoint
from jinshi.store.settings import Settings
from jinshi.store.sparql.cache import ResultCache
from jinshi.store.sparql.job import KB, MB, Job, JobOutcome, WorkerSetup
from jinshi.store.sparql.query import Answer, Preview, Query
from jinshi.store.sparql.refusals import Busy, QueryRefusal, QueryTooLong
from jinshi.store.sparql.worker import QueryWorker

# Running and waiting together. Each holds a thread of the server, which needs more than this to keep serving pages.
_PLACES_PER_WORKER = 4
_CLOSED = "The query service has been shut down."


class QueryService:
    """Answers queries over checkpoints, for any number of threads.

    Only a service that is given the public folder can answer from the external store.
    """

    def __init__(self, settings: Settings, prefixes: Mapping[str, str], public_folder: Path | None = None) -> None:
        self._settings = settings
        mirrored = public_folder.absolute() if public_folder and settings.external_answers_sparql else None
        self._setup = WorkerSetup(settings, dict(prefixes), mirrored)
        self._cache = ResultCache(settings.query_cache_mb * MB)
        self._changed = threading.Condition()
        self._line: deque[object] = deque()  # In order of arrival; the first query_workers are running.
        self._idle: list[QueryWorker] = []
        self._working: set[QueryWorker] = set()
        self._closed = False

    def run(self, checkpoint: Path, query: Query) -> Answer:
        """The whole result of a query. Nothing is given until all of it is known to be within the limits."""
        key = None if self._closed else self._cache.key(checkpoint, query)
        if key and (kept := self._cache.get(key)):
            return kept
        with ExitStack() as on_failure:
            body = on_failure.enter_context(SpooledTemporaryFile(max_size=MB))
            outcome = self._perform(checkpoint, query, body, None)
            size = body.tell()
            body.seek(0)
            on_failure.pop_all()
        answer = Answer(outcome.media_type, body, size, outcome.external)
        if key:
            self._cache.keep(key, query, answer)
        return answer

    def preview(self, checkpoint: Path, query: Query, rows: int) -> Preview:
        """The first rows as plain values. The rest are not computed."""
        return self._perform(checkpoint, query, BytesIO(), rows).preview

    def close(self) -> None:
        """Ends every worker. Queries that are running or waiting are refused."""
        with self._changed:
            self._closed = True
            for worker in self._working:
                worker.kill(QueryRefusal(_CLOSED))
            while self._idle:
                self._idle.pop().close()
            self._changed.notify_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _perform(self, checkpoint: Path, query: Query, body: IO[bytes], preview_rows: int | None) -> JobOutcome:
        if len(query.text.encode(errors="replace")) > self._settings.query_max_kb * KB:
            raise QueryTooLong(self._settings)
        # Not every Mapping can be pickled.
        job = Job(checkpoint.absolute(), replace(query, bindings=dict(query.bindings)), preview_rows)
        with hold_checkpoint(checkpoint), self._turn(), self._worker() as worker:
            return worker.perform(job, body)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """Waits in line for a worker. Raises Busy if the line is full."""
        workers = self._settings.query_workers
        ticket = object()
        with self._changed:
            if len(self._line) >= _PLACES_PER_WORKER * workers:
                raise Busy(self._settings)
            self._line.append(ticket)
        try:
            with self._changed:
                self._changed.wait_for(lambda: self._closed or self._line.index(ticket) < workers)
            yield
        finally:
            with self._changed:
                self._line.remove(ticket)
                self._changed.notify_all()

    @contextmanager
    def _worker(self) -> Iterator[QueryWorker]:
        with self._changed:
            if self._closed:
                raise QueryRefusal(_CLOSED)
            while self._idle and not self._idle[-1].reusable:
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else QueryWorker(self._setup)
            self._working.add(worker)
        try:
            yield worker
        finally:
            with self._changed:
                self._working.remove(worker)
                if worker.reusable:
                    self._idle.append(worker)
                else:
                    worker.close()
