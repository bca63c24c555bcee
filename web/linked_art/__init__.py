"""Linked Art 1.0 (https://linked.art/api/1.0/), from a record's public graph and fields."""

from .documents import linked_art

__all__ = ["linked_art"]
