"""A network as GEXF 1.2 (https://gexf.net), which Gephi opens."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

MEDIA_TYPE = "application/gexf+xml"
_NAMESPACE = "http://www.gexf.net/1.2draft"
_COLUMNS = {"node": {"kind": "string", "distance": "integer"}, "edge": {"fields": "string", "evidence": "string"}}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class GexfNode(NamedTuple):
    id: str
    label: str
    kind: str
    distance: int
    colour: str
    """Its colour as #rrggbb, or empty."""


class GexfEdge(NamedTuple):
    source: str
    target: str
    label: str
    fields: str
    evidence: str


def as_gexf(description: str, nodes: Iterable[GexfNode], edges: Iterable[GexfEdge]) -> bytes:
    root = Element("gexf", {"xmlns": _NAMESPACE, "xmlns:viz": f"{_NAMESPACE}/viz", "version": "1.2"})
    SubElement(SubElement(root, "meta"), "description").text = description
    graph = SubElement(root, "graph", mode="static", defaultedgetype="directed")
    for of, columns in _COLUMNS.items():
        declared = SubElement(graph, "attributes", {"class": of})
        for name, datatype in columns.items():
            SubElement(declared, "attribute", id=name, title=name, type=datatype)
    within = SubElement(graph, "nodes")
    for node in nodes:
        element = _described(SubElement(within, "node", id=node.id, label=node.label), node._asdict())
        if node.colour:
            SubElement(element, "viz:color", dict(zip("rgb", map(str, bytes.fromhex(node.colour[1:])), strict=True)))
    within = SubElement(graph, "edges")
    for number, edge in enumerate(edges):
        element = SubElement(within, "edge", id=str(number), source=edge.source, target=edge.target, label=edge.label)
        _described(element, edge._asdict())
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + _NOT_XML.sub("\ufffd", tostring(root, "unicode")).encode()


def _described(element: Element, values: Mapping[str, object]) -> Element:
    within = SubElement(element, "attvalues")
    for name in _COLUMNS[element.tag]:
        SubElement(within, "attvalue", {"for": name, "value": str(values[name])})
    return element
