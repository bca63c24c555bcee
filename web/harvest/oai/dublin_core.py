"""A work in unqualified Dublin Core: http://www.openarchives.org/OAI/openarchivesprotocol.html#dublincore."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from jinshi.web.harvest.oai.works import Work, iso_year
from jinshi.web.harvest.xml_builder import Content, XmlNamespace

oai_dc = XmlNamespace(
    "oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/", "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
)
_dc = XmlNamespace("dc", "http://purl.org/dc/elements/1.1/", "")
_DESCRIBING = ("note", "inscription", "edition", "find date", "provenance", "acquisition", "repository", "exhibition")


def as_dublin_core(work: Work) -> Element:
    def texts(*elements: str) -> list[str]:
        return [fact.text for fact in work.of(*elements)]

    def labelled(*elements: str) -> list[str]:
        return [fact.labelled for fact in work.of(*elements)]

    def concepts(*elements: str) -> list[str]:
        return [concept.text for concept in work.concepts(*elements)]

    def actors(element: str) -> list[str]:
        return [actor.text for fact in work.of(element) for actor in fact.actors or [fact]]

    first, last = map(iso_year, work.years)
    related = [record.uri for fact in work.of("related", "whole", "part") for record in fact.records]
    return oai_dc.root(
        "dc",
        _each("title", [work.title, *work.other_titles], "zh"),
        _each("creator", actors("creator"), "zh"),
        _each("subject", concepts("subject", "classification", "culture"), "zh"),
        _each("description", labelled(*_DESCRIBING), "zh"),
        _each("publisher", texts("publisher") or [work.source.text]),
        _each("contributor", actors("excavator"), "zh"),
        _each("date", [first if first == last else f"{first or '..'}/{last or '..'}"]),
        _each("date", texts("date"), "zh"),
        _each("type", [work.category.text, *concepts("work type")], "zh"),
        _each("type", [work.category.english], "en"),
        _each("format", labelled("materials", "measurements"), "zh"),
        _each("identifier", [work.uri, *texts("identifier")]),
        _each("relation", [*related, work.manifest, *(image.address for image in work.images)]),
        _each("relation", labelled("citation"), "zh"),
        _each("coverage", texts("period", "place", "findspot"), "zh"),
        _each("rights", [*labelled("rights holder"), work.licence.text, work.licence.uri]),
        _each("rights", [f"影像：{image.rights}" for image in work.images if image.rights], "zh"),
        declaring=_dc.declaration,
    )


def _each(name: str, texts: Iterable[str], lang: str = "") -> Content:
    return [_dc(name, text, lang=lang) for text in dict.fromkeys(texts)]
