import gzip
import json

import pytest
from pyoxigraph import NamedNode, RdfFormat, Store

from jinshi.loader.editing.code_tables import add_term
from jinshi.loader.editing.command_change import command_change
from jinshi.store.site import Site

DOC = "http://localhost:8000/doc/"


def fetch(client, address):
    reply = client.get(address)
    assert reply.status == 200
    return json.loads(reply.body)


def newest_first(client):
    page = fetch(client, "/activity")["last"]
    while page:
        page = fetch(client, page["id"])
        yield from reversed(page["orderedItems"])
        page = page.get("prev")


def since_2020(client):
    found = []
    for activity in newest_first(client):
        if activity["endTime"].startswith("2020"):
            break
        found.insert(0, (activity["type"], activity["object"]["id"].removeprefix(DOC)))
    return found


class Mirror:
    """Takes the dump, and then follows the processing algorithm of Change Discovery 1.0, section 3.5."""

    def __init__(self, client):
        self.client, self.store = client, Store()
        self.last_crawl = next(newest_first(client))["endTime"]
        self.store.load(gzip.decompress(client.get("/dumps/all.nq.gz").body), RdfFormat.N_QUADS)

    def follow(self):
        done, since = set(), self.last_crawl
        for activity in newest_first(self.client):
            graph = activity["object"]
            if activity["endTime"] < since:
                break
            self.last_crawl = max(self.last_crawl, activity["endTime"])
            if graph["id"] not in done:
                done.add(graph["id"])
                self.store.remove_graph(NamedNode(graph["id"]))
                if activity["type"] != "Delete":
                    reply = self.client.get(graph["seeAlso"][0]["id"], "application/n-quads")
                    assert reply.status == 200
                    self.store.load(reply.body, RdfFormat.N_QUADS)


def test_mirror_ends_with_exactly_the_graph_of_the_site(visit, live, rubbing):
    live.load(rubbing(1) | {"收藏者": "端方"}, rubbing(2, "00004") | {"收藏者": "端午橋"})
    live.load({"本地編號": "x", "主要器名": "示例甲"}, {"本地編號": "x.nq", "主要器名": "示例乙"})
    client = visit(live.folder)
    mirror = Mirror(client)

    def add_a_code():
        with command_change(Site(live.folder)) as change:
            add_term(change, "br-period", "新莽", "63", "Xin", "")

    steps = [
        lambda: live.load(rubbing(1) | {"異名": "大保鼎"}, rubbing(3, "00007")),
        lambda: live.load({"本地編號": "x", "主要器名": "示例丙"}),
        lambda: live.merge("person", "端午橋", "端方"),
        lambda: (live.rename("bronze", "00005", "00055"), live.load(rubbing(1) | {"使用限制": "限制"})),
        lambda: (live.delete("bronze", "00001"), live.delete("bronze", "00002")),
        lambda: live.load(rubbing(1) | {"使用限制": "開放"}, {**rubbing(4, "00002")}),
        add_a_code,
    ]
    for step in steps:
        before = set(mirror.store)
        step()
        mirror.follow()
        with Site(live.folder).public() as view:
            assert before != set(mirror.store) == set(Store.read_only(str(view.checkpoint)))


def test_each_change_to_a_public_graph_is_one_activity(visit, live, rubbing):
    client = visit(live.folder)
    live.load({"識別號碼": "00007", "主要器名": "示例簋", "舊藏/收藏者": "端午橋"})
    live.load({"識別號碼": "00003", "舊藏/收藏者": "端方"}, kind="bronze")
    duplicate, kept = (f"person/{live.hashed(name)}" for name in ("端午橋", "端方"))
    expected = [("Create", "bronze/00007"), ("Create", duplicate), ("Update", "bronze/00003"), ("Create", kept)]
    assert since_2020(client) == expected
    live.merge("person", "端午橋", "端方")
    assert {("Update", "bronze/00007"), ("Delete", duplicate)} <= set(since_2020(client)[4:])
    live.delete("bronze", "00001")
    live.load({"識別號碼": "00002", "使用限制": "限制"}, kind="bronze")
    assert since_2020(client)[-2:] == [("Delete", "bronze/00001"), ("Delete", "bronze/00002")]
    live.load(rubbing())
    before = client.get("/activity").body
    assert live.load(rubbing() | {"購入者": "示例購入者"}).changed == 1
    assert client.get("/activity").body == before


def test_pages_are_chained_counted_and_in_order_of_time(example):
    collection = fetch(example, "/activity")
    assert collection["@context"] == "http://iiif.io/api/discovery/1/context.json"
    assert collection["type"] == "OrderedCollection"
    link, previous, activities = collection["first"], None, []
    while link:
        page = fetch(example, link["id"])
        assert page["id"] == link["id"]
        assert page["type"] == "OrderedCollectionPage"
        assert page.get("prev") == previous
        assert page["startIndex"] == len(activities)
        assert page["partOf"]["id"] == collection["id"]
        assert page["orderedItems"]
        activities += page["orderedItems"]
        link, previous = page.get("next"), link
    assert previous == collection["last"]
    assert len(activities) == collection["totalItems"]
    assert activities == sorted(activities, key=lambda activity: activity["endTime"])
    graphs = sorted(name for (name,) in example.select("SELECT ?g { GRAPH ?g {} }"))
    assert sorted(activity["object"]["id"] for activity in activities) == graphs
    assert example.get(collection["seeAlso"][0]["id"]).media_type == "application/ld+json"


def test_ontology_is_fetched_like_any_other_graph(example):
    (graph,) = (one["object"] for one in newest_first(example) if one["object"]["id"].endswith("/ontology"))
    dumped = gzip.decompress(example.get("/dumps/vocabularies.nq.gz").body).splitlines()
    expected = [line for line in dumped if line.endswith(f" <{graph['id']}> .".encode())]
    assert example.get(graph["seeAlso"][0]["id"]).body.splitlines() == expected != []


def test_log_stays_in_order_when_the_clock_is_put_back(visit, live, monkeypatch):
    monkeypatch.setattr("jinshi.store.publish.publisher.now", lambda: "2001-01-01T00:00:00Z")
    live.delete("bronze", "00001")
    assert next(newest_first(visit(live.folder)))["endTime"] == "2020-02-02T12:00:00Z"


@pytest.mark.parametrize("page", ["0", "999", "9" * 30, "-1", "x"])
def test_page_outside_the_feed_is_not_found(example, page):
    assert example.get(f"/activity/page/{page}").status == 404


def test_feed_is_json_ld_unless_plain_json_is_asked_for(example):
    profiled = 'application/ld+json;profile="http://iiif.io/api/discovery/1/context.json"'
    assert example.get("/activity").headers["Content-Type"] == profiled
    plain = example.get("/activity", "application/json")
    assert plain.media_type == "application/json"
    assert plain.headers["Vary"] == "Accept"
