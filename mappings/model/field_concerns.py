"""The parts of a Field, one for each concern. docs/contributor/mappings.md explains the words that declare them."""

import re
from collections.abc import Container
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from jinshi.mappings.model.crm_paths import PathStep, is_class
from jinshi.mappings.model.text_templates import Template
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import Reader


class SpecElement(NamedTuple):
    """A row of a specification's list of elements."""

    spec: str
    record: str
    path: str


class OwnTerm(NamedTuple):
    """A property that a field declares for itself."""

    under: str
    zh: str
    en: str


@dataclass(frozen=True)
class FieldSource:
    """Where a field stands in the specifications and in CDWA. Its element is also the header of its column."""

    element: str = ""
    spec: str = ""
    record: str = ""
    specified: bool = False
    """Whether a specification has the field. Not so a column that Jinshi adds, nor any within it."""
    entered: bool = False
    """Whether the field has an element or a column of its own."""
    also: tuple[SpecElement, ...] = ()
    covers: tuple[SpecElement, ...] = ()
    cdwa: str = ""


@dataclass(frozen=True)
class FieldParsing:
    """How the text of a cell becomes values, and where a value comes from if the cell is blank."""

    reader: Reader = READERS["text"]
    reads: tuple[Template, ...] = ()
    separator: str = ""
    free_text: bool = False
    suffix: str = ""
    format: str = ""
    measures: str = ""
    zeros_matter: bool = False
    indented: bool = False
    default: str = ""
    fixed: str = ""
    auto: str = ""
    computed: tuple[Template, ...] = ()
    """The mapping's `from`: templates that make the text from neighbouring fields."""
    by_code: bool = False
    when: tuple[tuple[str, str], ...] = ()
    counts: str = ""
    borrows: tuple[str, ...] = ()
    """The key of a link beside this field, and the key of a field of the linked record."""


@dataclass(frozen=True)
class FieldRules:
    """The rules whose breach draws an error or a warning."""

    required: bool = False
    expected: bool = False
    optional: bool = False
    max_length: int = 0
    length_per_piece: bool = False
    unique: bool = False
    unique_within: str = ""
    distinct: bool = False
    needs: str = ""
    matches: re.Pattern[str] | None = None
    example: str = ""


@dataclass(frozen=True)
class FieldLinks:
    """The other records, and the other databases, that a field's values lead to."""

    names: tuple[str, ...] = ()
    """The mapping's `links`: the kinds whose records come into being by being named here."""
    describes: tuple[str, ...] = ()
    refers: tuple[str, ...] = ()
    alone: bool = False
    lends: tuple[tuple[str, str], ...] = ()
    """The mapping's `with`: a field of the linked record, and the neighbour of this field that fills it."""
    tells: tuple[tuple[str, str], ...] = ()
    """Each field of the linked record to which the mapping gives a fixed text, with that text."""
    is_broader: bool = False
    authority: str = ""
    authority_for: str = ""

    @cached_property
    def targets(self) -> tuple[str, ...]:
        """The kinds of record that the field links to in any way."""
        return (*self.names, *self.describes, *self.refers)


@dataclass(frozen=True)
class FieldRdf:
    """The triples that state a field's values, and the URIs of their nodes."""

    paths: tuple[tuple[PathStep, ...], ...] = ()
    parts: tuple[str, ...] = ()
    term: OwnTerm | None = None
    ordered: bool = False
    in_order_of: str = ""
    named_by: str = ""
    joins: str = ""
    local: bool = False

    @cached_property
    def steps(self) -> tuple[PathStep, ...]:
        return tuple(step for path in self.paths for step in path)

    @cached_property
    def main_class(self) -> str:
        """The node that stands for the field's value, and from which the paths of its children start."""
        return next((step.object for path in self.paths for step in reversed(path) if is_class(step.object)), "")

    @cached_property
    def classes(self) -> tuple[str, ...]:
        """Every class that the field's paths and `parts` name."""
        named = (word for step in self.steps for word in (step.subject, step.object) if is_class(word))
        return tuple(dict.fromkeys([*named, *self.parts]))

    def own_classes(self, outer: Container[str]) -> list[str]:
        """The nodes that the field makes. Any other class that it names is a node of an enclosing field."""
        return [name for name in self.classes if name not in outer or name in self.parts]


@dataclass(frozen=True)
class FieldDisplay:
    """How a page words a field's values."""

    templates: tuple[Template, ...] = ()
    """The mapping's `display`."""
    with_code: bool = False
    is_credit: bool = False


@dataclass(frozen=True)
class FieldSearch:
    """What search does with a field's values."""

    flags: tuple[str, ...] = ()
    """The mapping's `search`."""
    facet: str = ""
    is_name: bool = False


@dataclass(frozen=True)
class FieldForm:
    """How the desk's form helps to fill a field."""

    of_account: str = ""
    suggested: str = ""
    """The rule of number_suggestions.py by which a button suggests a value."""
    fills: tuple[tuple[str, tuple[Template, ...]], ...] = ()
    """This field or a neighbour, and what the form fills it with from the record that is chosen here."""
    is_file_name: bool = False
