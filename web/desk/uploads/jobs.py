"""Work that is first previewed and then confirmed, in a thread. Its state is on disk, for every server process."""

import json
import logging
import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from filelock import BaseFileLock, FileLock, Timeout
from flask import abort

from jinshi.ontology.messages import packed, unpacked
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal
from jinshi.store.progress import Progress
from jinshi.web.desk.uploads.scratch import scratch_folder

Phase = Literal["checking", "loading", "checked", "outdated", "loaded", "failed"]
REQUEST_FILE = "asked.json"
_SECONDS_BETWEEN_NOTES = 0.5


@dataclass(frozen=True)
class JobState:
    phase: Phase
    """How far the job is. `outdated` is checked anew, since loading would not have done what was shown."""
    note: str = ""
    """The stage of the work, or why it failed."""
    done: int = 0
    total: int | None = None
    plan: str = ""
    change: int | None = None
    """The number of the change that it made."""

    @property
    def is_working(self) -> bool:
        return self.phase in ("checking", "loading")


class DeskJob:
    """The folder of one job, with the state of its work."""

    def __init__(self, folder: Path, broken_off: str) -> None:
        """`broken_off` is the message for work whose thread has died."""
        self.id = folder.name
        self._folder = folder
        self._broken_off = broken_off

    def state(self, wait_seconds: float = 0) -> JobState:
        """The job's state, as soon as its work ends or the time is up. It is `failed` if its thread has died.

        The thread holds the lock while it works, and the system frees that if its process ends.
        """
        try:
            with self._lock().acquire(timeout=wait_seconds, poll_interval=0.02):
                state = self._read_state()
        except Timeout:
            return self._read_state()
        return JobState("failed", self._broken_off) if state.is_working else state

    def _start(self, work: Callable[[Progress], JobState], confirmed: bool) -> None:
        """Runs `work`, which gives the state in which it ends. A second press of the button does nothing."""
        lock = self._lock()
        try:
            lock.acquire(timeout=0.5)
        except Timeout:
            return
        try:
            if confirmed and self._read_state().phase == "loaded":
                lock.release()
                return
            self._write_state(state := JobState("loading" if confirmed else "checking"))
            threading.Thread(target=self._work, args=(lock, work, state), daemon=True).start()
        except BaseException:
            lock.release()
            raise

    def _work(self, lock: BaseFileLock, work: Callable[[Progress], JobState], state: JobState) -> None:
        noted_at = 0.0

        def progress(stage: str, done: int, total: int | None) -> None:
            nonlocal noted_at, state
            if stage != state.note or time.monotonic() > noted_at + _SECONDS_BETWEEN_NOTES:
                noted_at, state = time.monotonic(), replace(state, note=stage, done=done, total=total)
                # Windows cannot replace the note while a request reads it, and that must not end a load.
                with suppress(Refusal):
                    self._write_state(state)

        try:
            self._write_state(work(progress))
        except Refusal as refusal:
            self._write_state(JobState("failed", str(refusal)))
        except Exception:
            logging.getLogger("jinshi").exception("The job %s was broken off.", self.id)
        finally:
            lock.release()

    def _lock(self) -> BaseFileLock:
        return FileLock(self._folder / "working.lock", thread_local=False)

    def _write_state(self, state: JobState) -> None:
        write_json(self._folder / "state.json", vars(state) | {"note": packed(state.note)})

    def _read_state(self) -> JobState:
        if not (path := self._folder / "state.json").exists():
            return JobState("checking")
        stored = read_json(path)
        stored["note"] = unpacked(stored["note"])
        return JobState(**stored)


def write_json(path: Path, content: dict[str, Any]) -> None:
    with atomic_write(path) as file:
        file.write(json.dumps(content).encode())


def read_json(path: Path) -> dict[str, Any]:
    return json.loads(path.read_bytes())


def job_folder(purpose: str, key: str) -> Path:
    """The folder in scratch/ of the job with this id. Answers 404 if there is none."""
    folder = scratch_folder(purpose) / key
    return folder if re.fullmatch("[0-9a-f]{32}", key) and (folder / REQUEST_FILE).is_file() else abort(404)
