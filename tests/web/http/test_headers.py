import pytest

DOCUMENTS = ["/", "/browse/bronze", "/ontology", "/shapes.ttl", "/static/site.css"] + [
    f"/doc/bronze/02841{suffix}" for suffix in ("", ".ttl", ".jsonld", ".nt", ".rdf", ".nq")
]


@pytest.mark.parametrize("path", DOCUMENTS)
def test_unchanged_document_answers_304_to_its_etag(example, path):
    etag = example.get(path).headers["ETag"]
    again = example.get(path, headers={"If-None-Match": etag})
    assert again.status == 304
    assert again.body == b""
    assert again.headers["Access-Control-Allow-Origin"] == "*"
    assert example.get(path, headers={"If-None-Match": '"another"'}).status == 200


def test_formats_at_one_address_have_different_etags(example):
    etag = example.get("/doc/bronze/02841", "text/html").headers["ETag"]
    assert example.get("/doc/bronze/02841", "text/turtle", {"If-None-Match": etag}).status == 200


def test_head_gives_the_headers_of_get(example):
    whole, head = (example.get("/doc/bronze/02841.ttl", method=method) for method in ("GET", "HEAD"))
    assert head.status == 200
    assert head.body == b""
    assert head.headers["ETag"] == whole.headers["ETag"]
    assert head.headers["Content-Length"] == str(len(whole.body))


@pytest.mark.parametrize(
    ("status", "path", "options"),
    [
        (200, "/doc/bronze/02841.jsonld", {}),
        (200, "/sparql?query=ASK%7B%7D", {}),
        (200, "/sparql", {"method": "POST", "body": "query=ASK%7B%7D"}),
        (301, "/id/bronze/2841", {}),
        (303, "/id/bronze/02841", {}),
        (400, "/sparql?query=ASK", {}),
        (404, "/nowhere", {}),
        (405, "/id/bronze/02841", {"method": "DELETE"}),
        (405, "/sparql", {"method": "PUT"}),
        (406, "/id/bronze/02841", {"accept": "image/png"}),
    ],
)
def test_any_origin_may_read_every_answer(example, status, path, options):
    headers = {"Origin": "https://scholar.example", "Content-Type": "application/x-www-form-urlencoded; charset=UTF-8"}
    reply = example.get(path, headers=headers, **options)
    assert reply.status == status
    assert reply.headers["Access-Control-Allow-Origin"] == "*"
    assert {"ETag", "Link", "Location"} <= set(reply.headers["Access-Control-Expose-Headers"].split(", "))


@pytest.mark.parametrize(("path", "method"), [("/sparql", "POST"), ("/id/bronze/02841", "GET"), ("/ontology", "GET")])
def test_preflight_is_granted(example, path, method):
    asked = {"Origin": "https://scholar.example", "Access-Control-Request-Method": method}
    reply = example.get(path, headers=asked, method="OPTIONS")
    assert reply.status == 200
    assert reply.headers["Access-Control-Allow-Origin"] == "*"
    assert method in reply.headers["Access-Control-Allow-Methods"]
    assert "Content-Type" in reply.headers["Access-Control-Allow-Headers"]
