"""Makes a record's graph by following the paths of its mapping.

Terms are held as N-Triples text, which is what the store keeps and what Oxigraph parses fastest.
"""

import json
import re
from collections import Counter
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode

from jinshi.mappings.model.crm_paths import VALUE, WORDING, PathStep, is_class
from jinshi.mappings.model.field_terms import stated_parent
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.readers.text.reader import ENGLISH
from jinshi.mappings.records.display import display_value, label_of, plain_text
from jinshi.mappings.records.values import Record, Value, ValueState, digest, normal_form
from jinshi.mappings.records.years import years_of_record
from jinshi.ontology.namespaces import Namespaces, Ref

_UNLISTED = "js:UnlistedTerm"
_NAMING = ("crm:P1_is_identified_by", "crm:P102_has_title")
_LONGEST_LABEL = 80
_FIT_FOR_FRAGMENT = re.compile(r"[A-Za-z0-9._-]+")


class FieldValue(NamedTuple):
    field: Field
    value: Value


class RecordGraph(NamedTuple):
    """The triples of one record."""

    statements: dict[tuple[str, str, str], FieldValue | None]
    """Each triple, with the value that it comes from."""
    links: set[tuple[Ref, str]]
    """Each record or code that the graph names, with the key of the field that names it."""

    def lines(self) -> list[str]:
        return [f"{subject} {property_} {object_} .\n" for subject, property_, object_ in self.statements]


class _Resource(NamedTuple):
    iri: str
    owl_class: str
    label: str = ""


class TripleMapper:
    """Makes the graphs of records, with the IRIs of one site."""

    def __init__(self, model: Model, names: Namespaces, links_out: Mapping[str, str]) -> None:
        self.model = model
        self.links_out = links_out
        self.names = names
        self.term = cache(lambda name: str(names.term(name)))
        self.declaration = cache(self._declaration)

    def _declaration(self, owl_class: str, labelled: bool) -> list[tuple[str, str]]:
        """The types and labels of every node of a class. One with no label of its own takes that of the class."""
        term = self.model.terms[owl_class]
        labels = [] if labelled else [str(Literal(label, language=language)) for language, label in term.label.items()]
        types = [(self.term("rdf:type"), self.term(name)) for name in (owl_class, *term.parents)]
        return types + [(self.term("rdfs:label"), label) for label in labels]

    def graph(self, ref: Ref, record: Record) -> RecordGraph:
        return _GraphBuilder(self, ref).build(self.model.kinds[ref.kind], record)


class _GraphBuilder:
    def __init__(self, mapper: TripleMapper, ref: Ref) -> None:
        self.terms = mapper.model.terms
        self.term = mapper.term
        self.declaration = mapper.declaration
        self.start = f"<{mapper.names.base}/id/"
        self.links_out = mapper.links_out
        self.ref = ref
        self.own = f"{self.start}{ref}"
        self.graph = RecordGraph({}, set())
        self.declared: set[str] = set()

    def build(self, kind: Kind, record: Record) -> RecordGraph:
        root = _Resource(f"{self.own}>", kind.owl_class, label_of(kind, record))
        scope = {kind.owl_class: root} | {name: self._node(_dashed(name), name) for name in kind.parts}
        self._declare(root)
        for step in kind.states:
            for name in filter(is_class, (step.subject, step.object)):
                scope.setdefault(name, self._node(_dashed(name), name))
            self._follow(step, root, scope, None)
        self._fields(kind.fields, record, root, scope, "")
        for name, year in zip(("js:earliestYear", "js:latestYear"), years_of_record(kind, record), strict=True):
            if year is not None:
                self._add(root, name, self._typed(str(year), "xsd:integer"), None)
        return self.graph

    def _fields(
        self,
        fields: Mapping[str, Field],
        record: Record,
        parent_node: _Resource,
        scope: dict[str, _Resource],
        path: str,
    ) -> None:
        for name, values in record.items():
            field = fields[name]
            seen: Counter[str] | None = Counter() if field.repeatable else None
            for position, value in enumerate(values, 1):
                if value.state == ValueState.UNKNOWN:
                    continue
                fragment = path + (field.rdf.joins or name).replace("_", "-")
                if seen is not None and (field.rdf.classes or field.children or value.state):
                    own = _fragment_name(field, value)
                    seen[own] += 1
                    fragment += f"-{own}" if seen[own] == 1 else f"-{own}-{seen[own]}"
                node = self._value(FieldValue(field, value), parent_node, scope, fragment)
                if field.rdf.in_order_of or (field.rdf.ordered and field.rdf.main_class):
                    self._add(node, "js:sequence", self._typed(str(position), "xsd:integer"), None)

    def _value(
        self, source: FieldValue, parent_node: _Resource, scope: dict[str, _Resource], fragment: str
    ) -> _Resource:
        field, value = source
        if field.links.refers and not value.link:
            self._add(parent_node, "js:wording", _chinese(f"{field.label}：{value.text}"), source)
            return parent_node
        if own := field.rdf.classes and field.rdf.own_classes(scope):
            scope = scope | {name: self._node(f"{fragment}-{_dashed(name)}", name) for name in own}
            if field.rdf.main_class in own:
                label = "" if value.link else plain_text(display_value(field, value).runs)
                scope[field.rdf.main_class] = self._node(fragment, field.rdf.main_class, label)
        unlisted = value.state == ValueState.UNLISTED and mints_terms(field)
        for step in field.rdf.steps:
            if unlisted and step.object == VALUE:
                scope = scope | {_UNLISTED: self._unlisted(source, fragment)}
                step = step._replace(object=_UNLISTED)
            self._follow(step, parent_node, scope, source)
        node = scope[field.rdf.main_class] if field.rdf.main_class else parent_node
        if address := field.links.authority and link_out_url(self.links_out, field, value):
            # The page is about what is named, and not about its name.
            names = any(step.property in _NAMING for step in field.rdf.steps)
            self._add(parent_node if names else node, "rdfs:seeAlso", str(NamedNode(address)), None)
        if (
            value.state == ValueState.UNLISTED
            and not unlisted
            and field.rdf.steps
            and all(step.object != WORDING for step in field.rdf.steps)
        ):
            self._add(node, "js:wording", _chinese(value.text), source)
        if value.parts:
            self._fields(field.children, value.parts, node, scope, f"{fragment}-")
        return node

    def _unlisted(self, source: FieldValue, fragment: str) -> _Resource:
        """A term of the record's own, so that the wording stays under its field's property."""
        node, table = self._node(fragment, _UNLISTED, source.value.text), source.field.codes
        self._add(node, "js:wording", _chinese(source.value.text), source)
        if table and table.crm_class:
            self._add(node, "rdf:type", self.term(table.crm_class), None)
        if table and table.other:
            self._add(node, "crm:P127_has_broader_term", self._link(Ref.code(table.name, table.other), source), None)
        return node

    def _follow(
        self, step: PathStep, parent_node: _Resource, scope: dict[str, _Resource], source: FieldValue | None
    ) -> None:
        subject = scope[step.subject] if step.subject else parent_node
        if is_class(step.object):
            target = scope[step.object]
            self._declare(target)
            object_ = target.iri
        elif step.object.startswith("code:"):
            object_ = self._link(Ref.code(step.object.removeprefix("code:")), source)
        else:
            object_ = self._object(step, source) if source else ""
        if object_:
            self._add(subject, step.property, object_, source)
            if source and (parent := stated_parent(self.terms, source.field, step)):
                self._add(subject, parent, object_, None)

    def _object(self, step: PathStep, source: FieldValue) -> str:
        field, value = source
        fragment = step.object.partition("#")[2]
        if step.object == WORDING:
            is_string = step.property in self.terms and self.terms[step.property].range == "xsd:string"
            return str(Literal(value.text)) if is_string else _chinese(value.text)
        if value.state == ValueState.INVALID:
            return str(Literal(value.text)) if step.object == VALUE else ""
        if value.link:
            return self._link(value.link, source, fragment)
        if field.codes:
            return value.data and self._link(Ref.code(field.codes.name, value.data), source, fragment)
        return self._typed(value.data or value.text, field.parsing.reader.datatype)

    def _typed(self, text: str, datatype: str) -> str:
        if datatype == "IRI":
            return str(NamedNode(text))
        if datatype == ENGLISH:
            return f"{Literal(text)}@en"
        if datatype == "rdf:langString":
            return _chinese(text)
        return str(Literal(text)) if datatype == "xsd:string" else f"{Literal(text)}^^{self.term(datatype)}"

    def _link(self, target: Ref, source: FieldValue | None, fragment: str = "") -> str:
        self.graph.links.add((target, source.field.key if source else ""))
        return f"{self.start}{target}#{fragment}>" if fragment else f"{self.start}{target}>"

    def _node(self, fragment: str, owl_class: str, label: str = "") -> _Resource:
        label = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
        return _Resource(f"{self.own}#{fragment}>", owl_class, label)

    def _declare(self, node: _Resource) -> None:
        """States a node's types and label. This is done only once a path passes through it."""
        if node.iri in self.declared:
            return
        self.declared.add(node.iri)
        statements, subject = self.graph.statements, node.iri
        for property_, object_ in self.declaration(node.owl_class, bool(node.label)):
            statements[subject, property_, object_] = None
        if node.label:
            statements[subject, self.term("rdfs:label"), _chinese(node.label)] = None

    def _add(self, subject: _Resource, property_: str, object_: str, source: FieldValue | None) -> None:
        if subject.iri not in self.declared:
            self._declare(subject)
        self.graph.statements.setdefault((subject.iri, self.term(property_), object_), source)


def mints_terms(field: Field) -> bool:
    """Whether a field's unlisted wording becomes a term of the record's own.

    A field with a node of its own, or that states its wording anyway, keeps unlisted wording there instead.
    """
    open_ended = field.codes and (field.codes.other or field.codes.grows or field.parsing.free_text)
    return bool(open_ended) and not (
        field.rdf.main_class or field.is_piece or any(s.object == WORDING for s in field.rdf.steps)
    )


def link_out_url(templates: Mapping[str, str], field: Field, value: Value) -> str:
    """The value's page in another database, if the site's settings say where that is."""
    if field.links.authority not in templates or value.state or field.links.authority_for not in ("", value.data):
        return ""
    plain_value = value.text if value.link or field.codes else value.data or value.text
    return templates[field.links.authority].replace("{}", quote(plain_value, safe=""))


def _fragment_name(field: Field, value: Value) -> str:
    """The name of one of several values in its URI.

    It is the value's own number or a digest of its content, so that reordering the values moves no URI.
    """
    number = value.parts.get(field.rdf.named_by)
    if number and _FIT_FOR_FRAGMENT.fullmatch(number[0].text):
        return number[0].text
    return digest(json.dumps(normal_form(value), ensure_ascii=False), 8)


def _chinese(text: str) -> str:
    return f"{Literal(text)}@zh"


@cache
def _dashed(owl_class: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "-", owl_class.removeprefix("js:")).lower()
