"""A record laid out as a catalogue entry: sections in the specification's order, and a line for each field."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ..mappings.display import Span, show, show_all
from ..mappings.fields import Field
from ..mappings.kinds import Kind
from ..mappings.model import Model
from ..mappings.values import Record
from ..ontology.namespaces import Ref


class Statement(NamedTuple):
    spans: list[Span]
    lines: list["Line"]
    """The fields of a group that its display form leaves out."""


class Line(NamedTuple):
    field: Field
    statements: list[Statement]


class Section(NamedTuple):
    zh: str
    en: str
    lines: list[Line]


def sections(model: Model, kind: Kind, record: Record, record_of: Callable[[Ref], Record]) -> list[Section]:
    """The specification shows a rubbing with its bronze and its album, so described records are laid out too."""
    lines = [
        line
        for field in kind.described
        for value in record.get(field.name, ())
        if value.link
        for line in _lines(model.children(field), record_of(value.link))
    ]
    lines += _lines({name: field for name, field in kind.fields.items() if not field.describes}, record)
    under: dict[str, list[Line]] = {heading: [] for heading in model.sections}
    for line in lines:
        under[model.section_of(line.field)].append(line)
    return [Section(name.rpartition("/")[2], model.sections[name], found) for name, found in under.items() if found]


def _lines(fields: Mapping[str, Field], record: Record) -> Iterator[Line]:
    for name, field in fields.items():
        if not (values := record.get(name)):
            continue
        if field.is_group and not field.repeatable and not field.display:
            yield from _lines(field.children, values[0].parts)
            continue
        shown = [show(field, value) for value in values]
        if field.separator and not any(rest for _, rest in shown) and field.separator != "；":
            yield Line(field, [Statement(show_all(field, values), [])])
        else:
            yield Line(field, [Statement(spans, list(_lines(field.children, rest))) for spans, rest in shown])
