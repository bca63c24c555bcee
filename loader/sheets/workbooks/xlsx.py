"""Finds the sheets, formats and merged ranges of an .xlsx workbook.

The XML is read directly because each library loses something that matters here. calamine knows no formats. openpyxl
cannot tell a formula with no saved value from an empty cell in one pass, streams no merged ranges, drops the text
"x005F_" from strings, and passes over a sheet whose part is missing.
"""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from jinshi.loader.sheets.cells import Sheet, SheetRow
from jinshi.loader.sheets.limits import check_row_count
from jinshi.loader.sheets.number_formats.builtin_formats import builtin_formats
from jinshi.loader.sheets.workbooks.archives import CHUNK_BYTES, check_archive, read_elements
from jinshi.loader.sheets.workbooks.merged_ranges import spread_merged
from jinshi.loader.sheets.workbooks.xlsx_cells import (
    SharedStringReader,
    WorkbookContext,
    WorksheetReader,
    parse_merged_range,
    unescape_text,
)
from jinshi.ontology.messages import Message
from jinshi.store.settings import Settings

_MERGE = re.compile(rb"""mergeCell\s+ref\s*=\s*["']([^"']*)["']""")
_LONGEST_MERGE_TAG = 200
_TRUE = ("1", "true")


class _Relationship(NamedTuple):
    kind: str
    part: str


def read_xlsx(path: Path, settings: Settings) -> list[Sheet]:
    with ZipFile(path) as archive:
        check_archive(path, archive, settings)
        main = dict(_relationships(archive, "").values())["officeDocument"]
        related = _relationships(archive, main)
        parts = dict(related.values())
        workbook_elements = list(read_elements(archive, main))
        worksheets = [
            (attributes, related[attributes["id"]].part)
            for parent, _, attributes in workbook_elements
            if parent == "sheets" and related[attributes["id"]].kind == "worksheet"
        ]
        merges, row_count = {}, 0
        for _, part in worksheets:
            merges[part], filled_rows = _survey(archive, part, settings.max_rows)
            row_count += filled_rows
            check_row_count(path, row_count, settings)
        strings = SharedStringReader(settings.max_cell_characters)
        if "sharedStrings" in parts:
            strings.read(archive, parts["sharedStrings"])
        options = {name: attributes for parent, name, attributes in workbook_elements if parent == "workbook"}
        workbook = WorkbookContext(
            strings=strings.cells,
            formats=_format_codes(archive, parts["styles"]) if "styles" in parts else {},
            from_1904=options.get("workbookPr", {}).get("date1904") in _TRUE,
            uncalculated=options.get("calcPr", {}).get("fullCalcOnLoad") in _TRUE,
            max_cell_characters=settings.max_cell_characters,
        )
    if not worksheets:
        raise ValueError(Message("it has no worksheet"))
    return [
        Sheet(
            unescape_text(attributes["name"]),
            spread_merged(_rows(path, part, workbook, merges[part]), map(parse_merged_range, merges[part])),
            hidden=attributes.get("state", "visible") != "visible",
            xlsx_file=path,
        )
        for attributes, part in worksheets
    ]


def _relationships(archive: ZipFile, part: str) -> dict[str, _Relationship]:
    folder, name = posixpath.split(part)
    # Part names ignore case, and some programs rely on it.
    stored = {stored_name.lower(): stored_name for stored_name in archive.namelist()}
    found = {}
    for _, element, attributes in read_elements(archive, posixpath.join(folder, "_rels", f"{name}.rels")):
        if element == "Relationship":
            target = posixpath.normpath(posixpath.join(folder, unquote(attributes["Target"]))).lstrip("/")
            kind = attributes["Type"].rpartition("/")[2]
            found[attributes["Id"]] = _Relationship(kind, stored.get(target.lower(), target))
    return found


def _format_codes(archive: ZipFile, part: str) -> dict[str, str]:
    """The format code of each style, by the style's index as a cell writes it."""
    custom, used, fonts, character_set = {}, [], 0, 0
    for parent, name, attributes in read_elements(archive, part):
        if parent == "numFmts":
            custom[int(attributes["numFmtId"])] = unescape_text(attributes["formatCode"])
        elif parent == "cellXfs":
            used.append(int(attributes.get("numFmtId", 0)))
        elif name == "font":
            fonts += 1
        elif name == "charset" and fonts == 1:
            character_set = int(attributes.get("val", 0)) % 256
    codes = builtin_formats(character_set) | custom
    return {str(index): codes.get(number, "General") for index, number in enumerate(used)}


def _survey(archive: ZipFile, part: str, max_rows: int) -> tuple[set[str], int]:
    """The merged ranges, and a rough count of the rows with values, from the bytes, which is far quicker than parsing.

    The ranges are needed before the rows, but are stored after them.
    """
    merges: set[str] = set()
    filled_rows, tail, unfinished = 0, b"", b""
    with archive.open(part) as file:
        while filled_rows <= max_rows and (chunk := file.read(CHUNK_BYTES)):
            merges.update(reference.decode() for reference in _MERGE.findall(tail + chunk))
            tail = chunk[-_LONGEST_MERGE_TAG:]
            *rows, last = (unfinished + chunk).replace(b"<v></v>", b"").replace(b"<t></t>", b"").split(b"</row>")
            filled_rows += sum(map(_has_value, rows))
            # A row that straddles two chunks counts too, or a file just over the limit would be read to its end.
            unfinished = last if len(last) < CHUNK_BYTES else b"</v>" * _has_value(last) + last[-len(b"</row>") :]
    return merges, filled_rows


def _has_value(row: bytes) -> bool:
    return b"</v>" in row or b"</t>" in row


def _rows(path: Path, part: str, workbook: WorkbookContext, merges: set[str]) -> Iterator[SheetRow]:
    # Each sheet opens the file for itself, so that sheets can be read in any order or not at all.
    reader = WorksheetReader(workbook)
    with ZipFile(path) as archive:
        for _ in reader.steps(archive, part):
            yield from reader.rows
            reader.rows.clear()
    if reader.merges != merges:
        raise ValueError(Message("its merged cells are written in an unusual way"))
