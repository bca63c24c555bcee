"""The routes of the IIIF Image API 3, at level 2, and of the Presentation API 3."""

import json
from hashlib import sha256
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response, abort, redirect, request

from jinshi.ontology.namespaces import Ref
from jinshi.store.images.masters import IMAGE
from jinshi.store.images.pixels import TILE, UnusableImage, render_crop
from jinshi.store.public.images import PublicImage
from jinshi.web.http.context import public_site, view
from jinshi.web.images.image_requests import MAX_AREA, MAX_SIDE, MEDIA_TYPES, QUALITIES, parse_image_request
from jinshi.web.images.manifests import manifest_of
from jinshi.web.records.key_lookup import find_record

routes = Blueprint("iiif", __name__, url_prefix="/iiif")


@routes.get("/image/<key>")
def service(key: str) -> Any:
    return redirect(f"{request.script_root}/iiif/{_image(key, '').ref}/info.json", 303)


@routes.get("/image/<key>/info.json")
def information(key: str) -> Response:
    return _json_ld(image_information(_image(key, "/info.json"), public_site().names.base))


@routes.get("/image/<key>/<region>/<size>/<rotation>/<name>")
def pixels(key: str, region: str, size: str, rotation: str, name: str) -> Response:
    image = _image(key, quote(f"/{region}/{size}/{rotation}/{name}", safe="/,:!"))
    crop = parse_image_request(image.width, image.height, region, size, rotation, name)
    # Caches ask again each time, so that a withdrawal takes effect at once. This makes their asking cheap.
    tag = sha256(f"{image.path.name} {tuple(crop)}".encode()).hexdigest()[:32]
    try:
        response = (
            Response(status=304)
            if request.if_none_match.contains_weak(tag)
            else Response(render_crop(image.path, crop))
        )
    except UnusableImage:
        abort(404)  # It was withdrawn a moment ago.
    response.mimetype = MEDIA_TYPES[crop.format]
    response.set_etag(tag)
    response.headers["Link"] = '<http://iiif.io/api/image/3/level2.json>;rel="profile"'
    return response


@routes.get("/<kind>/<key>/manifest")
def manifest(kind: str, key: str) -> Response:
    ref = _public(kind, key, "/manifest")
    return _json_ld(manifest_of(view(), public_site(), ref) or abort(404))


@routes.get("/image/<key>/canvas")
def canvas(key: str) -> Any:
    return redirect(f"{request.script_root}/iiif/{_image(key, '/canvas').ref}/manifest", 303)


def image_information(image: PublicImage, base: str) -> dict[str, Any]:
    """An image's info.json: https://iiif.io/api/image/3.0/#5-image-information."""
    factors = [1]
    while max(image.width, image.height) > TILE * factors[-1]:
        factors.append(factors[-1] * 2)
    return {
        "@context": "http://iiif.io/api/image/3/context.json",
        "id": f"{base}/iiif/{image.ref}",
        "type": "ImageService3",
        "protocol": "http://iiif.io/api/image",
        "profile": "level2",
        "width": image.width,
        "height": image.height,
        "maxWidth": MAX_SIDE,
        "maxHeight": MAX_SIDE,
        "maxArea": MAX_AREA,
        "tiles": [{"width": TILE, "scaleFactors": factors}],
        "extraQualities": list(QUALITIES),
        "extraFeatures": ["mirroring", "profileLinkHeader"],
    }


def _image(key: str, rest: str) -> PublicImage:
    return view().images.image(_public(IMAGE, key, rest)) or abort(404)


def _public(kind: str, key: str, rest: str) -> Ref:
    """The ref of a public record. Answers as the record's URI does if it was renamed, withdrawn or never public."""
    ref = find_record(kind, key) or abort(404)
    if ref != (kind, key):
        abort(redirect(f"{request.script_root}/iiif/{ref}{rest}", 301))
    return ref if view().summary(ref) else abort(410)


def _json_ld(document: dict[str, Any]) -> Response:
    wants_plain_json = request.accept_mimetypes["application/json"] > request.accept_mimetypes["application/ld+json"]
    media_type = "application/json" if wants_plain_json else f'application/ld+json;profile="{document["@context"]}"'
    return Response(json.dumps(document, ensure_ascii=False), content_type=media_type, headers={"Vary": "Accept"})
