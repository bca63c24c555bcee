"""CRM paths as the mappings write them: `crm:P1_is_identified_by → js:Name → crm:P190_has_symbolic_content`.

A path starts at the node of the enclosing field, unless it opens with a class. A class names a node, and `record`
the record itself. A path that ends in a property leads to the field's value.
"""

import re
from typing import NamedTuple

from jinshi.ontology.declarations import DeclarationError

VALUE = "value"
WORDING = "value.text"
_CLASS = re.compile(r"js:[A-Z]\w+")
_PROPERTY = re.compile(r"js:[a-z]\w+|(crm|sci|dig|dcterms|rdfs|skos|owl):[\w-]+")
_END = re.compile(r"value(\.text|#[a-z-]+)?|code:[\w-]+/[\w-]+")


class PathStep(NamedTuple):
    """One triple of a path."""

    subject: str
    """A class, or empty for the node of the enclosing field."""
    property: str
    object: str
    """A class, `value`, `value.text`, `value#fragment` or `code:table/id`."""


def is_class(word: str) -> bool:
    return word.startswith("js:")


def read_path(text: str, record_class: str, where: str) -> tuple[PathStep, ...]:
    words = [record_class if word == "record" else word for word in map(str.strip, text.split("→"))]
    if not _CLASS.fullmatch(words[0]):
        words.insert(0, "")
    if len(words) % 2 == 0:
        words.append(VALUE)
    steps = tuple(PathStep(*words[at : at + 3]) for at in range(0, len(words) - 1, 2))
    for step in steps:
        if not _PROPERTY.fullmatch(step.property):
            raise DeclarationError(f"{where}: {step.property} stands where the path needs a property.")
        if not (_CLASS.fullmatch(step.object) or (step is steps[-1] and _END.fullmatch(step.object))):
            raise DeclarationError(f"{where}: {step.object} stands where the path needs a js: class.")
    if not steps:
        raise DeclarationError(f"{where}: the path has no property.")
    return steps
