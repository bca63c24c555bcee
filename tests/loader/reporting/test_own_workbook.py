"""A marked .xlsx is the cataloguer's own workbook, with nothing taken away."""

import re
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from openpyxl.styles import PatternFill
from xlsxwriter import Workbook

from jinshi.loader import validate
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings

pytestmark = pytest.mark.filterwarnings("ignore:Data Validation extension")

SUMMARY, SHEET, SHEET_PART = "問題 Problems", "拓片", "xl/worksheets/sheet1.xml"
RED, GREEN = "FFF8A9A0", "FFC6EFCE"
EXTENSION = (
    '<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"'
    ' xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"><x14:dataValidations count="1"'
    ' xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main"><x14:dataValidation type="list"><x14:formula1>'
    "<xm:f>'代碼 Codes'!$B$1:$B$2</xm:f></x14:formula1><xm:sqref>E2:E99</xm:sqref></x14:dataValidation>"
    "</x14:dataValidations></ext></extLst>"
)


def rewrite(path, change, added=()):
    with ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with ZipFile(path, "w") as archive:
        for name, text in (parts | dict(added)).items():
            archive.writestr(name, change(name, text))
    return path


def in_sheet(change):
    return lambda name, text: change(text) if name == SHEET_PART else text


def all_xml(path):
    with ZipFile(path) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist())


def is_red(cell):
    return str(cell.fill.fgColor.rgb).startswith(RED[:6])


def content(path):
    return [dict(one.rows) for one in read_sheets(path, Settings()) if one.name.startswith(SHEET)]


@pytest.fixture
def own(tmp_path, rubbing):
    """A workbook with much in it. F2 is a wrong period, and E3 lacks its name."""

    def write(name="own.xlsx", page=1, periods=("21 西周早期", "23 西周晚期"), **options):
        with Workbook(tmp_path / name, options) as book:
            sheet, codes = book.add_worksheet(SHEET), book.add_worksheet("代碼 Codes")
            green = book.add_format({"bg_color": "#C6EFCE", "font_name": "標楷體", "italic": True, "border": 1})
            sheet.set_column("E:E", 31, green)
            sheet.write_row(0, 0, [*rubbing(), "備考", "異名", "收藏時間", "收藏者"], book.add_format({"bold": True}))
            sheet.write_row(1, 0, rubbing(page).values())
            sheet.write_row(2, 0, list(rubbing(page + 1, f"0000{page}").values())[:4])
            sheet.write(2, 5, "21")
            sheet.write_number("D2", 2720 + page, book.add_format({"num_format": "00000"}))
            sheet.write("F2", "西周早其", green)
            sheet.write_comment("F2", "待查原拓", {"author": "示例編目員"})
            sheet.write_comment("A2", "封面題名")
            sheet.write_formula("G2", "='代碼 Codes'!A1&\"說\"", None, "21 西周早期說")
            sheet.write_rich_string("H2", "大保", book.add_format({"bold": True}), "鼎")
            sheet.write_number("I2", 4000, book.add_format({"num_format": "yyyy-mm-dd"}))
            sheet.merge_range("J2:J3", "羅振玉", green)
            sheet.data_validation("F2:F99", {"validate": "list", "source": "='代碼 Codes'!$A$1:$A$2"})
            sheet.conditional_format(
                "C2:C99", {"type": "duplicate", "format": book.add_format({"bg_color": "#123456"})}
            )
            sheet.freeze_panes(1, 2)
            sheet.print_area("A1:J9")
            codes.write_column(0, 0, periods)
            codes.hide()
        return rewrite(tmp_path / name, in_sheet(lambda text: text.replace("</worksheet>", f"{EXTENSION}</worksheet>")))

    return write


@pytest.fixture
def marked(jinshi, tmp_path):
    def write(*files, name="marked.xlsx", status=1):
        jinshi("validate", *files, "--report", name, status=status)
        return tmp_path / name

    return write


def assert_is_kept(sheet, codes):
    assert (sheet.freeze_panes, int(sheet.column_dimensions["E"].width)) == ("C2", 31)
    assert sheet.print_area == f"'{sheet.title}'!$A$1:$J$9"
    assert [rule.formula1 for rule in sheet.data_validations.dataValidation] == [f"'{codes}'!$A$1:$A$2"]
    assert sheet.parent[codes].sheet_state == "hidden"
    assert [rule.dxf.fill.bgColor.rgb for one in sheet.conditional_formatting for rule in one.rules] == ["FF123456"]
    assert list(map(str, sheet.merged_cells.ranges)) == ["J2:J3"]
    assert (sheet["A1"].font.b, sheet["D2"].number_format, sheet["J2"].fill.fgColor.rgb) == (True, "00000", GREEN)
    assert sheet["G2"].value == f"='{codes}'!A1&\"說\""
    assert sheet["H2"].value[1].font.b
    assert sheet["A2"].comment.text == "封面題名"
    assert (sheet["F2"].comment.author, sheet["F2"].comment.text[-5:]) == ("示例編目員", "\n待查原拓")
    assert "西周早其" in sheet["F2"].comment.text
    for cell in (sheet["F2"], sheet["E3"]):
        assert (is_red(cell), cell.font.name, cell.font.i, cell.border.top.style) == (True, "標楷體", True, "thin")


def test_all_that_the_workbook_had_is_kept(marked, own):
    path = marked(original := own())
    book = load_workbook(path, rich_text=True)
    assert (book.sheetnames, book.active.title) == ([SUMMARY, SHEET, "代碼 Codes"], SUMMARY)
    assert not book[SHEET].sheet_view.tabSelected
    assert_is_kept(book[SHEET], "代碼 Codes")
    assert EXTENSION[EXTENSION.index("<x14:dataValidation ") :] in all_xml(path)
    assert re.search(r"<legacyDrawing [^>]*/><extLst>", all_xml(path))
    assert content(path) == content(original)


def test_second_workbook_keeps_its_own_formats_and_lists(marked, own, sheet, rubbing):
    files = own(), own("second.xlsx", 3, ("甲", "乙"))
    path = marked(sheet(rubbing(9, "00009")), *files)
    book = load_workbook(path, rich_text=True)
    assert [one.title for one in book if one.sheet_state == "visible"] == [SUMMARY, "rows.csv", SHEET, "拓片 (2)"]
    assert_is_kept(book[SHEET], "代碼 Codes")
    assert_is_kept(book["拓片 (2)"], "代碼 Codes (2)")
    assert book["代碼 Codes (2)"]["A1"].value == "甲"
    assert "<xm:f>'代碼 Codes (2)'!$B$1:$B$2</xm:f>" in all_xml(path)
    assert content(path) == [*content(files[0]), *content(files[1])]
    assert not any("代碼" in (problem.sheet or "") for problem in validate([path]).problems)


def test_workbook_that_counts_days_otherwise_is_copied_as_values_and_named(marked, own):
    files = own(), own("mac.xlsx", 3, date_1904=True)
    path = marked(*files)
    assert content(path) == [*content(files[0]), *content(files[1])]
    assert "mac.xlsx" in load_workbook(path)[SUMMARY]["A3"].value


def test_workbook_with_a_style_that_leads_nowhere_is_still_marked(marked, own):
    files = own(), rewrite(own("odd.xlsx", 3), in_sheet(lambda text: text.replace('dxfId="0"', 'dxfId="77"')))
    path = marked(*files)
    assert content(path) == [*content(files[0]), *content(files[1])]
    assert is_red(load_workbook(path)["拓片 (2)"]["F2"])


def test_marking_again_takes_the_old_marks_off_wherever_they_have_moved(marked, own):
    book = load_workbook(path := marked(own()))
    sheet = book[SHEET]
    sheet["F2"], sheet["E3"], sheet["G2"] = "21", "旅鼎", None
    sheet["E3"].fill = PatternFill("solid", fgColor="FF00B0F0")
    sheet.unmerge_cells("J2:J3")
    sheet.insert_rows(1)
    book.save(path)
    again = marked(path, name="again.xlsx", status=0)
    sheet = load_workbook(again)[SHEET]
    assert [sheet[at].fill.fgColor.rgb for at in ("F3", "E4")] == [GREEN, "FF00B0F0"]
    notes = {cell.coordinate: cell.comment.text for row in sheet for cell in row if cell.comment}
    assert notes == {"A3": "封面題名", "F3": "待查原拓"}
    assert sheet.sheet_properties.tabColor is None
    assert "西周早其" not in all_xml(again)


def test_cataloguer_s_own_use_of_a_mark_s_colour_is_no_mark(marked, own):
    path = rewrite(own(), lambda _, text: text.replace(GREEN, RED))
    again = marked(marked(path), name="again.xlsx")
    assert load_workbook(again)[SHEET]["J2"].fill.fgColor.rgb == RED


def test_marks_do_not_pile_up(marked, own):
    first = marked(own())
    third = marked(marked(first, name="second.xlsx"), name="third.xlsx")
    assert_is_kept(load_workbook(third, rich_text=True)[SHEET], "代碼 Codes")
    for piece in ("[Jinshi]", "<v:shape ", "<cellStyle ", "<sheet "):
        assert all_xml(third).count(piece) == all_xml(first).count(piece)


def test_marks_whose_styles_were_lost_come_off_too(marked, own):
    path = rewrite(marked(own()), lambda _, text: text.replace("Jinshi mark", "Other").replace("西周早其", "21"))
    cell = load_workbook(marked(path, name="again.xlsx"))[SHEET]["F2"]
    assert (cell.fill.fill_type, cell.comment) == (None, None)


@pytest.mark.parametrize(
    "change",
    [
        lambda text: re.sub(r' r="[A-Z]*[12]"', "", text),
        lambda text: re.sub(r"<(/?)(?=\w+[ />])", r"<\1x:", text).replace("xmlns=", "xmlns:x="),
        lambda text: re.sub(r'(r|s|t)="(\w+)"', r"\1 = '\2'", text).replace("><c ", ">\n  <c "),
        lambda text: text.replace("<row ", "<!-- <row r='2'> --><row ", 1),
    ],
    ids=["no references", "prefix", "spaces", "comment"],
)
def test_xml_of_other_programs_is_marked_in_the_right_cells(marked, own, change):
    files = [rewrite(own(f"{page}.xlsx", page), in_sheet(change)) for page in (1, 3)]
    path = marked(*files)
    assert content(path) == [*content(files[0]), *content(files[1])]
    for sheet in (load_workbook(path)[name] for name in (SHEET, "拓片 (2)")):
        assert [cell.coordinate for row in sheet for cell in row if is_red(cell)] == ["F2", "E3"]


def test_macros_are_left_out_since_an_xlsx_with_them_does_not_open(marked, own):
    link = (
        '<Relationship Id="m" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" Target="v.bin"/>'
    )

    def with_macros(name, text):
        if name == "xl/_rels/workbook.xml.rels":
            return text.replace("</Rel", f"{link}</Rel")
        return re.sub(r"openxmlformats[\w.-]*sheet.main", "ms-excel.sheet.macroEnabled.main", text)

    path = marked(rewrite(own("own.xlsm"), with_macros, {"xl/v.bin": "the macros"}))
    assert not re.search("the macros|macroEnabled|vbaProject", all_xml(path))
    assert_is_kept(load_workbook(path, rich_text=True)[SHEET], "代碼 Codes")


def test_text_file_gets_the_drop_downs_of_the_template(marked, sheet, rubbing):
    book = load_workbook(marked(sheet(rubbing() | {"時代": "西周早其"})))
    (rule,) = (one for one in book["rows.csv"].data_validations.dataValidation if "F2" in one.sqref)
    name, area = rule.formula1.split("!")
    assert str(rule.sqref) == "F2:F1048576"
    assert "21 西周早期" in [cell.value for (cell,) in book[name.strip("'")][area.replace("$", "")]]
