"""Numbers and dates under their formats, in both of Excel's kinds of workbook."""

from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import to_excel

from jinshi.loader.sheets.cells import Cell


@pytest.fixture(params=["xlsx", "xls"])
def shown(request, tmp_path, cells):
    def read(value, code):
        path = tmp_path / f"one.{request.param}"
        if isinstance(value, date | time | timedelta):
            value = to_excel(value)
        if request.param == "xls":
            book = xlwt.Workbook()
            book.add_sheet("one").write(0, 0, value, xlwt.easyxf(num_format_str=code))
        else:
            book = openpyxl.Workbook()
            book.active.cell(1, 1, value).number_format = code
        book.save(path)
        return cells(path)[1][0]

    return read


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (126.04, "000.000", "126.040"),
        (5.001, "000.000", "005.001"),
        (281, "00000", "00281"),
        (187730, "00000", "187730"),
        (23.5, "0.00", "23.50"),
        (1983.1, "0.00_ ", "1983.10"),
        (0, "0.0", "0.0"),
        (0.5, "#.00", "0.50"),
        (0.125, "0.00%", "12.50%"),
        (0.07, "0%", "7%"),
        (1, "0%", "100%"),
        (1500, "#,##0", "1500"),
        (-1500, "#,##0.00_);[Red](#,##0.00)", "-1500.00"),
        (1500, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', "1500"),
        (1500, "[$NT$-404]#,##0", "NT$1500"),
        (1877300001, '"FSN"000000\\-0000', "FSN187730-0001"),
        (23.5, '0.0" cm"', "23.5 cm"),
        (3, "0字", "3字"),
        ("187730", '"FSN"@', "FSN187730"),
        ("0281", "0.00", "0281"),
        (True, "General", "TRUE"),
        (False, "General", "FALSE"),
    ],
)
def test_format_that_tells_is_followed(shown, value, code, text):
    assert shown(value, code) == Cell(text)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (281, "General", "281"),
        (1983.1, "General", "1983.1"),
        (0, "General", "0"),
        (0.1 + 0.2, "General", "0.3"),
        (123456789012345, "General", "123456789012345"),
        (1.5e-7, "General", "0.00000015"),
        (281, "@", "281"),
        (281, "G/通用格式", "281"),
        (23.5, 'General"cm"', "23.5cm"),
        (1983.1, "0.##", "1983.1"),
        (126.045, "000.0", "126.045"),
        (23.5, "0", "23.5"),
        (0.125, "0%", "12.5%"),
        (187730, "0.00E+00", "187730"),
        (0.5, "# ?/?", "0.5"),
        (1500, '0,"k"', "1500"),
        (281, ";;;", "281"),
        (1, '[=1]"yes";[=0]"no"', "1"),
    ],
)
def test_number_whose_format_does_not_fix_its_digits_is_whole_and_bare(shown, value, code, text):
    assert shown(value, code) == Cell(text, bare_number=True)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (date(2003, 2, 1), "mm-dd-yy", "2003-02-01"),
        (date(2003, 2, 1), "DD/MM/YYYY", "2003-02-01"),
        (date(2003, 2, 1), '[$-404]e"年"m"月"d"日";@', "2003-02-01"),
        (date(2003, 2, 1), "[$-F800]dddd, mmmm dd, yyyy", "2003-02-01"),
        (date(1983, 5, 1), "mmm-yy", "1983-05"),
        (date(1983, 5, 1), 'yyyy"年"m"月"', "1983-05"),
        (date(1983, 5, 1), "yyyy", "1983"),
        (date(1900, 2, 28), "yyyy-mm-dd", "1900-02-28"),
        (date(1900, 3, 1), "yyyy-mm-dd", "1900-03-01"),
        (date(2003, 2, 1), "yyyy-mm-dd h:mm:ss", "2003-02-01"),
        (datetime(2003, 2, 1, 14, 30, 5), "yyyy-mm-dd", "2003-02-01"),
        (datetime(2003, 2, 1, 14, 30, 5), "yyyy-mm-dd h:mm", "2003-02-01T14:30"),
        (datetime(2003, 2, 1, 14, 30, 5), "yyyy-mm-dd h:mm:ss AM/PM", "2003-02-01T14:30:05"),
        (time(14, 30), "h:mm", "14:30"),
        (timedelta(hours=25, minutes=30), "[h]:mm:ss", "25:30:00"),
    ],
)
def test_date_is_iso_at_the_precision_shown(shown, value, code, text):
    assert shown(value, code) == Cell(text)


@pytest.mark.parametrize(
    ("value", "code", "cause"),
    [
        (1234567890123456789, "0", "15 digits"),
        (date(2024, 3, 4), 'm"月"d"日"', "no year"),
        (date(2024, 3, 4), "d-mmm", "no year"),
        (-5, "yyyy-mm-dd", "no date"),
        (60, "yyyy-mm-dd", "no date"),
        (20030201, "yyyy-mm-dd", "no date"),
    ],
)
def test_value_that_excel_has_spoilt_is_an_error(shown, value, code, cause):
    assert cause in shown(value, code).error
