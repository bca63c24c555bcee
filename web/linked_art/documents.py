"""Follows crosswalk.yaml through a record's graph."""

from collections.abc import Iterator, Sequence
from typing import Any

from jinshi.ontology.namespaces import COMMON_PREFIXES, Namespaces, Ref
from jinshi.store.public.view import PublicView
from jinshi.web.linked_art.crosswalk import (
    CrosswalkRule,
    Json,
    aat,
    crosswalk,
    display_name,
    distinct,
    rules_of,
    statement,
    type_of,
    written_in,
)
from jinshi.web.linked_art.graph_nodes import GraphNode, GraphWalker
from jinshi.web.linked_art.images import file_of, manifests_of, representations_of
from jinshi.web.linked_art.statements import statements_of

CONTEXT = "https://linked.art/ns/v1/linked-art.json"
_CONCEPTS = ("Type", "Language", "Material", "MeasurementUnit", "Currency")
_NAMED_BY = ("crm:P102_has_title", "crm:P1_is_identified_by", "crm:P48_has_preferred_identifier")


def linked_art(view: PublicView, names: Namespaces, ref: Ref) -> Json:
    """The Linked Art document of a public record or code."""
    walker = GraphWalker(view, names)
    root = walker.record(ref)
    # A set may name its members without their naming it.
    for relation in view.relations(ref):
        if (other := view.model.kinds.get(relation.kind)) and type_of([other.owl_class]) == "Set":
            for summary in view.related(ref, relation, 0, relation.total):
                walker.record(summary.ref)
    type_, kind = type_of(root.classes), view.model.kinds.get(ref.kind)
    document = {"@context": CONTEXT, "id": root.value, "type": type_, "_label": root.label, **_shaped(type_, [root])}
    pages = [names.document(ref).value, *(page.value for page in root.along("rdfs:seeAlso"))]
    document |= {
        "referred_to_by": distinct(statements_of(kind.fields, view.record(ref))) if kind else list(_notes(root)),
        "subject_of": [*map(_web_page, pages), *manifests_of(view, names, ref)],
        **(file_of(view, names, ref) or {"representation": representations_of(view, names, ref)}),
    }
    return {name: value for name, value in document.items() if value}


def _shaped(shape: str, subjects: Sequence[GraphNode]) -> Json:
    values = {name: _value(rule, subjects) for name, rule in rules_of(shape).items()}
    return {name: value for name, value in values.items() if value}


def _value(rule: CrosswalkRule, subjects: Sequence[GraphNode]) -> Any:
    found, fallback = (
        list(dict.fromkeys(node for subject in subjects for node in subject.along(*paths)))
        for paths in (rule.paths, rule.or_else)
    )
    if not (found := found or fallback):
        return None
    if rule.make:
        return _MAKERS[rule.make](found, subjects[0])
    if rule.refer:
        values = distinct(one for node in found for one in _references(node) if one["type"] in rule.refer)
    else:
        # Where Linked Art allows one event and the graph has several, they are told as one.
        events = [found] if rule.one else [[node] for node in found]
        values = [{"type": rule.embed, "_label": event[0].label, **_shaped(rule.embed, event)} for event in events]
    return next(iter(values), None) if rule.one else values


def _references(node: GraphNode) -> Iterator[Json]:
    type_ = "Type" if _is_aat(node) else type_of(node.classes)
    if node.is_part and type_ not in (*_CONCEPTS, "Period"):
        # A part has no document of its own. A findspot gives way to the named place around it.
        yield from (one for around in node.along("crm:P89_falls_within") for one in _references(around))
    elif type_:
        reference = {"id": node.value, "type": type_, **({"_label": node.label} if node.label else {})}
        # Aggregators know a unit or a material by its AAT id.
        same = next(filter(_is_aat, node.along("skos:exactMatch")), None)
        yield reference | {"id": same.value, "equivalent": [reference]} if same else reference


def _is_aat(node: GraphNode) -> bool:
    return node.value.startswith(COMMON_PREFIXES["aat"])


def _concepts(found: Sequence[GraphNode], _: GraphNode) -> list[Json]:
    concepts = []
    for node in found:
        sort = crosswalk()["classifications"].get(node.text("skos:inScheme/js:cdwaCategory"))
        classified = {"classified_as": [aat(sort)]} if sort else {}
        concepts += [one | {"type": "Type"} | classified for one in _references(node) if one["type"] in _CONCEPTS]
    return distinct(concepts)


def _equivalents(found: Sequence[GraphNode], subject: GraphNode) -> list[Json]:
    labels = [{"_label": node.label} if node.label else {} for node in found]
    return [{"id": n.value, "type": type_of(subject.classes)} | label for n, label in zip(found, labels, strict=True)]


def _names(_: Sequence[GraphNode], subject: GraphNode) -> list[Json]:
    """A record's names and identifiers. The label is the primary name, since not every record has a name of its own."""
    labels = sorted(subject.along("rdfs:label"), key=lambda label: label.language != "zh")
    named = [display_name(one.value, one.language) | {"classified_as": [aat("Primary Name")]} for one in labels]
    for node in subject.along(*_NAMED_BY):
        type_ = "Identifier" if "crm:E42_Identifier" in node.classes else "Name"
        sorts = [
            aat(crosswalk()["names"][name]) if name in crosswalk()["names"] else _class(node, name)
            for name in node.classes
            if name.startswith("js:")
        ]
        named += [
            {"type": type_, "content": text.value, "classified_as": sorts}
            | (written_in(text.language) if type_ == "Name" else {})
            for text in node.along("crm:P190_has_symbolic_content")
            if type_ == "Identifier" or text.value != subject.label
        ]
    named += [
        display_name(one.value, one.language) | {"classified_as": [aat("Alternate Name")]}
        for one in subject.along("skos:altLabel")
    ]
    return distinct([*named, *({"type": "Identifier", "content": n.value} for n in subject.along("skos:notation"))])


def _class(node: GraphNode, name: str) -> Json:
    label = node.walker.view.model.terms[name].label["en"]
    return {"id": node.walker.names.term(name).value, "type": "Type", "_label": label}


def _time_span(found: Sequence[GraphNode], _: GraphNode) -> Json:
    """One time-span that covers all those found. Years are XSD's, as in the graph: 61 BCE is -0060."""
    found = [
        one
        for node in found
        for one in ([] if node.along("js:earliestYear") else node.along("crm:P86_falls_within")) or [node]
    ]
    span: Json = {"type": "TimeSpan", "identified_by": distinct(display_name(node.label) for node in found)}
    bounds = (
        ("begin_of_the_begin", "crm:P82a_begin_of_the_begin", min),
        ("end_of_the_end", "crm:P82b_end_of_the_end", max),
    )
    dated = [node for node in found if node.along(*(path for _, path, _ in bounds))]
    for name, path, outermost in bounds:
        if dated and all(instants := [node.text(path) for node in dated]):
            span[name] = outermost(instants, key=_in_time)
    return span


def _in_time(instant: str) -> tuple[int, str]:
    end_of_year = instant.index("-", 1)
    return int(instant[:end_of_year]), instant[end_of_year:]


def _dimensions(found: Sequence[GraphNode], subject: GraphNode) -> list[Json]:
    """The dimensions that have a value and a unit, as Linked Art wants.

    A range or a bare ratio is left to the statements.
    """
    dimensions = []
    for node in found:
        units = [one for unit in node.along("crm:P91_has_unit") for one in _references(unit)]
        if units and (value := node.text("crm:P90_has_value")):
            # The measurement says what was measured: the rubbing itself, or its mount.
            sorts = _concepts(node.along("crm:P2_has_type", "^crm:P40_observed_dimension/crm:P2_has_type"), subject)
            dimensions.append(
                {"type": "Dimension", "identified_by": [display_name(node.label)], "value": float(value)}
                | {"unit": units[0] | {"type": "MeasurementUnit"}}
                | ({"classified_as": sorts} if sorts else {})
            )
    return dimensions


def _notes(node: GraphNode) -> Iterator[Json]:
    for note in node.along("skos:note", "skos:scopeNote"):
        yield statement("descriptive note", note.value) | written_in(note.language)


def _web_page(address: str) -> Json:
    page = {"type": "DigitalObject", "classified_as": [aat("Web Page")], "format": "text/html"}
    access = {"access_point": [{"id": address, "type": "DigitalObject"}]}
    return {"type": "LinguisticObject", "digitally_carried_by": [page | access]}


_MAKERS = {
    "concepts": _concepts,
    "dimensions": _dimensions,
    "equivalents": _equivalents,
    "names": _names,
    "text": lambda found, _: found[0].value,
    "time-span": _time_span,
}
