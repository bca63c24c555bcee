"""The recipes of docs/operator/deployment.md, as they are printed there."""

import json
import re
import ssl
import subprocess
import sys
from http.client import HTTPConnection, HTTPSConnection
from urllib.parse import urlencode, urljoin

import psutil
import pytest

from benchmarks.stores import LOOPBACK, free_ports
from jinshi.loader import load
from tests.support.deployment import behind_nginx, blocks, program, serving, site_to_deploy, with_all

from .conftest import Client

BASE = "https://data.example.org/bronzes"
# Another address of the loopback interface, so that the client differs from the proxy.
CLIENT = "127.0.0.7"
FORGED = {"X-Forwarded-For": "192.0.2.7", "X-Forwarded-Proto": "https"}


def client_of(connection):
    client = Client(f"http://{LOOPBACK}")
    client.connection = connection
    return client


def echo(client, body=b"", **headers):
    reply = client.get("/bronzes/echo", headers=FORGED | headers, method="PUT", body=body)
    assert reply.status == 200, reply.text
    return json.loads(reply.body)


@pytest.fixture(scope="module")
def deployed(tmp_path_factory, rubbing):
    folder = tmp_path_factory.mktemp("deployed")
    site = site_to_deploy(folder / "site")
    (folder / "rows.csv").write_text(f"{','.join(rubbing())}\n{','.join(rubbing().values())}\n", encoding="utf-8")
    assert load(site, [folder / "rows.csv"]).errors == []
    with behind_nginx(site, folder) as running:
        yield running


@pytest.fixture
def visitor(deployed):
    trust = ssl.create_default_context(cafile=deployed.folder / "pem")
    client = client_of(
        HTTPSConnection(LOOPBACK, deployed.front, timeout=120, source_address=(CLIENT, 0), context=trust)
    )
    yield client
    client.connection.close()


@pytest.mark.slow
def test_pages_and_all_that_they_link_to_are_under_the_prefix(visitor):
    static = set()
    for path in ("", "browse/bronze", "doc/bronze/02728", "search?" + urlencode({"q": "旅鼎"}), "sparql"):
        reply = visitor.get(f"/bronzes/{path}", "text/html")
        assert reply.status == 200
        for _, attributes in reply.page.elements:
            for link in filter(None, map(attributes.get, ("href", "src", "action"))):
                if (address := urljoin(f"{BASE}/{path}", link)).startswith("https://data.example.org/"):
                    assert address.startswith(f"{BASE}/")
                    static |= {link} if "/static/" in link else set()
    assert {visitor.get(link).status for link in static} == {200}
    assert visitor.get("/bronzes").status == 301


@pytest.mark.slow
def test_uris_search_and_sparql_work_through_the_proxy(visitor):
    for accept, ending in (("text/html", ""), ("text/turtle", ".ttl")):
        reply = visitor.get("/bronzes/id/bronze/02728", accept)
        assert reply.status == 303
        assert urljoin(f"{BASE}/id/bronze/02728", reply.headers["Location"]) == f"{BASE}/doc/bronze/02728{ending}"
        assert "旅鼎" in visitor.follow(reply.path, accept).text
    found = json.loads(visitor.get("/bronzes/search?" + urlencode({"q": "旅鼎"}), "application/json").body)
    assert f"{BASE}/id/bronze/02728" in [result["id"] for result in found["results"]]
    form = urlencode({"query": "SELECT ?b { ?b a js:Bronze }" + " " * 90_000})
    posted = visitor.get(
        "/bronzes/sparql", "text/csv", {"Content-Type": "application/x-www-form-urlencoded"}, "POST", form
    )
    for reply in (visitor.get(f"/bronzes/sparql?{form}", "text/csv"), posted):
        assert reply.text.split() == ["b", f"{BASE}/id/bronze/02728"]


@pytest.mark.slow
def test_upload_of_200_mb_reaches_the_application(visitor):
    size = 201_000_000
    assert echo(visitor, (bytes(size // 100) for _ in range(100)), **{"Content-Length": str(size)})["length"] == size


@pytest.mark.slow
def test_forwarded_headers_are_believed_from_the_trusted_proxy_alone(deployed, visitor, example_site, tmp_path):
    assert echo(visitor).items() >= {"client": CLIENT, "scheme": "https"}.items()
    direct = client_of(HTTPConnection(LOOPBACK, deployed.ports[0], timeout=60, source_address=(CLIENT, 0)))
    assert echo(direct).items() >= {"client": CLIENT, "scheme": "http"}.items()
    (port,) = free_ports(1)
    with serving(example_site, tmp_path, port):
        reply = Client(f"http://{LOOPBACK}:{port}").get("/echo", headers=FORGED, method="PUT")
    assert json.loads(reply.body).items() >= {"client": LOOPBACK, "scheme": "http"}.items()


@pytest.mark.slow
def test_both_processes_serve_and_log_and_one_may_stop(deployed, visitor):
    for _ in range(4):
        assert visitor.get("/bronzes/health", headers={"User-Agent": 'a "b" \xe9'}).text == "ok\n"
    line = rf'{CLIENT} - - \[\d\d/\w{{3}}/\d{{4}}(:\d\d){{3}} \+0000\] "GET /bronzes/health HTTP/1.1" 200 3 "-" '
    for port in deployed.ports:
        last = (deployed.folder / str(port) / "access.log").read_text().splitlines()[-1]
        assert re.fullmatch(line + r'"a \\x22b\\x22 \\xe9" \d+\.\d{3}', last)
    stopped = psutil.Process(deployed.pids[1])
    stopped.terminate()
    stopped.wait(60)
    assert [visitor.get("/bronzes/health").status for _ in range(4)] == [200] * 4


def test_units_are_accepted_by_systemd(tmp_path):
    units = [tmp_path / "jinshi@8001.service", tmp_path / "jinshi-push.service"]
    for path, unit in zip(units, blocks("ini"), strict=True):
        path.write_text(with_all(unit, {"/opt/jinshi/bin/jinshi": sys.executable}), encoding="utf-8")
    done = subprocess.run([program("systemd-analyze"), "verify", *units], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0
    assert [line for line in done.stderr.splitlines() if "jinshi" in line] == []
