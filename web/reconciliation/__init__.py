"""The Reconciliation Service API 0.2 (https://reconciliation-api.github.io/specs/0.2/), which OpenRefine speaks."""

from .service import routes

__all__ = ["routes"]
