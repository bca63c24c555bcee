"""The publication log as an Activity Stream: https://iiif.io/api/discovery/1.0/."""

import json
from typing import Any

from flask import Blueprint, Response, abort, request

from jinshi.ontology.namespaces import ONTOLOGY, Ref
from jinshi.store.public.publication_log import Event, settled_time
from jinshi.web.http.context import public_site, view
from jinshi.web.http.formats import JSON_LD, N_QUADS
from jinshi.web.http.negotiation import negotiate

routes = Blueprint("activity", __name__)
Json = dict[str, Any]

_CONTEXT = "http://iiif.io/api/discovery/1/context.json"
_MEDIA_TYPES = (f'application/ld+json;profile="{_CONTEXT}"', "application/json", "application/activity+json")
_TYPES = {"appeared": "Create", "changed": "Update", "withdrawn": "Delete"}


@routes.before_request
def _wait_for_stamped_events() -> None:
    settled_time(public_site().public_folder)


@routes.get("/activity")
def collection() -> Response:
    description = {
        "id": f"{public_site().names.base}/.well-known/void{JSON_LD.suffix}",
        "type": "Dataset",
        "label": {"en": ["VoID and DCAT description"]},
        "format": JSON_LD.media_type,
        "profile": "http://www.w3.org/ns/dcat#",
    }
    ends = {"first": _page(1), "last": _page(_last_page())}
    return _respond(_collection() | {"totalItems": view().log.last().number, "seeAlso": [description]} | ends)


@routes.get("/activity/page/<int:number>")
def page(number: int) -> Response:
    """One page of the stream. Pages fill from the first, so a full one keeps its events for ever."""
    size, last = public_site().settings.harvest_page_size, _last_page()
    if not 1 <= number <= last:
        abort(404)
    start = (number - 1) * size
    neighbours = {name: _page(at) for name, at in (("prev", number - 1), ("next", number + 1)) if 1 <= at <= last}
    activities = [_activity(event) for event in view().log.events(start + 1, size)]
    placed = _page(number) | {"partOf": _collection(), "startIndex": start}
    return _respond(placed | neighbours | {"orderedItems": activities})


def _activity(event: Event) -> Json:
    names, ref = public_site().names, event.ref
    graph: Json = {"id": names.document(ref).value, "type": "Dataset"}
    if ref != ONTOLOGY:
        graph["canonical"] = names.resource(ref).value
    if not event.withdrawn:
        # Beside a record `x.nq`, the quads of `x` are had by Accept alone.
        suffix = "" if view().last_modified(Ref(ref.kind, ref.id + N_QUADS.suffix)) else N_QUADS.suffix
        graph["seeAlso"] = [{"id": graph["id"] + suffix, "type": "Dataset", "format": N_QUADS.media_type}]
    return {"type": _TYPES[event.event], "object": graph, "endTime": event.made_at}


def _collection() -> Json:
    return {"id": f"{public_site().names.base}/activity", "type": "OrderedCollection"}


def _page(number: int) -> Json:
    return {"id": f"{public_site().names.base}/activity/page/{number}", "type": "OrderedCollectionPage"}


def _last_page() -> int:
    return -(-view().log.last().number // public_site().settings.harvest_page_size)


def _respond(document: Json) -> Response:
    media_type = negotiate(request.headers.get("Accept"), _MEDIA_TYPES) or _MEDIA_TYPES[0]
    body = json.dumps({"@context": _CONTEXT} | document)
    return Response(body, content_type=media_type, headers={"Vary": "Accept"})
