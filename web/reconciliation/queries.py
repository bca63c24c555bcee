"""Reads what a client sends, and refuses what is malformed or too large."""

import json
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from flask import abort, request

from jinshi.mappings.model.model import Model
from jinshi.web.reconciliation.schema import Property, properties_of, types_of

MOST_QUERIES = 50
MOST_IDS = 500
MOST_PROPERTIES = 50
MOST_RESULTS = 100
MOST_CONSTRAINTS = 10
MOST_VALUES = 20
LONGEST_TEXT = 200
_Member = TypeVar("_Member")


class ConstraintValue(NamedTuple):
    """A property's value: wording, or an entity that has been reconciled already."""

    text: str
    id: str = ""


class Constraint(NamedTuple):
    """A property of a query, with the values of which an entity should have one."""

    property: Property
    values: list[ConstraintValue]


class ReconciliationQuery(NamedTuple):
    """One query of a batch."""

    text: str
    types: list[str]
    constraints: list[Constraint]
    limit: int


def read_queries(model: Model, sent: str) -> Mapping[str, ReconciliationQuery]:
    batch = _object(_json(sent, "queries"), "queries")
    _check_count(len(batch), MOST_QUERIES, "queries")
    return {name: _query(model, value, f"queries.{name}") for name, value in batch.items()}


def read_extension(model: Model, sent: str) -> tuple[list[str], list[Property]]:
    extension = _object(_json(sent, "extend"), "extend")
    ids = _list(extension.get("ids"), "extend.ids", MOST_IDS, _text)
    wanted = _list(extension.get("properties"), "extend.properties", MOST_PROPERTIES, _object)
    return ids, [_property(model, one.get("id"), f"extend.properties[{at}].id") for at, one in enumerate(wanted)]


def read_number_parameter(name: str, default: int) -> int:
    text = request.args.get(name) or str(default)
    if not (text.isascii() and text.isdecimal() and len(text) < 6):
        abort(400, f"{name} must be a whole number below 100,000.")
    return int(text)


def _type(model: Model, value: Any, where: str) -> str:
    if _text(value, where) not in types_of(model):
        abort(400, f"{where} is not a type of this service. /reconcile/suggest/type lists them.")
    return value


def _query(model: Model, value: Any, where: str) -> ReconciliationQuery:
    query = {name: member for name, member in _object(value, where).items() if member is not None}
    if "query" not in query and not query.get("properties"):
        abort(400, f"{where} needs a query or properties.")
    limit = query.get("limit", 10)
    if type(limit) not in (int, float) or not limit >= 1:
        abort(400, f"{where}.limit must be a number, from 1.")
    return ReconciliationQuery(
        _text(query.get("query", ""), f"{where}.query").strip(),
        _list(_several(query.get("type") or []), f"{where}.type", MOST_PROPERTIES, lambda *one: _type(model, *one)),
        _list(
            query.get("properties", []), f"{where}.properties", MOST_CONSTRAINTS, lambda *one: _constraint(model, *one)
        ),
        int(min(limit, MOST_RESULTS)),
    )


def _constraint(model: Model, value: Any, where: str) -> Constraint:
    property_ = _property(model, _object(value, where).get("pid"), f"{where}.pid")
    return Constraint(property_, _list(_several(value.get("v")), f"{where}.v", MOST_VALUES, _constraint_value))


def _constraint_value(value: Any, where: str) -> ConstraintValue:
    if isinstance(value, dict):
        return ConstraintValue(_text(value.get("name") or "", f"{where}.name"), _text(value.get("id"), f"{where}.id"))
    return ConstraintValue(str(value).removesuffix(".0") if isinstance(value, int | float) else _text(value, where))


def _property(model: Model, value: Any, where: str) -> Property:
    return properties_of(model).get(_text(value, where)) or abort(
        400, f"{where} is not a property of this service. /reconcile/suggest/property lists them."
    )


def _json(sent: str, where: str) -> Any:
    try:
        read = json.loads(sent)
        # An escape may give half a character, which could be neither looked up nor sent back.
        json.dumps(read, ensure_ascii=False).encode()
    except (ValueError, RecursionError) as error:
        abort(400, f"{where} is not JSON that can be read: {error}.")
    return read


def _object(value: Any, where: str) -> dict[str, Any]:
    return value if isinstance(value, dict) else abort(400, f"{where} must be an object.")


def _text(value: Any, where: str) -> str:
    return value if isinstance(value, str) else abort(400, f"{where} must be a string.")


def _several(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _list(value: Any, where: str, most: int, read: Callable[[Any, str], _Member]) -> list[_Member]:
    if not isinstance(value, list):
        abort(400, f"{where} must be an array.")
    _check_count(len(value), most, where)
    return [read(member, f"{where}[{at}]") for at, member in enumerate(value)]


def _check_count(count: int, most: int, where: str) -> None:
    if count > most:
        abort(413, f"{where} has {count} members. Send at most {most} at a time.")
