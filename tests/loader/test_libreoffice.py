"""Templates and marked workbooks, as real LibreOffice saves them."""

from datetime import date

import pytest
from openpyxl import load_workbook

from jinshi.loader import load

pytestmark = pytest.mark.slow

KIND = "bronze-rubbing"
TYPED = {
    "書名": "謚齋金文拓本",
    "書籍登錄號": "007730",
    "拓片登錄號": "FSN007730-0001",
    "識別號碼": "00281",
    "主要器名": "利𣪘 ⿰金童 \ue000",
    "時代": "21 西周早期",
    "釋文/內容": '(1)\u3000武王征商，\n唯甲子朝 (2)"歲鼎", 克昏',
    "收藏者": "羅振玉",
    "收藏時間": "1903-03-04",
    "異名": "1983.10",
    "備考": "3-4",
}


@pytest.fixture
def filled(jinshi, tmp_path):
    """filled(row, row) is a template with these rows. Each cell has its column's format, as when it is typed."""

    def fill(*rows):
        jinshi("template", KIND, "-o", "template.xlsx")
        book = load_workbook(tmp_path / "template.xlsx")
        sheet = book[KIND]
        columns = {cell.value: cell.column for cell in sheet[1]}
        for number, row in enumerate(rows, 2):
            for header, value in row.items():
                cell = sheet.cell(number, columns[header], value)
                cell.number_format = "yyyy-mm-dd" if isinstance(value, date) else "@"
        book.save(tmp_path / "filled.xlsx")
        return tmp_path / "filled.xlsx"

    return fill


def cell_under(sheet, header, row):
    return sheet.cell(row, next(cell.column for cell in sheet[1] if cell.value == header))


def choices(cell):
    """What a cell's drop-down offers."""
    sheet = cell.parent
    (rule,) = (one for one in sheet.data_validations.dataValidation if cell.coordinate in one.sqref)
    name, area = rule.formula1.rsplit("!", 1)
    return [one.value for (one,) in sheet.parent[name.strip("'")][area.replace("$", "")]]


@pytest.mark.parametrize("extension", ["xlsx", "ods", "xls", "csv"])
def test_filled_template_loads_as_it_was_typed(libreoffice, filled, site, extension):
    second = TYPED | {"拓片登錄號": "FSN007730-0002", "識別號碼": "00004", "時代": "23", "收藏時間": date(1911, 10, 9)}
    report = load(site.folder, [libreoffice(filled(TYPED, second), extension)])
    assert (report.errors, report.added) == ([], 2)
    assert site.select("SELECT ?b ?p { ?b a js:Bronze ; js:period ?p } ORDER BY ?b") == [
        ("bronze/00004", "code/br-period/23"),
        ("bronze/00281", "code/br-period/21"),
    ]
    assert site.labels("js:Bronze") == ["利𣪘 ⿰金童 \ue000"] * 2
    readings = site.values("[] a js:Reading ; crm:P190_has_symbolic_content ?x")
    assert set(readings) == {"\u3000武王征商，\n唯甲子朝", '"歲鼎", 克昏'}
    first, other = (entry for (entry,) in site.sql("SELECT entry FROM revisions ORDER BY id"))
    assert all(f'"{text}"' in first for text in ("007730", "1903-03-04", "1983.10", "3-4"))
    assert '"1911-10-09"' in other


@pytest.mark.parametrize("extension", ["xlsx", "ods"])
def test_marked_workbook_keeps_its_drop_downs_and_loads(libreoffice, filled, jinshi, site, tmp_path, extension):
    original = libreoffice(filled(TYPED | {"時代": "西周早其"}), extension)
    jinshi("load", site.folder, original, "--report", "marked.xlsx", status=1)
    book = load_workbook(libreoffice(tmp_path / "marked.xlsx", "xlsx"))
    cell = cell_under(book[KIND], "時代", 2)
    assert "21 西周早期" in choices(cell)
    assert "西周早其" in cell.comment.text
    assert cell.fill.fgColor.rgb.startswith("FFF8A9")
    cell.value = "21 西周早期"
    book.save(tmp_path / "mended.xlsx")
    jinshi("load", site.folder, libreoffice(tmp_path / "mended.xlsx", "xlsx"))
    assert site.values("bronze:00281 js:period ?x") == ["code/br-period/21"]


def test_marks_come_off_after_libreoffice_has_saved_them(libreoffice, filled, jinshi, site, tmp_path):
    book = load_workbook(path := filled(TYPED))
    header = cell_under(book[KIND], "時代", 1)
    place, fill, note = header.coordinate, header.fill.fgColor.rgb, header.comment.text
    header.value = "時伐"
    book.save(path)
    jinshi("load", site.folder, path, "--report", "marked.xlsx", status=1)
    book = load_workbook(libreoffice(tmp_path / "marked.xlsx", "xlsx"))
    assert book[KIND][place].fill.fgColor.rgb != fill
    assert "時伐" in book[KIND][place].comment.text
    book[KIND][place] = "時代"
    book.save(tmp_path / "mended.xlsx")
    jinshi("load", site.folder, libreoffice(tmp_path / "mended.xlsx", "xlsx"), "--report", "again.xlsx")
    header = load_workbook(tmp_path / "again.xlsx")[KIND][place]
    assert (header.fill.fgColor.rgb, header.comment.text, header.font.b) == (fill, note, True)
