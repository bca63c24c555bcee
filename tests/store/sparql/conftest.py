import csv
import io

import pytest
from pyoxigraph import RdfFormat, Store

from jinshi.store.settings import Settings
from jinshi.store.sparql import Query, QueryService

PREFIXES = {"": "http://example.org/", "rdfs": "http://www.w3.org/2000/01/rdf-schema#"}
BRONZES = """
:g1 { :ding rdfs:label "毛公鼎"@zh ; :height 53.8 }
:g2 { :pan rdfs:label "散氏盤"@zh }
:g3 { :gui rdfs:label "利𣪘"@zh }
"""


@pytest.fixture(scope="session")
def make_checkpoint(tmp_path_factory):
    def make(trig):
        folder = tmp_path_factory.mktemp("graph")
        store = Store(folder / "live")
        store.load("".join(f"PREFIX {name}: <{iri}>\n" for name, iri in PREFIXES.items()) + trig, RdfFormat.TRIG)
        store.backup(folder / "checkpoint")
        return folder / "checkpoint"

    return make


@pytest.fixture(scope="session")
def checkpoint(make_checkpoint):
    return make_checkpoint(BRONZES)


@pytest.fixture(scope="module")
def service():
    with QueryService(Settings(query_cache_mb=0), PREFIXES) as service:
        yield service


@pytest.fixture
def select(service, checkpoint):
    """Gives the values of a SELECT's first column, sorted."""

    def ask(text, on=checkpoint, **options):
        body = service.run(on, Query(text, solutions_type="text/csv", **options)).read()
        return sorted(row[0] for row in list(csv.reader(io.StringIO(body.decode())))[1:])

    return ask
