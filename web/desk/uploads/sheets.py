"""Uploading a spreadsheet: it is checked, its problems and changes are shown, and it is loaded once confirmed."""

from io import SEEK_END, BytesIO
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from flask import Blueprint, Response, abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.reporting.causes import by_cause
from jinshi.loader.sheets.limits import MEGABYTE
from jinshi.loader.sheets.read_file import SUFFIXES
from jinshi.mappings.model.catalogues import shelves
from jinshi.store.catalogue.accounts import Role
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import account, kind_named, model, needs, site
from jinshi.web.desk.uploads.jobs import REQUEST_FILE, job_folder
from jinshi.web.desk.uploads.scratch import scratch_folder
from jinshi.web.desk.uploads.sheet_jobs import SheetJob
from jinshi.web.http.context import Paging
from jinshi.web.http.language import gettext, lang, pgettext

routes = Blueprint("sheets", __name__, url_prefix="/sheets")
_SUFFIXES = (*SUFFIXES, ".jsonl")
_ENCODINGS = {"utf-8": "UTF-8", "big5": "Big5", "big5hkscs": "Big5-HKSCS", "gb18030": "GB 18030", "utf-16": "UTF-16"}
_LONGEST_NAME = 200


@routes.get("/")
@needs(Role.CATALOGUER)
def choose() -> str:
    jobs = (SheetJob(path.parent) for path in scratch_folder("sheets").glob(f"*/{REQUEST_FILE}"))
    mine = sorted((job for job in jobs if job.upload.owner == account().name), key=lambda job: job.upload.made_at)
    return render_template(
        "desk/uploads/sheets.html",
        jobs=mine[::-1],
        shelves=shelves(model()).values(),
        suffixes=_SUFFIXES,
        encodings=_ENCODINGS,
    )


@routes.post("/")
@needs(Role.CATALOGUER)
def upload() -> ResponseReturnValue:
    kind, encoding = request.form.get("kind", ""), request.form.get("encoding", "")
    if (kind and kind not in model().kinds) or (encoding and encoding not in _ENCODINGS):
        abort(400)
    if not (file := request.files.get("file")):
        raise Refusal(gettext("Choose a file first."))
    name = PureWindowsPath("".join(filter(str.isprintable, " ".join((file.filename or "").split())))).name
    if not (suffix := next((one for one in _SUFFIXES if name.lower().endswith(one)), None)):
        raise Refusal(
            gettext(
                "{file}: this kind of file cannot be read. Save it as one of {suffixes}.",
                file=name,
                suffixes=", ".join(_SUFFIXES),
            )
        )
    if file.stream.seek(0, SEEK_END) > site().settings.max_file_mb * MEGABYTE:
        abort(413)
    file.stream.seek(0)
    proofread = "proofread" in request.form
    job = SheetJob.create(
        scratch_folder("sheets"), file, name[-_LONGEST_NAME:], suffix, account().name, kind, encoding, proofread
    )
    job.start(site(), account())
    return _redirect_to(job)


@routes.get("/template")
@needs(Role.CATALOGUER)
def template() -> Response:
    from jinshi.loader.reference.template_workbook import write_template

    kind = kind_named(request.args.get("kind", ""))
    with TemporaryDirectory() as folder:
        write_template(path := Path(folder, "template.xlsx"), model(), kind.name)
        return send_file(BytesIO(path.read_bytes()), as_attachment=True, download_name=f"{kind.name}.xlsx")


@routes.get("/<key>")
@needs(Role.CATALOGUER)
def show(key: str) -> str:
    job = _job(key)
    state = job.state()
    if state.is_working or state.phase == "failed":
        return render_template("desk/uploads/sheet.html", job=job, state=state, report=None)
    report = job.report()
    paging = Paging.from_request(len(report.changes))
    causes = sorted(by_cause(report.problems, lang()), key=lambda cause: cause.severity)
    changes = report.changes[paging.offset :][: paging.size]
    return render_template(
        "desk/uploads/sheet.html", job=job, state=state, report=report, causes=causes, changes=changes, paging=paging
    )


@routes.post("/<key>")
@needs(Role.CATALOGUER)
def proceed(key: str) -> ResponseReturnValue:
    """Loads the file, if the plan that was shown is posted, and otherwise checks it again."""
    job, plan = _job(key), request.form.get("plan", "")
    if plan and job.state().plan == plan and job.report().skipped and "skip" not in request.form:
        raise Refusal(gettext("Some rows have errors. Mend them and upload the file again, or agree to skip them."))
    job.start(site(), account(), plan)
    return _redirect_to(job)


@routes.get("/<key>/marked.xlsx")
@needs(Role.CATALOGUER)
def marked(key: str) -> Response:
    job = _job(key)
    if job.state().phase not in ("checked", "outdated", "loaded"):
        abort(404)
    content = job.file(site(), account()).marked(job.report(), lang())
    name = job.upload.name[: -len(job.upload.suffix)] + pgettext("end of a file name", "-marked") + ".xlsx"
    return send_file(BytesIO(content), as_attachment=True, download_name=name)


def _job(key: str) -> SheetJob:
    """The job with this id. Only the one who uploaded a file sees it, since it is loaded in their name."""
    job = SheetJob(job_folder("sheets", key))
    return job if job.upload.owner == account().name else abort(404)


def _redirect_to(job: SheetJob) -> ResponseReturnValue:
    return redirect(url_for("desk.sheets.show", key=job.id), 303)
