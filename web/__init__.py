"""The public site. The names in `__all__` are public (docs/python.md); the modules are internal."""

from .app import create_app

__all__ = ["create_app"]
