"""Reads the published SHACL shapes as rules that a page can put into words."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Triple

from jinshi.ontology.namespaces import Namespaces

_KINDS = re.compile(r"/id/\(([\w|-]+)\)/")
_TABLES = re.compile(r"/id/code/([\w-]+)/")


class ShapeRule(NamedTuple):
    """One property shape."""

    name: str
    properties: dict[str, str]
    """The value of each SHACL property by its local name, with the language after a text's: `minCount`, `name@zh`."""
    kinds: list[str]
    """The kinds of record that a value may be."""
    tables: list[str]
    """The code tables that a value may come from."""


def rules_by_class(triples: Iterable[Triple], names: Namespaces) -> dict[str, list[ShapeRule]]:
    """The property shapes, by the class that they target. Rules that target no class stand under the empty name."""
    properties: dict[str, dict[str, str]] = defaultdict(dict)
    for subject, predicate, value in triples:
        key = names.shorten(predicate.value).removeprefix("sh:")
        if isinstance(value, Literal):
            properties[str(subject)][f"{key}@{value.language}" if value.language else key] = value.value
        else:
            properties[str(subject)][key] = names.shorten(value.value) if isinstance(value, NamedNode) else str(value)

    def members(node: str) -> Iterable[str]:
        while node in properties:
            yield properties[node]["rdf:first"]
            node = properties[node]["rdf:rest"]

    rules = defaultdict(list)
    for subject, shape in properties.items():
        if shape.get("rdf:type") == "sh:PropertyShape":
            pattern = shape.get("pattern", "")
            kinds = [kind for choice in _KINDS.findall(pattern) for kind in choice.split("|")]
            tables = sorted(set(_TABLES.findall(" ".join([pattern, *members(shape.get("in", ""))]))))
            rules[shape.get("targetClass", "")].append(ShapeRule(subject[1:-1].partition("#")[2], shape, kinds, tables))
    return dict(sorted(rules.items()))
