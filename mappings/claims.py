"""What one row says of each record that it describes or mentions, and which part of that is public."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from ..ontology.namespaces import Ref
from .fields import Field
from .kinds import Kind
from .model import Model
from .values import Record, State, Value, every_value

ACCESS = "access"
_OPEN = "open"


class Rank(IntEnum):
    """Where claims disagree, the lowest rank wins."""

    OWN = 0
    DESCRIBED = 1
    MENTIONED = 2


class Claim(NamedTuple):
    target: Ref
    rank: Rank
    address: str
    """The field of the row under which the claim is made."""
    record: Record
    public: Record | None


def claims_of(model: Model, kind: Kind, ref: Ref, record: Record) -> list[Claim]:
    public = public_part(model, kind, record)
    shown = {(value.link, value.address): value.told for value in _links(public or {})}
    described = {field.name for field in kind.described}
    claims = [Claim(ref, Rank.OWN, "", record, public)]
    for value in _links(record):
        if value.link and value.told is not None:
            rank = Rank.DESCRIBED if value.address in described else Rank.MENTIONED
            claims.append(Claim(value.link, rank, value.address, value.told, shown.get((value.link, value.address))))
    return claims


def public_part(model: Model, kind: Kind, record: Record) -> Record | None:
    """The one projection from which everything public is made. None if the whole row is held back."""
    return _project(model, kind.fields, record, ()) if _is_open(ACCESS, (record,)) else None


def _project(model: Model, fields: Mapping[str, Field], record: Record, outer: tuple[Record, ...]) -> Record:
    scopes = (record, *outer)
    projected = {}
    for name, values in record.items():
        field = fields[name]
        shown = field.public and (not field.shown_if or _is_open(field.shown_if, scopes))
        if shown and (kept := list(_public_values(model, field, values, scopes))):
            projected[name] = kept
    return projected


def _public_values(model: Model, field: Field, values: Sequence[Value], scopes: tuple[Record, ...]) -> Iterator[Value]:
    for value in values:
        if value.state == State.FAULTY:
            continue
        if value.link and value.told is not None:
            kind = model.kinds[value.link.kind]
            # The key of a linked record may be internal. Its URI is not.
            yield value._replace(data="", told=_project(model, kind.fields, value.told, scopes))
        elif not value.parts:
            yield value
        elif parts := _project(model, field.children, value.parts, scopes):
            yield value._replace(parts=parts)


def _is_open(flag: str, scopes: tuple[Record, ...]) -> bool:
    """By the nearest flag of that name. Publication cannot be undone, so no flag means no."""
    return next((record[flag][0].data == _OPEN for record in scopes if flag in record), False)


def _links(record: Record) -> Iterator[Value]:
    for value in every_value(record):
        if value.told is not None:
            yield value
            yield from _links(value.told)
