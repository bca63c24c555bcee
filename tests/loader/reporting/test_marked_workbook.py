from datetime import datetime

import pytest
from openpyxl import Workbook, load_workbook

from jinshi.examples import CATALOGUE_FILES
from jinshi.loader import load, validate
from jinshi.loader.intake.load_files import FileLoader
from jinshi.loader.reporting import write_report
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings
from jinshi.store.site import Site

SUMMARY = "問題 Problems"


@pytest.fixture
def marked(empty_site_folder, tmp_path):
    """marked(file, file) is the path of the workbook that validating them hands back."""

    def write(*files, name="problems.xlsx", column_map=None, kind=None):
        loading = FileLoader(Site(empty_site_folder), kind, column_map, None, 1)
        report = loading.run(files, skip_invalid=False, keep=False)
        write_report(tmp_path / name, report, loading.files_read, loading.sheets_of)
        return tmp_path / name

    return write


@pytest.fixture
def workbook(tmp_path):
    """workbook(row, row) has dictionaries as rows beneath their headers. `change` is given the sheet."""

    def write(*rows, name="rows.xlsx", title="工作表1", change=lambda sheet: None):
        book = Workbook()
        book.active.title = title
        headers = list(dict.fromkeys(header for row in rows for header in row))
        for line in (headers, *([row.get(header) for header in headers] for row in rows)):
            book.active.append(line)
        change(book.active)
        book.save(tmp_path / name)
        return tmp_path / name

    return write


def mend(path, sheet, **cells):
    book = load_workbook(path)
    for reference, value in cells.items():
        book[sheet][reference] = value
    book.save(path)
    return path


def notes(sheet):
    return {cell.coordinate: cell.comment.text for row in sheet.iter_rows() for cell in row if cell.comment}


def colour(cell):
    return cell.fill.fgColor.rgb if cell.fill.fill_type else None


def links(path):
    return [cell.hyperlink.location for cell in load_workbook(path)[SUMMARY]["B"] if cell.hyperlink]


def content(path):
    return [dict(sheet.rows) for sheet in read_sheets(path, Settings()) if sheet.name != SUMMARY]


def test_bad_cells_are_coloured_by_severity_annotated_and_linked(marked, workbook, rubbing):
    path = marked(workbook(rubbing(1, "00001") | {"時代": "西周早其"}, rubbing(2) | {"顏色": "青" * 21}))
    book = load_workbook(path)
    sheet = book["工作表1"]
    assert book.sheetnames == [SUMMARY, "工作表1"]
    assert notes(sheet).keys() == {"F2", "G3"}
    assert "西周早其" in notes(sheet)["F2"]
    assert "21 西周早期" in notes(sheet)["F2"]
    assert colour(sheet["F3"]) is None
    assert len({colour(sheet[at]) for at in ("F2", "G3", "F3")}) == 3
    assert links(path) == ["'工作表1'!F2", "'工作表1'!G3"]


def test_absent_column_is_marked_on_the_row_and_adds_no_cell(marked, sheet, rubbing):
    original = sheet({header: text for header, text in rubbing().items() if header != "主要器名"})
    path = marked(original)
    copy = load_workbook(path)["rows.csv"]
    assert "主要器名" in notes(copy)["A2"]
    assert all(map(colour, copy[2]))
    assert content(path) == content(original)


def test_mended_copy_gives_the_graph_of_the_mended_original_under_the_same_map(
    marked, sheet, rubbing, make_site, tmp_path
):
    def rows(period, name):
        plain = {header: text for header, text in rubbing().items() if header != "時代"}
        return sheet(plain | {"Era": period, "Shelf": "3-4", "備考": "=1+1"}, name=name)

    column_map = tmp_path / "map.toml"
    column_map.write_text('ignore = ["Shelf"]\n[columns]\nEra = "時代"\n', encoding="utf-8")
    copy = mend(marked(rows("西周早其", "bad.csv"), column_map=column_map), "bad.csv", F2="西周早期")
    first, second = make_site("first"), make_site("second")
    assert load(first.folder, [copy], column_map=column_map).problems == ()
    load(second.folder, [rows("西周早期", "good.csv")], column_map=column_map)
    assert first.dump(internal=True) == second.dump(internal=True)


def test_example_files_are_copied_cell_for_cell(tmp_path, empty_site_folder):
    loading = FileLoader(Site(empty_site_folder), None, None, None, 1)
    write_report(tmp_path / "copy.xlsx", validate([]), CATALOGUE_FILES, loading.sheets_of)
    assert content(tmp_path / "copy.xlsx") == [rows for file in CATALOGUE_FILES for rows in content(file)]


def test_text_that_a_spreadsheet_would_act_on_stays_text(marked, sheet, rubbing):
    texts = [
        "=1+1",
        "{=A1}",
        "+1",
        "@甲",
        "00281",
        "https://example.org",
        " 𣪘\n⿰金童 ",
        "鼎\x0b",
        "_x0041_",
        "<r>甲</r>",
    ]
    original = sheet(*(rubbing(page) | {"時代": text} for page, text in enumerate(texts, 1)))
    path = marked(original)
    assert content(path) == content(original)
    assert {cell.data_type for one in load_workbook(path) for row in one.iter_rows() for cell in row} <= {"s", "n"}


@pytest.mark.parametrize(
    ("value", "code"),
    [(126.04, "General"), (5.12, "000.0"), (-1.5, "General"), (281, "00000"), (0.125, "0%"), (2.5, '0" cm"')],
)
def test_number_is_read_from_the_copy_as_from_the_original(marked, workbook, rubbing, value, code):
    original = workbook(rubbing() | {"備考": value}, change=lambda sheet: setattr(sheet["G2"], "number_format", code))
    assert content(marked(original)) == content(original)


@pytest.mark.parametrize(
    ("header", "value", "code"),
    [
        ("出處/出版年月", 1983.1, "General"),
        ("備考", "=A1", "General"),
        ("備考", "#N/A", "General"),
        ("備考", datetime(2003, 3, 4), "m-d"),
        ("備考", 12345678901234567890, "General"),
        ("備考", "永\ufffd用", "General"),
    ],
)
def test_cell_refused_for_what_it_is_stays_refused_until_mended(
    marked, workbook, rubbing, empty_site_folder, header, value, code
):
    def errors(path):
        return [(error.row, error.column) for error in validate([path], site=empty_site_folder).errors]

    row = rubbing() | {header: value, "釋文/內容": "永寶用"}
    original = workbook(row, change=lambda sheet: setattr(sheet["G2"], "number_format", code))
    again = marked(marked(original), name="again.xlsx")
    assert errors(original) == errors(again) == [(2, header)]
    assert errors(mend(again, "工作表1", G2="1983.10")) == []


def test_text_too_long_for_excel_is_refused_rather_than_cut(marked, sheet, rubbing):
    (rows,) = content(marked(sheet(rubbing() | {"備考": "𣪘" * 20_000})))
    assert rows[2][-1].error


def test_titles_and_merged_cells_keep_their_places(marked, workbook, rubbing):
    def lay_out(sheet):
        sheet.insert_rows(1, 2)
        sheet["A1"] = "拓片清冊"
        for area in ("A1:F1", "F4:F5"):
            sheet.merge_cells(area)

    original = workbook(rubbing(1) | {"時代": "西周早其"}, rubbing(2), change=lay_out)
    path = marked(original)
    assert content(path) == content(original)
    assert set(map(str, load_workbook(path)["工作表1"].merged_cells.ranges)) == {"A1:F1", "F4:F5"}


def test_problem_of_a_merged_cell_is_noted_where_it_can_be_seen(marked, workbook, rubbing):
    rows = rubbing(1, "00001") | {"時代": "西周早其"}, rubbing(2)
    path = marked(workbook(*rows, change=lambda sheet: sheet.merge_cells("F2:F3")))
    assert notes(load_workbook(path)["工作表1"]).keys() == {"F2"}


def test_sheets_of_one_name_both_appear_and_a_file_name_is_made_fit(marked, workbook, sheet, rubbing):
    bad = {"時代": "西周早其"}
    files = [workbook(rubbing(page) | bad, name=f"{page}.xlsx", title="Chen's") for page in (1, 2)]
    path = marked(*files, sheet(rubbing(3) | bad, name="[甲]" + "長" * 40 + ".csv"))
    assert content(path)[:2] == [*content(files[0]), *content(files[1])]
    assert links(path) == ["'Chen''s'!F2", "'Chen''s (2)'!F2", f"'_甲_{'長' * 28}'!F2"]


def test_second_report_has_only_the_problems_that_remain(marked, sheet, rubbing):
    first = marked(sheet(*(rubbing(page, f"0000{page}") | {"時代": "西周早其"} for page in (1, 2))))
    note = notes(load_workbook(first)["rows.csv"])["F3"]
    book = load_workbook(marked(mend(first, "rows.csv", F2="21"), name="second.xlsx"))
    assert book.sheetnames == [SUMMARY, "rows.csv"]
    assert notes(book["rows.csv"]) == {"F3": note}
    assert colour(book["rows.csv"]["F2"]) is None


def test_file_that_cannot_be_read_is_named_as_left_out(marked, sheet, rubbing, tmp_path):
    (tmp_path / "cut.xlsx").write_bytes(b"PK\x03\x04")
    book = load_workbook(marked(tmp_path / "cut.xlsx", sheet(rubbing())))
    assert book.sheetnames == [SUMMARY, "rows.csv"]
    assert "cut.xlsx" in book[SUMMARY]["A3"].value


def test_form_is_marked_in_the_record_s_column_and_loads_once_mended(marked, rubbing, tmp_path):
    book = Workbook()
    book.active.title = "表單"
    book.active.append(["拓片著錄表"])
    first, second = rubbing(1, "00001") | {"時代": "西周早其"}, rubbing(2)
    for header in first:
        book.active.append([header, first[header], second[header]])
    book.save(tmp_path / "form.xlsx")
    path = marked(tmp_path / "form.xlsx")
    assert notes(load_workbook(path)["表單"]).keys() == {"B7"}
    assert validate([mend(path, "表單", B7="21")]).added == 2
    book.active.delete_rows(6)
    book.save(tmp_path / "form.xlsx")
    copy = load_workbook(marked(tmp_path / "form.xlsx"))["表單"]
    assert "主要器名" in notes(copy)["C1"]
    assert all(map(colour, copy["C"]))


def test_stacked_headers_beneath_a_title_and_a_sheet_of_notes_survive(marked, workbook, rubbing):
    def lay_out(sheet):
        sheet.insert_rows(1, 2)
        sheet["A1"], sheet["G2"] = "拓片清冊", "銘文"
        for column in "ABCDEF":
            sheet[f"{column}2"] = sheet[f"{column}3"].value
            sheet.merge_cells(f"{column}2:{column}3")
        sheet.merge_cells("G2:H2")
        sheet.parent.create_sheet("說明")["A1"] = "請依規範填寫。"

    path = marked(workbook(rubbing() | {"陰陽文": "陰又", "行敷": "2"}, change=lay_out))
    book = load_workbook(path)
    assert notes(book["工作表1"]).keys() == {"H3", "G4"}
    assert book["工作表1"].freeze_panes == "A4"
    assert book["說明"]["A1"].value == "請依規範填寫。"
    report = validate([mend(path, "工作表1", H3="行數", G4="陰文")])
    assert report.added == 1
    assert [problem.sheet for problem in report.problems] == ["說明"]


def test_folder_of_sheets_named_for_their_kind_loads_from_one_copy(marked, workbook, tmp_path):
    (tmp_path / "in").mkdir()
    for number, name in enumerate(("示例甲", "示例乙")):
        workbook({"機構名稱": name}, name=f"in/{number}.xlsx", title="organization")
    (tmp_path / "in" / "more.jsonl").write_text("{}\n", encoding="utf-8")
    path = marked(tmp_path / "in")
    book = load_workbook(path)
    assert book.sheetnames == [SUMMARY, "organization", "organization (2)"]
    assert "more.jsonl" in book[SUMMARY]["A3"].value
    assert validate([path]).added == 2
