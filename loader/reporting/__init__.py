"""Writes a report as a file: JSON, a web page, or the cataloguer's own sheets with the problems marked.

Others use `write_report` and `check_destination`, the groups of `causes`, and for an upload `marked_workbook`.
"""

from collections.abc import Callable, Iterable
from pathlib import Path

from jinshi.loader.report import Report
from jinshi.loader.sheets.cells import Sheet
from jinshi.loader.tables.layouts import LayoutFinder
from jinshi.ontology.messages import Language, Message
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal


def check_destination(path: Path, inputs: Iterable[Path]) -> None:
    """Refuses a report's path that is a folder or would be read as input.

    Call it before the load, so that a refusal changes nothing.
    """
    if path.is_dir():
        raise Refusal(Message("{path} is a folder. Give the report the name of a file.", path=path))
    for source in inputs:
        if path.exists() and source.exists() and path.samefile(source):
            raise Refusal(Message("{path} is one of the files to be read. Give the report another name.", path=path))
        if path.suffix.lower() == ".xlsx" and source.is_dir() and any(map(source.samefile, path.resolve().parents)):
            raise Refusal(
                Message(
                    "{path} would be read with the rest of {given}. Put the report outside that folder.",
                    path=path,
                    given=source,
                )
            )


def write_report(
    path: Path,
    report: Report,
    inputs: Iterable[Path],
    read: Callable[[Path], Iterable[Sheet]],
    language: Language = "en",
    layouts: Callable[[], LayoutFinder] | None = None,
) -> None:
    """Writes a report to a file.

    The end of the name chooses the form. `read` gives a file's sheets as the load saw them, and `layouts` its tables.
    """
    match path.suffix.lower():
        case ".xlsx":
            from jinshi.loader.reporting.marked_workbook import marked_workbook

            content = marked_workbook(report, inputs, read, language, layouts)
        case ".html":
            from jinshi.loader.reporting.html_report import report_page

            content = report_page(report, language).encode(errors="replace")
        case _:
            content = report.as_json(language).encode()
    with atomic_write(path) as file:
        file.write(content)
