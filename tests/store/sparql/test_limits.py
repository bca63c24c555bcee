import subprocess
import sys
import time
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

import psutil
import pytest

from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings
from jinshi.store.sparql import (
    Busy,
    MemoryExceeded,
    Query,
    QueryService,
    QueryTimeout,
    QueryTooLong,
    ResultTooLarge,
    WorkerCrashed,
)

ASK = Query("ASK {}", solutions_type="text/csv")
CROSS_PRODUCT = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(20))
RUNAWAY = f"SELECT (COUNT(*) AS ?n) {{ {CROSS_PRODUCT} }}"
# Parsing doubles in cost with each level, and holds the GIL.
SLOW_TO_PARSE = f"ASK {{ FILTER({'SUBSTR(' * 50}'a'{', 1)' * 50}) }}"
DOUBLING = " ".join(f"BIND(CONCAT(?v{n}, ?v{n}) AS ?v{n + 1})" for n in range(30))

PARENT = """
import sys
from pathlib import Path
from jinshi.store.settings import Settings
from jinshi.store.sparql import Query, QueryService

service = QueryService(Settings(query_timeout_seconds=float(sys.argv[3]), query_cache_mb=0), {})
service.run(Path(sys.argv[1]), Query("ASK {}"))
print("ready", flush=True)
service.run(Path(sys.argv[1]), Query(sys.argv[2]))
input()
"""


def alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def wait_until_computing(processes):
    def spent():
        return sum(process.cpu_times().user for process in processes)

    before = spent()
    eventually(lambda: spent() > before + 0.05)


@pytest.fixture
def workers():
    """Lists the living processes that this test has started."""
    earlier = set(psutil.Process().children())
    return lambda: [child for child in psutil.Process().children() if child not in earlier and alive(child)]


@pytest.mark.parametrize(
    ("setting", "value", "text", "refusal"),
    [
        pytest.param("query_max_kb", 1, "ASK {} #" + "鼎" * 400, QueryTooLong, id="text"),
        pytest.param("query_timeout_seconds", 1, RUNAWAY, QueryTimeout, id="evaluation"),
        pytest.param("query_timeout_seconds", 1, SLOW_TO_PARSE, QueryTimeout, id="parsing"),
        pytest.param("query_memory_mb", 200, f"SELECT * {{ {CROSS_PRODUCT} }} ORDER BY ?s0", MemoryExceeded, id="sort"),
        pytest.param(
            "query_memory_mb", 200, f"SELECT * {{ BIND('abcd' AS ?v0) {DOUBLING} }}", MemoryExceeded, id="string"
        ),
        pytest.param("query_max_result_mb", 1, f"SELECT * {{ {CROSS_PRODUCT} }}", ResultTooLarge, id="result"),
    ],
)
def test_limit_is_named_and_leaves_nothing_running(checkpoint, workers, setting, value, text, refusal):
    with QueryService(Settings(query_cache_mb=0, **{setting: value}), {}) as service:
        with pytest.raises(refusal, match=setting):
            service.run(checkpoint, Query(text))
        assert workers() == []
        assert service.run(checkpoint, ASK).read() == b"true"


@pytest.mark.parametrize(
    "text", ["ASK " + "{" * 40_000 + "}" * 40_000, f"ASK {{ FILTER({'1+' * 45_000}1) }}"], ids=["nesting", "sum"]
)
def test_crash_is_a_clear_error_and_the_next_query_works(checkpoint, text):
    with QueryService(Settings(query_workers=1, query_cache_mb=0), {}) as service:
        with pytest.raises(WorkerCrashed, match="crashed"):
            service.run(checkpoint, Query(text))
        assert service.run(checkpoint, ASK).read() == b"true"


def test_workers_start_on_demand_are_reused_and_end_on_close(checkpoint, workers):
    with QueryService(Settings(query_cache_mb=0), {}) as service:
        assert workers() == []
        service.run(checkpoint, ASK).read()
        (first,) = workers()
        with pytest.raises(Refusal):
            service.run(checkpoint, Query("ASK {"))
        assert workers() == [first]
    assert workers() == []
    with pytest.raises(Refusal, match="shut down"):
        service.run(checkpoint, ASK)


def test_worker_that_dies_while_idle_is_replaced(checkpoint, workers):
    with QueryService(Settings(query_cache_mb=0), {}) as service:
        service.run(checkpoint, ASK).read()
        (worker,) = workers()
        worker.kill()
        # A process shows as dead before its last thread is.
        eventually(lambda: not worker.is_running() or (not alive(worker) and worker.num_threads() == 1))
        assert service.run(checkpoint, ASK).read() == b"true"


def test_waiting_queries_each_get_their_own_answer(checkpoint, workers):
    with QueryService(Settings(query_workers=2, query_cache_mb=0), {}) as service, ThreadPoolExecutor(8) as threads:

        def echo(number):
            answer = service.run(checkpoint, Query(f"SELECT ({number} AS ?n) {{}}", solutions_type="text/csv"))
            return int(answer.read().split()[1])

        assert list(threads.map(echo, range(100))) == list(range(100))
        assert len(workers()) <= 2


def test_query_beyond_the_waiting_line_is_refused_and_close_ends_the_rest(checkpoint, workers):
    with ThreadPoolExecutor(5) as threads, QueryService(Settings(query_workers=1, query_cache_mb=0), {}) as service:
        asked = [threads.submit(service.run, checkpoint, Query(RUNAWAY)) for _ in range(5)]
        (refused,), admitted = wait(asked, return_when=FIRST_COMPLETED)
    assert isinstance(refused.exception(), Busy)
    assert "query_workers" in str(refused.exception())
    assert all("shut down" in str(query.exception()) for query in admitted)
    assert workers() == []


@pytest.mark.parametrize(
    ("text", "timeout"), [("ASK {}", 600), (RUNAWAY, 600), (SLOW_TO_PARSE, 2)], ids=["idle", "evaluating", "parsing"]
)
def test_worker_dies_with_its_parent(checkpoint, text, timeout):
    command = [sys.executable, "-c", PARENT, str(checkpoint), text, str(timeout)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline().strip() == b"ready"
        orphans = psutil.Process(parent.pid).children(recursive=True)
        try:
            assert orphans
            if text != "ASK {}":
                wait_until_computing(orphans)
            parent.kill()
            eventually(lambda: not any(map(alive, orphans)))
        finally:
            parent.kill()
            for orphan in filter(alive, orphans):
                orphan.kill()
