import json
import time

import openpyxl
import pytest

from jinshi.loader import Refusal, load, validate

BAD_PERIOD = {"時代": "西周早其"}


def cells(problems):
    return [(problem.row, problem.column) for problem in problems]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in (rows[0].keys(), *(row.values() for row in rows)):
            page.append(list(row))
    book.save(path)
    return path


def test_every_error_of_every_file_is_reported_in_one_run(tmp_path, sheet, rubbing):
    text = sheet(rubbing(1, "1") | BAD_PERIOD, rubbing(2, "2"), rubbing(3, "3") | {"主要器名": ""})
    book = workbook(
        tmp_path / "more.xlsx",
        甲=[rubbing(4, "4"), rubbing(5, "5") | {"拓片登錄號": "FSN5", "時代": "漢"}],
        乙=[{"識別號碼": 6, "主要器名": None, "時代": 21}],
    )
    report = validate([text, book])
    assert report.refused
    assert [(error.file, error.sheet, error.row, error.column) for error in report.errors] == [
        (str(text), None, 2, "時代"),
        (str(text), None, 4, "主要器名"),
        (str(book), "甲", 3, "拓片登錄號"),
        (str(book), "甲", 3, "時代"),
        (str(book), "乙", 2, "主要器名"),
    ]
    assert str(report.errors[3]).startswith(f"{book}, 甲!F3 (時代): 「漢」")


def test_json_report_has_the_promised_keys(check, rubbing, tmp_path):
    (entry,) = json.loads(check(rubbing() | BAD_PERIOD).as_json())
    assert "西周早其" in entry.pop("message")
    assert entry == {
        "severity": "error",
        "file": str(tmp_path / "rows.csv"),
        "sheet": None,
        "row": 2,
        "column": "時代",
        "value": "西周早其",
        "suggestion": "21 西周早期",
    }


def test_workbook_with_number_cells_gives_the_same_graph_as_text(make_site, tmp_path, rubbing):
    text, book = make_site("text"), make_site("book")
    text.load(rubbing(bronze="00281"))
    load(book.folder, [workbook(tmp_path / "a.xlsx", 甲=[rubbing(bronze=281) | {"書籍登錄號": 187730, "時代": 21}])])
    assert book.dump() == text.dump()


def test_blank_and_repeated_keys_are_all_named(check, rubbing):
    blank = rubbing() | {"拓片登錄號": ""}
    report = check(rubbing(), blank, blank, rubbing())
    assert cells(report.errors) == [(row, "拓片登錄號") for row in (2, 3, 4, 5)]
    assert "row 5" in report.errors[0].message
    assert "row 2" in report.errors[3].message


def test_repeated_local_number_is_one_error_for_each_row(check):
    row = {"本地編號": "中銅298", "主要器名": "鼎", "時代": "21"}
    assert cells(check(row, row).errors) == [(2, "本地編號"), (3, "本地編號")]


def test_key_repeated_in_another_file_and_spelling_is_refused(sheet):
    row = {"識別號碼": "00281", "主要器名": "鼎", "時代": "21"}
    first, second = validate([sheet(row, name="a.csv"), sheet(row | {"識別號碼": "281"}, name="b.csv")]).errors
    assert "b.csv" in first.message
    assert "a.csv" in second.message


def test_rows_that_name_no_bronze_are_not_merged_into_one(check, rubbing):
    report = check(rubbing(1, ""), rubbing(2, "") | {"主要器名": "大保鼎"})
    assert cells(report.problems) == [(2, "識別號碼"), (3, "識別號碼")]


def test_empty_rows_are_passed_quickly_and_still_counted(check, rubbing):
    started = time.process_time()
    report = check(rubbing(1, "1"), *[{}] * 10_000, rubbing(2, "2") | BAD_PERIOD)
    assert cells(report.problems) == [(10_003, "時代")]
    assert time.process_time() - started < 5


def test_row_number_counts_a_cell_of_several_lines_once(check, rubbing):
    report = check(rubbing(1, "1") | {"隸楷定": "唯公\n大保\n來伐"}, rubbing(2, "2") | BAD_PERIOD)
    assert cells(report.errors) == [(3, "時代")]


def test_refused_load_changes_nothing(site, rubbing):
    site.load(rubbing(1))
    before = site.snapshot()
    report = site.attempt(rubbing(1) | {"異名": "大保鼎"}, rubbing(2), rubbing(3, "3") | BAD_PERIOD)
    assert report.refused is True
    assert report.added == 0
    assert report.changed == 0
    assert site.snapshot() == before


def test_validating_good_rows_stores_nothing(site, rubbing):
    before = site.snapshot()
    assert not site.check(rubbing()).refused
    assert site.snapshot() == before


def test_refused_first_load_leaves_no_site(tmp_path, sheet, rubbing):
    assert load(tmp_path / "new/site", [sheet(rubbing() | BAD_PERIOD)]).refused
    assert not (tmp_path / "new").exists()


def test_refused_first_load_leaves_an_existing_folder_as_it_was(tmp_path, sheet, rubbing):
    (tmp_path / "jinshi.toml").write_text('title = "Ours"')
    assert load(tmp_path, [sheet(rubbing() | BAD_PERIOD)]).refused
    assert sorted(path.name for path in tmp_path.iterdir()) == ["jinshi.toml", "rows.csv"]


def test_validating_against_a_missing_site_is_refused(tmp_path, sheet, rubbing):
    with pytest.raises(Refusal, match="is not a site"):
        validate([sheet(rubbing())], site=tmp_path / "absent")


def test_skipping_publishes_good_rows_and_nothing_of_the_bad(site, rubbing):
    bad = rubbing(2) | {"異名": "大保鼎", "收藏者": "潘祖蔭", "拓片種類": "照片"}
    report = site.load(rubbing(1), bad, skip_invalid=True)
    assert report.added == 1
    assert report.skipped == 1
    assert cells(report.errors) == [(3, "拓片種類")]
    assert site.sql("SELECT key FROM revisions") == [("FSN187730-0001",)]
    assert not any(word in site.dump(internal=True) for word in ("大保鼎", "潘祖蔭"))


def test_skipped_update_leaves_the_stored_row(site, rubbing):
    site.load(rubbing())
    before = site.history() | {"graph": site.dump(internal=True)}
    assert site.load(rubbing() | BAD_PERIOD | {"主要器名": "大保鼎"}, skip_invalid=True).skipped == 1
    assert site.history() | {"graph": site.dump(internal=True)} == before


def test_row_that_relied_on_a_skipped_one_is_skipped_too(site, rubbing):
    rows = rubbing(1) | {"拓片種類": "照片"}, rubbing(2) | {"主要器名": ""}, rubbing(3, "3")
    report = site.load(*rows, skip_invalid=True)
    assert cells(report.errors) == [(2, "拓片種類"), (3, "主要器名")]
    assert report.added == 1
    assert report.skipped == 2
    assert site.values("?x a js:Bronze") == ["bronze/00003"]


def test_good_row_is_not_skipped_for_a_bad_value_of_its_neighbour(site, rubbing):
    report = site.load(rubbing(1) | BAD_PERIOD, rubbing(2), skip_invalid=True)
    assert report.added == 1
    assert cells(report.problems) == [(2, "時代")]


def test_skipping_takes_neither_of_two_rows_with_one_key(site, rubbing):
    site.load(rubbing())
    before = site.history()
    assert site.load(rubbing(), rubbing() | {"異名": "大保鼎"}, skip_invalid=True).skipped == 2
    assert site.history() == before


def test_skipping_does_not_excuse_a_bad_header(site, rubbing):
    assert site.attempt(rubbing() | {"舊箸錄": "三代 1.1.2"}, skip_invalid=True).refused


@pytest.mark.parametrize("content", [None, "", ",,\n"])
def test_skipping_does_not_excuse_a_missing_or_empty_file(site, tmp_path, sheet, rubbing, content):
    other = tmp_path / "other.csv"
    if content is not None:
        other.write_text(content)
    report = load(site.folder, [sheet(rubbing()), other], skip_invalid=True)
    assert report.refused is True
    assert [error.file for error in report.errors] == [str(other)]
    assert site.sql("SELECT * FROM revisions") == []
