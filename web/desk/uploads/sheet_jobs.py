"""An uploaded spreadsheet, and the job that checks or loads it."""

import secrets
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from werkzeug.datastructures import FileStorage

from jinshi.loader.intake.upload import UploadedFile
from jinshi.loader.report import FieldChange, Problem, Report, RowChange
from jinshi.ontology.messages import Message, packed, unpacked
from jinshi.store.catalogue.accounts import Account
from jinshi.store.catalogue.catalogue import now
from jinshi.store.policy.effects import Effect
from jinshi.store.progress import Progress, no_progress
from jinshi.store.site import Site
from jinshi.web.desk.uploads.jobs import REQUEST_FILE, DeskJob, JobState, read_json, write_json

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


class SheetJob(DeskJob):
    """The folder of one upload: the file, the state of the work and its last report."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder, _BROKEN_OFF)
        self.upload = UploadRequest(**read_json(folder / REQUEST_FILE))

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
        write_json(folder / REQUEST_FILE, asdict(UploadRequest(name, suffix, owner, kind, encoding, proofread, now())))
        return cls(folder)

    def file(self, site: Site, account: Account, progress: Progress = no_progress) -> UploadedFile:
        upload, path = self.upload, self._folder / f"upload{self.upload.suffix}"
        return UploadedFile(site, path, upload.name, account, upload.kind or None, upload.encoding or None, progress)

    def report(self) -> Report:
        stored = read_json(self._folder / "report.json")
        stored["problems"] = tuple(Problem(*map(_unpacked, one)) for one in stored["problems"])
        stored["withheld_because"] = {unpacked(reason): rows for reason, rows in stored["withheld_because"]}
        stored["changes"] = tuple(
            RowChange(kind, key, unpacked(place), added, tuple(map(FieldChange._make, changed)))
            for kind, key, place, added, changed in stored["changes"]
        )
        stored["effects"] = tuple(map(Effect._make, stored.get("effects", ())))
        stored["notices"] = tuple(map(unpacked, stored.get("notices", ())))
        return Report(**stored)

    def start(self, site: Site, account: Account, agreed_plan: str = "") -> None:
        """Checks the file, or loads it if a plan is agreed to."""

        def work(progress: Progress) -> JobState:
            file = self.file(site, account, progress)
            self._write_report(file.attempt(agreed_plan, self.upload.proofread))
            phase = "loaded" if file.loaded else "outdated" if agreed_plan else "checked"
            return JobState(phase, plan=file.plan, change=file.change_number)

        self._start(work, confirmed=bool(agreed_plan))

    def _write_report(self, report: Report) -> None:
        stored = {field.name: getattr(report, field.name) for field in fields(report)}
        stored["problems"] = [[_packed(getattr(one, field.name)) for field in fields(one)] for one in report.problems]
        stored["withheld_because"] = [(packed(reason), rows) for reason, rows in report.withheld_because.items()]
        stored["notices"] = list(map(packed, report.notices))
        stored["changes"] = [one._replace(place=packed(one.place)) for one in report.changes]
        write_json(self._folder / "report.json", stored)


def _packed(value: object) -> object:
    return packed(value) if isinstance(value, str) else value


def _unpacked(stored: Any) -> Any:
    return unpacked(stored) if isinstance(stored, str) else stored
