"""The words that go with an image."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.records.display import display_values, plain_text
from jinshi.mappings.records.values import Record, ValueState
from jinshi.store.images.depictions import ImageRole
from jinshi.store.images.masters import IMAGE
from jinshi.store.public.images import RecordImage
from jinshi.store.public.view import PublicView, RecordSummary


class Caption(NamedTuple):
    """An image's name, what it shows, its credits and its licence."""

    name: str
    """The image's own label."""
    field: Field | None
    """The field that names the image, and so says what it is."""
    lender: RecordSummary | None
    """The record from which the image is borrowed, if it is."""
    credits: list[str]
    licence: str
    """An address, if the image has a licence of its own."""


def caption_of(view: PublicView, record_image: RecordImage) -> Caption:
    kinds, record = view.model.kinds, view.record(record_image.image.ref)
    summary = view.summary(record_image.image.ref)
    licence = next(
        (value.data or value.text for value in record.get("licence", ()) if value.state == ValueState.NORMAL), ""
    )
    return Caption(
        summary.label if summary else "",
        _naming_field(kinds[record_image.source.kind].fields, record_image.field),
        view.summary(record_image.source) if record_image.role == ImageRole.BORROWED else None,
        [credit for credit in dict.fromkeys(_credits(kinds[IMAGE].fields, record)) if credit],
        licence,
    )


def _naming_field(fields: Mapping[str, Field], key: str) -> Field | None:
    """The field by which a caption calls an image.

    A group that is shown as its file says more than that field does: 器形彩色照片, and not 照片.
    """
    found = None
    for name in key.split(".") if key else ():
        if not (found and any(name in template.slots for template in found.display.templates)):
            found = fields[name]
        fields = fields[name].children
    return found


def _credits(fields: Mapping[str, Field], record: Record) -> Iterator[str]:
    for name, field in fields.items():
        values = record.get(name, ())
        if field.display.is_credit:
            yield plain_text(display_values(field, values))
        elif field.is_group:
            for value in values:
                yield from _credits(field.children, value.parts)
