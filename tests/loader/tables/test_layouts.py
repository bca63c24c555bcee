"""Titles, headers over several rows, merged cells, forms, sheets and folders."""

import csv

import pytest
from openpyxl import Workbook

from jinshi.loader import load, validate

HEADERS = ["識別號碼", "主要器名", "時代"]
DING, GUI = ["02728", "旅鼎", "21"], ["04131", "利簋", "21"]
BOTH = ["利簋", "旅鼎"]


@pytest.fixture
def grid(tmp_path):
    def write(*rows, name="grid.csv", encoding="utf-8"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        with (tmp_path / name).open("w", encoding=encoding, newline="") as file:
            csv.writer(file).writerows(rows)
        return tmp_path / name

    return write


@pytest.fixture
def book(tmp_path):
    """book({name: rows}, merged="A1:B1 …"). The merges are those of the first sheet."""

    def write(sheets, merged="", hidden=()):
        workbook = Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            sheet.sheet_state = "hidden" if name in hidden else "visible"
            for row in rows:
                sheet.append(row)
        for area in merged.split():
            workbook.worksheets[0].merge_cells(area)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return write


@pytest.fixture
def take(site):
    return lambda *files, **options: load(site.folder, files, **options)


def spots(problems):
    return [(problem.place.row, problem.place.position) for problem in problems]


def test_row_and_form_of_the_specification_give_one_graph(make_site, reference_dir):
    dumps = []
    for name in ("row", "form"):
        site = make_site(name)
        report = load(site.folder, [reference_dir / f"samples/example-{name}.csv"])
        assert [(one.severity, one.value) for one in report.problems] == [("warning", "右下"), ("warning", "左下")]
        dumps.append(sorted(site.dump(internal=True).splitlines()))
    assert dumps[0] == dumps[1]
    assert {str(one.place).rpartition(", ")[2] for one in report.problems} == {"C30 (印章/位置)"}


@pytest.mark.parametrize("titles", [[["青銅器清冊"], []], [["器名"]], [["", "清冊"], ["2003年3月"]]])
def test_titles_are_passed_over(site, take, grid, titles):
    assert take(grid(*titles, HEADERS, DING, GUI)).problems == ()
    assert site.labels("js:Bronze") == BOTH


def test_title_of_several_cells_is_named(take, grid):
    report = take(grid(["編目員", "王小明"], HEADERS, DING))
    assert report.added == 1
    assert [(one.row, one.value) for one in report.warnings] == [(1, "編目員")]


def test_record_above_the_headers_is_not_taken_for_a_title(take, grid):
    assert spots(take(grid(GUI, HEADERS, DING)).errors) == [(1, None)]


def test_title_over_a_single_column(site, take, grid):
    take(grid(["收藏家名單"], ["姓名"], ["羅振玉"], ["端方"]))
    assert site.labels("js:Person") == ["端方", "羅振玉"]


def test_misspelt_header_under_a_title_is_reported_at_its_cell(take, grid):
    (error,) = take(grid(["清冊"], ["", *HEADERS, "旧箸录"], ["", *DING, "三代 1.1.2"])).errors
    assert spots([error]) == [(2, 4)]
    assert error.suggestion == "舊著錄"


@pytest.mark.parametrize(
    ("levels", "merged"),
    [
        ([["識別號碼", "器名", None, "時代"], [None, "主要器名", "異名"]], "A1:A2 B1:C1 D1:D2"),
        ([["識別號碼", "器名", None, "時代"], [None, "主要器名", "異名"]], ""),
        ([[None, "器名"], ["識別號碼", "主要器名", "異名", "時代"]], "B1:C1"),
        ([[None, "器名"], ["識別號碼", "主要器名", "異名", "時代"]], ""),
        ([["管理", None, None, "時代"], ["識別號碼", "器名"], [None, "主要器名", "異名"]], "A1:C1 D1:D3 A2:A3 B2:C2"),
        ([["管理", None, None, "時代"], ["識別號碼", "器名"], [None, "主要器名", "異名"]], ""),
        ([["識別號碼", "主要器名", "異名", "時代"], ["number", "name.primary", "name.alternatives", "period"]], ""),
    ],
)
def test_headers_over_several_rows_are_paths(site, take, book, levels, merged):
    report = take(book({"表": [*levels, ["02728", "旅鼎", "大保鼎", "21"]]}, merged))
    assert report.problems == ()
    assert report.added == 1
    assert site.values("[] a js:AlternativeName ; crm:P190_has_symbolic_content ?x") == ["大保鼎"]


def test_record_in_the_words_of_headers_is_a_record_wherever_it_stands(take, grid):
    report = take(grid(["檔名", "影像種類", "使用限制"], ["photo", "線圖", "開放"], ["drawing", "線圖", "開放"]))
    assert report.problems == ()
    assert report.added == 2


def test_first_column_of_field_names_does_not_make_a_table_a_form(site, take, grid):
    assert take(grid(["姓名", "備考"], ["字", "甲"], ["號", "乙"], ["朝代", "丙"])).problems == ()
    assert site.labels("js:Person") == ["字", "朝代", "號"]


def test_row_that_could_be_headers_or_a_record_is_named(take, grid):
    report = take(grid(["姓名", "備考"], ["name", "remark"], ["端方", "甲"]))
    assert report.added == 1
    assert [(one.row, one.value) for one in report.warnings] == [(2, "name")]


def test_footer_gets_one_error_and_its_count_is_no_key(site, take, grid):
    rows = [["主要器名", "識別號碼", "時代"], ["旅鼎", "1", "21"], ["合計", "1"], ["", "", "共 1 筆"]]
    report = take(grid(*rows), skip_invalid=True)
    assert spots(report.problems) == [(3, 0), (4, 2)]
    assert report.skipped == 2
    assert site.labels("js:Bronze") == ["旅鼎"]


def test_misspelt_lower_header_is_reported_at_its_cell(take, grid):
    (error,) = take(grid(["識別號碼", "器名", "", "時代"], ["", "主要器名", "異各"], ["1", "旅鼎", "", "21"])).errors
    assert spots([error]) == [(2, 2)]
    assert error.column == "器名/異各"
    assert error.suggestion == "異名"


def test_blank_that_may_or_may_not_be_a_lost_merge_is_refused(take, grid):
    """使用限制 is a field of the manuscript, and of its 編目釋讀 too."""
    file = grid(["", "編目釋讀", ""], ["登錄號", "標題讀音與直譯/讀音", "使用限制"], ["MS-001", "甲", "開放"])
    (error,) = (one for one in take(file, kind="manuscript").errors if one.row == 2)
    assert error.place.position == 2
    assert error.suggestion == "編目釋讀/使用限制 or 使用限制"


@pytest.mark.parametrize(
    "footer", [["合計", "2"], ["Total", "2"], ["共 2 筆"], ["製表人：示例"], ["以下空白"], ["註：據《集成》"]]
)
def test_footer_never_becomes_a_person(site, take, grid, footer):
    report = take(grid(["姓名", "備考"], ["端方", "合計"], ["羅振玉"], footer), skip_invalid=True)
    assert spots(report.errors)[0] == (4, 0)
    assert report.skipped == 1
    assert site.labels("js:Person") == ["端方", "羅振玉"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_csv_that_stops_within_a_row_gets_one_line(take, tmp_path, encoding):
    text = "姓名,備考\n端方,甲\n羅振"
    (tmp_path / "cut.csv").write_text(text, encoding=encoding)
    (error,) = take(tmp_path / "cut.csv").errors
    assert "row 3: the file stops in the middle" in error.message
    (tmp_path / "cut.csv").write_text(text + "\n", encoding=encoding)
    assert take(tmp_path / "cut.csv").added == 2


def test_csv_named_tsv_gets_one_line(take, grid):
    (error,) = take(grid(HEADERS, DING, name="grid.tsv")).errors
    assert error.message.endswith("Rename it to end in .csv.")


def test_value_merged_downwards_holds_for_each_row(site, take, book):
    take(book({"表": [HEADERS, DING, GUI[:2]]}, "C2:C3"))
    assert site.values("[] a js:Bronze ; js:period ?x") == ["code/br-period/21"] * 2


def test_row_merged_only_for_room_is_one_record(take, book):
    rows = [["識別號碼", "主要器名", None, "時代"], ["02728", "旅鼎", None, "21"]]
    report = take(book({"表": rows}, "B1:C1 A2:A3 B2:C3 D2:D3"))
    assert report.problems == ()
    assert report.added == 1


def test_value_merged_over_two_fields_is_refused(take, book):
    report = take(
        book({"表": [["識別號碼", "時代", "異名", "說明", "主要器名"], ["1", "21", "甲", None, "旅鼎"]]}, "C2:D2")
    )
    assert spots(report.errors) == [(2, 2)]
    assert "異名 and 說明" in report.errors[0].message


def test_record_spread_under_a_merged_key_is_refused_whole(site, take, book):
    rows = [[*HEADERS, "收藏者"], [*DING, "端方"], [None, None, None, "羅振玉"], GUI]
    report = take(book({"表": rows}, "A2:A3 B2:B3 C2:C3"), skip_invalid=True)
    assert spots(report.errors) == [(2, 0)]
    assert "(1)甲 (2)乙" in report.errors[0].message
    assert site.labels("js:Bronze") == ["利簋"]


def test_title_and_headers_repeated_on_each_page_are_passed_over(site, take, grid):
    assert take(grid(["清冊"], HEADERS, DING, [], ["清冊"], HEADERS, GUI)).problems == ()
    assert site.labels("js:Bronze") == BOTH


def test_other_headers_further_down_are_not_excused_by_skipping(take, grid):
    report = take(grid(["姓名", "備考"], ["端方", "甲"], ["備考", "姓名"], ["乙", "羅振玉"]), skip_invalid=True)
    assert report.refused is True
    assert spots(report.errors) == [(3, 0)]


def test_form_takes_a_record_from_each_column(site, take, grid):
    assert take(grid(["清冊"], *zip(HEADERS, DING, GUI, strict=True))).problems == ()
    assert site.labels("js:Bronze") == BOTH


def test_problems_of_a_form_are_at_their_true_cells(take, book):
    rows = [
        ["欄位", None, "甲", "乙"],
        ["舊箸錄", None, "三代 1.1.2"],
        ["識別號碼", None, "1", "2"],
        [],
        ["器名", "主要器名", "旅鼎", "利簋"],
        [None, "異名", "大保鼎"],
        ["時代", None, "21", "西周早其"],
        [None, None, "待查"],
    ]
    errors = take(book({"表": rows}, "A3:B3 A5:A6")).errors
    assert [(one.value, *spots([one])) for one in errors] == [
        ("舊箸錄", (2, 0)),
        ("待查", (8, 2)),
        ("西周早其", (7, 3)),
    ]
    assert "表!D7 (時代)" in str(errors[2])


def test_field_that_a_form_lacks_names_the_column_of_its_record(take, grid):
    (error,) = take(grid(["識別號碼", "1"], ["時代", "21"])).errors
    assert "column B (主要器名)" in str(error)


def test_notes_and_hidden_sheets_are_named_and_reserved_ones_are_not(site, take, book):
    sheets = {
        "封面": [["本檔由金文工作室整理。"], ["聯絡人：王小明", "分機 123"]],
        "填表說明": [["識別號碼", "五位數字"], ["主要器名", "依《集成》"], ["時代", "填代碼"]],
        "工作表3": [["說明"], ["紅字的部分尚待查證。"]],
        "器": [HEADERS, DING],
        "人": [["姓名"], ["端方"]],
        "草稿": [HEADERS, GUI],
        "空白": [],
        "問題 Problems": [HEADERS, GUI],
        "代碼 Codes": [["時代"], ["21"]],
    }
    report = take(book(sheets, hidden=["草稿", "代碼 Codes"]))
    assert {(one.severity, one.sheet) for one in report.problems} == {
        ("warning", n) for n in ("封面", "填表說明", "工作表3", "草稿")
    }
    assert site.labels("js:Bronze") == ["旅鼎"]
    assert site.labels("js:Person") == ["端方"]


@pytest.mark.parametrize(
    "rows", [[["識別號瑪", "主要器各", "時伐"], GUI], [["姓各"], ["端方"]], [["甲", "乙", "時代"], GUI]]
)
def test_sheet_with_misspelt_headers_is_never_taken_for_notes(take, book, rows):
    report = take(book({"一": [HEADERS, DING], "二": rows}))
    assert report.refused
    assert {error.sheet for error in report.errors} == {"二"}


@pytest.mark.parametrize("kind", [None, "person"])
@pytest.mark.parametrize("name", ["機構", "机构", "Organizations", "organization"])
def test_sheet_named_for_a_kind_settles_it(site, take, book, name, kind):
    take(book({name: [["name"], ["尊古齋"]]}), kind=kind)
    assert site.labels("js:Organization") == ["尊古齋"]


def test_workbook_of_notes_alone_is_refused(take, book):
    assert take(book({"說明": [["尚未整理。"]]})).refused


def test_folder_gives_its_spreadsheets_and_names_the_rest(site, take, grid, tmp_path):
    grid(HEADERS, DING, name="in/a.csv")
    grid(HEADERS, GUI, name="in/b.CSV")
    others = ["._a.csv", "photo.jpg", "readme.txt", "~$a.xlsx"]
    for name in others:
        grid(["這是二〇〇三年整理的檔案。"], name=f"in/{name}")
    (tmp_path / "in/old").mkdir()
    report = take(tmp_path / "in")
    assert sorted(one.file for one in report.warnings) == sorted(str(tmp_path / "in" / n) for n in [*others, "old"])
    assert site.labels("js:Bronze") == BOTH


def test_folder_without_a_spreadsheet_is_refused(take, tmp_path):
    (tmp_path / "none").mkdir()
    assert "no spreadsheet" in take(tmp_path / "none").errors[0].message


def test_named_encoding_is_used(site, take, grid):
    file = grid(["name"], ["Émile Guimet"], encoding="cp1252")
    assert "--encoding" in validate([file], site=site.folder, kind="person").errors[0].message
    assert validate([file], site=site.folder, kind="person", encoding="cp1252").problems == ()
    take(file, kind="person", encoding="cp1252")
    assert site.labels("js:Person") == ["Émile Guimet"]
