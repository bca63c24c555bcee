"""Reads the ontology of terms/, as far as the mappings and the pages need it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import Literal, NamedNode, Triple

from jinshi.ontology.namespaces import Namespaces

FOLDER = Path(__file__).parent
TERM_FILES = tuple(sorted((FOLDER / "terms").glob("*.ttl")))


@dataclass(frozen=True)
class OwlTerm:
    """A class or a property. Terms are prefixed names; texts are keyed by language."""

    name: str
    type: str
    label: dict[str, str]
    definition: dict[str, str]
    parents: tuple[str, ...]
    domain: str
    range: str
    cdwa: str


def read_terms(triples: Iterable[Triple], names: Namespaces) -> dict[str, OwlTerm]:
    texts: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    links: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for triple in triples:
        subject, value = triple.subject, triple.object
        if isinstance(subject, NamedNode) and (name := names.shorten(subject.value)).startswith("js:"):
            predicate = names.shorten(triple.predicate.value)
            if isinstance(value, Literal):
                texts[name, predicate][value.language or ""] = value.value
            elif isinstance(value, NamedNode):
                links[name][predicate].append(names.shorten(value.value))
    return {
        name: OwlTerm(
            name=name,
            type=objects["rdf:type"][0],
            label=texts[name, "rdfs:label"],
            definition=texts[name, "skos:definition"],
            parents=(*objects["rdfs:subClassOf"], *objects["rdfs:subPropertyOf"]),
            domain="".join(objects["rdfs:domain"]),
            range="".join(objects["rdfs:range"]),
            cdwa=texts[name, "js:cdwaCategory"].get("", ""),
        )
        for name, objects in links.items()
    }
