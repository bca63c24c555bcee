"""The years that a value stands for."""

from .fields import Field
from .values import State, Value


def years_of(field: Field, value: Value) -> tuple[int | None, int | None]:
    """The earliest and the latest, from a period's code or from a date."""
    if field.codes and value.state == State.SOUND:
        return field.codes.terms[value.data].years or (None, None)
    first, last = (value.parts.get(name) for name in ("earliest", "latest"))
    return (int(first[0].data or first[0].text) if first else None, int(last[0].data or last[0].text) if last else None)
