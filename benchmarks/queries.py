"""Times the packaged queries over HTTP, against Oxigraph and Virtuoso: `python -m benchmarks.queries SITE`."""

import argparse
import json
import os
import platform
import secrets
import sys
import time
import tomllib
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from jinshi.ontology.namespaces import Namespaces
from jinshi.queries import named_queries

from . import stores
from .processes import run_jinshi

_HEADERS = {"Content-Type": "application/x-www-form-urlencoded", "Accept": "application/sparql-results+json"}
_UNCACHED, _REPEATED, _OXIGRAPH, _VIRTUOSO = _COLUMNS = ("uncached", "repeated", "oxigraph", "virtuoso")
_MOST_TIMES_OXIGRAPH = 1.2
_SLOW_MS = 10


class Timing(NamedTuple):
    ms: float
    rows: int


class Unanswered(Exception):
    pass


def time_query(address: str, text: str, runs: int, vary: bool = False, source: str | None = None) -> Timing:
    """Times a query: the median over one connection, after a run that warms it.

    A comment that varies defeats Jinshi's cache.
    """
    parts, times, body = urlsplit(address), [], b""
    with closing(HTTPConnection(parts.netloc, timeout=300)) as connection:
        for run in range(runs + 1):
            form = urlencode({"query": f"{text}\n# {secrets.token_hex(8)}" if vary else text}).encode()
            started = time.perf_counter()
            try:
                connection.request("POST", parts.path, form, _HEADERS)
                reply = connection.getresponse()
                body = reply.read()
            except (OSError, HTTPException) as error:
                raise Unanswered(repr(error)) from None
            times.append(1000 * (time.perf_counter() - started))
            if reply.status != 200 or "X-SQL-State" in reply.headers or "X-SPARQL-MaxRows" in reply.headers:
                raise Unanswered(f"status {reply.status}, or cut short: {body[:100]!r}")
            if run and reply.headers["Jinshi-Source"] != source:
                raise Unanswered(f"the answer was {reply.headers['Jinshi-Source']!r}, not {source!r}")
    try:
        return Timing(median(times[1:]), len(json.loads(body)["results"]["bindings"]))
    except ValueError:
        raise Unanswered("the result breaks off") from None


def measure_queries(site: Path, folder: Path, runs: int) -> list[dict[str, Timing]]:
    """Gives the timings of the queries that all answered alike."""
    run_jinshi("export", site, "-o", dump := folder / "all.nq")
    settings = tomllib.loads((site / "jinshi.toml").read_text(encoding="utf-8-sig"))
    base = settings.get("base_uri", "http://localhost:8000").rstrip("/")
    names = Namespaces(base, settings.get("ontology_namespace", ""))
    with dump.open("rb") as lines:
        print(f"machine  {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
        print(f"triples  {sum(1 for _ in lines):,}; milliseconds, the median of {runs} runs", flush=True)
    # Only Jinshi predeclares these, and all get the same text.
    prologue = f"BASE <{names.base}/>\n" + "".join(f"PREFIX {p}: <{iri}>\n" for p, iri in names.prefixes.items())
    with ExitStack() as running:
        oxigraph = running.enter_context(stores.oxigraph(folder / "oxigraph", dump))
        virtuoso = running.enter_context(stores.virtuoso(folder / "virtuoso", dump, max_rows=1_000_000))
        (port,) = stores.free_ports(1)
        command = [sys.executable, "-m", "jinshi.cli", "serve", site.absolute(), "--port", str(port)]
        running.enter_context(stores.listening(command, folder / "jinshi", port))
        jinshi = f"http://{stores.LOOPBACK}:{port}{urlsplit(names.base).path}/sparql"
        ways = {
            _UNCACHED: (jinshi, True, "local"),
            _REPEATED: (jinshi, False, "local, cached"),
            _OXIGRAPH: (oxigraph.query_url, True, None),
            # Virtuoso keeps the plans of texts that it has seen, so repeating is its best case.
            _VIRTUOSO: (virtuoso.query_url, False, None),
        }
        print(f"{'query':30}{'rows':>8}" + "".join(f"{column:>10}" for column in _COLUMNS))
        compared = []
        for name, query in named_queries().items():
            found, notes = {}, []
            for column, (address, vary, source) in ways.items():
                try:
                    found[column] = time_query(address, prologue + query.text, runs, vary, source)
                except Unanswered as failure:
                    notes.append(f"{column}: {failure}")
            rows = next((timing.rows for timing in found.values()), 0)
            notes += [f"{column}: {timing.rows:,} rows" for column, timing in found.items() if timing.rows != rows]
            cells = "".join(f"{found[column].ms:10.1f}" if column in found else f"{'-':>10}" for column in _COLUMNS)
            print(f"{name:30}{rows:8,}{cells}" + (f"  left out ({'; '.join(notes)})" if notes else ""), flush=True)
            compared += [] if notes else [found]
    return compared


def summarise(compared: list[dict[str, Timing]], title: str) -> None:
    if not compared:
        return
    mean = {column: geometric_mean(found[column].ms for found in compared) for column in _COLUMNS}
    print(f"\n{f'geometric mean of {len(compared)} {title}':38}" + "".join(f"{mean[c]:10.1f}" for c in _COLUMNS))
    print(f"uncached  {mean[_UNCACHED] / mean[_OXIGRAPH]:.2f} times Oxigraph's time (target: {_MOST_TIMES_OXIGRAPH})")
    ratios = [mean[_REPEATED] / mean[other] for other in (_OXIGRAPH, _VIRTUOSO)]
    print(f"repeated  {ratios[0]:.2f} times Oxigraph's and {ratios[1]:.2f} times Virtuoso's (target: below 1)")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.queries", description=__doc__)
    parser.add_argument("site", type=Path, help="a site's folder, with the result cache on and no external store")
    parser.add_argument("--runs", type=int, default=5, help="of each query in each way (default: %(default)s)")
    arguments = parser.parse_args()
    if not 1 <= arguments.runs <= 1000:
        parser.error("--runs is from 1 to 1000.")
    try:
        with TemporaryDirectory(prefix="jinshi-") as folder:
            compared = measure_queries(arguments.site, Path(folder), arguments.runs)
    except stores.NotInstalled as error:
        sys.exit(str(error))
    if not compared:
        sys.exit("No query was answered alike by all.")
    summarise(compared, "queries")
    # The rest measure little but the cost of a request.
    summarise([found for found in compared if found[_OXIGRAPH].ms >= _SLOW_MS], f"over {_SLOW_MS} ms")


if __name__ == "__main__":
    main()
