"""A work in LIDO 1.1."""

from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import Element

from jinshi.web.harvest.oai.works import Fact, NamedThing, Work, WorkImage, Years, iso_year
from jinshi.web.harvest.xml_builder import Content, XmlNamespace

lido = XmlNamespace(
    "lido",
    "http://www.lido-schema.org",
    "http://www.lido-schema.org/schema/v1.1/lido-v1.1.xsd",
    qualified_attributes=True,
)
_e = lido
_TERMINOLOGY = "http://terminology.lido-schema.org/"
_URI = f"{_TERMINOLOGY}lido00099"
_PRODUCTION = NamedThing("製作", f"{_TERMINOLOGY}lido00007", "Production")
_FINDING = NamedThing("出土", f"{_TERMINOLOGY}lido00002", "Finding")
_ITEM = NamedThing("單件", f"{_TERMINOLOGY}lido00141", "item")
_PROVIDED, _PREVIEW = f"{_TERMINOLOGY}lido00464", f"{_TERMINOLOGY}lido00451"
_EVENTS = {
    "publisher": NamedThing("出版", f"{_TERMINOLOGY}lido00228", "Publication"),
    "provenance": NamedThing("流傳", f"{_TERMINOLOGY}lido00227", "Provenance"),
    "acquisition": NamedThing("入藏", f"{_TERMINOLOGY}lido00001", "Acquisition"),
    "exhibition": NamedThing("展覽", f"{_TERMINOLOGY}lido00225", "Exhibition"),
}
_RELATIONS = {
    "related": NamedThing("相關", english="is related to"),
    "whole": NamedThing("屬於", english="is part of"),
    "part": NamedThing("包含", english="has part"),
}


def as_lido(work: Work) -> Element:
    types = (_concept("objectWorkType", term) for term in (work.category, *work.concepts("work type")))
    classes = (_concept("classification", term) for term in work.concepts("classification"))
    return _e.root(
        "lido",
        _e("lidoRecID", work.page, type=_URI),
        _e("objectPublishedID", work.uri, type=_URI),
        _e(
            "descriptiveMetadata",
            _e("objectClassificationWrap", _e("objectWorkTypeWrap", types), _e("classificationWrap", classes)),
            _identification(work),
            _e("eventWrap", _events(work)),
            _relations(work),
            lang="zh",
        ),
        _administrative(work),
    )


def _identification(work: Work) -> Content:
    titles = [(work.title, "preferred"), *((title, "alternate") for title in work.other_titles)]
    inscriptions = (
        _e(
            "inscriptions",
            [_e("inscriptionTranscription", text) for text in fact.transcriptions],
            _e("inscriptionDescription", _e("descriptiveNoteValue", fact.text)),
            type=fact.label,
        )
        for fact in work.of("inscription")
    )
    notes = (
        _e("objectDescriptionSet", _e("descriptiveNoteValue", fact.text), type=fact.label) for fact in work.of("note")
    )
    return _e(
        "objectIdentificationWrap",
        _e("titleWrap", (_e("titleSet", _e("appellationValue", title, pref=pref)) for title, pref in titles)),
        _e("inscriptionsWrap", inscriptions),
        _e("repositoryWrap", _repository(work)),
        _e("displayStateEditionWrap", _e("displayEdition", work.wording("edition"))),
        _e("objectDescriptionWrap", notes),
        _e("objectMeasurementsWrap", map(_measurements, work.of("measurements"))),
    )


def _repository(work: Work) -> Content:
    facts = work.of("repository")
    holders = [actor for fact in facts for actor in fact.actors]
    places = [record for fact in facts for record in fact.records if record not in holders]
    return _e(
        "repositorySet",
        _e("displayRepository", work.wording("repository")),
        (_body("repositoryName", holder) for holder in holders[:1]),
        (_e("workID", fact.text, type=fact.label) for fact in work.of("identifier")),
        (_place("repositoryLocation", place) for place in places[-1:]),
        type="current",
    )


def _measurements(fact: Fact) -> Content:
    measures = (
        _e(
            "measurementsSet",
            _e("measurementType", measure.dimension),
            _e("measurementUnit", measure.unit),
            _e("measurementValue", measure.amount),
        )
        for measure in fact.measures
    )
    extents = (_e("extentMeasurements", extent) for extent in dict.fromkeys(one.extent for one in fact.measures))
    shown = _e("displayObjectMeasurements", fact.text)
    return _e("objectMeasurementsSet", shown, _e("objectMeasurements", measures, extents), type=fact.label)


def _events(work: Work) -> Content:
    materials = (
        _e(
            "eventMaterialsTech",
            _e("displayMaterialsTech", fact.text),
            _e("materialsTech", (_concept("termMaterialsTech", term) for term in fact.concepts)),
        )
        for fact in work.of("materials")
    )
    yield _event(
        _PRODUCTION,
        _actors(work.of("creator")),
        (_concept("culture", term) for term in work.concepts("culture")),
        _date(work.wording("date") or work.wording("period"), work.years),
        (_concept("periodName", term) for term in work.concepts("period")),
        _places(work.of("place")),
        materials,
    )
    found = next((fact.years for fact in work.of("find date")), (None, None))
    date = _date(work.wording("find date"), found)
    yield _event(_FINDING, _actors(work.of("excavator")), date, _places(work.of("findspot")))
    for element, sort in _EVENTS.items():
        for fact in work.of(element):
            description = _e("eventDescriptionSet", _e("descriptiveNoteValue", fact.text))
            yield _event(sort, _actors([fact] if fact.actors else []), _date("", fact.years), description)


def _event(sort: NamedThing, *content: Content) -> Content:
    """An event of the work, or None if nothing is known of it."""
    event = _e.always("event", *content)
    return _e("eventSet", _e("event", _concept("eventType", sort), list(event))) if len(event) else None


def _actors(facts: Iterable[Fact]) -> Content:
    return [
        _e(
            "eventActor",
            _e("displayActorInRole", actor.text),
            _e(
                "actorInRole",
                _e("actor", _e("actorID", actor.uri, type=_URI), _name("nameActorSet", actor), type=actor.kind),
                _concept("roleActor", NamedThing(fact.role or fact.label)),
            ),
        )
        for fact in facts
        for actor in fact.actors or [NamedThing(fact.text)]
    ]


def _date(wording: str, years: Years) -> Content:
    first, last = map(iso_year, years)
    return _e("eventDate", _e("displayDate", wording), _e("date", _e("earliestDate", first), _e("latestDate", last)))


def _places(facts: Sequence[Fact]) -> Content:
    return [
        _e("eventPlace", _e("displayPlace", fact.text), _place("place", (fact.records or fact.concepts)[-1]))
        for fact in facts
    ]


def _relations(work: Work) -> Content:
    subjects = _e("subject", (_concept("subjectConcept", term) for term in work.concepts("subject")))
    related = [(record, sort) for name, sort in _RELATIONS.items() for fact in work.of(name) for record in fact.records]
    for fact in work.of("citation"):
        cited = NamedThing(fact.text, next((record.uri for record in fact.records), ""))
        related.append((cited, NamedThing(fact.label, english="is documented in")))
    works = (
        _e(
            "relatedWorkSet",
            _e("relatedWork", _e("displayObject", other.text), _e("object", _e("objectID", other.uri, type=_URI))),
            _concept("relatedWorkRelType", sort),
        )
        for other, sort in related
    )
    return _e("objectRelationWrap", _e("subjectWrap", _e("subjectSet", subjects)), _e("relatedWorksWrap", works))


def _administrative(work: Work) -> Content:
    holders = (_e("rightsWorkSet", _body("rightsHolder", holder)) for holder in work.concepts("rights holder"))
    return _e(
        "administrativeMetadata",
        _e("rightsWorkWrap", holders),
        _e(
            "recordWrap",
            _e("recordID", work.page, type=_URI),
            _concept("recordType", _ITEM),
            _e("recordSource", _name("legalBodyName", work.source), _e("legalBodyWeblink", work.source.uri)),
            _e("recordRights", _concept("rightsType", work.licence)),
            _e("recordInfoSet", _e("recordInfoLink", work.page), _e("recordMetadataDate", work.changed)),
        ),
        _e(
            "resourceWrap",
            map(_image, work.images),
            _e("resourceSet", _representation(work.manifest, "application/ld+json", "iiif_manifest")),
        ),
        lang="zh",
    )


def _image(image: WorkImage) -> Content:
    return _e(
        "resourceSet",
        _e("resourceID", image.uri, type=_URI),
        _representation(image.address, "image/jpeg", _PROVIDED),
        _representation(image.thumbnail, "image/jpeg", _PREVIEW),
        _e("rightsResource", _concept("rightsType", NamedThing("", image.licence)), _e("creditLine", image.credit)),
    )


def _representation(address: str, media_type: str, sort: str) -> Content:
    return _e("resourceRepresentation", _e("linkResource", address, formatResource=media_type), type=sort)


def _concept(name: str, term: NamedThing) -> Content:
    return _e(name, _e("conceptID", term.uri, type=_URI), _e("term", term.text), _e("term", term.english, lang="en"))


def _body(name: str, body: NamedThing) -> Content:
    return _e(name, _e("legalBodyID", body.uri, type=_URI), _name("legalBodyName", body))


def _place(name: str, place: NamedThing) -> Content:
    return _e(name, _e("placeID", place.uri, type=_URI), _name("namePlaceSet", place))


def _name(name: str, named: NamedThing) -> Content:
    return _e(name, _e("appellationValue", named.text))
