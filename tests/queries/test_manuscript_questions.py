"""The answers are worked out from examples/manuscripts.csv and manuscript-pages.csv, less what they withhold."""

import pytest

from jinshi.queries import named_queries
from tests.support.sites import TrialSite


@pytest.fixture
def ask(example_site):
    return lambda name, old="", new="": TrialSite(example_site).select(named_queries()[name].text.replace(old, new))


def test_contributors_come_with_their_roles_but_not_from_a_restricted_interpretation(ask):
    assert [(title, role, name, *years) for _, title, role, _, name, *years in ask("manuscript-contributors")] == [
        ("示例祭天經", "抄寫者", "示例東巴甲", "1875", "1908"),
        ("示例祭天經", "翻譯者", "示例譯者乙", "1875", "1908"),
        ("示例祭天經", "翻譯者", "示例譯者甲", "1875", "1908"),
        ("示例本生經", "抄寫者", "示例抄經人甲", "1933", "1933"),
    ]


def test_word_is_found_in_a_title_and_on_a_page(ask):
    assert ask("pronunciations-of-a-word") == [
        ("manuscript/EXMS001", "示例祭天經", None, "1", "mɯ³³ py²¹", "天 祭"),
        ("manuscript/EXMS001", "示例祭天經", "page/EXMS001-001", "2", "mɯ³³ tʰv̩³³", "天 出"),
    ]


def test_province_has_the_manuscripts_of_its_counties(ask):
    assert [row[1:4] for row in ask("manuscripts-of-a-region")] == [
        ("示例祭天經", "納西", "collected"),
        ("示例祭天經", "納西", "used"),
        ("示例本生經", "傣", "used"),
        ("示例指路經", "彝", "collected"),
    ]


def test_prefecture_has_only_its_own(ask):
    assert [row[1:] for row in ask("manuscripts-of-a-region", "雲南省", "楚雄彝族自治州")] == [
        ("示例指路經", "彝", "collected", "武定彝區(今所屬行政地區：雲南省楚雄彝族自治州武定縣)")
    ]
