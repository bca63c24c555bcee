"""Derives one record from all that is claimed of it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.records.values import Record, Value, ValueState, normal_form
from jinshi.mappings.records.years import years_of


class Disagreement(NamedTuple):
    """Two values that claims give for a field that takes only one."""

    kept: Value
    set_aside: Value


def combine_claims(fields: Mapping[str, Field], records: Sequence[Record], disagreements: list[Disagreement]) -> Record:
    """One record from the claimed `records`, which come in order of precedence. Adds to `disagreements`."""
    combined = {}
    for name, field in fields.items():
        claimed = [record[name] for record in records if name in record]
        if not claimed:
            continue
        if field.repeatable:
            values = list(claimed[0])
            for more in claimed[1:]:
                values = _union(field, values, more)
            combined[name] = _in_date_order(field, values) if field.rdf.in_order_of else values
        elif field.is_group:
            parts = combine_claims(field.children, [values[0].parts for values in claimed], disagreements)
            combined[name] = [claimed[0][0]._replace(parts=parts)]
        else:
            combined[name] = (
                claimed[0] if len(claimed) == 1 else [_choose([values[0] for values in claimed], disagreements)]
            )
    return combined


def _choose(values: list[Value], disagreements: list[Disagreement]) -> Value:
    """The value that a single field keeps.

    A default, 不詳 or an invalid value gives way to any other, with no disagreement.
    """
    stated = [
        value for value in values if value.address and value.state not in (ValueState.UNKNOWN, ValueState.INVALID)
    ]
    if not stated:
        return next((value for value in values if value.address), values[0])
    kept = normal_form(stated[0])
    disagreements += [Disagreement(stated[0], value) for value in stated[1:] if normal_form(value) != kept]
    return stated[0]


def _union(field: Field, values: list[Value], more: Sequence[Value]) -> list[Value]:
    """A union that keeps the order of both lists. A value gives way to one that says the same and more."""
    free = dict(enumerate(values))
    forms = {position: normal_form(value) for position, value in free.items()}
    partners: dict[int, int] = {}
    for exact in (True, False):
        for number, value in enumerate(more):
            if number in partners or not (exact or value.parts):
                continue
            wanted = normal_form(value)
            for position, old in free.items():
                if forms[position] == wanted if exact else _covers(field, old, value) or _covers(field, value, old):
                    partners[number] = position
                    del free[position]
                    break
    before: dict[int, list[Value]] = {}
    waiting: list[Value] = []
    for number, value in enumerate(more):
        if number in partners:
            position = partners[number]
            before[position], waiting = waiting, []
            if not _covers(field, values[position], value):
                values[position] = value
        else:
            waiting.append(value)
    return [one for position, value in enumerate(values) for one in (*before.get(position, ()), value)] + waiting


def _covers(field: Field, fuller: Value, plainer: Value) -> bool:
    """Whether `fuller` says all that `plainer` does."""
    if not (fuller.parts and plainer.parts):
        return normal_form(fuller) == normal_form(plainer)
    return all(
        any(_covers(field.children[name], mine, part) for mine in fuller.parts.get(name, ()))
        for name, parts in plainer.parts.items()
        for part in parts
    )


def _in_date_order(field: Field, values: list[Value]) -> list[Value]:
    """The values, sorted by their dates or numbers. Those without stay where the cataloguer put them."""
    child, dated = field.children[field.rdf.in_order_of], {}
    for position, value in enumerate(values):
        for date in value.parts.get(field.rdf.in_order_of, ()):
            if date.data.isdecimal() and not child.codes:
                dated[position] = int(date.data)
            elif years := [year for year in years_of(child, date) if year is not None]:
                dated[position] = years[0]
    moved = dict(zip(dated, sorted(dated, key=dated.__getitem__), strict=True))
    return [values[moved.get(position, position)] for position in range(len(values))]
