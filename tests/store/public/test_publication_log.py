import pytest

from jinshi.loader import Refusal

BRONZE = "bronze/02728"
KEY = "FSN187730-0001"


def test_log_follows_a_graph_through_its_life(site, rubbing):
    for cells in ({}, {"異名": "大保鼎"}, {"使用限制": "限制"}, {"異名": "公鼎"}, {"使用限制": "開放"}):
        site.load(rubbing() | cells)
    assert site.events(BRONZE) == ["appeared", "changed", "withdrawn", "appeared"]
    assert site.events(f"bronze-rubbing/{site.hashed(KEY)}") == ["appeared", "withdrawn", "appeared"]
    assert site.graph_matches_dump()


def test_change_to_an_internal_field_is_not_a_publication(site, rubbing):
    site.load(rubbing())
    publications = site.history()["publications"]
    assert site.load(rubbing() | {"購入者": "傅斯年", "購入價格": "1,500 銀元"}).changed == 1
    assert site.history()["publications"] == publications


def test_second_rubbing_that_adds_nothing_does_not_change_the_bronze(site, rubbing):
    site.load(rubbing(2))
    site.load(rubbing(1))
    assert site.events(BRONZE) == ["appeared"]


def test_delete_withdraws_what_only_that_row_said_and_keeps_its_history(site, rubbing):
    site.load(rubbing(1) | {"收藏者": "潘祖蔭"}, rubbing(2))
    site.delete("bronze-rubbing", KEY)
    assert site.events(f"bronze-rubbing/{site.hashed(KEY)}") == ["appeared", "withdrawn"]
    assert site.events(f"person/{site.hashed('潘祖蔭')}") == ["appeared", "withdrawn"]
    assert site.events(BRONZE) == ["appeared", "changed"]
    assert site.sql("SELECT entry IS NULL FROM revisions WHERE key = ? ORDER BY id", KEY) == [(0,), (1,)]
    assert "潘祖蔭" not in site.dump(internal=True)
    assert site.graph_matches_dump()


def test_deleted_row_is_added_anew_without_its_old_values(site, rubbing):
    empty = site.dump()
    site.load(rubbing() | {"異名": "大保鼎"})
    site.delete("bronze-rubbing", site.hashed(KEY))
    assert site.dump() == empty
    assert site.load(rubbing()).added == 1
    assert site.labels("js:AlternativeName") == []


@pytest.mark.parametrize(("cell", "typed"), [({"識別號碼": "00004"}, "4"), ({"本地編號": "鼎 01"}, "鼎 01")])
def test_delete_takes_a_key_as_it_is_typed(site, cell, typed):
    site.load(cell | {"主要器名": "旅鼎"})
    site.delete("bronze", typed)
    assert site.labels("js:Bronze") == []


def test_delete_refuses_a_derived_or_unknown_record_and_changes_nothing(site, rubbing):
    site.load(rubbing())
    before = site.history()
    with pytest.raises(Refusal, match=f"derived from bronze-rubbing {KEY}"):
        site.delete("bronze", "02728")
    with pytest.raises(Refusal, match="There is no bronze"):
        site.delete("bronze", "09999")
    assert site.history() == before
