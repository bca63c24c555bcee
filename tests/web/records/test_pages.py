import json
import re
from pathlib import Path
from urllib.parse import quote, urlencode, urljoin

import pytest
from rdflib import Literal

from jinshi import web
from jinshi.mappings.model.model import packaged_model

MARKUP = """<script>alert(1)</script><b x="y">&amp; {{ 7*7 }} ]]> \\n '"""
# Beyond the BMP, private use, a description sequence, a compatibility ideograph, IPA, and a line separator.
RARE = "\U00023a98\ue123⿰金童\uf90aʔɨ\u2028□"
CITED = {
    "內容": "(1)唯公大保 (2)唯公太保",
    "作者": "(1)張亞初 (2)王克林",
    "篇名": "(2)晉文化探索",
    "書刊名": "(1)《殷周金文引得》 (2)文物季刊",
    "出版社": "(1)北京：人民出版社",
    "出版年月": "(1)2002.09 (2)1995.04",
    "頁碼": "(1)36-62 頁 (2)49-56",
}
CITATIONS = [
    "張亞初，《殷周金文引得》(北京：人民出版社，2002.09)，頁36-62。",
    "王克林，〈晉文化探索〉《文物季刊》1995.04，頁49-56。",
]


@pytest.fixture(scope="module")
def site(site_of, rubbing):
    full = rubbing(1) | {
        "異名": "大保鼎",
        "舊藏/收藏者": "(1)劉體智 (2)羅振玉",
        "舊藏/收藏時間": "(1)1910-1920 (2)1903-1909",
        "舊著錄": "恆軒 2.2.1 / 西清 40.25.3",
        "現藏地點/國別": "日本",
        "現藏地點/城市": "奈良",
        "現藏地點/藏點": "天理參考館",
        "尺寸": "高=23.50 cm。",
        "網址": "https://museum.example/?a=1&b=2",
        "印章/印主": "周康元",
        "印章/楷定": "希丁手拓",
    }
    readings = {f"{'釋文' if name == '內容' else '釋文/出處'}/{name}": text for name, text in CITED.items()}
    opinions = {f"辨偽/{name}": text for name, text in CITED.items()}
    rows = [full | readings, rubbing(2, "00002") | opinions, rubbing(3, "00003") | {"網址": "不詳"}]
    for number, text in ((4, MARKUP), (5, RARE)):
        named = dict.fromkeys(["主要器名", "舊藏/收藏者", "印章/楷定"], text)
        rows.append(rubbing(number, f"{number:05}") | named | {"釋文/內容": f"{text}\n次行"})
    return site_of({"bronze-rubbing": rows}, title=MARKUP, notice=MARKUP)


@pytest.fixture
def client(visit, site):
    return visit(site)


@pytest.mark.parametrize("path", ["/id/bronze/02728", "/id/bronze-rubbing/FSN187730-0001"])
def test_record_is_shown_in_the_specifications_forms_and_order(client, path):
    text = client.follow(path).page.text.partition("基本資料")[2]
    forms = [
        "旅鼎(大保鼎)",
        "羅振玉(1903-1909)",
        "劉體智(1910-1920)",
        "恆軒 2.2.1／西清 40.25.3",
        "日本、奈良、天理參考館",
        "23.50",
        *CITATIONS,
    ]
    assert [form for form in forms if form not in text] == []
    assert sorted(forms, key=text.index) == forms


def test_forgery_opinions_are_cited_like_readings(client):
    text = client.follow("/id/bronze/00002").page.text
    assert [citation for citation in CITATIONS if citation not in text] == []


def test_years_before_the_common_era_are_shown_as_historians_count_them(client):
    (year,) = client.select("SELECT ?year { <http://localhost:8000/id/bronze/02728> js:earliestYear ?year }")
    assert year == ("-1045",)
    assert "1046 BCE" in client.follow("/doc/code/br-period/21?lang=en").page.text
    assert "前 1046 年" in client.follow("/id/code/br-period/21").page.text


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("bronze/02728", "bronze-rubbing/FSN187730-0001"),
        ("bronze/02728", "person/羅振玉"),
        ("bronze/02728", "organization/天理參考館"),
        ("bronze/02728", "publication/西清"),
        ("bronze/02728", "code/br-period/21"),
        ("bronze-rubbing/FSN187730-0001", "album/187730"),
        ("bronze-rubbing/FSN187730-0001", "seal/周康元：希丁手拓"),
        ("bronze-rubbing/FSN187730-0001", "person/周康元"),
        ("seal/周康元：希丁手拓", "person/周康元"),
    ],
)
def test_pages_link_both_ways(client, one, other):
    first, second = (client.follow(quote(f"/id/{record}")) for record in (one, other))
    assert second.path in first.page.links
    assert first.path in second.page.links


def test_page_names_its_uri_and_its_other_formats(client):
    page = client.follow("/id/bronze/02728").page
    assert "http://localhost:8000/id/bronze/02728" in page.text
    assert {f"/doc/bronze/02728.{suffix}" for suffix in ("ttl", "jsonld", "nt", "rdf")} <= set(page.rel("alternate"))


def test_home_counts_each_kind_and_links_to_its_list(client):
    links = client.get("/").page.links
    assert [links[f"/browse/{kind}"].split()[-1] for kind in ("bronze", "bronze-rubbing", "album")] == ["5", "5", "1"]


def test_unknown_web_address_is_not_a_link(client):
    assert "不詳" not in client.follow("/id/bronze/00003").page.links


def test_web_address_is_a_link(client):
    assert client.follow("/id/bronze/02728").page.links["https://museum.example/?a=1&b=2"].startswith("https")


@pytest.mark.parametrize(("text", "number"), [(MARKUP, 4), (RARE, 5)], ids=["markup", "rare characters"])
def test_text_is_unchanged_on_every_page_that_shows_it(client, text, number):
    labels = urlencode({"query": "SELECT ?name { ?bronze a js:Bronze ; rdfs:label ?name }"})
    echo = urlencode({"query": f"</textarea>{text}"})
    for path in (
        *(f"/id/bronze/{number}", f"/id/bronze-rubbing/FSN187730-000{number}", "/id/code/br-period/21"),
        *("/browse/bronze", "/browse/bronze-rubbing", "/browse/seal", f"/sparql?{labels}", f"/sparql?{echo}"),
    ):
        page = client.follow(path).page
        assert text in page.text, path
        assert [given for tag, given in page.elements if (tag == "script" and not given) or "x" in given] == [], path


@pytest.mark.parametrize(("text", "number"), [(MARKUP, 4), (RARE, 5)], ids=["markup", "rare characters"])
def test_text_is_unchanged_in_every_format(client, text, number):
    for suffix in ("ttl", "jsonld", "rdf", "nt"):
        graph = client.get(f"/doc/bronze/0000{number}.{suffix}").graph
        assert {text, f"{text}\n次行"} <= {str(term) for term in graph.objects() if isinstance(term, Literal)}, suffix
    assert (text,) in client.select("SELECT ?name { ?bronze a js:Bronze ; rdfs:label ?name }")
    assert json.dumps(text, ensure_ascii=False) in client.get(f"/doc/bronze/0000{number}.jsonld").text


def test_pages_load_nothing_from_another_server(example):
    for path in ("/", "/sparql", "/ontology", "/doc/bronze/02841"):
        elements = example.get(path, "text/html").page.elements
        elements = [(tag, given) for tag, given in elements if given != {"type": "application/ld+json"}]
        loaded = [given.get("src") or given.get("href") for tag, given in elements if tag in ("link", "script", "img")]
        assert all(example.get(address).status == 200 for address in loaded)


@pytest.fixture(scope="module")
def many(site_of, rubbing):
    return site_of({"bronze-rubbing": [rubbing(page) for page in range(1, 25)]}, page_size=8)


def pages_from(client, path):
    pages = [client.get(path).page]
    while following := pages[-1].rel("next"):
        pages.append(client.get(urljoin(path, following[0])).page)
    return pages


def assert_24_rubbings_on_3_pages(pages):
    assert [len(page.links_to("bronze-rubbing")) for page in pages] == [8, 8, 8]
    assert len({href for page in pages for href in page.links_to("bronze-rubbing")}) == 24
    assert [len(page.rel("prev")) for page in pages] == [0, 1, 1]


def test_list_is_paged_with_each_record_once_and_no_empty_last_page(visit, many):
    assert_24_rubbings_on_3_pages(pages_from(visit(many), "/browse/bronze-rubbing"))


def test_heavily_linked_record_shows_a_count_and_a_paged_list(visit, many):
    client = visit(many)
    page = client.get("/doc/bronze/02728").page
    assert len(page.links_to("bronze-rubbing")) < 24
    (to_all,) = (href for href, text in page.links.items() if text.endswith(" 24"))
    assert_24_rubbings_on_3_pages(pages_from(client, urljoin("/doc/bronze/02728", to_all)))


@pytest.mark.parametrize(("page", "status"), [("4", 404), ("0", 400), ("-1", 400), ("x", 400), ("9" * 30, 400)])
def test_page_that_does_not_exist_is_refused(visit, many, page, status):
    assert visit(many).get(f"/browse/bronze-rubbing?page={page}").status == status


def test_kind_with_no_records_has_an_empty_list(visit, many):
    assert visit(many).get("/browse/seal").status == 200


@pytest.mark.parametrize(
    ("asked", "headers", "expected"),
    [
        ("", {}, "zh-Hant"),
        ("", {"Accept-Language": "fr, en-GB;q=0.8, zh;q=0.5"}, "en"),
        ("", {"Accept-Language": "en", "Cookie": "lang=zh"}, "zh-Hant"),
        ("?lang=en", {"Cookie": "lang=zh"}, "en"),
    ],
)
def test_page_is_in_the_language_that_is_asked_for(client, asked, headers, expected):
    reply = client.get(f"/doc/bronze/02728{asked}", "text/html", headers)
    assert reply.page.elements[0][1]["lang"] == expected
    assert reply.headers["Content-Language"] == expected
    assert ("Former owners" in reply.page.text) == (expected == "en")
    assert ("舊藏" in reply.page.text) == (expected != "en")
    assert {"Accept", "Accept-Language", "Cookie"} <= set(reply.headers["Vary"].split(", "))


def test_rival_readings_have_their_differences_marked(client):
    assert re.findall("唯公(.*?)保", client.follow("/id/bronze/02728").text) == ["<mark>大</mark>", "<mark>太</mark>"]


def test_rubbing_lists_the_hands_that_it_passed_through(client):
    assert re.search(r"經手者\s+周康元", client.follow("/id/bronze-rubbing/FSN187730-0001").page.text)


def test_namesakes_are_told_apart_by_their_numbers(example):
    for path in ("/browse/bronze", f"/search?{urlencode({'q': '柞鐘'})}"):
        assert re.findall(r"集成 (0013\d)", example.get(path).page.text) == ["00133", "00134", "00135"]
    assert "〈毛公鼎〉（集成 02841）" in example.get("/doc/bronze/02841").page.text
    # The number of a slip is in its label, and that of a site in its summary.
    found = [json.loads(example.get(f"/search?kind={kind}&format=json").body)["results"] for kind in ("slip", "site")]
    assert {one["number"] for results in found for one in results} == {""}


def test_person_is_shown_with_seals_impressions_and_holdings(client):
    headings = re.findall(r"<h2>\s*(\S+) <span", client.follow(quote("/id/person/周康元")).text)
    assert headings == ["用印", "鈐印所見"]
    assert re.search(r"舊藏 1\s+青銅器", client.follow(quote("/id/person/劉體智")).page.text)


def test_headings_name_fields_that_link_to_their_kind():
    model = packaged_model()
    for template in (Path(web.__file__).parent / "templates/records/kinds").iterdir():
        for kind, key in re.findall(r'"([a-z-]+):([a-z_.]+)"', template.read_text(encoding="utf-8")):
            assert template.stem in model.kinds[kind].field(key).links.targets, (template.name, key)


def test_home_shows_images_from_several_catalogues(example):
    links = example.get("/").page.links
    assert {"bronze", "bronze-rubbing", "slip"} <= {href.split("/")[2] for href in links if href.startswith("/doc/")}


def test_images_of_a_search_leave_out_an_image_that_another_result_shows(example):
    def shown(**asked):
        links = example.get(f"/search/pictures?{urlencode(asked)}").page.links
        return [href for href in links if href.startswith("/doc/")]

    image = "/doc/image/exa02841vc.jpg"
    assert image in shown(q="exa02841vc", kind="image")
    together = shown(q="exa02841vc")
    assert "/doc/bronze/02841" in together
    assert image not in together


def test_set_shows_its_slips_in_its_own_order(example):
    shown = example.follow("/id/slip-set/Z902.010").text.partition('class="slips"')[2].partition("</ol>")[0]
    assert list(dict.fromkeys(re.findall(r"/doc/slip/([0-9.]+)", shown))) == ["902.010", "902.002", "902.001"]


def test_reliefs_are_browsed_by_province_and_class(example):
    links = example.get("/reliefs").page.links
    assert list(links.values())[:2] == ["山東", "嘉祥"]
    assert example.get(list(links)[1]).page.links_to("rubbing")


def test_settings_give_the_introduction_licence_and_font(visit, site_of):
    licence = {"licence": "CC BY 4.0", "licence_url": "https://licence.example/by/4.0/"}
    site = site_of({}, introduction="第一段\n\n<i>第二段", web_font="glyphs.woff2", **licence)
    (site / "glyphs.woff2").write_bytes(b"wOF2")
    client = visit(site)
    home = client.get("/").page
    assert "<i>第二段" in home.text
    assert home.rel("license") == [licence["licence_url"]]
    assert "/font.css" in home.rel("stylesheet")
    assert client.get(re.search(r'url\("(.*?)"', client.get("/font.css").text)[1]).body == b"wOF2"
