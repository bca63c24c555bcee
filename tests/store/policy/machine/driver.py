"""Takes a step on a real site: by the `jinshi` command or the Python API, or at the desk as one of the staff."""

import csv
import re
from dataclasses import dataclass
from functools import cache, singledispatchmethod
from hashlib import sha256
from io import BytesIO

import pyvips
from jinja2 import FileSystemBytecodeCache
from openpyxl import Workbook

from jinshi.loader import load
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from jinshi.web import create_app
from jinshi.web.desk.bulk.bulk_jobs import BulkJob
from jinshi.web.desk.uploads.sheet_jobs import SheetJob
from tests.support.commands import run_command
from tests.support.staff import NAMES, Forms, Staff

from . import steps
from .steps import ARTIFACT, BRONZE, BRONZE_RUBBING, COMMAND, IMAGE, MANUSCRIPT, PAGE, PERSON, RUBBING

KEY_FIELDS = {PERSON: "name", IMAGE: "file", PAGE: "file"}
_LINK_FIELDS = {BRONZE_RUBBING: "bronze.number", BRONZE: "owners[1].owner", PAGE: "manuscript"}
_MARKED_FIELDS = {
    BRONZE: ("name.primary", "name.alternatives"),
    BRONZE_RUBBING: ("bronze.name.primary", "bronze.name.alternatives"),
    RUBBING: ("title.primary",),
    ARTIFACT: ("name",),
    MANUSCRIPT: ("title",),
    PAGE: ("translation",),
}
_REQUIRED = {
    BRONZE: {"period": "21"},
    BRONZE_RUBBING: {"album.title": "謚齋金文拓本", "album.number": "187730", "bronze.period": "21"},
}
_BITS, _SQUARE, _WAIT_SECONDS = 16, 8, 120


def ref_of(kind, key):
    return f"{kind}/{sha256(key.encode()).hexdigest()[:16] if kind in (PERSON, BRONZE_RUBBING) else key}"


def marker_text(marker):
    return f"ZQ{marker}Z"


def _reading_text(marker):
    """Unlike any other, so that it is not taken for a correction of one."""
    return marker_text(marker) + sha256(b"%d" % marker).hexdigest()[:20]


@cache
def file_content(number):
    """A row of black and white squares that spell the number, which survives JPEG."""
    row = b"".join((b"\xff" if number >> bit & 1 else b"\0") * _SQUARE for bit in range(_BITS))
    return pyvips.Image.new_from_memory(row * _SQUARE, len(row), _SQUARE, 1, "uchar").write_to_buffer(".png")


@cache
def file_number(content):
    image = pyvips.Image.new_from_buffer(content, "")[0]
    row = image.write_to_memory()[: image.width]
    return sum((row[int((bit + 0.5) * len(row) / _BITS)] > 127) << bit for bit in range(_BITS))


def _single_cells(cells):
    text = marker_text(cells.marker)
    found = {KEY_FIELDS.get(cells.kind, "number"): cells.key, "remark": text} | _REQUIRED.get(cells.kind, {})
    # The kind of a vessel follows from the end of its name.
    found |= {name: text + "鼎" * name.endswith("name.primary") for name in _MARKED_FIELDS.get(cells.kind, ())}
    if cells.link is not None:
        found[_LINK_FIELDS[cells.kind]] = cells.link
    if cells.kind == BRONZE_RUBBING and cells.images is not None:
        found["scans.flatbed"] = "".join(cells.images)
    if cells.kind == BRONZE_RUBBING and cells.image_flags is not None:
        found["image_access"] = cells.image_flags[0]
    return found


def _group_cells(cells):
    """For each repeated group, its columns with the text of each member."""
    groups = {}
    if cells.readings is not None:
        columns = {"text": tuple(map(_reading_text, cells.readings)), "access": cells.reading_flags}
        groups["inscriptions[1].readings"] = columns
    if cells.images is not None and cells.kind == RUBBING:
        groups["images"] = {"image.file": cells.images, "access": cells.image_flags}
    if cells.images is not None and cells.kind == ARTIFACT:
        codes = enumerate(("module", "type", "extent", "view"))
        groups["files"] = {f"image.archaeology.{name}": [view[at] for view in cells.images] for at, name in codes}
        groups["files"] |= {"image.file": [""] * len(cells.images), "file_access": cells.image_flags}
    return {group: {name: all_ for name, all_ in each.items() if all_ is not None} for group, each in groups.items()}


def _sheet_row(cells):
    row = _single_cells(cells) | ({} if cells.access is None else {"access": cells.access})
    for group, columns in _group_cells(cells).items():
        outer = "1." * group.count("[")
        for name, texts in columns.items():
            numbered = (f"({outer}{number}){text}" for number, text in enumerate(texts, 1) if text)
            row[f"{group.replace('[1]', '')}.{name}"] = " ".join(numbered)
    return row | (dict.fromkeys(("log.action", "log.person", "log.time"), "") if cells.blank_log else {})


@dataclass
class Outcome:
    done: bool
    said: str = ""
    effects: tuple | None = None


class Driver:
    def __init__(self, folder):
        self.site, self.app = Site(folder), create_app(folder)
        # Compiling the templates again for each site would take longer than twenty steps.
        self.app.jinja_env.bytecode_cache = FileSystemBytecodeCache(str(folder.parent.parent))
        self._staff = {}

    def take(self, step, model):
        """The model only tells under which key the desk has a record, as a search would tell its user."""
        self._model = model
        return self._take(step)

    def command(self, *arguments):
        try:
            return Outcome(True, run_command(*arguments).stdout)
        except AssertionError as refusal:
            if "Traceback" in str(refusal) or "Usage:" in str(refusal):
                raise
            return Outcome(False, str(refusal))

    def _desk(self, role):
        if role not in self._staff:
            staff = Staff(self.app).get("/desk/login?lang=en").log_in(NAMES[Role[role.upper()]])
            self._staff[role] = staff.client, staff.get("/desk/password").values["csrf_token"].partition("~")[0]
        return self._staff[role]

    def _post(self, role, path, form=None):
        client, token = self._desk(role)
        self._reply = reply = client.post(path, data=(form or {}) | {"csrf_token": token})
        assert reply.status_code < 500, f"{path} answers {reply.status_code}"
        # Notices would pile up in the cookie, since the next page is not asked for.
        if reply.status_code == 303:
            with client.session_transaction(path) as session:
                return Outcome(True, str(session.pop("_flashes", "")))
        alerts = re.findall(r'(?s)<(\w+)[^>]* (?:role="alert"|class="[^"]*error[^"]*")[^>]*>(.*?)</\1>', reply.text)
        text = re.sub("<.*?>", "", " ".join(alert for _, alert in alerts)) or Forms(reply.text).text
        return Outcome(reply.status_code == 200, f"{reply.status_code} {' '.join(text.split())}")

    def _row(self, kind, key, among=None):
        """The ref of the row that a key leads to, and the id of its latest revision."""
        rows = self._model.rows if among is None else among
        number = self._model.row_at(kind, key, rows)
        ref = ref_of(kind, key if number is None else rows[number].key)
        return ref, max((one.id for one in self._history(ref)), default=1)

    def _history(self, ref):
        with self.site.reading() as catalogue:
            return catalogue.history(Ref.parse(ref))

    def _record(self, kind, key):
        return ref_of(kind, self._model.key(self._model.thing(kind, key)))

    def _scratch(self, name):
        (path := self.site.folder.parent / name).parent.mkdir(exist_ok=True)
        return path

    def _sheet(self, cells, number, as_workbook):
        """A file for each row, so that each has its own columns. In a workbook, the sheet's name gives the kind."""
        path, row = self._scratch(f"sheets/{number}.{'xlsx' if as_workbook else 'csv'}"), _sheet_row(cells)
        if as_workbook:
            sheet = (workbook := Workbook(write_only=True)).create_sheet(cells.kind)
            sheet.append(list(row))
            sheet.append(list(row.values()))
            workbook.save(path)
        else:
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([row.keys(), row.values()])
        return path

    @singledispatchmethod
    def _take(self, step):
        raise NotImplementedError(step)

    @_take.register
    def _load(self, step: steps.Load):
        kinds = {cells.kind for cells in step.rows}
        sheets = [self._sheet(cells, number, len(kinds) > 1) for number, cells in enumerate(step.rows)]
        if step.by != COMMAND:
            return self._upload(step, *sheets)
        options = {"proofread": "示例校對員" if step.proofread else None}
        if len(kinds) == 1:
            options["kind"] = kinds.pop()
        for key, file in step.media:
            (path := self._scratch(f"media-{step.rows[0].marker}/{key}.png")).write_bytes(file_content(file))
            options["media"] = path.parent
        dry = load(self.site.folder, sheets, dry_run=True, **options) if step.dry_run_first else None
        report = load(self.site.folder, sheets, **options)
        assert not dry or (dry.refused, dry.effects) == (report.refused, report.effects), f"the dry run said {dry}"
        return Outcome(not report.refused, str([*map(str, report.errors), *report.notices]), report.effects)

    def _upload(self, step, sheet):
        form = {"file": (BytesIO(sheet.read_bytes()), sheet.name), "kind": step.rows[0].kind}
        outcome = self._post(step.by, "/desk/sheets/", form | ({"proofread": "yes"} if step.proofread else {}))
        job = self._confirm(step.by, SheetJob, "sheets")
        if job.state().phase == "failed":
            return Outcome(False, job.state().note)
        report = job.report()
        done = outcome.done and job.state().phase == "loaded" and not report.errors
        return Outcome(done, str([*map(str, report.errors), *report.notices]), report.effects)

    def _confirm(self, role, job_class, folder):
        """Agrees to what the job that has just begun will show."""
        address = self._reply.location
        job = job_class(self.site.folder / "scratch" / folder / address.rpartition("/")[2])
        if (plan := job.state(_WAIT_SECONDS).plan) and self._post(role, address, {"plan": plan}).done:
            job.state(_WAIT_SECONDS)
        return job

    @_take.register
    def _save(self, step: steps.Save):
        cells = step.cells
        exists = self._model.row_at(cells.kind, cells.key) is not None
        typed = _single_cells(cells)
        if exists:
            del typed[KEY_FIELDS.get(cells.kind, "number")]
        place = self._row(cells.kind, cells.key)[0] if exists else cells.kind
        return self._submit(step.by, place, typed, _group_cells(cells))

    def _submit(self, role, place, typed, groups=()):
        page = self._desk(role)[0].get(f"/desk/edit/{place}")
        if page.status_code != 200:
            return Outcome(False, f"{page.status_code} {Forms(page.text).text}")
        form = Forms(page.text).forms[-1][1].to_dict(flat=False) | typed | {"action": "save"}
        for group, columns in dict(groups).items():
            form = {name: texts for name, texts in form.items() if not name.startswith(f"{group}[")}
            for name, texts in columns.items():
                form |= {f"{group}[{number}].{name}": text for number, text in enumerate(texts, 1)}
        return self._post(role, f"/desk/edit/{place}", form)

    @_take.register
    def _press(self, step: steps.Press):
        ref, revision = self._row(step.kind, step.key)
        return self._post(step.by, f"/desk/step/{ref}", {"step": step.button, "revision": revision})

    @_take.register
    def _bulk(self, step: steps.Bulk):
        ticked = [self._row(*name)[0] for name in step.rows]
        if not (outcome := self._post(step.by, "/desk/select?list=search", {"row": ticked})).done:
            return outcome
        form = {
            "log and open": {"action": "open", "log_missing": "yes"},
            "clear": {"action": "clear", "#field": f"{BRONZE_RUBBING}.image_access"},
        }.get(step.action, {"action": step.action})
        if not (outcome := self._post(step.by, self._reply.location, form)).done:
            return outcome
        job = self._confirm(step.by, BulkJob, "bulk")
        if job.state().phase == "failed":
            return Outcome(False, job.state().note)
        return Outcome(job.state().phase == "loaded", str(job.result().rows), job.result().effects)

    @_take.register
    def _restore(self, step: steps.Restore):
        ref, revision = self._row(step.kind, step.key)
        marked = [one.id for one in self._history(ref) if (one.entry or {}).get("remark") == marker_text(step.marker)]
        return self._post(step.by, f"/desk/restore/{ref}", {"earlier": max(marked, default=0), "revision": revision})

    @_take.register
    def _delete(self, step: steps.Delete):
        if step.by == COMMAND:
            return self.command("delete", self.site.folder, step.kind, step.key)
        ref, revision = self._row(step.kind, step.key)
        return self._post(step.by, f"/desk/withdraw/{ref}", {"revision": revision})

    @_take.register
    def _reinstate(self, step: steps.Reinstate):
        ref, revision = self._row(step.kind, step.key, self._model.deleted)
        return self._post(step.by, f"/desk/reinstate/{ref}", {"revision": revision})

    @_take.register
    def _rename(self, step: steps.Rename):
        if step.by == COMMAND:
            return self.command("rename", self.site.folder, step.kind, step.key, step.new)
        return self._post(step.by, f"/desk/rename/{self._record(step.kind, step.key)}", {"new": step.new})

    @_take.register
    def _merge(self, step: steps.Merge):
        if step.by == COMMAND:
            return self.command("merge", self.site.folder, step.kind, step.key, step.into)
        going, staying = (self._record(step.kind, key).partition("/")[2] for key in (step.key, step.into))
        form = {"first": going, "second": staying, "kept": staying}
        return self._post(step.by, f"/desk/merge/{step.kind}/compare", form)

    @_take.register
    def _undo(self, step: steps.Undo):
        with self.site.reading() as catalogue:
            number = catalogue.changes()[-step.back].number
        if step.by == COMMAND:
            return self.command("undo", self.site.folder, str(number), *["--rest"] * step.rest)
        return self._post(step.by, f"/desk/changes/{number}/undo", {"rest": "yes"} if step.rest else {})

    @_take.register
    def _add_file(self, step: steps.AddFile):
        content, image = file_content(step.file), self._record(IMAGE, step.key).partition("/")[2]
        if step.by != COMMAND:
            return self._post(step.by, f"/desk/images/{image}/master", {"file": (BytesIO(content), "scan.png")})
        (path := self._scratch(f"files/{image}.png")).write_bytes(content)
        return self.command("images", "add", self.site.folder, path)

    @_take.register
    def _remove_file(self, step: steps.RemoveFile):
        return self.command("images", "remove", self.site.folder, self._record(IMAGE, step.key).partition("/")[2])
