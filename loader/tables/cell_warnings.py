"""Warns of cells that can be read as they stand, but that their sheet gives reason to doubt."""

import re

from jinshi.loader.report import Problem
from jinshi.loader.sheets.cells import Sheet, SheetRow
from jinshi.loader.tables.cells_to_entry import trim
from jinshi.loader.tables.columns import Column, Table
from jinshi.mappings.model.model import Model
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.numbers import with_decimal_points
from jinshi.mappings.records.cell_lists import split_numbered
from jinshi.mappings.records.findings import Severity, quoted, value_message
from jinshi.ontology.messages import Message, sentences
from jinshi.ontology.text import fold

_READ_DECIMALS = [READERS[name] for name in ("decimal", "measurements", "measure", "height by width", "assay", "price")]
_READ_ANYTHING = [READERS[name] for name in ("text", "name", "title", "identifier", "reference")]
_EITHER_WAY = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9]|[.,][0-9])")
_POINTED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+")
_DITTO = frozenset({"同上", "仝上", "同前", "同左", "〃", "″", '"', "”", "＂", "ditto", "Ditto"})
_LOST_CHARACTER = re.compile(r"\?[\u3400-\u9fff]|[\u3400-\u9fff]\?|^\?+$")
_GARBLED = re.compile("(?:[ä-é][\x80-¿Œ-ƒˆ˜–-™]{2}){2}|锟斤拷|嚙踝蕭|&#(?:[0-9]{4,6}|x[0-9A-Fa-f]{4,5});|_x000[AD]_")
"""Garbled text: UTF-8 read as cp1252, lost characters read as GBK and as Big5, and the escapes of HTML and Excel."""
_BLANK = re.compile(r"[-‐–—―─－/／]{1,3}|n/a|n\.a\.|null|none|nil", re.IGNORECASE)
_NOTHING = frozenset({"無", "无", "沒有", "没有", "缺", "待查", "待補", "待补"})
"""Words for "nothing", which are fair wording for a remark, but no name or number."""
_COMMA = re.compile(r"[\u3400-\u9fff] ?[,，;；] ?[\u3400-\u9fff]")
_OTHER_NUMBERING = re.compile(
    r"[1１一][.．、)）](?![0-9]).+[2２二][.．、)）]|[(（]一[)）].+[(（]二[)）]|[⒈❶㈠].+[⒉❷㈡]", re.DOTALL
)


class CellWarnings:
    """Collects the warnings about the cells of one table, a row at a time."""

    def __init__(self, model: Model, table: Table, sheet: Sheet) -> None:
        self._table = table
        self._sheet = sheet
        self._columns = {index: column for column in table.columns for index in column.indexes}
        self._decimal = {
            at for at, column in self._columns.items() if column.fillable.field.parsing.reader in _READ_DECIMALS
        }
        self._identifiers = {
            at for at, column in self._columns.items() if column.fillable.field.parsing.reader is READERS["identifier"]
        }
        self._taking_any_text = {at for at, column in self._columns.items() if _takes_any_text(column)}
        self._listing_names = {at for at, column in self._columns.items() if _lists_names(model, column)}
        self._has_decimal_commas = False
        self._beside_decimal_commas: list[Problem] = []
        self._warnings: list[Problem] = []
        self._misleading = {
            at
            for at, column in self._columns.items()
            if not column.mapped and column.fillable.is_misleading(column.header)
        }

    def check_row(self, row: SheetRow) -> None:
        if row.number in self._sheet.overlong_rows and not self._table.downwards:
            message = Message(
                "This row has more cells than the others. If a value holds the separator, put quotes round it, "
                "or those after it are read into the wrong fields."
            )
            self._warnings.append(Problem.at(self._table.cell(row.number, None), Severity.WARNING, message))
        for index, cell in enumerate(row.cells):
            if cell.text and not cell.error and (column := self._columns.get(index)):
                self._check_cell(row.number, index, column, trim(cell.text))

    def warnings(self) -> list[Problem]:
        """All the warnings. Some depend on the whole sheet, so it is called once every row has been checked."""
        return self._warnings + (self._beside_decimal_commas if self._has_decimal_commas else [])

    def _check_cell(self, row: int, index: int, column: Column, text: str) -> None:
        def warning(message: str, suggestion: str = "") -> Problem:
            return Problem.at(self._table.cell(row, index, column.header), Severity.WARNING, message, text, suggestion)

        if index in self._misleading:
            self._misleading.remove(index)
            message = Message(
                "is read as {path}, as is the rest of this column. If that is meant, head it {header}.",
                path=column.fillable.paths[0],
                header=self._table.headers.shortest(column.fillable),
            )
            self._warnings.append(warning(value_message(text, message)))
        if column.aliases and fold(text) in column.aliases:
            return
        if text in _DITTO:
            message = Message("is read as it stands, not as the value before it. Write that value out.")
            self._warnings.append(warning(value_message(text, message)))
        elif index in self._taking_any_text and _stands_for_a_blank(column, text):
            message = Message("is read as it stands. If there is no value, leave the cell blank.")
            self._warnings.append(warning(value_message(text, message)))
        elif index in self._listing_names and _runs_names_together(column, text):
            message = Message(
                "is read as one name, but looks like several. Where a field takes several, write (1)甲 (2)乙."
            )
            self._warnings.append(warning(value_message(text, message)))
        elif _GARBLED.search(text):
            message = Message("seems to have been garbled by an earlier conversion, and is read as it stands.")
            self._warnings.append(warning(value_message(text, message)))
        elif self._sheet.loses_characters and "?" in text and _LOST_CHARACTER.search(text):
            message = Message("has a question mark, which Excel saves in place of a character that Big5 or GBK lacks.")
            self._warnings.append(
                warning(sentences(value_message(text, message), Message("If one was lost, load the workbook itself.")))
            )
        elif index in self._identifiers and _POINTED_THOUSANDS.fullmatch(text):
            # Some museums number everything so, and once is enough to say it.
            self._identifiers.remove(index)
            message = Message(
                "keeps its point, as do any others like it here. If that only parts thousands, remove it."
            )
            self._warnings.append(warning(value_message(text, message), text.replace(".", "")))
        elif index in self._decimal:
            self._has_decimal_commas |= with_decimal_points(text) != text
            if found := _EITHER_WAY.search(text):
                whole, fraction = found[0].replace(found[1], ""), found[0].replace(",", ".")
                read, other = (
                    (whole, fraction)
                    if found[1] == ","
                    else (Message("the decimal {fraction}", fraction=fraction), whole)
                )
                message = Message(
                    "{value} is read as {read}, but this sheet has decimal commas too.",
                    value=quoted(found[0]),
                    read=read,
                )
                self._beside_decimal_commas.append(warning(message, other))


def _takes_any_text(column: Column) -> bool:
    """Whether the column accepts whatever is typed.

    The other fields say so themselves when they cannot parse a value.
    """
    field = column.fillable.field
    return not field.codes and field.parsing.reader in _READ_ANYTHING


def _stands_for_a_blank(column: Column, text: str) -> bool:
    field = column.fillable.field
    is_prose = field.parsing.reader is READERS["text"] and not field.links.targets and not field.repeatable
    return bool(_BLANK.fullmatch(text)) or (text in _NOTHING and not is_prose)


def _lists_names(model: Model, column: Column) -> bool:
    """Whether the column holds lists of names or titles. A legend has lines of its own, which a name has not."""
    if _lists_titles(column):
        return True
    linked = (field for kind in column.fillable.field.links.targets for field in model.kinds[kind].fields.values())
    readers = {field.parsing.reader for field in linked}
    return bool(readers) and READERS["legend"] not in readers and any(one.repeatable for one in column.fillable.chain)


def _lists_titles(column: Column) -> bool:
    field = column.fillable.field
    return field.parsing.separator == "、" and any(step.property == "crm:P102_has_title" for step in field.rdf.steps)


def _runs_names_together(column: Column, text: str) -> bool:
    """Whether a cell seems to hold several names that would be read as one.

    A line end parts the values of a simple list, but not the members of a group.
    """
    has_lines = "\n" in text and not column.fillable.field.repeatable and not split_numbered(text)
    has_commas = _lists_titles(column) and _COMMA.search(text)
    return bool(has_lines or has_commas or _OTHER_NUMBERING.match(text))
