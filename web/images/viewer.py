"""The viewer, and what templates need to show images."""

from typing import NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, abort, render_template, request, url_for

from jinshi.ontology.namespaces import Ref
from jinshi.store.images.masters import IMAGE
from jinshi.store.images.pixels import format_image_info
from jinshi.store.public.images import PublicImage, RecordImage
from jinshi.store.public.view import RecordSummary
from jinshi.web.display.captions import Caption, caption_of
from jinshi.web.http.context import Paging, view
from jinshi.web.images.iiif import image_information
from jinshi.web.images.image_requests import confined_size
from jinshi.web.records.key_lookup import find_record

routes = Blueprint("viewer", __name__)
_SIDES = ("left", "right")


class SizedImage(NamedTuple):
    address: str
    width: int
    height: int


@routes.app_template_global()
def fit_image(image: PublicImage, side: int) -> SizedImage:
    width, height = confined_size(image.width, image.height, side, side)
    return SizedImage(f"{request.script_root}/iiif/{image.ref}/full/{width},{height}/0/default.jpg", width, height)


@routes.app_template_global()
def caption(record_image: RecordImage) -> Caption:
    return caption_of(view(), record_image)


@routes.app_template_global()
def master_facts(image: PublicImage) -> str:
    return " · ".join(filter(None, format_image_info(image.master, image.master_bytes)))


@routes.get("/viewer")
def viewer() -> str:
    """The page that shows one image, or two side by side.

    `left` and `right` are images, by key or id. `of` is the record whose other images are offered.
    """
    shown = {side: _record_image(key) for side in _SIDES if (key := request.args.get(side, "").strip())}
    subject = _subject(next(iter(shown.values()), None))
    paging = Paging.from_request(view().images.total(subject))
    offered = view().images.of_record(subject, paging.offset, paging.size)
    if "left" not in shown:
        shown = {"left": next(iter(offered), None) or abort(404), **shown}
    state = {side: record_image.image.ref.id for side, record_image in shown.items()} | {"of": str(subject)}
    state |= {"invert": "1"} if request.args.get("invert") else {}

    def address(**changed: str | None) -> str:
        wanted = {**state, "page": paging.number if paging.number > 1 else None, **changed}
        return f"{url_for('.viewer')}?{urlencode({name: value for name, value in wanted.items() if value})}"

    return render_template(
        "images/viewer.html",
        shown=shown,
        sources={
            side: image_information(record_image.image, request.script_root) for side, record_image in shown.items()
        },
        subject=view().summary(subject),
        wider=_wider(subject),
        offered=offered,
        paging=paging,
        state=state,
        address=address,
    )


def _record_image(key: str) -> RecordImage:
    ref = find_record(IMAGE, key) or abort(404)
    return next(iter(view().images.of_record(ref)), None) or abort(404)


def _subject(first: RecordImage | None) -> Ref:
    if typed := request.args.get("of"):
        ref = find_record(*Ref.parse(typed))
        return ref if ref and view().images.total(ref) else abort(404)
    if not first:
        abort(404)
    return next(iter(view().images.depicted_records(first.image.ref)), first.image.ref)


def _wider(subject: Ref) -> list[RecordSummary | None]:
    """The records that borrow its images, such as its bronze, among whose others there is most to compare."""
    return [view().summary(ref) for ref in view().images.borrowers(subject)]
