"""Times a served site over HTTP, and saves on its desk's write path."""

import json
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from itertools import count
from pathlib import Path
from urllib.parse import quote

from jinshi.loader.editing.form_save import try_edit
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.site import Site

JINSHI = [sys.executable, "-X", "utf8", "-m", "jinshi.cli"]
_TIMES = 21


def median_ms(action: Callable[[int], object], times: int = _TIMES) -> float:
    """The median time of an action, after one run that is not counted."""
    taken = []
    for number in range(times + 1):
        started = time.perf_counter()
        action(number)
        taken.append(time.perf_counter() - started)
    return 1000 * statistics.median(taken[1:])


@contextmanager
def running_server(site: Path) -> Iterator[Callable[[str], bytes]]:
    command = [*JINSHI, "serve", str(site), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"127\.0\.0\.1:[0-9]+", server.stdout.readline() if server.stdout else "")
            connection = HTTPConnection(address[0] if address else sys.exit("The server did not start."), timeout=120)

            def get(path: str) -> bytes:
                connection.request("GET", quote(path, safe="/?=&"), headers={"Accept": "text/html"})
                response = connection.getresponse()
                return response.read() if response.status == 200 else sys.exit(f"{path}: {response.status}")

            yield get
        finally:
            server.terminate()


def start_up_ms(site: Path) -> float:
    def first_page(_: int) -> None:
        with running_server(site) as get:
            get("/")

    return median_ms(first_page, 5)


def help_ms() -> float:
    return median_ms(lambda _: subprocess.run([*JINSHI, "--help"], capture_output=True, check=True), 9)


def pages_ms(site: Path) -> dict[str, float]:
    """The time of each sort of page. No search is asked twice, so that no cache can answer it."""
    with Site(site).public() as view:
        bronzes = view.summaries_of_kind("bronze", 0, _TIMES + 1)
        query = "SELECT target FROM links WHERE target GLOB 'person/*' GROUP BY 1 ORDER BY count(*) DESC LIMIT 1"
        (hub,) = view.db.execute(query).fetchone()
    fresh = count(1)
    with running_server(site) as get:
        common = json.loads(get("/search?q=鼎&format=json"))["total"]
        return {
            "record page": median_ms(lambda n: get(f"/doc/{bronzes[n].ref}")),
            "hub page": median_ms(lambda _: get(f"/doc/{hub}")),
            "search for a name": median_ms(lambda n: get(f"/search?q={bronzes[n].label}&to={next(fresh)}")),
            f"search for 鼎 ({common:,} hits)": median_ms(lambda _: get(f"/search?q=鼎&to={next(fresh)}")),
            "all dated records, with facets": median_ms(lambda _: get(f"/search?to={next(fresh)}"), 5),
        }


def save_ms(folder: Path) -> float:
    """The time from an edit of a rubbing's seal and of its bronze until a reader sees it."""
    site, actor = Site.open(folder), Actor("benchmark", Role.PROOFREADER)
    with site.public() as view:
        rubbings = view.summaries_of_kind("bronze-rubbing", 0, _TIMES + 1)

    def save(number: int) -> None:
        ref, legend = rubbings[number % len(rubbings)].ref, f"新印{time.time_ns() % 10**6}"
        with site.changing(actor) as change:
            stored = change.catalogue.current(ref)
            assert stored and stored.entry
            typed = {**stored.entry, "impressions[1].legend": legend, "bronze.name.alternatives": legend}
            assert not try_edit(change, ref, stored.id, typed).refused
            change.commit()
        with site.public() as view:
            assert legend.encode() in view.triples(ref)

    return median_ms(save)
