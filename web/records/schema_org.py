"""What a record's page tells search engines, in the terms of https://schema.org/."""

from typing import Any

from jinshi.ontology.namespaces import Ref
from jinshi.web.http.context import public_site, view
from jinshi.web.linked_art.crosswalk import type_of
from jinshi.web.linked_art.graph_nodes import GraphNode, GraphWalker
from jinshi.web.linked_art.images import image_address

_CONCEPT = "DefinedTerm"
# By the type in Linked Art. schema.org has no word for an artefact as such.
_TYPES = {
    "HumanMadeObject": "CreativeWork",
    "LinguisticObject": "CreativeWork",
    "DigitalObject": "ImageObject",
    "Set": "Collection",
    "Person": "Person",
    "Group": "Organization",
    "Place": "Place",
    "Activity": "Event",
}
_MAKING = ("crm:P108i_was_produced_by", "crm:P94i_was_created_by")
_OF_ALL = {
    "alternateName": (
        *("rdfs:label", "skos:altLabel", "crm:P102_has_title/crm:P190_has_symbolic_content"),
        "crm:P1_is_identified_by/crm:E33_E41_Linguistic_Appellation/crm:P190_has_symbolic_content",
    ),
    "identifier": ("crm:P1_is_identified_by/crm:E42_Identifier/crm:P190_has_symbolic_content",),
    "sameAs": ("owl:sameAs", "skos:exactMatch"),
}
_OF_WORKS = {
    "creator": [f"{made}/{by}crm:P14_carried_out_by" for made in _MAKING for by in ("", "crm:P9_consists_of/")],
    "isBasedOn": ("js:rubbingOf",),
    "isPartOf": ("crm:P46i_forms_part_of",),
    "material": ("crm:P45_consists_of/rdfs:label",),
    "temporalCoverage": ("js:period/rdfs:label",),
}
_PROPERTIES = {
    **dict.fromkeys(("CreativeWork", "ImageObject", "Collection"), _OF_WORKS),
    "Organization": {"location": ("crm:P74_has_current_or_former_residence",)},
    "Place": {"containedInPlace": ("crm:P89_falls_within", "crm:P46i_forms_part_of")},
    _CONCEPT: {"termCode": ("skos:notation",), "inDefinedTermSet": ("skos:inScheme",)},
}
_YEARS = {"birthDate": "crm:P98i_was_born", "deathDate": "crm:P100i_died_in"}


def schema_org(ref: Ref) -> dict[str, Any]:
    settings, names, summary = public_site().settings, public_site().names, view().summary(ref)
    root = GraphWalker(view(), names).record(ref)
    thing: dict[str, Any] = _named(root)
    for name, paths in (_OF_ALL | _PROPERTIES.get(thing["@type"], {})).items():
        found = [node for node in root.along(*paths) if not node.is_part and node.value != root.label]
        thing[name] = [node.value if name == "sameAs" or node.language is not None else _named(node) for node in found]
    for name, event in _YEARS.items():
        first, last = (root.text(f"{event}/crm:P4_has_time-span/js:{end}Year") for end in ("earliest", "latest"))
        thing[name] = first.zfill(4) if first == last and first.isdecimal() else ""
    thumbnail = view().images.thumbnail(ref)
    # The licence is that of the record, and says nothing of the thing or its images.
    page = {"@type": "WebPage", "@id": names.document(ref).value, "license": settings.licence_url}
    thing |= {
        "description": " · ".join(summary.summary if summary else ()),
        "image": thumbnail and image_address(names, thumbnail.image.ref),
        "url": page["@id"],
        "mainEntityOfPage": _without_empty(page | {"dateModified": view().last_modified(ref)}),
    }
    return {"@context": "https://schema.org", **_without_empty(thing)}


def _named(node: GraphNode) -> dict[str, str]:
    type_ = "DefinedTermSet" if "skos:ConceptScheme" in node.classes else _TYPES.get(type_of(node.classes), _CONCEPT)
    return {"@type": type_, "@id": node.value, "name": node.label}


def _without_empty(properties: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in properties.items() if value}
