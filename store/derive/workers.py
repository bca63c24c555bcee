"""Runs a Deriver over batches, in other processes where there is enough work to pay for starting them."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.derive.deriver import Deriver
from jinshi.store.derive.jobs import DeriverSetup
from jinshi.store.errors import Refusal
from jinshi.store.gc_tuning import collect_seldom

# pySHACL reads the shapes anew for each batch, and holds the whole batch in memory.
BATCH_SIZE = 250
_LEAST_FOR_POOL = 1000

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")
_deriver: Deriver | None = None


class DeriverPool:
    """A Deriver in this process, and worker processes with their own, which start when first needed."""

    def __init__(self, setup: DeriverSetup, processes: int) -> None:
        self.deriver = Deriver(setup)
        self._processes = processes
        self._pool: ProcessPoolExecutor | None = None

    def map(
        self, work: Callable[[Deriver, Sequence[_Job]], list[_Result]], refs: Sequence[Ref], job: Callable[[Ref], _Job]
    ) -> Iterator[list[_Result]]:
        """Runs `work` on a job for each ref, in batches. Only a few are made ahead, so that memory stays level."""
        batches = ([job(ref) for ref in refs[at : at + BATCH_SIZE]] for at in range(0, len(refs), BATCH_SIZE))
        if self._processes == 1 or len(refs) < (BATCH_SIZE if self._pool else _LEAST_FOR_POOL):
            yield from (work(self.deriver, batch) for batch in batches)
            return
        self._pool = self._pool or ProcessPoolExecutor(
            self._processes, multiprocessing.get_context("spawn"), _start, (self.deriver.setup,)
        )
        waiting: deque[Future[list[_Result]]] = deque()
        try:
            for batch in batches:
                waiting.append(self._pool.submit(_run, work, batch))
                if len(waiting) > 2 * self._processes:
                    yield waiting.popleft().result()
            yield from (future.result() for future in waiting)
        except BrokenProcessPool:
            raise Refusal(
                Message("A worker process was ended, perhaps for lack of memory. Nothing was changed.")
            ) from None

    def use(self, setup: DeriverSetup) -> None:
        """Goes on with another setup. Workers that have the old one are ended."""
        self.close()
        self.deriver = Deriver(setup)

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None


def _start(setup: DeriverSetup) -> None:
    global _deriver
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _deriver = Deriver(setup)
    collect_seldom()


def _end_with_parent() -> None:
    """Ends this worker when its parent dies. Those of a killed load would otherwise wait on their queue for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(work: Callable[[Any, Sequence[_Job]], list[_Result]], batch: Sequence[_Job]) -> list[_Result]:
    return work(_deriver, batch)
