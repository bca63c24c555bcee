"""The reference of the fields, as `jinshi fields` prints it."""

from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Fillable, Headers, headers_of
from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import Message, joined, or_list


class FieldDescription(NamedTuple):
    kind: str
    key: str
    header: str
    path: str
    english: str
    public: bool
    required: bool
    """Whether the specification requires it. Within a group, that holds only where the group is given."""
    always_needed: bool
    """Whether no row can leave it blank."""
    keys: list[str]
    """The headers of which a row must fill one, if it is part of a key."""
    expected: bool
    repeatable: bool
    grouped: bool
    """Whether it lies in a group that repeats."""
    separator: str | None
    max_length: int | None
    code_table: str | None
    coded: bool
    """Whether the whole value is a term of the table, and not only a piece of it, such as its unit."""
    free_text: bool
    links: list[str]
    fixed: str | None
    default: str | None
    auto: str | None
    format: str | None
    suffix: str | None
    example: str | None
    cdwa: str
    search: list[str]
    elements: list[dict[str, str]]
    """The elements of the specifications that the field implements. Empty for a column that Jinshi adds."""

    @property
    def filled_in(self) -> bool:
        return bool(self.fixed or self.default or self.auto)


def describe_fields(model: Model, kind_name: str) -> list[FieldDescription]:
    kind = model.kinds[kind_name]
    headers = headers_of(model, kind)
    described = []
    for one in headers.fillables:
        field = one.field
        tables = [found.name for found in (field.codes, *field.reader_options.tables.values()) if found]
        keys = _keys(model, headers, one)
        described.append(
            FieldDescription(
                kind=kind.name,
                key=one.key,
                header=headers.shortest(one),
                path=one.paths[0],
                english=field.english,
                public=all(outer.public for outer in one.chain),
                required=field.rules.required,
                always_needed=len(keys) == 1 or _always_needed(one),
                keys=keys,
                expected=field.rules.expected,
                repeatable=any(outer.repeatable for outer in one.chain),
                grouped=any(outer.repeatable and outer.is_group for outer in one.chain),
                separator=next(
                    (outer.parsing.separator for outer in reversed(one.chain) if outer.parsing.separator), None
                ),
                max_length=field.rules.max_length or None,
                code_table=next(iter(tables), None),
                coded=bool(field.codes),
                free_text=field.parsing.free_text,
                links=list(field.links.targets),
                fixed=field.parsing.fixed or None,
                default=field.parsing.default or None,
                auto=field.parsing.auto or None,
                format=field.parsing.format or None,
                suffix=field.parsing.suffix or None,
                example=field.rules.example or None,
                cdwa=field.source.cdwa,
                search=list(field.search.flags),
                elements=[element._asdict() for element in one.elements],
            )
        )
    return described


def _always_needed(one: Fillable) -> bool:
    field = one.field
    # A group with no node of its own is only a heading, and the shapes ask its fields of the record.
    group_is_present = all(
        outer.rules.required
        or outer.fills_itself
        or not (outer.rdf.main_class or outer.repeatable or outer.links.describes)
        for outer in one.chain[:-1]
    )
    return (
        group_is_present
        and field.rules.required
        and not (field.fills_itself or field.parsing.auto or field.parsing.computed)
    )


def _keys(model: Model, headers: Headers, one: Fillable) -> list[str]:
    """The headers of the key that a field is part of: the row's own, or that of a record which every row describes."""
    outer = one.chain[0]
    if outer.links.describes and outer.rules.required and not outer.links.alone:
        prefix, kinds = f"{outer.name}.", [model.kinds[name] for name in outer.links.describes]
    else:
        prefix, kinds = "", [headers.kind]
    fields = {prefix + key.slots[-1]: kind.fields[key.slots[-1]] for kind in kinds for key in kind.keys}
    if len(kinds) == 1:
        # A person always needs a name, and so never needs a number.
        fields = {key: field for key, field in fields.items() if field.rules.required} or fields
    if one.key not in fields or any(field.parsing.computed for field in fields.values()):
        return []
    return [headers.shortest(found) for key in fields if (found := headers.within(key))]


def rules_summary(field: FieldDescription) -> str:
    rules = [
        field.required and not field.filled_in and Message("required"),
        field.expected and Message("expected"),
        not field.public and Message("internal"),
        field.repeatable
        and (
            Message("several, split at {separator}", separator=field.separator)
            if field.separator
            else Message("several")
        ),
        field.code_table and Message("codes: {table}", table=field.code_table),
        field.links and Message("names a {names}", names=or_list(field.links)),
        field.fixed and Message("always {fixed}", fixed=field.fixed),
        field.default and Message("default {default}", default=field.default),
        field.auto and Message("default ({auto})", auto=field.auto),
        field.format and Message("format {format}", format=field.format),
        field.suffix and Message("in {suffix}", suffix=field.suffix),
        field.example and Message("such as {example}", example=field.example),
    ]
    return joined(Message("; ", "between rules"), (rule for rule in rules if isinstance(rule, str)))
