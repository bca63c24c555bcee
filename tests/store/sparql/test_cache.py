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
        return answer.read().decode().split()[-1], answer.cached

    return run


def test_repeated_query_is_kept_by_checkpoint_dataset_and_format(ask, make_checkpoint):
    assert [ask(COUNT), ask(COUNT), ask(COUNT)] == [("4", False), ("4", True), ("4", True)]
    assert ask(COUNT, make_checkpoint(":g { :a :b :c }")) == ("1", False)
    assert ask(replace(COUNT, default_graphs=("http://example.org/g1",))) == ("2", False)
    assert ask(replace(COUNT, named_graphs=("http://example.org/g1",))) == ("0", False)
    assert ask(replace(COUNT, solutions_type="text/tab-separated-values")) == ("4", False)


@pytest.mark.parametrize("call", ["RAND()", "now ( )", "UUID()", "StrUUID #\n()", "BNODE()"])
def test_result_that_differs_each_time_is_not_kept(ask, call):
    query = replace(COUNT, text=f"SELECT ({call} AS ?x) {{}}")
    assert [ask(query)[1], ask(query)[1]] == [False, False]


def test_size_is_bounded_and_the_least_recently_used_goes_first(ask):
    def of(number, size):
        return replace(COUNT, text=f"SELECT ?x {{ VALUES ?n {{ {'1 ' * size} }} BIND ('{number:01000}' AS ?x) }}")

    assert [ask(of(0, 200))[1], ask(of(0, 200))[1]] == [False, False]
    for number in range(11):
        ask(of(0, 100))
        ask(of(number, 100))
    assert [ask(of(number, 100))[1] for number in (0, 10, 1)] == [True, True, False]


def test_size_of_zero_keeps_nothing(ask, checkpoint):
    with QueryService(Settings(query_cache_mb=0), {}) as service:
        assert [ask(COUNT, service=service), ask(COUNT, service=service)] == [("4", False), ("4", False)]
