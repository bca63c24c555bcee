"""The program that a worker process runs."""

import faulthandler
import io
import os
import pickle
import re
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import IO, TYPE_CHECKING, Any, cast

import psutil

from jinshi.store.errors import Refusal
from jinshi.store.sparql import results
from jinshi.store.sparql.evaluation import Evaluator
from jinshi.store.sparql.job import MB, Job, JobOutcome, WorkerSetup, send
from jinshi.store.sparql.refusals import BadQuery, CheckpointUnreadable, MemoryExceeded, NotAcceptable, QueryRefusal

if TYPE_CHECKING:
    from jinshi.store.sparql.forwarding import Forwarder

_GRACE_SECONDS = 5
_ILLEGAL_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")


class _Body(io.RawIOBase):
    """Passes a result on in the pieces in which it is written, so that a worker never holds all of it."""

    def __init__(self, pipe: IO[bytes], media_type: str) -> None:
        self._pipe = pipe
        self._xml = media_type.endswith("+xml")

    def write(self, piece: Any) -> int:
        # Oxigraph would write it, and the XML would not be well formed.
        if self._xml and _ILLEGAL_IN_XML.search(piece):
            raise NotAcceptable("The result has a control character, which XML cannot hold. Ask for another format.")
        send(self._pipe, bytes(piece))
        return len(piece)


def main() -> None:
    # Ctrl-C reaches the whole process group, and it is for the service to end its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pipe, sys.stdout = sys.stdout.buffer, sys.stderr
    setup: WorkerSetup = pickle.load(sys.stdin.buffer)
    evaluator = Evaluator(f"{setup.settings.base_uri}/", setup.prefixes)
    forwarder = None
    if setup.public_folder:
        # Most sites have no external store, and their workers start sooner without an HTTP client.
        from jinshi.store.sparql.forwarding import Forwarder

        forwarder = Forwarder(setup, setup.public_folder)
    jobs: SimpleQueue[Job] = SimpleQueue()
    threading.Thread(target=_listen, args=(jobs,), daemon=True).start()
    send(pipe, os.getpid())
    while True:
        job = jobs.get()
        # The parser holds the GIL, so _listen may never see the parent die. This timer needs no GIL.
        faulthandler.dump_traceback_later(setup.settings.query_timeout_seconds + _GRACE_SECONDS, exit=True)
        send(pipe, _answer(job, evaluator, forwarder, setup, pipe))
        faulthandler.cancel_dump_traceback_later()


def _listen(jobs: SimpleQueue[Job]) -> None:
    """Queues the jobs from standard input, and exits when that closes, as it does however the parent ends."""
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _answer(
    job: Job, evaluator: Evaluator, forwarder: "Forwarder | None", setup: WorkerSetup, pipe: IO[bytes]
) -> JobOutcome | QueryRefusal:
    try:
        store = evaluator.open(job.checkpoint)
        with _address_space(setup.settings.query_memory_mb * MB):
            forwarded, failure = _forward(job, forwarder)
            external = forwarded is not None
            result = evaluator.evaluate(store, job.query) if forwarded is None else forwarded
            if job.preview_rows is not None:
                return JobOutcome(
                    preview=results.make_preview(result, job.preview_rows), external=external, failure=failure
                )
            media_type = results.media_type_of(result, job.query)
            results.write_result(result, media_type, setup.prefixes, cast(IO[bytes], _Body(pipe, media_type)))
            return JobOutcome(media_type, external=external, failure=failure)
    except QueryRefusal as refusal:
        return refusal
    except MemoryError:
        return MemoryExceeded(setup.settings)
    except (OSError, RuntimeError, SyntaxError, ValueError) as error:
        # Oxigraph raises the same types for errors of the query and of the disk. Only the latter name the path.
        if str(job.checkpoint) in str(error):
            return CheckpointUnreadable(str(error))
        return BadQuery(f"The query could not be answered: {error}")


def _forward(job: Job, forwarder: "Forwarder | None") -> tuple[results.Result | None, str]:
    """The external store's result, if it gave one, and the reason if it failed."""
    try:
        return forwarder.evaluate(job.checkpoint, job.query) if forwarder else None, ""
    except QueryRefusal:
        raise
    except Refusal as failure:
        return None, str(failure)


@contextmanager
def _address_space(allowance: int) -> Iterator[None]:
    """Limits memory on Linux, against an allocation too sudden for the service's polling.

    Elsewhere RLIMIT_AS is absent or ignored.
    """
    if sys.platform != "linux":
        yield
        return
    import resource

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    before = resource.getrlimit(resource.RLIMIT_AS)
    # Threads reserve hundreds of megabytes that they never touch, so the allowance is on top of the present size.
    with suppress(ValueError):  # The system's own limit is lower.
        resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + allowance, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


if __name__ == "__main__":
    main()
