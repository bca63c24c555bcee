"""The answers are worked out from the archaeology files of examples/."""

import pytest

from jinshi.queries import named_queries
from tests.support.sites import TrialSite


@pytest.fixture(scope="module")
def ask(example_site):
    def answer(name, *edit):
        text = named_queries()[name].text
        return TrialSite(example_site).select(text.replace(*edit) if edit else text)

    return answer


def test_finds_are_listed_under_their_tombs_and_pits(ask):
    assert [(feature, artifact, *rest) for feature, _, artifact, _, *rest in ask("finds-of-a-site")] == [
        ("feature/EXH127", "artifact/R990002", "12", "甲骨"),
        ("feature/EXH127", "artifact/R990003", "14", "甲骨"),
        ("feature/EXM005", "artifact/R990001", "53", "青銅"),
        ("feature/EXM005", "artifact/R990004", "1", "人骨"),
        *[("feature/EXM005", "artifact/R990005", "7", material) for material in ("玉", "複合材質遺物", "青銅")],
    ]


def test_site_whose_one_find_is_withheld_has_none(ask):
    assert ask("finds-of-a-site", '"SP"', '"EXS"') == []


def test_care_of_an_artifact_comes_in_order_of_date(ask):
    assert [(begin[:10], work, person) for begin, work, _, person in ask("care-of-an-artifact")] == [
        ("2001-03-05", "保存現況檢查", "示例保存員"),
        ("2001-04-02", "維護與修復", "示例修復師"),
        ("2001-04-10", "材質鑑定", "示例分析員"),
        ("2001-04-11", "工藝分析", "示例分析員"),
        ("2001-04-12", "使用遺痕分析", "示例分析員"),
        ("2004-03-09", "保存現況檢查", "示例保存員"),
    ]


def test_excavator_is_told_from_co_excavator(ask):
    assert ask("dug-by-an-archaeologist") == [
        ("feature/EXH127", "小屯示例甲骨坑127", "小屯", "發掘者", "1936"),
        ("feature/EXM005", "小屯示例墓5", "小屯", "協同發掘者", "1936"),
    ]
