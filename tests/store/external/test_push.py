import os
import shutil
import sqlite3
import subprocess
import threading
from base64 import b64encode

import psutil
import pytest
from flask import redirect, request
from pyoxigraph import RdfFormat, parse

from benchmarks import stores
from jinshi.store.external.client import StoreClient, StoreFailed
from jinshi.store.settings import Settings
from tests.support.commands import COMMAND, run_command

BASE = "http://localhost:8000"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
PUSH = [*COMMAND, "push"]


def bronze(number, name="示例鼎"):
    return {"識別號碼": str(number), "主要器名": name, "時代": "21"}


def names(site, number):
    return site.held(f"GRAPH <{BASE}/doc/bronze/{number}> {{ <{BASE}/id/bronze/{number}> {LABEL} ?x }}")


@pytest.fixture
def relayed(oxigraph, relay):
    """The ledger belongs to the Graph Store address, so it is given to the relay's for the length of the test."""

    def lead(old, new):
        oxigraph.configure(external_graph_store_url=new)
        ledger = sqlite3.connect(oxigraph.folder / "pushed.sqlite", isolation_level=None)
        ledger.execute("UPDATE sent SET store = replace(store, ?, ?)", (old, new))
        ledger.close()

    lead(oxigraph.store.graph_store_url, f"{relay.address}/store")
    yield oxigraph
    lead(f"{relay.address}/store", oxigraph.store.graph_store_url)


def test_stores_listen_on_loopback_alone(each):
    sockets = psutil.Process(each.store.pid).net_connections("inet")
    assert {one.laddr.ip for one in sockets} == {"127.0.0.1"}


def test_first_push_sends_every_graph_and_the_second_none(each):
    assert each.first.sent > 1000
    assert each.first.unchanged == 0
    assert each.first.unused_because == ""
    again = each.push()
    assert again.sent == 0
    assert again.dropped == 0
    assert again.repaired == 0
    assert each.in_step()


def test_changes_and_withdrawals_are_followed_and_text_stays_text(each):
    odd = '𣪘 "}" ; DROP ALL # \\u0022 \\'
    each.load(bronze(19001, odd), bronze(19002), bronze(19003) | {"使用限制": "限制"}, kind="bronze")
    assert each.push().sent == 2
    assert names(each, 19001) == [odd]
    assert names(each, 19003) == []
    each.load(bronze(19001, "示例簋"), bronze(19002) | {"使用限制": "限制"}, kind="bronze")
    pushed = each.push()
    assert pushed.sent == 1
    assert pushed.dropped == 1
    assert names(each, 19001) == ["示例簋"]
    assert names(each, 19002) == []
    assert each.in_step()


def test_own_graphs_are_mended_and_foreign_ones_left_alone(each):
    foreign = ["http://example.org/theirs", f"{BASE}/other/doc/bronze/00004", f"{BASE}/doc/minutes/1"]
    for graph in (*foreign, f"{BASE}/doc/bronze/19999", f"{BASE}/doc/bronze/02841"):
        each.update(f'INSERT DATA {{ GRAPH <{graph}> {{ <urn:x:s> <urn:x:p> "{graph}" }} }}')
    pushed = each.push()
    assert pushed.sent == 1
    assert pushed.repaired == 1
    assert pushed.dropped == 1
    assert each.held("GRAPH ?g { <urn:x:s> <urn:x:p> ?x }") == sorted(foreign)
    each.update(" ; ".join(f"DROP SILENT GRAPH <{graph}>" for graph in foreign))
    assert each.push().unused_because == ""
    assert each.in_step()


def test_emptied_store_is_filled_again_by_a_watch(oxigraph):
    pusher = oxigraph.pusher()
    total = pusher.push().unchanged
    oxigraph.update("DROP ALL")
    pushed = pusher.push_changes()
    assert pushed.sent == total
    assert pushed.repaired == total
    assert oxigraph.in_step()


@pytest.mark.slow
def test_new_base_replaces_the_old_graphs_but_a_copy_leaves_the_originals(oxigraph, tmp_path):
    with stores.oxigraph(tmp_path / "store") as store:
        site = type(oxigraph)(shutil.copytree(oxigraph.folder, tmp_path / "site"), store)
        site.push()
        copy = type(oxigraph)(shutil.copytree(site.folder, tmp_path / "copy"), store)
        site.configure(base_uri="https://data.example.org/new")
        pushed = site.push()
        assert pushed.sent == pushed.dropped
        assert pushed.unchanged == 0
        assert site.triples_held(BASE) == 0
        exported = {str(quad.graph_name.value) for quad in parse(site.dump(), RdfFormat.N_QUADS)}
        assert set(site.held("{ SELECT DISTINCT ?x { GRAPH ?x { ?s ?p ?o } } }")) == exported
        shutil.copy(site.folder / "pushed.sqlite", copy.folder)
        assert copy.push().dropped == 0
        assert site.in_step()


def test_push_goes_on_from_a_failed_request(relayed, relay):
    relayed.load(*map(bronze, range(19100, 19105)), kind="bronze")
    relay.meddle = lambda: ("Disk full", 507, {"Content-Type": "text/plain"}) if len(relay.seen) == 3 else None
    with pytest.raises(StoreFailed, match=r"507\. Disk full"):
        relayed.push()
    assert relayed.push().sent == 3
    assert len(relay.seen) == 6
    assert len(set(relay.seen)) == 5
    assert relayed.in_step()


def test_killed_push_is_resumed_and_what_it_sent_can_still_be_withdrawn(relayed, relay):
    relayed.load(*map(bronze, range(19200, 19260)), kind="bronze")
    reached, killed = threading.Event(), threading.Event()

    def hold():
        if len(relay.seen) == 55:
            reached.set()
            killed.wait(60)
            return "", 500
        return None

    relay.meddle = hold
    with subprocess.Popen([*PUSH, relayed.folder]) as process:
        assert reached.wait(120)
        process.kill()
    killed.set()
    unrecorded = relay.seen[52].rpartition("/")[2]
    assert names(relayed, unrecorded) == ["示例鼎"]
    relayed.delete("bronze", unrecorded)
    assert run_command("push", relayed.folder).stdout.startswith("Graphs: 9 sent, 1 dropped")
    assert names(relayed, unrecorded) == []
    assert relayed.in_step()


def test_store_that_accepts_a_graph_and_does_not_show_it_is_reported(relayed, relay):
    relayed.load(bronze(19300), kind="bronze")
    relay.meddle = lambda: ("", 204)
    with pytest.raises(StoreFailed, match=r"19300.*one dataset"):
        relayed.push()
    relay.meddle = lambda: None
    assert relayed.push().sent == 1


def test_watch_outlasts_a_failure_and_sends_loads_and_withdrawals(relayed, relay):
    piped = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen([*PUSH, relayed.folder, "--watch", "--interval", "0.1"], **piped) as watch:
        guard = threading.Timer(240, watch.kill)
        guard.start()
        try:
            assert watch.stdout.readline().startswith("Graphs: 0 sent")
            relay.meddle = lambda: ("", 503) if len(relay.seen) == 1 else None
            relayed.load(bronze(19400), kind="bronze")
            assert "answered 503" in watch.stdout.readline()
            assert watch.stdout.readline().startswith("Graphs: 1 sent")
            relayed.delete("bronze", "19400")
            assert watch.stdout.readline().startswith("Graphs: 0 sent, 1 dropped")
        finally:
            guard.cancel()
            watch.terminate()
    assert names(relayed, 19400) == []
    assert relayed.in_step()


@pytest.mark.slow
def test_wrong_digest_password_names_the_variables_and_not_the_password(virtuoso):
    virtuoso.load(bronze(19500), kind="bronze")
    wrong = {"JINSHI_PUSH_USER": "dba", "JINSHI_PUSH_PASSWORD": "not-the-password"}
    done = run_command("push", virtuoso.folder, env=os.environ | wrong, status=1)
    assert "JINSHI_PUSH_PASSWORD" in done.stderr
    assert "not-the-password" not in done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    assert virtuoso.push().sent == 1


def test_basic_credentials_are_sent_but_never_quoted_or_redirected(relay, monkeypatch):
    monkeypatch.setenv("TRIAL_USER", "curator")
    monkeypatch.setenv("TRIAL_PASSWORD", "秘密 word")
    expected = "Basic " + b64encode("curator:秘密 word".encode()).decode()
    client = StoreClient(Settings(external_query_url=f"{relay.address}/query"), "TRIAL", 60)
    relay.meddle = lambda: None if request.headers.get("Authorization") == expected else ("", 401)
    assert client.ask("ASK {}")
    relay.meddle = lambda: (f"{request.headers['Authorization']} is 秘密 word", 500, {"Content-Type": "text/plain"})
    with pytest.raises(StoreFailed, match=r"500\. Basic … is …$"):
        client.ask("ASK {}")
    relay.meddle = lambda: redirect(f"{relay.address}/query", 307)
    with pytest.raises(StoreFailed, match="307"):
        client.ask("ASK {}")
    assert len(relay.seen) == 3


def test_no_address_is_assumed(example_site):
    assert "set external_query_url" in run_command("push", example_site, status=1).stderr
