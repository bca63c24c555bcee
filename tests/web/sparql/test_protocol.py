"""Replays the W3C's SPARQL 1.1 Protocol tests, from the manifest among the reference material."""

from contextlib import closing
from http.client import HTTPConnection
from io import BytesIO
from urllib.parse import urlsplit

import pytest
from flask import Flask
from pyoxigraph import NamedNode, RdfFormat, Store
from rdflib import RDF, RDFS, Graph, Namespace
from rdflib.query import Result

from jinshi.store.settings import Settings
from jinshi.store.sparql import QueryService
from jinshi.web.sparql.endpoint import blueprint

CASE = Namespace("http://www.w3.org/2009/sparql/docs/tests/data-sparql11/protocol/manifest#")
CNT = Namespace("http://www.w3.org/2011/content#")
HT = Namespace("http://www.w3.org/2011/http#")
MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")

# The only cases that cannot pass. Each needs an update to succeed, and the endpoint is read-only.
NEED_AN_UPDATE = {
    "update_base_uri",
    "update_dataset_default_graph",
    "update_dataset_default_graphs",
    "update_dataset_full",
    "update_dataset_named_graphs",
    "update_post_direct",
    "update_post_form",
}


@pytest.fixture(scope="module")
def folder(reference_dir):
    return reference_dir / "standards" / "sparql"


@pytest.fixture(scope="module")
def manifest(folder):
    return Graph().parse(folder / "protocol" / "manifest.ttl")


@pytest.fixture
def address(serve, folder, manifest, tmp_path):
    store = Store(tmp_path / "live")
    for data in manifest.objects(None, UT.graphData):
        file = folder / "protocol" / manifest.value(data, UT.graph).rpartition("/")[2]
        store.load(path=file, format=RdfFormat.N_TRIPLES, to_graph=NamedNode(str(manifest.value(data, RDFS.label))))
    store.backup(tmp_path / "checkpoint")
    with QueryService(Settings(), {}) as service:
        app = Flask(__name__)
        app.register_blueprint(blueprint(service, Settings(), lambda: tmp_path / "checkpoint", str))
        yield serve(app)


def requests_by_case(manifest):
    (entries,) = manifest.objects(None, MF.entries)
    return {
        case.removeprefix(CASE): list(manifest.items(manifest.value(manifest.value(case, MF.action), HT.requests)))
        for case in manifest.items(entries)
    }


def replay(address, manifest, request):
    path = manifest.value(request, HT.absolutePath).replace("/sparql/", "/sparql", 1)
    headers = {
        str(manifest.value(header, HT.fieldName)): str(manifest.value(header, HT.fieldValue))
        for header in manifest.items(manifest.value(request, HT.headers, default=RDF.nil))
    }
    body = manifest.value(request, HT.body)
    if body is not None:
        body = manifest.value(body, CNT.chars).encode(manifest.value(body, CNT.characterEncoding))
    with closing(HTTPConnection(urlsplit(address).netloc)) as connection:
        connection.request(str(manifest.value(request, HT.methodName)), path, body, headers)
        response = connection.getresponse()
        return response.status, response.headers.get_content_type(), response.read()


def test_every_case_passes_that_needs_no_update(address, manifest):
    cases = {name: requests for name, requests in requests_by_case(manifest).items() if name not in NEED_AN_UPDATE}
    assert len(cases) == 27
    for name, (request,) in cases.items():
        status, media_type, body = replay(address, manifest, request)
        expected = manifest.value(request, HT.resp)
        classes = {code.rpartition("StatusCode")[2] for code in manifest.objects(expected, MF.expectedStatus)}
        assert f"{status // 100}xx" in classes, name
        form = str(manifest.value(expected, MF.expectedFormat))
        if form == "RDF":
            Graph().parse(data=body, format=media_type)
        elif form in ("boolean", "tabular"):
            result = Result.parse(BytesIO(body), content_type=media_type)
            assert result.type == ("ASK" if form == "boolean" else "SELECT"), name
            if (boolean := manifest.value(expected, MF.expectedBoolean)) is not None:
                assert result.askAnswer is boolean.toPython(), name


def test_cases_that_need_an_update_are_refused(address, manifest):
    cases = requests_by_case(manifest)
    for name in NEED_AN_UPDATE:
        status, _, body = replay(address, manifest, cases[name][0])
        assert status == 403, name
        assert b"read-only" in body, name


def test_service_description_uses_only_terms_of_its_vocabulary(address, folder):
    vocabulary = Store()
    vocabulary.load(path=folder / "vocab" / "sd.nq", format=RdfFormat.N_QUADS)
    defined = {quad.subject.value for quad in vocabulary}
    used = {str(term) for triple in Graph().parse(f"{address}/sparql") for term in triple if "service-desc" in term}
    assert used
    assert used <= defined
