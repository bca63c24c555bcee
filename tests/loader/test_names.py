"""Names that would otherwise be misread without a word."""

import pytest


@pytest.mark.parametrize("owners", ["陳介祺、端方", "陳介祺，端方", "陳介祺, 端方"])
def test_names_parted_by_another_separator_than_the_fields_draw_a_warning(check, owners):
    (warning,) = check({"登錄號": "1", "主要題名": "禮器碑", "收藏者": owners}).problems
    assert (warning.severity, warning.column, warning.value) == ("warning", "收藏者", owners)


@pytest.mark.parametrize("owners", ["(1)陳介祺 (2)端方", "Wu, Hung", "Wu Hung（巫鴻、巫弘）"])
def test_numbered_and_western_names_draw_none(check, owners):
    assert check({"登錄號": "1", "主要題名": "禮器碑", "收藏者": owners}).problems == ()


def test_column_that_is_read_as_the_cataloguer_says_so_once(check):
    rows = [{"登錄號": f"R{n}", "中文名稱": "鼎", "人名": "婦好"} for n in (1, 2)]
    (warning,) = (one for one in check(*rows, kind="artifact").warnings if one.column == "人名")
    assert "編目員/人名" in warning.message
    spelt_out = check({"登錄號": "R1", "中文名稱": "鼎", "編目員/人名": "示例"}, kind="artifact")
    assert not [one for one in spelt_out.warnings if one.value]


@pytest.mark.parametrize(
    ("kind", "row", "column"),
    [("person", {"字": "希白"}, "姓名"), ("place", {"別名": "殷墟"}, "地名"), ("person", {"生年": "1894"}, "姓名")],
)
def test_other_names_do_not_stand_for_the_name(check, kind, row, column):
    assert [error.column for error in check({"編號": "A1"} | row, kind=kind).errors] == [column]
