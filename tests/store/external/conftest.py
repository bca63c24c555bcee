import json
import shutil
from contextlib import ExitStack
from dataclasses import replace
from http.client import HTTPConnection
from urllib import request as http
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from flask import Flask, Response, request

from benchmarks import stores
from jinshi.store.external.push import Pusher
from jinshi.store.site import Site
from tests.support.sites import TrialSite

# Below the number of the example's graphs, so that a push must page through them.
MAX_ROWS = 1000


class Mirrored(TrialSite):
    """A copy of the example site, and a real store. The store is asked here without Jinshi's client."""

    def __init__(self, folder, store):
        super().__init__(folder)
        self.store = store
        self.configure(
            external_query_url=store.query_url,
            external_update_url=store.update_url,
            external_graph_store_url=store.graph_store_url,
            external_auth="digest" if store.user else "basic",
            external_answers_sparql=True,
            query_cache_mb=0,
        )

    def configure(self, **settings):
        written = replace(Site(self.folder).settings, **settings).as_toml()
        (self.folder / "jinshi.toml").write_text(written, encoding="utf-8")

    def pusher(self, **settings):
        site = Site.open(self.folder)
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("JINSHI_PUSH_USER", self.store.user)
            patch.setenv("JINSHI_PUSH_PASSWORD", self.store.password)
            return Pusher(self.folder, site.public_folder, replace(site.settings, **settings), site.model)

    def push(self, **settings):
        return self.pusher(**settings).push()

    def _post(self, address, **form):
        passwords = http.HTTPPasswordMgrWithDefaultRealm()
        passwords.add_password(None, address, self.store.user, self.store.password)
        opener = http.build_opener(http.ProxyHandler({}), http.HTTPDigestAuthHandler(passwords))
        asked = http.Request(address, urlencode(form).encode(), {"Accept": "application/sparql-results+json"})
        with opener.open(asked, timeout=60) as reply:
            return reply.read()

    def update(self, text):
        self._post(self.store.update_url, update=text)

    def held(self, pattern):
        found = json.loads(self._post(self.store.query_url, query=f"SELECT ?x {{ {pattern} }}"))
        return sorted(row["x"]["value"] for row in found["results"]["bindings"])

    def triples_held(self, base="http://localhost:8000/"):
        pattern = f'GRAPH ?g {{ ?s ?p ?o }} FILTER (STRSTARTS(STR(?g), "{base}"))'
        return int(self.held(f"{{ SELECT (COUNT(*) AS ?x) {{ {pattern} }} }}")[0])

    def in_step(self):
        return self.triples_held(Site(self.folder).names.base) == self.dump().count("\n")


@pytest.fixture(scope="session")
def mirrored(example_site, tmp_path_factory):
    """Gives the pushed site of a store, by name. A test that changes either must leave them equal."""
    made = {}
    with ExitStack() as running:

        def start(name):
            if name not in made:
                folder = tmp_path_factory.mktemp(name)
                options = {"max_rows": MAX_ROWS} if name == "virtuoso" else {}
                try:
                    store = running.enter_context(getattr(stores, name)(folder / "store", **options))
                except stores.NotInstalled as reason:
                    pytest.skip(str(reason))
                made[name] = Mirrored(shutil.copytree(example_site, folder / "site"), store)
                made[name].first = made[name].push()
            return made[name]

        yield start


@pytest.fixture
def on(mirrored, sheet):
    def give(name):
        site = mirrored(name)
        site._sheet = sheet
        return site

    return give


@pytest.fixture(params=["oxigraph", pytest.param("virtuoso", marks=pytest.mark.slow)])
def each(on, request):
    return on(request.param)


@pytest.fixture
def oxigraph(on):
    return on("oxigraph")


@pytest.fixture
def virtuoso(on):
    return on("virtuoso")


@pytest.fixture
def relay(serve, oxigraph):
    """Stands before Oxigraph and notes each query or graph. `relay.meddle()` may answer in its place."""
    app = Flask(__name__)
    app.seen, app.meddle = [], lambda: None

    @app.route("/<path>", methods=["POST", "PUT"])
    def pass_on(path):
        body = request.get_data()
        form = parse_qs(body.decode()) if request.method == "POST" else {}
        app.seen.append(request.args.get("graph") or form.get("query", form.get("update"))[0])
        if (reply := app.meddle()) is not None:
            return reply
        onward = HTTPConnection(urlsplit(oxigraph.store.query_url).netloc, timeout=60)
        headers = {name: request.headers[name] for name in ("Accept", "Content-Type") if name in request.headers}
        onward.request(request.method, request.full_path, body, headers)
        reply = onward.getresponse()
        answer = Response(reply.read(), reply.status, content_type=reply.headers["Content-Type"])
        onward.close()
        return answer

    app.address = serve(app)
    return app
