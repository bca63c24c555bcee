"""A record's fields as statements in words, so that what Linked Art has no structure for is not lost."""

from collections.abc import Iterator, Mapping

from jinshi.mappings.model.fields import Field
from jinshi.mappings.records.display import display_value, plain_text
from jinshi.mappings.records.values import Record, Value, ValueState
from jinshi.web.linked_art.crosswalk import Json, crosswalk, display_name, statement

# Names, numbers and images are stated in full elsewhere.
_STRUCTURED = (
    *("crm:P1_is_identified_by", "crm:P102_has_title", "crm:P48_has_preferred_identifier", "js:primaryName"),
    *("crm:P138i_has_representation", "owl:sameAs"),
)


def statements_of(fields: Mapping[str, Field], record: Record) -> Iterator[Json]:
    for field, value in _stated_values(fields, record):
        if field.rdf.steps and field.rdf.steps[0].property in _STRUCTURED:
            continue
        if field.is_group and not field.repeatable and not field.display.templates:
            yield from statements_of(field.children, value.parts)
        elif content := _wording(field, value):
            names = [display_name(field.label, "zh"), display_name(field.english, "en")]
            yield statement(_sort_of(field.source.cdwa), content) | {"identified_by": names}


def _stated_values(fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, Value]]:
    for name, field in fields.items():
        if not field.parsing.fixed:
            yield from ((field, value) for value in record.get(name, ()) if value.state != ValueState.UNKNOWN)


def _wording(field: Field, value: Value) -> str:
    """The display form, then a line for each part that it leaves out."""
    runs, rest = display_value(field, value)
    lines = [
        f"{part.label}：{text}" for part, one in _stated_values(field.children, rest) if (text := _wording(part, one))
    ]
    return "\n".join(filter(None, [plain_text(runs), *lines]))


def _sort_of(category: str) -> str:
    while category and category not in crosswalk()["statements"]:
        category = category.rpartition(".")[0]
    return crosswalk()["statements"].get(category, "notes (documents)")
