"""What understanding a row needs to know of the rest of the site."""

from collections.abc import Mapping
from typing import NamedTuple

from jinshi.ontology.namespaces import Ref


class AliasTarget(NamedTuple):
    """The record that some other name stands for."""

    key: str
    entry: Mapping[str, str]
    """The fields of its key."""
    renamed: bool = False


class ParseContext(NamedTuple):
    redirects: Mapping[Ref, AliasTarget] = {}
    """From `rename` and `merge`."""
    aliases: Mapping[Ref, tuple[AliasTarget, ...]] = {}
    """From the public fields of records. A name that several records bear has them all."""
    open_parents: frozenset[Ref] = frozenset()
    """The open records of the kinds that others are hidden with."""
    namesake_withheld: bool = False
    """Of the row in hand: whether the row that it is `hidden_by` exists and is withheld."""
