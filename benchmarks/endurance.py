"""Edits at the desk of a real server, amid readers, loads and runaway queries: `python -m benchmarks.endurance`.

Each load gives one new name to a whole set of bronzes, so an answer with two of those names has seen half a load.
"""

import argparse
import re
import secrets
import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from hashlib import sha256
from http.cookiejar import CookieJar
from itertools import count, cycle
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, HTTPRedirectHandler, ProxyHandler, Request, build_opener

import psutil

from jinshi.loader import load
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role, add_account
from jinshi.store.operations.consistency import find_inconsistencies
from jinshi.store.site import Site

from .catalogue import Row, SyntheticCatalogue, write_rows
from .processes import megabytes_in

_JINSHI = [sys.executable, "-X", "utf8", "-m", "jinshi.cli"]
_IN_SET, _EDITED = 10, 50
_PAUSE_SECONDS = 0.1
_PATIENCE_SECONDS = 600
_QUERY_SECONDS = 5
_SET_NAME = re.compile(r"耐久\d+鼎")
_SET_QUERY = "SELECT ?name { [] a js:Bronze ; rdfs:label ?name FILTER STRSTARTS(?name, '耐久') }"
_RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
# How far the last quarter of the edits may stand above the second. The first is for caches to fill.
_MOST_GROWTH = {"memory_mb": 1.1, "open_files": 1.25, "public_mb": 1.25, "checkpoints": 2}


class Gauges(NamedTuple):
    memory_mb: float
    """The memory of the server itself. Query workers come and go with runaway queries."""
    open_files: float
    public_mb: float
    checkpoints: float


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *_: object, **__: object) -> None:
        return None


class HttpClient:
    def __init__(self, address: str) -> None:
        self._address = address
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()), _NoRedirects)

    def request(self, path: str, accept: str = "text/html", form: dict[str, str] | None = None) -> tuple[int, str]:
        request = Request(self._address + path, urlencode(form).encode() if form else None, {"Accept": accept})
        try:
            with self._opener.open(request, timeout=_PATIENCE_SECONDS) as reply:
                return reply.status, reply.read().decode()
        except HTTPError as reply:
            with reply:
                return reply.code, reply.read().decode()

    def token_at(self, path: str) -> dict[str, str]:
        return {"csrf_token": re.findall(r'name="csrf_token" value="([^"]+)"', self.request(path)[1])[0]}


class Endurance:
    """One run of edits on a site of its own, with the failures and the gauges that it records."""

    def __init__(self, folder: Path, rows: int) -> None:
        self.counts: Counter[str] = Counter()
        self.failures: list[str] = []
        self.gauges: list[Gauges] = []
        self._folder, self._password = folder, secrets.token_hex(12)
        self._finishing = False
        self._over, self._load_due, self._runaway_due = threading.Event(), threading.Event(), threading.Event()
        edited = [_row(number, "修訂0鼎") for number in range(_IN_SET + 1, _IN_SET + _EDITED + 1)]
        others = [row for row in SyntheticCatalogue(rows, 1).rows() if int(row["識別號碼"]) > _IN_SET + _EDITED]
        write_rows(folder / "first.xlsx", [*_set(0), *edited, *others])
        if load(folder / "site", [folder / "first.xlsx"]).refused:
            raise RuntimeError("The first load was refused.")
        self._site = Site(folder / "site")
        with self._site.changing() as change:
            add_account(change.catalogue, "示例", "", Role.PROOFREADER, self._password)
            change.commit()

    def run(self, edits: int, edits_a_load: int) -> None:
        with self._serving() as (server, address), ThreadPoolExecutor(4) as threads:
            works = (self._read_pages, self._query, self._run_away, self._load)
            running = [threads.submit(work, HttpClient(address)) for work in works]
            try:
                self._edit(HttpClient(address), server, edits, edits_a_load, lambda: any(one.done() for one in running))
                # The readers go on until the last load is public.
                self._finishing = True
                self._load_due.set()
                running[-1].result()
            finally:
                for event in (self._over, self._load_due, self._runaway_due):
                    event.set()
            for one in running:
                one.result()
        self.failures += [f"{finding.place}: {finding.message}" for finding in find_inconsistencies(self._site)]
        if logged := (self._folder / "server.log").read_text(encoding="utf-8"):
            self.failures.append(f"The server logged: {logged}")

    def quarters(self) -> list[Gauges]:
        size = len(self.gauges)
        parts = (self.gauges[size * number // 4 : size * (number + 1) // 4] for number in range(4))
        return [Gauges(*map(median, zip(*part, strict=True))) for part in parts]

    def grown(self) -> list[str]:
        _, second, _, last = self.quarters()
        return [name for name, most in _MOST_GROWTH.items() if getattr(last, name) > most * getattr(second, name)]

    @contextmanager
    def _serving(self) -> Iterator[tuple[psutil.Process, str]]:
        command = [*_JINSHI, "serve", self._site.folder, "--port", "0", "--query-timeout", str(_QUERY_SECONDS)]
        with (
            (self._folder / "server.log").open("wb") as log,
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, encoding="utf-8") as server,
        ):
            try:
                greeting = server.stdout.readline() if server.stdout else ""
                yield psutil.Process(server.pid), re.findall(r"http://127\.0\.0\.1:\d+", greeting)[0]
            finally:
                server.terminate()

    def _edit(
        self, client: HttpClient, server: psutil.Process, edits: int, edits_a_load: int, broken: Callable[[], bool]
    ) -> None:
        client.request(
            "/desk/login", form=client.token_at("/desk/login") | {"name": "示例", "password": self._password}
        )
        token = client.token_at("/desk/edit/album")
        for done in range(edits):
            if broken():
                return
            if done % edits_a_load == 0:
                self._load_due.set()
                self._runaway_due.set()
            row = _row(_IN_SET + 1 + done % _EDITED, name := f"修訂{done + 1}鼎")
            ref = Ref("bronze-rubbing", sha256(row["拓片登錄號"].encode()).hexdigest()[:16])
            with self._site.reading() as catalogue:
                stored = catalogue.history(ref)[-1]
            typed = {at: name if text.startswith("修訂") else text for at, text in (stored.entry or {}).items()}
            form = typed | token | {"revision": str(stored.id), "action": "save"}
            self._expect("edits", 303, client.request(f"/desk/edit/{ref}", form=form))
            if name not in self._expect("pages", 200, client.request(f"/doc/bronze/{row['識別號碼']}")):
                self.failures.append(f"Edit {done + 1} was not public once it was saved.")
            self.gauges.append(_gauges(server, self._site.public_folder))

    def _read_pages(self, client: HttpClient) -> None:
        search = "/search?" + urlencode({"q": "耐久", "kind": "bronze"})
        paths = ("/", "/browse/bronze", "/doc/bronze/00001", search, "/browse/bronze-rubbing", "/doc/bronze/00002.ttl")
        for path in cycle(paths):
            if self._over.wait(_PAUSE_SECONDS):
                return
            text = self._expect("searches" if path == search else "pages", 200, client.request(path))
            self._check_whole_load(path, text, least=_IN_SET if path in (search, "/browse/bronze") else 0)

    def _query(self, client: HttpClient) -> None:
        for number in count():
            if self._over.wait(2 * _PAUSE_SECONDS):
                return
            # The number keeps it from being answered from a cache.
            path = "/sparql?" + urlencode({"query": f"{_SET_QUERY} LIMIT {10_000 + number}"})
            self._check_whole_load(
                "/sparql", self._expect("queries", 200, client.request(path, "text/csv")), least=_IN_SET
            )

    def _run_away(self, client: HttpClient) -> None:
        while self._runaway_due.wait() and not self._over.is_set():
            self._runaway_due.clear()
            self._expect(
                "runaway queries", 504, client.request("/sparql?" + urlencode({"query": _RUNAWAY}), "text/csv")
            )

    def _load(self, client: HttpClient) -> None:
        for number in count(1):
            self._load_due.wait()
            self._load_due.clear()
            if self._over.is_set() or (self._finishing and number > 1):
                return
            write_rows(self._folder / "set.xlsx", _set(number))
            command = [*_JINSHI, "load", self._site.folder, self._folder / "set.xlsx"]
            done = subprocess.run(command, capture_output=True, text=True, timeout=_PATIENCE_SECONDS, check=False)
            self._expect("loads", 0, (done.returncode, done.stderr))
            if f"耐久{number}鼎" not in client.request("/doc/bronze/00001")[1]:
                self.failures.append(f"Load {number} was not public once it had ended.")

    def _expect(self, what: str, wanted: int, answer: tuple[int, str]) -> str:
        self.counts[what] += 1
        if answer[0] != wanted:
            self.failures.append(f"One of the {what} ended with {answer[0]}: {answer[1][:300]}")
        return answer[1]

    def _check_whole_load(self, path: str, text: str, least: int) -> None:
        names = _SET_NAME.findall(re.sub("</?mark>", "", text))
        if len(set(names)) > 1 or len(names) < least:
            self.failures.append(f"{path} showed half a load: {dict(Counter(names))}")


def _row(number: int, name: str) -> Row:
    album = {"書名": "示例拓本", "書籍登錄號": "900000"}
    return album | {"拓片登錄號": f"SYN900000-{number:04}", "識別號碼": f"{number:05}", "主要器名": name, "時代": "21"}


def _set(load_number: int) -> list[Row]:
    return [_row(number, f"耐久{load_number}鼎") for number in range(1, _IN_SET + 1)]


def _gauges(server: psutil.Process, public: Path) -> Gauges:
    files = server.num_handles() if sys.platform == "win32" else server.num_fds()
    checkpoints = len(list((public / "checkpoints").iterdir()))
    return Gauges(server.memory_info().rss / 1e6, files, megabytes_in(public), checkpoints)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.endurance", description=__doc__)
    parser.add_argument("--edits", type=int, default=1000, help="how many saves (default: %(default)s)")
    parser.add_argument("--rows", type=int, default=100, help="rubbings that stay as they are (default: %(default)s)")
    arguments = parser.parse_args()
    if not (4 <= arguments.edits <= 100_000 and 1 <= arguments.rows <= 200_000):
        parser.error("--edits is from 4 to 100000, and --rows from 1 to 200000.")
    with TemporaryDirectory(prefix="jinshi-") as folder:
        trial = Endurance(Path(folder), arguments.rows)
        trial.run(arguments.edits, edits_a_load=50)
    print(", ".join(f"{times:,} {what}" for what, times in trial.counts.items()))
    print("median of each quarter of the edits")
    for name, values in zip(Gauges._fields, zip(*trial.quarters(), strict=True), strict=True):
        print(f"{name:12}", *(f"{value:8.1f}" for value in values))
    if failures := [*trial.failures, *(f"{name} did not stay level." for name in trial.grown())]:
        sys.exit("\n".join(failures))
    print("no failures")


if __name__ == "__main__":
    main()
