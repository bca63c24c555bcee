import json
import os
import re

import pytest

from jinshi.store.catalogue.accounts import Role

QUEUE, WALK, LOG = "/desk/queue/entered", "Proofread one by one", "Log first proofreading and next"


@pytest.fixture
def proofreader(staff, desk_site):
    desk_site.load(*({"登錄號": f"R000{n}", "主要題名": f"示例碑{n}"} for n in range(1, 5)), kind="rubbing")
    return staff(Role.PROOFREADER)


def place(person):
    return person.path.removeprefix("/desk/"), re.search(r"\d+ of \d+", person.text)[0]


def logs(site):
    found = site.sql("SELECT key, entry FROM records JOIN revisions ON id = revision ORDER BY key")
    return {key: [text for at, text in json.loads(entry).items() if at.endswith(".action")] for key, entry in found}


def test_walk_meets_each_row_once_while_rows_leave_the_queue_and_ends_with_those_skipped(proofreader, desk_site):
    places = [place(proofreader.get(QUEUE).press(WALK)), place(proofreader.press(LOG))]
    assert "R0001: The proofreading is logged." in proofreader.text
    places += [place(proofreader.follow("Skip")), place(proofreader.press(LOG))]
    assert places == [(f"record/rubbing/R000{n}", f"{n} of 4") for n in range(1, 5)]
    assert "moved on: 3 of 4" in proofreader.press(LOG).text
    assert re.findall("示例碑.", proofreader.text) == ["示例碑2"]
    assert logs(desk_site) == {"R0001": ["一校"], "R0002": [], "R0003": ["一校"], "R0004": ["一校"]}
    assert " of 4" not in proofreader.get("/desk/record/rubbing/R0002").text


def test_form_saves_logs_the_proofreading_and_goes_on(proofreader, desk_site):
    proofreader.get(QUEUE).press(WALK).follow("Edit")
    proofreader.press("Save, log first proofreading and next", {"title.primary": "改正"})
    assert place(proofreader) == ("record/rubbing/R0002", "2 of 4")
    assert logs(desk_site)["R0001"] == ["著錄", "一校"]
    assert "改正" in proofreader.follow("Previous row").text


def test_form_that_needed_no_correction_is_logged_all_the_same(proofreader, desk_site):
    proofreader.get(QUEUE).press(WALK).follow("Edit").press("Save, log first proofreading and next")
    assert logs(desk_site)["R0001"] == ["一校"]


def test_save_and_next_logs_no_proofreading_and_leads_to_the_next_form(proofreader, desk_site):
    proofreader.get(QUEUE).press(WALK).follow("Edit").press("Save and next", {"version": "初拓"})
    assert place(proofreader) == ("edit/rubbing/R0002", "2 of 4")
    assert logs(desk_site)["R0001"] == ["著錄"]
    assert place(proofreader.follow("Skip")) == ("edit/rubbing/R0003", "3 of 4")
    assert place(proofreader.press("Save")) == ("record/rubbing/R0003", "3 of 4")


def test_form_with_an_error_stays_and_logs_nothing(proofreader, desk_site):
    proofreader.get(QUEUE).press(WALK).follow("Edit")
    assert proofreader.press("Save, log first proofreading and next", {"number": "R0009"}).status == 422
    assert place(proofreader) == ("edit/rubbing/R0001", "1 of 4")
    assert logs(desk_site)["R0001"] == []


def test_rows_that_a_colleague_proofread_or_withdrew_are_passed_over_and_that_is_said(proofreader, staff, desk_site):
    proofreader.get(QUEUE).press(WALK)
    staff(Role.ADMINISTRATOR).get("/desk/record/rubbing/R0002").press("Log first proofreading")
    desk_site.delete("rubbing", "R0003")
    assert place(proofreader.press(LOG)) == ("record/rubbing/R0004", "4 of 4")
    assert "2 rows were passed over" in proofreader.text


def test_row_that_changed_while_it_was_read_is_not_logged(proofreader, staff, desk_site):
    proofreader.get(QUEUE).press(WALK)
    staff(Role.CATALOGUER).get("/desk/edit/rubbing/R0001").press("Save", {"version": "舊拓"})
    assert proofreader.press(LOG).status == 409
    assert logs(desk_site)["R0001"] == ["著錄"]


def test_double_click_logs_once_and_goes_on_once(proofreader, desk_site):
    page = proofreader.get(QUEUE).press(WALK).page
    proofreader.press(LOG).page = page
    assert place(proofreader.press(LOG)) == ("record/rubbing/R0002", "2 of 4")
    assert logs(desk_site) == {"R0001": ["一校"], "R0002": [], "R0003": [], "R0004": []}


def test_last_queue_is_walked_with_open_and_next(proofreader, desk_site):
    assert "Open and next" not in proofreader.get(QUEUE).press(WALK).text
    for _ in range(3):
        proofreader.get("/desk/record/rubbing/R0003").submit(step="proof")
    proofreader.get("/desk/queue/third-proof").press(WALK).press("Open and next")
    assert "moved on: 1 of 1" in proofreader.text
    assert desk_site.labels("js:Rubbing") == ["示例碑3"]


@pytest.mark.parametrize("listed", [QUEUE, "/desk/changes/2", "/desk/search?q=示例碑&kind=rubbing"])
def test_each_list_gives_all_its_rows_or_those_ticked(proofreader, listed):
    assert place(proofreader.get(listed).press(WALK)) == ("record/rubbing/R0001", "1 of 4")
    assert 'name="row" value="rubbing/R0004"' in proofreader.get(listed).reply.text
    proofreader.press(WALK, {"row": ["rubbing/R0002", "rubbing/R0004"]})
    assert [place(proofreader), place(proofreader.follow("Skip"))] == [
        ("record/rubbing/R0002", "1 of 2"),
        ("record/rubbing/R0004", "2 of 2"),
    ]


def test_queue_of_one_kind_is_walked_alone(proofreader, desk_site, rubbing):
    desk_site.load(rubbing() | {"使用限制": "限制"})
    assert place(proofreader.get(QUEUE).press(WALK))[1] == "1 of 5"
    assert place(proofreader.get(f"{QUEUE}?kind=rubbing").press(WALK))[1] == "1 of 4"


def test_cataloguer_is_offered_no_selection(proofreader, staff):
    source = staff(Role.CATALOGUER).get(QUEUE).reply.text
    assert "R0001" in source
    assert WALK not in source
    assert "checkbox" not in source


def test_selection_is_its_owners_and_lasts_a_day(proofreader, staff, desk_site):
    address = proofreader.get(QUEUE).press("Change together…").path
    assert staff(Role.ADMINISTRATOR).get(address).status == 404
    for path in (desk_site.folder / "scratch/selections").iterdir():
        os.utime(path, (0, 0))
    assert "Select the rows again" in proofreader.get(address).text
