"""The years that a value stands for."""

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.values import Record, Value, ValueState, values_at


def years_of_record(kind: Kind, record: Record) -> tuple[int | None, int | None]:
    """The earliest and latest year of a record, from the first of the kind's dating fields that gives any.

    A missing bound leaves that end open.
    """
    for key in kind.years:
        spans = [span for value in values_at(record, key) if (span := years_of(kind.field(key), value)) != (None, None)]
        if spans:
            firsts, lasts = zip(*spans, strict=True)
            return None if None in firsts else min(firsts), None if None in lasts else max(lasts)
    return None, None


def years_of(field: Field, value: Value) -> tuple[int | None, int | None]:
    """The earliest and latest year of a value, from a period's code or from a date."""
    if field.codes and value.state == ValueState.NORMAL:
        return field.codes.terms[value.data].years or (None, None)
    first, last = (value.parts.get(name) for name in ("earliest", "latest"))
    return (int(first[0].data or first[0].text) if first else None, int(last[0].data or last[0].text) if last else None)
