"""The drop-downs of coded columns, and the hidden sheet that holds their lists."""

from functools import cached_property
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from jinshi.loader.reference.column_notes import in_both, takes_other_wording
from jinshi.loader.reference.field_descriptions import FieldDescription
from jinshi.loader.sheets.cells import column_letter
from jinshi.loader.sheets.writing import AS_TEXT, CODES_SHEET
from jinshi.mappings.model.model import Model
from jinshi.ontology.code_tables import CodeTable, Term
from jinshi.ontology.messages import Message


class DropDowns:
    """The hidden sheet has one column for each list. A list written into a drop-down may have only 255 characters."""

    def __init__(self, workbook: Workbook, sheet_name: str = CODES_SHEET) -> None:
        self._workbook, self._name = workbook, sheet_name
        self._text = workbook.add_format(AS_TEXT)
        self._columns: dict[tuple[str, ...], int] = {}

    def of_field(self, model: Model, field: FieldDescription) -> dict[str, Any] | None:
        """A field's drop-down as XlsxWriter takes it, if it has one.

        It never refuses: even a closed table takes a bare code, an alias, or a term added since.
        """
        if not (field.coded and field.code_table and (table := model.tables[field.code_table]).terms):
            return None
        fixed = table.find(field.fixed) if field.fixed else None
        return {
            "validate": "list",
            "source": self._range_of(table, [fixed] if fixed else list(table.terms.values())),
            "show_error": not (field.repeatable or takes_other_wording(table, field)),
            "error_type": "warning",
            "error_title": " ".join(in_both(Message("Not in the list"))),
            "error_message": "\n".join(in_both(Message("Keep it if it is a code or an alias from the table."))),
        }

    @cached_property
    def _sheet(self) -> Worksheet:
        sheet = self._workbook.add_worksheet(self._name)
        sheet.hide()
        return sheet

    def _range_of(self, table: CodeTable, terms: list[Term]) -> str:
        texts = (table.name, *(_wording(table, term) for term in terms))
        column = self._columns.setdefault(texts, len(self._columns))
        for row, text in enumerate(texts):
            self._sheet.write_string(row, column, text, self._text)
        letter = column_letter(column)
        return f"='{self._name}'!${letter}$2:${letter}${len(texts)}"


def _wording(table: CodeTable, term: Term) -> str:
    """A term's text in a drop-down: code and label, unless that would be read as another term or as none."""
    return next((text for text in (str(term), term.zh, *term.aliases, term.en) if table.find(text) is term), str(term))
