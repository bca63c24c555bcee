"""The whole result of a query as a response: as it is for a program, or as a file to save."""

import csv
from io import TextIOWrapper
from tempfile import TemporaryFile

from flask import Response, request
from werkzeug.wsgi import wrap_file

from jinshi.loader.sheets.text.formula_guard import guard_formula
from jinshi.store.sparql import GRAPH_FORMATS, SOLUTION_FORMATS, Answer

_CSV = "text/csv"
_EXTENSIONS = {
    **{media_type: form.file_extension for media_type, form in (SOLUTION_FORMATS | GRAPH_FORMATS).items()},
    "application/sparql-results+json": "json",
}


def as_response(answer: Answer) -> Response:
    # Given a file, the server sends it without holding a thread for a slow client.
    body = wrap_file(request.environ, answer.body)
    source = ("external" if answer.external else "local") + (", cached" if answer.cached else "")
    headers = {"Content-Length": str(answer.size), "Jinshi-Source": source}
    return Response(body, headers=headers, mimetype=answer.media_type, direct_passthrough=True)


def as_download(answer: Answer, name: str) -> Response:
    response = as_response(_for_spreadsheets(answer) if answer.media_type == _CSV else answer)
    response.headers.set("Content-Disposition", "attachment", filename=f"{name}.{_EXTENSIONS[answer.media_type]}")
    return response


def _for_spreadsheets(answer: Answer) -> Answer:
    """A CSV answer with the mark that makes Excel read UTF-8, and with no cell that it would take for a formula."""
    # A query can make one cell as long as its whole result.
    csv.field_size_limit(max(csv.field_size_limit(), answer.size))
    copy = TextIOWrapper(TemporaryFile(), encoding="utf-8-sig", newline="")  # noqa: SIM115
    with TextIOWrapper(answer.body, encoding="utf-8", newline="") as original:
        csv.writer(copy).writerows(map(_cell, row) for row in csv.reader(original))
    body = copy.detach()
    size = body.tell()
    body.seek(0)
    return Answer(_CSV, body, size, answer.external, answer.cached)


def _cell(text: str) -> str:
    """The text, guarded against being taken for a formula. A negative number, such as a year, stays a number."""
    return text if text.removeprefix("-").replace(".", "", 1).isdecimal() else guard_formula(text)
