"""Writes the template: an empty workbook for one kind of record."""

from io import BytesIO
from pathlib import Path
from typing import Any

from rich.cells import cell_len
from xlsxwriter import Workbook

from jinshi.loader.reference.column_notes import LEGEND, column_note
from jinshi.loader.reference.drop_downs import DropDowns
from jinshi.loader.reference.field_descriptions import FieldDescription, describe_fields
from jinshi.loader.sheets.writing import AS_TEXT, new_workbook, write_note
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.proofreading_stages import LOG
from jinshi.ontology.messages import Message
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal

_LAST_ROW = 1_048_575
_HEADER = AS_TEXT | {"bold": True, "border": 1, "border_color": "#A79E8E", "valign": "vcenter", "bg_color": "#F1EBDD"}
_REQUIRED = {"bg_color": "#9C2F1F", "font_color": "#FFFFFF"}
_EXPECTED = {"bg_color": "#FFE27A"}
_INTERNAL_HEADER = {"bg_color": "#D0D0D0", "italic": True}
_INTERNAL_CELL = {"bg_color": "#F0F0F0", "border": 1, "border_color": "#D9D9D9"}


def write_template(path: Path, model: Model, kind_name: str) -> None:
    if path.exists() and path.stat().st_size:
        raise Refusal(
            Message(
                "{path} exists, and may have been filled in. Remove it, or give the template another name.", path=path
            )
        )
    content = BytesIO()
    with new_workbook(content) as workbook:
        _fill(workbook, model, kind_name)
    with atomic_write(path) as file:
        file.write(content.getvalue())


def _fill(workbook: Workbook, model: Model, kind_name: str) -> None:
    sheet, drop_downs = workbook.add_worksheet(kind_name), DropDowns(workbook)
    # Where no specification has the log, it is the desk's, and blank columns would clear it at each load.
    fields = [one for one in describe_fields(model, kind_name) if one.elements or not one.key.startswith(f"{LOG}.")]
    for column, field in enumerate(fields):
        # Every column is text, since a spreadsheet makes a date of 3-4 in a remark as readily as anywhere else.
        cells = workbook.add_format(AS_TEXT | ({} if field.public else _INTERNAL_CELL))
        sheet.set_column(column, column, max(cell_len(field.header) + 4, 18 if field.keys else 14), cells)
        sheet.write_string(0, column, field.header, workbook.add_format(_header_style(field)))
        write_note(sheet, 0, column, column_note(model, field, *([] if column else [LEGEND])))
        if drop_down := drop_downs.of_field(model, field):
            sheet.data_validation(1, column, _LAST_ROW, column, drop_down)
    sheet.set_row(0, 24)
    sheet.freeze_panes(1, 0)


def _header_style(field: FieldDescription) -> dict[str, Any]:
    need = _REQUIRED if field.always_needed or field.keys else _EXPECTED if field.expected else {}
    return _HEADER | ({} if field.public else _INTERNAL_HEADER) | need
