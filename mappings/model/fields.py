"""One field of a mapping, and the reader of its entry. docs/contributor/mappings.md explains each word."""

import dataclasses
import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from jinshi.mappings.model.crm_paths import PathStep, is_class, read_path
from jinshi.mappings.model.number_suggestions import SUGGESTIONS
from jinshi.mappings.model.text_templates import Template
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UNREAD, Reader, ReaderOptions
from jinshi.ontology.code_tables import CodeTable
from jinshi.ontology.declarations import DeclarationError, check_words, flag, listed
from jinshi.ontology.messages import bilingual

OF_ROW = "record."
"""Starts the name of a field of the row itself, where that of a neighbour would be expected."""
_TEXTS = (
    *("separator", "default", "fixed", "auto", "suffix", "format", "measures", "unique_within", "example"),
    *("needs", "shown_if", "named_by", "in_order_of", "counts", "authority", "joins", "facet", "of_account"),
    *("suggested", "authority_for"),
)
_FLAGS = (
    *("required", "expected", "optional", "repeatable", "ordered", "free_text", "local", "unique", "alone"),
    *("with_code", "zeros_matter", "distinct", "by_code"),
)
WORDS = (
    *("pattern", "element", "column", "label", "english", "record", "public", "max_length", "length_per", "cdwa"),
    *("search", "codes", "reader", "reads", "display", "fields", "pieces", "parts", "path", "term", "links", "with"),
    *("spec", "also", "covers", "describes", "refers", "from", "when", "borrows", "matches"),
    *("tells", "fills", *_TEXTS, *_FLAGS),
)


class SpecElement(NamedTuple):
    """A row of a specification's list of elements."""

    spec: str
    record: str
    path: str


class OwnTerm(NamedTuple):
    """A property that a field declares for itself."""

    under: str
    zh: str
    en: str


@dataclass(frozen=True, eq=False)
class Field:
    """A group, which has fields; a composite, whose one cell is read into pieces; or a plain value."""

    name: str = ""
    key: str = ""
    """The names from the kind down to this field, joined by dots."""
    element: str = ""
    specified: bool = False
    """False for a column that Jinshi adds, and for all within it."""
    entered: bool = False
    """Whether it has an element or a column of its own."""
    spec: str = ""
    record: str = ""
    also: tuple[SpecElement, ...] = ()
    covers: tuple[SpecElement, ...] = ()
    label: str = ""
    english: str = ""
    cdwa: str = ""
    public: bool = True
    search: tuple[str, ...] = ()
    facet: str = ""
    of_account: str = ""
    suggested: str = ""
    """The rule by which a form suggests a value."""
    fills: tuple[tuple[str, tuple[Template, ...]], ...] = ()
    """This field or a neighbour, and what a form fills it with from the record that is chosen here."""
    is_piece: bool = False
    is_group: bool = False
    children: Mapping[str, "Field"] = dataclasses.field(default_factory=dict)

    required: bool = False
    expected: bool = False
    optional: bool = False
    repeatable: bool = False
    ordered: bool = False
    separator: str = ""
    max_length: int = 0
    length_per_piece: bool = False
    default: str = ""
    fixed: str = ""
    auto: str = ""
    local: bool = False
    unique: bool = False
    distinct: bool = False
    unique_within: str = ""
    needs: str = ""
    shown_if: str = ""
    matches: re.Pattern[str] | None = None
    example: str = ""
    zeros_matter: bool = False

    computed: tuple[Template, ...] = ()
    """The mapping's `from`."""
    by_code: bool = False
    when: tuple[tuple[str, str], ...] = ()
    counts: str = ""
    borrows: tuple[str, ...] = ()
    """The key of a link beside this field, and the key of a field of the linked record."""

    codes: CodeTable | None = None
    free_text: bool = False
    with_code: bool = False
    reader: Reader = READERS["text"]
    reads: tuple[Template, ...] = ()
    suffix: str = ""
    format: str = ""
    measures: str = ""
    links: tuple[str, ...] = ()
    lends: tuple[tuple[str, str], ...] = ()
    """The mapping's `with`: a field of the linked record, and the neighbour of this field that fills it."""
    tells: tuple[tuple[str, str], ...] = ()
    describes: tuple[str, ...] = ()
    alone: bool = False
    refers: tuple[str, ...] = ()
    authority: str = ""
    authority_for: str = ""

    display: tuple[Template, ...] = ()
    in_order_of: str = ""
    named_by: str = ""
    joins: str = ""
    parts: tuple[str, ...] = ()
    paths: tuple[tuple[PathStep, ...], ...] = ()
    term: OwnTerm | None = None

    def __repr__(self) -> str:
        return f"Field({self.key})"

    @property
    def named(self) -> str:
        """As a message calls it."""
        return bilingual(f"{self.label} ({self.english})", self.label)

    @cached_property
    def steps(self) -> tuple[PathStep, ...]:
        return tuple(step for path in self.paths for step in path)

    @cached_property
    def main_class(self) -> str:
        """The node that stands for the field's value, and from which the paths of its children start."""
        return next((step.object for path in self.paths for step in reversed(path) if is_class(step.object)), "")

    @cached_property
    def classes(self) -> tuple[str, ...]:
        named = (word for step in self.steps for word in (step.subject, step.object) if is_class(word))
        return tuple(dict.fromkeys([*named, *self.parts]))

    def own_classes(self, outer: Container[str]) -> list[str]:
        """The nodes that this field makes. Any other class that it names is a node of an enclosing field."""
        return [name for name in self.classes if name not in outer or name in self.parts]

    @cached_property
    def rules(self) -> ReaderOptions:
        tables = {piece.name: piece.codes for piece in walk(self.children) if piece.codes}
        return ReaderOptions(self.format, self.suffix, self.measures, tables)

    @cached_property
    def fills_itself(self) -> bool:
        """Whether the field has a value even where nothing was entered."""
        if self.is_group:
            return not (self.repeatable or self.optional) and any(f.fills_itself for f in self.children.values())
        return bool(self.default or self.fixed or (self.describes and self.required))

    @cached_property
    def targets(self) -> tuple[str, ...]:
        """The kinds of record that its values link to."""
        return (*self.links, *self.describes, *self.refers)

    def element_in(self, spec: str) -> str:
        """The path by which a specification knows this field, if it does. A group with none has its first field's."""
        if self.is_group and not self.element:
            return next(iter(self.children.values())).element_in(spec)
        return self.element if spec == self.spec else next((e.path for e in self.also if e.spec == spec), "")


def walk(fields: Mapping[str, Field]) -> Iterator[Field]:
    for field in fields.values():
        yield field
        yield from walk(field.children)


def field_at(fields: Mapping[str, Field], key: str) -> Field:
    """A number in a key, as in `members.1`, picks a value and not a field."""
    first, *rest = (name for name in key.split(".") if not name.isdecimal())
    found = fields[first]
    for name in rest:
        found = found.children[name]
    return found


@dataclass(frozen=True)
class FieldReader:
    patterns: Mapping[str, Any]
    tables: Mapping[str, CodeTable]
    file: str
    owl_class: str

    def included(self, entry: dict[str, Any], word: str) -> dict[str, Any]:
        """A kind's `fields` or `row_fields`, with those of the patterns that it includes."""
        merged: dict[str, Any] = {}
        for name in listed(entry, "includes"):
            pattern = _named(self.patterns, name, "pattern", self.file)
            check_words(pattern, ("spec", "record", "fields", "row_fields"), name)
            common = {word: pattern[word] for word in ("spec", "record") if word in pattern}
            merged |= {key: common | field for key, field in pattern.get(word, {}).items()}
        own = entry.get(word, {})
        return {name: _overlay(merged.get(name, {}), field) for name, field in own.items()} | {
            name: field for name, field in merged.items() if name not in own
        }

    def fields(self, entries: Mapping[str, Any], parent: Field, pieces: bool = False) -> dict[str, Field]:
        return {name: self._field(name, entry, parent, pieces) for name, entry in entries.items()}

    def _field(self, name: str, given: dict[str, Any], parent: Field, is_piece: bool) -> Field:
        key = f"{parent.key}.{name}".lstrip(".")
        where = f"{self.file}, {key}"
        entry = self._expand(given, where)
        if not entry.get("max_length", "0").isdecimal():
            raise DeclarationError(f"{where}: `max_length` is a number, not {entry['max_length']}.")
        if entry.get("auto", "today") not in ("cataloguer", "today", "now"):
            raise DeclarationError(f"{where}: `auto` is cataloguer, today or now, not {entry['auto']}.")
        if "suggested" in entry and entry["suggested"] not in SUGGESTIONS:
            raise DeclarationError(
                f"{where}: `suggested` is one of {', '.join(SUGGESTIONS)}, not {entry['suggested']}."
            )
        element = entry.get("element") or entry.get("column", "")
        plain: dict[str, Any] = {word: entry.get(word, "") for word in _TEXTS}
        plain |= {word: flag(entry, word, False, where) for word in _FLAGS}
        field = Field(
            name=name,
            key=key,
            element="/".join(filter(None, [parent.element, element])),
            specified="column" not in entry and not is_piece and parent.specified,
            entered=bool(element) and not is_piece,
            spec=entry.get("spec", parent.spec),
            also=_elements(entry, "also", where),
            covers=_elements(entry, "covers", where),
            record=entry.get("record", parent.record),
            label=entry.get("label") or element.rpartition("/")[2] or parent.label,
            english=entry.get("english", parent.english),
            cdwa=entry.get("cdwa", parent.cdwa),
            public=parent.public and flag(entry, "public", True, where),
            search=listed(entry, "search"),
            is_piece=is_piece,
            is_group="fields" in entry,
            max_length=int(entry.get("max_length", 0)),
            length_per_piece=entry.get("length_per") == "piece",
            codes=_named(self.tables, entry["codes"], "code table", where) if "codes" in entry else None,
            reader=_named(READERS, entry.get("reader", "text"), "reader", where),
            reads=tuple(map(Template, listed(entry, "reads"))),
            links=listed(entry, "links"),
            describes=listed(entry, "describes"),
            refers=listed(entry, "refers"),
            computed=tuple(map(Template, listed(entry, "from"))),
            when=tuple(entry.get("when", {}).items()),
            borrows=tuple(word.strip() for word in entry["borrows"].split("→")) if "borrows" in entry else (),
            matches=re.compile(entry["matches"], re.ASCII) if "matches" in entry else None,
            lends=tuple(entry.get("with", {}).items()),
            fills=tuple((at, tuple(map(Template, listed(entry["fills"], at)))) for at in entry.get("fills", {})),
            tells=(*parent.tells, *entry.get("tells", {}).items()),
            display=tuple(map(Template, listed(entry, "display"))),
            parts=listed(entry, "parts"),
            paths=tuple(read_path(path, self.owl_class, where) for path in listed(entry, "path")),
            term=_own_term(entry["term"], where) if "term" in entry else None,
            **plain,
        )
        if "pieces" in entry:
            children = self.fields(entry["pieces"] | {UNREAD: {"path": "js:wording"}}, field, pieces=True)
        else:
            children = self.fields(entry.get("fields", {}), field)
        return replace(field, children=children)

    def _expand(self, entry: dict[str, Any], where: str) -> dict[str, Any]:
        check_words(entry, WORDS, where)
        if "pattern" not in entry:
            return entry
        pattern = self._expand(_named(self.patterns, entry["pattern"], "pattern", where), where)
        return _overlay(pattern, {word: said for word, said in entry.items() if word != "pattern"})


def _overlay(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    laid = under | over
    for word in {"fields", "pieces"} & under.keys() & over.keys():
        laid[word] = under[word] | {name: _overlay(under[word].get(name, {}), e) for name, e in over[word].items()}
    return laid


def _named(known: Mapping[str, Any], name: str, what: str, where: str) -> Any:
    if name not in known:
        raise DeclarationError(f"{where}: there is no {what} called {name}.")
    return known[name]


def _elements(entry: dict[str, Any], word: str, where: str) -> tuple[SpecElement, ...]:
    given = entry.get(word, {})
    if not isinstance(given, dict) or any(place.count("/") != 1 for place in given):
        raise DeclarationError(f"{where}: `{word}` is written {{specification/record: path}}.")
    return tuple(SpecElement._make([*place.split("/"), path]) for place in given for path in listed(given, place))


def _own_term(entry: dict[str, str], where: str) -> OwnTerm:
    if entry.keys() != set(OwnTerm._fields):
        raise DeclarationError(f"{where}: a term has `under`, `zh` and `en`.")
    return OwnTerm(**entry)
