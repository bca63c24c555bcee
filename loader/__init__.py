"""From spreadsheets to a site. The names in `__all__` are public (docs/python.md); the modules are internal."""

from ..ontology.messages import translated
from ..store.errors import Refusal
from .loading import load, validate
from .report import FieldChange, FileCounts, Problem, Report, RowChange

__all__ = ["FieldChange", "FileCounts", "Problem", "Refusal", "Report", "RowChange", "load", "translated", "validate"]
