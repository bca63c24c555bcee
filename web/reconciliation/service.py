"""The routes of /reconcile."""

import json
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import urlsplit

from flask import Blueprint, Response, abort, render_template, request
from werkzeug.exceptions import RequestEntityTooLarge

from jinshi.ontology.namespaces import CODE
from jinshi.ontology.text import fold
from jinshi.ontology.variants import unify_variants
from jinshi.web.http.context import public_site, view
from jinshi.web.reconciliation.entities import Entities, Entity
from jinshi.web.reconciliation.matching import Candidate, candidates_for
from jinshi.web.reconciliation.queries import (
    LONGEST_TEXT,
    MOST_QUERIES,
    read_extension,
    read_number_parameter,
    read_queries,
)
from jinshi.web.reconciliation.retrieval import EntityFinder
from jinshi.web.reconciliation.schema import YEAR, Property, PropertyValue, entity_types, properties_for, types_of

routes = Blueprint("reconciliation", __name__, url_prefix="/reconcile")
Json = dict[str, Any]
_LARGEST_REQUEST_BYTES = 500_000
_SUGGESTIONS = 20
_MOST_SUGGESTIONS = 500


@routes.route("", methods=["GET", "POST"])
def endpoint() -> Response:
    request.max_content_length = _LARGEST_REQUEST_BYTES
    try:
        sent = request.values
    except RequestEntityTooLarge:
        abort(413, f"Send at most {_LARGEST_REQUEST_BYTES:,} bytes at a time.")
    entities = _entities()
    if "queries" in sent:
        queries = read_queries(entities.model, sent["queries"]).items()
        return _json({name: {"result": list(map(_candidate, candidates_for(entities, one)))} for name, one in queries})
    if "extend" in sent:
        return _json(_extension(entities, *read_extension(entities.model, sent["extend"])))
    if request.method == "POST":
        abort(400, "Send a form (application/x-www-form-urlencoded) with a field named queries or extend.")
    return _json(_manifest())


@routes.get("/suggest/entity")
def suggest_entity() -> Response:
    entities, prefix = _entities(), request.args.get("prefix", "")[:LONGEST_TEXT].strip()
    finder = EntityFinder(view(), [type_] if (type_ := _requested_type()) else [])
    identified = [one.ref for one in [entities.identified(prefix)] if one and finder.holds(one.ref)]
    refs = [*identified, *finder.keyed(prefix), *finder.named(prefix), *finder.starting(prefix, _MOST_SUGGESTIONS)]
    found = {one.ref: one for one in map(entities.get, [*refs, *finder.resembling(prefix)]) if one}
    return _page([_entity(one) | {"notable": _types(one)} for one in found.values()])


@routes.get("/suggest/type")
def suggest_type() -> Response:
    return _page(_matching_prefix(map(_type, types_of(view().model))))


@routes.get("/suggest/property")
def suggest_property() -> Response:
    types = types_of(view().model)
    properties = properties_for(view().model, _requested_type())
    return _page(_matching_prefix(_property(one) | {"description": types.get(one.kind, "")} for one in properties))


@routes.get("/properties")
def propose_properties() -> Response:
    type_ = _requested_type()
    # With no type, which a column need not have, only what every entity has is proposed.
    proposed = [_property(one) for one in properties_for(view().model, type_) if type_ or not one.kind]
    limit = {"limit": read_number_parameter("limit", 0)} if request.args.get("limit") else {}
    return _json({"type": request.args.get("type", ""), "properties": proposed[: limit.get("limit")], **limit})


@routes.get("/preview")
def preview() -> str:
    entity = _entities().identified(request.args.get("id", "")) or abort(404)
    others = [name for name in dict.fromkeys(entity.names) if name != entity.label] if entity.kind else []
    return render_template("reconciliation/preview.html", entity=entity, others=others)


def _manifest() -> Json:
    settings, names, totals = public_site().settings, public_site().names, view().totals()
    # A site that has not set its base is tried out at whatever address it is served.
    root = request.url_root.rstrip("/") if urlsplit(names.base).hostname == "localhost" else names.base
    here = f"{root}/reconcile"
    return {
        "versions": ["0.2"],
        "name": " ".join(dict.fromkeys(filter(None, (settings.title, settings.title_en)))),
        "identifierSpace": f"{names.base}/id/",
        "schemaSpace": names.term("crm:E1_CRM_Entity").value,
        "defaultTypes": [_type(id_) for id_ in types_of(view().model) if id_ in totals],
        "view": {"url": f"{root}/id/{{{{id}}}}"},
        "preview": {"url": f"{here}/preview?id={{{{id}}}}", "width": 400, "height": 140},
        "suggest": {
            what: {"service_url": here, "service_path": f"/suggest/{what}"} for what in ("entity", "type", "property")
        },
        "extend": {"propose_properties": {"service_url": here, "service_path": "/properties"}},
        "batchSize": MOST_QUERIES,
    }


def _extension(entities: Entities, ids: list[str], properties: list[Property]) -> Json:
    def cell(property_: Property, value: PropertyValue) -> Json:
        if value.link and (linked := entities.get(value.link)):
            return {"id": str(linked.ref), "name": linked.label}
        return {"int": int(value.text)} if property_.id == YEAR else {"str": value.text}

    def row(entity: Entity | None) -> Json:
        return {one.id: [cell(one, value) for value in one.cells(entity)] if entity else [] for one in properties}

    return {
        "meta": [_property(one) | ({"type": _type(one.expects)} if one.expects else {}) for one in properties],
        "rows": {id_: row(entities.identified(id_)) for id_ in ids},
    }


def _candidate(candidate: Candidate) -> Json:
    features = {
        "name_score": round(candidate.name_score, 1),
        "properties_met": candidate.verdicts.count(True),
        "properties_contradicted": candidate.verdicts.count(False),
    }
    return _entity(candidate.entity) | {
        "type": _types(candidate.entity),
        "score": candidate.score,
        "match": candidate.match,
        "features": [{"id": id_, "value": value} for id_, value in features.items()],
    }


def _entity(entity: Entity) -> Json:
    return {"id": str(entity.ref), "name": entity.label, "description": entity.description}


def _types(entity: Entity) -> list[Json]:
    return list(map(_type, entity_types(entity.ref)))


def _type(id_: str) -> Json:
    broader = {"broader": [_type(CODE)]} if id_.startswith(f"{CODE}/") else {}
    return {"id": id_, "name": types_of(view().model)[id_], **broader}


def _property(property_: Property) -> Json:
    return {"id": property_.id, "name": property_.name}


def _requested_type() -> str:
    """The type that the request hints at. 0.2 does not define it for suggestions, so an unknown one narrows nothing."""
    type_ = request.args.get("type") or request.args.get("schema", "")
    return type_ if type_ in types_of(view().model) else ""


def _matching_prefix(members: Iterable[Json]) -> list[Json]:
    typed = unify_variants(fold(request.args.get("prefix", "")))
    found = [one for one in members if typed in unify_variants(fold(one["name"])) or typed in one["id"].lower()]
    return sorted(found, key=lambda one: not unify_variants(fold(one["name"])).startswith(typed))


def _page(members: list[Json]) -> Response:
    start = read_number_parameter("cursor", 0)
    return _json({"result": members[start : start + _SUGGESTIONS]})


def _entities() -> Entities:
    return Entities(view(), public_site().names)


def _json(content: Mapping[str, Any]) -> Response:
    return Response(json.dumps(content, ensure_ascii=False), mimetype="application/json")
