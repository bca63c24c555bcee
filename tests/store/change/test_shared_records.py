import random

import pytest

NAME = "bronze:02728 rdfs:label ?x"
OWN = {"識別號碼": "02728", "主要器名": "大保鼎"}
CHOICES = {
    "主要器名": ["旅鼎", "大保鼎", "公鼎"],
    "時代": ["21", "西周早期", "23"],
    "異名": ["", "甲鼎", "乙鼎、甲鼎", "丙鼎、乙鼎"],
    "收藏者": ["", "不詳", "端方", "端方(1903-1909)、羅振玉", "羅振玉(1911-1940)、陳介祺(1852)"],
    "藏點": ["", "不詳", "上海博物館", "國立故宮博物院"],
    "尺寸": ["", "高 23.5 公分", "高 24 公分"],
    "釋文/內容": ["", "唯公大保", "(1)隹公大保 (2)唯公大保"],
    "印章/楷定": ["", "寶蘊樓藏器"],
    "印主": ["", "馬之龍"],
    "使用限制": ["開放", "開放", "限制"],
}


@pytest.mark.parametrize("seed", range(3))
def test_graph_depends_on_the_rows_and_not_on_how_they_arrived(make_site, rubbing, seed):
    chance = random.Random(seed)

    def row(page):
        return rubbing(page, chance.choice("12")) | {name: chance.choice(texts) for name, texts in CHOICES.items()}

    rows = [row(page) for page in range(1, 9)]
    at_once, piecemeal = make_site("at-once"), make_site("piecemeal")
    at_once.load(*rows)
    piecemeal.load(*(row(page) for page in (0, 2, 5)))
    chance.shuffle(rows)
    for start in (0, 3, 6):
        piecemeal.load(*rows[start : start + 3])
    piecemeal.delete("bronze-rubbing", "FSN187730-0000")
    assert piecemeal.dump() == at_once.dump()
    assert piecemeal.graph_matches_dump()


def test_own_record_wins_and_then_the_lowest_key(site, rubbing):
    site.load(rubbing(2) | {"主要器名": "乙鼎"}, rubbing(1) | {"主要器名": "甲鼎"}, rubbing(3) | {"主要器名": "丙鼎"})
    assert site.values(NAME) == ["甲鼎"]
    site.load(OWN)
    assert site.values(NAME) == ["大保鼎"]
    assert all(label.startswith("大保鼎") for label in site.labels("js:BronzeRubbing"))
    site.delete("bronze", "02728")
    site.delete("bronze-rubbing", "FSN187730-0001")
    assert site.values(NAME) == ["乙鼎"]


def test_disagreement_is_one_warning_that_names_both_cells(check, rubbing):
    (warning,) = check(rubbing(1), rubbing(2) | {"主要器名": "大保鼎"}).problems
    assert warning.severity == "warning"
    assert all(word in str(warning) for word in ("E2", "E3", "旅鼎", "大保鼎"))


@pytest.mark.parametrize("page", [1, 3])
def test_disagreement_with_a_stored_row_names_that_row(site, rubbing, page):
    site.load(rubbing(2), name="earlier.csv")
    (warning,) = site.check(rubbing(page) | {"主要器名": "大保鼎"}).problems
    assert warning.row == 2
    assert warning.column == "主要器名"
    assert warning.value == "大保鼎"
    assert all(word in warning.message for word in ("FSN187730-0002", "earlier.csv", "旅鼎"))


def test_two_spellings_of_one_code_do_not_disagree(check, rubbing):
    assert check(rubbing(1), rubbing(2, "2728") | {"時代": "西周早期"}).problems == ()


def test_repeatable_values_add_up_without_duplicates(site, rubbing):
    site.load(rubbing(1) | {"收藏者": "端方、羅振玉"}, rubbing(2) | {"收藏者": "羅振玉(1911-1940)、柯昌泗"})
    assert site.labels("js:Ownership") == ["柯昌泗", "端方", "羅振玉(1911-1940)"]


def test_required_fields_are_judged_on_the_derived_record(site, rubbing):
    bare = {"拓片登錄號": "FSN187730-0002", "書籍登錄號": "187730", "識別號碼": "02728"}
    assert {error.column for error in site.check(bare).errors} == {"書名", "主要器名", "時代"}
    site.load(rubbing(1))
    assert site.load(bare).problems == ()


def test_mended_typo_disappears(site, rubbing):
    site.load(rubbing(1) | {"收藏者": "羅振王", "異名": "太保鼎"}, rubbing(2))
    site.load(rubbing(1) | {"收藏者": "羅振玉", "異名": "大保鼎"})
    assert not any(typo in site.dump(internal=True) for typo in ("羅振王", "太保鼎"))
    assert site.labels("js:Person") == ["羅振玉"]


def test_one_person_is_shared_by_all_who_name_them(site, rubbing):
    site.load(rubbing(1, "1") | {"收藏者": "端方"}, rubbing(2, "2") | {"印主": "端方", "印章/楷定": "匋齋"})
    assert site.values("[] crm:P51_has_former_or_current_owner ?x") == [f"person/{site.hashed('端方')}"] * 2


def test_parts_keep_their_addresses_when_a_list_is_reordered(site, rubbing):
    parts = "SELECT ?part ?label { ?part a js:SealImpression ; rdfs:label ?label } ORDER BY ?label"
    site.load(rubbing() | {"印章/楷定": "甲印、乙印"})
    before = site.select(parts)
    site.load(rubbing() | {"印章/楷定": "乙印、甲印"})
    assert len(before) == 2
    assert site.select(parts) == before
