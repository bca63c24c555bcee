"""Finds the errors in a mapping that would otherwise show only when some row used the field, or not at all."""

from collections.abc import Iterator, Mapping

from jinshi.mappings.model.fields import ROW_PREFIX, Field, field_at, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.ontology.owl import OwlTerm


def declaration_errors(
    kind: Kind, kinds: Mapping[str, Kind], terms: Mapping[str, OwlTerm]
) -> Iterator[tuple[str, str]]:
    """The errors in a kind's declaration, each as its place and its message."""
    slots = [slot for template in (*kind.keys, *kind.labels, *kind.cited, *kind.aliases) for slot in template.slots]
    for key in filter(None, (*slots, *kind.summary, *kind.years, *kind.opens_after, kind.hidden_with)):
        if not _chain(kind, key):
            yield "the top of the file", f"there is no field called {key}."
    for name in sorted({"access", "log"} - kind.fields.keys()):
        yield "row_fields", f"there is no field called {name}."
    if kind.hidden_by and kind.hidden_by not in kinds:
        yield "the top of the file", f"there is no kind called {kind.hidden_by}."
    if kind.owl_class not in terms:
        yield "the top of the file", f"the ontology lacks {kind.owl_class}."
    for field in walk_fields(kind.fields):
        for error in (*_unknown_names(kind, field, kinds, terms), *_leaks(kind, field)):
            yield field.key, error


def _unknown_names(kind: Kind, field: Field, kinds: Mapping[str, Kind], terms: Mapping[str, OwlTerm]) -> Iterator[str]:
    for name in field.links.targets:
        if name not in kinds:
            yield f"there is no kind called {name}."
        elif not field.links.describes and not kinds[name].cited:
            yield f"{name}.yaml does not say how its records are `cited`."
    for word in (*field.rdf.parts, *(word for step in field.rdf.steps for word in step)):
        if word.startswith("js:") and word not in terms:
            yield f"the ontology lacks {word}. Add it there, or give this field a `term`."
    parent = field.key.removesuffix(field.name)
    neighbours = [
        field.rules.needs,
        field.parsing.counts,
        field.rdf.joins,
        *field.parsing.borrows[:1],
        *(key for key, _ in field.parsing.when),
    ]
    templates = field.display.templates if field.links.targets else (*field.display.templates, *field.parsing.reads)
    children = [field.rdf.named_by, field.rdf.in_order_of, *(slot for template in templates for slot in template.slots)]
    keys = [*(parent + key for key in neighbours if key), *(f"{field.key}.{key}" for key in children if key)]
    for key in filter(None, (*keys, *_sources(field), field.rules.unique_within)):
        if not _chain(kind, key):
            yield f"there is no field called {key}."
    if field.codes and (preset := field.parsing.fixed or field.parsing.default) and not field.codes.find(preset):
        yield f"{preset} is not in the table {field.codes.name}."
    for key, _ in field.links.lends:
        if not any(_chain(kinds[name], key) for name in field.links.targets if name in kinds):
            yield f"what it links to has no field called {key}."
    if field.rules.matches and field.source.entered and not field.rules.example:
        yield "`matches` needs an `example` for its message."


def _leaks(kind: Kind, field: Field) -> Iterator[str]:
    """The ways in which the field would publish what is internal or withheld."""
    parent = field.key.removesuffix(field.name)
    for key in _sources(field) if field.public else ():
        below = _chain(kind, key)[parent.count(".") if key.startswith(parent) else 0 :]
        if any(not f.public or f.shown_if not in ("", field.shown_if) for f in below):
            yield f"it is public, and would publish {key.removeprefix(parent)}, which may not be."
    if field.shown_if:
        scopes = [field.children, *(outer.children for outer in reversed(_chain(kind, field.key)[:-1])), kind.fields]
        flag_field = next((scope[field.shown_if] for scope in scopes if field.shown_if in scope), None)
        # Without a default, a blank flag would give way to one of the same name further out.
        if not (flag_field and flag_field.parsing.default and flag_field.is_access_flag):
            yield f"{field.shown_if} must be a field with a default, whose code table has the id `open`."


def _sources(field: Field) -> list[str]:
    """The keys of the fields whose text this one repeats."""
    parent = field.key.removesuffix(field.name)
    names = [
        *(lender for _, lender in field.links.lends),
        *(slot for template in field.parsing.computed for slot in template.slots),
    ]
    return [name.removeprefix(ROW_PREFIX) if name.startswith(ROW_PREFIX) else parent + name for name in names]


def _chain(kind: Kind, key: str) -> list[Field]:
    """The fields from the kind down to the one with this key. Empty if there is no such field."""
    names = [name for name in key.split(".") if not name.isdecimal()]
    try:
        return [field_at(kind.fields, ".".join(names[:depth])) for depth in range(1, len(names) + 1)]
    except KeyError:
        return []
