import json
import os
import re
import time
from io import BytesIO

import pytest
from openpyxl import load_workbook

from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.staff import NAMES, Staff


def settled(person):
    for _ in range(1200):
        if 'id="progress"' not in person.reply.text:
            return person
        time.sleep(0.1)
        person.get(person.path)
    raise AssertionError(person.text)


@pytest.fixture
def upload(sheet):
    def check(person, *rows, name="目錄.csv", **choices):
        return settled(
            person.get("/desk/sheets/").submit(choices, form=1, file=(BytesIO(sheet(*rows).read_bytes()), name))
        )

    return check


def entries(site):
    found = site.sql("SELECT key, entry FROM records JOIN revisions ON id = revision")
    return {key: json.loads(entry) for key, entry in found}


def test_upload_shows_problems_and_changes_and_is_loaded_only_when_confirmed(staff, desk_site, upload, rubbing):
    desk_site.load(rubbing(1))
    rows = rubbing(1) | {"主要器名": "<b>大保鼎"}, rubbing(2, "02729") | {"時代": "西周早其"}, rubbing(3, "02730")
    person = upload(staff(Role.PROOFREADER), *rows, name="../../目錄.csv")
    for said in ("1 added, 1 changed, 0 unchanged, 1 skipped", "F3 (時代)", "21 西周早期", "主要器名旅鼎<b>大保鼎"):
        assert said in person.text
    assert "scratch" not in person.text
    assert "b" not in person.page.tags
    assert len(entries(desk_site)) == 1
    page = person.path
    marked = load_workbook(BytesIO(person.client.get(f"{page}/marked.xlsx").data)).worksheets[1]
    assert marked["F3"].value == "西周早其"
    assert "not in the table" in marked["F3"].comment.text
    assert person.submit().status == 409
    assert "Loaded." in settled(person.get(page).submit(skip="yes")).text
    assert desk_site.labels("js:Bronze") == ["<b>大保鼎", "旅鼎"]
    assert desk_site.sql("SELECT place, made_by FROM revisions")[-1] == ("目錄.csv, row 4", NAMES[Role.PROOFREADER])
    assert desk_site.sql("SELECT subject FROM changes")[-1] == ("目錄.csv",)
    assert list(desk_site.folder.parent.rglob("目錄*")) == []


def test_confirming_after_the_site_has_changed_loads_nothing_and_shows_the_new_changes(
    staff, desk_site, upload, rubbing
):
    desk_site.load(rubbing())
    person = upload(staff(Role.PROOFREADER), rubbing() | {"主要器名": "大保鼎"})
    first_page = person.page
    desk_site.load(rubbing() | {"主要器名": "他人所改"})
    for _ in range(2):
        person.page = first_page
        assert "the site has changed since the check" in settled(person.submit()).text
        assert "他人所改大保鼎" in person.text
        assert desk_site.labels("js:Bronze") == ["他人所改"]
    settled(person.submit())
    assert desk_site.labels("js:Bronze") == ["大保鼎"]


def test_cataloguer_adds_and_changes_only_withheld_rows(staff, desk_site, upload, rubbing):
    desk_site.load(rubbing(1) | {"平台掃描/圖檔編號": "a", "限制／開放": "開放"}, rubbing(2) | {"使用限制": "限制"})
    public = desk_site.dump()
    person = upload(
        staff(Role.CATALOGUER),
        rubbing(1) | {"異名": "改公開的"},
        rubbing(2) | {"異名": "改未公開的"},
        rubbing(3),
        rubbing(4) | {"使用限制": "開放"},
        rubbing(5) | {"log.action": "三校"},
        proofread="yes",
    )
    for said in ("1 added, 1 changed, 0 unchanged, 3 skipped", "This record is open", "can open or", "The log is kept"):
        assert said in person.text
    settled(person.submit(skip="yes"))
    rows = entries(desk_site)
    assert [(key[-1], row.get("access"), row.get("log[1].action")) for key, row in sorted(rows.items())] == [
        ("1", None, None),
        ("2", "限制", "著錄"),
        ("3", "限制", "建檔"),
    ]
    assert re.search(
        r"would change these public records: (.+, )?a[,.]", upload(person, {"檔名": "a"}, kind="image").text
    )
    assert desk_site.dump() == public


def test_only_a_proofreader_brings_terms(staff, desk_site):

    with Site(desk_site.folder).reading() as catalogue:
        before = catalogue.additions()
    line = {"@jinshi": "term", "table": "br-period", "id": "local-63", "code": "63", "zh": "新莽"}

    def send(role):
        file = (BytesIO(json.dumps(line).encode()), "terms.jsonl")
        return settled(staff(role).get("/desk/sheets/").submit(form=1, file=file))

    refused = send(Role.CATALOGUER)
    assert "Only a proofreader can bring terms" in refused.text
    assert "plan" not in refused.values
    checked = send(Role.PROOFREADER)
    with Site(desk_site.folder).reading() as catalogue:
        assert catalogue.additions() == before
    settled(checked.submit())
    assert "新莽" in desk_site.dump()


def test_upload_waits_its_turn_is_seen_from_another_process_by_its_owner_alone_and_expires(staff, desk_site):
    person = staff(Role.CATALOGUER)
    elsewhere = Staff(create_app(desk_site.folder)).get("/desk/login?lang=en").log_in(NAMES[Role.CATALOGUER])
    content = "姓名\n羅振玉\n".encode("big5")
    with Site(desk_site.folder).changing():
        person.get("/desk/sheets/").submit(form=1, file=(BytesIO(content), "a.CSV"), kind="person", encoding="big5")
        assert '<noscript><meta http-equiv="refresh"' in elsewhere.get(person.path).reply.text
    assert "羅振玉" in settled(elsewhere).text
    assert staff(Role.ADMINISTRATOR).get(person.path).status == 404
    (folder,) = (desk_site.folder / "scratch/sheets").iterdir()
    # As a server that was stopped in the middle leaves it.
    (folder / "state.json").write_text(json.dumps({"phase": "loading", "note": '""'}))
    assert "broken off" in person.get(person.path).text
    assert "1 added" in settled(person.submit()).text
    os.utime(folder, (0, time.time() - 25 * 3600))
    assert person.get(person.path).status == 404
    assert not folder.exists()


def test_unreadable_file_is_named_as_it_was_uploaded_and_a_template_can_be_had(staff):
    person = staff(Role.CATALOGUER)
    assert person.get("/desk/sheets/").submit(form=1, file=(BytesIO(b"x"), "a.pdf")).status == 409
    settled(person.get("/desk/sheets/").submit(form=1, file=(BytesIO(b"%PDF-1.7"), "目錄.xlsx")))
    assert "目錄.xlsx: this file is named .xlsx but is a PDF document" in person.text
    assert "scratch" not in person.text
    assert "plan" not in person.values
    template = load_workbook(BytesIO(person.client.get("/desk/sheets/template?kind=seal").data))
    assert "印文" in [cell.value for cell in template.worksheets[0][1]]


def test_preview_counts_the_values_that_blank_cells_clear(staff, desk_site, upload, rubbing):
    desk_site.load(rubbing() | {"異名": "大保鼎", "備考": "重裱"})
    person = upload(staff(Role.PROOFREADER), rubbing() | {"異名": "", "備考": "", "顏色": ""})
    assert "Stored values that blank cells clear: 2." in person.text
