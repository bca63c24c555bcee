"""How the ontology's classes link to one another in the public graph, as the mappings' paths say."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from flask import url_for

from jinshi.mappings.model.crm_paths import VALUE, WORDING, is_class
from jinshi.mappings.model.model import Model
from jinshi.shapes.usages import Usage, find_usages
from jinshi.web.http.context import public_site, view
from jinshi.web.http.language import pick_label

_CLASS, _CODE = "owl:Class", "js:Code"
# No path names these: the code tables and the ontology state them, or every resource does.
_ALSO_USED = """
    rdf:type rdfs:label rdfs:comment rdfs:seeAlso rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range
    rdfs:isDefinedBy owl:inverseOf owl:Ontology owl:Class owl:ObjectProperty owl:DatatypeProperty
    owl:AnnotationProperty skos:Concept skos:ConceptScheme skos:prefLabel skos:altLabel skos:definition skos:notation
    skos:note skos:scopeNote skos:inScheme skos:hasTopConcept skos:topConceptOf skos:broader skos:narrower
    skos:exactMatch skos:closeMatch skos:broadMatch skos:relatedMatch crm:P71i_is_listed_in
"""
_OF_CODES = (
    (_CODE, "skos:inScheme", "js:CodeTable"),
    (_CODE, "skos:broader", _CODE),
    (_CODE, "skos:prefLabel", "rdf:langString"),
    (_CODE, "skos:altLabel", "rdf:langString"),
    (_CODE, "skos:notation", "xsd:string"),
    ("js:CodeTable", "skos:hasTopConcept", _CODE),
    ("js:Period", "crm:P2_has_type", _CODE),
    ("js:Period", "crm:P4_has_time-span", "js:TimeSpan"),
)


class ClassLink(NamedTuple):
    """A property that leads from one class to another, or to a literal."""

    subject: str
    property: str
    object: str
    """A class, or the datatype of a literal."""


class ClassLinks:
    """Every link between classes that a model's public fields make, and the classes and properties in use."""

    def __init__(self, model: Model) -> None:
        self._terms = model.terms
        found = [usage for every in find_usages(model).values() for usage in every]
        public = [usage for usage in found if not usage.incidental and (not usage.field or usage.field.public)]
        stated = (ClassLink(u.subject.owl_class, u.step.property, end) for u in public for end in _ends(model, u))
        self.links = sorted({*stated, *_derived(model, public), *map(ClassLink._make, _OF_CODES)})
        self.subjects: dict[str, list[str]] = defaultdict(list)
        for subject, property_ in dict.fromkeys(link[:2] for link in self.links):
            self.subjects[property_].append(subject)
        named = {
            *_ALSO_USED.split(),
            *(usage.step.property for usage in found),
            *(name for term in model.terms.values() for name in (term.name, *term.parents)),
            *(table.crm_class for table in model.tables.values() if table.crm_class),
        }
        in_order = sorted(named, key=lambda name: (not name.startswith("js:"), name))
        self.classes = [name for name in in_order if re.match(r"\w+:([ESD][0-9]|[A-Z]+[a-z])", name)]
        self.properties = [name for name in in_order if name not in self.classes]

    def children(self, name: str) -> list[str]:
        return sorted(term.name for term in self._terms.values() if name in term.parents)

    def family(self, name: str) -> set[str]:
        """The class and all beneath it."""
        return {name}.union(*map(self.family, self.children(name)))

    def out_of(self, name: str) -> list[ClassLink]:
        family = self.family(name)
        return sorted({link._replace(subject=name) for link in self.links if link.subject in family})

    def into(self, name: str) -> list[ClassLink]:
        family = self.family(name)
        return sorted({link._replace(object=name) for link in self.links if link.object in family})


class_links_of = cache(ClassLinks)


def term_label(name: str) -> str:
    """A class's or a property's label in the language of the page.

    CIDOC-CRM's terms have only their English names here.
    """
    if term := view().model.terms.get(name):
        return pick_label(term.label["zh"], term.label["en"])
    return name.partition(":")[2].replace("_", " ") if "_" in name else name


def term_address(name: str) -> str:
    if term := view().model.terms.get(name):
        local = name.removeprefix("js:")
        if term.type == _CLASS:
            return url_for("ontology.owl_class", name=local)
        return url_for("ontology.ontology", _anchor=local)
    return public_site().names.term(name).value


def _derived(model: Model, public: list[Usage]) -> Iterator[ClassLink]:
    """The years of a record and the order of values, which are stated with no path."""
    for name in (_CODE, *(kind.owl_class for kind in model.kinds.values() if kind.years)):
        yield from (ClassLink(name, year, "xsd:integer") for year in ("js:earliestYear", "js:latestYear"))
    for field in (usage.field for usage in public):
        if field and field.rdf.main_class and (field.rdf.ordered or field.rdf.in_order_of):
            yield ClassLink(field.rdf.main_class, "js:sequence", "xsd:integer")


def _ends(model: Model, usage: Usage) -> Iterator[str]:
    """The classes or the datatype that a step leads to."""
    field, (_, property_, end) = usage.field, usage.step
    if is_class(end):
        yield end
    elif end.startswith("code:") or not field:
        yield _CODE
    elif end == WORDING:
        yield (property_ in model.terms and model.terms[property_].range) or "rdf:langString"
    elif end != VALUE:
        # The one part that a code has is its period. A record's part is the node of its field of that name.
        if field.codes:
            yield "js:Period"
        parts = (model.kinds[name].fields.get(end.partition("#")[2].replace("-", "_")) for name in field.links.targets)
        yield from (part.rdf.main_class for part in parts if part and part.rdf.main_class)
    elif field.links.targets:
        yield from (model.kinds[name].owl_class for name in field.links.targets)
    elif field.codes:
        yield _CODE
    else:
        yield {"IRI": "rdfs:Resource", "@en": "rdf:langString"}.get(
            field.parsing.reader.datatype, field.parsing.reader.datatype
        )
