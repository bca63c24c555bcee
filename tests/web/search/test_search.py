import csv
import io
import json
import re
import unicodedata
from collections import Counter
from pathlib import Path
from urllib.parse import urlencode

import pytest

from jinshi.loader import load
from jinshi.ontology.variants import unify_characters
from tests.support.sites import TrialSite

FORMULA = '=HYPERLINK("x")<b>'


@pytest.fixture(scope="module")
def site(site_of, rubbing):
    def row(page, number, name, period, **more):
        return rubbing(page, number) | {"主要器名": name, "時代": period} | more

    sealed = {"印章/印主": "羅振玉", "印章/楷定": "雪堂"}
    return site_of(
        {
            "bronze-rubbing": [
                row(1, "02841", "毛公鼎", "西周晚期", **{"釋文/內容": "用乍(作)尊鼎，子子孫孫\n永寶用"}, **sealed),
                row(2, "04261", "天亡𣪘", "西周早期", **{"舊藏/收藏者": "羅振玉", "出土位置/地點": "陝西 岐山"}),
                row(3, "02842", "仿毛公鼎", "戰國晚期", **{"釋文/內容": "永寳用之"}),
                row(4, "00001", FORMULA, "戰國晚期"),
            ],
            "slip": [{"簡號": "5.10", "主要名稱": "西漢居延木簡", "朝代": "西漢", "時期／帝王": "元康五年"}],
            "person": [{"姓名": "容庚", "字": "希白", "號": "頌齋"}],
        },
        page_size=3,
    )


@pytest.fixture
def client(visit, site):
    return visit(site)


def ask(client, *pairs, **parameters):
    reply = client.get(f"/search?{urlencode([*pairs, *parameters.items()])}", "application/json")
    assert reply.status == 200, reply.text
    return json.loads(reply.body)


def labels(client, *pairs, **parameters):
    return [one["label"] for one in ask(client, *pairs, **parameters)["results"]]


def counts(found, facet):
    return {one["label"]: one["count"] for one in found["facets"][facet]}


@pytest.mark.parametrize("asked", ["漢", "居延", "延木", "木简", "5.10", "005.010"])
def test_slip_is_found_by_one_character_two_their_simplified_forms_or_its_number(client, asked):
    assert labels(client, q=asked, kind="slip") == ["西漢居延木簡 5.10"]


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("永宝用", ["毛公鼎", "仿毛公鼎"]),
        ("天亡簋", ["天亡𣪘"]),
        ("孫孫永寶", ["毛公鼎"]),
        ("用作尊鼎", ["毛公鼎"]),
        ("寶 戰國", ["仿毛公鼎"]),
        ("Warring States 鼎", ["仿毛公鼎"]),
        ("用永", []),
        ('" OR * NEAR(', []),
    ],
)
def test_text_finds_bronzes(client, asked, expected):
    assert labels(client, q=asked, kind="bronze") == expected


@pytest.mark.parametrize(
    ("asked", "first"),
    [
        ("毛公鼎", "毛公鼎"),
        ("2841", "毛公鼎"),
        ("羅振玉", "羅振玉"),
        ("luo zhenyu", "羅振玉"),
        ("maogongding", "毛公鼎"),
        ("容希白", "容庚"),
        ("颂斋", "容庚"),
        ("FSN187730-0002", "天亡𣪘銘文拓片（謚齋金文拓本）"),
    ],
)
def test_exact_name_or_number_ranks_first(client, asked, first):
    assert labels(client, q=asked)[0] == first


def test_part_of_an_internal_number_finds_nothing(client):
    assert [ask(client, q=asked)["total"] for asked in ("FSN187730", "FSN")] == [0, 0]
    assert client.get("/search?bronze-rubbing.number=FSN").status == 400


def test_advanced_search_joins_a_rubbings_fields_with_those_of_its_bronze(client):
    asked = {"kind": "bronze-rubbing", "bronze.period": "西周", "bronze-rubbing.impressions.owner": "羅振玉"}
    assert labels(client, **asked) == ["毛公鼎銘文拓片（謚齋金文拓本）"]
    assert labels(client, **{"kind": "bronze", "bronze.name.primary": "寶"}) == []


def test_advanced_form_offers_the_public_fields_of_form_08(client, reference_dir):
    with (reference_dir / "spec/elements.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["spec"] == "bronze-rubbings"]
    page = client.get("/search/advanced?kind=bronze-rubbing").page
    offered = [given["name"] for tag, given in page.elements if tag == "input" and "." in given.get("name", "")]
    # One more is the local number, which stands in for a 《集成》 number.
    assert len(offered) == 1 + sum(row["advanced_search"] == row["public"] == "Y" for row in rows)


def test_facets_count_what_choosing_them_finds(client):
    found = ask(client, kind="bronze-rubbing")
    assert counts(found, "period") == {"西周(不分期)": 2, "西周早期": 1, "西周晚期": 1, "戰國未分期": 2, "戰國晚期": 2}
    assert counts(found, "vessel") == {"鼎": 2, "簋": 1}
    assert counts(found, "place") == {"陝西": 1, "岐山": 1}
    assert counts(found, "collector") == counts(found, "seal_owner") == {"羅振玉": 1}
    for facet, values in ask(client)["facets"].items():
        assert [ask(client, (facet, one["value"]))["total"] for one in values] == [one["count"] for one in values]


@pytest.mark.parametrize(
    ("first", "last", "total"),
    [("-61", "-61", 1), ("前61", "61 BCE", 1), ("-60", "100", 0), ("-100", "西元100年", 1), ("", "62 B.C.", 0)],
)
def test_years_cross_the_era_as_historians_count(client, first, last, total):
    assert ask(client, ("from", first), to=last, kind="slip")["total"] == total


@pytest.mark.parametrize("asked", ["from=0", "to=soon", "sort=size", "page=9", f"q={'a' * 201}", "bronze.nothing=1"])
def test_bad_parameter_is_refused(client, asked):
    assert client.get(f"/search?{asked}").status in (400, 404)


def test_sorting_and_paging_reach_each_record_once(client):
    first = ask(client, kind="bronze", sort="earliest")
    second = json.loads(client.get(first["next"]).body)
    assert [one["id"][-5:] for one in first["results"] + second["results"]] == ["04261", "02841", "00001", "02842"]
    assert first["total"] == 4
    assert second["next"] is None


def test_local_numbers_are_in_order_though_their_uris_are_digests(visit, site_of):
    rows = [
        {"本地編號": f"故銅00{number}", "主要器名": name} for number, name in ((2, "乙鼎"), (3, "丙鼎"), (1, "甲鼎"))
    ]
    found = json.loads(visit(site_of({"bronze": rows})).get("/search?kind=bronze&sort=number&format=json").body)
    assert [one["label"] for one in found["results"]] == ["甲鼎", "乙鼎", "丙鼎"]


def test_snippet_marks_the_stored_wording(client):
    assert "<mark>永寳用</mark>之" in client.get(f"/search?{urlencode({'q': '永宝用'})}").text


def test_results_as_csv_are_whole_and_keep_text_as_text(client):
    rows = list(csv.DictReader(io.StringIO(client.get("/search?kind=bronze&format=csv").body.decode("utf-8-sig"))))
    assert [row["label"] for row in rows] == [f"'{FORMULA}", "毛公鼎", "仿毛公鼎", "天亡𣪘"]
    assert rows[3]["earliest"] == "1046 BCE"


@pytest.mark.parametrize("path", ["/search", "/concordance", "/search/advanced"])
def test_what_is_asked_stays_text(client, path):
    asked = '"><b>HYPERLINK'
    page = client.get(f"{path}?{urlencode({'q': asked, 'period': asked})}").page
    assert asked in [given.get("value") for _, given in page.elements]
    assert "b" not in {tag for tag, given in page.elements if "aria-current" not in given}


@pytest.mark.parametrize(
    ("typed", "first"), [("毛", "毛公鼎"), ("罗", "羅振玉"), ("ronggen", "容庚"), ("振玉", "羅振玉")]
)
def test_suggestions_start_with_the_shortest_name(client, typed, first):
    assert json.loads(client.get(f"/search/suggest?{urlencode({'q': typed})}").body)[0]["label"] == first


def test_index_follows_edits_of_described_records_and_places(visit, site_of, rubbing, sheet):
    site = TrialSite(site_of({"bronze-rubbing": [rubbing() | {"出土位置/地點": "岐山#G1"}]}), sheet)
    client = visit(site.folder)
    site.load({"識別號碼": "02728", "主要器名": "大保簋", "時代": "23"}, kind="bronze")
    site.load({"編號": "G1", "地名": "岐山", "所在地": "陝西"}, kind="place")
    found = ask(client, kind="bronze-rubbing")
    assert counts(found, "vessel") == {"簋": 1}
    assert counts(found, "place") == {"岐山": 1, "陝西": 1}
    assert ask(client, q="旅鼎")["total"] == 0
    site.delete("bronze-rubbing", "FSN187730-0001")
    assert labels(client, q="大保") == ["大保簋"]


def test_concordance_says_where_each_line_stands(client):
    asked = f"/concordance?{urlencode({'q': '孫永宝'})}"
    assert re.search(r"毛公鼎\s+集成 02841\s+西周晚期 · 釋文", client.get(asked).page.text)
    (line,) = csv.DictReader(io.StringIO(client.get(f"{asked}&format=csv").body.decode("utf-8-sig")))
    assert line["number"] == "集成 02841"
    assert line["field"] == "inscription.readings.text"
    assert line["match"] == "孫／永寶"


def test_concordance_that_finds_nothing_offers_the_search(client):
    asked = urlencode({"q": "容庚"})
    assert f"/search?{asked}" in client.get(f"/concordance?{asked}").page.links


def test_concordance_counts_equal_a_plain_scan_of_real_inscriptions(visit, site_of, reference_dir, extent, tmp_path):
    published = reference_dir / "data/bird-jicheng/dating.csv"
    source = extent.of_csv(published, tmp_path, one_in=6, keep=lambda cells: "眉壽無疆" in str(cells))
    with source.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    ids = Counter(row["id"] for row in rows)
    rows = [row for row in rows if ids[row["id"]] == 1 and row["id"].isdecimal() and len(row["id"]) <= 5]
    periods = {row["id"]: "西周晚期" if row["dynasty"] + row["period"] == "西周晚期" else "" for row in rows}
    site = site_of({"bronze": [{"識別號碼": id_, "主要器名": id_, "時代": period} for id_, period in periods.items()]})
    load(site, [source], column_map=Path(__file__).parents[3] / "examples/bird-jicheng.toml", skip_invalid=True)
    client = visit(site)
    assert len(rows) > (750 if extent.is_whole else 120)
    for phrase in ("永寶用", "子子孫孫", "宝", "萬年子", "簋", "□", "眉壽無疆", "孫孫"):
        expected = Counter()
        for row in rows:
            folded = unify_characters("".join(c for c in row["text"] if unicodedata.category(c)[0] not in "PZ"))
            expected[periods[row["id"]]] += folded.count(unify_characters(phrase))
        asked = f"/concordance?{urlencode({'q': phrase})}"
        lines = csv.DictReader(io.StringIO(client.get(f"{asked}&format=csv").body.decode("utf-8-sig")))
        assert Counter(line["period"] for line in lines) == +expected != Counter(), phrase
        assert re.search(rf"\b{expected.total():,} 例", client.get(asked).page.text), phrase
