"""What the endpoint says of itself: https://www.w3.org/TR/sparql11-service-description/."""

from pyoxigraph import NamedNode, Triple, serialize

from jinshi.store.sparql.query import GRAPH_FORMATS, SOLUTION_FORMATS

_SD = "http://www.w3.org/ns/sparql-service-description#"
_TYPE = NamedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type")


def describe_service(endpoint: str, media_type: str) -> bytes:
    def sd(name: str) -> NamedNode:
        return NamedNode(_SD + name)

    service, dataset, union = (NamedNode(f"{endpoint}#{part}") for part in ("service", "dataset", "default-graph"))
    formats = [*SOLUTION_FORMATS.values(), *GRAPH_FORMATS.values()]
    triples = [
        Triple(service, _TYPE, sd("Service")),
        Triple(service, sd("endpoint"), NamedNode(endpoint)),
        Triple(service, sd("supportedLanguage"), sd("SPARQL11Query")),
        Triple(service, sd("feature"), sd("UnionDefaultGraph")),
        *(Triple(service, sd("resultFormat"), NamedNode(format_.iri)) for format_ in formats),
        Triple(service, sd("defaultDataset"), dataset),
        Triple(dataset, _TYPE, sd("Dataset")),
        Triple(dataset, sd("defaultGraph"), union),
        Triple(union, _TYPE, sd("Graph")),
    ]
    return serialize(triples, format=GRAPH_FORMATS[media_type], prefixes={"sd": _SD}) or b""
