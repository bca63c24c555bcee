"""A work in CDWA Lite 1.1. Where the catalogue lacks what the schema requires, the wording is 不詳."""

from xml.etree.ElementTree import Element

from jinshi.web.harvest.oai.works import Fact, NamedThing, Work
from jinshi.web.harvest.xml_builder import Content, XmlNamespace

cdwalite = XmlNamespace(
    "cdwalite",
    "http://www.getty.edu/CDWA/CDWALite",
    "http://www.getty.edu/CDWA/CDWALite/CDWALite-xsd-public-v1-1.xsd",
    qualified_attributes=True,
)
_e = cdwalite
_UNKNOWN = "不詳"
_RELATIONS = {"related": "related to", "whole": "part of", "part": "larger context for"}
_LOCATIONS = {"place": "creationLocation", "findspot": "discoveryLocation"}


def as_cdwa_lite(work: Work) -> Element:
    return _e.root("cdwaliteWrap", _e("cdwalite", _descriptive(work), _administrative(work)))


def _descriptive(work: Work) -> Content:
    notes = work.of("note", "find date", "excavator", "provenance", "acquisition", "exhibition", "citation")
    return _e(
        "descriptiveMetadata",
        _e("objectWorkTypeWrap", _terms("objectWorkType", [work.category, *work.concepts("work type")])),
        _e(
            "titleWrap",
            _e("titleSet", _e("title", work.title, pref="preferred")),
            (_e("titleSet", _e("title", title, pref="alternate")) for title in work.other_titles),
        ),
        _e("displayCreator", work.wording("creator") or _UNKNOWN),
        _e("indexingCreatorWrap", _creators(work)),
        _e("displayMeasurements", "；".join(fact.labelled for fact in work.of("measurements"))),
        _e("indexingMeasurementsWrap", map(_measurements, work.of("measurements"))),
        _e("displayMaterialsTech", work.wording("materials") or _UNKNOWN),
        _e(
            "indexingMaterialsTechWrap",
            _e("indexingMaterialsTechSet", (_e("termMaterialsTech", term.text) for term in work.concepts("materials"))),
        ),
        _e("displayStateEditionWrap", _e("displayEdition", work.wording("edition"))),
        _e("styleWrap", _terms("style", work.concepts("period"))),
        _e("cultureWrap", _terms("culture", work.concepts("culture"))),
        _e("displayCreationDate", work.wording("date") or work.wording("period") or _UNKNOWN),
        _e("indexingDatesWrap", _e("indexingDatesSet", map(_year, ("earliestDate", "latestDate"), work.years))),
        _e("locationWrap", _locations(work)),
        _e("indexingSubjectWrap", _e("indexingSubjectSet", _terms("subjectTerm", work.concepts("subject")))),
        _e("classWrap", _terms("classification", work.concepts("classification"))),
        _e("descriptiveNoteWrap", (_e("descriptiveNoteSet", _e("descriptiveNote", fact.labelled)) for fact in notes)),
        _e("inscriptionsWrap", (_e("inscriptions", fact.labelled) for fact in work.of("inscription"))),
        _e("relatedWorksWrap", _related(work)),
    )


def _administrative(work: Work) -> Content:
    licence = " ".join(filter(None, [work.licence.text, work.licence.uri]))
    images = (
        _e(
            "resourceSet",
            _e("linkResource", image.address, formatResource="image/jpeg"),
            _e("resourceID", image.uri, type="URI"),
            _e("rightsResource", image.rights),
            _e("resourceMetadataLoc", work.manifest, type="IIIF manifest"),
        )
        for image in work.images
    )
    return _e(
        "administrativeMetadata",
        (_e("rightsWork", fact.labelled) for fact in work.of("rights holder")),
        _e("rightsWork", licence, type="licence of the record"),
        _e(
            "recordWrap",
            _e("recordID", work.uri, type="URI"),
            _e("recordType", "item"),
            _e("recordSource", work.source.text),
            _e("recordInfoWrap", _e("recordInfoLink", work.page), _e("recordMetadataDate", work.changed)),
        ),
        _e("resourceWrap", images),
    )


def _terms(name: str, terms: list[NamedThing]) -> Content:
    return [_e(name, term.text, termsourceID=term.uri) for term in terms]


def _creators(work: Work) -> Content:
    named = [(actor, fact.role or fact.label) for fact in work.of("creator") for actor in fact.actors or fact.concepts]
    return [
        _e("indexingCreatorSet", _e("nameCreatorSet", _terms("nameCreator", [actor])), _e("roleCreator", role))
        for actor, role in named or [(NamedThing(_UNKNOWN), _UNKNOWN)]
    ]


def _measurements(fact: Fact) -> Content:
    return [
        _e(
            "indexingMeasurementsSet",
            _e.always("measurementsSet", value=measure.amount, unit=measure.unit, type=measure.dimension),
            _e("extentMeasurements", measure.extent),
        )
        for measure in fact.measures
    ]


def _year(name: str, year: int | None) -> Element:
    """An element that holds a year. CDWA has no year zero: 61 BCE is -61."""
    return _e.always(name, "" if year is None else str(year if year > 0 else year - 1))


def _locations(work: Work) -> Content:
    def location(facts: list[Fact], sort: str) -> Element:
        uri = next((record.uri for fact in facts for record in fact.actors or fact.records[::-1]), "")
        return _e.always(
            "locationName", "；".join(fact.text for fact in facts) or _UNKNOWN, type=sort, termsourceID=uri
        )

    numbers = (_e("workID", fact.text, type=fact.label) for fact in work.of("identifier"))
    return [
        _e("locationSet", location(work.of("repository"), "currentRepository"), numbers),
        [_e("locationSet", location([fact], sort)) for name, sort in _LOCATIONS.items() for fact in work.of(name)],
    ]


def _related(work: Work) -> Content:
    return [
        _e(
            "relatedWorkSet",
            _e("linkRelatedWork", record.uri, linkscheme="URI"),
            _e("relatedWorkRelType", relation),
            _e("labelRelatedWork", record.text),
        )
        for element, relation in _RELATIONS.items()
        for fact in work.of(element)
        for record in fact.records
    ]
