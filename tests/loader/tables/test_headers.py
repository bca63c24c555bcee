import csv

import pytest

from jinshi.loader import Refusal, validate
from jinshi.loader.tables.header_lookup import UnknownHeader, headers_of
from jinshi.loader.tables.header_suggestions import suggested_header
from jinshi.mappings.model.addresses import join_address
from jinshi.mappings.model.model import packaged_model

MODEL = packaged_model()
HEADERS = headers_of(MODEL, MODEL.kinds["bronze-rubbing"])


@pytest.mark.parametrize(
    ("header", "address"),
    [
        ("管理/物件資料/器名/主要器名", "bronze.name.primary"),
        ("器名/主要器名", "bronze.name.primary"),
        ("主要器名", "bronze.name.primary"),
        ("器名 ／ 主要器名", "bronze.name.primary"),
        ("＊主要器名：", "bronze.name.primary"),
        ("器名*/主要器名※", "bronze.name.primary"),
        ("bronze.name.primary", "bronze.name.primary"),
        ("Bronze.Name.Primary", "bronze.name.primary"),
        ("印章/位置", "impressions.position"),
        ("限制/開放", "image_access"),
        ("number", "number"),
        ("album.number", "album.number"),
        ("印章[2]/印主", "impressions[2].owner"),
        ("印章［２］/印主", "impressions[2].owner"),
        ("印主[12]", "impressions[12].owner"),
        ("impressions[2].owner", "impressions[2].owner"),
        ("題記[2]/作者[3]", "colophons[2].authors[3]"),
        ("題記[2]/作者", "colophons[2].authors"),
        ("異名[2]", "bronze.name.alternatives[2]"),
        ("bronze.owners[2].years", "bronze.owners[2].years"),
        ("釋文[2]/出處/作者", "bronze.inscription.readings[2].source.authors"),
        ("釋文/辨偽[2]/內容", "bronze.inscription.forgery_opinions[2].text"),
    ],
)
def test_header_names_its_field(header, address):
    assert join_address(HEADERS.find(header)[1]) == address


def test_every_path_of_the_specification_is_a_header(reference_dir):
    with (reference_dir / "spec/elements.csv").open(encoding="utf-8-sig", newline="") as file:
        paths = [row["path"] for row in csv.DictReader(file) if row["spec"] == "bronze-rubbings"]
    assert len({HEADERS.find(path)[0] for path in paths}) == len(paths) == 99


@pytest.mark.parametrize("kind", MODEL.kinds)
def test_every_field_is_found_by_path_key_and_shortest_header(kind):
    headers = headers_of(MODEL, MODEL.kinds[kind])
    for one in headers.fillables:
        assert {headers.find(name)[0] for name in (one.paths[0], one.key, headers.shortest(one))} == {one}


@pytest.mark.parametrize("header", ["主要器名[2]", "印章[1]/印主[2]", "印章[0]/印主", "要器名", "印章"])
def test_header_that_names_no_single_cell_is_refused(header):
    with pytest.raises(UnknownHeader):
        HEADERS.find(header)


def test_ambiguous_ending_is_refused_with_the_choices(check, rubbing):
    (error,) = check(rubbing() | {"位置": "鉦部"}).errors
    assert (error.row, error.column) == (1, "位置")
    assert {"銘文/位置", "印章/位置", "題記/位置"} == set(error.suggestion.split(" or "))


def test_unknown_header_is_refused_with_a_suggestion(check, rubbing):
    (error,) = check(rubbing() | {"舊箸錄": "三代 1.1.2"}).errors
    assert error.row == 1
    assert error.column == "舊箸錄"
    assert error.suggestion == "舊著錄"


@pytest.mark.parametrize(
    ("header", "suggestion"),
    [
        ("時代(請填代碼)", "時代"),
        ("出土時間", "發掘／出土地/時間"),
        ("收藏者2", "收藏者[2]"),
        ("异名①", "異名[1]"),
        ("Owner", "收藏者 or 印主"),
        ("器名", "主要器名 or 異名"),
        ("舊藏1", "收藏者[1] or 收藏時間[1]"),
    ],
)
def test_header_of_the_cataloguers_own_making_gets_the_field_that_it_means(header, suggestion):
    assert suggested_header(HEADERS, header) == suggestion


def test_header_that_resembles_no_field_is_told_how_to_be_left_out(check, rubbing):
    (error,) = check(rubbing() | {"序號": "1"}).errors
    assert "ignore in a column map" in error.message


def test_kind_that_rests_on_few_headers_is_called_a_guess(check):
    report = check({"id": "A1", "name": "鼎", "era": "西周", "height": "3", "width": "2"})
    assert "--type" in report.warnings[0].message


def test_misspelt_required_header_is_not_reported_again_for_each_row(check):
    report = check(*({"識別號碼": number, "主要器各": "旅鼎", "時代": "21"} for number in "123"))
    assert [(error.row, error.suggestion) for error in report.errors] == [(1, "主要器名")]


def test_rows_under_a_bad_header_are_still_checked(check, rubbing):
    report = check(rubbing() | {"舊箸錄": "", "時代": "西周早其"})
    assert [(error.row, error.column) for error in report.errors] == [(1, "舊箸錄"), (2, "時代")]


def test_two_columns_for_one_field_are_refused(check, rubbing):
    (error,) = check(rubbing() | {"器名/主要器名": "大保鼎"}).errors
    assert error.column == "器名/主要器名"
    assert "column E" in error.message


def test_value_under_no_header_is_reported(check, rubbing):
    (error,) = check(rubbing(1) | {"": ""}, rubbing(2) | {"": "待查"}).errors
    assert error.row == 3
    assert error.value == "待查"
    assert "G3" in str(error)


@pytest.mark.parametrize(
    ("row", "owl_class"),
    [
        ({"識別號碼": "02728", "主要器名": "旅鼎", "時代": "21"}, "js:Bronze"),
        ({"書籍登錄號": "187730", "書名": "謚齋金文拓本"}, "js:Album"),
        ({"姓名": "羅振玉"}, "js:Person"),
        ({"印文": "寶蘊樓藏器"}, "js:Seal"),
    ],
)
def test_kind_is_inferred_from_the_headers(site, row, owl_class):
    site.load(row)
    assert len(site.labels(owl_class)) == 1
    assert site.labels("js:BronzeRubbing") == []


def test_headers_that_fit_several_kinds_need_a_type(check):
    (error,) = check({"name": "尊古齋"}).errors
    assert all(word in error.message for word in ("person", "organization", "--type"))
    assert check({"name": "尊古齋"}, kind="organization").problems == ()


def test_headers_that_fit_no_kind_give_one_error(check):
    (error,) = check({"foo": "1", "bar": "2"}).errors
    assert "column map" in error.message


def test_sheet_without_a_key_column_names_the_key(check):
    (error,) = check({"主要器名": "旅鼎"}, kind="bronze").errors
    assert "識別號碼 or 本地編號" in error.message


def test_unknown_kind_is_refused_with_the_known_ones(sheet, rubbing):
    with pytest.raises(Refusal, match="bronze-rubbing"):
        validate([sheet(rubbing())], kind="bronzes")
