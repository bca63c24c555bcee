"""A selection: rows in a fixed order, kept in the site's scratch/ so that an address need only give its id."""

import json
import re
import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from flask import abort, make_response, render_template

from jinshi.mappings.records.proofreading_stages import next_proof
from jinshi.ontology.messages import Message, packed, unpacked
from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.policy.access_flags import is_open
from jinshi.store.policy.proofreading_log import stage_of
from jinshi.web.desk.context import account, catalogue, model
from jinshi.web.desk.uploads.scratch import scratch_folder


class Origin(NamedTuple):
    """The list from which rows were selected."""

    name: str
    address: str
    is_queue: bool = False


class Standing(NamedTuple):
    """How far a row has come: the proofreading that is due, if any, and whether it is set to open."""

    due: str | None
    opened: bool


@dataclass(frozen=True)
class RowSelection:
    id: str
    origin: Origin
    rows: Mapping[Ref, Standing | None]
    """Each row as it stood when it was selected. None is for a record that had no row."""


def standings(rows: Iterable[Ref]) -> dict[Ref, Standing | None]:
    found: dict[Ref, Standing | None] = {}
    site_model = model()
    for ref in rows:
        if stored := catalogue().current(ref):
            kind, entry = site_model.kinds[ref.kind], stored.entry or {}
            found[ref] = Standing(next_proof(stage_of(kind, entry)), is_open(kind, entry))
        else:
            found[ref] = None
    return found


def keep_selection(origin: Origin, rows: Iterable[Ref]) -> RowSelection:
    selection = RowSelection(secrets.token_hex(16), origin, standings(rows))
    stored = {
        "owner": account().name,
        "origin": origin._replace(name=packed(origin.name)),
        "rows": {str(ref): standing for ref, standing in selection.rows.items()},
    }
    (folder := scratch_folder("selections")).mkdir(parents=True, exist_ok=True)
    with atomic_write(folder / f"{selection.id}.json") as file:
        file.write(json.dumps(stored).encode())
    return selection


def find_selection(key: str) -> RowSelection | None:
    """The selection with this id, if it is still kept and is the account's own."""
    if not re.fullmatch("[0-9a-f]{32}", key):
        return None
    with suppress(FileNotFoundError):
        stored = json.loads((scratch_folder("selections") / f"{key}.json").read_bytes())
        if stored["owner"] == account().name:
            name, *rest = stored["origin"]
            rows = {Ref.parse(ref): standing and Standing(*standing) for ref, standing in stored["rows"].items()}
            return RowSelection(key, Origin(unpacked(name), *rest), rows)
    return None


def require_selection(key: str) -> RowSelection:
    if selection := find_selection(key):
        return selection
    refusal = Message("A selection is kept for a day. Select the rows again.")
    return abort(make_response(render_template("desk/refused.html", refusal=refusal), 404))
