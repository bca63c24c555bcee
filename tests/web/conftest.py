import csv
import json
import warnings
from dataclasses import dataclass
from email.message import Message
from functools import cache, cached_property
from html.parser import HTMLParser
from http.client import HTTPConnection
from urllib.parse import urlencode, urljoin, urlsplit

import pytest
import rdflib

from jinshi.loader import load
from jinshi.store.settings import Settings
from jinshi.store.site import Site
from jinshi.web import create_app

DEFAULT_BASE = "http://localhost:8000"


class Page(HTMLParser):
    """The text of <main>, and every element as its tag and attributes."""

    def __init__(self, source):
        super().__init__()
        self.text, self.elements, self.links = "", [], {}
        self._in_main, self._href, self._start = False, None, 0
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))
        self._in_main |= tag == "main"
        if tag == "a":
            self._href, self._start = dict(attrs)["href"], len(self.text)

    def handle_endtag(self, tag):
        if tag == "a" and self._in_main:
            self.links[self._href] = self.text[self._start :]

    def handle_data(self, data):
        self.text += data if self._in_main else ""

    def links_to(self, kind):
        return {href: text for href, text in self.links.items() if href.startswith(f"/doc/{kind}/")}

    def rel(self, name):
        return [attributes["href"] for _, attributes in self.elements if attributes.get("rel") == name]


@dataclass
class Reply:
    path: str
    status: int
    headers: Message
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    @property
    def media_type(self):
        return self.headers.get_content_type()

    @cached_property
    def page(self):
        assert self.media_type == "text/html"
        return Page(self.text)

    @cached_property
    def graph(self):
        """The body parsed as it is labelled, by another library than the one that wrote it."""
        assert self.status == 200
        with warnings.catch_warnings():
            # rdflib's JSON-LD parser uses a class that rdflib has deprecated.
            warnings.filterwarnings("ignore", "ConjunctiveGraph", DeprecationWarning)
            return rdflib.Graph().parse(data=self.body, format=self.media_type)


class Client:
    """Asks one server only. An IRI under the site's base is asked of it by its path."""

    def __init__(self, address):
        self.address = address
        self.connection = HTTPConnection(urlsplit(address).netloc, timeout=60)

    def get(self, path, accept=None, headers=None, method="GET", body=None):
        path = path.removeprefix(DEFAULT_BASE).partition("#")[0]
        assert path.startswith("/")
        self.connection.request(method, path, body, ({"Accept": accept} if accept else {}) | (headers or {}))
        response = self.connection.getresponse()
        return Reply(path, response.status, response.headers, response.read())

    def follow(self, path, accept="text/html"):
        for _ in range(3):
            reply = self.get(path, accept)
            if "Location" not in reply.headers:
                return reply
            path = urljoin(reply.path, reply.headers["Location"])
        raise AssertionError(f"{path} goes on redirecting")

    def select(self, query):
        """The values of each solution, as a tuple."""
        reply = self.get(f"/sparql?{urlencode({'query': query})}", "application/sparql-results+json")
        assert reply.status == 200, reply.text
        found = json.loads(reply.body)
        return [tuple(row[name]["value"] for name in found["head"]["vars"]) for row in found["results"]["bindings"]]


@pytest.fixture(scope="session")
def site_of(new_site_folder):
    """Makes a site from lists of rows, one list for each kind: site_of({"bronze": [row, row]}, page_size=2)."""

    def make(rows_by_kind, **settings):
        folder = new_site_folder().parent
        (folder / "site/jinshi.toml").write_text(Settings(**settings).as_toml(), encoding="utf-8")
        for kind, rows in rows_by_kind.items():
            with (folder / "rows.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list(dict.fromkeys(header for row in rows for header in row)))
                writer.writeheader()
                writer.writerows(rows)
            assert load(folder / "site", [folder / "rows.csv"], kind=kind).errors == []
        return Site.open(folder / "site").folder

    return make


@pytest.fixture(scope="module")
def app_of():
    """One application for each site, so that its query workers start only once."""
    return cache(create_app)


@pytest.fixture
def visit(serve, app_of):
    """Serves the site in a folder, and gives a client of it."""
    clients = []

    def start(site):
        clients.append(Client(serve(app_of(site))))
        return clients[-1]

    yield start
    for client in clients:
        client.connection.close()


@pytest.fixture
def example(visit, example_site):
    return visit(example_site)
