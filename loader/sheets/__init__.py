"""Turns a spreadsheet file into rows of text cells, with no knowledge of fields or headers."""

from .cells import Cell, Row, Sheet, column_letter
from .files import SUFFIXES, read_sheets

__all__ = ["SUFFIXES", "Cell", "Row", "Sheet", "column_letter", "read_sheets"]
