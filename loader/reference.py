"""The reference of the fields, as `jinshi fields` prints it."""

from typing import NamedTuple

from ..mappings.model import Model
from .headers import headers_of


class Described(NamedTuple):
    kind: str
    key: str
    header: str
    path: str
    english: str
    public: bool
    required: bool
    repeatable: bool
    separator: str | None
    max_length: int | None
    code_table: str | None
    links: list[str]
    default: str | None
    cdwa: str
    search: list[str]
    elements: list[dict[str, str]]
    """The elements of the specifications that the field implements. Empty for a column that Jinshi adds."""


def described_fields(model: Model, kind_name: str) -> list[Described]:
    kind = model.kinds[kind_name]
    headers = headers_of(model, kind)
    described = []
    for one in headers.fillables:
        field = one.field
        tables = [found.name for found in (field.codes, *field.rules.tables.values()) if found]
        described.append(
            Described(
                kind=kind.name,
                key=one.key,
                header=headers.shortest(one),
                path=one.paths[0],
                english=field.english,
                public=all(outer.public for outer in one.chain),
                required=field.required,
                repeatable=any(outer.repeatable for outer in one.chain),
                separator=next((outer.separator for outer in reversed(one.chain) if outer.separator), None),
                max_length=field.max_length or None,
                code_table=next(iter(tables), None),
                links=list(field.targets),
                default=field.fixed or field.default or (field.auto and f"({field.auto})") or None,
                cdwa=field.cdwa,
                search=list(field.search),
                elements=[element._asdict() for element in one.elements],
            )
        )
    return described


def rules_of(field: Described) -> str:
    rules = [
        field.required and not field.default and "required",
        not field.public and "internal",
        field.repeatable and (f"several, split at {field.separator}" if field.separator else "several"),
        field.code_table and f"codes: {field.code_table}",
        field.links and f"names a {' or '.join(field.links)}",
        field.default and f"default {field.default}",
    ]
    return "; ".join(rule for rule in rules if isinstance(rule, str))
