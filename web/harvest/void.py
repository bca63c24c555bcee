"""A site's description of itself, in VoID (https://www.w3.org/TR/void/) and DCAT 3."""

from collections import Counter
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Triple

from jinshi.mappings.records.values import digest
from jinshi.ontology.namespaces import ONTOLOGY, Namespaces
from jinshi.store.public.view import PublicView
from jinshi.store.settings import Settings
from jinshi.web.harvest.dump_parts import DUMP_FORMATS, DumpPart, list_dump_parts
from jinshi.web.harvest.xml_builder import NOT_IN_XML

PREFIXES = {
    "dcat": "http://www.w3.org/ns/dcat#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "vcard": "http://www.w3.org/2006/vcard/ns#",
    "void": "http://rdfs.org/ns/void#",
}
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_FORMATS = ("Turtle", "JSON-LD", "N-Triples", "N-Quads", "RDF_XML")
_SERVICES = (
    ("sparql", "SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
    ("oai", "OAI-PMH", "http://www.openarchives.org/OAI/openarchivesprotocol.html"),
    ("activity", "Activity Streams", "https://iiif.io/api/discovery/1.0/"),
)

PredicateObject = tuple[str, NamedNode | Literal]


class VoidDescription:
    """Builds the description from one state of the public site."""

    def __init__(self, view: PublicView, names: Namespaces, settings: Settings) -> None:
        self._view, self._names, self._settings = view, names, settings
        self._totals, self._tallies = view.totals(), view.triple_counts()
        self._document = self._at("/.well-known/void")
        self._dataset = self._node("dataset")
        self._triples: list[Triple] = []

    def triples(self) -> list[Triple]:
        """The description's triples. Those of each subject are together, and the dataset comes first."""
        self._triples = []
        whole, *others = list_dump_parts(self._view.model)
        subsets = [self._subset(part) for part in others if self._totals.keys() & part.kinds]
        services = [self._service(*service) for service in _SERVICES]
        self._add(
            self._dataset,
            [
                *self._counts_and_dumps(whole),
                *self._introduction(),
                ("dcterms:issued", self._time(self._view.log.events(1, 1)[0].made_at)),
                ("dcterms:modified", self._time(self._view.log.last().made_at)),
                ("dcterms:conformsTo", self._at("/shapes")),
                ("foaf:homepage", self._at("/")),
                ("dcat:landingPage", self._at("/data")),
                ("void:sparqlEndpoint", self._at("/sparql")),
                ("void:uriSpace", Literal(f"{self._names.base}/id/")),
                *(("void:feature", NamedNode(f"http://www.w3.org/ns/formats/{name}")) for name in _FORMATS),
                *self._entry_points(whole),
                *self._statistics(),
                *((name, subset) for subset in subsets for name in ("void:subset", "dcterms:hasPart")),
            ],
        )
        catalog = [
            *self._types("void:DatasetDescription", "dcat:Catalog"),
            *self._introduction(),
            ("foaf:primaryTopic", self._dataset),
            *(("dcat:dataset", dataset) for dataset in (self._dataset, *subsets)),
            *(("dcat:service", service) for service in services),
        ]
        self._add(self._document, catalog)
        return sorted(dict.fromkeys(self._triples), key=lambda triple: triple.subject != self._dataset)

    def _introduction(self) -> Iterator[PredicateObject]:
        settings = self._settings
        yield from _texts("dcterms:title", settings.title, settings.title_en)
        yield from _texts("dcterms:description", settings.introduction or settings.title, settings.introduction_en)
        if settings.notice:
            yield "rdfs:comment", _xml_safe_literal(settings.notice)
        if settings.publisher:
            named = [*self._types("foaf:Agent"), ("foaf:name", _xml_safe_literal(settings.publisher))]
            yield "dcterms:publisher", self._add(self._node("publisher"), named)
        if settings.contact_email:
            address = NamedNode(f"mailto:{quote(settings.contact_email, safe='@+')}")
            card = [*self._types("vcard:Kind"), ("vcard:hasEmail", address)]
            yield "dcat:contactPoint", self._add(self._node("contact"), card)
        yield from self._licence()

    def _licence(self) -> Iterator[PredicateObject]:
        if self._settings.licence_url:
            yield "dcterms:license", NamedNode(self._settings.licence_url)
        elif self._settings.licence:
            named = [*self._types("dcterms:LicenseDocument"), ("rdfs:label", _xml_safe_literal(self._settings.licence))]
            yield "dcterms:license", self._add(self._node("licence"), named)

    def _subset(self, part: DumpPart) -> NamedNode:
        pairs = [*self._counts_and_dumps(part), *_texts("dcterms:title", part.zh, part.en), *self._licence()]
        return self._add(self._node(f"part-{part.name}"), [*pairs, *self._entry_points(part)])

    def _counts_and_dumps(self, part: DumpPart) -> Iterator[PredicateObject]:
        yield from self._types("void:Dataset", "dcat:Dataset")
        yield "void:triples", Literal(sum(tally.total for tally in self._tallies if tally.kind in part.kinds))
        yield "void:entities", Literal(sum(self._totals.get(kind, 0) for kind in part.kinds if kind != ONTOLOGY.kind))
        yield "void:documents", Literal(sum(self._totals.get(kind, 0) for kind in part.kinds))
        for form in DUMP_FORMATS:
            address = self._at(f"/dumps/{part.file(form)}")
            distribution = [
                *self._types("dcat:Distribution"),
                ("dcat:accessURL", address),
                ("dcat:downloadURL", address),
                ("dcat:mediaType", NamedNode(_MEDIA_TYPES + form.media_type)),
                ("dcat:compressFormat", NamedNode(f"{_MEDIA_TYPES}application/gzip")),
                ("rdfs:seeAlso", NamedNode(f"{address.value}.sha256")),
                *self._licence(),
            ]
            yield "void:dataDump", address
            yield "dcat:distribution", self._add(self._node(part.file(form)), distribution)

    def _entry_points(self, part: DumpPart) -> Iterator[PredicateObject]:
        for kind in part.kinds:
            for example in self._view.refs(kind, "", 1):
                yield "void:exampleResource", self._names.resource(example)
                yield "void:rootResource", self._at(f"/members/{kind}")

    def _statistics(self) -> Iterator[PredicateObject]:
        properties, classes, links = Counter[str](), Counter[str](), Counter[tuple[str, str]]()
        for _, property_, target, total in self._tallies:
            properties[property_] += total
            if property_ == self._term("rdf:type").value:
                classes[target] += total
            elif target:
                links[property_, target] += total
        for namespace in sorted({iri[: max(iri.rfind("#"), iri.rfind("/")) + 1] for iri in (*properties, *classes)}):
            # VoID drops a namespace's closing #, but not its closing /.
            yield "void:vocabulary", NamedNode(namespace.removesuffix("#"))
        for sort, measure, totals in (("class", "entities", classes), ("property", "triples", properties)):
            yield f"void:{'classes' if totals is classes else 'properties'}", Literal(len(totals))
            for iri, total in sorted(totals.items()):
                pairs = [(f"void:{sort}", NamedNode(iri)), (f"void:{measure}", Literal(total))]
                yield f"void:{sort}Partition", self._add(self._node(sort, iri), pairs)
        for (property_, space), total in sorted(links.items()):
            other = [*self._types("void:Dataset"), ("void:uriSpace", Literal(space))]
            linkset = [
                *self._types("void:Linkset"),
                ("void:subjectsTarget", self._dataset),
                ("void:objectsTarget", self._add(self._node("target", space), other)),
                ("void:linkPredicate", NamedNode(property_)),
                ("void:triples", Literal(total)),
            ]
            yield "void:subset", self._add(self._node("links", property_ + space), linkset)

    def _service(self, path: str, title: str, standard: str) -> NamedNode:
        pairs = [
            *self._types("dcat:DataService"),
            ("dcterms:title", Literal(title)),
            ("dcterms:conformsTo", NamedNode(standard)),
            ("dcat:endpointURL", self._at(f"/{path}")),
            ("dcat:servesDataset", self._dataset),
        ]
        return self._add(self._node(path), pairs)

    def _add(self, subject: NamedNode, pairs: Iterable[PredicateObject]) -> NamedNode:
        """Adds triples about a subject, and gives the subject back."""
        self._triples += [Triple(subject, self._term(name), value) for name, value in pairs]
        return subject

    def _types(self, *classes: str) -> list[PredicateObject]:
        return [("rdf:type", self._term(name)) for name in classes]

    def _term(self, name: str) -> NamedNode:
        prefix, _, local = name.partition(":")
        return NamedNode(PREFIXES[prefix] + local) if prefix in PREFIXES else self._names.term(name)

    def _time(self, text: str) -> Literal:
        return Literal(text, datatype=self._term("xsd:dateTime"))

    def _at(self, path: str) -> NamedNode:
        return NamedNode(self._names.base + path)

    def _node(self, name: str, of: str = "") -> NamedNode:
        return NamedNode(f"{self._document.value}#{name}{of and '-' + digest(of, 8)}")


def _texts(name: str, zh: str, en: str) -> list[PredicateObject]:
    return [(name, _xml_safe_literal(text, tag)) for text, tag in ((zh, "zh"), (en, "en")) if text]


def _xml_safe_literal(text: str, language: str | None = None) -> Literal:
    """A literal without the characters that XML forbids, since the description is served as RDF/XML too."""
    return Literal(NOT_IN_XML.sub(" ", text), language=language)
