"""Walks Flask's own table of routes, so that a route is tested as soon as it exists."""

import json
import os
import re
import shutil
import sqlite3
import time
from contextlib import closing
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import pytest
from werkzeug.security import check_password_hash

from jinshi.store.catalogue.accounts import Role, add_account, change_account
from jinshi.store.settings import Settings
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.staff import NAMES, PASSWORD, Forms, Staff, with_staff

CATALOGUER, PROOFREADER, ADMINISTRATOR = Role
# The least role of every route of the desk, by endpoint. A new route must be given its line.
EXPECTED = {
    "login.log_in": None,
    "login.log_out": CATALOGUER,
    "records.home": CATALOGUER,
    "records.record": CATALOGUER,
    "forms.edit": CATALOGUER,
    "forms.lookup": CATALOGUER,
    "proofreading.queue": CATALOGUER,
    "proofreading.preview": CATALOGUER,
    "proofreading.report": CATALOGUER,
    "proofreading.step": PROOFREADER,
    "selections.choose": PROOFREADER,
    "walk.skip": PROOFREADER,
    "walk.step": PROOFREADER,
    "walk.end": PROOFREADER,
    "bulk.actions": PROOFREADER,
    "bulk.field": PROOFREADER,
    "bulk.preview": PROOFREADER,
    "bulk.show": PROOFREADER,
    "bulk.confirm": PROOFREADER,
    "images.thumbnail": CATALOGUER,
    "images.download": CATALOGUER,
    "images.upload": CATALOGUER,
    "images.upload_many": CATALOGUER,
    "sheets.choose": CATALOGUER,
    "sheets.upload": CATALOGUER,
    "sheets.template": CATALOGUER,
    "sheets.show": CATALOGUER,
    "sheets.proceed": CATALOGUER,
    "sheets.marked": CATALOGUER,
    "work_list.causes": CATALOGUER,
    "work_list.cause": CATALOGUER,
    "code_tables.tables": ADMINISTRATOR,
    "code_tables.table": ADMINISTRATOR,
    "merge.pairs": ADMINISTRATOR,
    "merge.compare": ADMINISTRATOR,
    "merge.confirm": ADMINISTRATOR,
    "search.results": CATALOGUER,
    "history.history": CATALOGUER,
    "history.restore": CATALOGUER,
    "history.withdrawn": CATALOGUER,
    "history.withdraw": PROOFREADER,
    "history.reinstate": PROOFREADER,
    "history.rename": ADMINISTRATOR,
    "changes.log": CATALOGUER,
    "changes.change": CATALOGUER,
    "changes.undo": PROOFREADER,
    "accounts.password": CATALOGUER,
    "accounts.listing": ADMINISTRATOR,
    "accounts.edit": ADMINISTRATOR,
}
ARGUMENTS = {"kind": "rubbing", "key": "R0001", "stage": "entered", "size": "small"}
SECRET = "未公開的題名"
FORM = {"revision": "1", "step": "proof", "action": "save", "number": "R0002", "title.primary": "改", "new": "R0003"}
FORM |= {"name": "示例", "unit": "", "role": "administrator", "password": PASSWORD, "password_again": PASSWORD}


def requests(app):
    """Each route of the desk with each of its methods: the least role, the method and an address."""
    for rule in app.url_map.iter_rules():
        if rule.rule.startswith("/desk") or rule.endpoint.startswith("desk."):
            path = re.sub(r"<(?:[^>]+:)?(\w+)>", lambda found: ARGUMENTS.get(found[1], "1"), rule.rule)
            assert app.url_map.bind("").match(path, min(rule.methods - {"OPTIONS"}))[0] == rule.endpoint, path
            for method in sorted(rule.methods):
                yield EXPECTED.get(rule.endpoint.removeprefix("desk."), ADMINISTRATOR), method, path


def is_write(method):
    return method not in ("GET", "HEAD", "OPTIONS")


def token_of(person):
    return person.get("/desk/login").values["csrf_token"]


def state(folder):
    with closing(sqlite3.connect(folder / "catalogue.sqlite")) as db:
        files = {path for path in folder.rglob("*") if not path.name.endswith(("-wal", "-shm", ".lock"))}
        return list(db.iterdump()), files


def is_logged_in(person):
    return person.client.get("/desk/").status_code == 200


def alter(site, name, **changes):
    with Site(site.folder).changing() as change:
        change_account(change.catalogue, name, **changes)
        change.commit()


@pytest.fixture(scope="module")
def walked(empty_site_folder, tmp_path_factory):
    folder = with_staff(shutil.copytree(empty_site_folder, tmp_path_factory.mktemp("guards") / "site"))
    app = create_app(folder)

    def person(role=None):
        return Staff(app).log_in(NAMES[role]) if role else Staff(app)

    saved = person(CATALOGUER).get("/desk/edit/rubbing")
    assert saved.submit({"number": "R0001", "title.primary": SECRET}, action="save").path.endswith("/R0001")
    return SimpleNamespace(app=app, folder=folder, person=person, requests=list(requests(app)))


def test_every_route_has_its_line_in_the_table(walked):
    rules = [rule for rule in walked.app.url_map.iter_rules() if rule.rule.startswith("/desk")]
    assert {rule.endpoint for rule in rules} == {f"desk.{name}" for name in EXPECTED}
    assert [rule for rule in walked.app.url_map.iter_rules() if "desk" in rule.endpoint and rule not in rules] == []


def test_every_route_refuses_a_visitor(walked):
    visitor, before = walked.person(), state(walked.folder)
    form = FORM | {"csrf_token": token_of(visitor)}
    for _, method, path in (one for one in walked.requests if one[0]):
        reply = visitor.client.open(path, method=method, data=form if is_write(method) else None)
        if method in ("GET", "HEAD"):
            assert reply.status_code == 303, path
            assert urlsplit(reply.location).path == "/desk/login", path
        else:
            assert reply.status_code == 401, (method, path)
        assert SECRET not in reply.text
    assert state(walked.folder) == before


@pytest.mark.parametrize("role", [CATALOGUER, PROOFREADER], ids=str)
def test_every_route_refuses_a_lesser_role(walked, role):
    person, before = walked.person(role), state(walked.folder)
    form = FORM | {"csrf_token": token_of(person)}
    above = [(method, path) for least, method, path in walked.requests if least and least > role]
    answers = {one: person.client.open(one[1], method=one[0], data=form).status_code for one in above}
    assert set(answers.values()) == {403}, answers
    assert state(walked.folder) == before


@pytest.mark.parametrize("role", Role, ids=str)
def test_every_route_admits_its_least_role(walked, role):
    person = walked.person(role)
    for least, method, path in walked.requests:
        if least == role and method in ("GET", "OPTIONS"):
            reply = person.client.open(path, method=method)
            assert reply.status_code in ((200, 303, 400, 404) if method == "GET" else (200,)), path
            assert "/desk/login" not in (reply.location or "")


@pytest.mark.parametrize("token", ["missing", "empty", "another session's", "of the same account", "garbled"])
def test_every_write_refuses_a_token_that_is_not_the_sessions_own(walked, token):
    person, before = walked.person(ADMINISTRATOR), state(walked.folder)
    given = {
        "empty": "",
        "another session's": token_of(walked.person()),
        "of the same account": token_of(walked.person(ADMINISTRATOR)),
        "garbled": f"鼎{token_of(person)}",
    }
    form = FORM | ({"csrf_token": given[token]} if token in given else {})
    writes = [(method, path) for _, method, path in walked.requests if is_write(method)]
    assert ("POST", "/desk/login") in writes
    for method, path in writes:
        reply = person.client.open(path, method=method, data=form, headers={"Accept-Language": "en"})
        assert reply.status_code == 400, path
        assert "Log in again" in reply.text, path
    assert state(walked.folder) == before
    assert is_logged_in(person)


def test_no_read_changes_anything(walked):
    person, before = walked.person(ADMINISTRATOR), state(walked.folder)
    for _, method, path in (one for one in walked.requests if one[1] in ("GET", "HEAD")):
        person.client.open(path, method=method, query_string=FORM, data=FORM)
    assert state(walked.folder) == before
    assert is_logged_in(person)


@pytest.mark.parametrize("role", [None, ADMINISTRATOR], ids=str)
def test_no_answer_of_the_desk_is_cached_framed_or_shared_with_another_origin(walked, role):
    person, unrouted = walked.person(role), [("GET", "/desk"), ("GET", "/desk/nowhere"), ("DELETE", "/desk/")]
    for method, path in (*(one[1:] for one in walked.requests if one[1] != "HEAD"), *unrouted):
        headers = person.client.open(path, method=method, headers={"Origin": "https://example.org"}).headers
        assert [name for name, _ in headers if name.startswith(("Access-Control", "ETag"))] == [], path
        assert headers["Cache-Control"] == "no-store"
        assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]


def test_site_with_no_account_has_no_desk(walked, empty_site_folder):
    client = create_app(empty_site_folder).test_client()
    for method, path in (*(one[1:] for one in walked.requests), ("GET", "/desk"), ("GET", "/desk/logout")):
        reply = client.open(path, method=method)
        assert reply.status_code == 404, path
        assert reply.headers.get("Set-Cookie") is None, path


def test_passwords_are_kept_as_salted_hashes(desk_site):
    with Site(desk_site.folder).changing() as change:
        for name in ("甲", "乙"):
            add_account(change.catalogue, name, "", CATALOGUER, "the same password")
        change.commit()
    first, second = (one for (one,) in desk_site.sql("SELECT password_hash FROM accounts WHERE unit = ''"))
    assert first != second
    assert first[:7] == "scrypt:"
    assert check_password_hash(first, "the same password")
    files = [path for path in desk_site.folder.rglob("*") if path.is_file()]
    assert [path for path in files if b"the same password" in path.read_bytes()] == []


def test_wrong_password_unknown_name_and_disabled_account_get_one_answer(desk_app, desk_site):
    alter(desk_site, NAMES[PROOFREADER], disabled=True)
    attempts = [(NAMES[CATALOGUER], "wrong"), ("nobody", PASSWORD), ("nobody", ""), (NAMES[PROOFREADER], PASSWORD)]
    people = [Staff(desk_app).log_in(*attempt) for attempt in attempts]
    assert {(one.status, one.text, is_logged_in(one)) for one in people} == {(401, people[0].text, False)}


def test_five_failures_shut_a_name_for_a_quarter_of_an_hour(desk_app, monkeypatch):
    name = NAMES[CATALOGUER]
    assert [Staff(desk_app).log_in(f"{name}{' ' * n}", "wrong").status for n in range(6)] == [401] * 5 + [429]
    shut = Staff(desk_app).log_in(name)
    assert shut.status == 429
    assert shut.reply.headers["Retry-After"] == "900"
    assert not is_logged_in(shut)
    assert Staff(desk_app).log_in(NAMES[PROOFREADER]).status == 200
    monkeypatch.setattr(
        "jinshi.web.desk.accounts.throttle.time", SimpleNamespace(monotonic=lambda: time.monotonic() + 901)
    )
    assert Staff(desk_app).log_in(name).status == 200


def test_thirty_failures_shut_an_address_but_not_a_browser_that_has_logged_in(desk_app, monkeypatch):
    monkeypatch.setattr("jinshi.store.catalogue.accounts.check_password_hash", lambda _, password: password == PASSWORD)
    name, guesser = NAMES[CATALOGUER], Staff(desk_app)
    own = Staff(desk_app).log_in(name).submit(form=0)
    assert not is_logged_in(own)
    names = [name] * 5 + [f"guess {number}" for number in range(26)]
    assert [guesser.log_in(one, "wrong").status for one in names] == [401] * 30 + [429]
    assert own.log_in(NAMES[PROOFREADER]).status == 429
    assert own.log_in(name).status == 200
    assert guesser.log_in(name).status == 429
    assert [own.log_in(name, "wrong").status for _ in range(6)] == [401] * 5 + [429]


@pytest.mark.parametrize(
    ("base", "path", "secure"),
    [("http://localhost:8000", "/desk", False), ("https://example.org/library", "/library/desk", True)],
)
def test_cookies_keep_to_the_desk_and_from_scripts(tmp_path, base, path, secure):
    client = create_app(with_staff(Site.create(tmp_path / "site", Settings(base_uri=base)).folder)).test_client()
    address, values = Forms(client.get("/desk/login", base_url=base).text).forms[-1]
    form = values.to_dict() | {"name": NAMES[CATALOGUER], "password": PASSWORD}
    reply = client.post("/desk/login", base_url=base, data=form)
    assert address == f"{path}/login"
    assert reply.location == f"{path}/"
    cookies = [set(cookie.split("; ")) for cookie in reply.headers.getlist("Set-Cookie")]
    assert len(cookies) == 2
    for flags in cookies:
        assert {"HttpOnly", f"Path={path}"} <= flags
        assert ("Secure" in flags) == secure
        assert flags & {"SameSite=Lax", "SameSite=Strict"}
    assert client.get("/desk/", base_url=base).status_code == 200
    assert "Set-Cookie" not in client.get("/", base_url=base).headers


@pytest.mark.parametrize(
    "following",
    [
        *("https://example.org/desk/", "//example.org/desk/", "/\\example.org", "javascript:alert(1)", "/sparql"),
        *("/desk/../sparql", "/desk/%2e%2E//example.org", "/desk/\\..\\..", "/desk/\r\nX: 1", "/desk/\n", "/desktop"),
    ],
)
def test_log_in_leads_nowhere_but_into_the_desk(walked, following):
    person = walked.person()
    form = {"csrf_token": token_of(person), "name": NAMES[CATALOGUER], "password": PASSWORD, "next": following}
    assert person.client.post("/desk/login", data=form).location == "/desk/"


def test_log_in_leads_back_to_the_page_that_was_asked_for(walked):
    person = walked.person().get("/desk/search?q=%E9%BC%8E").submit({"name": NAMES[CATALOGUER], "password": PASSWORD})
    assert person.path == "/desk/search"
    assert parse_qs(person.reply.request.query_string.decode()) == {"q": ["鼎"]}


def test_form_from_another_site_is_not_carried_through_the_log_in_to_any_but_a_records_form(walked):
    person = walked.person()
    address, values = Forms(person.client.post("/desk/changes/1/undo?x=/edit/", data=FORM).text).forms[-1]
    assert PASSWORD not in json.dumps(values.to_dict())
    form = values.to_dict() | {"name": NAMES[ADMINISTRATOR], "password": PASSWORD}
    assert person.client.post(address, data=form).location == "/desk/"


def test_cookie_of_one_site_is_worthless_at_another_with_the_same_accounts(walked, tmp_path):
    cookie = walked.person(ADMINISTRATOR).client.get_cookie("desk", path="/desk").value
    other = create_app(with_staff(Site.create(tmp_path / "other").folder))
    for app, admitted in ((create_app(walked.folder), True), (other, False)):
        person = Staff(app)
        person.client.set_cookie("desk", cookie, path="/desk")
        assert is_logged_in(person) == admitted
    public = [path.read_bytes() for path in (walked.folder / "public").rglob("*") if path.is_file()]
    assert not any(walked.app.secret_key.encode() in content for content in public)


def test_copy_of_a_cookie_is_worthless_after_logging_out(walked):
    person, elsewhere = walked.person(CATALOGUER), walked.person(CATALOGUER)
    cookie = person.client.get_cookie("desk", path="/desk").value
    person.client.post("/desk/logout", data={"csrf_token": token_of(person)})
    person.client.set_cookie("desk", cookie, path="/desk")
    assert not is_logged_in(person)
    assert is_logged_in(elsewhere)


def test_log_out_outlasts_a_restart_and_does_not_wait_for_a_writer(staff, desk_site):
    person = staff(CATALOGUER)
    cookie = person.client.get_cookie("desk", path="/desk").value
    with Site(desk_site.folder).changing():
        person.submit(form=0)
    restarted = Staff(create_app(desk_site.folder))
    restarted.client.set_cookie("desk", cookie, path="/desk")
    # Were the copy signed anew, it could be kept alive until the log-out is forgotten.
    assert ["Set-Cookie" in restarted.client.get(path).headers for path in ("/desk/nowhere", "/")] == [False, False]
    assert not is_logged_in(restarted)
    shutil.rmtree(desk_site.folder / "logged-out")
    assert not is_logged_in(restarted)


def test_use_of_the_desk_prolongs_a_session(staff):
    assert staff(CATALOGUER).client.get("/desk/").headers["Set-Cookie"].startswith("desk=")


def test_log_out_is_forgotten_after_a_week(staff, desk_site):
    for days in (8, 6):
        before = set(desk_site.folder.glob("logged-out/*"))
        staff(CATALOGUER).submit(form=0)
        (mark,) = set(desk_site.folder.glob("logged-out/*")) - before
        os.utime(mark, (time.time() - days * 86400,) * 2)
    staff(CATALOGUER).submit(form=0)
    assert mark.exists()
    assert len(list(desk_site.folder.glob("logged-out/*"))) == 2


def test_disabled_account_is_logged_out_at_once_and_enabling_it_does_not_log_it_in(staff, desk_site):
    first, second = staff(PROOFREADER), staff(PROOFREADER)
    alter(desk_site, NAMES[PROOFREADER], disabled=True)
    assert not is_logged_in(first)
    alter(desk_site, NAMES[PROOFREADER], disabled=False)
    assert not is_logged_in(second)
    assert is_logged_in(staff(PROOFREADER))


def test_lesser_role_holds_from_the_next_request(staff, desk_site):
    person = staff(ADMINISTRATOR)
    alter(desk_site, NAMES[ADMINISTRATOR], role=CATALOGUER)
    assert person.get("/desk/accounts").status == 403
