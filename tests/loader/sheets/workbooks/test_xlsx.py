from datetime import date, time

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import MAC_EPOCH

from jinshi.loader.sheets.cells import Cell
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def relationships(**targets):
    links = "".join(
        f'<Relationship Id="{kind}" Type="{RELATED}/{kind}" Target="{to}"/>' for kind, to in targets.items()
    )
    return f"<Relationships>{links}</Relationships>"


@pytest.fixture
def workbook(zipped):
    """A workbook from its XML, for what other programs write and openpyxl does not."""

    def save(rows, strings="", styles="", options="", before="", after="", prolog=""):
        sheets = f'<sheets><sheet name="拓片" xmlns:r="{RELATED}" r:id="worksheet"/></sheets>'
        links = relationships(worksheet="Sheet.xml", sharedStrings="/xl/strings.xml", styles="styles.xml")
        parts = {
            "_rels/.rels": relationships(officeDocument="xl/workbook.xml"),
            "xl/workbook.xml": f"<workbook {MAIN}>{sheets}{options}</workbook>",
            "xl/_rels/workbook.xml.rels": links,
            "xl/sheet.xml": f"{prolog}<worksheet {MAIN}>{before}<sheetData>{rows}</sheetData>{after}</worksheet>",
            "xl/strings.xml": f"<sst {MAIN}>{strings}</sst>",
            "xl/styles.xml": f"<styleSheet {MAIN}>{styles}</styleSheet>",
        }
        return zipped("rubbings.xlsx", parts)

    return save


@pytest.fixture
def book():
    return openpyxl.Workbook()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "rubbings.xlsx"


def test_sheets_keep_name_order_and_visibility_and_can_be_read_later(book, path):
    book.active.title = "拓片"
    book.active["B3"] = "鼎"
    book.create_chartsheet("圖表")
    book.create_sheet("代碼").sheet_state = "veryHidden"
    book["代碼"]["A1"] = "簋"
    book.save(path)
    first, second = list(read_sheets(path, Settings()))
    assert second.name == "代碼"
    assert second.hidden is True
    assert list(second.rows) == [(1, (Cell("簋"),))]
    assert first.name == "拓片"
    assert first.hidden is False
    assert list(first.rows) == [(3, (Cell(""), Cell("鼎")))]


def test_text_and_rich_text_are_kept_to_the_code_point(book, path, texts):
    row = [" 𣪘 ", "\ue000", "\uf900", "銘 & <蓋>", "一\n二"]
    book.active.append([*row, CellRichText("毛公", TextBlock(InlineFont(b=True), "鼎"))])
    book.save(path)
    assert texts(path) == {1: [*row, "毛公鼎"]}


@pytest.mark.parametrize(
    ("stored", "text"),
    [
        ("<t>一_x000D_\n二_x000d_三</t>", "一\n二\n三"),
        ("<t>_x005F_x000D_ x005F_</t>", "_x000D_ x005F_"),
        ("<t>_xD84E__xDE98__x000B_</t>", "𣪘\x0b"),
        ("\n <r><t>毛公</t></r>\n <r><t>鼎</t></r><rPh><t>ㄉㄧㄥˇ</t></rPh>", "毛公鼎"),
    ],
)
def test_escapes_are_undone_and_phonetic_guides_left_out(workbook, texts, stored, text):
    rows = f'<row><c t="s"><v>0</v></c><c t="inlineStr"><is>{stored}</is></c></row>'
    assert texts(workbook(rows, strings=f"<si>{stored}</si>")) == {1: [text, text]}


def test_formula_gives_its_saved_value(workbook, cells):
    rows = """<row><c t="str"><f>X1</f><v></v></c><c t="str"><f>X1</f><v>鼎</v></c><c><f>1-1</f><v>0</v></c></row>"""
    assert cells(workbook(rows)) == {1: (Cell(""), Cell("鼎"), Cell("0", bare_number=True))}


def test_formula_without_a_saved_value_and_error_are_invalid(book, path, cells):
    book.active.append(["=1+1", "#REF!"])
    book.save(path)
    formula, error = cells(path)[1]
    assert "no saved value" in formula.error
    assert "#REF!" in error.error


def test_placeholder_zero_of_a_formula_never_calculated_is_an_error(workbook, cells):
    path = workbook("<row><c><f>1+1</f><v>0</v></c></row>", options='<calcPr fullCalcOnLoad="1"/>')
    assert "no saved value" in cells(path)[1][0].error


def test_merged_range_gives_its_value_to_every_cell(book, path, texts):
    sheet = book.active
    sheet["A1"], sheet["C1"], sheet["B2"], sheet["A6"] = "印章", "時代", "位置", "末"
    for area in ("A1:B1", "C1:C4", "D1:E9"):
        sheet.merge_cells(area)
    book.save(path)
    assert texts(path) == {
        1: ["印章", "印章", "時代"],
        2: ["", "位置", "時代"],
        3: ["", "", "時代"],
        4: ["", "", "時代"],
        6: ["末"],
    }


def test_value_hidden_under_a_merge_gives_way(workbook, texts):
    rows = "<row><c><v>1</v></c><c><v>2</v></c><c/><c><v>4</v></c></row>"
    merges = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="C1:D1"/></mergeCells>'
    assert texts(workbook(rows, after=merges)) == {1: ["1", "1"]}


def test_stored_dimensions_and_formatted_empty_rows_do_not_count(workbook, texts):
    empty = "".join(f'<row r="{number}"><c r="A{number}" s="0"/></row>' for number in range(1, 5000))
    path = workbook(empty + '<row r="9000"><c r="C9000"><v>7</v></c></row>', before='<dimension ref="A1"/>')
    assert texts(path, max_rows=1) == {9000: ["", "", "7"]}


def test_anchor_of_a_button_is_not_a_row(workbook, texts):
    anchor = '<controls><anchor><from xmlns:xdr="drawing"><xdr:row>3</xdr:row></from></anchor></controls>'
    assert texts(workbook("<row><c><v>1</v></c></row>", after=anchor)) == {1: ["1"]}


@pytest.mark.parametrize("option", [{"epoch": MAC_EPOCH}, {"iso_dates": True}])
def test_dates_counted_from_1904_or_stored_as_text_are_the_same_dates(book, path, texts, option):
    for name, value in option.items():
        setattr(book, name, value)
    book.active.append([date(2003, 2, 1), time(14, 30, 5)])
    book.save(path)
    assert texts(path) == {1: ["2003-02-01", "14:30:05"]}


@pytest.mark.parametrize(
    ("character_set", "number", "text", "is_error"),
    [
        (0, 31, "1983-05-01", False),
        (136, 57, "1983-05-01", False),
        (134, 57, "1983-05", False),
        (0, 57, "1983-05-01", True),
    ],
)
def test_built_in_chinese_date_formats_follow_the_workbook(workbook, cells, character_set, number, text, is_error):
    fonts = f'<fonts><font><charset val="{character_set}"/></font></fonts>'
    serial = (date(1983, 5, 1) - date(1899, 12, 30)).days
    path = workbook(f"<row><c><v>{serial}</v></c></row>", styles=f'{fonts}<cellXfs><xf numFmtId="{number}"/></cellXfs>')
    (cell,) = cells(path)[1]
    assert cell.text == text
    assert bool(cell.error) == is_error


def test_long_cell_is_an_error_of_that_cell_alone(workbook, cells):
    strings = f"<si><t>{'鼎' * 1_000_000}</t></si><si><t>{'_x000B_' * 32_767}</t></si>"
    too_long, longest = cells(workbook('<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>', strings))[1]
    assert "max_cell_characters" in too_long.error
    assert longest == Cell("\x0b" * 32_767)


@pytest.mark.parametrize(
    "rows",
    ['<row r="2"/><row r="1"/>', '<row><c t="s"><v>9</v></c></row>', "<row><c><v>鼎</v></c></row>", "<row><c>"],
)
def test_damaged_sheet_is_refused_by_name(workbook, refusal, rows):
    assert "sheet 拓片: this file is damaged" in refusal(workbook(rows))


def test_entities_are_not_expanded(workbook, refusal):
    path = workbook("<row><c><v>&n;</v></c></row>", prolog='<!DOCTYPE worksheet [<!ENTITY n "1">]>')
    assert "document type" in refusal(path)


def test_unpacked_size_is_limited(workbook, refusal):
    assert "max_unpacked_mb" in refusal(workbook(" " * 1_100_000), max_unpacked_mb=1)
