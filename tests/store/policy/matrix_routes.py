"""How each route of matrix.md is given the words under "Does". Each gives what its user is told."""

import time
from contextlib import contextmanager
from io import BytesIO
from unittest.mock import patch

from jinshi.loader import Refusal, load
from jinshi.loader.editing import code_tables
from jinshi.loader.editing.automatic_fields import operator
from jinshi.loader.editing.bulk import apply_in_bulk
from jinshi.loader.editing.bulk_actions import LogStep, OpenRows, RestrictRows, SetField
from jinshi.loader.editing.delete import delete_record
from jinshi.loader.editing.image_files import remove_image_file
from jinshi.loader.editing.rename_merge import merge_records, rename_record
from jinshi.loader.editing.restore import reinstate_row, withdraw_row
from jinshi.loader.editing.row_steps import log_proof, set_access
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.loader.undo import undo_change
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.policy.effect_lines import effect_lines
from jinshi.store.site import Site
from tests.store.policy.matrix_site import COLLEAGUE, least_row, picture, texts_of, write_file, write_sheet
from tests.store.policy.matrix_table import OPERATOR
from tests.support.commands import run_command
from tests.support.staff import NAMES, PASSWORD

DRIVERS = {}
_NO_JOB = "0" * 32
_NEW_PASSWORD = "another password"


class Attempt:
    """One role's try at one route."""

    def __init__(self, site, route, role, scratch):
        self.site, self.route, self.role, self.scratch = site, route, role, scratch
        self.is_turned_away = route.turns_away(role)
        self.person = site.person(role) if route.is_endpoint else None
        self.author = operator().name if role == OPERATOR else NAMES.get(Role.__members__.get(role.upper()))
        self.status = None
        """Of the answer of the route itself, if it is an endpoint."""
        self.refused = False

    def post(self, path, form=(), **controls):
        data = {"csrf_token": self.person.token, **dict(form), **controls}
        reply = self.person.client.post(path, data=data, headers={"Accept": "text/html"})
        if self.site.app.url_map.bind("").match(reply.request.path, "POST")[0] == self.route.name:
            self.status, self.refused = reply.status_code, reply.status_code >= 400
        person = self.person.get(reply.location) if reply.status_code == 303 else self.person._arrive(reply)
        for _ in range(6000):
            if 'id="progress"' not in person.reply.text:
                return person.text
            time.sleep(0.02)
            person.get(person.path)
        raise AssertionError(person.text)

    def preview_and_confirm(self, confirming_path, preview):
        """The preview must alter nothing. Gives its text too, since it must say what would happen."""
        if self.is_turned_away:
            return self.post(confirming_path + _NO_JOB)
        before, shown = self.site.history(), preview()
        assert self.site.history() == before
        assert self.person.path.startswith(confirming_path), shown
        plan = next((form["plan"] for _, form in self.person.page.forms if "plan" in form), None)
        # Where the page offers no button, the form is posted all the same.
        self.post(self.person.path, plan=plan or "none", skip="yes")
        self.refused = self.site.history() == before
        return shown

    def select(self, kind, key):
        """The id of a selection of one row."""
        if self.is_turned_away:
            return _NO_JOB
        self.post("/desk/select?list=queue&stage=entered", row=self.site.ref_of(kind, key))
        return self.person.path.rpartition("/")[2]

    def command(self, *arguments, input=""):
        done = run_command(*self.route.name.split()[1:], *arguments, status=None, input=input)
        assert done.returncode in (0, 1), done.stderr
        self.refused = bool(done.returncode)
        return done.stdout + done.stderr

    @contextmanager
    def change(self):
        """A change with no guard before it."""
        try:
            with Site(self.site.folder).changing(Actor(self.author, Role[self.role.upper()])) as change:
                yield change
                change.commit()
        except Refusal:
            self.refused = True

    def row(self, kind, key):
        """A row's ref and its latest revision."""
        return Ref.parse(self.site.ref_of(kind, key)), self.site.revisions(kind, key)[0]


def drives(*routes):
    return lambda driver: DRIVERS.update(dict.fromkeys(routes, driver))


def _kind_in_sheet(kind):
    return "" if kind in ("term", "redirect") else kind


def _media(attempt):
    return attempt.scratch / "media" if (attempt.scratch / "media").exists() else None


@drives("desk.sheets.proceed")
def _(attempt, kind, *words):
    path = write_sheet(attempt.scratch, kind, *words)
    form = {"file": (BytesIO(path.read_bytes()), path.name), "kind": _kind_in_sheet(kind)}
    return attempt.preview_and_confirm("/desk/sheets/", lambda: attempt.post("/desk/sheets/", form))


@drives("jinshi load")
def _(attempt, kind, *words):
    path = write_sheet(attempt.scratch, kind, *words)
    flags = {"--type": _kind_in_sheet(kind), "--media": _media(attempt)}
    return attempt.command(attempt.site.folder, path, *(f"{flag}={given}" for flag, given in flags.items() if given))


@drives("jinshi.loader.load")
def _(attempt, kind, *words):
    path = write_sheet(attempt.scratch, kind, *words)
    report = load(attempt.site.folder, [path], kind=_kind_in_sheet(kind) or None, media=_media(attempt))
    attempt.refused = report.refused
    return " ".join([*map(str, report.problems), *effect_lines(Site(attempt.site.folder).model, report.effects)])


@drives("desk.forms.edit")
def _(attempt, kind, key, *settings):
    path, form = f"/desk/edit/{kind}", least_row(kind, key)
    if attempt.site.revisions(kind, key) and not attempt.is_turned_away:
        # A cataloguer is not shown the form of an open row, but may have had it since before the row was opened.
        path = f"/desk/edit/{attempt.site.ref_of(kind, key)}"
        form = attempt.site.person("administrator").get(path).values.to_dict(flat=False)
        del form["csrf_token"]
    return attempt.post(path, form | texts_of(settings), action="save")


@drives("desk.proofreading.step")
def _(attempt, step, kind, key):
    ref, revision = attempt.row(kind, key)
    return attempt.post(f"/desk/step/{ref}", step=step, revision=revision)


@drives("desk.walk.step")
def _(attempt, step, kind, key):
    ref, revision = attempt.row(kind, key)
    return attempt.post(f"/desk/walk/{attempt.select(kind, key)}/step?row={ref}", step=step, revision=revision)


@drives("log_proof")
def _(attempt, _step, kind, key):
    with attempt.change() as change:
        log_proof(change, *attempt.row(kind, key))


@drives("set_access")
def _(attempt, step, kind, key):
    with attempt.change() as change:
        set_access(change, *attempt.row(kind, key), opened=step == "open")


@drives("desk.bulk.confirm")
def _(attempt, action, kind, key, *setting):
    form = {
        "proof": {"action": "log", "step": "next"},
        "open-parts": {"action": "open", "with_parts": "yes"},
    }.get(action, {"action": action})
    for address, text in texts_of(setting).items():
        form = {"action": "set" if text else "clear", "#field": f"{kind}.{address}", address: text}
    path = f"/desk/selection/{attempt.select(kind, key)}"
    return attempt.preview_and_confirm("/desk/bulk/", lambda: attempt.post(path, form))


@drives("apply_in_bulk")
def _(attempt, name, kind, key, *setting):
    actions = {"proof": LogStep("next"), "open": OpenRows(), "open-parts": OpenRows(with_parts=True)}
    with attempt.change() as change:
        action, found = actions.get(name, RestrictRows()), change.model.kinds[kind]
        for address, text in texts_of(setting).items():
            action = SetField(found, headers_of(change.model, found).within(address), text)
        result = apply_in_bulk(change, [attempt.row(kind, key)[0]], action)
        attempt.refused = all(row.left_out for row in result.rows)


@drives("desk.history.restore")
def _(attempt, kind, key):
    latest, earlier, *_ = attempt.site.revisions(kind, key)
    return attempt.post(f"/desk/restore/{attempt.site.ref_of(kind, key)}", revision=latest, earlier=earlier)


@drives("desk.history.withdraw", "desk.history.reinstate")
def _(attempt, kind, key):
    ref, revision = attempt.row(kind, key)
    return attempt.post(f"/desk/{attempt.route.name.rpartition('.')[2]}/{ref}", revision=revision)


@drives("withdraw_row", "reinstate_row")
def _(attempt, kind, key):
    with attempt.change() as change:
        {"withdraw_row": withdraw_row, "reinstate_row": reinstate_row}[attempt.route.name](
            change, *attempt.row(kind, key)
        )


@drives("jinshi delete", "jinshi rename", "jinshi merge", "jinshi images remove")
def _(attempt, *words):
    return attempt.command(attempt.site.folder, *words)


@drives("delete_record", "rename_record", "merge_records")
def _(attempt, kind, *keys):
    operations = {one.__name__: one for one in (delete_record, rename_record, merge_records)}
    with attempt.change() as change:
        operations[attempt.route.name](change, change.model.kinds[kind], *keys)


@drives("desk.history.rename")
def _(attempt, kind, old, new):
    return attempt.post(f"/desk/rename/{kind}/{old}", new=new)


@drives("desk.merge.confirm")
def _(attempt, kind, duplicate, kept):
    return attempt.post(f"/desk/merge/{kind}/compare", first=duplicate, second=kept, kept=kept)


@drives("desk.changes.undo")
def _(attempt):
    return attempt.post(f"/desk/changes/{attempt.site.last_change()}/undo")


@drives("jinshi undo")
def _(attempt):
    return attempt.command(attempt.site.folder, str(attempt.site.last_change()))


@drives("undo_change")
def _(attempt):
    with patch.object(undo_change, "may_undo", lambda *_: True), attempt.change() as change:
        undo_change.undo_change(change, attempt.site.last_change())


@drives("desk.images.upload")
def _(attempt, image):
    return attempt.post(f"/desk/images/{image}/master", file=(BytesIO(picture("new")), "new.png"))


@drives("desk.images.upload_many")
def _(attempt, image):
    return attempt.post("/desk/images/", files=(BytesIO(picture("new")), f"{image}.png"))


@drives("jinshi images add")
def _(attempt, image):
    return attempt.command(attempt.site.folder, write_file(attempt.scratch, image, "new"))


@drives("remove_image_file")
def _(attempt, image):
    with attempt.change() as change:
        remove_image_file(change, image)


@drives("desk.code_tables.table")
def _(attempt, action, table, *words):
    form = {"term": words[0], "label": words[-1], "alias": words[-1]}
    return attempt.post(f"/desk/codes/{table}", form, action=action.replace("unalias", "remove-alias"))


@drives("jinshi codes add", "jinshi codes alias", "jinshi codes remove")
def _(attempt, action, table, *words):
    return attempt.command(attempt.site.folder, table, *(words[1:] if action == "unalias" else words))


@drives("add_term", "add_alias", "correct_term", "remove_term_or_alias")
def _(attempt, action, table, *words):
    rest = {"add": [*words, "", "", ""], "correct": [*words, "", ""], "unalias": words[1:]}.get(action, words)
    with attempt.change() as change:
        getattr(code_tables, attempt.route.name)(change, table, *rest)


@drives("desk.accounts.listing", "desk.accounts.password")
def _(attempt, action):
    form = {"name": "新人", "unit": "示例單位", "role": "cataloguer", "old_password": PASSWORD}
    path = "/desk/accounts" if action == "add" else "/desk/password"
    return attempt.post(path, form, password=_NEW_PASSWORD, password_again=_NEW_PASSWORD)


@drives("desk.accounts.edit")
def _(attempt, action):
    form = {"unit": "示例單位", "role": "cataloguer", "password": "", "password_again": ""}
    form |= {"change": {"role": "proofreader"}, "disable": {"disabled": "yes"}}.get(action, {})
    return attempt.post(f"/desk/account?name={COLLEAGUE}", form)


@drives(*(f"jinshi user {action}" for action in ("add", "change", "password", "disable", "enable")))
def _(attempt, action):
    arguments = {
        "add": ["新人", "--role=cataloguer", "--password-stdin"],
        "change": [COLLEAGUE, "--role=proofreader"],
        "password": [COLLEAGUE, "--password-stdin"],
    }
    return attempt.command(attempt.site.folder, *arguments.get(action, [COLLEAGUE]), input=_NEW_PASSWORD)
