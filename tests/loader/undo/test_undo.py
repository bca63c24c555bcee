"""Dry runs, and taking a load back."""

import json

import pytest

from jinshi.loader import Refusal
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.report import FieldChange
from jinshi.loader.undo.undo_change import undo_change
from jinshi.store.site import Site
from tests.support.images import write


def take_back(site, number=None):
    with command_change(Site(site.folder)) as change:
        result = undo_change(change, number)
    return {"removed": result.removed, "restored": result.restored}


def numbers(site):
    return [number for (number,) in site.sql("SELECT number FROM changes ORDER BY number")]


def test_dry_run_lists_each_field_and_changes_nothing(site, rubbing):
    site.load(rubbing(1) | {"異名": "大保鼎", "印章/楷定": "簠齋"}, rubbing(2))
    before = site.snapshot()
    edits = {"異名": "", "印章/楷定": "(1)簠齋 (2)愙齋", "拓片種類": ""}
    report = site.load(rubbing(1) | edits | {"時代": "22"}, rubbing(2), rubbing(3, "00004"), dry_run=True)
    assert report.added == 1
    assert report.changed == 1
    assert report.unchanged == 1
    changed, added = report.changes
    assert changed.key == "FSN187730-0001"
    assert changed.added is False
    assert changed.fields == (
        FieldChange("異名", old="大保鼎", new=None),
        FieldChange("時代", old="21", new="22"),
        FieldChange("印章/楷定 (2)", old=None, new="愙齋"),
    )
    assert added.added
    assert ("識別號碼", None, "00004") in added.fields
    assert site.snapshot() == before


def test_dry_run_makes_no_site(site, rubbing, tmp_path):
    site.folder = tmp_path / "new"
    assert site.load(rubbing(), dry_run=True).added == 1
    assert not site.folder.exists()


def test_undo_gives_back_each_earlier_graph_and_keeps_the_history(site, rubbing):
    empty = site.dump(internal=True)
    site.load(rubbing(1))
    first = site.dump(internal=True)
    site.load(rubbing(1) | {"異名": "大保鼎"}, rubbing(2))
    assert take_back(site) == {"removed": 1, "restored": 1}
    assert site.dump(internal=True) == first
    assert take_back(site) == {"removed": 1, "restored": 0}
    assert site.dump(internal=True) == empty
    assert len(site.sql("SELECT * FROM revisions")) == 6
    assert site.events("bronze/02728") == ["appeared", "changed", "changed", "withdrawn"]
    with pytest.raises(Refusal, match="no load to undo"):
        take_back(site)


def test_load_that_changed_nothing_is_not_the_one_undone(site, rubbing):
    site.load(rubbing())
    site.load(rubbing())
    take_back(site)
    assert site.labels("js:Bronze") == []


def test_deletion_can_be_undone_by_its_number(site, rubbing):
    site.load(rubbing())
    site.delete("bronze-rubbing", "FSN187730-0001")
    take_back(site, numbers(site)[-1])
    assert site.labels("js:Bronze") == ["旅鼎"]


def test_later_edit_is_never_overwritten(site, rubbing):
    site.load(rubbing(1), rubbing(2))
    site.load(rubbing(2) | {"異名": "大保鼎"})
    before = site.history()
    with pytest.raises(Refusal, match="FSN187730-0002 changed again"):
        take_back(site, numbers(site)[0])
    assert site.history() == before


def test_load_on_which_later_rows_rely_is_not_undone(site, rubbing):
    site.load(rubbing(1))
    site.load(rubbing(2) | {"主要器名": ""})
    with pytest.raises(Refusal, match=r"FSN187730-0002.*主要器名.*required"):
        take_back(site, numbers(site)[0])


def test_rest_of_a_load_is_undone_once_a_row_has_been_proofread(site, jinshi, rubbing):
    site.load(rubbing(1, "00001"), rubbing(2, "00002"))
    site.load(rubbing(2, "00002"), proofread="示例")
    first, before = str(numbers(site)[0]), site.history()
    assert "With --rest" in jinshi("undo", site.folder, first, status=1).stderr
    assert "would remove 1" in jinshi("undo", site.folder, first, "--rest", "--dry-run").stdout
    assert site.history() == before
    said = jinshi("undo", site.folder, first, "--rest").stdout
    assert "Not undone: FSN187730-0002 changed again" in said
    assert all(words in said.splitlines()[-1] for words in ("Withdraws (2 records)", "bronze 00001", "FSN187730-0001"))
    assert site.values("?x a js:Bronze") == ["bronze/00002"]


def test_rest_leaves_the_rows_on_which_a_remaining_one_relies(site, jinshi, rubbing):
    site.load(rubbing(1), rubbing(2) | {"主要器名": ""}, rubbing(3, "00003") | {"書籍登錄號": "187731"})
    site.load(rubbing(2) | {"主要器名": ""}, proofread="示例")
    assert "1 removed" in jinshi("undo", site.folder, str(numbers(site)[0]), "--rest").stdout
    assert site.values("[] js:rubbingOf ?x") == ["bronze/02728"] * 2


def test_undo_takes_back_the_terms_and_redirects_of_its_load_unless_they_are_in_use(site, jinshi, tmp_path, rubbing):
    lines = [
        {"@jinshi": "term", "table": "br-period", "id": "local-a", "zh": "甲期"},
        {"@jinshi": "term", "table": "br-period", "id": "local-b", "zh": "乙期", "broader": "local-a"},
        {"@jinshi": "term", "table": "br-period", "id": "local-c", "zh": "丙期"},
        {"@jinshi": "alias", "table": "br-period", "id": "21", "alias": "周初"},
        {"@jinshi": "alias", "table": "br-period", "id": "22", "alias": "周中"},
        {
            "@jinshi": "redirect",
            "from": "bronze/00008",
            "to": "bronze/00009",
            "by": "rename",
            "key": {"number": "00009"},
        },
        {"@type": "bronze", "number": "00009", "name": {"primary": "旅鼎"}, "period": "丙期"},
    ]
    (tmp_path / "all.jsonl").write_text("\n".join(map(json.dumps, lines)))
    jinshi("load", site.folder, "all.jsonl")
    site.load(rubbing(1) | {"時代": "乙期"}, rubbing(2, "00002") | {"時代": "周中"})
    said = jinshi("undo", site.folder, str(numbers(site)[0])).stdout
    assert "taken back: 3." in said
    listed = jinshi("codes", "list", "br-period", "--site", site.folder).stdout
    assert [word for word in ("甲期", "乙期", "丙期", "周初", "周中") if word in listed] == ["甲期", "乙期", "周中"]
    assert site.sql("SELECT * FROM redirects") == []


def test_undo_with_no_number_says_that_it_passed_over_a_later_deletion(site, jinshi, rubbing):
    site.load(rubbing(1))
    site.load(rubbing(2))
    site.delete("bronze-rubbing", "FSN187730-0001")
    deletion = numbers(site)[-1]
    assert f"To undo a later change, give its number: {deletion}." in jinshi("undo", site.folder).stdout


def test_row_that_is_left_keeps_the_file_that_came_with_it(site, jinshi, visitor, tmp_path, rubbing):
    for name in "ab":
        write(tmp_path / "scans" / f"{name}.png")
    site.load(
        rubbing(1) | {"平台掃描/圖檔編號": "a"}, rubbing(2) | {"平台掃描/圖檔編號": "b"}, media=tmp_path / "scans"
    )
    site.load(rubbing(2), proofread="示例")
    jinshi("undo", site.folder, str(numbers(site)[0]), "--rest")
    assert [visitor.colour(name) is not None for name in "ab"] == [False, True]
