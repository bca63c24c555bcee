"""The public site and the cataloguing desk, with a package for each feature. `app` puts them together.

The names in `__all__` are public (docs/operator/python.md), and the modules are internal.
"""

from jinshi.web.app import create_app

__all__ = ["create_app"]
