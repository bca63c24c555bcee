import json
import re

import pytest

from jinshi.loader.editing.bulk_actions import settable_fields
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.form_layout import Form
from tests.support.staff import NAMES

TOGETHER, CONFIRM = "Change together…", "Confirm"
OPEN, RESTRICT, LOG = "Open…", "Restrict…", "Log a step…"
ALL_PROOFS = {"log_missing": "yes"}
PROOFS = ["一校", "二校", "三校"]


@pytest.fixture
def proofreader(staff):
    return staff(Role.PROOFREADER)


@pytest.fixture
def steles(desk_site):
    """Three withheld rubbings, with none, one and all of their proofreadings."""
    logs = ("", "(1)建檔 (2)一校", "(1)一校 (2)二校 (3)三校")
    rows = ({"登錄號": f"R{n}", "主要題名": f"示例碑{n}", "檔案管理類別": log} for n, log in enumerate(logs, 1))
    desk_site.load(*rows, kind="rubbing")


def last_change(site):
    return site.sql("SELECT number, action, subject, made_by FROM changes ORDER BY number DESC")[0]


def select_last_change(person, site):
    return person.get(f"/desk/changes/{last_change(site)[0]}").press(TOGETHER)


def finished(person):
    """Waits as the page of progress does."""
    for _ in range(2000):
        if 'id="progress"' not in person.reply.text:
            return person
        person.get(person.path)
    raise AssertionError("The work does not end.")


def preview(person, button, changes=()):
    return finished(person.press(button, changes))


def confirm(person):
    return finished(person.press(CONFIRM))


def ask_for(person, field):
    return person.get(f"{person.path}/field?%23field={field}")


def entries(site):
    found = site.sql("SELECT key, entry FROM records JOIN revisions ON id = revision ORDER BY key")
    return {key: json.loads(entry) for key, entry in found}


def proofs(site):
    return [[text for text in entry.values() if text in PROOFS] for entry in entries(site).values()]


def outcomes(person):
    """The text of each row of the preview, by the end of its address."""
    rows = re.findall(r'(?s)<tr>\s*<td><a [^>]*/record/([^"]+)".*?</td>(.*?)</tr>', person.reply.text)
    return {ref: " ".join(re.sub("<.*?>", "", text).split()) for ref, text in rows}


def test_preview_says_what_each_row_gets_and_changes_nothing(proofreader, desk_site, steles):
    before = desk_site.snapshot()
    preview(select_last_change(proofreader, desk_site), OPEN)
    assert outcomes(proofreader) == {
        "rubbing/R1": "Left out This record can be opened only after 三校.",
        "rubbing/R2": "Left out This record can be opened only after 三校.",
        "rubbing/R3": "Access — → 開放",
    }
    assert "Opens what was withheld" in proofreader.text
    assert desk_site.snapshot() == before
    assert "Rows changed: 1. Left out: 2." in confirm(proofreader).text
    assert desk_site.labels("js:Rubbing") == ["示例碑3"]


def test_opening_with_the_missing_proofs_is_one_change_that_its_author_can_undo(proofreader, desk_site, steles):
    before, (load, *_) = entries(desk_site), last_change(desk_site)
    confirm(preview(select_last_change(proofreader, desk_site), OPEN, ALL_PROOFS))
    assert desk_site.labels("js:Rubbing") == ["示例碑1", "示例碑2", "示例碑3"]
    assert proofs(desk_site) == [PROOFS] * 3
    assert entries(desk_site)["R1"]["log[3].person"] == NAMES[Role.PROOFREADER]
    subject = "一校, 二校, 三校, 使用限制 = 開放: R1, R2, R3"
    assert last_change(desk_site) == (load + 1, "bulk", subject, NAMES[Role.PROOFREADER])
    proofreader.follow(f"Change {load + 1} in the log").press("Undo this change…").press("Undo")
    assert desk_site.labels("js:Rubbing") == []
    assert proofs(desk_site) == [[], PROOFS[:1], PROOFS]
    assert entries(desk_site) == before


@pytest.mark.parametrize(
    ("step", "logged", "reasons"),
    [
        ("next", [1, 2, 3], ["All three proofreadings are logged already."]),
        ("missing", [3, 3, 3], ["All three proofreadings are logged already."]),
        ("first-proof", [1, 1, 3], ["That proofreading is logged already."]),
        ("second-proof", [0, 2, 3], ["It needs its first proofreading first."]),
    ],
)
def test_step_is_logged_only_where_it_is_due(proofreader, desk_site, steles, step, logged, reasons):
    preview(select_last_change(proofreader, desk_site), LOG, {"step": step})
    assert {f"Left out {reason}" for reason in reasons} <= set(outcomes(proofreader).values())
    confirm(proofreader)
    assert proofs(desk_site) == [PROOFS[:count] for count in logged]
    assert desk_site.labels("js:Rubbing") == []


def test_describing_starts_the_proofreadings_over(proofreader, desk_site, steles):
    confirm(preview(select_last_change(proofreader, desk_site), LOG, {"step": "described"}))
    assert re.findall("示例碑.", proofreader.get("/desk/queue/described").text) == ["示例碑1", "示例碑2", "示例碑3"]


@pytest.mark.parametrize("edited", ["R1", "R3"], ids=["a row that is left out", "a row that changes"])
def test_confirming_after_any_row_has_changed_does_nothing_and_previews_again(
    proofreader, staff, desk_site, steles, edited
):
    preview(select_last_change(proofreader, desk_site), OPEN)
    staff(Role.ADMINISTRATOR).get(f"/desk/edit/rubbing/{edited}").press("Save", {"version": "舊拓"})
    before = desk_site.history()
    assert "This is a new preview" in confirm(proofreader).text
    assert desk_site.history() == before
    confirm(proofreader)
    assert desk_site.labels("js:Rubbing") == ["示例碑3"]


def test_unrelated_change_does_not_outdate_a_preview(proofreader, desk_site, steles):
    preview(select_last_change(proofreader, desk_site), OPEN)
    desk_site.load({"姓名": "羅振玉"}, kind="person")
    assert "Done." in confirm(proofreader).text


def test_confirming_twice_logs_one_step(proofreader, desk_site, steles):
    page = preview(select_last_change(proofreader, desk_site), LOG).page
    confirm(proofreader).page = page
    assert "Done." in confirm(proofreader).text
    assert proofs(desk_site) == [PROOFS[:1], PROOFS[:2], PROOFS]


@pytest.mark.parametrize("with_parts", [False, True])
def test_readings_and_images_open_only_if_that_is_ticked(proofreader, desk_site, with_parts):
    desk_site.load({"影像檔名": "own-row", "使用限制": "限制"}, {"影像檔名": "unrelated"}, kind="image")
    row = {"登錄號": "R1", "主要題名": "示例碑", "inscriptions[1].readings[1].text": "限制的釋文"}
    row |= {"images[1].image.file": "flagged", "images[2].image.file": "own-row", "images[2].access": "開放"}
    desk_site.load(row, kind="rubbing")
    preview(
        select_last_change(proofreader, desk_site), OPEN, ALL_PROOFS | ({"with_parts": "yes"} if with_parts else {})
    )
    assert list(outcomes(proofreader)) == ["image/own-row"] * with_parts + ["rubbing/R1"]
    confirm(proofreader)
    assert desk_site.labels("js:Rubbing") == ["示例碑"]
    assert ("限制的釋文" in desk_site.dump()) == with_parts
    assert desk_site.values("?x a js:Image") == ["image/flagged", "image/own-row"] * with_parts
    assert [at for at in entries(desk_site)["R1"] if "condition" in at or "transcriptions" in at] == []


def test_page_stays_withheld_by_its_manuscript_and_opens_as_a_part_of_it(proofreader, desk_site):
    desk_site.load(*({"登錄號": key, "館藏題名": "示例經"} for key in ("MS1", "MS2")), kind="manuscript")
    desk_site.load(*({"影像檔名": f"{key}-1", "文書登錄號": key} for key in ("MS1", "MS2")), kind="page")
    preview(select_last_change(proofreader, desk_site), OPEN)
    assert "It stays withheld, because its" in outcomes(proofreader)["page/MS1-1"]
    proofreader.get("/desk/queue/entered").press(TOGETHER, {"row": "manuscript/MS1"})
    confirm(preview(proofreader, OPEN, ALL_PROOFS | {"with_parts": "yes"}))
    assert desk_site.values("?x a js:ManuscriptPage") == ["page/MS1-1"]
    assert "access" not in entries(desk_site)["MS2-1"]


def test_restricting_what_a_search_finds_and_opening_the_rows_of_that_change(proofreader, desk_site, rubbing):
    desk_site.load(rubbing(1), rubbing(2), rubbing(3, "00004") | {"主要器名": "鐘"})
    preview(proofreader.get("/desk/search?q=旅鼎").press(TOGETHER), RESTRICT)
    assert "It has no row of its own" in outcomes(proofreader)["bronze/02728"]
    assert "Withdraws" in proofreader.text
    assert "An undo never opens anything" in proofreader.text
    confirm(proofreader)
    assert desk_site.labels("js:Bronze") == ["鐘"]
    confirm(preview(select_last_change(proofreader, desk_site), OPEN))
    assert desk_site.labels("js:Bronze") == ["旅鼎", "鐘"]


def test_restricted_row_whose_record_others_keep_public_is_noted(proofreader, desk_site, rubbing):
    desk_site.load(rubbing())
    desk_site.load({"識別號碼": "02728", "主要器名": "旅鼎", "時代": "21"}, kind="bronze")
    preview(select_last_change(proofreader, desk_site), RESTRICT)
    assert "what they say of it is public" in outcomes(proofreader)["bronze/02728"]


def test_row_that_was_merged_with_a_restricted_one_opens_only_with_it(proofreader, desk_site):
    desk_site.load(*({"姓名": name, "使用限制": "限制"} for name in ("羅振玉", "羅叔言")), kind="person")
    load = f"/desk/changes/{last_change(desk_site)[0]}"
    desk_site.merge("person", "羅叔言", "羅振玉")
    preview(proofreader.get(load).press(TOGETHER, {"row": f"person/{desk_site.hashed('羅振玉')}"}), OPEN)
    assert "It stays withheld, because the row 羅叔言" in proofreader.text
    confirm(preview(proofreader.get(load).press(TOGETHER), OPEN))
    assert desk_site.labels("js:Person") == ["羅振玉"]


def test_row_to_which_the_write_policy_objects_is_left_out(proofreader, desk_site):
    opened = {"館藏題名": "示例經", "使用限制": "開放", "檔案管理類別": "(1)一校 (2)二校 (3)三校"}
    desk_site.load(
        {"登錄號": "MS1", "館藏題名": "未公開"}, *(opened | {"登錄號": f"MS{n}"} for n in (2, 3)), kind="manuscript"
    )
    desk_site.load(*({"影像檔名": f"P{n}", "文書登錄號": f"MS{n}", "使用限制": "開放"} for n in (1, 2)), kind="page")
    preview(ask_for(select_last_change(proofreader, desk_site), "page.manuscript"), "Preview", {"manuscript": "MS3"})
    assert [text.startswith("Left out") for _, text in sorted(outcomes(proofreader).items())] == [True, False]
    confirm(proofreader)
    assert desk_site.values("?x a js:ManuscriptPage") == ["page/P2"]


def test_undoing_a_restriction_leaves_the_rows_restricted(proofreader, desk_site, rubbing):
    desk_site.load(rubbing(1), rubbing(2))
    confirm(preview(select_last_change(proofreader, desk_site), RESTRICT))
    proofreader.follow(f"Change {last_change(desk_site)[0]} in the log").press("Undo this change…").submit()
    assert desk_site.labels("js:Bronze") == []


def test_action_that_changes_no_row_cannot_be_confirmed(proofreader, desk_site, steles):
    preview(select_last_change(proofreader, desk_site), RESTRICT)
    assert set(outcomes(proofreader).values()) == {"Left out It is restricted already."}
    assert CONFIRM not in proofreader.text


def test_coded_field_is_set_from_its_list_in_the_rows_of_its_kind(proofreader, desk_site, rubbing, steles):
    held = {"使用限制": "限制"}
    desk_site.load(rubbing(1) | held, rubbing(2, "00004") | held | {"時代": "23"})
    ask_for(proofreader.get("/desk/queue/entered").press(TOGETHER), "bronze-rubbing.bronze.period")
    assert "西周晚期" in proofreader.text
    preview(proofreader, "Preview", {"bronze.period": "西周晚期"})
    assert sorted(text.split()[-1] for text in outcomes(proofreader).values()) == ["already.", "kind.", "西周晚期"]
    confirm(proofreader)
    assert [entry.get("bronze.period") for entry in entries(desk_site).values()][:3] == ["西周晚期", "23", None]
    assert last_change(desk_site)[2] == "bronze-rubbing 時代 = 「西周晚期」: FSN187730-0001"


def test_clearing_leaves_out_only_the_rows_that_it_would_make_invalid(proofreader, desk_site, rubbing):
    desk_site.load({"識別號碼": "00004", "主要器名": "鐘", "時代": "21"}, kind="bronze")
    desk_site.load(rubbing(1), rubbing(2, "00004") | {"主要器名": "鐘"})
    ask_for(select_last_change(proofreader, desk_site), "bronze-rubbing.bronze.name.primary")
    left_out, cleared = outcomes(preview(proofreader, "Clear the field")).values()
    assert re.match("Left out .*主要器名.*required", left_out)
    assert cleared.endswith("鐘 → —")
    confirm(proofreader)
    assert [entry.get("bronze.name.primary") for entry in entries(desk_site).values()][1:] == ["旅鼎", None]


def test_value_is_validated_as_in_a_form(proofreader, desk_site, rubbing):
    desk_site.load(rubbing())
    ask_for(select_last_change(proofreader, desk_site), "bronze-rubbing.bronze.inscription.lines")
    address = proofreader.reply.request.full_path
    assert "Give a value" in proofreader.press("Preview").text
    preview(proofreader.get(address), "Preview", {"bronze.inscription.lines": "<b>多</b>"})
    assert "「<b>多</b>」" in proofreader.text
    assert CONFIRM not in proofreader.text


def test_disagreement_with_a_row_that_is_not_selected_is_noted(proofreader, desk_site, rubbing):
    desk_site.load(rubbing(1))
    desk_site.load(rubbing(2))
    ask_for(select_last_change(proofreader, desk_site), "bronze-rubbing.bronze.name.primary")
    preview(proofreader, "Preview", {"bronze.name.primary": "大保鼎"})
    assert "「大保鼎」 disagrees with 「旅鼎」" in proofreader.text


def test_list_that_came_in_numbered_columns_is_replaced_whole(proofreader, desk_site, rubbing):
    desk_site.load(rubbing() | {"異名[1]": "甲鼎", "異名[2]": "乙鼎"})
    ask_for(select_last_change(proofreader, desk_site), "bronze-rubbing.bronze.name.alternatives")
    confirm(preview(proofreader, "Preview", {"bronze.name.alternatives": "丙鼎"}))
    assert [name for name in "甲乙丙" if f"{name}鼎" in desk_site.dump()] == ["丙"]


def test_clearing_a_flag_does_not_open_it_and_choosing_open_does(proofreader, desk_site, rubbing):
    desk_site.load(rubbing() | {"scans.camera": "scan1", "image_access": "限制"})
    address = ask_for(select_last_change(proofreader, desk_site), "bronze-rubbing.image_access").reply.request.full_path
    assert proofreader.values["image_access"] == ""
    assert CONFIRM not in preview(proofreader, "Clear the field").text
    confirm(preview(proofreader.get(address), "Preview", {"image_access": "開放"}))
    assert desk_site.values("?x a js:Image") == ["image/scan1"]


@pytest.mark.parametrize(
    "field", ["rubbing.number", "rubbing.access", "rubbing.log.action", "rubbing.inscriptions.readings.text", "x.y", ""]
)
def test_keys_access_the_log_and_repeated_groups_cannot_be_set(proofreader, desk_site, steles, field):
    select_last_change(proofreader, desk_site)
    assert proofreader.submit({"#field": field, "action": "clear"}, form=1).status == 400


def test_every_field_that_is_offered_has_a_control(empty_site_folder):
    model = Site(empty_site_folder).model
    for kind in model.kinds.values():
        controls = Form(model, Draft(headers_of(model, kind)), []).controls
        assert {one.key for one in settable_fields(model, kind)} <= controls.keys(), kind.name


def test_selection_is_narrowed_by_ticks_and_names_a_row_withdrawn_since(proofreader, desk_site, steles):
    select_last_change(proofreader, desk_site).press("Leave out the ticked", {"row": "rubbing/R2"})
    desk_site.delete("rubbing", "R3")
    assert outcomes(preview(proofreader, LOG)) == {
        "rubbing/R3": "Left out Its row was withdrawn or renamed.",
        "rubbing/R1": "Log first proofreading",
    }


def test_preview_is_its_authors_alone(proofreader, staff, desk_site, steles):
    address = preview(select_last_change(proofreader, desk_site), OPEN).path
    assert staff(Role.ADMINISTRATOR).get(address).status == 404


@pytest.mark.slow
def test_selection_of_more_rows_than_a_form_may_have_parts(proofreader, desk_site):
    desk_site.load(*({"姓名": f"示例{n}", "使用限制": "限制"} for n in range(1200)), kind="person")
    confirm(preview(proofreader.get("/desk/queue/entered").press(TOGETHER), OPEN))
    assert len(desk_site.labels("js:Person")) == 1200
    assert len(proofreader.client.get_cookie("desk", path="/desk").value) < 1000
