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
    """What any row may say of the record."""
    fields: Mapping[str, Field]
    """Those, and what only its own row says."""

    def __repr__(self) -> str:
        return f"Kind({self.name})"

    @property
    def message_name(self) -> str:
        """As a message calls it."""
        return bilingual(self.name, self.zh)

    def field(self, key: str) -> Field:
        return field_at(self.fields, key)

    @cached_property
    def key_fields(self) -> Mapping[str, Field]:
        return {name: self.fields[name] for template in self.keys for name in template.slots}

    @cached_property
    def distinct_fields(self) -> tuple[Field, ...]:
        return tuple(field for field in walk_fields(self.fields) if field.rules.distinct)

    @cached_property
    def describing_fields(self) -> tuple[Field, ...]:
        """The fields under which a row of this kind describes other records."""
        return tuple(field for field in self.fields.values() if field.links.describes)


def read_kind(name: str, entry: dict[str, Any], reader: FieldReader) -> Kind:
    check_words(entry, WORDS, reader.file)
    shared = reader.fields_of(entry, "fields")
    gates = entry.get("opens_after", {})
    return Kind(
        name=name,
        zh=entry["zh"],
        en=entry["en"],
        owl_class=entry["class"],
        spec=entry.get("spec", ""),
        keys=tuple(map(Template, read_list(entry, "key"))),
        labels=tuple(map(Template, read_list(entry, "label"))),
        cited=tuple(map(Template, read_list(entry, "cited"))),
        summary=read_list(entry, "summary"),
        years=read_list(entry, "years"),
        parts=read_list(entry, "parts"),
        states=tuple(
            step for path in read_list(entry, "states") for step in read_path(path, entry["class"], reader.file)
        ),
        marked=entry.get("marked", ""),
        endings=read_list(entry, "endings"),
        aliases=tuple(map(Template, read_list(entry, "aliases"))),
        opens_after={key: read_list(gates, key) for key in gates},
        hidden_with=entry.get("hidden_with", ""),
        hidden_by=entry.get("hidden_by", ""),
        own_row_decides=read_flag(entry, "own_row_decides", False, reader.file),
        depicts_itself=read_flag(entry, "depicts_itself", False, reader.file),
        sections=entry.get("sections", {}),
        shared_fields=shared,
        fields=shared | reader.fields_of(entry, "row_fields"),
    )
