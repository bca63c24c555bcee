import os
from html.parser import HTMLParser

import pytest
from openpyxl import load_workbook

from jinshi.cli.problem_lines import problem_lines
from jinshi.loader import validate
from jinshi.loader.report import Place, Problem
from jinshi.loader.reporting.html_report import report_page


def error(row, message, value="", file="rows.csv"):
    return Problem.error(Place(file, None, row, "時代", 5), message, value)


def unknown_period(row, value="西周早其", file="rows.csv"):
    return error(row, f"「{value}」 is not a period.", value, file)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


def test_one_line_stands_for_800_rows_with_the_same_unknown_period():
    (line,) = problem_lines(unknown_period(row) for row in range(2, 802))
    assert all(part in line for part in ("F2 (時代)", "西周早其", "800 times", "rows 2-801"))


def test_one_line_stands_for_the_same_problem_in_many_files():
    (line,) = problem_lines(unknown_period(2, file=f"{number}.csv") for number in range(300))
    assert "300 sheets" in line


def test_a_screenful_of_different_problems_is_shown_whole():
    assert len(list(problem_lines(unknown_period(row, f"第{row}期") for row in range(2, 32)))) == 30


def test_thousands_of_one_cause_do_not_hide_a_rare_one():
    problems = [*(unknown_period(row, f"第{row}期") for row in range(2, 5002)), error(6000, "時代 is required.")]
    lines = list(problem_lines(problems))
    assert len(lines) < 10
    assert all(part in "\n".join(lines) for part in ("4,995 more", "F6000", "--report"))


def test_thousands_of_causes_fill_one_screen_and_the_rest_are_counted():
    lines = list(problem_lines(error(row, f"{chr(0x4E00 + row)} is required.") for row in range(3000)))
    shown = sum(line.startswith("error") for line in lines)
    assert len(lines) <= 42
    assert f"{3000 - shown:,}" in lines[-1]


def test_page_is_escaped_self_contained_and_grouped_by_cause(sheet, rubbing):
    periods = ["西周早其", "西周早其", "<img src=x onerror=alert(1)>", "」<script>"]
    rows = [rubbing(page, f"0000{page}") | {"時代": period} for page, period in enumerate(periods, 1)]
    page = Page(report_page(validate([sheet(*rows, rubbing(9) | {"顏色": "青" * 21}, name="a&amp;b.csv")])))
    assert page.tags.count("details") == 2
    assert not {"img", "script", "link"} & set(page.tags)
    assert not {"src", "href"} & page.attributes
    assert all(text in page.text for text in (*periods, "a&amp;b.csv", "21 西周早期", "2 rows: 2-3"))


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
