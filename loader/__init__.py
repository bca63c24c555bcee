"""Loads spreadsheets, edits rows and exports them. A row passes through `sheets`, `tables` and `intake`.

The names in `__all__` are public (docs/operator/python.md), and the modules are internal.
"""

from jinshi.loader.intake.load_files import load, validate
from jinshi.loader.report import FieldChange, FileCounts, Problem, Report, RowChange
from jinshi.ontology.messages import translated
from jinshi.store.errors import Refusal
from jinshi.store.policy.effects import Effect

__all__ = [
    "Effect",
    "FieldChange",
    "FileCounts",
    "Problem",
    "Refusal",
    "Report",
    "RowChange",
    "load",
    "translated",
    "validate",
]
