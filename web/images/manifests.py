"""A record's images as a manifest: https://iiif.io/api/presentation/3.0/."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from jinshi.mappings.records.display import plain_text
from jinshi.ontology.messages import Message, bilingual, translated
from jinshi.ontology.namespaces import Ref
from jinshi.store.images.pixels import format_image_info
from jinshi.store.public.images import PublicImage, RecordImage
from jinshi.store.public.view import PublicView
from jinshi.web.display.captions import Caption, caption_of
from jinshi.web.display.layout import RecordLayout
from jinshi.web.http.context import PublicSite
from jinshi.web.http.formats import RDF_FORMATS
from jinshi.web.images.image_requests import confined_size, largest_size

Json = dict[str, Any]

_CHINESE = "zh-Hant"
_RIGHTS = re.compile(r"https?://((?:creativecommons\.org/(?:licenses|publicdomain)|rightsstatements\.org/vocab)/.*)")


def manifest_of(view: PublicView, site: PublicSite, ref: Ref) -> Json | None:
    """A record's manifest, or None if it has no image, since a manifest must have a canvas."""
    summary, record_images = view.summary(ref), view.images.of_record(ref)
    if not summary or not record_images:
        return None
    base, settings, page = site.names.base, site.settings, site.names.document(ref).value
    captions = [caption_of(view, record_image) for record_image in record_images]
    credits = [settings.publisher or settings.title, *(credit for one in captions for credit in one.credits)]
    thumbnail = view.images.thumbnail(ref)
    manifest = {
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": f"{base}/iiif/{ref}/manifest",
        "type": "Manifest",
        "label": {_CHINESE: [summary.label]},
        "summary": _texts([" · ".join(summary.summary)]),
        "metadata": list(_metadata(view, ref)),
        "requiredStatement": _pair(Message("Credit"), [*credits, settings.notice, settings.licence]),
        "rights": _rights(settings.licence_url),
        "homepage": [{"id": page, "type": "Text", "label": {_CHINESE: [summary.label]}, "format": "text/html"}],
        "seeAlso": [
            {"id": page + form.suffix, "type": "Dataset", "label": {"none": [form.name]}, "format": form.media_type}
            for form in RDF_FORMATS
        ],
        "thumbnail": thumbnail and [_thumbnail(base, thumbnail.image)],
        "items": [_canvas(base, *both) for both in zip(record_images, captions, strict=True)],
    }
    return _without_empty(manifest)


def _canvas(base: str, record_image: RecordImage, caption: Caption) -> Json:
    """An image's canvas. It is named after the image, so that it is one canvas in every manifest that has it."""
    image = record_image.image
    own = f"{base}/iiif/{image.ref}/manifest"
    canvas = f"{base}/iiif/{image.ref}/canvas"
    body = _resource(base, image, "max", largest_size(image.width, image.height))
    painting = {"id": f"{own}#painting", "type": "Annotation", "motivation": "painting", "body": body, "target": canvas}
    master = " · ".join(filter(None, format_image_info(image.master, image.master_bytes)))
    rights = _rights(caption.licence)
    return _without_empty(
        {
            "id": canvas,
            "type": "Canvas",
            "label": {_CHINESE: [caption.name]},
            "width": image.width,
            "height": image.height,
            "metadata": [_pair(Message("Master file"), [master])],
            "requiredStatement": _pair(Message("Credit"), [*caption.credits, "" if rights else caption.licence]),
            "rights": rights,
            "thumbnail": [_thumbnail(base, image)],
            "items": [{"id": f"{own}#page", "type": "AnnotationPage", "items": [painting]}],
        }
    )


def _thumbnail(base: str, image: PublicImage) -> Json:
    size = confined_size(image.width, image.height, 300, 300)
    return _resource(base, image, f"{size[0]},{size[1]}", size)


def _resource(base: str, image: PublicImage, size_parameter: str, size: tuple[int, int]) -> Json:
    service = f"{base}/iiif/{image.ref}"
    return {
        "id": f"{service}/full/{size_parameter}/0/default.jpg",
        "type": "Image",
        "format": "image/jpeg",
        "width": size[0],
        "height": size[1],
        "service": [{"id": service, "type": "ImageService3", "profile": "level2"}],
    }


def _metadata(view: PublicView, ref: Ref) -> Iterator[Json]:
    for _, lines in RecordLayout(view.model, {}, view.record).sections(view.model.kinds[ref.kind], view.record(ref)):
        for line in lines:
            if pair := _pair(
                bilingual(line.field.english, line.field.label), (plain_text(one.runs) for one in line.statements)
            ):
                yield pair


def _pair(label: Message, values: Iterable[str]) -> Json | None:
    value = _texts(values)
    return value and {"label": {_CHINESE: [translated(label, "zh")], "en": [translated(label, "en")]}, "value": value}


def _texts(texts: Iterable[str]) -> Json | None:
    """The texts as a language map.

    A viewer takes a value in angle brackets for HTML (section 4.5), so any that might pass for it is escaped.
    """
    kept = [f"<span>{escape(text)}</span>" if "<" in text else text for text in dict.fromkeys(texts) if text]
    return {_CHINESE: kept} if kept else None


def _rights(address: str) -> str | None:
    """A licence's address as the value of `rights`, or None.

    Only these two vocabularies may stand here, and by their http: names (section 3.1).
    """
    found = _RIGHTS.fullmatch(address)
    return f"http://{found[1]}" if found else None


def _without_empty(properties: Json) -> Json:
    return {name: value for name, value in properties.items() if value}
