"""Reads the `fields` of a kind's YAML into Fields, with the patterns that they use."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from jinshi.mappings.model.crm_paths import read_path
from jinshi.mappings.model.field_concerns import (
    FieldDisplay,
    FieldForm,
    FieldLinks,
    FieldParsing,
    FieldRdf,
    FieldRules,
    FieldSearch,
    FieldSource,
    OwnTerm,
    SpecElement,
)
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.number_suggestions import SUGGESTIONS
from jinshi.mappings.model.text_templates import Template
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UNREAD
from jinshi.ontology.code_tables import CodeTable
from jinshi.ontology.declarations import DeclarationError, check_words, read_flag, read_list

WORDS = (
    *("pattern", "label", "english", "fields", "pieces", "repeatable", "codes", "public", "shown_if"),
    # One line for each concern, in the order of field_concerns.py.
    *("element", "column", "spec", "record", "also", "covers", "cdwa"),
    *("reader", "reads", "separator", "free_text", "suffix", "format", "measures", "zeros_matter", "indented"),
    *("default", "fixed", "auto", "from", "by_code", "when", "counts", "borrows"),
    *("required", "expected", "optional", "max_length", "length_per", "unique", "unique_within", "distinct"),
    *("needs", "matches", "example"),
    *("links", "describes", "refers", "alone", "with", "tells", "is_broader", "authority", "authority_for"),
    *("path", "parts", "term", "ordered", "in_order_of", "named_by", "joins", "local"),
    *("display", "with_code", "is_credit"),
    *("search", "facet", "is_name"),
    *("of_account", "suggested", "fills", "is_file_name"),
)


class _Inherited(NamedTuple):
    """What passes down from a group or a kind to the fields within it."""

    source: FieldSource
    key: str = ""
    label: str = ""
    english: str = ""
    public: bool = True
    tells: tuple[tuple[str, str], ...] = ()
    is_name: bool = False


@dataclass(frozen=True)
class _Declaration:
    """The YAML of one field, with its place for messages."""

    words: dict[str, Any]
    where: str

    def texts(self, *words: str) -> dict[str, Any]:
        return {word: self.words.get(word, "") for word in words}

    def flags(self, *words: str) -> dict[str, Any]:
        return {word: read_flag(self.words, word, False, self.where) for word in words}

    def pairs(self, word: str) -> tuple[tuple[str, str], ...]:
        return tuple(self.words.get(word, {}).items())

    def error(self, message: str) -> DeclarationError:
        return DeclarationError(f"{self.where}: {message}")


@dataclass(frozen=True)
class FieldReader:
    """Reads the fields of one kind's file."""

    patterns: Mapping[str, Any]
    tables: Mapping[str, CodeTable]
    file: str
    owl_class: str

    def fields_of(self, kind: dict[str, Any], word: str) -> dict[str, Field]:
        """A kind's `fields` or `row_fields`, with those of the patterns that it includes."""
        included: dict[str, Any] = {}
        for name in read_list(kind, "includes"):
            pattern = _look_up(self.patterns, name, "pattern", self.file)
            check_words(pattern, ("spec", "record", "fields", "row_fields"), name)
            common = {word: pattern[word] for word in ("spec", "record") if word in pattern}
            included |= {key: common | field for key, field in pattern.get(word, {}).items()}
        own = kind.get(word, {})
        declared = {name: _overlay(included.get(name, {}), field) for name, field in own.items()}
        declared |= {name: field for name, field in included.items() if name not in own}
        source = FieldSource(spec=kind.get("spec", ""), record=kind.get("record", ""), specified=True)
        return self._fields(declared, _Inherited(source), are_pieces=False)

    def _fields(self, declared: Mapping[str, Any], parent: _Inherited, are_pieces: bool) -> dict[str, Field]:
        return {name: self._field(name, words, parent, are_pieces) for name, words in declared.items()}

    def _field(self, name: str, words: dict[str, Any], parent: _Inherited, is_piece: bool) -> Field:
        key = f"{parent.key}.{name}".lstrip(".")
        where = f"{self.file}, {key}"
        words = self._with_pattern(words, where)
        declared = _Declaration(words, where)
        field = Field(
            name=name,
            key=key,
            label=words.get("label") or _own_element(declared).rpartition("/")[2] or parent.label,
            english=words.get("english", parent.english),
            is_group="fields" in words,
            is_piece=is_piece,
            repeatable=read_flag(words, "repeatable", False, where),
            codes=_look_up(self.tables, words["codes"], "code table", where) if "codes" in words else None,
            public=parent.public and read_flag(words, "public", True, where),
            shown_if=words.get("shown_if", ""),
            source=_source(declared, parent.source, is_piece),
            parsing=_parsing(declared),
            rules=_rules(declared),
            links=_links(declared, parent.tells),
            rdf=_rdf(declared, self.owl_class),
            display=FieldDisplay(_templates(words, "display"), **declared.flags("with_code", "is_credit")),
            search=FieldSearch(
                read_list(words, "search"), words.get("facet", ""), read_flag(words, "is_name", parent.is_name, where)
            ),
            form=_form(declared),
        )
        inherited = _Inherited(
            field.source, key, field.label, field.english, field.public, field.links.tells, field.search.is_name
        )
        within = words["pieces"] | {UNREAD: {"path": "js:wording"}} if "pieces" in words else words.get("fields", {})
        return replace(field, children=self._fields(within, inherited, are_pieces="pieces" in words))

    def _with_pattern(self, words: dict[str, Any], where: str) -> dict[str, Any]:
        check_words(words, WORDS, where)
        if "pattern" not in words:
            return words
        pattern = self._with_pattern(_look_up(self.patterns, words["pattern"], "pattern", where), where)
        return _overlay(pattern, {word: value for word, value in words.items() if word != "pattern"})


def _source(declared: _Declaration, parent: FieldSource, is_piece: bool) -> FieldSource:
    words, element = declared.words, _own_element(declared)
    return FieldSource(
        element="/".join(filter(None, [parent.element, element])),
        spec=words.get("spec", parent.spec),
        record=words.get("record", parent.record),
        specified="column" not in words and not is_piece and parent.specified,
        entered=bool(element) and not is_piece,
        also=_elements(declared, "also"),
        covers=_elements(declared, "covers"),
        cdwa=words.get("cdwa", parent.cdwa),
    )


def _parsing(declared: _Declaration) -> FieldParsing:
    words = declared.words
    if words.get("auto", "today") not in ("cataloguer", "today", "now"):
        raise declared.error(f"`auto` is cataloguer, today or now, not {words['auto']}.")
    return FieldParsing(
        reader=_look_up(READERS, words.get("reader", "text"), "reader", declared.where),
        reads=_templates(words, "reads"),
        computed=_templates(words, "from"),
        when=declared.pairs("when"),
        borrows=tuple(key.strip() for key in words["borrows"].split("→")) if "borrows" in words else (),
        **declared.texts("separator", "suffix", "format", "measures", "default", "fixed", "auto", "counts"),
        **declared.flags("free_text", "zeros_matter", "indented", "by_code"),
    )


def _rules(declared: _Declaration) -> FieldRules:
    words = declared.words
    if not words.get("max_length", "0").isdecimal():
        raise declared.error(f"`max_length` is a number, not {words['max_length']}.")
    return FieldRules(
        max_length=int(words.get("max_length", 0)),
        length_per_piece=words.get("length_per") == "piece",
        matches=re.compile(words["matches"], re.ASCII) if "matches" in words else None,
        **declared.texts("unique_within", "needs", "example"),
        **declared.flags("required", "expected", "optional", "unique", "distinct"),
    )


def _links(declared: _Declaration, inherited_tells: tuple[tuple[str, str], ...]) -> FieldLinks:
    return FieldLinks(
        names=read_list(declared.words, "links"),
        describes=read_list(declared.words, "describes"),
        refers=read_list(declared.words, "refers"),
        lends=declared.pairs("with"),
        tells=(*inherited_tells, *declared.pairs("tells")),
        **declared.texts("authority", "authority_for"),
        **declared.flags("alone", "is_broader"),
    )


def _rdf(declared: _Declaration, owl_class: str) -> FieldRdf:
    words = declared.words
    if "term" in words and words["term"].keys() != set(OwnTerm._fields):
        raise declared.error("a term has `under`, `zh` and `en`.")
    return FieldRdf(
        paths=tuple(read_path(path, owl_class, declared.where) for path in read_list(words, "path")),
        parts=read_list(words, "parts"),
        term=OwnTerm(**words["term"]) if "term" in words else None,
        **declared.texts("in_order_of", "named_by", "joins"),
        **declared.flags("ordered", "local"),
    )


def _form(declared: _Declaration) -> FieldForm:
    words = declared.words
    if "suggested" in words and words["suggested"] not in SUGGESTIONS:
        raise declared.error(f"`suggested` is one of {', '.join(SUGGESTIONS)}, not {words['suggested']}.")
    return FieldForm(
        fills=tuple((name, _templates(words["fills"], name)) for name in words.get("fills", {})),
        **declared.texts("of_account", "suggested"),
        **declared.flags("is_file_name"),
    )


def _own_element(declared: _Declaration) -> str:
    return declared.words.get("element") or declared.words.get("column", "")


def _templates(words: dict[str, Any], word: str) -> tuple[Template, ...]:
    return tuple(map(Template, read_list(words, word)))


def _elements(declared: _Declaration, word: str) -> tuple[SpecElement, ...]:
    paths = declared.words.get(word, {})
    if not isinstance(paths, dict) or any(place.count("/") != 1 for place in paths):
        raise declared.error(f"`{word}` is written {{specification/record: path}}.")
    return tuple(SpecElement._make([*place.split("/"), path]) for place in paths for path in read_list(paths, place))


def _overlay(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    merged = under | over
    for word in {"fields", "pieces"} & under.keys() & over.keys():
        merged[word] = under[word] | {name: _overlay(under[word].get(name, {}), e) for name, e in over[word].items()}
    return merged


def _look_up(choices: Mapping[str, Any], name: str, what: str, where: str) -> Any:
    if name not in choices:
        raise DeclarationError(f"{where}: there is no {what} called {name}.")
    return choices[name]
