"""The hand-written shapes, and the rules that span records."""

import pytest

MUSEUM = {"藏點": "國立故宮博物院", "典藏號": "中銅651"}


def cells(problems):
    return [(problem.row, problem.column) for problem in problems]


@pytest.mark.parametrize("number", ["FSN00385-0001", "FSN187730-0001", "EXA-7", "拓01"])
def test_rubbing_number_of_either_length_or_another_holder_is_accepted(check, rubbing, number):
    assert check(rubbing() | {"拓片登錄號": number}).problems == ()


@pytest.mark.parametrize("number", ["FSN0385-0001", "FSN1877301-0001", "FSN187730-001", "FSN187730", "fsn00385-0001"])
def test_malformed_fu_ssu_nien_number_is_refused(check, rubbing, number):
    (error,) = check(rubbing() | {"拓片登錄號": number}).errors
    assert error.row == 2
    assert error.column == "拓片登錄號"
    assert error.value == number
    assert "FSN00385-0001" in error.message


@pytest.mark.parametrize("isbn", ["7-5010-0123-4", "978-7-5010-0123-X", "ISBN 7-101-01234-5/G.268"])
def test_book_with_an_isbn_needs_its_date(check, rubbing, isbn):
    assert cells(check(rubbing() | {"書籍登錄號": isbn, "書目資料/出版年月": ""}).errors) == [(2, "書目資料/出版年月")]
    assert check(rubbing() | {"書籍登錄號": isbn, "書目資料/出版年月": "1984.08"}).errors == []


def test_rubbed_bronze_needs_a_period_or_a_date(check, rubbing):
    assert cells(check(rubbing() | {"時代": ""}).errors) == [(2, "時代")]
    assert check(rubbing() | {"時代": "", "年代": "1736-1795"}).problems == ()


def test_undated_bronze_on_its_own_row_is_only_a_warning(check):
    report = check({"識別號碼": "02728", "主要器名": "旅鼎", "時代": ""})
    assert report.refused is False
    assert cells(report.warnings) == [(2, "時代")]


def test_set_code_above_a_member_is_a_warning(check, rubbing):
    report = check(*(rubbing(page, f"0000{page}") | {"同組器": "00002"} for page in (1, 2, 3)))
    assert report.refused is False
    assert cells(report.warnings) == [(2, "同組器")]


@pytest.mark.parametrize(
    ("column", "text"),
    [("識別號碼", "123456"), ("識別號碼", "甲"), ("收藏時間", "1909-1903"), ("類別", "甲骨"), ("使用限制", "不詳")],
)
def test_impossible_value_is_one_error_at_its_cell(check, rubbing, column, text):
    assert cells(check(rubbing() | {column: text}).errors) == [(2, column)]


def test_holders_number_is_unique_within_the_holder(check, rubbing):
    first, second = check(rubbing(1, "1") | MUSEUM, rubbing(2, "2") | MUSEUM).errors
    assert cells([first, second]) == [(2, "典藏號"), (3, "典藏號")]
    assert "H3" in first.message
    assert "H2" in second.message


def test_holders_number_may_recur_at_another_holder_or_for_the_same_bronze(check, rubbing):
    rows = rubbing(1, "1") | MUSEUM, rubbing(2, "1") | MUSEUM, rubbing(3, "2") | MUSEUM | {"藏點": "上海博物館"}
    assert check(*rows).problems == ()


def test_holders_number_is_checked_against_stored_records(site, rubbing):
    site.load(rubbing(1, "1") | MUSEUM)
    (error,) = site.check(rubbing(2, "2") | MUSEUM).errors
    assert "FSN187730-0001" in error.message


def test_two_bronzes_may_swap_holders_numbers_in_one_load(site, rubbing):
    other = MUSEUM | {"典藏號": "中銅652"}
    site.load(rubbing(1, "1") | MUSEUM, rubbing(2, "2") | other)
    assert site.load(rubbing(1, "1") | other, rubbing(2, "2") | MUSEUM).changed == 2
