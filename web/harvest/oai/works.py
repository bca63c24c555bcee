"""A public record sorted into the elements of crosswalk.yaml, from which each metadata format is written."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.display import display_value, plain_text
from jinshi.mappings.records.values import Record, Value, ValueState
from jinshi.mappings.records.years import years_of, years_of_record
from jinshi.ontology.declarations import read_declarations
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.public.images import RecordImage
from jinshi.store.settings import Settings
from jinshi.web.display.captions import Caption

Years = tuple[int | None, int | None]
_THUMBNAIL_PIXELS = 400


class NamedThing(NamedTuple):
    """A code or a record, or mere wording, which has no URI."""

    text: str
    uri: str = ""
    english: str = ""
    kind: str = ""


class WorkMeasure(NamedTuple):
    dimension: str
    amount: str
    unit: str
    extent: str


class Fact(NamedTuple):
    """One value of a field, with all that lies within it."""

    label: str
    text: str
    terms: list[NamedThing]
    """Its innermost values, one by one."""
    actors: list[NamedThing]
    role: str
    years: Years
    measures: list[WorkMeasure]
    transcriptions: list[str]

    @property
    def labelled(self) -> str:
        return f"{self.label}：{self.text}"

    @property
    def records(self) -> list[NamedThing]:
        return [term for term in self.terms if term.kind]

    @property
    def concepts(self) -> list[NamedThing]:
        """The codes and records in it, or else its wording."""
        return [term for term in self.terms if term.uri] or [NamedThing(self.text)]


class WorkImage(NamedTuple):
    """An image of a work, with the addresses of its copies."""

    uri: str
    address: str
    thumbnail: str
    credit: str
    licence: str
    """The address of its licence. The licence of the records does not cover an image."""

    @property
    def rights(self) -> str:
        return " ".join(filter(None, [self.credit, self.licence]))


class Work(NamedTuple):
    """A public record with its facts sorted by element."""

    ref: Ref
    uri: str
    page: str
    changed: str
    title: str
    other_titles: list[str]
    category: NamedThing
    """The kind of record, with its class."""
    years: Years
    facts: Mapping[str, list[Fact]]
    images: list[WorkImage]
    manifest: str
    source: NamedThing
    licence: NamedThing

    def of(self, *elements: str) -> list[Fact]:
        return [fact for element in elements for fact in self.facts[element]]

    def concepts(self, *elements: str) -> list[NamedThing]:
        return list(dict.fromkeys(concept for fact in self.of(*elements) for concept in fact.concepts))

    def wording(self, *elements: str) -> str:
        return "；".join(dict.fromkeys(fact.text for fact in self.of(*elements)))


@cache
def oai_crosswalk() -> dict[str, Any]:
    return read_declarations(Path(__file__).with_name("crosswalk.yaml"))


class WorkBuilder:
    """Makes a Work from a public record."""

    def __init__(self, model: Model, names: Namespaces, settings: Settings) -> None:
        self._model, self._names, self._settings = model, names, settings
        self._elements = {
            category: name for name, categories in oai_crosswalk()["elements"].items() for category in categories
        }
        self._within = oai_crosswalk()["within"]

    def work(
        self, ref: Ref, label: str, record: Record, changed: str, record_images: Sequence[tuple[RecordImage, Caption]]
    ) -> Work:
        kind, names, settings = self._model.kinds[ref.kind], self._names, self._settings
        facts: dict[str, list[Fact]] = {element: [] for element in oai_crosswalk()["elements"]}
        titles = []
        for field, value in self._crosswalked_values(kind.fields, record):
            element, fact = self._elements[field.source.cdwa], self._fact(field, value)
            if element == "title" and field.key == field.name:
                titles += [
                    inner.text for child, inner in _leaves(field, value) if child.source.cdwa == field.source.cdwa
                ]
            elif fact.text and (element, fact.text) != ("note", label):
                # What other fields gather about a title, such as its pronunciation, is no title itself.
                facts["note" if element == "title" else element].append(fact)
        return Work(
            ref=ref,
            uri=names.resource(ref).value,
            page=names.document(ref).value,
            changed=changed,
            title=label,
            other_titles=[title for title in dict.fromkeys(titles) if title != label],
            category=NamedThing(
                kind.zh, names.term(kind.owl_class).value, self._model.terms[kind.owl_class].label["en"]
            ),
            years=_years(kind, record, facts["date"]),
            facts=facts,
            images=list(dict.fromkeys(self._image(*both) for both in record_images)),
            manifest=f"{names.base}/iiif/{ref}/manifest" if record_images else "",
            source=NamedThing(settings.publisher or settings.title, f"{names.base}/"),
            licence=NamedThing(settings.licence, settings.licence_url),
        )

    def _crosswalked_values(self, fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, Value]]:
        for field, value in _values(fields, record):
            if not field.source.cdwa and any(
                child.source.cdwa == self._within["image"] for child in field.children.values()
            ):
                continue  # It tells of an image, whose maker is not the work's.
            if field.is_group and field.source.cdwa in ("", *oai_crosswalk()["gathering"]):
                yield from self._crosswalked_values(field.children, value.parts)
            elif field.source.cdwa in self._elements:
                yield field, value

    def _fact(self, field: Field, value: Value) -> Fact:
        leaves = [(child, inner) for child, inner in _leaves(field, value) if self._is_content(child)]
        element = self._elements[field.source.cdwa]
        # The artist of a scene is not its subject.
        terms = [
            self._named(*leaf)
            for leaf in leaves
            if element == "creator" or self._elements.get(leaf[0].source.cdwa) != "creator"
        ]
        actors = [term for term in terms if term.kind and self._is_actor(self._model.kinds[term.kind])]
        role = "、".join(inner.text for child, inner in leaves if child.source.cdwa == self._within["role"])
        measures = list(self._measures(field, value, "")) if element == "measurements" else []
        read = [inner.text for child, inner in leaves if "concordance" in child.search.flags]
        return Fact(field.label, self._text(field, value), terms, actors, role, _span(field, value), measures, read)

    def _text(self, field: Field, value: Value) -> str:
        """The display form, and then what that leaves out."""
        runs, rest = display_value(field, value)
        shown, others = plain_text(runs), defaultdict(list)
        for child, inner in _values(field.children, rest):
            if self._is_content(child) and (text := self._text(child, inner)) and (text not in shown or len(text) == 1):
                others[child.label].append(text)
        if not shown and len(others) == 1:
            return "、".join(*others.values())
        return "；".join(filter(None, [shown, *(f"{label}：{'、'.join(texts)}" for label, texts in others.items())]))

    def _is_content(self, field: Field) -> bool:
        """Whether a field tells of the work, unlike the name of an image's file or a flag that says who may see it."""
        return field.source.cdwa != self._within["image"] and not field.is_access_flag

    def _is_actor(self, kind: Kind) -> bool:
        return self._model.terms[kind.owl_class].cdwa == oai_crosswalk()["actors"]

    def _named(self, field: Field, value: Value) -> NamedThing:
        if field.codes and value.state == ValueState.NORMAL:
            code = self._names.resource(Ref.code(field.codes.name, value.data))
            return NamedThing(value.text, code.value, field.codes.terms[value.data].en)
        if value.link:
            return NamedThing(value.text, self._names.resource(value.link).value, kind=value.link.kind)
        return NamedThing(value.text)

    def _measures(self, field: Field, value: Value, extent: str) -> Iterator[WorkMeasure]:
        """The measures in a value, parsed from one cell, as 通高 53.8 公分 is, or entered in a group's columns."""
        inner = list(_values(field.children, value.parts))
        by_category = {child.source.cdwa: one.text for child, one in inner}
        dimension, amount, unit, own_extent = (
            by_category.get(self._within[name], "") for name in ("dimension", "amount", "unit", "extent")
        )
        extent = own_extent or extent
        if deeper := [found for child, one in inner if child.children for found in self._measures(child, one, extent)]:
            yield from (found._replace(dimension=dimension or found.dimension) for found in deeper)
            return
        if not field.is_group:
            pieces = {child.name: one.text for child, one in inner}
            amount = next((one.data or one.text for one in value.parts.get("amount", ())), "")
            dimension, unit = pieces.get("kind", field.parsing.measures), pieces.get("unit", "")
        if unit and re.fullmatch(r"[0-9]+(\.[0-9]+)?", amount):
            yield WorkMeasure(dimension or field.label, amount, unit, extent)

    def _image(self, record_image: RecordImage, caption: Caption) -> WorkImage:
        image = record_image.image
        width = max(1, image.width * _THUMBNAIL_PIXELS // max(image.width, image.height, _THUMBNAIL_PIXELS))
        whole, small = (
            f"{self._names.base}/iiif/{image.ref}/full/{size}/0/default.jpg" for size in ("max", f"{width},")
        )
        return WorkImage(
            self._names.resource(image.ref).value, whole, small, "；".join(caption.credits), caption.licence
        )


def iso_year(year: int | None) -> str:
    """A year as ISO 8601 writes it. That has a year zero, as the graph does: 61 BCE is -0060."""
    return "" if year is None else f"{'-' * (year < 0)}{abs(year):04}"


def _values(fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, Value]]:
    """Each value with its field, in the order of the mapping, and without 不詳."""
    for name, field in fields.items():
        yield from ((field, value) for value in record.get(name, ()) if value.state != ValueState.UNKNOWN)


def _leaves(field: Field, value: Value) -> Iterator[tuple[Field, Value]]:
    if not value.parts:
        yield field, value
    for child, inner in _values(field.children, value.parts):
        yield from _leaves(child, inner)


def _span(field: Field, value: Value) -> Years:
    """The years of the value, or else of the first thing within it that has any."""
    inner = (_span(*one) for one in _values(field.children, value.parts))
    return next((years for years in (years_of(field, value), *inner) if years != (None, None)), (None, None))


def _years(kind: Kind, record: Record, dates: list[Fact]) -> Years:
    spans = (years_of_record(kind, record), *(date.years for date in dates))
    return next((years for years in spans if years != (None, None)), (None, None))
