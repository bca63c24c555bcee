import io
import random

import openpyxl
import pytest
import xlwt

from jinshi.loader.sheets.cells import column_letter
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings


def content(file_format):
    """Four rows, which a workbook has on two sheets."""
    if file_format == "csv":
        return "鼎,1\n".encode() * 4
    file = io.BytesIO()
    book = xlwt.Workbook() if file_format == "xls" else openpyxl.Workbook(write_only=True)
    for name in ("one", "two"):
        if file_format == "xls":
            sheet = book.add_sheet(name)
            sheet.write(0, 0, "鼎")
            sheet.write(1, 0, 1)
        else:
            sheet = book.create_sheet(name)
            sheet.append(["鼎"])
            sheet.append([1])
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(("index", "letters"), [(0, "A"), (25, "Z"), (26, "AA"), (701, "ZZ"), (16_383, "XFD")])
def test_columns_are_lettered_as_in_excel(index, letters):
    assert column_letter(index) == letters


def test_missing_file_and_folder_are_refused(tmp_path, refusal):
    assert "no such file" in refusal(tmp_path / "absent.csv")
    assert "folder" in refusal(tmp_path)


def test_suffix_may_be_in_capitals(saved, texts):
    assert texts(saved(content("xlsx"), "OLD.XLSX")) == {1: ["鼎"], 2: ["1"]}


@pytest.mark.parametrize(("actual", "named"), [("xlsx", "csv"), ("xlsx", "xls"), ("xls", "xlsx"), ("csv", "ods")])
def test_wrongly_named_file_is_refused_with_its_right_name(saved, refusal, actual, named):
    assert refusal(saved(content(actual), f"rubbings.{named}")).endswith(f"Rename it to end in .{actual}.")


@pytest.mark.parametrize(
    ("name", "held", "cause"),
    [
        ("a.csv", b"", "empty"),
        ("a.docx", b"a,b", "cannot be read"),
        ("a.xls", b"\n<HTML><table><tr><td>1", "web page"),
        ("a.csv", b"%PDF-1.7", "PDF"),
        ("a.csv", b"\x89PNG" + bytes(20), "not a spreadsheet"),
        ("a.xlsx", content("xls")[:512] + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xlsx", content("xlsx")[:-100], "damaged or incomplete"),
        ("a.xls", content("xls")[:1200], "damaged or incomplete"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_file_is_refused_with_the_cause(saved, refusal, name, held, cause):
    assert cause in refusal(saved(held, name))


@pytest.mark.parametrize(("part", "cause"), [("word/document.xml", "no workbook"), ("xl/workbook.bin", ".xlsb")])
def test_archive_of_another_kind_is_refused(zipped, refusal, part, cause):
    assert cause in refusal(zipped("a.xlsx", {part: ""}))


def test_file_size_is_limited(saved, refusal):
    assert "max_file_mb" in refusal(saved("a,b\n" * 250_001), max_file_mb=1)


@pytest.mark.parametrize("file_format", ["csv", "xlsx", "xls"])
def test_too_many_rows_in_a_file_are_refused_before_the_first_is_given(saved, cells, file_format):
    path = saved(content(file_format), f"a.{file_format}")
    assert cells(path, max_rows=4)
    with pytest.raises(Refusal, match="max_rows"):
        next(read_sheets(path, Settings(max_rows=3)))


def test_rows_filled_by_a_merge_count_towards_the_limit(tmp_path, refusal):
    book = openpyxl.Workbook()
    book.active["A1"] = "鼎"
    book.active.merge_cells("A1:A9")
    book.save(tmp_path / "a.xlsx")
    assert "max_rows" in refusal(tmp_path / "a.xlsx", max_rows=8)


@pytest.mark.parametrize("file_format", ["csv", "xlsx", "xls"])
def test_damage_anywhere_gives_rows_or_a_refusal(saved, cells, capsys, file_format):
    whole, chance = content(file_format), random.Random(0)
    for _ in range(100):
        at = chance.randrange(len(whole))
        rest = chance.choice([b"", whole[at + 1 :]])
        path = saved(whole[:at] + chance.randbytes(1) + rest, f"a.{file_format}")
        try:
            cells(path)
        except Refusal as refused:
            assert str(refused).startswith(str(path))
    assert capsys.readouterr().out == ""
