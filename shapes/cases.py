"""Finds what pySHACL has not judged yet.

Most shapes look only at the values that one node has for one property. Whether such a shape is met depends on nothing
else, so values that it has accepted once need not be shown to it again.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from jinshi.shapes.split_shapes import TYPE, Shape

Statement = tuple[str, str, str]
Case = tuple[int, tuple[str, ...]]

_ABOUT_A_SHAPE = {"targetClass", "path", "name", "message", "severity"}
_OF_FORM = {"minCount", "maxCount", "nodeKind", "languageIn", "datatype"}
_OF_CONTENT = {"pattern", "in"}
# Of a number or a date, pySHACL also asks whether it is well formed.
_TEXTS = ("XMLSchema#string>", "rdf-syntax-ns#langString>")
_MOST_REMEMBERED = 200_000


class LocalShape(NamedTuple):
    """A shape that looks only at one property of one node."""

    number: int
    shape: Shape
    path: str
    required: bool
    reads_content: bool
    """Whether the shape looks at what a value is.

    If not, any two literals of one language or datatype are alike to it, as are any two IRIs.
    """


class UnjudgedCase(NamedTuple):
    """A case that has not been accepted before, at one node."""

    shape: LocalShape
    focus: str
    values: list[str]
    case: Case


class Cases:
    """Remembers the cases that pySHACL has accepted: each is a local shape with the values that it was shown."""

    def __init__(self, shapes: Iterable[Shape]) -> None:
        self._by_class: dict[str, dict[str, list[LocalShape]]] = defaultdict(lambda: defaultdict(list))
        self._required: dict[str, list[LocalShape]] = defaultdict(list)
        self._accepted: set[Case] = set()
        self.rules: list[Shape] = []
        """The shapes that look further than one property, and that see every record."""
        for number, shape in enumerate(shapes):
            if local := _local(shape, number):
                (target,) = shape.parameters["targetClass"]
                self._by_class[target][local.path].append(local)
                self._required[target] += [local] * local.required
            else:
                self.rules.append(shape)

    def unjudged_in(self, statements: Iterable[Statement]) -> Iterator[UnjudgedCase]:
        """The cases in a graph that have not been accepted yet.

        A property that a node lacks is a case only for a shape that requires it.
        """
        nodes: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for subject, property_, value in statements:
            nodes[subject][property_].append(value)
        for focus, properties in nodes.items():
            for name in properties.get(TYPE, ()):
                if not (shapes := self._by_class.get(name)):
                    continue
                absent = [shape for shape in self._required[name] if shape.path not in properties]
                for shape in [shape for path in properties.keys() & shapes.keys() for shape in shapes[path]] + absent:
                    values = properties.get(shape.path, [])
                    case = (shape.number, tuple(values if shape.reads_content else map(_form, values)))
                    if case not in self._accepted:
                        yield UnjudgedCase(shape, focus, values, case)

    def accept(self, cases: Iterable[Case]) -> None:
        if len(self._accepted) > _MOST_REMEMBERED:
            self._accepted.clear()
        self._accepted.update(cases)


def _local(shape: Shape, number: int) -> LocalShape | None:
    parameters = shape.parameters
    (path,), targets = parameters.get("path", [""]), parameters.get("targetClass", ())
    if len(targets) != 1 or not path.startswith("<") or parameters.keys() - _ABOUT_A_SHAPE - _OF_FORM - _OF_CONTENT:
        return None
    of_text = all(datatype.endswith(_TEXTS) for datatype in parameters.get("datatype", ()))
    return LocalShape(
        number, shape, path, "minCount" in parameters, bool(parameters.keys() & _OF_CONTENT) or not of_text
    )


def _form(value: str) -> str:
    return "<" if value[0] == "<" else value[value.rindex('"') :]
