"""A kind of record, as its file in kinds/ declares it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from jinshi.mappings.model.crm_paths import PathStep, read_path
from jinshi.mappings.model.fields import Field, field_at, walk_fields
from jinshi.mappings.model.read_fields import FieldReader
from jinshi.mappings.model.text_templates import Template
from jinshi.ontology.declarations import check_words, read_flag, read_list
from jinshi.ontology.messages import bilingual

WORDS = (
    *("zh", "en", "class", "spec", "record", "key", "label", "cited", "summary", "years", "parts", "states"),
    *("marked", "endings", "aliases", "opens_after", "hidden_with", "hidden_by", "own_row_decides"),
    *("depicts_itself", "sections", "includes", "fields", "row_fields"),
)


@dataclass(frozen=True, eq=False)
class Kind:
    """One kind of record. docs/contributor/mappings.md explains the words that declare it."""

    name: str
    zh: str
    en: str
    owl_class: str
    spec: str
    keys: tuple[Template, ...]
    labels: tuple[Template, ...]
    cited: tuple[Template, ...]
    """How another record's cell names a record of this kind."""
    summary: tuple[str, ...]
    years: tuple[str, ...]
    parts: tuple[str, ...]
    states: tuple[PathStep, ...]
    marked: str
    endings: tuple[str, ...]
    aliases: tuple[Template, ...]
    opens_after: Mapping[str, tuple[str, ...]]
    """The codes that a field must hold, in order, before a row is public."""
    hidden_with: str
    hidden_by: str
    """The kind whose row of the same key, if there is one, must be open too."""
    own_row_decides: bool
    depicts_itself: bool
    sections: Mapping[str, str]
    shared_fields: Mapping[str, Field]
    """The fields that any row may give for the record."""
    fields: Mapping[str, Field]
    """All fields: the shared ones, and those that only the record's own row gives."""

    def __repr__(self) -> str:
        return f"Kind({self.name})"

    @property
    def message_name(self) -> str:
        """The kind's name as a message gives it."""
        return bilingual(self.name, self.zh)

    def field(self, key: str) -> Field:
        return field_at(self.fields, key)

    @cached_property
    def key_fields(self) -> Mapping[str, Field]:
        return {name: self.fields[name] for template in self.keys for name in template.slots}

    @cached_property
    def deciding_fields(self) -> tuple[Field, ...]:
        """The fields of which one must be given for a key. If one is required in any case, it is that one."""
        fields = tuple(self.fields[template.slots[-1]] for template in self.keys)
        return tuple(field for field in fields if field.rules.required) or fields

    @cached_property
    def distinct_fields(self) -> tuple[Field, ...]:
        return tuple(field for field in walk_fields(self.fields) if field.rules.distinct)

    @cached_property
    def describing_fields(self) -> tuple[Field, ...]:
        """The fields under which a row of this kind describes other records."""
        return tuple(field for field in self.fields.values() if field.links.describes)


def read_kind(name: str, declaration: dict[str, Any], reader: FieldReader) -> Kind:
    check_words(declaration, WORDS, reader.file)
    shared = reader.fields_of(declaration, "fields")
    gates = declaration.get("opens_after", {})
    return Kind(
        name=name,
        zh=declaration["zh"],
        en=declaration["en"],
        owl_class=declaration["class"],
        spec=declaration.get("spec", ""),
        keys=tuple(map(Template, read_list(declaration, "key"))),
        labels=tuple(map(Template, read_list(declaration, "label"))),
        cited=tuple(map(Template, read_list(declaration, "cited"))),
        summary=read_list(declaration, "summary"),
        years=read_list(declaration, "years"),
        parts=read_list(declaration, "parts"),
        states=tuple(
            step
            for path in read_list(declaration, "states")
            for step in read_path(path, declaration["class"], reader.file)
        ),
        marked=declaration.get("marked", ""),
        endings=read_list(declaration, "endings"),
        aliases=tuple(map(Template, read_list(declaration, "aliases"))),
        opens_after={key: read_list(gates, key) for key in gates},
        hidden_with=declaration.get("hidden_with", ""),
        hidden_by=declaration.get("hidden_by", ""),
        own_row_decides=read_flag(declaration, "own_row_decides", False, reader.file),
        depicts_itself=read_flag(declaration, "depicts_itself", False, reader.file),
        sections=declaration.get("sections", {}),
        shared_fields=shared,
        fields=shared | reader.fields_of(declaration, "row_fields"),
    )
