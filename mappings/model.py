"""All that is declared: the kinds of record, the code tables and the ontology."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from ..ontology.code_tables import CodeTable, read_code_tables
from ..ontology.declarations import DeclarationError, read_declarations
from ..ontology.namespaces import Namespaces
from ..ontology.owl import HAND_WRITTEN, OwlTerm, read_terms
from .fields import Field, FieldReader, walk
from .kinds import Kind, read_kind
from .vocabulary import with_field_terms

FOLDER = Path(__file__).parent


@dataclass(frozen=True, eq=False)
class Model:
    kinds: Mapping[str, Kind]
    tables: Mapping[str, CodeTable]
    terms: Mapping[str, OwlTerm]
    sections: Mapping[str, str]
    """The English for each heading of a page, in order."""

    def children(self, field: Field) -> Mapping[str, Field]:
        """The fields that a row may fill beneath this one."""
        return self.kinds[field.describes].shared_fields if field.describes else field.children

    def section_of(self, field: Field) -> str:
        """The longest heading that the field's element starts with."""
        return max((name for name in self.sections if f"{field.element}/".startswith(f"{name}/")), key=len, default="")

    @cached_property
    def marks(self) -> Mapping[str, Kind]:
        return {kind.marked: kind for kind in self.kinds.values() if kind.marked}


@cache
def packaged_model() -> Model:
    return read_model(FOLDER)


def read_model(folder: Path) -> Model:
    tables = read_code_tables()
    patterns = read_declarations(folder / "patterns.yaml")
    kinds = {
        path.stem: read_kind(path.stem, read_declarations(path), FieldReader(patterns, tables, path.name))
        for path in sorted((folder / "kinds").glob("*.yaml"))
    }
    names = Namespaces("http://localhost")
    written = read_terms((t for path in HAND_WRITTEN for t in names.read_turtle(path.read_text("utf-8"))), names)
    model = Model(kinds, tables, with_field_terms(written, kinds), read_declarations(folder / "sections.yaml"))
    for kind in kinds.values():
        for where, mistake in _mistakes(kind, model):
            raise DeclarationError(f"{kind.name}.yaml, {where}: {mistake}")
    return model


def _mistakes(kind: Kind, model: Model) -> Iterator[tuple[str, str]]:
    """Names that lead nowhere. Each would otherwise show only when some row used the field."""
    keys = {field.key for field in walk(kind.fields)}
    slots = [slot for template in (*kind.keys, *kind.labels, *kind.cited) for slot in template.slots]
    for name in (*slots, *kind.summary, *kind.years):
        if name not in keys:
            yield "the heading", f"there is no field called {name}."
    for field in walk(kind.fields):
        if not (field.is_group or field.describes or model.section_of(field)):
            yield field.key, f"no heading in sections.yaml begins {field.element or 'a field with no element'}."
        for name in filter(None, [*field.links, field.describes]):
            if name not in model.kinds:
                yield field.key, f"there is no kind called {name}."
        for word in (*field.parts, *(word for step in field.steps for word in step)):
            if word.startswith("js:") and word not in model.terms:
                yield field.key, f"the ontology lacks {word}. Add it there, or give this field a `term`."
        parent = field.key.removesuffix(field.name)
        beside = [parent + name for name in (field.needs, *(lender for _, lender in field.lends)) if name]
        templates = field.display if field.links else (*field.display, *field.reads)
        within = [field.named_by, field.in_order_of, *(slot for template in templates for slot in template.slots)]
        for key in (*beside, *(f"{field.key}.{name}" for name in within if name), field.unique_within, field.shown_if):
            if key and key not in keys:
                yield field.key, f"there is no field called {key}."
        for _, lender in field.lends:
            if field.public and parent + lender in keys and not kind.field(parent + lender).public:
                yield field.key, f"it is public, and would publish the internal field {lender} through its link."
