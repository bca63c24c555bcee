"""An uploaded spreadsheet, and the thread that checks or loads it. Its state is on disk, for every server process."""

import json
import logging
import secrets
import threading
import time
from contextlib import suppress
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any, Literal

from filelock import BaseFileLock, FileLock, Timeout
from werkzeug.datastructures import FileStorage

from jinshi.loader.intake.upload import UploadedFile
from jinshi.loader.report import FieldChange, Problem, Report, RowChange
from jinshi.ontology.messages import Message, packed, unpacked
from jinshi.store.catalogue.accounts import Account
from jinshi.store.catalogue.catalogue import now
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal
from jinshi.store.progress import Progress, no_progress
from jinshi.store.site import Site

Phase = Literal["checking", "loading", "checked", "outdated", "loaded", "failed"]
REQUEST_FILE = "asked.json"
_SECONDS_BETWEEN_NOTES = 0.5
_BROKEN_OFF = Message(
    "The work was broken off. Check the file again: that shows what, if anything, is still to be loaded."
)


@dataclass(frozen=True)
class UploadRequest:
    """Who uploaded a file and when, with the choices of the upload form."""

    name: str
    suffix: str
    owner: str
    kind: str
    encoding: str
    proofread: bool
    made_at: str


@dataclass(frozen=True)
class JobState:
    phase: Phase
    """How far the job is. `outdated` is checked anew, since loading would not have done what was shown."""
    note: str = ""
    """The stage of the work, or why it failed."""
    done: int = 0
    total: int | None = None
    plan: str = ""

    @property
    def is_working(self) -> bool:
        return self.phase in ("checking", "loading")


class SheetJob:
    """The folder of one upload: the file, the state of the work and its last report."""

    def __init__(self, folder: Path) -> None:
        self.id = folder.name
        self.upload = UploadRequest(**_read(folder / REQUEST_FILE))
        self._folder = folder

    @classmethod
    def create(
        cls,
        within: Path,
        file: FileStorage,
        name: str,
        suffix: str,
        owner: str,
        kind: str,
        encoding: str,
        proofread: bool,
    ) -> "SheetJob":
        """Stores an uploaded file in a new folder.

        `suffix` must be one that Jinshi reads, since it ends the name of the stored file.
        """
        (folder := within / secrets.token_hex(16)).mkdir(parents=True)
        file.save(folder / f"upload{suffix}")
        _write(folder / REQUEST_FILE, asdict(UploadRequest(name, suffix, owner, kind, encoding, proofread, now())))
        return cls(folder)

    def file(self, site: Site, account: Account, progress: Progress = no_progress) -> UploadedFile:
        upload, path = self.upload, self._folder / f"upload{self.upload.suffix}"
        return UploadedFile(site, path, upload.name, account, upload.kind or None, upload.encoding or None, progress)

    def state(self) -> JobState:
        """The job's state, which is `failed` if its thread has died.

        The thread holds the lock while it works, and the system frees that if its process ends.
        """
        try:
            with self._lock().acquire(blocking=False):
                state = self._read_state()
        except Timeout:
            return self._read_state()
        return JobState("failed", _BROKEN_OFF) if state.is_working else state

    def report(self) -> Report:
        stored = _read(self._folder / "report.json")
        stored["problems"] = tuple(Problem(*map(_unpacked, one)) for one in stored["problems"])
        stored["withheld_because"] = {unpacked(reason): rows for reason, rows in stored["withheld_because"]}
        stored["changes"] = tuple(
            RowChange(kind, key, unpacked(place), added, tuple(map(FieldChange._make, changed)))
            for kind, key, place, added, changed in stored["changes"]
        )
        return Report(**stored)

    def start(self, site: Site, account: Account, agreed_plan: str = "") -> None:
        """Checks the file, or loads it if a plan is agreed to. A second press of the button does nothing."""
        lock = self._lock()
        try:
            lock.acquire(timeout=0.5)
        except Timeout:
            return
        try:
            if agreed_plan and self._read_state().phase == "loaded":
                lock.release()
                return
            self._write_state(state := JobState("loading" if agreed_plan else "checking"))
            threading.Thread(target=self._work, args=(lock, site, account, state, agreed_plan), daemon=True).start()
        except BaseException:
            lock.release()
            raise

    def _work(self, lock: BaseFileLock, site: Site, account: Account, state: JobState, agreed_plan: str) -> None:
        noted_at = 0.0

        def progress(stage: str, done: int, total: int | None) -> None:
            nonlocal noted_at, state
            if stage != state.note or time.monotonic() > noted_at + _SECONDS_BETWEEN_NOTES:
                noted_at, state = time.monotonic(), replace(state, note=stage, done=done, total=total)
                # Windows cannot replace the note while a request reads it, and that must not end a load.
                with suppress(Refusal):
                    self._write_state(state)

        try:
            file = self.file(site, account, progress)
            self._write_report(file.attempt(agreed_plan, self.upload.proofread))
            self._write_state(
                JobState("loaded" if file.loaded else "outdated" if agreed_plan else "checked", plan=file.plan)
            )
        except Refusal as refusal:
            self._write_state(JobState("failed", str(refusal)))
        except Exception:
            logging.getLogger("jinshi").exception("The upload %s was broken off.", self.id)
        finally:
            lock.release()

    def _write_report(self, report: Report) -> None:
        stored = {field.name: getattr(report, field.name) for field in fields(report)}
        stored["problems"] = [[_packed(getattr(one, field.name)) for field in fields(one)] for one in report.problems]
        stored["withheld_because"] = [(packed(reason), rows) for reason, rows in report.withheld_because.items()]
        stored["changes"] = [one._replace(place=packed(one.place)) for one in report.changes]
        _write(self._folder / "report.json", stored)

    def _lock(self) -> BaseFileLock:
        return FileLock(self._folder / "working.lock", thread_local=False)

    def _write_state(self, state: JobState) -> None:
        _write(self._folder / "state.json", vars(state) | {"note": packed(state.note)})

    def _read_state(self) -> JobState:
        if not (path := self._folder / "state.json").exists():
            return JobState("checking")
        stored = _read(path)
        stored["note"] = unpacked(stored["note"])
        return JobState(**stored)


def _packed(value: object) -> object:
    return packed(value) if isinstance(value, str) else value


def _unpacked(stored: Any) -> Any:
    return unpacked(stored) if isinstance(stored, str) else stored


def _write(path: Path, content: dict[str, Any]) -> None:
    with atomic_write(path) as file:
        file.write(json.dumps(content).encode())


def _read(path: Path) -> dict[str, Any]:
    return json.loads(path.read_bytes())
