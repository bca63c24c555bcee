import json
import re

import pytest

from jinshi.store.catalogue.accounts import Role

RECORD, EDIT = "/desk/record/rubbing/R0001", "/desk/edit/rubbing/R0001"
READINGS = {
    "inscriptions[1].readings[1].text": "公開的釋文",
    "inscriptions[1].readings[1].access": "開放",
    "inscriptions[1].readings[2].text": "限制的釋文",
}


@pytest.fixture
def cataloguer(staff):
    one = staff(Role.CATALOGUER)
    one.get("/desk/edit/rubbing").submit({"number": "R0001", "title.primary": "示例碑"} | READINGS, action="save")
    assert one.path == RECORD
    return one


@pytest.fixture
def proofreader(staff, cataloguer):
    return staff(Role.PROOFREADER)


def steps(person, *names):
    return [person.get(RECORD).submit(step=name).status for name in names]


def log(site):
    entry = json.loads(site.sql("SELECT entry FROM revisions ORDER BY id DESC")[0][0])
    numbers = [at.removesuffix(".action") for at in entry if at.endswith(".action")]
    assert all(entry[f"{at}.time"] for at in numbers)
    return [(entry[f"{at}.action"], entry[f"{at}.person"]) for at in numbers]


def queues(person):
    stages = ("entered", "described", "first-proof", "second-proof", "third-proof")
    return [stage for stage in stages if "R0001" in person.get(f"/desk/queue/{stage}").text]


def test_rubbing_opens_only_after_three_proofs_each_logged_with_its_person(proofreader, desk_site):
    assert steps(proofreader, "open", "proof", "proof", "open") == [409, 200, 200, 409]
    assert queues(proofreader) == ["second-proof"]
    assert steps(proofreader, "proof", "proof") == [200, 409]
    assert desk_site.labels("js:Rubbing") == []
    steps(proofreader, "open")
    assert desk_site.labels("js:Rubbing") == ["示例碑"]
    assert queues(proofreader) == []
    assert log(desk_site) == [("建檔", "示例編目員"), *((proof, "示例校對員") for proof in ("一校", "二校", "三校"))]
    steps(proofreader, "restrict")
    assert desk_site.events("rubbing/R0001") == ["appeared", "withdrawn"]


def test_cataloguers_edit_starts_the_proofs_over_and_a_proofreaders_does_not(cataloguer, proofreader):
    steps(proofreader, "proof", "proof", "proof")
    proofreader.get(EDIT).submit({"version": "初拓"}, action="save")
    assert queues(proofreader) == ["third-proof"]
    cataloguer.get(EDIT).submit({"version": "舊拓"}, action="save")
    assert queues(proofreader) == ["described"]
    assert steps(proofreader, "open") == [409]


def test_only_a_proofreader_edits_an_open_record_and_it_is_public_at_once(cataloguer, proofreader, desk_site):
    cataloguer.get(EDIT)
    steps(proofreader, "proof", "proof", "proof", "open")
    latest = str(desk_site.sql("SELECT max(id) FROM revisions")[0][0])
    assert cataloguer.submit({"title.primary": "誤", "revision": latest}, action="save").status == 409
    assert cataloguer.values["title.primary"] == "誤"
    assert cataloguer.get(EDIT).status == 409
    proofreader.get(EDIT).submit({"title.primary": "示例殘碑"}, action="save")
    assert desk_site.labels("js:Rubbing") == ["示例殘碑"]


def test_proof_of_a_version_that_was_not_read_is_refused(cataloguer, proofreader):
    proofreader.get(RECORD)
    cataloguer.get(EDIT).submit({"version": "舊拓"}, action="save")
    assert proofreader.submit(step="proof").status == 409


def test_preview_shows_the_public_part_and_publishes_nothing(cataloguer, desk_site):
    before = desk_site.history()
    shown = cataloguer.get("/desk/preview/rubbing/R0001").text
    assert "公開的釋文" in shown
    assert "限制的釋文" not in shown
    assert "建檔" not in shown
    assert desk_site.history() == before


def test_queue_is_in_the_order_of_keys_and_narrows_to_a_kind(cataloguer, desk_site, rubbing):
    desk_site.load(*(rubbing(number) | {"使用限制": "限制"} for number in range(1, 6)))
    shown = cataloguer.get("/desk/queue/entered?kind=bronze-rubbing").text
    assert re.findall("FSN187730-000(.)", shown) == list("12345")
    assert "R0001" not in shown


def test_history_names_each_proof(proofreader):
    steps(proofreader, "proof", "proof")
    assert re.findall(r"(\w+) proofreading · ", proofreader.get("/desk/history/rubbing/R0001").text) == [
        "Second",
        "First",
    ]


def test_report_has_what_the_row_says_of_its_images(cataloguer):
    cataloguer.get(EDIT).submit(
        {"images[1].image.file": "r1", "images[1].image.rubbing_image.caption": "碑陰"}, action="save"
    )
    assert "碑陰" in cataloguer.get("/desk/report/rubbing/R0001").text


def test_report_has_every_value_and_the_log(cataloguer):
    shown = cataloguer.get("/desk/report/rubbing/R0001").text
    assert [words for words in ("公開的釋文", "限制的釋文", "建檔", "示例編目員") if words not in shown] == []


@pytest.mark.parametrize(("proofread", "opens"), [(False, True), (True, False)])
def test_cataloguer_opens_a_reading_only_until_a_proofreader_has_seen_it(
    cataloguer, proofreader, desk_site, proofread, opens
):
    steps(proofreader, *["proof"] * proofread)
    cataloguer.get(EDIT).submit({"inscriptions[1].readings[2].access": "開放"}, action="save")
    assert ("A proofreader can open it" in cataloguer.text) != opens
    steps(proofreader, "proof", "proof", "proof", "open")
    assert "公開的釋文" in desk_site.dump()
    assert ("限制的釋文" in desk_site.dump()) == opens


def test_restoring_a_version_does_not_open_a_reading_that_was_restricted_since(proofreader, desk_site):
    steps(proofreader, "proof", "proof", "proof", "open")
    proofreader.get(EDIT).submit({"inscriptions[1].readings[1].access": "限制", "version": "舊拓"}, action="save")
    assert "stays so" in proofreader.get("/desk/history/rubbing/R0001").submit().text
    assert desk_site.labels("js:Rubbing") == ["示例碑"]
    assert [text for text in ("公開的釋文", "舊拓") if text in desk_site.dump()] == []
