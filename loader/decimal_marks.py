"""Finds the numbers that a sheet's own habit puts in doubt: beside 22,5, the number 1,500 may be one and a half."""

import re

from ..mappings.findings import Severity, quoted
from ..mappings.readers import READERS
from ..mappings.readers.numbers import with_points
from .report import Problem
from .sheets import Row
from .tables import Table

_READ_DECIMALS = [READERS[name] for name in ("decimal", "measurements", "measure", "height by width", "assay", "price")]
_EITHER_WAY = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9]|[.,][0-9])")


class DecimalMarks:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._columns = {
            index: column.header
            for column in table.columns
            for index in column.indexes
            if column.fillable.field.reader in _READ_DECIMALS
        }
        self._has_decimal_commas = False
        self._doubts: list[Problem] = []

    def see(self, row: Row) -> None:
        for index, header in self._columns.items():
            if index < len(row.cells) and "," in (text := row.cells[index].text):
                self._has_decimal_commas |= with_points(text) != text
                if found := _EITHER_WAY.search(text):
                    whole, fraction = found[0].replace(",", ""), found[0].replace(",", ".")
                    message = f"{quoted(found[0])} is read as {whole}, but this sheet has decimal commas too."
                    place = self._table.cell(row.number, index, header)
                    self._doubts.append(Problem.at(place, Severity.WARNING, message, text, fraction))

    def doubts(self) -> list[Problem]:
        """Once every row has been seen."""
        return self._doubts if self._has_decimal_commas else []
