import json

import pytest

from jinshi.store.catalogue.accounts import Role
from jinshi.store.errors import Refusal
from tests.support.sites import TrialSite
from tests.support.staff import NAMES

ROW, SECOND, THIRD = (f"bronze-rubbing/{TrialSite.hashed(f'FSN187730-000{page}')}" for page in (1, 2, 3))
HISTORY, RECORD = f"/desk/history/{ROW}", f"/desk/record/{ROW}"


def entry(site, ref=ROW):
    found = site.sql("SELECT entry FROM records JOIN revisions ON id = revision WHERE records.ref = ?", ref)
    return json.loads(found[0][0]) if found else None


def buttons(page, name):
    return [address for address, _ in page.page.forms if f"/{name}" in address]


@pytest.fixture
def loaded_twice(desk_site, rubbing):
    for name in ("旅鼎", "<i>大保鼎</i>"):
        desk_site.load(rubbing() | {"主要器名": name})
    return desk_site


def test_history_says_who_changed_which_field_from_what_to_what(staff, loaded_twice):
    page = staff(Role.PROOFREADER).get(f"/desk/edit/{ROW}").submit({"bronze.name.primary": "太保鼎"}, action="save")
    text = " ".join(page.get(HISTORY).text.split())
    places = [
        text.index(words)
        for words in (f"Save · {NAMES[Role.PROOFREADER]}", "<i>大保鼎</i>太保鼎", "Load", "旅鼎<i>大保鼎</i>")
    ]
    assert places == sorted(places)
    assert "Name › Primary name" in text
    assert "i" not in page.page.tags


def test_restoring_adds_a_revision_and_keeps_the_access(staff, loaded_twice):
    proofreader = staff(Role.PROOFREADER)
    proofreader.get(HISTORY).submit()
    assert loaded_twice.labels("js:Bronze") == ["旅鼎"]
    assert len(loaded_twice.sql("SELECT id FROM revisions")) == 3
    proofreader.get(RECORD).submit(step="proof").submit(step="restrict")
    before = entry(loaded_twice)
    staff(Role.CATALOGUER).get(HISTORY).submit()
    after = entry(loaded_twice)
    assert after["bronze.name.primary"] == "<i>大保鼎</i>"
    assert after["access"] == "限制"
    assert loaded_twice.labels("js:Bronze") == []
    assert {at: text for at, text in before.items() if at.startswith("log")}.items() < after.items()
    assert loaded_twice.sql("SELECT action, made_by FROM changes")[-1] == ("restore", NAMES[Role.CATALOGUER])


def test_cataloguer_cannot_restore_an_open_row(staff, loaded_twice):
    cataloguer, before = staff(Role.CATALOGUER), loaded_twice.history()
    assert buttons(cataloguer.get(HISTORY), "restore") == []
    form = {"csrf_token": cataloguer.values["csrf_token"], "revision": "2", "earlier": "1"}
    assert cataloguer.client.post(f"/desk/restore/{ROW}", data=form).status_code == 409
    assert loaded_twice.history() == before


def test_restore_overwrites_no_change_that_was_not_seen_and_takes_no_other_rows_version(staff, loaded_twice, rubbing):
    page = staff(Role.PROOFREADER).get(HISTORY)
    loaded_twice.load(rubbing() | {"主要器名": "太保鼎"}, rubbing(2, "00004"))
    before = loaded_twice.history()
    assert page.submit().status == 409
    other = loaded_twice.sql("SELECT id FROM revisions WHERE key = 'FSN187730-0002'")[0][0]
    assert page.get(HISTORY).submit({"earlier": str(other)}).status == 400
    assert loaded_twice.history() == before


def test_version_that_would_now_have_errors_is_not_restored(staff, desk_site, rubbing):
    desk_site.load(rubbing() | {"主要器名": ""}, rubbing(2))
    desk_site.load(rubbing())
    desk_site.delete("bronze-rubbing", "FSN187730-0002")
    before = desk_site.history()
    page = staff(Role.PROOFREADER).get(HISTORY).submit()
    assert page.status == 422
    assert "required" in page.text
    assert desk_site.history() == before


def test_withdrawn_row_is_gone_and_listed_and_comes_back_withheld(staff, loaded_twice):
    page, before = staff(Role.PROOFREADER), entry(loaded_twice)
    assert "withdrawn" in page.get(f"/desk/withdraw/{ROW}").submit().text
    assert page.client.get(f"/id/{ROW}").status_code == 410
    assert "FSN187730-0001" in page.get("/desk/withdrawn").text
    assert buttons(staff(Role.CATALOGUER).get(HISTORY), "reinstate") == []
    stale = staff(Role.PROOFREADER).get(HISTORY)
    assert page.get(HISTORY).submit().path == RECORD
    assert entry(loaded_twice) == before | {"access": "限制"}
    assert loaded_twice.events(ROW)[-1] == "withdrawn"
    assert "FSN187730-0001" not in page.get("/desk/withdrawn").text
    assert stale.submit().status == 409


def test_withdrawing_and_reinstating_are_refused_where_they_leave_errors(staff, desk_site, rubbing):
    desk_site.load(rubbing(), rubbing(2) | {"主要器名": ""})
    page, before = staff(Role.PROOFREADER), desk_site.history()
    page.get(f"/desk/withdraw/{ROW}").submit()
    assert page.status == 409
    assert "FSN187730-0002" in page.text
    assert desk_site.history() == before
    assert [page.get(f"/desk/withdraw/{row}").submit().status for row in (SECOND, ROW)] == [200, 200]
    page.get(f"/desk/history/{SECOND}").submit()
    assert page.status == 409
    assert "Nothing was reinstated" in page.text
    assert entry(desk_site, SECOND) is None


def test_administrator_undoes_a_load_from_the_log(staff, loaded_twice):
    first, second = (f"/desk/changes/{number}" for (number,) in loaded_twice.sql("SELECT number FROM changes"))
    assert buttons(staff(Role.PROOFREADER).get(second), "undo") == []
    page = staff(Role.ADMINISTRATOR)
    assert page.get(first).submit().status == 409
    assert "changed again" in page.text
    assert "FSN187730-0001" in page.get(second).text
    assert "0 removed, 1 restored" in page.submit().text
    assert loaded_twice.labels("js:Bronze") == ["旅鼎"]
    assert buttons(page.get(second), "undo") == []
    assert loaded_twice.sql("SELECT made_by FROM changes WHERE action = 'undo'") == [(NAMES[Role.ADMINISTRATOR],)]


def test_renamed_row_redirects_keeps_its_history_and_is_not_withdrawn(staff, desk_site, rubbing):
    desk_site.load(rubbing(), rubbing(2))
    page = staff(Role.ADMINISTRATOR)
    page.get(f"/desk/rename/{ROW}").submit({"new": "FSN187730-0002"})
    assert page.status == 422
    assert "already" in page.text
    assert page.values["new"] == "FSN187730-0002"
    assert page.submit({"new": "FSN187730-0003"}).path == f"/desk/record/{THIRD}"
    assert page.client.get(f"/id/{ROW}").status_code == 301
    assert HISTORY in page.get(f"/desk/history/{THIRD}").reply.text
    assert "FSN187730-0001" not in page.get("/desk/withdrawn").text
    form = {
        "csrf_token": page.values["csrf_token"],
        "revision": desk_site.sql("SELECT id FROM revisions WHERE entry ISNULL")[0][0],
    }
    assert "renamed, not withdrawn" in page.client.post(f"/desk/reinstate/{ROW}", data=form).text


def test_shared_record_with_no_row_is_renamed(staff, loaded_twice):
    page = staff(Role.ADMINISTRATOR).get("/desk/rename/bronze/02728").submit({"new": "2729"})
    assert page.path == "/desk/record/bronze/02729"
    assert loaded_twice.values("[] js:jichengNumber ?x") == ["02729"]


def test_row_that_alone_holds_its_record_back_is_not_withdrawn(staff, desk_site):
    desk_site.load({"file": "a.tif", "access": "限制"}, kind="image")
    row = {
        "number": "R0001",
        "title.primary": "示例碑",
        "access": "開放",
        "圖檔檔名": "a.tif",
        "images.access": "開放",
    }
    desk_site.load(row, kind="rubbing", proofread="示例")
    ((image,),) = desk_site.sql("SELECT ref FROM records WHERE ref GLOB 'image/*'")
    page = staff(Role.PROOFREADER).get(f"/desk/withdraw/{image}").submit()
    assert page.status == 409
    assert "would publish" in page.text
    assert desk_site.events(image) == []
    with pytest.raises(Refusal, match="would publish"):
        desk_site.delete("image", "a.tif")
    assert desk_site.events(image) == []
