"""Builds XML. Names are written with their prefixes, and an element with nothing in it is left out."""

import re
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, tostring

from flask import Response

Content = Element | str | None | Iterable["Content"]

# A load refuses these in records, but a setting may hold one.
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class XmlNamespace:
    """Makes the elements of one namespace: `lido("term", "鼎", lang="zh")`."""

    def __init__(self, prefix: str, namespace: str, schema: str, qualified_attributes: bool = False) -> None:
        self.namespace, self.schema = namespace, schema
        self._prefix = prefix and f"{prefix}:"
        self._attribute_prefix = self._prefix if qualified_attributes else ""
        self.declaration = {f"xmlns:{prefix}".rstrip(":"): namespace}

    def __call__(self, name: str, *content: Content, **attributes: str) -> Element | None:
        made = self.always(name, *content, **attributes)
        return made if made.text or len(made) else None

    def always(self, name: str, *content: Content, **attributes: str) -> Element:
        """An element, even if it is empty."""
        named = {
            "xml:lang" if key == "lang" else self._attribute_prefix + key: NOT_IN_XML.sub(" ", value)
            for key, value in attributes.items()
            if value
        }
        made = Element(self._prefix + name, named)
        _fill(made, content)
        return made

    def root(self, name: str, *content: Content, declaring: Mapping[str, str] | None = None) -> Element:
        """A root element with its own declarations, so that it stands alone when a harvester cuts it out."""
        made = self.always(name, *content)
        made.attrib |= {**self.declaration, **(declaring or {})}
        made.set("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        made.set("xsi:schemaLocation", f"{self.namespace} {self.schema}")
        return made


def xml_response(root: Element) -> Response:
    text = '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode")
    # A parser would read a bare carriage return as a line feed.
    return Response(text.replace("\r", "&#13;"), mimetype="text/xml")


def _fill(parent: Element, content: Content) -> None:
    if isinstance(content, Element):
        parent.append(content)
    elif isinstance(content, str):
        parent.text = NOT_IN_XML.sub(" ", content)
    else:
        for inner in content or ():
            _fill(parent, inner)
