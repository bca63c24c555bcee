import gzip
import re
import shutil
from base64 import b64encode
from hashlib import sha256

import pytest
from filelock import FileLock
from pyoxigraph import RdfFormat, parse

from jinshi.store.site import Site
from jinshi.web.harvest import dump_files

ALL = "/dumps/all.nq.gz"


def lines(client, path):
    reply = client.get(path)
    assert reply.status == 200
    assert reply.media_type == "application/gzip"
    assert reply.headers["Content-Encoding"] is None
    return gzip.decompress(reply.body).splitlines()


def kept(site):
    return list((site.folder / "public/dumps").glob("*.gz"))


def test_catalogues_add_up_to_the_whole_and_triples_to_quads(example):
    offered = [link for link in example.get("/data").page.links if link.endswith(".nq.gz")]
    assert {"/dumps/han-slips.nq.gz", "/dumps/vocabularies.nq.gz"} < set(offered)
    whole = lines(example, ALL)
    assert sorted(line for link in offered if link != ALL for line in lines(example, link)) == sorted(whole)
    assert example.select("SELECT (count(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }") == [(str(len(whole)),)]
    quads, triples = (
        list(parse(b"\n".join(lines(example, f"/dumps/han-slips.{form.file_extension}.gz")), form))
        for form in (RdfFormat.N_QUADS, RdfFormat.N_TRIPLES)
    )
    assert [quad.triple for quad in quads] == [quad.triple for quad in triples]
    assert {quad.graph_name.value.split("/")[-2] for quad in quads} == {"slip", "slip-set"}


def test_checksum_conditional_requests_and_ranges(visit, six_bronzes):
    client = visit(six_bronzes)
    whole = client.get(ALL)
    digest = sha256(whole.body)
    assert client.get(f"{ALL}.sha256").text == f"{digest.hexdigest()}  all.nq.gz\n"
    assert whole.headers["Repr-Digest"] == f"sha-256=:{b64encode(digest.digest()).decode()}:"
    assert whole.headers["Last-Modified"] == "Sun, 02 Feb 2020 12:00:00 GMT"
    for condition, header in (("If-None-Match", "ETag"), ("If-Modified-Since", "Last-Modified")):
        assert client.get(ALL, headers={condition: whole.headers[header]}).status == 304
    rest = client.get(ALL, headers={"Range": "bytes=100-", "If-Range": whole.headers["ETag"]})
    assert rest.status == 206
    assert rest.body == whole.body[100:]
    assert client.get(ALL, headers={"Range": "bytes=999999999-"}).status == 416
    assert client.get(ALL, method="HEAD").headers["Content-Length"] == str(len(whole.body))


@pytest.mark.parametrize(
    "name", ["none.nq.gz", "all.ttl.gz", "writer.lock", "*.nq.gz", "..%2Findex.sqlite", "x.sha256"]
)
def test_no_other_file_is_given(example, name):
    assert example.get(f"/dumps/{name}").status == 404


def test_dump_is_written_once_and_has_the_same_bytes_after_a_rebuild(visit, live):
    client = visit(live.folder)
    first = client.get(ALL).body
    (file,) = kept(live)
    written = file.stat().st_mtime_ns
    assert client.get(ALL).body == first
    assert file.stat().st_mtime_ns == written
    shutil.rmtree(live.folder / "public")
    Site(live.folder).rebuild()
    assert client.get(ALL).body == first


def test_withdrawn_record_leaves_the_dump_and_the_disk_at_once(visit, live):
    client = visit(live.folder)
    before = client.get(ALL)
    assert "示例鼎1".encode() in gzip.decompress(before.body)
    live.delete("bronze", "00001")
    assert kept(live) == []
    for condition, header in (("If-None-Match", "ETag"), ("If-Modified-Since", "Last-Modified")):
        after = client.get(ALL, headers={condition: before.headers[header]})
        assert "示例鼎1".encode() not in gzip.decompress(after.body)


def test_record_withdrawn_while_the_dump_is_written_is_not_sent(visit, live, monkeypatch):
    write = dump_files._write

    def withdraw_meanwhile(*arguments):
        monkeypatch.undo()
        write(*arguments)
        live.delete("bronze", "00001")

    monkeypatch.setattr(dump_files, "_write", withdraw_meanwhile)
    sent = b"\n".join(lines(visit(live.folder), ALL)).decode()
    assert set(re.findall("示例鼎(.)", sent)) == set("23456")
    assert len(kept(live)) == 1


def test_request_behind_a_slow_dump_is_told_to_come_again(visit, live, monkeypatch):
    monkeypatch.setattr(dump_files, "_WAIT_SECONDS", 0)
    with FileLock(live.folder / "public/dumps/writer.lock"):
        reply = visit(live.folder).get(ALL)
    assert reply.status == 503
    assert reply.headers["Retry-After"] == "30"
