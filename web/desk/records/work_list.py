"""The list of work: the collection's errors, warnings, dead links and images without files, grouped by cause."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from flask import Blueprint, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.editing.image_files import image_keys
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import unnumbered
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.values import digest
from jinshi.ontology.messages import Message, bilingual, located, with_arguments
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.derive.records import record_key
from jinshi.store.images.masters import master_of
from jinshi.store.operations.checks import dead_links_by_row, stored_findings
from jinshi.store.policy.row_rules import may_edit
from jinshi.web.desk.context import account, catalogue, desk_page, model, needs
from jinshi.web.desk.records.staff_pages import summarize_rows
from jinshi.web.http.context import Paging

routes = Blueprint("work_list", __name__, url_prefix="/work")
_NO_FILE = Finding(Severity.WARNING, "", "", Message("This image has no file."))
_LOST = Finding(Severity.ERROR, "", "", Message("Its master is missing. Upload it again."))
_PLACES = ("place", "rival")


class Task(NamedTuple):
    ref: Ref
    finding: Finding


class TaskGroup(NamedTuple):
    """The tasks that have one cause."""

    id: str
    severity: Severity
    message: str
    """Their message, with … for whatever differs from row to row."""
    tasks: list[Task]


@routes.get("/")
@needs(Role.CATALOGUER)
def causes() -> str:
    found = _causes()
    paging = Paging.from_request(len(found))
    total = sum(len(one.tasks) for one in found)
    return render_template(
        "desk/records/work.html", causes=found[paging.offset :][: paging.size], paging=paging, total=total
    )


@routes.get("/<key>")
@needs(Role.CATALOGUER)
def cause(key: str) -> ResponseReturnValue:
    if not (found := next((one for one in _causes() if one.id == key), None)):
        # Its last row has been mended.
        return redirect(url_for("desk.work_list.causes"), 303)
    paging = Paging.from_request(len(found.tasks))
    tasks = [
        (task, *_label_and_key(task), _address_to_mend(task)) for task in found.tasks[paging.offset :][: paging.size]
    ]
    return render_template("desk/records/cause.html", cause=found, tasks=tasks, paging=paging)


def _causes() -> list[TaskGroup]:
    """All tasks grouped by cause, with errors first and then the commonest."""
    found = [*_row_groups(catalogue().fact("generation"), catalogue().fact("change"), str(catalogue().path))]
    return sorted(
        [*found, *_grouped(_image_tasks())], key=lambda one: (one.severity != Severity.ERROR, -len(one.tasks))
    )


@lru_cache(maxsize=1)
def _row_groups(*state: object) -> list[TaskGroup]:
    """The groups of the rows' findings and dead links.

    The arguments name a state of the catalogue, so that turning a page does not gather it all again.
    """
    return _grouped(map(Task._make, (*stored_findings(catalogue()), *dead_links_by_row(catalogue()))))


def _image_tasks() -> Iterator[Task]:
    for image in sorted(image_keys(catalogue())):
        if not (master := master_of(catalogue(), image)):
            yield Task(image, _NO_FILE)
        elif not master.path_in(catalogue()).is_file():
            yield Task(image, _LOST)


def _grouped(tasks: Iterator[Task]) -> list[TaskGroup]:
    alike: dict[tuple[Severity, str], list[Task]] = defaultdict(list)
    site_model = model()
    for task in tasks:
        alike[task.finding.severity, re.sub("[0-9]+", "", _general_message(task, site_model))].append(task)
    return [
        TaskGroup(digest(f"{severity} {wording}"), severity, _general_message(found[0], site_model), found)
        for (severity, wording), found in alike.items()
    ]


def _general_message(task: Task, site_model: Model) -> str:
    """The task's message without its places and values, and with the name of its field."""
    message = with_arguments(
        task.finding.message, lambda name, text: "…" if name in _PLACES else quoted("…") if _is_value(text) else None
    )
    kind = site_model.kinds.get(task.ref.kind)
    one = (
        headers_of(site_model, kind).within(unnumbered(task.finding.address)) if kind and task.finding.address else None
    )
    if not one or one.field.label in message:
        return message
    return located(bilingual(one.field.english, one.field.label), message)


def _is_value(text: str) -> bool:
    return type(text) is str and text.startswith("「") and text.endswith("」")


def _label_and_key(task: Task) -> tuple[str, str]:
    """The label and the key of the task's record. An image may have no row."""
    return next(((row.label, row.key) for row in summarize_rows([task.ref])), (record_key(catalogue(), task.ref), ""))


def _address_to_mend(task: Task) -> str:
    stored = catalogue().current(task.ref)
    if task.finding in (_NO_FILE, _LOST):
        return f"{desk_page(task.ref)}#images"
    if stored and may_edit(catalogue(), task.ref, account().role):
        return url_for("desk.forms.edit", kind=task.ref.kind, key=task.ref.id, _anchor=task.finding.address or None)
    return desk_page(task.ref)
