"""Values in the specification's display forms, as wording with links."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from jinshi.mappings.model.fields import Field, field_at
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.text_templates import Slot, Template
from jinshi.mappings.readers.text.reader import UNREAD
from jinshi.mappings.records.values import Record, Value, ValueState, values_at
from jinshi.ontology.namespaces import Ref


class TextRun(NamedTuple):
    """A stretch of displayed text, which may be a link."""

    text: str
    link: Ref | None = None


class DisplayedValue(NamedTuple):
    """One value as a page shows it."""

    runs: list[TextRun]
    rest: Record
    """The parts of a group that its display form leaves out."""


def display_value(field: Field, value: Value) -> DisplayedValue:
    if field.codes and value.state == ValueState.NORMAL:
        text = str(field.codes.terms[value.data]) if field.display.with_code else value.text
        return DisplayedValue([TextRun(text, Ref.code(field.codes.name, value.data))], {})
    if not value.parts:
        return DisplayedValue([TextRun(value.text, value.link)], {})
    if field.is_group:
        runs, used = fill_template(field.display.templates, field.children, value.parts)
        return DisplayedValue(runs, {name: values for name, values in value.parts.items() if name not in used})
    runs, used = fill_template(field.display.templates or field.parsing.reads, field.children, value.parts)
    whole = runs and (UNREAD in used or UNREAD not in value.parts)
    return DisplayedValue(runs if whole else _with_links(field, value), {})


def display_values(field: Field, values: Sequence[Value]) -> list[TextRun]:
    """Several values of one field, with its separator between them."""
    runs = [
        run for value in values for run in (TextRun(field.parsing.separator or "、"), *display_value(field, value).runs)
    ]
    return runs[1:]


def plain_text(runs: Iterable[TextRun]) -> str:
    return "".join(run.text for run in runs)


def label_of(kind: Kind, record: Record) -> str:
    return plain_text(fill_template(kind.labels, kind.fields, record)[0]) or kind.zh


def summary_of(kind: Kind, record: Record) -> list[str]:
    """The texts that a list shows beside the record's label."""
    return [
        plain_text(display_values(kind.field(key), found)) for key in kind.summary if (found := values_at(record, key))
    ]


def fill_template(
    templates: Iterable[Template], fields: Mapping[str, Field], record: Record
) -> tuple[list[TextRun], set[str]]:
    """The text of the first template that the record fills, and the keys of the fields that it used."""
    for template in templates:
        if arranged := template.arrange(lambda key: values_at(record, key)):
            runs = []
            for bit in arranged:
                runs += (
                    display_values(field_at(fields, bit.name), values_at(record, bit.name))
                    if isinstance(bit, Slot)
                    else [TextRun(bit)]
                )
            return runs, {bit.name for bit in arranged if isinstance(bit, Slot)}
    return [], set()


def fill_with_codes(templates: Iterable[Template], fields: Mapping[str, Field], record: Record) -> str:
    """The text that `fill_template` gives, with the printed code of each term in the place of its label."""
    texts = {}
    for key in (key for template in templates for key in template.slots):
        for value in values_at(record, key)[:1]:
            table = field_at(fields, key).codes
            texts[key] = table.terms[value.data].code if table and value.data else value.text
    return next(filter(None, (template.fill(texts) for template in templates)), "")


def _with_links(field: Field, value: Value) -> list[TextRun]:
    """The wording as entered, in which the names of linked records become links."""
    runs, rest = [], value.text
    for name in field.children:
        for part in value.parts.get(name, ()):
            if part.link and part.text in rest:
                before, _, rest = rest.partition(part.text)
                runs += [TextRun(before), TextRun(part.text, part.link)]
    return [*runs, TextRun(rest)]
