import os

import pytest
from openpyxl import load_workbook


def test_refused_load_hands_back_a_workbook_that_loads_once_mended(jinshi, sheet, rubbing, tmp_path):
    jinshi("load", "site", sheet(rubbing() | {"時代": "西周早其"}), "--report", "problems.xlsx", status=1)
    book = load_workbook(tmp_path / "problems.xlsx")
    book["rows.csv"]["F2"] = "西周早期"
    book.save(tmp_path / "problems.xlsx")
    assert "1 added" in jinshi("load", "site", "problems.xlsx", "--report", "problems.html").stdout
    assert "No problems" in (tmp_path / "problems.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("given", "report"), [("in/rows.xlsx", "in/../in/rows.xlsx"), ("in/rows.xlsx", "link.xlsx"), ("in", "in/rows.xlsx")]
)
def test_report_never_overwrites_an_input(jinshi, tmp_path, given, report):
    original = tmp_path / "in" / "rows.xlsx"
    original.parent.mkdir()
    original.write_bytes(b"work")
    os.link(original, tmp_path / "link.xlsx")
    assert "report" in jinshi("load", "site", given, "--report", report, status=1).stderr
    assert original.read_bytes() == b"work"
    assert not (tmp_path / "site").exists()


def test_template_offers_the_terms_that_a_site_added(jinshi, site, tmp_path):
    jinshi("codes", "add", "site", "br-period", "新莽", "--code", "99")
    jinshi("template", "bronze", "-o", "bronze.xlsx", "--site", "site")
    assert any("99 新莽" in row for row in load_workbook(tmp_path / "bronze.xlsx")["代碼 Codes"].values)
