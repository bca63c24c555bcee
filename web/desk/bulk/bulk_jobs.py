"""An action on a selection, and the thread that previews or applies it. Thousands of rows outlast a request."""

import secrets
from pathlib import Path
from typing import NamedTuple

from werkzeug.datastructures import MultiDict

from jinshi.loader.editing.bulk import BulkResult, RowOutcome, apply_in_bulk
from jinshi.loader.editing.bulk_actions import BulkAction
from jinshi.ontology.messages import Message, packed, unpacked
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Account
from jinshi.store.policy.effects import Effect
from jinshi.store.progress import Progress
from jinshi.store.site import Site
from jinshi.web.desk.uploads.jobs import REQUEST_FILE, DeskJob, JobState, read_json, write_json

_BROKEN_OFF = Message("The work was broken off. Preview it again: that shows what, if anything, is still to be done.")


class BulkRequest(NamedTuple):
    owner: str
    selection: str
    """The id of the selection."""
    form: MultiDict[str, str]
    """The form that chose the action."""


class BulkJob(DeskJob):
    """The folder of one action: what was asked, the state of the work and its last result."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder, _BROKEN_OFF)
        stored = read_json(folder / REQUEST_FILE)
        self.request = BulkRequest(stored["owner"], stored["selection"], MultiDict(stored["form"]))

    @classmethod
    def create(cls, within: Path, request: BulkRequest) -> "BulkJob":
        (folder := within / secrets.token_hex(16)).mkdir(parents=True)
        write_json(folder / REQUEST_FILE, request._asdict() | {"form": request.form.to_dict(flat=False)})
        return cls(folder)

    def start(self, site: Site, account: Account, rows: list[Ref], action: BulkAction, agreed_plan: str = "") -> None:
        """Previews the action, and commits it if it turns out to do what was agreed to."""

        def work(progress: Progress) -> JobState:
            with site.changing(account.actor, progress=progress) as change:
                self._write_result(result := apply_in_bulk(change, rows, action))
                if result.plan != agreed_plan or all(row.left_out for row in result.rows):
                    return JobState("outdated" if agreed_plan else "checked", plan=result.plan)
                change.commit()
            return JobState("loaded", change=change.number)

        self._start(work, confirmed=bool(agreed_plan))

    def result(self) -> BulkResult:
        stored = read_json(self._folder / "result.json")
        rows = [
            RowOutcome(Ref(*ref), key, label, unpacked(left_out), steps, fields, list(map(unpacked, notes)))
            for ref, key, label, left_out, steps, fields, notes in stored["rows"]
        ]
        return BulkResult(
            rows, list(map(Effect._make, stored["effects"])), list(map(unpacked, stored["notices"])), stored["plan"]
        )

    def _write_result(self, result: BulkResult) -> None:
        rows = [row._replace(left_out=packed(row.left_out), notes=list(map(packed, row.notes))) for row in result.rows]
        write_json(
            self._folder / "result.json",
            result._replace(rows=rows, notices=list(map(packed, result.notices)))._asdict(),
        )
