"""The rules of rules/ by which a missing value is an error, so that a form can mark their fields."""

import re
from functools import cache
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import bilingual
from jinshi.ontology.namespaces import Namespaces
from jinshi.shapes.derive import rule_shapes

_NAMES = Namespaces("http://localhost")


class RequiringRule(NamedTuple):
    kind: Kind
    key: str
    """The key of the field that the rule names."""
    row_kind: str
    """The kind of row that it holds for. Empty if it holds for any that describes the record."""
    message: str


@cache
def requiring_rules(model: Model) -> list[RequiringRule]:
    """The rules that name a field, give an error, and have a least count of something."""
    # rdflib is slow to import, and only a form asks.
    from jinshi.shapes.split_shapes import split_shapes

    found = []
    for shape in split_shapes(triple for document in rule_shapes() for triple in _NAMES.read_turtle(document)):
        said = [(triple.predicate.value.rpartition("#")[2], triple.object) for triple in shape.triples]
        key = next((term.value for name, term in said if name == "field" and isinstance(term, Literal)), "")
        if not key or "severity" in shape.parameters or all(name != "minCount" for name, _ in said):
            continue
        wording = {term.language: term.value for name, term in said if name == "message" and isinstance(term, Literal)}
        message = bilingual(wording["en"], wording.get("zh", wording["en"]))
        for target in (term for name, term in said if name.startswith("target") and isinstance(term, NamedNode)):
            found += [
                RequiringRule(kind, key, row, message) for kind, row in _kinds(model, _NAMES.shorten(target.value))
            ]
    return found


def _kinds(model: Model, target: str) -> list[tuple[Kind, str]]:
    """The kinds that a target picks, which is a class, a property or a mark such as shape:bronze-from-bronze."""
    if mark := re.fullmatch("shape:(.+)-from-(.+)", target):
        return [(model.kinds[mark[1]], mark[2])]
    return [
        (kind, "")
        for kind in model.kinds.values()
        if kind.owl_class == target
        or any(target in step for field in walk_fields(kind.fields) for step in field.rdf.steps)
    ]
