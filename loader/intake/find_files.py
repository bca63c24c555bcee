"""Finds the spreadsheets among the files and folders that a load is given."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from jinshi.loader.report import Place, Problem
from jinshi.loader.sheets.read_file import SUFFIXES
from jinshi.loader.tables.json_lines import is_json_lines
from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Message

_LOCK_MARKS = ("~$", ".~lock.")


class FoundFile(NamedTuple):
    path: Path
    may_be_notes: bool = False
    """Whether it is a .txt file that merely lies in a folder, and so is as likely to be a read-me as a table."""


def find_spreadsheets(files_and_folders: Iterable[Path]) -> Iterator[FoundFile | Problem]:
    """Each spreadsheet, and a warning for whatever is passed over. A folder's files come in order of name."""
    paths = list(files_and_folders)
    for path in paths:
        if path.is_dir():
            yield from _in_folder(path)
        elif path.name.startswith(_LOCK_MARKS) and len(paths) > 1:
            # The shell's *.xlsx takes these in while a workbook is open.
            yield _passed_over(path, _reason_to_pass_over(path))
        else:
            yield FoundFile(path)


def _in_folder(folder: Path) -> Iterator[FoundFile | Problem]:
    try:
        reasons = {path: _reason_to_pass_over(path) for path in sorted(folder.iterdir())}
    except OSError as error:
        yield Problem.error(Place(str(folder)), Message("This folder cannot be read: {reason}.", reason=error.strerror))
        return
    for path, reason in reasons.items():
        yield _passed_over(path, reason) if reason else FoundFile(path, path.suffix.lower() == ".txt")
    if all(reasons.values()):
        yield Problem.error(Place(str(folder)), Message("This folder holds no spreadsheet."))


def _reason_to_pass_over(path: Path) -> str:
    if path.name.startswith(_LOCK_MARKS):
        return Message(
            "This is the lock file of an open workbook, and was passed over. Unsaved changes are not loaded."
        )
    if path.name.startswith("."):
        return Message("This file is hidden, and was passed over.")
    if path.is_dir():
        return Message("This folder lies within another, and was passed over. Name it too if it is to be loaded.")
    if path.suffix.lower() in SUFFIXES or is_json_lines(path):
        return ""
    return Message("This file is not a spreadsheet, and was passed over.")


def _passed_over(path: Path, reason: str) -> Problem:
    return Problem.at(Place(str(path)), Severity.WARNING, reason)
