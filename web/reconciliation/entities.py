"""Records and codes as the entities of the service. An entity's id is the end of its URI."""

from collections.abc import Iterable
from functools import cached_property

from jinshi.mappings.records.keys import alias_texts
from jinshi.mappings.records.values import Record, values_at
from jinshi.ontology.code_tables import Term
from jinshi.ontology.namespaces import CODE, Namespaces, Ref
from jinshi.store.indexing.search_document import naming_fields
from jinshi.store.public.view import PublicView, RecordSummary
from jinshi.store.search.browsing import indexed_years


class Entity:
    """A public record or code, with the names and years by which it is matched."""

    def __init__(self, view: PublicView, summary: RecordSummary, uri: str) -> None:
        self._view, self.summary, self.uri = view, summary, uri
        self.ref, self.label = summary.ref, summary.label
        self.kind = view.model.kinds.get(self.ref.kind)
        table, _, term = self.ref.id.partition("/")
        self.term: Term | None = view.model.tables[table].terms[term] if self.ref.kind == CODE else None

    @cached_property
    def record(self) -> Record:
        return self._view.record(self.ref)

    @cached_property
    def names(self) -> list[str]:
        """What stands for it: its label, key, titles and aliases. A 字 alone does not."""
        if self.kind is None:
            return list(self.term.spellings()) if self.term else []
        kind = self.kind
        keys = [template.slots[0] for template in kind.keys if len(template.slots) == 1]
        keys += [key for key in naming_fields(kind) if kind.field(key).search.is_name]
        own = [value.text for key in keys for value in values_at(self.record, key)]
        return [self.label, *own, *alias_texts(kind, self.record)]

    @property
    def broader(self) -> list[Ref]:
        """The terms or places that it lies directly within."""
        if self.kind is None:
            above = self.term and self.term.broader
            return [Ref.code(self.ref.id.partition("/")[0], above)] if above else []
        fields = (name for name, field in self.kind.fields.items() if field.links.is_broader)
        return [value.link for name in fields for value in self.record.get(name, ()) if value.link]

    @cached_property
    def years(self) -> tuple[int, ...]:
        """The earliest and the latest, or neither."""
        if self.term:
            return self.term.years or ()
        return indexed_years(self._view, self.ref) or ()

    @property
    def description(self) -> str:
        if self.term:
            table = self._view.model.tables[self.ref.id.partition("/")[0]]
            return " · ".join(filter(None, (table.zh, self.term.code, self.term.en)))
        return " · ".join([self.kind.zh if self.kind else "", *self.summary.summary])


class Entities:
    """The entities that one request has looked at."""

    def __init__(self, view: PublicView, names: Namespaces) -> None:
        self.view, self.model, self._names = view, view.model, names
        self._read: dict[Ref, Entity | None] = {}

    def get(self, ref: Ref) -> Entity | None:
        """The entity of a ref, if it is public. A record that was renamed or merged is the one that it became."""
        if ref not in self._read:
            is_entity = ref.kind in self.model.kinds or (ref.kind == CODE and "/" in ref.id)
            summary = self.view.summary(self.view.moved_to(ref) or ref) if is_entity else None
            self._read[ref] = summary and Entity(self.view, summary, self._names.resource(summary.ref).value)
        return self._read[ref]

    def identified(self, text: str) -> Entity | None:
        """The entity that a text names by its id, its URI or the address of its page."""
        return self.get(self._names.ref_of(text) or Ref.parse(text.removeprefix(f"{self._names.base}/doc/")))

    def with_broader(self, refs: Iterable[Ref]) -> list[Entity]:
        """The entities of these refs, and all that they lie within."""
        found: dict[Ref, Entity] = {}
        waiting = list(refs)
        while waiting:
            if (entity := self.get(waiting.pop())) and entity.ref not in found:
                found[entity.ref] = entity
                waiting += entity.broader
        return list(found.values())
