"""The desk of one site, served by two processes. Any request may reach either, as behind a proxy."""

import json
import re
import time
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from flask import Flask
from werkzeug.middleware.http_proxy import ProxyMiddleware

from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from tests.support.staff import NAMES, Staff

pytestmark = pytest.mark.slow

EDIT = "/desk/edit/rubbing/R1"
ROW = {"number": "R1", "title.primary": "示例碑"}


class Routed(Staff):
    """A browser whose requests go to the server that was last named."""

    def __init__(self, address):
        self._proxy = Flask(__name__)
        super().__init__(self._proxy)
        self.at(address)

    def at(self, address):
        self._proxy.wsgi_app = ProxyMiddleware(Flask(__name__), {"/desk": {"target": address}}, timeout=120)
        return self

    @property
    def cookie(self):
        return self.client.get_cookie("desk", path="/desk").value

    def copy(self, address):
        other = Routed(address)
        other.client.set_cookie("desk", self.cookie, path="/desk")
        other.page = self.page
        return other

    def settled(self):
        for _ in range(1200):
            if 'id="progress"' not in self.reply.text:
                return self
            time.sleep(0.1)
            self.get(self.path)
        raise AssertionError(self.text)


def logged_in(address, role=Role.PROOFREADER):
    return Routed(address).get("/desk/login?lang=en").log_in(NAMES[role])


def entries(site):
    found = site.sql("SELECT key, entry FROM records JOIN revisions ON id = revision")
    return {key: json.loads(entry) for key, entry in found}


@pytest.fixture
def servers(start_server, desk_site):
    desk_site.load(ROW, kind="rubbing")
    return [start_server("serve", desk_site.folder)[2] for _ in range(2)]


def test_log_out_holds_in_the_other_process_and_in_one_started_later(servers, start_server, desk_site):
    first, second = servers
    person, elsewhere = logged_in(first), logged_in(first)
    assert person.copy(second).get("/desk/").path == "/desk/"
    copies = [person.copy(second), person.copy(first)]
    with Site(desk_site.folder).changing():
        person.submit(form=0)
    copies[1].at(start_server("serve", desk_site.folder)[2])
    assert [copy.get("/desk/").path for copy in copies] == ["/desk/login"] * 2
    assert elsewhere.at(second).get("/desk/").path == "/desk/"


def test_edits_in_two_processes_conflict_and_are_merged(servers, desk_site):
    first, second = servers
    mine, theirs = logged_in(first).get(EDIT), logged_in(second, Role.ADMINISTRATOR).get(EDIT)
    theirs.submit({"remark": "對方的備考", "version": "初拓本"}, action="save")
    assert "初拓本" in logged_in(first).get("/desk/record/rubbing/R1").text
    assert mine.submit({"remark": "我的備考", "description": "碑陰"}, action="save").status == 409
    (question,) = set(re.findall('name="(#answer:[0-9a-f]+)"', mine.reply.text))
    mine.at(second).submit({question: "theirs"}, action="merge").at(first).submit(action="save")
    wanted = {"remark": "對方的備考", "version": "初拓本", "description": "碑陰"}
    assert entries(desk_site)["R1"].items() >= wanted.items()


def test_form_sent_to_both_at_once_is_saved_once(servers, desk_site):
    person = logged_in(servers[0])
    for path, typed in (("/desk/edit/rubbing", ROW | {"number": "R2"}), (EDIT, {"remark": "甲"})):
        before = len(desk_site.sql("SELECT * FROM revisions"))
        person.get(path)
        clicks = [person.copy(address) for address in servers]
        for click in clicks:
            click.client.set_cookie("lang", "en")
        with ThreadPoolExecutor() as pool:
            answers = [pool.submit(click.submit, typed, action="save") for click in clicks]
        texts = [answer.result().text for answer in answers]
        assert sorted(("Saved." in text, "sent twice" in text) for text in texts) == [(True, False), (True, True)]
        assert len(desk_site.sql("SELECT * FROM revisions")) == before + 1


def test_upload_is_previewed_in_one_process_confirmed_in_the_other_and_public_in_both(servers, sheet, rubbing, fetch):
    first, second = servers
    person = logged_in(first).get("/desk/sheets/")
    person.submit(form=1, file=(BytesIO(sheet(rubbing()).read_bytes()), "rows.csv")).settled()
    assert "1 added" in person.text
    assert "Loaded." in person.at(second).submit().at(first).settled().text
    assert ["旅鼎" in fetch(f"{address}doc/bronze/02728")[1] for address in servers] == [True, True]
