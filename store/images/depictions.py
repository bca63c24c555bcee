"""Which images show which records. It is read from the paths that the mappings declare, so it names no kind."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.values import Record, Value, values_at
from jinshi.ontology.namespaces import Ref
from jinshi.store.images.masters import IMAGE

_REPRESENTED = "crm:P138i_has_representation"
# A rubbing's image stands for its original, and a leaf's for its book. An impression's is its seal's.
_LENDS = ("js:rubbingOf", "crm:P46i_forms_part_of")
_LENDS_DETAIL = ("js:bearsSeal",)
_ORDER = "js:displayOrder"
# Where no order is given, the specification's own rule applies: 1 colour, 2 black and white.
_ORDER_OF_MEDIUM = {"colour": 1, "black-and-white": 2}
UNORDERED = 3


class ImageRole(IntEnum):
    """The way in which a record has an image. Images are shown in this order."""

    WHOLE = 0
    DETAIL = 1
    """An image of a part, such as a seal's impression on a rubbing. It is never the thumbnail."""
    BORROWED = 2


class Depiction(NamedTuple):
    """The statement that an image shows a record."""

    ref: Ref
    image: Ref
    role: ImageRole
    field: str
    order: int | None
    """The display order that the record gives beside the image."""


@cache
def image_fields(kind: Kind) -> frozenset[str]:
    """The keys of a kind's fields that link to images. A record that uses none of them has no depictions."""
    return frozenset(field.key for field in walk_fields(kind.fields) if IMAGE in field.links.targets)


def find_depictions(kind: Kind, ref: Ref, record: Record) -> Iterator[Depiction]:
    """The depictions that a record states, of itself and of the records that borrow its images."""
    if kind.depicts_itself:
        yield Depiction(ref, ref, ImageRole.WHOLE, "", 1)
        return
    borrowers = list(_linked(kind.fields, record, *_LENDS))
    for found in _depictions_in(kind, ref, kind.fields, record, False):
        yield found
        if found.ref == ref and found.role == ImageRole.WHOLE:
            yield from (found._replace(ref=borrower, role=ImageRole.BORROWED) for borrower in borrowers)


def display_order(kind: Kind, image: Record) -> int:
    """The display order that an image's own record states or implies."""
    stated = (
        value for field in walk_fields(kind.fields) if _maps_to(field, _ORDER) for value in values_at(image, field.key)
    )
    implied = next((_ORDER_OF_MEDIUM.get(value.data) for value in image.get("medium", ())), None)
    order = _number(list(stated))
    return (implied or UNORDERED) if order is None else order


def _depictions_in(
    kind: Kind, ref: Ref, fields: Mapping[str, Field], record: Record, in_part: bool
) -> Iterator[Depiction]:
    for name, field in fields.items():
        values = record.get(name, ())
        if field.rdf.in_order_of:
            values = sorted(values, key=lambda value: _number(value.parts.get(field.rdf.in_order_of, ())) or 0)
        for value in values:
            if value.parts:
                yield from _depictions_in(kind, ref, field.children, value.parts, in_part or bool(field.rdf.main_class))
            elif value.link and IMAGE in field.links.targets:
                # A field that takes a page or an image names a file, which is the key of both.
                image = Ref(IMAGE, value.link.id)
                subjects = (kind.owl_class, *([] if in_part else [""]))
                whole = any(step.property == _REPRESENTED and step.subject in subjects for step in field.rdf.steps)
                orders = [
                    one for other in fields.values() if _maps_to(other, _ORDER) for one in record.get(other.name, ())
                ]
                yield Depiction(ref, image, ImageRole.WHOLE if whole else ImageRole.DETAIL, field.key, _number(orders))
                for owner in _linked(fields, record, *_LENDS_DETAIL) if in_part else ():
                    yield Depiction(owner, image, ImageRole.BORROWED, field.key, None)


def _linked(fields: Mapping[str, Field], record: Record, *properties: str) -> Iterator[Ref]:
    for name, values in record.items():
        if _maps_to(fields[name], *properties):
            yield from (value.link for value in values if value.link)


@cache
def _maps_to(field: Field, *properties: str) -> bool:
    return any(step.property in properties for step in field.rdf.steps)


def _number(values: Sequence[Value]) -> int | None:
    return next((int(value.data) for value in values if value.data.isdecimal() and len(value.data) < 10), None)
