"""One worker process as the service sees it: started on demand, watched while it works, killed at a limit."""

import logging
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, cast

import psutil

from jinshi.store.sparql.job import MB, Job, JobOutcome, WorkerSetup, send
from jinshi.store.sparql.refusals import MemoryExceeded, QueryRefusal, QueryTimeout, ResultTooLarge, WorkerCrashed

_POLL_SECONDS = 0.05
_START_SECONDS = 60
# The last words of Rust, C++ and Python when RLIMIT_AS denies them memory.
_OUT_OF_MEMORY = ("memory allocation of", "bad_alloc", "MemoryError")

log = logging.getLogger(__name__)


class QueryWorker:
    """One worker process. It serves one thread at a time, except that any thread may call `kill`."""

    def __init__(self, setup: WorkerSetup) -> None:
        self._setup = setup
        self._settings = setup.settings
        # Not multiprocessing: it forks a threaded server, or imports the caller's main module again.
        # -P keeps the working directory off the import path.
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", str(__package__)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._stderr,
        )
        self._jobs = cast(IO[bytes], self._child.stdin)
        self._replies = cast(IO[bytes], self._child.stdout)
        self._interpreter: psutil.Process | None = None
        self._killed = False
        self._refusal: QueryRefusal | None = None

    @property
    def reusable(self) -> bool:
        """Whether it can take another query. Memory kept from the last one would count against the next."""
        return (
            not self._killed and self._child.poll() is None and self._memory_mb() < self._settings.query_memory_mb / 2
        )

    def perform(self, job: Job, body: IO[bytes]) -> JobOutcome:
        """Fills the body, and gives the worker's last reply."""
        try:
            if self._interpreter is None:
                self._handshake()
            with self._watched(self._settings.query_timeout_seconds):
                self._send(job)
                while isinstance(reply := self._receive(), bytes):
                    if body.tell() + len(reply) > self._settings.query_max_result_mb * MB:
                        raise ResultTooLarge(self._settings)
                    body.write(reply)
        except (EOFError, psutil.NoSuchProcess):
            self.kill()
            raise self._cause_of_death() from None
        except BaseException:
            self.kill()
            raise
        if isinstance(reply, QueryRefusal):
            raise reply
        if reply.failure:
            log.warning("The local graph answered in place of the external store. %s", reply.failure)
        return reply

    def kill(self, refusal: QueryRefusal | None = None) -> None:
        """Ends the process. A query in progress raises the refusal."""
        self._refusal = self._refusal or refusal
        self._killed = True
        if self._interpreter and self._interpreter.pid != self._child.pid:
            with suppress(psutil.Error):
                self._interpreter.kill()
        self._child.kill()
        self._child.wait()

    def close(self) -> None:
        self.kill()
        for file in (self._jobs, self._replies, self._stderr):
            with suppress(OSError):
                file.close()

    def _handshake(self) -> None:
        """Sends the setup and waits for the worker to start, which is not charged to the query's time."""
        with self._watched(_START_SECONDS):
            self._send(self._setup)
            # In a Windows virtual environment the child is only a launcher, so the interpreter gives its own id.
            self._interpreter = psutil.Process(self._receive())

    def _send(self, message: WorkerSetup | Job) -> None:
        try:
            send(self._jobs, message)
        except OSError:
            raise EOFError("the worker died before it was asked") from None

    def _receive(self) -> Any:
        try:
            return pickle.load(self._replies)
        except pickle.UnpicklingError:
            raise EOFError("the worker died in the middle of a reply") from None

    @contextmanager
    def _watched(self, seconds: float) -> Iterator[None]:
        """Kills the process at a limit of time or memory, from a second thread, as pipes have no timeout on Windows."""
        deadline = time.monotonic() + seconds
        done = threading.Event()

        def watch() -> None:
            while not done.wait(_POLL_SECONDS) and not self._killed:
                if time.monotonic() > deadline:
                    self.kill(QueryTimeout(self._settings))
                elif self._memory_mb() > self._settings.query_memory_mb:
                    self.kill(MemoryExceeded(self._settings))

        watcher = threading.Thread(target=watch, name="query watcher", daemon=True)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()

    def _memory_mb(self) -> float:
        try:
            return self._interpreter.memory_info().rss / MB if self._interpreter else 0
        except psutil.Error:
            return 0

    def _cause_of_death(self) -> QueryRefusal:
        if self._refusal:
            return self._refusal
        self._stderr.seek(0)
        last_words = self._stderr.read().decode(errors="replace")
        if any(sign in last_words for sign in _OUT_OF_MEMORY):
            return MemoryExceeded(self._settings)
        log.warning("A query worker ended with status %s. %s", self._child.returncode, last_words[-2000:])
        return WorkerCrashed()
