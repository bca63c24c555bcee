"""Warns of cells that can be read as they stand, but that their sheet gives reason to doubt."""

import re

from ..mappings.findings import Severity, about, quoted
from ..mappings.readers import READERS
from ..mappings.readers.numbers import with_points
from ..ontology.messages import Message, sentences
from .report import Problem
from .rows import trim
from .sheets import Row
from .tables import Column, Table

_READ_DECIMALS = [READERS[name] for name in ("decimal", "measurements", "measure", "height by width", "assay", "price")]
_EITHER_WAY = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9]|[.,][0-9])")
_POINTED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+")
_DITTO = frozenset({"同上", "仝上", "同前", "同左", "〃", "″", '"', "”", "＂", "ditto", "Ditto"})
_LOST_CHARACTER = re.compile(r"\?[\u3400-\u9fff]|[\u3400-\u9fff]\?|^\?+$")


class Doubts:
    def __init__(self, table: Table, loses_characters: bool) -> None:
        self._table = table
        self._loses_characters = loses_characters
        self._columns = {index: column for column in table.columns for index in column.indexes}
        self._decimal = {at for at, column in self._columns.items() if column.fillable.field.reader in _READ_DECIMALS}
        self._identifiers = {
            at for at, column in self._columns.items() if column.fillable.field.reader is READERS["identifier"]
        }
        self._has_decimal_commas = False
        self._beside_decimal_commas: list[Problem] = []
        self._found: list[Problem] = []
        self._misleading = {
            at
            for at, column in self._columns.items()
            if not column.mapped and column.fillable.is_misleading(column.header)
        }

    def see(self, row: Row) -> None:
        for index, cell in enumerate(row.cells):
            if cell.text and not cell.fault and (column := self._columns.get(index)):
                self._see_cell(row.number, index, column, trim(cell.text))

    def found(self) -> list[Problem]:
        """Once every row has been seen."""
        return self._found + (self._beside_decimal_commas if self._has_decimal_commas else [])

    def _see_cell(self, row: int, index: int, column: Column, text: str) -> None:
        def doubt(message: str, suggestion: str = "") -> Problem:
            return Problem.at(self._table.cell(row, index, column.header), Severity.WARNING, message, text, suggestion)

        if index in self._misleading:
            self._misleading.remove(index)
            message = Message(
                "is read as {path}, as is the rest of this column. If that is meant, head it {header}.",
                path=column.fillable.paths[0],
                header=self._table.headers.shortest(column.fillable),
            )
            self._found.append(doubt(about(text, message)))
        if text in _DITTO:
            message = Message("is read as it stands, not as the value before it. Write that value out.")
            self._found.append(doubt(about(text, message)))
        elif self._loses_characters and "?" in text and _LOST_CHARACTER.search(text):
            message = Message("has a question mark, which Excel saves in place of a character that Big5 or GBK lacks.")
            self._found.append(
                doubt(sentences(about(text, message), Message("If one was lost, load the workbook itself.")))
            )
        elif index in self._identifiers and _POINTED_THOUSANDS.fullmatch(text):
            # Some museums number everything so, and once is enough to say it.
            self._identifiers.remove(index)
            message = Message(
                "keeps its point, as do any others like it here. If that only parts thousands, remove it."
            )
            self._found.append(doubt(about(text, message), text.replace(".", "")))
        elif index in self._decimal:
            self._has_decimal_commas |= with_points(text) != text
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
                self._beside_decimal_commas.append(doubt(message, other))
