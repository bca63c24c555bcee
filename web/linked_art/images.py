"""Public images, by their IIIF addresses."""

from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.public.images import RecordImage
from jinshi.store.public.view import PublicView
from jinshi.web.display.captions import caption_of
from jinshi.web.linked_art.crosswalk import Json, aat, statement

# A manuscript may have thousands. Its manifest lists them all.
_MOST_IMAGES = 50


def image_address(names: Namespaces, image: Ref) -> str:
    return f"{names.base}/iiif/image/{image.id}/full/max/0/default.jpg"


def representations_of(view: PublicView, names: Namespaces, ref: Ref) -> list[Json]:
    sort = {"type": "DigitalObject", "classified_as": [aat("digital images")]}
    return [
        {
            "type": "VisualItem",
            "digitally_shown_by": [sort | _file(names, record_image.image.ref) | _rights(view, record_image)],
        }
        for record_image in view.images.of_record(ref, limit=_MOST_IMAGES)
    ]


def file_of(view: PublicView, names: Namespaces, ref: Ref) -> Json:
    """The file and the IIIF service of an image's own record.

    Empty for any other record, and until the image's file is loaded.
    """
    if not view.images.image(ref):
        return {}
    service = {"type": "DigitalService", **_iiif(f"{names.base}/iiif/image/{ref.id}", "image")}
    return _file(names, ref) | {"digitally_available_via": [service]}


def manifests_of(view: PublicView, names: Namespaces, ref: Ref) -> list[Json]:
    manifest = {"type": "DigitalObject", "format": "application/ld+json"}
    manifest |= _iiif(f"{names.base}/iiif/{ref}/manifest", "presentation")
    return [{"type": "LinguisticObject", "digitally_carried_by": [manifest]}] if view.images.total(ref) else []


def _rights(view: PublicView, record_image: RecordImage) -> Json:
    caption = caption_of(view, record_image)
    contents = {"Credit Line": "；".join(caption.credits), "copyright/licensing statement": caption.licence}
    statements = [statement(sort, content) for sort, content in contents.items() if content]
    return {"referred_to_by": statements} if statements else {}


def _file(names: Namespaces, image: Ref) -> Json:
    return {"format": "image/jpeg", "access_point": [{"id": image_address(names, image), "type": "DigitalObject"}]}


def _iiif(address: str, api: str) -> Json:
    return {
        "access_point": [{"id": address, "type": "DigitalObject"}],
        "conforms_to": [{"id": f"http://iiif.io/api/{api}", "type": "InformationObject"}],
    }
