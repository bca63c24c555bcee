"""Every statement that the mappings can make, found by walking them as the making of triples does."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from jinshi.mappings.model.crm_paths import PathStep, is_class
from jinshi.mappings.model.field_terms import stated_parent
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model


class PathNode(NamedTuple):
    """A node on the paths, with the field or the kind that makes it."""

    owl_class: str
    owner: Field | Kind
    depth: int
    """How many repeatable fields it lies within."""


class Usage(NamedTuple):
    """One step of a path, as one field or kind states it."""

    kind: Kind
    field: Field | None
    subject: PathNode
    step: PathStep
    repeats: bool
    required: bool
    incidental: bool
    """Whether the property is stated only as the parent of another."""


def find_usages(model: Model) -> dict[tuple[str, str], list[Usage]]:
    """The usages of all kinds, by the class of the subject and the property."""
    found: dict[tuple[str, str], list[Usage]] = defaultdict(list)
    for kind in model.kinds.values():
        root = PathNode(kind.owl_class, kind, 0)
        scope = {name: PathNode(name, kind, 0) for name in (kind.owl_class, *kind.parts)}
        for step in kind.states:
            scope |= {name: PathNode(name, kind, 0) for name in (step.subject, step.object) if is_class(name)}
            subject = scope.get(step.subject, root)
            found[subject.owl_class, step.property].append(Usage(kind, None, subject, step, False, False, False))
        for usage in _walk(model, kind, kind.fields, root, scope, 0):
            found[usage.subject.owl_class, usage.step.property].append(usage)
    return found


def _walk(
    model: Model,
    kind: Kind,
    fields: Mapping[str, Field],
    parent_node: PathNode,
    outer: dict[str, PathNode],
    outer_depth: int,
) -> Iterator[Usage]:
    for field in fields.values():
        depth = outer_depth + field.repeatable
        scope = outer | {name: PathNode(name, field, depth) for name in field.rdf.own_classes(outer)}
        # A record that is only described by other rows has none of the fields of a row.
        of_row = parent_node.owner is kind and field.key.partition(".")[0] not in kind.shared_fields
        for position, step in enumerate(field.rdf.steps):
            subject = scope[step.subject] if step.subject else parent_node
            required = field.rules.required and position == 0 and not of_row and not field.links.refers
            usage = Usage(kind, field, subject, step, depth > subject.depth, required, False)
            yield usage
            if parent := stated_parent(model.terms, field, step):
                yield usage._replace(step=step._replace(property=parent), required=False, incidental=True)
        yield from _walk(model, kind, field.children, scope.get(field.rdf.main_class, parent_node), scope, depth)
