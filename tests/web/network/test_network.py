from hashlib import sha256
from io import BytesIO
from urllib.parse import quote

import networkx
import pytest

BASE = "http://localhost:8000"
MARKUP = "<i>甲&'乙\"</i>"


def hashed(kind, key):
    return f"{kind}/{sha256(key.encode()).hexdigest()[:16]}"


LUO, WU, MUSEUM = hashed("person", "羅振玉"), hashed("person", "吳大澂"), hashed("organization", "示例博物館")
FIRST, SECOND, THIRD = (hashed("bronze-rubbing", f"FSN187730-{page:04}") for page in (1, 2, 3))


@pytest.fixture(scope="module")
def site(site_of, rubbing):
    held = {"現藏地點/藏點": "示例博物館"}
    rows = [
        rubbing(1) | held | {"印章/印主": "羅振玉", "印章/楷定": "雪堂", "印章/位置": "銘文右下"},
        rubbing(2) | {"題記/作者": "吳大澂", "題記/楷定": MARKUP},
        rubbing(3, "02837") | held | {"主要器名": MARKUP},
        *(rubbing(page, f"{page:05}") | held | {"主要器名": "示例鐘"} for page in range(10, 20)),
        rubbing(4, "02837") | {"使用限制": "限制", "主要器名": MARKUP, "題記/作者": "羅振玉", "題記/楷定": "未刊"},
    ]
    return site_of({"bronze-rubbing": rows})


@pytest.fixture
def get(visit, site):
    client = visit(site)
    return lambda path: client.get(quote(path, safe="/?&=:%"), "text/html", {"Accept-Language": "en"})


def links(reply):
    return {(row["data-source"], row["data-target"]) for tag, row in reply.page.elements if "data-source" in row}


def test_record_links_to_its_network(get):
    assert f"/network/{LUO}" in get(f"/doc/{LUO}").page.links


def test_each_link_has_its_field_its_wording_and_the_page_that_states_it(get):
    reply = get(f"/network/{LUO}?depth=1")
    seal = hashed("seal", "羅振玉：雪堂")
    assert links(reply) == {(FIRST, LUO), (seal, LUO), (FIRST, seal)}
    assert f"/doc/{FIRST}" in reply.page.links
    assert "Seal owner" in reply.page.text
    assert "銘文右下" in reply.page.text


def test_holder_and_album_are_shown_but_lead_no_further_unless_asked(get):
    usual = {ref for link in links(get(f"/network/{LUO}?depth=4")) for ref in link}
    assert {MUSEUM, hashed("album", "187730"), WU} <= usual
    assert not {"bronze/02837", THIRD} & usual
    assert not [ref for ref in usual if ref.startswith(("code/", "vessel-shape/"))]
    assert ("bronze/02837", MUSEUM) in links(get("/network/bronze/02728?through=organizations"))


def test_hub_says_what_it_left_out_and_where_that_is_listed(get):
    reply = get(f"/network/{MUSEUM}?depth=1&most=5")
    assert len(links(reply)) == 4
    (rest,) = [href for href, text in reply.page.links.items() if text.strip() == "8 more"]
    assert len(get(rest).page.links_to("bronze")) == 12


@pytest.mark.parametrize("to", ["吳大澂", "吴大澂", WU, "person/吳大澂"])
def test_path_goes_from_a_seal_through_the_bronze_to_a_colophon(get, to):
    reply = get(f"/network/{LUO}?to={to}")
    assert links(reply) == {(FIRST, LUO), (FIRST, "bronze/02728"), (SECOND, "bronze/02728"), (SECOND, WU)}
    assert "4 steps" in reply.page.text


def test_path_passes_through_neither_a_holder_unasked_nor_a_restricted_rubbing(get):
    assert "No path joins" in get(f"/network/{LUO}?to=bronze/02837").page.text
    asked = get(f"/network/{LUO}?to=bronze/02837&through=rubbings&through=originals&through=organizations")
    assert links(asked) == {(FIRST, LUO), (FIRST, "bronze/02728"), ("bronze/02728", MUSEUM), ("bronze/02837", MUSEUM)}


def test_name_that_several_records_have_is_not_guessed(get):
    offered = [href for href, text in get(f"/network/{LUO}?to=示例鐘").page.links.items() if text == "示例鐘"]
    assert offered == [f"/network/{LUO}?to=bronze/{number:05}" for number in range(10, 20)]
    assert "No record has that name" in get(f"/network/{LUO}?to=無此人").page.text
    assert "same record" in get(f"/network/{LUO}?to=羅振玉").page.text


def test_networkx_reads_the_export_with_the_links_of_the_page(get):
    page = get(f"/network/{LUO}?depth=4")
    reply = get(next(href for href in page.page.links if "format=gexf" in href))
    graph = networkx.read_gexf(BytesIO(reply.body))
    assert set(graph.edges) == {tuple(f"{BASE}/id/{ref}" for ref in link) for link in links(page)}
    node, edge = graph.nodes[f"{BASE}/id/{WU}"], graph.edges[f"{BASE}/id/{SECOND}", f"{BASE}/id/{WU}"]
    assert node["label"] == "吳大澂"
    assert node["kind"] == "person"
    assert node["distance"] == 4
    assert edge["fields"] == "colophons.authors"
    assert MARKUP in edge["evidence"]


def test_markup_in_a_name_stays_text(get):
    page = get("/network/bronze/02837").page
    assert MARKUP in page.text
    assert "i" not in [tag for tag, _ in page.elements]


def test_key_as_typed_redirects_and_a_hidden_record_is_like_none(get):
    assert get("/network/person/羅振玉?depth=1").headers["Location"] == f"/network/{LUO}?depth=1"
    absent = get("/network/bronze/99999")
    for path in ("bronze-rubbing/FSN187730-0004", hashed("bronze-rubbing", "FSN187730-0004"), "code/period", "x/y"):
        reply = get(f"/network/{path}")
        assert reply.status == 404
        assert reply.body == absent.body


@pytest.mark.parametrize("query", ["depth=0", "depth=5", "depth=二", "most=501", "through=codes", "to=" + "a" * 201])
def test_bad_parameter_is_named(get, query):
    reply = get(f"/network/{LUO}?{query}")
    assert reply.status == 400
    assert f"{query.partition('=')[0]} m" in reply.page.text
