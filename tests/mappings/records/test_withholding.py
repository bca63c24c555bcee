import pytest

from jinshi.store.site import Site

RESTRICTED = {"使用限制": "限制"}


def leaked(site, *words):
    """Looks in the triples, and in the bytes of the index, which holds labels and records as text."""
    public = site.dump().encode() + (Site(site.folder).public_folder / "index.sqlite").read_bytes()
    return [word for word in words if word.encode() in public]


def published(site):
    return {"graph": site.dump(), "log": site.history()["publications"]}


def test_restricted_row_publishes_nothing_at_all(site, rubbing):
    before = published(site)
    report = site.load(rubbing() | RESTRICTED | {"收藏者": "端方", "印章/楷定": "匋齋", "出土位置/地點": "河南 安陽"})
    assert report.added == 1
    assert report.withheld == 1
    assert published(site) == before


def test_restricted_rows_leave_no_mark_on_a_public_bronze(site, rubbing):
    site.load(rubbing(2))
    before = published(site)
    site.load(rubbing(1) | RESTRICTED | {"主要器名": "秘甲鼎", "書名": "秘冊", "時代": "23", "收藏者": "秘人"})
    site.load({"識別號碼": "02728", "主要器名": "秘乙鼎"} | RESTRICTED)
    assert published(site) == before
    assert leaked(site, "秘") == []
    assert "秘乙鼎" in site.dump(internal=True)


def test_open_rubbing_does_not_borrow_a_restricted_name(site, rubbing):
    site.load(rubbing(1) | RESTRICTED | {"主要器名": "秘鼎", "書名": "秘冊"}, rubbing(2) | {"主要器名": "", "書名": ""})
    assert len(site.labels("js:BronzeRubbing")) == 1
    assert leaked(site, "秘") == []


def test_internal_fields_and_what_only_they_name_are_not_public(site, rubbing):
    internal = {"購入者": "傅斯年", "收藏來源": "購買，琉璃廠，尊古齋。", "典藏號": "R99887", "光碟號": "CD77665"}
    site.load(rubbing() | internal, cataloguer="keeper-lin")
    words = ["傅斯年", "琉璃廠", "尊古齋", "R99887", "CD77665", "keeper-lin", "187730"]
    assert leaked(site, *words, site.hashed("傅斯年")) == []
    assert all(word in site.dump(internal=True) for word in words)


def test_person_is_public_only_while_a_public_value_names_them(site, rubbing):
    site.load(rubbing() | {"購入者": "傅斯年", "收藏者": "傅斯年"})
    assert site.labels("js:Person") == ["傅斯年"]
    site.load(rubbing() | {"收藏者": ""})
    assert site.labels("js:Person") == []


def test_person_with_an_open_record_of_their_own_is_public(site, rubbing):
    site.load(rubbing() | {"購入者": "傅斯年"})
    site.load({"姓名": "傅斯年"})
    assert site.labels("js:Person") == ["傅斯年"]
    assert site.values(f"?x ?p person:{site.hashed('傅斯年')}") == []


@pytest.mark.parametrize(("access", "shown"), [("開放", ["photo7", "scan7", "seal7"]), ("限制", [])])
def test_image_flag_governs_the_images_and_not_the_record(site, rubbing, access, shown):
    images = {"平台掃描/圖檔編號": "scan7", "印記圖檔": "seal7", "器形影像資料/線圖/繪圖": "photo7"}
    site.load(rubbing() | images | {"限制／開放": access})
    assert site.labels("js:Image") == leaked(site, "photo7", "scan7", "seal7") == shown
    assert len(site.labels("js:BronzeRubbing")) == 1


def test_each_triple_is_in_one_graph_with_no_blank_node(site, rubbing):
    shared = {"收藏者": "端方", "印主": "端方", "印章/楷定": "匋齋", "出土位置/地點": "河南 安陽"}
    site.load(rubbing(1) | shared, rubbing(2) | shared)
    assert site.select("SELECT ?s { GRAPH ?g { ?s ?p ?o } } GROUP BY ?s ?p ?o HAVING (count(?g) > 1)") == []
    assert (
        site.values("GRAPH ?x { ?s ?p ?o } FILTER ((isBlank(?s) || isBlank(?o)) && contains(str(?x), '/doc/'))") == []
    )
    assert site.values("GRAPH ?x { bronze:02728 a js:Bronze }") == ["http://localhost:8000/doc/bronze/02728"]
