import json
import os
import re

import pytest
from openpyxl import load_workbook

from jinshi.cli.language import language
from jinshi.loader import translated, validate
from jinshi.loader.reporting.html_report import report_page

LOCALE = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")


def english_in(text):
    return set(re.findall("[a-z]{2,}", text)) - {"csv"}


@pytest.fixture
def invalid_files(sheet, rubbing):
    """With problems from a header, a cell, a code table, readers, two kinds of shape, a key and a disagreement."""
    changes = [
        {"備考": "#N/A"},
        {"時代": "西周早其"},
        {"時代": "西周早其"},
        {"年代": "元康五年"},
        {"編目日期": "03/04/2003"},
        {"主要器名": ""},
        {"拓片登錄號": "FSN1"},
        {"拓片登錄號": "FSN187730-0001"},
        {"識別號碼": "00001", "主要器名": "大保鼎"},
    ]
    rows = [rubbing(page, f"{page:05}") | change for page, change in enumerate(changes, 1)]
    return [sheet(*rows, name="甲.csv"), sheet(rubbing(20) | {"時伐": "21"}, name="乙.csv")]


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"LANG": "zh_TW.UTF-8"}, "zh"),
        ({"LANG": "zh_CN.UTF-8"}, "zh"),
        ({"LANG": "zh_TW.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB.UTF-8", "LC_MESSAGES": "zh_HK"}, "zh"),
        ({"LC_ALL": "en_GB", "LANGUAGE": "fr:zh_TW:en"}, "zh"),
        ({"LANG": "ja_JP.UTF-8", "LANGUAGE": ""}, "en"),
    ],
)
def test_locale_chooses_the_language(monkeypatch, variables, expected):
    for name in LOCALE:
        monkeypatch.delenv(name, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert language() == expected


def test_terminal_and_workbook_hold_no_english(jinshi, invalid_files, tmp_path):
    done = jinshi("validate", *(file.name for file in invalid_files), "--report", "問題.xlsx", "--lang", "zh", status=1)
    assert (
        "錯誤：甲.csv，F3（時代）：「西周早其」不在代碼表「時代分段」中。是否應為 21 西周早期？共出現 2 次"
        in done.stderr
    )
    assert all(part in done.stderr for part in ("西元前 61 年", "必須填寫主要器名", "傅斯年", "不一致", "重複", "時伐"))
    assert english_in(done.stderr) == set()
    summary, copy, *_ = load_workbook(tmp_path / "問題.xlsx")
    assert english_in(" ".join(text for row in summary.values for text in row if text)) == set()
    notes = [cell.comment.text for row in copy.iter_rows() for cell in row if cell.comment]
    assert len(notes) >= 9
    assert english_in(" ".join(notes).replace("[Jinshi] ", "")) - {"MEND"} == set()


def test_one_report_is_shown_in_either_language(invalid_files, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = validate([file.name for file in invalid_files])
    english, chinese = (json.loads(report.as_json(one)) for one in ("en", "zh"))
    assert [problem["message"] for problem in english] == [problem.message for problem in report.problems]
    for en, zh in zip(english, chinese, strict=True):
        assert english_in(en["message"])
        assert not english_in(f"{zh['message']} {zh['suggestion'] or ''}")
        assert en | {"message": "", "suggestion": ""} == zh | {"message": "", "suggestion": ""}
    assert not english_in(translated(str(report.errors[0]), "zh"))
    page = report_page(report, "zh")
    assert '<html lang="zh-Hant">' in page
    assert english_in(re.sub("<[^>]*>", "", page.partition("<body>")[2])) == set()


def test_summaries_and_refusals_follow_the_locale_unless_overruled(jinshi, sheet, rubbing):
    chinese = {"env": os.environ | {"LANGUAGE": "zh_TW"}}
    file = sheet(rubbing(1), rubbing(2) | {"使用限制": "限制"}, name="甲.csv").name
    tried = jinshi("load", "站", file, "--dry-run", **chinese).stdout
    assert all(part in tried for part in ("（甲.csv，第 2 列）", "新增 2 筆", "1 列不公開，因為使用限制", "試跑"))
    assert "2 added" in jinshi("load", "站", file, "--lang", "en", **chinese).stdout
    assert "（載入 甲.csv）：移除 2 筆" in jinshi("undo", "站", **chinese).stdout
    assert jinshi("undo", "站", status=1, **chinese).stderr == "沒有可復原的載入。\n"


def test_unknown_language_is_wrong_usage(jinshi):
    assert "zh and en" in jinshi("fields", "--lang", "fr", status=2).stderr
