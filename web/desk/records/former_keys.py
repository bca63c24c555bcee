"""Leads a desk address that has a former key, or a key as it is typed, to the record that it means."""

from contextlib import suppress

from flask import redirect, request, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.record_lookup import find_record
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.redirects import redirect_from
from jinshi.store.derive.records import record_name
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import catalogue, model


def follow_former_key() -> ResponseReturnValue | None:
    """Runs before each request. A row's history stays under the key that it had then."""
    arguments = request.view_args or {}
    if request.method != "GET" or "key" not in arguments or not (kind := model().kinds.get(arguments.get("kind", ""))):
        return None
    ref = Ref(kind.name, arguments["key"])
    if catalogue().current(ref) or record_name(catalogue(), ref):
        return None
    if catalogue().history(ref) and (request.endpoint == "desk.history.history" or not redirect_from(catalogue(), ref)):
        return None
    with suppress(Refusal):
        if found := find_record(catalogue(), kind, ref.id):
            arguments["key"] = found.ref.id
            return redirect(url_for(request.endpoint or "", **arguments), 303)
    return None
