"""The limits as they are shipped, each met by the real command under a cap on memory."""

from zipfile import ZipFile

import pytest
from openpyxl import Workbook

resource = pytest.importorskip("resource")
MEMORY = 600 << 20
CPU_SECONDS = 30


def large_file(folder):
    with (folder / "large.csv").open("wb") as file:
        file.truncate(200_000_001)
    return folder / "large.csv"


def many_rows(folder):
    (folder / "rows.csv").write_text("姓名\n" + "a\n" * 1_000_000, encoding="utf-8")
    return folder / "rows.csv"


def long_cell(folder):
    (folder / "cell.csv").write_text("姓名\n" + "a" * 32_768, encoding="utf-8")
    return folder / "cell.csv"


def endless_cell(folder):
    (folder / "cell.csv").write_text("姓名\n" + "a" * 50_000_000, encoding="utf-8")
    return folder / "cell.csv"


def workbook(folder, change):
    made = Workbook()
    made.active.append(["姓名"])
    made.active.append(["端方"])
    made.save(folder / "plain.xlsx")
    with ZipFile(folder / "plain.xlsx") as plain, ZipFile(folder / "book.xlsx", "w") as changed:
        for name in plain.namelist():
            changed.writestr(name, change(plain.read(name)))
    return folder / "book.xlsx"


def large_when_unpacked(folder):
    path = workbook(folder, lambda part: part)
    with ZipFile(path, "a") as archive:
        archive.writestr("xl/padding.xml", "")
        archive.getinfo("xl/padding.xml").file_size = 2_000_000_001
    return path


def many_workbook_rows(folder):
    rows = b"<row><c><v>1</v></c></row>" * 1_000_000 + b"</sheetData>"
    return workbook(folder, lambda part: part.replace(b"</sheetData>", rows))


def all_merged(folder):
    merge = b'</sheetData><mergeCells><mergeCell ref="A2:XFD999999"/></mergeCells>'
    return workbook(folder, lambda part: part.replace(b"</sheetData>", merge))


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (large_file, "max_file_mb"),
        (large_when_unpacked, "max_unpacked_mb"),
        pytest.param(many_rows, "max_rows", marks=pytest.mark.slow),
        pytest.param(many_workbook_rows, "max_rows", marks=pytest.mark.slow),
        pytest.param(long_cell, "max_cell_characters", marks=pytest.mark.slow),
        pytest.param(endless_cell, "max_cell_characters", marks=pytest.mark.slow),
        (all_merged, "merged ranges"),
    ],
)
def test_limit_is_refused_by_name(jinshi_process, tmp_path, make, named):
    assert named in jinshi_process("validate", make(tmp_path), status=1, preexec_fn=cap).stderr.splitlines()[0]
