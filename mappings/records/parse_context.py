"""What parsing a row needs to know of the rest of the site: its redirects, its aliases, and what is open."""

from collections.abc import Mapping
from typing import NamedTuple

from jinshi.ontology.namespaces import Ref


class AliasTarget(NamedTuple):
    """The record that some other name stands for."""

    key: str
    entry: Mapping[str, str]
    """The text of each field of the record's key."""
    renamed: bool = False
    """Whether the name is a key that was given up, rather than an alias."""


class ParseContext(NamedTuple):
    redirects: Mapping[Ref, AliasTarget] = {}
    """The target of each key that `rename` or `merge` gave up."""
    aliases: Mapping[Ref, tuple[AliasTarget, ...]] = {}
    """The targets of each alias in the public fields of records. Several records may bear one name."""
    open_parents: frozenset[Ref] = frozenset()
    """The open records of the kinds that others are hidden with."""
    namesake_withheld: bool = False
    """Whether the row that this row is `hidden_by` exists and is withheld."""
    merged_withheld: str = ""
    """The key of a row that was merged with this one and is withheld, if there is one."""
