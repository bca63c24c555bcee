"""The Reconciliation Service API 0.2 (https://reconciliation-api.github.io/specs/0.2/), which OpenRefine speaks.

Only `app` uses it, through `routes`.
"""

from jinshi.web.reconciliation.service import routes

__all__ = ["routes"]
