import json
import shutil
from hashlib import sha256
from urllib.parse import quote

import pytest

from jinshi.loader import load
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

TILES = "https://tiles.example.org/{z}/{x}/{y}.png"
PLACES = [
    {"地名": "陝西"},
    {"地名": "扶風", "所在地": "陝西", "座標": "34.38N, 107.9E"},
    {"地名": "莊白村", "所在地": "陝西　扶風", "座標": "34.47N, 107.88E"},
    {"地名": "任家村", "所在地": "陝西　扶風"},
    {"地名": "華盛頓", "座標": "38.9N, 77.04W"},
]
BRONZES = {
    "00001": {"出土位置/地點": "陝西　扶風　莊白村", "發掘／出土地/座標": "34.5, 107.8"},
    "00002": {"出土位置/地點": "陝西　扶風　莊白村"},
    "00003": {"出土位置/地點": "陝西　扶風　任家村"},
    "00004": {"出土位置/地點": "陝西"},
    "00005": {},
}


@pytest.fixture(scope="module")
def site(site_of, rubbing):
    rows = [rubbing(int(number), number) | found for number, found in BRONZES.items()]
    rows.append(rubbing(6, "00005") | {"使用限制": "限制", "發掘／出土地/座標": "12.3456, 65.4321"})
    places = [place | {"使用限制": "開放"} for place in PLACES]
    return site_of({"place": places, "bronze-rubbing": rows}, map_tiles=TILES, map_attribution="<b>示例</b>")


def english(client, path):
    return client.get(quote(path, safe="/?&=:%+"), "text/html", {"Accept-Language": "en"})


def found(client, path):
    return json.loads(client.get(path, "application/json").body)


def points(reply):
    return {row["data-point"]: int(row["data-total"]) for _, row in reply.page.elements if "data-point" in row}


def drawn(reply, part):
    return {given["aria-label"]: given["href"] for _, given in reply.page.elements if given.get("class") == part}


@pytest.mark.parametrize("query", ["", "?kind=bronze", "?from=-130&to=95", "?q=毛公鼎"])
def test_each_bar_links_to_a_search_that_finds_as_many(example, query):
    bars = drawn(english(example, f"/search/timeline{query}"), "years-bar")
    assert bars
    for name, address in bars.items():
        assert found(example, address)["total"] == int(name.rpartition(": ")[2]), name


def test_timeline_has_no_year_zero_and_marks_dynasties(example):
    reply = english(example, "/search/timeline?from=-300&to=300")
    bars = {name.partition(":")[0]: address for name, address in drawn(reply, "years-bar").items()}
    assert bars["20 BCE – 1 BCE"] == "/search?from=-20&to=-1"
    assert bars["1 CE – 20 CE"] == "/search?from=1&to=20"
    dynasties = drawn(reply, "dynasty")
    assert dynasties["W. Han 206 BCE – 8 CE"] == "/search/timeline?from=-206&to=8"
    assert not [name for name in dynasties if name.startswith(("Shang", "Tang"))]


def test_short_timeline_names_its_records_and_counts_the_undated(visit, site):
    client = visit(site)
    assert len(english(client, "/search/timeline?kind=bronze").page.links_to("bronze")) == len(BRONZES)
    assert f"for want of a date: {len(PLACES)}" in english(client, "/search/timeline?kind=place").page.text


@pytest.mark.parametrize("view", ["", "/timeline", "/map"])
def test_years_in_the_wrong_order_are_refused(visit, site, view):
    reply = visit(site).get(f"/search{view}?from=-990&to=-1000&lang=en", "text/html")
    assert reply.status == 400
    assert "after the last" in reply.page.text


def test_record_stands_at_its_own_point_or_its_places_or_an_enclosing_one(visit, site):
    reply = english(visit(site), "/search/map?kind=bronze")
    assert points(reply) == {"34.5,107.8": 1, "34.47,107.88": 1, "34.38,107.9": 1}
    text = " ".join(reply.page.text.split())
    assert "莊白村 1 record 34.5, 107.8 · the record's own: 1" in text
    assert "莊白村 1 record 34.47, 107.88 · its place's: 1" in text
    assert "扶風 1 record 34.38, 107.9 · an enclosing place's: 1" in text
    assert "In a place with no coordinates: 1 With no findspot: 1" in text


def test_rubbing_stands_with_its_bronze_and_a_mere_place_is_no_findspot(visit, site):
    assert points(english(visit(site), "/search/map")) == {"34.5,107.8": 2, "34.47,107.88": 2, "34.38,107.9": 2}


def test_each_findspot_links_to_a_search_that_finds_as_many(example):
    reply = english(example, "/search/map")
    assert points(reply)["36.12,114.32"] > 5
    for point, total in points(reply).items():
        assert (address := f"/search?at={quote(point)}") in reply.page.links
        assert found(example, address)["total"] == total


def test_pages_link_to_the_map_where_it_has_something_to_show(visit, site, example):
    def mapped(client, ref):
        page = client.follow(quote(f"/id/{ref}")).page
        return [set(points(english(client, href))) for href in page.links if href.startswith("/search/map")]

    client = visit(site)
    assert mapped(client, "bronze/00003") == [{"34.38,107.9"}]
    assert mapped(client, "place/陝西") == [{"34.5,107.8", "34.47,107.88", "34.38,107.9"}]
    assert mapped(client, "place/華盛頓") == [{"38.9,-77.04"}]
    assert mapped(client, "bronze/00004") == mapped(client, "bronze/00005") == []
    assert mapped(example, "site/SP") == [{"36.12,114.32"}]


def test_finds_move_when_their_place_gains_coordinates(visit, site, tmp_path, sheet):
    copy = shutil.copytree(site, tmp_path / "copy")
    assert load(copy, [sheet(PLACES[3] | {"座標": "34.46, 107.87"})], kind="place").errors == []
    village = sha256("陝西 扶風 任家村".encode()).hexdigest()[:16]
    assert points(english(visit(copy), f"/search/map?place=place/{village}")) == {"34.46,107.87": 2}


def test_only_the_map_may_fetch_images_from_the_tile_host(visit, site, example):
    client = visit(site)
    usual = client.get("/search/timeline").headers["Content-Security-Policy"]
    reply = english(client, "/search/map")
    assert reply.headers["Content-Security-Policy"] == f"{usual}; img-src 'self' data: https://tiles.example.org"
    assert example.get("/search/map").headers["Content-Security-Policy"] == usual
    assert "b" not in [tag for tag, _ in reply.page.elements]


@pytest.mark.parametrize(
    "tiles",
    ["https://{s}.example.org/{z}/{x}/{y}", "https://example.org/a.png", "https://a; b/{z}/{x}/{y}", "/{z}/{x}/{y}"],
)
def test_tile_address_needs_one_host_and_three_numbers(tiles):
    with pytest.raises(Refusal, match="map_tiles must be"):
        Settings(map_tiles=tiles)
