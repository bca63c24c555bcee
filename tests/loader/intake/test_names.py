"""Names that would otherwise be misread without a word."""

import pytest


@pytest.mark.parametrize("owners", ["陳介祺、端方", "陳介祺，端方", "陳介祺, 端方"])
def test_names_parted_by_another_separator_than_the_fields_draw_a_warning(check, owners):
    (warning,) = check({"登錄號": "1", "主要題名": "禮器碑", "收藏者": owners}).problems
    assert warning.severity == "warning"
    assert warning.column == "收藏者"
    assert warning.value == owners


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


@pytest.mark.parametrize(
    ("kind", "row", "header", "path"),
    [
        ("site", {"代碼": "YX"}, "名稱", "典藏單位/名稱"),
        ("person", {"姓名": "容庚"}, "單位", "編目員/單位"),
        ("bronze", {"識別號碼": "1", "主要器名": "旅鼎"}, "备注", "銘文/備註"),
        ("rubbing", {"登錄號": "1", "主要題名": "禮器碑"}, "作者", "題記/作者"),
    ],
)
def test_everyday_header_that_names_a_field_of_some_part_says_so(check, tmp_path, kind, row, header, path):
    def said(given, **options):
        return [one.message for one in check(row | {given: "示例"}, kind=kind, **options).warnings if one.value]

    (message,) = said(header)
    assert message.endswith(f"head it {path}.")
    (tmp_path / "map.toml").write_text(f'[columns]\n"{header}" = "{path}"', encoding="utf-8")
    assert said(path) == said(header, column_map=tmp_path / "map.toml") == []
