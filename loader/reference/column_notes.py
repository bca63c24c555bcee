"""The rule of a template's column, in Chinese and in English."""

from collections.abc import Iterator

from jinshi.loader.reference.field_descriptions import FieldDescription
from jinshi.mappings.model.model import Model
from jinshi.ontology.code_tables import CodeTable
from jinshi.ontology.messages import Message, bilingual, comma_list, or_list, sentences, translated

_EXAMPLE_TERMS = 12


_AUTOMATIC = {
    "cataloguer": Message("If left blank, the cataloguer is filled in."),
    "today": Message("If left blank, the date is filled in."),
    "now": Message("If left blank, the time is filled in."),
}
LEGEND = Message(
    "Red headers are required and yellow ones are core fields. Columns in grey, with italic headers, are internal."
)


def column_note(model: Model, field: FieldDescription, *more: str) -> str:
    chinese, english = in_both(sentences(*_need(field), *_wording(model, field), *_repetition(field), *more))
    return f"{field.path}\n{chinese}".strip() + f"\n\n{field.english}\n{english}".rstrip()


def in_both(text: str) -> tuple[str, str]:
    """The text in Chinese and in English.

    A template is passed on to others, so it is not written in its maker's language alone.
    """
    return translated(text, "zh"), translated(text, "en")


def takes_other_wording(table: CodeTable, field: FieldDescription) -> bool:
    return bool(table.other or table.grows or field.free_text)


def _need(field: FieldDescription) -> Iterator[str]:
    if len(field.keys) > 1:
        yield Message("One of these is required: {names}.", names=comma_list(field.keys))
    elif field.always_needed:
        yield Message("Required.")
    elif field.required and not field.filled_in:
        yield Message("Required if the rest of its group is given.")
    elif field.expected:
        yield Message("A core field: a blank draws a warning.")
    if not field.public:
        yield Message("Internal: it is never published.")
    if field.fixed:
        yield Message("Always {fixed}. It may be left blank.", fixed=field.fixed)
    elif field.default:
        yield Message("A blank means {default}.", default=field.default)
    elif field.auto:
        yield _AUTOMATIC[field.auto]


def _wording(model: Model, field: FieldDescription) -> Iterator[str]:
    if field.code_table and not field.fixed:
        yield from _codes(model.tables[field.code_table], field)
    if kinds := [model.kinds[name] for name in field.links]:
        named = or_list(bilingual(kind.en.lower(), kind.zh) for kind in kinds)
        yield Message("It names {named}, by name or by number.", named=named)
    # The format of a web identifier is the address that it is put into, and not how it is typed.
    if field.format and "://" not in field.format:
        yield Message("Format: {format}.", format=field.format)
    if field.suffix:
        yield Message("The unit is {suffix} if none is written.", suffix=field.suffix)
    if field.example:
        yield Message("Example: {example}.", example=field.example)
    if field.max_length:
        yield Message("Keep each value to {max_length} characters.", max_length=field.max_length)


def _codes(table: CodeTable, field: FieldDescription) -> Iterator[str]:
    name = bilingual(table.en, table.zh)
    if not field.coded:
        terms = "、".join(term.zh for term in list(table.terms.values())[:_EXAMPLE_TERMS])
        terms += "…" * (len(table.terms) > _EXAMPLE_TERMS)
        yield Message("It uses terms of the table {name}: {terms}.", name=name, terms=terms)
        return
    yield Message("Give a code or a label from the table {name}.", name=name)
    if field.free_text:
        yield Message("Other wording is accepted too.")
    elif takes_other_wording(table, field):
        yield Message("Other wording is kept, with a warning.")


def _repetition(field: FieldDescription) -> Iterator[str]:
    if field.grouped:
        yield Message("For several, write (1)… (2)…, with the same numbers in each column of the group.")
    elif field.repeatable and field.separator:
        yield Message("Separate several values with 「{separator}」.", separator=field.separator)
    elif field.repeatable:
        yield Message("Put several values on separate lines, or write (1)… (2)….")
