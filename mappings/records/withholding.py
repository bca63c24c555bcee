"""The one projection of a row to its public part. Everything public is made from it."""

from collections.abc import Iterator, Mapping, Sequence

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.mappings.records.proofreading_stages import DESCRIBED
from jinshi.mappings.records.values import Record, Value, ValueState, values_at
from jinshi.ontology.messages import Message

_ACCESS = "access"
_OPEN = "open"


def withholding_reason(model: Model, kind: Kind, record: Record, context: ParseContext) -> str:
    """The reason why the whole row is withheld. Empty if it is public."""
    if not _is_open(_ACCESS, (record,)):
        return Message("{field} is not 開放", field=kind.fields[_ACCESS].label)
    for key, wanted in kind.opens_after.items():
        logged = iter(_standing([value.data for value in values_at(record, key)], wanted[-1]))
        table = kind.field(key).codes
        if table and not all(code in logged for code in wanted):
            return Message(
                "{names} are not all logged, in that order", names="、".join(table.terms[code].zh for code in wanted)
            )
    for parent in values_at(record, kind.hidden_with) if kind.hidden_with else ():
        if parent.link not in context.open_parents:
            return Message(
                "its {kind} is not open", kind=model.kinds[kind.field(kind.hidden_with).links.refers[0]].message_name
            )
    if context.namesake_withheld:
        return Message("its {kind} is not open", kind=model.kinds[kind.hidden_by].message_name)
    if context.merged_withheld:
        return Message("the row {key}, with which it was merged, is not open", key=context.merged_withheld)
    return ""


def public_part(model: Model, kind: Kind, record: Record, context: ParseContext) -> Record | None:
    """The record without all that is internal, withheld or invalid. None if the whole row is withheld."""
    return None if withholding_reason(model, kind, record, context) else _project(model, kind.fields, record, ())


def guarded_values(model: Model, fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, Value]]:
    """Every value that is shown only while a flag is open, in the record and in those that it describes."""
    for name, values in record.items():
        field = fields[name]
        for value in values:
            if field.shown_if:
                yield field, value
            if field.links.describes and value.link and value.linked_record:
                yield from guarded_values(model, model.kinds[value.link.kind].fields, value.linked_record)
            elif field.is_group:
                yield from guarded_values(model, field.children, value.parts)


def _standing(steps: list[str], last: str) -> list[str]:
    """The steps of a log, or none if the row was described again after the last one wanted: they start over."""
    latest = next((step for step in reversed(steps) if step in (last, DESCRIBED)), last)
    return steps if latest == last else []


def _project(model: Model, fields: Mapping[str, Field], record: Record, outer: tuple[Record, ...]) -> Record:
    scopes = (record, *outer)
    projected = {}
    for name, values in record.items():
        field = fields[name]
        if field.public and (kept := list(_public_values(model, field, values, scopes))):
            projected[name] = kept
    return projected


def _public_values(model: Model, field: Field, values: Sequence[Value], scopes: tuple[Record, ...]) -> Iterator[Value]:
    for value in values:
        if value.state == ValueState.INVALID or (
            field.shown_if and not _is_open(field.shown_if, (value.parts, *scopes))
        ):
            continue
        if value.link and value.linked_record is not None:
            kind = model.kinds[value.link.kind]
            # The key of a linked record may be internal. Its URI is not.
            yield value._replace(data="", linked_record=_project(model, kind.fields, value.linked_record, scopes))
        elif not value.parts:
            yield value
        elif parts := _project(model, field.children, value.parts, scopes):
            yield value._replace(parts=parts)


def _is_open(flag: str, scopes: tuple[Record, ...]) -> bool:
    """Whether the nearest flag of that name is open. Publication cannot be undone, so no flag means no."""
    return next((record[flag][0].data == _OPEN for record in scopes if flag in record), False)
