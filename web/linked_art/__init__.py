"""Linked Art 1.0 (https://linked.art/api/1.0/), from a record's public graph and fields.

Others use `linked_art`; the schema.org markup also shares `crosswalk`, `graph_nodes` and `images`.
"""

from jinshi.web.linked_art.documents import linked_art

__all__ = ["linked_art"]
