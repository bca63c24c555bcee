"""From spreadsheets to a site. The names in `__all__` are public (docs/python.md); the modules are internal."""

from ..store.errors import Refusal
from .loading import load, validate
from .report import Problem, Report

__all__ = ["Problem", "Refusal", "Report", "load", "validate"]
