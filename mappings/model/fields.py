"""One field of a kind of record, and the walks over a tree of fields."""

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from jinshi.mappings.model.field_concerns import (
    FieldDisplay,
    FieldForm,
    FieldLinks,
    FieldParsing,
    FieldRdf,
    FieldRules,
    FieldSearch,
    FieldSource,
)
from jinshi.mappings.readers.text.reader import ReaderOptions
from jinshi.ontology.code_tables import CodeTable
from jinshi.ontology.messages import bilingual

ROW_PREFIX = "record."
"""The prefix that names a field of the row itself, where a neighbour's name would be expected."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Field:
    """A group, which has fields; a composite, whose one cell is read into pieces; or a plain value.

    A Field holds what every layer needs: its names, its shape and who may see it. The rest is by concern.
    """

    name: str
    key: str
    """The names from the kind down to this field, joined by dots."""
    label: str
    english: str

    is_group: bool
    is_piece: bool
    repeatable: bool
    codes: CodeTable | None
    children: Mapping[str, "Field"] = dataclasses.field(default_factory=dict)

    public: bool
    shown_if: str

    source: FieldSource
    parsing: FieldParsing
    rules: FieldRules
    links: FieldLinks
    rdf: FieldRdf
    display: FieldDisplay
    search: FieldSearch
    form: FieldForm

    def __repr__(self) -> str:
        return f"Field({self.key})"

    @property
    def message_name(self) -> str:
        """The field's name as a message gives it."""
        return bilingual(f"{self.label} ({self.english})", self.label)

    @property
    def is_access_flag(self) -> bool:
        """Whether the field says 開放 or 限制 of a row or a part of it: its code table has the id `open`."""
        return bool(self.codes and "open" in self.codes.terms)

    @property
    def keeps_indent(self) -> bool:
        """Whether full-width spaces before the first line belong to the text, as they do in any transcription."""
        return self.parsing.indented or "concordance" in self.search.flags

    @cached_property
    def reader_options(self) -> ReaderOptions:
        tables = {piece.name: piece.codes for piece in walk_fields(self.children) if piece.codes}
        return ReaderOptions(self.parsing.format, self.parsing.suffix, self.parsing.measures, tables)

    @cached_property
    def fills_itself(self) -> bool:
        """Whether the field has a value even where nothing was entered."""
        if self.is_group:
            return not (self.repeatable or self.rules.optional) and any(f.fills_itself for f in self.children.values())
        return bool(self.parsing.default or self.parsing.fixed or (self.links.describes and self.rules.required))

    def element_in(self, spec: str) -> str:
        """The path by which a specification knows this field, if it does. A group with none has its first field's."""
        source = self.source
        if self.is_group and not source.element:
            return next(iter(self.children.values())).element_in(spec)
        return source.element if spec == source.spec else next((e.path for e in source.also if e.spec == spec), "")


def walk_fields(fields: Mapping[str, Field]) -> Iterator[Field]:
    """Every field at any depth, each before its children."""
    for field in fields.values():
        yield field
        yield from walk_fields(field.children)


def field_at(fields: Mapping[str, Field], key: str) -> Field:
    """The field with this key. A number in a key, as in `members.1`, picks a value and not a field."""
    first, *rest = (name for name in key.split(".") if not name.isdecimal())
    found = fields[first]
    for name in rest:
        found = found.children[name]
    return found
