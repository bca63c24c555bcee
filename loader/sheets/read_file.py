"""Checks that a file is what its name says, chooses its reader, and turns every failure into a refusal."""

import mmap
import stat
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path
from zipfile import ZipFile

from jinshi.loader.sheets.cells import Sheet, SheetRow
from jinshi.loader.sheets.limits import check_file_size, check_row_count
from jinshi.ontology.messages import Message, comma_list, within
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

_FORMATS = {
    ".csv": "csv",
    ".tsv": "csv",
    ".txt": "csv",  # Excel's "Unicode Text" is the only text that its older versions save without losing characters.
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
    ".xls": "xls",
    ".ods": "ods",
}
SUFFIXES = tuple(_FORMATS)

_DESCRIPTIONS = {
    "csv": Message("plain text"),
    "xlsx": Message("an Excel workbook"),
    "xls": Message("an Excel 97-2003 workbook"),
    "ods": Message("an OpenDocument spreadsheet"),
}
_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_MARKUP = (b"<!doctype", b"<html", b"<?xml", b"<table", b"<meta", b"mime-version:")


def read_sheets(path: Path, settings: Settings, encoding: str | None = None) -> Iterator[Sheet]:
    """The file's sheets, in order. Iterating over them, or over their rows, raises nothing but Refusal.

    `encoding` is for the files that do not state their own: text, and workbooks older than Excel 97.
    """
    rows_read = count(1)
    try:
        _check_file(path, settings)
        for sheet in _read(path, _checked_format(path), settings, encoding):
            yield replace(sheet, rows=_checked_rows(sheet.rows, path, sheet.name, settings, rows_read))
    except Refusal:
        raise
    except Exception as error:
        raise _refusal_for(str(path), error) from error


def _check_file(path: Path, settings: Settings) -> None:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise Refusal(
            Message(
                "{path}: this is a folder, not a file." if path.is_dir() else "{path}: this is not a file.", path=path
            )
        )
    if path.suffix.lower() not in _FORMATS:
        raise Refusal(
            Message(
                "{path}: this kind of file cannot be read. Save it as one of {names}.",
                path=path,
                names=comma_list(SUFFIXES),
            )
        )
    if not status.st_size:
        raise Refusal(Message("{path}: this file is empty.", path=path))
    check_file_size(path, status.st_size, settings)


def _checked_format(path: Path) -> str:
    named, found = _FORMATS[path.suffix.lower()], _format_of_content(path)
    if found == named:
        return found
    if found in _DESCRIPTIONS:
        raise Refusal(
            Message(
                "{path}: this file is named {suffix} but is {actual}. Rename it to end in .{found}.",
                path=path,
                suffix=path.suffix,
                actual=_DESCRIPTIONS[found],
                found=found,
            )
        )
    raise Refusal(
        Message(
            "{path}: this file is named {suffix} but is {found}. If Excel opens it, save it from there as .xlsx.",
            path=path,
            suffix=path.suffix,
            found=found,
        )
    )


def _format_of_content(path: Path) -> str:
    """The name of a format that can be read, or else a description of what the file is."""
    with path.open("rb") as file:
        start = file.read(1024)
        if start.startswith(_COMPOUND_FILE):
            with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
                if content.find("EncryptedPackage".encode("utf-16-le")) >= 0:
                    raise Refusal(
                        Message("{path}: this workbook is encrypted. Save a copy without the password.", path=path)
                    )
            return "xls"
    if start.startswith(_ZIP):
        with ZipFile(path) as archive:
            parts = set(archive.namelist())
        if "xl/workbook.bin" in parts:
            return Message("a binary workbook (.xlsb)")
        if any(part.startswith("xl/") for part in parts):
            return "xlsx"
        if parts & {"content.xml", "encrypted-package"}:
            return "ods"
        return Message("a zip archive that holds no workbook")
    if start.startswith(b"%PDF"):
        return Message("a PDF document")
    if start.removeprefix(b"\xef\xbb\xbf").lstrip().lower().startswith(_MARKUP):
        return Message("a web page or XML")
    # UTF-16 and UTF-32 text has zero bytes too, but never six together.
    return Message("not a spreadsheet that can be read") if b"\0\0\0\0\0\0" in start else "csv"


def _read(path: Path, file_format: str, settings: Settings, encoding: str | None) -> Iterable[Sheet]:
    # Imported here so that a load pays only for the libraries that its files need.
    if file_format == "xlsx":
        from jinshi.loader.sheets.workbooks.xlsx import read_xlsx

        return read_xlsx(path, settings)
    if file_format == "xls":
        from jinshi.loader.sheets.workbooks.xls import read_xls

        return read_xls(path, settings, encoding)
    if file_format == "ods":
        from jinshi.loader.sheets.workbooks.ods import read_ods

        return read_ods(path, settings)
    from jinshi.loader.sheets.text.delimited import read_delimited

    return [read_delimited(path, settings, encoding)]


def _checked_rows(
    rows: Iterable[SheetRow], path: Path, sheet_name: str | None, settings: Settings, rows_read: Iterator[int]
) -> Iterator[SheetRow]:
    last = 0
    try:
        for row in rows:
            check_row_count(path, next(rows_read), settings)
            last = row.number
            yield row
    except Refusal:
        raise
    except Exception as error:
        place = within(
            path,
            sheet_name and Message("sheet {sheet_name}", sheet_name=sheet_name),
            last and Message("after row {last}", last=last),
        )
        raise _refusal_for(place, error) from error


def _refusal_for(place: str, error: Exception) -> Refusal:
    """The refusal for an exception in reading.

    Zip, XML and .xls parsers raise a dozen kinds of exception at damage, and none means more to a cataloguer.
    """
    if isinstance(error, FileNotFoundError):
        return Refusal(Message("{place}: there is no such file.", place=place))
    if isinstance(error, PermissionError):
        return Refusal(
            Message(
                "{place}: this file cannot be opened. Check its permissions, and close it in other programs.",
                place=place,
            )
        )
    if isinstance(error, MemoryError):
        return Refusal(Message("{place}: there is not enough memory to read this file. Split it.", place=place))
    detail = " ".join(str(error).split())[:100] or type(error).__name__
    if isinstance(message := str(error), Message) and message == detail:
        detail = message
    return Refusal(
        Message(
            "{place}: this file is damaged or incomplete ({detail}). Open it in Excel and save it again.",
            place=place,
            detail=detail,
        )
    )
