import re
from urllib.parse import urlencode

import pytest

from jinshi.store.catalogue.accounts import Role
from tests.support.sites import TrialSite

ROWS = [f"bronze-rubbing/{TrialSite.hashed(f'FSN187730-{page:04}')}" for page in range(1, 53)]
FIRST, SECOND, HELD = ROWS[:3]


def found(person, **asked):
    page = person.get(f"/desk/search?{urlencode(asked)}")
    assert page.status == 200
    return re.findall(r'href="/desk/record/([^"]+)"', page.reply.text)


@pytest.fixture
def person(staff, desk_site, rubbing):
    desk_site.load(
        rubbing() | {"異名": "乍(作)寶尊<b>彝</b>"},
        rubbing(2, "00004") | {"主要器名": "旅鼎蓋", "時代": "23"},
        rubbing(3, "00005") | {"主要器名": "秘藏鐘", "access": "限制"},
    )
    desk_site.load({"登錄號": "R0001", "title.primary": "示例碑", "shelf_mark": "SHELF-77 秘藏"}, kind="rubbing")
    return staff(Role.CATALOGUER)


def test_text_is_found_in_whole_records_with_the_public_searchs_folding(person):
    expected = {
        "秘藏钟": ["bronze/00005", HELD],
        "作宝": ["bronze/02728", FIRST],
        "ｓｈｅｌｆ-077": ["rubbing/R0001"],
        "旅鼎 西周晚期": ["bronze/00004", SECOND],
        "旅鼎 FSN187730-0002": [SECOND],
        "旅鼎 秘藏": [],
        "primary": [],
        "%": [],
        "'\"*": [],
    }
    assert {text: found(person, q=text) for text in expected} == expected
    assert found(person, q="旅鼎")[:2] == ["bronze/02728", "bronze/00004"]
    assert "秘藏鐘" not in person.client.get("/search?q=秘藏").text
    assert "rubbing/R0001" in found(person, q="秘藏")


def test_field_kind_and_access_narrow_a_search(person):
    assert found(person, q="秘藏", field="rubbing.shelf_mark") == ["rubbing/R0001"]
    assert "<mark>秘藏</mark>" in person.reply.text
    assert found(person, q="示例碑", field="rubbing.shelf_mark") == []
    assert found(person, q="秘藏", field="bronze.name.primary", kind="bronze-rubbing") == [HELD]
    assert found(person, field="rubbing.shelf_mark") == ["rubbing/R0001"]
    assert found(person, kind="bronze-rubbing", access="public") == [FIRST, SECOND]
    assert found(person, kind="bronze", access="restricted") == ["bronze/00005"]
    assert found(person, q="187730-2", field="bronze-rubbing.number") == [SECOND]
    assert found(person) == []
    assert 'value="rubbing.shelf_mark"' in person.reply.text


def test_search_follows_changes_and_puts_nothing_in_public(person, desk_site, rubbing):
    assert found(person, q="尊", kind="bronze") == ["bronze/02728"]
    assert "<b>彝</b>" in person.text
    desk_site.load(rubbing() | {"異名": "太保鼎"})
    desk_site.delete("bronze-rubbing", "FSN187730-0003")
    assert [found(person, q=text, kind="bronze") for text in ("作寶", "太保", "秘藏")] == [[], ["bronze/02728"], []]
    assert [
        path
        for path, content in desk_site.public_files().items()
        if b"shelf 77" in content.lower().replace(b"  ", b" ").replace(b"-", b" ")
    ] == []


def test_pages_hold_every_result_once_and_keep_what_was_asked(staff, desk_site, rubbing):
    desk_site.load(*(rubbing(page) for page in range(1, 53)))
    person = staff(Role.CATALOGUER)
    first = found(person, q="旅鼎", kind="bronze-rubbing")
    assert "kind=bronze-rubbing&amp;page=2" in person.reply.text
    both = first + found(person, q="旅鼎", kind="bronze-rubbing", page=2)
    assert len(first) == 50
    assert both == ROWS


def test_what_cannot_be_asked_is_refused(staff):
    person = staff(Role.CATALOGUER)
    wrong = (
        "kind=teapot",
        "access=x",
        "field=bronze",
        'field=bronze.a"b',
        "q=" + "鼎" * 201,
        "q=1+2+3+4+5+6+7+8+9",
        "page=0",
    )
    assert {person.get(f"/desk/search?{one}").status for one in wrong} == {400}
