"""A site with one account of each role, and a client of its desk that fills in forms as a browser does."""

import shutil
from functools import cache
from html.parser import HTMLParser

import pytest
from werkzeug.datastructures import MultiDict
from werkzeug.security import generate_password_hash

from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from jinshi.web import create_app

from .sites import TrialSite

PASSWORD = "a password for tests"
NAMES = {Role.CATALOGUER: "示例編目員", Role.PROOFREADER: "示例校對員", Role.ADMINISTRATOR: "示例管理員"}


@cache
def _hashed():
    """With few rounds, since each test logs in."""
    return generate_password_hash(PASSWORD, "pbkdf2:sha256:10")


def with_staff(folder):
    with Site(folder).changing() as change:
        rows = [(name, "示例單位", str(role), _hashed(), name) for role, name in NAMES.items()]
        change.catalogue.db.executemany("INSERT INTO accounts VALUES (?, ?, ?, ?, 0, ?)", rows)
        change.commit()
    return folder


class Forms(HTMLParser):
    """The page's text, and for each form but a search its address and what it would submit."""

    def __init__(self, source):
        super().__init__()
        self.text, self.forms, self.tags, self._open = "", [], set(), None
        self._searching = False
        self.buttons, self.links, self._named = [], [], None
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        self.tags.add(tag)
        if tag == "form" and given.get("role") == "search":
            self._searching = True
        elif self._searching:
            return
        elif tag == "form":
            self.forms.append((given.get("action"), MultiDict()))
        elif tag == "button":
            self.buttons.append(named := ["", len(self.forms) - 1, given])
            self._named = named
        elif tag == "a":
            self.links.append(named := ["", given.get("href")])
            self._named = named
        elif tag in ("select", "textarea"):
            self._open = (tag, given["name"])
            self.forms[-1][1][given["name"]] = ""
        elif tag == "option" and "selected" in given:
            self.forms[-1][1][self._open[1]] = given["value"]
        elif (
            tag == "input"
            and "name" in given
            and (given.get("type") not in ("radio", "checkbox") or "checked" in given)
        ):
            self.forms[-1][1].add(given["name"], given.get("value") or "")

    def handle_endtag(self, tag):
        self._searching &= tag != "form"
        self._named = None if tag in ("a", "button") else self._named
        self._open = None if tag in ("select", "textarea") else self._open

    def handle_data(self, data):
        self.text += data
        if self._named:
            self._named[0] += data
        if self._open and self._open[0] == "textarea":
            self.forms[-1][1][self._open[1]] = data.removeprefix("\n").replace("\n", "\r\n")


class Staff:
    def __init__(self, app):
        self.client = app.test_client()

    def log_in(self, name, password=PASSWORD):
        return self.get("/desk/login").submit({"name": name, "password": password})

    def get(self, path):
        return self._arrive(self.client.get(path, headers={"Accept": "text/html"}, follow_redirects=True))

    def submit(self, changes=(), form=-1, **buttons):
        """Submits a form of the last page, by default its last, with these controls changed."""
        address, values = self.page.forms[form]
        values = values.copy()
        for name, text in (dict(changes) | buttons).items():
            values.setlist(name, text if isinstance(text, list) else [text])
        return self._arrive(
            self.client.post(address, data=values, headers={"Accept": "text/html"}, follow_redirects=True)
        )

    def press(self, name, changes=()):
        """Presses the button with this text, in whichever form it stands."""
        form, given = next((form, given) for text, form, given in self.page.buttons if text.strip() == name)
        address, values = self.page.forms[form]
        self.page.forms[form] = (given.get("formaction", address), values)
        return self.submit(changes, form, **({given["name"]: given["value"]} if "name" in given else {}))

    def follow(self, name):
        """Follows the link with this text."""
        return self.get(next(address for text, address in self.page.links if text.strip() == name))

    @property
    def values(self):
        return self.page.forms[-1][1]

    def _arrive(self, reply):
        self.reply, self.status, self.path = reply, reply.status_code, reply.request.path
        self.page = Forms(reply.text)
        self.text = self.page.text
        return self


@pytest.fixture
def desk_site(empty_site_folder, tmp_path, sheet):
    return TrialSite(with_staff(shutil.copytree(empty_site_folder, tmp_path / "site")), sheet)


@pytest.fixture
def desk_app(desk_site):
    return create_app(desk_site.folder)


@pytest.fixture
def staff(desk_app):
    """Someone logged in, in English: staff(Role.PROOFREADER)."""

    def log_in(role):
        return Staff(desk_app).get("/desk/login?lang=en").log_in(NAMES[role])

    return log_in
