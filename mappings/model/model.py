"""All that is declared: the kinds of record, the code tables and the ontology."""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from jinshi.mappings.model.declaration_checks import declaration_errors
from jinshi.mappings.model.field_terms import with_field_terms
from jinshi.mappings.model.fields import Field, field_at, walk_fields
from jinshi.mappings.model.key_secret import KeySecret
from jinshi.mappings.model.kinds import Kind, read_kind
from jinshi.mappings.model.read_fields import FieldReader
from jinshi.ontology.code_tables import CodeTable, read_code_tables, with_additions
from jinshi.ontology.declarations import DeclarationError, read_declarations
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.ontology.owl import TERM_FILES, OwlTerm, read_terms

FOLDER = Path(__file__).parents[1]
NO_ADDITIONS = "{}"


@dataclass(frozen=True, eq=False)
class Model:
    """The declarations of a site.

    Shared code is handed its Model. Only a Site, and a command that has no site, call `packaged_model`.
    """

    folder: Path
    """The folder from which the declarations were read."""
    kinds: Mapping[str, Kind]
    tables: Mapping[str, CodeTable]
    terms: Mapping[str, OwlTerm]
    sections: Mapping[str, str]
    """The headings that the page of any kind may have, with their English."""
    facets: Mapping[str, Mapping[str, str]]
    """The names of each facet of search, by language."""
    key_secret: KeySecret | None = None
    """Keys the digests of internal keys. Only the catalogue's model has it, so no public route can try a key."""

    def with_additions(self, additions: str) -> "Model":
        """The same model with a site's own terms and aliases, given as the JSON in which the site keeps them."""
        return load_model(self.folder, additions, self.key_secret)

    @cached_property
    def kinds_by_mark(self) -> Mapping[str, Kind]:
        """The kind that each mark stands for, such as the 機構 of 尊古齋（機構）."""
        return {kind.marked: kind for kind in self.kinds.values() if kind.marked}

    @cached_property
    def parent_kinds(self) -> frozenset[str]:
        """The kinds whose records hide others when they are withheld."""
        return frozenset(
            name for k in self.kinds.values() if k.hidden_with for name in k.field(k.hidden_with).links.refers
        )

    def hidden_by(self, ref: Ref) -> list[Ref]:
        """The rows that are withheld while this one is, should they exist."""
        return [Ref(kind.name, ref.id) for kind in self.kinds.values() if kind.hidden_by == ref.kind]

    @cached_property
    def lent_fields(self) -> Mapping[str, set[str]]:
        """The fields of each kind from which other records borrow."""
        lent = defaultdict(set)
        for kind in self.kinds.values():
            for field in walk_fields(kind.fields):
                if field.parsing.borrows:
                    link = field_at(kind.fields, field.key.removesuffix(field.name) + field.parsing.borrows[0])
                    for name in link.links.targets:
                        lent[name].add(field.parsing.borrows[1].partition(".")[0])
        return lent

    @cached_property
    def authorities(self) -> frozenset[str]:
        """The names of the other databases to which a site's `links_out` may give an address."""
        fields = (field for kind in self.kinds.values() for field in walk_fields(kind.fields))
        return frozenset(field.links.authority for field in fields) - {""}

    @cached_property
    def derivation_levels(self) -> Mapping[str, int]:
        """The level of each kind, which is above those of the kinds that it depends on.

        Deriving the lower levels first spares most records from being derived twice.
        """
        needs = {
            name: {
                other
                for field in walk_fields(kind.fields)
                if self.depends_on_target(field)
                for other in field.links.targets
            }
            for name, kind in self.kinds.items()
        }

        def level(name: str, above: tuple[str, ...]) -> int:
            return 1 + max((level(other, (*above, name)) for other in needs[name] - {name, *above}), default=0)

        return {name: level(name, ()) for name in self.kinds}

    def depends_on_target(self, field: Field) -> bool:
        """Whether what the field shows depends on the state of the record that it links to."""
        return bool(field.links.describes or field.links.refers) or any(
            self.kinds[name].own_row_decides for name in field.links.names
        )


@cache
def fields_in_spec(kind: Kind, spec: str) -> Mapping[str, Field]:
    """The fields that a row of one specification may give for a record that it describes."""
    in_spec = {
        name
        for name, field in kind.shared_fields.items()
        if (field.rules.required and field.fills_itself)
        or any(inner.source.spec == spec or inner.element_in(spec) for inner in walk_fields({name: field}))
    }

    def follows(field: Field) -> bool:
        return any(
            {slot.partition(".")[0] for slot in template.slots} <= in_spec for template in field.parsing.computed
        )

    return {name: field for name, field in kind.shared_fields.items() if name in in_spec or follows(field)}


def packaged_model() -> Model:
    """The model that comes with Jinshi, without any site's additions."""
    return load_model(FOLDER, NO_ADDITIONS)


def load_model(folder: Path, additions: str, key_secret: KeySecret | None = None) -> Model:
    """The model that `read_model` gives, from a cache. Only the latest few sets of additions are kept."""
    model = _model_without_additions(folder) if additions == NO_ADDITIONS else _model_with_additions(folder, additions)
    return _model_with_secret(model, key_secret) if key_secret else model


@lru_cache(maxsize=4)
def _model_with_secret(model: Model, key_secret: KeySecret) -> Model:
    return replace(model, key_secret=key_secret)


@cache
def _model_without_additions(folder: Path) -> Model:
    return read_model(folder)


@lru_cache(maxsize=4)
def _model_with_additions(folder: Path, additions: str) -> Model:
    return read_model(folder, json.loads(additions))


def read_model(folder: Path, additions: Mapping[str, Any] | None = None) -> Model:
    tables = {
        name: with_additions(table, (additions or {}).get(name, {})) for name, table in read_code_tables().items()
    }
    patterns: dict[str, Any] = {}
    for path in sorted((folder / "patterns").glob("*.yaml")):
        declared = read_declarations(path)
        for name in declared.keys() & patterns.keys():
            raise DeclarationError(f"{path.name}: another file has a pattern called {name}.")
        patterns |= declared
    kinds = {}
    for path in sorted((folder / "kinds").glob("*.yaml")):
        declaration = read_declarations(path)
        for word in sorted({"zh", "en", "class", "key"} - declaration.keys()):
            raise DeclarationError(f"{path.name}: `{word}` is missing.")
        kinds[path.stem] = read_kind(
            path.stem, declaration, FieldReader(patterns, tables, path.name, declaration["class"])
        )
    names = Namespaces("http://localhost")
    file_terms = read_terms((t for path in TERM_FILES for t in names.read_turtle(path.read_text("utf-8"))), names)
    terms = with_field_terms(file_terms, kinds)
    if found := [
        f"{k.name}.yaml, {where}: {what}" for k in kinds.values() for where, what in declaration_errors(k, kinds, terms)
    ]:
        raise DeclarationError("\n".join(found))
    facets = read_declarations(folder / "facets.yaml")
    for kind in kinds.values():
        for field in (
            field for field in walk_fields(kind.fields) if field.search.facet and field.search.facet not in facets
        ):
            raise DeclarationError(f"{kind.name}.yaml, {field.key}: facets.yaml has no {field.search.facet}.")
    return Model(folder, kinds, tables, terms, read_declarations(folder / "sections.yaml"), facets)
