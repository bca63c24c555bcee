"""Values and records as they are parsed from an entry, and the JSON in which they are stored."""

import json
from collections.abc import Mapping, Sequence
from enum import StrEnum
from hashlib import sha256
from typing import Any, NamedTuple

from jinshi.ontology.namespaces import Ref

Record = Mapping[str, Sequence["Value"]]
"""The values of each field, by its name. A field with no value is absent."""


class ValueState(StrEnum):
    """What keeps a value from being an ordinary one. NORMAL is false, and the others are true."""

    NORMAL = ""
    UNKNOWN = "unknown"  # 不詳
    UNLISTED = "unlisted"  # wording that a code table lacks but allows, or a reference that leads nowhere
    INVALID = "invalid"


class Value(NamedTuple):
    """What was parsed from the text at one address."""

    text: str = ""
    """The wording to show."""
    data: str = ""
    """A code's id, the canonical form of a number, the key of a linked record, or all that a reference may mean."""
    parts: Record = {}  # noqa: RUF012 (a Record is never changed)
    """The values of the fields within a group or a composite."""
    link: Ref | None = None
    state: ValueState = ValueState.NORMAL
    address: str = ""
    """Where in its entry the value was given. Empty for a default."""
    claim: str = ""
    """The digest of the stored claim from which the value was read."""
    linked_record: Record | None = None
    """What the entry says of the linked record."""


def normal_form(value: Value) -> Any:
    """What a value means, however it was spelt. Values with equal normal forms are one."""
    if value.parts:
        return [[name, [normal_form(part) for part in parts]] for name, parts in sorted(value.parts.items())]
    if value.link:
        return str(value.link)
    return value.text if value.state else value.data or value.text


def have_same_graph(first: Record, second: Record) -> bool:
    """Whether two records give the same graph. Where a value was entered, and the key of a link, are not in it."""
    return first.keys() == second.keys() and all(
        len(values) == len(second[name]) and all(map(_same_value, values, second[name]))
        for name, values in first.items()
    )


def _same_value(one: Value, other: Value) -> bool:
    same = (one.text, one.link, one.state) == (other.text, other.link, other.state)
    return same and bool(one.link or one.data == other.data) and have_same_graph(one.parts, other.parts)


def digest(text: str, length: int = 16) -> str:
    return sha256(text.encode()).hexdigest()[:length]


def values_at(record: Record, key: str) -> Sequence[Value]:
    """The values of a field at any depth, such as `name.primary`. `members.1` is the first of the members."""
    name, _, rest = key.partition(".")
    found = record.get(name, ())
    if rest[:1].isdecimal():
        number, _, rest = rest.partition(".")
        found = found[int(number) - 1 : int(number)]
    return [inner for value in found for inner in values_at(value.parts, rest)] if rest else found


def encode_record(record: Record, addresses: bool = True) -> str:
    return _ENCODER.encode(_to_json(record, addresses))


def decode_record(text: str, claim: str = "") -> Record:
    return _from_json(json.loads(text), claim)


def _to_json(record: Record, addresses: bool) -> dict[str, Any]:
    return {
        name: [
            (v.text, v.data, v.parts and _to_json(v.parts, addresses), v.link, v.state, v.address if addresses else "")
            for v in values
        ]
        for name, values in record.items()
    }


_ENCODER = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))
_STATES = {state.value: state for state in ValueState}


def _from_json(stored: dict[str, Any], claim: str) -> Record:
    return {
        name: [
            Value(text, data, parts and _from_json(parts, claim), link and Ref(*link), _STATES[state], address, claim)
            for text, data, parts, link, state, address in values
        ]
        for name, values in stored.items()
    }
