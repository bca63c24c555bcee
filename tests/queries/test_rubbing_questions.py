"""The answers are worked out from examples/general-rubbings.csv and archaeology-artifacts.csv."""

import pytest

from jinshi.queries import named_queries
from tests.support.sites import TrialSite


@pytest.fixture
def ask(example_site):
    return lambda name, old="", new="": TrialSite(example_site).select(named_queries()[name].text.replace(old, new))


def test_one_query_goes_from_a_collector_to_a_tomb(ask):
    assert ask("from-collector-to-tomb") == [
        (
            "羅振玉印",
            "rubbing/EXR0004",
            "bronze/99001",
            "示例獸面紋鼎",
            "artifact/R990001",
            "feature/EXM005",
            "小屯示例墓5",
        )
    ]


def test_collector_of_nothing_excavated_leads_to_no_tomb(ask):
    assert ask("from-collector-to-tomb", "羅振玉", "陳介祺") == []


def test_two_rubbings_of_one_relief_share_its_date_and_site(ask):
    assert [(rubbing, *stone) for rubbing, _, *stone in ask("reliefs-of-a-subject")] == [
        ("rubbing/EXR0001", "object/local-EXO001", "147", "嘉祥"),
        ("rubbing/EXR0002", "object/local-EXO001", "147", "嘉祥"),
    ]
    assert [row[0] for row in ask("reliefs-of-a-subject", "飲食", "娛樂")] == ["rubbing/EXR0001"]


def test_diviner_leads_to_the_reading_of_the_same_order_and_to_the_pit(ask):
    assert ask("divinations-of-a-diviner") == [
        ("rubbing/EXR0006", "99001", "癸丑卜，賓貞：婦娩，嘉？（示例）", "feature/EXH127")
    ]


def test_bronze_has_the_rubbings_of_both_catalogues(ask):
    kinds = {rubbing.partition("/")[0] for _, rubbing, *_ in ask("rubbings-of-a-bronze")}
    assert kinds == {"bronze-rubbing", "rubbing"}
