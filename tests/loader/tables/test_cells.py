import pytest

SEALS = """SELECT ?owner ?legend {
    [] js:bearsSeal ?seal . ?seal rdfs:label ?legend
    OPTIONAL { ?seal crm:P51_has_former_or_current_owner/rdfs:label ?owner }
} ORDER BY ?legend"""
OTHER_NAMES = "[] a js:AlternativeName ; crm:P190_has_symbolic_content ?x"


@pytest.mark.parametrize(
    "cells",
    [
        {"印主": "(1)中研院史語所 (2)馬之龍", "印章/楷定": "(1)史語所藏 (2)寶蘊樓藏器"},
        {"印主": "(2)馬之龍 (1)中研院史語所", "印章/楷定": "（１）史語所藏\n（２）寶蘊樓藏器"},
        {"印主": "(1)中研院史語所、(2)馬之龍", "印章/楷定": "(1)史語所藏、 (2)寶蘊樓藏器"},
        {"印主": "中研院史語所、馬之龍", "印章/楷定": "史語所藏、寶蘊樓藏器"},
        {"印章[2]/印主": "馬之龍", "印章[1]/印主": "中研院史語所", "印章/楷定": "①史語所藏②寶蘊樓藏器"},
    ],
)
def test_repeated_groups_are_matched_across_columns(site, rubbing, cells):
    site.load(rubbing() | cells)
    assert site.select(SEALS) == [("中研院史語所", "史語所藏"), ("馬之龍", "寶蘊樓藏器")]


@pytest.mark.parametrize("owners", ["(2)馬之龍", "、馬之龍", "(1)不詳 (2)馬之龍"])
def test_gap_in_a_group_does_not_shift_the_rest(site, rubbing, owners):
    site.load(rubbing() | {"印主": owners, "印章/楷定": "(1)史語所藏 (2)寶蘊樓藏器"})
    assert site.select(SEALS) == [(None, "史語所藏"), ("馬之龍", "寶蘊樓藏器")]


def test_one_unnumbered_owner_beside_two_seals_is_not_guessed(check, rubbing):
    (error,) = check(rubbing() | {"印主": "馬之龍", "印章/楷定": "(1)史語所藏 (2)寶蘊樓藏器"}).errors
    assert error.column == "印主"
    assert error.suggestion == "(1)馬之龍"


@pytest.mark.parametrize("text", ["(1)馬之龍 (1)柯昌泗", "(1.2)馬之龍"])
def test_number_that_has_no_place_of_its_own_is_refused(check, rubbing, text):
    assert [(error.column, error.value) for error in check(rubbing() | {"印主": text}).errors] == [("印主", text)]


def test_numbered_column_keeps_numbers_that_belong_to_its_text(site, rubbing):
    site.load(rubbing() | {"釋文[1]/內容": "(1)唯公大保 (2)來伐反夷"})
    assert site.values("[] a js:Reading ; crm:P190_has_symbolic_content ?x") == ["(1)唯公大保 (2)來伐反夷"]


def test_each_list_is_split_at_its_own_separator(site, rubbing):
    site.load(rubbing() | {"異名": "大保鼎、甲/乙鼎", "舊著錄": "總集 6966 / 三代 1.1.2／小校 1.3.1"})
    assert site.values(OTHER_NAMES) == ["大保鼎", "甲/乙鼎"]
    assert site.labels("js:Publication") == ["三代", "小校", "總集"]


def test_single_value_is_never_split(site, rubbing):
    site.load(rubbing() | {"主要器名": "(1)甲、乙鼎"})
    assert site.labels("js:Bronze") == ["(1)甲、乙鼎"]


def test_code_is_found_by_code_label_both_or_alias(site, rubbing):
    spellings = ["23", "西周晚期", "23 西周晚期", "23西周晚期", "西晚", "23 西晚", "２３", " 23\u3000"]
    site.load(*(rubbing(page, str(page)) | {"時代": text} for page, text in enumerate(spellings, 1)))
    assert site.values("[] a js:Bronze ; js:period ?x") == ["code/br-period/23"] * len(spellings)
    assert site.values('?x a js:Bronze ; (!rdf:type)+ "23 西晚"@zh') == []


@pytest.mark.parametrize("text", ["21 西周晚期", "24", "漢"])
def test_wording_that_is_no_single_code_is_refused(check, rubbing, text):
    assert [(error.column, error.value) for error in check(rubbing() | {"時代": text}).errors] == [("時代", text)]


def test_unlisted_seal_position_is_kept_under_other_with_a_warning(site, rubbing):
    report = site.load(rubbing() | {"印章/楷定": "寶蘊樓藏器", "印章/位置": "右下"})
    assert [(warning.column, warning.value) for warning in report.warnings] == [("印章/位置", "右下")]
    assert site.values('[] js:wording "右下"@zh ; crm:P2_has_type ?x') == ["code/br-seal-position/other"]


def test_edges_are_trimmed_and_rare_characters_are_kept(site, rubbing):
    name = '利𣪘 \ue000⿰金童\uf900 ʔɚ̃ & <蓋> "\\'
    site.load(rubbing() | {"主要器名": f"\u3000 {name}\u200b\n"})
    assert site.labels("js:Bronze") == [name]


@pytest.mark.parametrize("column", ["主要器名", "異名", "印主", "拓片登錄號", "時代", "尺寸", "舊著錄", "備考"])
def test_control_character_is_reported_by_cell(check, rubbing, column):
    (error,) = check(rubbing() | {column: "鼎\x0b蓋"}).errors
    assert (error.row, error.column) == (2, column)
    assert "U+000B" in error.message
    assert "\x0b" not in str(error)


def test_overlong_value_is_a_warning_and_is_kept_whole(site, rubbing):
    report = site.load(rubbing(1, "1") | {"主要器名": "𣪘" * 20}, rubbing(2, "2") | {"主要器名": "鼎" * 21})
    assert [(one.severity, one.row, one.column) for one in report.problems] == [("warning", 3, "主要器名")]
    assert "鼎" * 21 in site.labels("js:Bronze")


def test_length_is_counted_for_each_value_of_a_list(check, rubbing):
    assert check(rubbing() | {"舊著錄": "總集 6966／三代 1.1.2／小校 1.3.1／西清 36.25"}).problems == ()


def test_unknown_is_not_a_person_or_a_place(site, rubbing):
    site.load(rubbing() | dict.fromkeys(["收藏者", "印主", "題記/作者", "藏點", "出土位置/地點"], "不詳"))
    assert site.labels("js:Person") == site.labels("js:Organization") == site.labels("js:Place") == []


def test_owners_are_numbered_in_date_order(site, rubbing):
    site.load(rubbing() | {"收藏者": "(1)羅振玉 (2)端方 (3)陳介祺", "收藏時間": "(1)1911-1940 (2)1903-1909 (3)1852"})
    query = "SELECT ?name { [] js:sequence ?n ; crm:P22_transferred_title_to/rdfs:label ?name } ORDER BY ?n"
    assert site.select(query) == [("陳介祺",), ("端方",), ("羅振玉",)]


def test_years_given_twice_must_agree(check, rubbing):
    assert check(rubbing() | {"收藏者": "羅振玉(1903-1909)", "收藏時間": "1903-1909"}).problems == ()
    (error,) = check(rubbing() | {"收藏者": "羅振玉(1903-1909)", "收藏時間": "1920"}).errors
    assert error.column == "收藏者"
