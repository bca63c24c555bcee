"""The service's types and properties. A type is a kind or a code table, and a property is a public field."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from jinshi.mappings.model.catalogues import kinds_in_order
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.display import display_value, plain_text
from jinshi.mappings.records.values import ValueState, values_at
from jinshi.mappings.records.years import years_of
from jinshi.ontology.namespaces import CODE, COMMON_PREFIXES, Ref
from jinshi.web.reconciliation.entities import Entity

YEAR = "year"


class PropertyValue(NamedTuple):
    """One value that an entity has for a property."""

    text: str
    link: Ref | None = None
    data: str = ""
    """The canonical form of a number."""
    years: tuple[int | None, int | None] = (None, None)
    """The first and last years of a date."""


class Property(NamedTuple):
    """A property that a client may match on or fetch."""

    id: str
    name: str
    kind: str
    """The kind that has it, or empty if every entity does."""
    cells: Callable[[Entity], Sequence[PropertyValue]]
    expects: str = ""
    """The type of its values, if they are entities of one."""
    field: Field | None = None


@lru_cache(maxsize=4)
def types_of(model: Model) -> Mapping[str, str]:
    """The name of each type, by its id."""
    return {
        **{kind.name: f"{kind.zh} {kind.en}" for kind in kinds_in_order(model)},
        CODE: "代碼 Codes",
        **{str(Ref.code(name)): f"{table.zh} {table.en} ({name})" for name, table in model.tables.items()},
    }


def entity_types(ref: Ref) -> list[str]:
    """The ids of the types that an entity has, the narrowest first."""
    return [str(Ref.code(ref.id.partition("/")[0])), CODE] if ref.kind == CODE else [ref.kind]


@lru_cache(maxsize=4)
def properties_of(model: Model) -> Mapping[str, Property]:
    of_fields = [
        one for kind in kinds_in_order(model) for one in _with_unique_names(_of_fields(kind.name, kind.fields, ()))
    ]
    return {one.id: one for one in (*of_fields, *_OF_CODES, *_OF_ALL)}


def properties_for(model: Model, type_: str) -> list[Property]:
    kind = type_.partition("/")[0]
    return [one for one in properties_of(model).values() if not kind or one.kind in (kind, "")]


def _of_fields(kind: str, fields: Mapping[str, Field], above: tuple[Field, ...]) -> Iterator[Property]:
    for field in (field for field in fields.values() if field.public and not field.parsing.fixed):
        chain = (*above, field)
        # A piece with no name of its own, such as the start of a date, is worth offering only if it is an entity.
        nameless = field.is_piece and _name(chain) == _name(above)
        if (field.display.templates or not field.is_group) and (field.links.targets or not nameless):
            targets = [str(Ref.code(field.codes.name))] if field.codes else field.links.targets
            expects = targets[0] if len(targets) == 1 else ""
            yield Property(f"{kind}:{field.key}", _name(chain), kind, partial(_cells, kind, field), expects, field)
        yield from _of_fields(kind, field.children, chain)


def _with_unique_names(properties: Iterator[Property]) -> Iterator[Property]:
    """The properties, with its key added to a name that repeats. A client lists them by name alone."""
    taken = set()
    for one in properties:
        yield one._replace(name=f"{one.name} ({one.id.partition(':')[2]})") if one.name in taken else one
        taken.add(one.name)


def _name(chain: tuple[Field, ...]) -> str:
    zh, en = (" › ".join(dict.fromkeys(labels)) for labels in zip(*((f.label, f.english) for f in chain), strict=True))
    return f"{zh} {en}"


def _cells(kind: str, field: Field, entity: Entity) -> list[PropertyValue]:
    cells = []
    for value in values_at(entity.record, field.key) if entity.ref.kind == kind else ():
        code = Ref.code(field.codes.name, value.data) if field.codes and value.state == ValueState.NORMAL else None
        if value.state != ValueState.UNKNOWN and (text := plain_text(display_value(field, value).runs)):
            link = code or value.link
            cells.append(
                PropertyValue(text, link) if link else PropertyValue(text, None, value.data, years_of(field, value))
            )
    return cells


def _broader(entity: Entity) -> list[PropertyValue]:
    return [PropertyValue(ref.id.partition("/")[2], ref) for ref in entity.broader] if entity.term else []


def _aat(entity: Entity) -> list[PropertyValue]:
    matches = entity.term.aat if entity.term else ()
    return [PropertyValue(COMMON_PREFIXES["aat"] + id_) for match, id_ in matches if match == "skos:exactMatch"]


_OF_CODES = (
    Property(
        "code:code", "代碼 Code", CODE, lambda one: [PropertyValue(one.term.code)] if one.term and one.term.code else []
    ),
    Property(
        "code:english",
        "英文 English",
        CODE,
        lambda one: [PropertyValue(one.term.en)] if one.term and one.term.en else [],
    ),
    Property("code:broader", "上位詞 Broader term", CODE, _broader, CODE),
    Property("code:aat", "Getty AAT", CODE, _aat),
)
_OF_ALL = (
    Property(YEAR, "起訖年 Earliest and latest year", "", lambda one: [PropertyValue(str(year)) for year in one.years]),
    Property("uri", "URI", "", lambda one: [PropertyValue(one.uri)]),
)
