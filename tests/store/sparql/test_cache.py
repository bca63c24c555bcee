from dataclasses import replace

import pytest

from jinshi.store.settings import Settings
from jinshi.store.sparql import Query, QueryService

COUNT = Query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", solutions_type="text/csv")


@pytest.fixture(scope="module")
def caching():
    with QueryService(Settings(query_cache_mb=1), {}) as service:
        yield service


@pytest.fixture
def ask(caching, checkpoint):
    def run(query, on=checkpoint, service=caching):
        answer = service.run(on, query)
        return {"answer": answer.read().decode().split()[-1], "cached": answer.cached}

    return run


def test_repeated_query_is_kept_by_checkpoint_dataset_and_format(ask, make_checkpoint):
    assert ask(COUNT) == {"answer": "4", "cached": False}
    assert ask(COUNT) == {"answer": "4", "cached": True}
    assert ask(COUNT) == {"answer": "4", "cached": True}
    assert ask(COUNT, make_checkpoint(":g { :a :b :c }")) == {"answer": "1", "cached": False}
    assert ask(replace(COUNT, default_graphs=("http://example.org/g1",))) == {"answer": "2", "cached": False}
    assert ask(replace(COUNT, named_graphs=("http://example.org/g1",))) == {"answer": "0", "cached": False}
    assert ask(replace(COUNT, solutions_type="text/tab-separated-values")) == {"answer": "4", "cached": False}


@pytest.mark.parametrize("call", ["RAND()", "now ( )", "UUID()", "StrUUID #\n()", "BNODE()"])
def test_result_that_differs_each_time_is_not_kept(ask, call):
    query = replace(COUNT, text=f"SELECT ({call} AS ?x) {{}}")
    assert ask(query)["cached"] is False
    assert ask(query)["cached"] is False


def test_size_is_bounded_and_the_least_recently_used_goes_first(ask):
    def of(number, size):
        return replace(COUNT, text=f"SELECT ?x {{ VALUES ?n {{ {'1 ' * size} }} BIND ('{number:01000}' AS ?x) }}")

    assert ask(of(0, 200))["cached"] is False
    assert ask(of(0, 200))["cached"] is False
    for number in range(11):
        ask(of(0, 100))
        ask(of(number, 100))
    assert [number for number in (0, 10, 1) if ask(of(number, 100))["cached"]] == [0, 10]


def test_size_of_zero_keeps_nothing(ask, checkpoint):
    with QueryService(Settings(query_cache_mb=0), {}) as service:
        assert ask(COUNT, service=service) == {"answer": "4", "cached": False}
        assert ask(COUNT, service=service) == {"answer": "4", "cached": False}
