"""Images for staff: uploading masters, seeing those that are withheld, and downloading them."""

import re
from pathlib import Path

from flask import Blueprint, Response, abort, flash, redirect, render_template, request, send_file
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.image_files import Upload, add_uploads
from jinshi.ontology.messages import sentences
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.derive.claims import rows_using
from jinshi.store.derive.records import RowSummary, record_key
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import IMAGE, Master, master_of
from jinshi.store.images.pixels import render_staff_preview
from jinshi.store.policy.effect_lines import effect_lines
from jinshi.web.desk.context import account, catalogue, close_catalogue, desk_page, kind_named, model, needs, site
from jinshi.web.desk.records.staff_pages import summarize_rows
from jinshi.web.desk.uploads.scratch import scratch_folder
from jinshi.web.http.language import gettext, localized

routes = Blueprint("images", __name__, url_prefix="/images")
_MOST_ROWS = 5
_SIDES = {"small": 320, "large": 2000}
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f\\/:*?"<>|]')


@routes.get("/<key>/<any(small, large):size>.jpg")
@needs(Role.CATALOGUER)
def thumbnail(key: str, size: str) -> Response:
    master, path = _master(key)
    # A page may show hundreds, and a master of 600 dpi takes seconds to read.
    kept = scratch_folder("thumbnails") / f"{master.digest}-{size}.jpg"
    try:
        content = kept.read_bytes()
    except OSError:
        content = render_staff_preview(path, master.info, _SIDES[size])
        kept.parent.mkdir(parents=True, exist_ok=True)
        with atomic_write(kept) as file:
            file.write(content)
    return Response(content, mimetype="image/jpeg")


@routes.get("/<key>/master")
@needs(Role.CATALOGUER)
def download(key: str) -> Response:
    _, path = _master(key)
    name = _NOT_IN_FILE_NAMES.sub("_", record_key(catalogue(), Ref(IMAGE, key)) or key)
    stem = re.sub(r"(?i)\.(jpe?g|png|tiff?)$", "", name)
    return send_file(path, as_attachment=True, download_name=stem + path.suffix)


@routes.post("/<key>/master")
@needs(Role.CATALOGUER)
def upload(key: str) -> ResponseReturnValue:
    image = Ref(IMAGE, key)
    name = record_key(catalogue(), image) or abort(404)
    back = Ref(kind_named(request.form.get("kind", IMAGE)).name, request.form.get("record", key))
    if not (file := request.files.get("file")):
        raise Refusal(gettext("Choose a file first."))
    close_catalogue()
    report = add_uploads(site(), [Upload(file.stream, file.filename or "", image)], account().actor)
    if report.refused:
        raise Refusal(sentences(*map(str, report.problems)))
    if report.files and report.files.unchanged:
        flash(gettext("{name} has this very file already.", name=name))
    else:
        flash(gettext("The file of {name} is stored.", name=name))
    for line in (*report.notices, *effect_lines(model(), report.effects, 5, routine=False)):
        flash(localized(line))
    return redirect(desk_page(back), 303)


@routes.route("/", methods=["GET", "POST"])
@needs(Role.CATALOGUER)
def upload_many() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("desk/uploads/images.html", report=None)
    if not (uploads := [Upload(file.stream, file.filename or "") for file in request.files.getlist("files") if file]):
        raise Refusal(gettext("Choose a file first."))
    close_catalogue()
    report = add_uploads(site(), uploads, account().actor)
    placed = [(file, _rows_naming(file.image)) for file in report.placed]
    return render_template("desk/uploads/images.html", report=report, placed=placed), 422 if report.refused else 200


def _rows_naming(image: Ref) -> list[RowSummary]:
    return summarize_rows([row for row in rows_using(catalogue(), image) if row != image][:_MOST_ROWS])


def _master(key: str) -> tuple[Master, Path]:
    master = master_of(catalogue(), Ref(IMAGE, key)) or abort(404)
    path = master.path_in(catalogue())
    return (master, path) if path.is_file() else abort(404)
