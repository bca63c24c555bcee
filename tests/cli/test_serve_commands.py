import os
import re
import signal
import socket
import subprocess
import sys
from http.cookiejar import CookieJar
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil
import pytest

from tests.support.commands import COMMAND
from tests.support.staff import Forms

BRONZES = "sparql?" + urlencode({"query": "SELECT ?bronze { ?bronze a js:Bronze } ORDER BY ?bronze"})


def heed_interrupts():
    """A shell makes its background jobs ignore them."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """The first two lines of a running demo, which takes some seconds to load its catalogue."""
    command = [*COMMAND, "demo", "--port", "0"]
    with subprocess.Popen(
        command, cwd=tmp_path_factory.mktemp("demo"), stdout=subprocess.PIPE, encoding="utf-8"
    ) as run:
        try:
            yield run.stdout.readline(), run.stdout.readline()
        finally:
            run.terminate()


def test_demo_serves_uris_that_resolve_and_says_that_it_is_model_written(demo, fetch):
    greeting, _ = demo
    address = re.search(r"http://\S+/", greeting)[0]
    bronze = fetch(address + BRONZES, "text/csv")[1].split()[1]
    assert bronze.startswith(f"{address}id/bronze/")
    for text in (greeting, fetch(address)[1], fetch(bronze)[1]):
        assert "model-written" in text


def test_demo_prints_the_address_of_its_desk_and_a_password_that_opens_it(demo):
    _, line = demo
    desk, name, password = re.search(r"(http\S+) for the name (\S+) with the password (\S{16})$", line).groups()
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
    form = Forms(browser.open(desk).read().decode()).forms[-1][1].to_dict() | {"name": name, "password": password}
    assert browser.open(f"{desk}login", urlencode(form).encode()).url == desk


if sys.platform != "win32":

    @pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT], ids=["terminated", "interrupted"])
    def test_stopped_server_exits_0_and_leaves_no_process(start_server, fetch, example_site, stop):
        process, _, address = start_server("serve", example_site, preexec_fn=heed_interrupts)
        fetch(address + BRONZES, "text/csv")
        workers = psutil.Process(process.pid).children(recursive=True)
        assert workers
        process.send_signal(stop)
        assert process.wait(30) == 0
        assert process.stderr.read() == ""
        assert psutil.wait_procs(workers, 10)[1] == []

    @pytest.mark.slow
    @pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT], ids=["terminated", "interrupted"])
    def test_stopped_demo_leaves_no_file_and_no_process(start_server, fetch, tmp_path, stop):
        process, _, address = start_server(
            "demo", env=os.environ | {"TMPDIR": str(tmp_path)}, preexec_fn=heed_interrupts
        )
        fetch(address + BRONZES, "text/csv")
        workers = psutil.Process(process.pid).children(recursive=True)
        assert workers
        assert list(tmp_path.iterdir())
        process.send_signal(stop)
        assert process.wait(30) == 0
        assert process.stderr.read() == ""
        assert list(tmp_path.iterdir()) == []
        assert psutil.wait_procs(workers, 10)[1] == []


def test_site_under_a_path_serves_what_is_loaded_while_it_runs(jinshi, start_server, fetch, sheet, rubbing):
    base = "https://data.example.org/library/bronzes"
    jinshi("init", "site", "--base-uri", base)
    _, greeting, address = start_server("serve", "site")
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/library/bronzes/", address)
    assert base in greeting
    assert fetch(address + BRONZES, "text/csv")[1].split() == ["bronze"]

    jinshi("load", "site", sheet(rubbing()))
    assert fetch(address + BRONZES, "text/csv")[1].split() == ["bronze", f"{base}/id/bronze/02728"]
    document, turtle = fetch(f"{address}id/bronze/2728", "text/turtle")
    assert document == f"{address}doc/bronze/02728.ttl"
    assert f"<{base}/id/bronze/02728>" in turtle
    for path in ("", "id/bronze/02728", "browse/bronze", BRONZES):
        page, html = fetch(address + path)
        links = [urljoin(page, link) for link in re.findall(r'(?:href|action)="(.*?)"', html)]
        canonical = [f"{base}/doc/bronze/02728"] if path.startswith("id/") else []
        assert [link for link in links if not link.startswith(address)] == canonical


def test_query_timeout_ends_a_runaway_query_and_pages_go_on(start_server, fetch, example_site):
    _, _, address = start_server("serve", example_site, "--query-timeout", "0.5")
    runaway = urlencode({"query": "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"})
    with pytest.raises(HTTPError) as refusal:
        fetch(f"{address}sparql?{runaway}", "text/csv")
    with refusal.value as reply:
        assert reply.code == 504
        assert "0.5" in reply.read().decode()
    assert "毛公鼎" in fetch(f"{address}id/bronze/02841")[1]


def test_port_in_use_exits_1_and_names_the_option(jinshi, example_site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert "--port" in jinshi("serve", example_site, "--port", port, status=1).stderr
        assert "--port" in jinshi("demo", "--port", port, status=1).stderr
