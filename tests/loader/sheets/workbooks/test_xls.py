import xlwt

from jinshi.loader.sheets.cells import Cell
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings


def test_sheets_text_merges_and_errors_are_read_as_in_xlsx(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("拓片")
    sheet.write_merge(0, 1, 0, 1, " 𣪘\r\n蓋")
    sheet.row(4).set_cell_error(1, "#REF!")
    book.add_sheet("代碼").visibility = 1
    book.save(tmp_path / "old.xls")
    first, second = read_sheets(tmp_path / "old.xls", Settings())
    assert first.name == "拓片"
    assert first.hidden is False
    assert second.name == "代碼"
    assert second.hidden is True
    rows = dict(first.rows)
    assert list(rows) == [1, 2, 5]
    spread = Cell(" 𣪘\n蓋", merged_from=(1, 0))
    assert rows[1] == (Cell(" 𣪘\n蓋"), spread)
    assert rows[2] == (spread, spread)
    assert "#REF!" in rows[5][1].error


def test_dates_may_count_from_1904(tmp_path, texts):
    book = xlwt.Workbook()
    book.dates_1904 = True
    book.add_sheet("拓片").write(0, 0, 31, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    book.save(tmp_path / "mac.xls")
    assert texts(tmp_path / "mac.xls") == {1: ["1904-02-01"]}
