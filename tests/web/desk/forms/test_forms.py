import html
import json
import re
import shutil

import pytest

from jinshi.mappings.model.model import packaged_model
from jinshi.store.catalogue.accounts import Role
from jinshi.web import create_app
from tests.support.sites import TrialSite
from tests.support.staff import NAMES, PASSWORD, Staff, with_staff

RUBBING = {
    "album.title": "謚齋金文拓本",
    "album.number": "187730",
    "number": "FSN187730-0001",
    "bronze.number": "02728",
    "bronze.name.primary": "旅鼎",
    "bronze.period": "西周早期",
}
NEW = "/desk/edit/bronze-rubbing"
EDIT = f"{NEW}/{TrialSite.hashed('FSN187730-0001')}"
MARKUP = """</textarea><i x="y">&amp; {{ 7*7 }}'"""


def entry(site, key="FSN187730-0001"):
    return json.loads(site.sql("SELECT entry FROM revisions WHERE key = ? ORDER BY id DESC", key)[0][0])


@pytest.fixture
def cataloguer(staff):
    return staff(Role.CATALOGUER)


@pytest.fixture
def proofreader(staff):
    return staff(Role.PROOFREADER)


def test_every_example_row_is_unchanged_by_opening_and_saving_it(example_site, tmp_path, extent):
    site = TrialSite(with_staff(shutil.copytree(example_site, tmp_path / "site")))
    before, desk = site.history(), Staff(create_app(site.folder)).log_in(NAMES[Role.PROOFREADER])
    for (ref,) in extent.of(site.sql("SELECT ref FROM records ORDER BY ref"), one_in=12):
        assert "內容沒有變動" in desk.get(f"/desk/edit/{ref}").submit(action="save").text, ref
    assert site.history() == before


@pytest.mark.parametrize("kind", packaged_model().kinds)
def test_empty_form_of_each_kind_is_refused_with_its_errors(cataloguer, desk_site, kind):
    assert cataloguer.get(f"/desk/edit/{kind}").submit(action="save").status == 422
    assert 'class="finding error"' in cataloguer.reply.text
    assert desk_site.sql("SELECT * FROM revisions") == []


def test_spelling_and_numbered_columns_survive_an_edit_elsewhere(proofreader, desk_site, rubbing):
    desk_site.load(
        rubbing() | {"時代": "21 西周早期", "異名[1]": "大保鼎", "異名[3]": "太保鼎", "印章[2]/楷定": "希丁\r\n手拓"}
    )
    before = entry(desk_site)
    proofreader.get(EDIT).submit({"bronze.colour": "深褐"}, action="save")
    assert {at: text for at, text in entry(desk_site).items() if not at.startswith("log")} == before | {
        "bronze.colour": "深褐"
    }


def test_new_record_is_withheld_and_says_who_entered_it(cataloguer, desk_site):
    assert (
        "Saved."
        in cataloguer.get(NEW).submit(RUBBING | {"access": "開放", "log[1].action": "三校"}, action="save").text
    )
    stored = entry(desk_site)
    assert stored["access"] == "限制"
    assert stored["log[1].action"] == "建檔"
    assert stored["log[1].person"] == "示例編目員"
    assert stored["cataloguing.name"] == "示例編目員"
    assert stored["cataloguing.unit"] == "示例單位"
    assert desk_site.labels("js:Bronze") == []


def test_error_stands_beside_its_field_and_nothing_typed_is_lost(cataloguer, desk_site):
    typed = RUBBING | {
        "bronze.inscription.lines": "很多",
        "impressions[1].legend": "希丁手拓",
        "bronze.description": "一\r\n二",
    }
    assert cataloguer.get(NEW).submit(typed, action="save").status == 422
    assert {name: cataloguer.values[name] for name in typed} == typed
    notes = cataloguer.reply.text.partition('id="bronze.inscription.lines-notes"')[2].partition("</div>")[0]
    assert "「很多」" in notes
    assert desk_site.sql("SELECT * FROM revisions") == []


def test_groups_are_added_moved_and_removed(cataloguer):
    cataloguer.get(NEW).submit(action="add:impressions").submit(action="add:impressions").submit(
        action="add:impressions"
    )
    cataloguer.submit({"impressions[1].legend": "甲", "impressions[3].legend": "丙"}, action="up:impressions[3]")
    assert [cataloguer.values[f"impressions[{n}].legend"] for n in (1, 2, 3)] == ["甲", "丙", ""]
    cataloguer.submit(action="remove:impressions[1]")
    assert cataloguer.values.getlist("#member") == ["impressions[2]", "impressions[3]"]


def test_nested_groups_move_with_their_parent(cataloguer):
    typed = {"inscriptions[1].readings[2].text": "永寶用", "inscriptions[2].lines": "3"}
    cataloguer.get("/desk/edit/rubbing").submit(typed, action="up:inscriptions[2]")
    assert cataloguer.values["inscriptions[2].readings[2].text"] == "永寶用"
    assert cataloguer.values["inscriptions[1].lines"] == "3"


def test_other_wording_is_kept_and_check_boxes_make_a_list(cataloguer, desk_site):
    typed = {"colophons[1].positions": ["右下", "左上"], "impressions[1].position#other": "裱邊"}
    cataloguer.get(NEW).submit(RUBBING | typed, action="save")
    stored = entry(desk_site)
    assert stored["colophons[1].positions"] == "右下、左上"
    assert stored["impressions[1].position"] == "裱邊"


def test_key_of_another_row_is_refused_and_found_by_the_duplicate_check(cataloguer, desk_site, rubbing):
    desk_site.load(rubbing() | {"平台掃描/圖檔編號": "scan1"})
    before = desk_site.history()
    assert "is the key of another" in cataloguer.get(NEW).submit(RUBBING, action="save").text
    assert desk_site.history() == before
    assert "Already in" in cataloguer.submit(action="duplicates:number").text
    assert (
        "FSN187730-0001"
        in cataloguer.get(NEW).submit({"scans.camera": "x、scan1"}, action="duplicates:scans.camera").text
    )
    assert "No other row" in cataloguer.submit({"scans.camera": "scan2"}, action="duplicates:scans.camera").text


def test_key_cannot_be_changed_by_an_edit(proofreader, desk_site, rubbing):
    desk_site.load(rubbing())
    assert proofreader.get(EDIT).submit({"number": "FSN187730-0002"}, action="save").status == 422
    assert desk_site.sql("SELECT count(*) FROM revisions") == [(1,)]


def test_what_is_known_of_a_bronze_is_filled_in_without_its_lists(cataloguer, desk_site, rubbing):
    desk_site.load(rubbing() | {"異名": "大保鼎", "顏色": "深褐"})
    values = (
        cataloguer.get(NEW)
        .submit({"bronze.number": "2728", "bronze.colour": "綠"}, action="known:bronze.number")
        .values
    )
    shown = [values[f"bronze.{name}"] for name in ("name.primary", "period", "colour", "name.alternatives")]
    assert shown == ["旅鼎", "西周早期", "綠", ""]


def test_original_with_a_local_number_is_known_and_what_differs_is_named(cataloguer, desk_site):
    row = {"number": "R1", "title.primary": "示例甲", "original.local_number": "L7", "original.name.primary": "示例碑"}
    dated = {"年代/中曆/起/朝代": "東漢", "original.western_date": "147"}
    desk_site.load(row | dated | {"original.location.city": "西安"}, kind="rubbing")
    typed = {"original.local_number": "L7", "original.location.city": "洛陽"}
    cataloguer.get("/desk/edit/rubbing").submit(typed, action="known:original.local_number")
    assert [cataloguer.values[f"original.{at}"] for at in ("name.primary", "location.city")] == ["示例碑", "洛陽"]
    assert cataloguer.values["original.western_date"] == ""
    assert re.search("known, as 示例碑.*differ.*City", cataloguer.text)


def test_duplicate_check_reads_the_field_beside_it(cataloguer, desk_site):
    desk_site.load({"簡號": "5.1", "遺物登錄號": "H00001"}, kind="slip")
    cataloguer.get("/desk/edit/slip")
    for typed, answer in (("", "Fill this in first"), ("H00001", "Already in"), ("H00002", "No other row")):
        values = {"number": "5.2", "registration_number": typed}
        assert answer in cataloguer.submit(values, action="duplicates:registration_number").text


@pytest.mark.parametrize(
    ("kind", "typed", "address", "hint"),
    [
        ("rubbing", {"title.primary": "示例碑"}, "original.name.primary", "If left blank: 示例碑"),
        ("slip-set", {"members[1].slip": "10.31"}, "number", "If left blank: Z10.31"),
        ("rubbing-set", {"members[1].rubbing": "R1"}, "members[1].rubbing", "示例甲"),
        ("rubbing-set", {"members[1].rubbing": "R2"}, "members[1].rubbing", "(R2 has no record yet)"),
    ],
)
def test_form_says_what_follows_from_what_is_typed(cataloguer, desk_site, kind, typed, address, hint):
    desk_site.load({"number": "R1", "title.primary": "示例甲"}, kind="rubbing")
    assert cataloguer.get(f"/desk/edit/{kind}").submit(typed, action="hints").reply.json[address] == hint


def test_original_is_laid_out_as_the_rubbings_specification_has_it(cataloguer):
    names = list(cataloguer.get("/desk/edit/rubbing?lang=zh").values)
    fields = ("name.primary", "western_date", "discovery.date", "condition.access", "location.city")
    places = [names.index(name) for name in ("copyright", *(f"original.{field}" for field in fields))]
    assert places == sorted(places)
    assert [label for label in ("品名", "器號", "識別號碼") if label in cataloguer.text] == ["品名", "器號"]


def test_wording_stands_in_the_place_of_the_ticked_term_for_other(cataloguer, desk_site):
    typed = {"number": "5.1", "materials": ["竹", "其他"], "materials#other": "葦"}
    cataloguer.get("/desk/edit/slip").submit(typed, action="save")
    assert entry(desk_site, "005.001")["materials"] == "竹、葦"


def test_lookup_finds_restricted_records_and_fills_a_seals_owner(cataloguer, desk_site, rubbing):
    desk_site.load(rubbing() | {"印章/印主": "周康元", "印章/楷定": "希丁手拓", "使用限制": "限制"})
    desk_site.load({"編號": "P0001", "姓名": "容庚", "字": "希白"}, kind="person")

    def fills(address, typed):
        found = cataloguer.client.get("/desk/lookup/bronze-rubbing", query_string={"address": address, "q": typed}).json
        return [one["fills"] for one in found]

    assert fills("impressions[2].legend", "希丁") == [
        {"impressions[2].legend": "希丁手拓", "impressions[2].owner": "周康元"}
    ]
    assert fills("impressions[1].owner", "容希白") == [{"impressions[1].owner": "容庚#P0001"}]
    assert fills("bronze.number", "旅鼎") == [{"bronze.number": "02728", "bronze.local_number": ""}]


def test_reign_date_is_shown_in_western_years(cataloguer):
    cataloguer.get("/desk/edit/slip").submit(
        {"period.dynasty": "西漢", "period.written_date": "元康五年"}, action="hints"
    )
    assert cataloguer.reply.json["period.written_date"] == "61 BCE"


def test_serial_numbers_follow_the_highest(cataloguer, desk_site):
    assert cataloguer.get("/desk/edit/rubbing-set").values["number"] == "SR0001"
    desk_site.load({"編號": "P0041", "姓名": "容庚"}, kind="person")
    assert cataloguer.get("/desk/edit/person").submit(action="serial:number").values["number"] == "P0042"


def test_copy_starts_the_next_row_without_the_files_of_the_last(cataloguer, desk_site, rubbing):
    own = {"impressions[1].number": "187730-001UL1", "bronze.vessel_images.colour.credit": "示例影室，2003/02/01"}
    photographed = own | {"impressions[1].legend": "頌齋", "bronze.vessel_images.colour.file": "photo1"}
    desk_site.load(rubbing(1) | {"平台掃描/圖檔編號": "scan1", "編目員/姓名": "示例前人"} | photographed, rubbing(2))
    values = cataloguer.get(f"{NEW}?copy={desk_site.hashed('FSN187730-0001')}").values
    shown = [values[name] for name in ("number", "album.title", "scans.flatbed", "cataloguing.name")]
    assert shown == ["FSN187730-0003", "謚齋金文拓本", "", "示例編目員"]
    assert [values[name] for name in (*own, "impressions[1].legend")] == ["", "", "頌齋"]


def test_second_editor_sees_the_conflict_and_overwrites_nothing(staff, desk_site, rubbing):
    desk_site.load(rubbing())
    first, second = staff(Role.PROOFREADER).get(EDIT), staff(Role.ADMINISTRATOR).get(EDIT)
    first.submit({"bronze.colour": "深褐", "remark": "甲"}, action="save")
    mine = {"bronze.weight": "3 kg", "remark": "乙"}
    assert second.submit(mine, action="save").status == 409
    assert second.submit(action="save").status == 409
    assert "示例校對員 changed this record" in second.text
    assert "bronze.weight" not in entry(desk_site)
    assert "Answer each question" in second.submit(action="merge").text
    assert second.submit(action="save").status == 409
    (question,) = set(re.findall('name="(#answer:[0-9a-f]+)"', second.reply.text))
    assert "Their changes are taken in" in second.submit({question: "mine"}, action="merge").text
    second.submit(action="save")
    assert entry(desk_site).items() >= (mine | {"bronze.colour": "深褐"}).items()


def test_taking_changes_in_keeps_their_codes_and_members_as_they_wrote_them(staff, desk_site, rubbing):
    seals = {"印章/楷定": "(1)頌齋 (2)希丁手拓"}
    desk_site.load(rubbing() | seals | {"時代": "23 西周晚期"})
    editor = staff(Role.PROOFREADER).get(EDIT)
    desk_site.load(rubbing() | {"時代": "22", "印章/楷定": "(1)史語所藏 (2)頌齋 (3)希丁手拓"})
    assert editor.submit({"impressions[2].owner": "周康元"}, action="save").status == 409
    assert "#answer" not in editor.reply.text
    editor.submit(action="merge").submit(action="save")
    stored = entry(desk_site)
    assert stored["bronze.period"] == "22"
    assert [(stored[f"impressions[{n}].legend"], stored.get(f"impressions[{n}].owner")) for n in (1, 2, 3)] == [
        ("史語所藏", None),
        ("頌齋", None),
        ("希丁手拓", "周康元"),
    ]


def test_transcription_keeps_its_indent_through_later_edits_and_a_name_loses_it(proofreader, desk_site):
    transcription = "bronze.inscription.transcription"
    typed = RUBBING | {transcription: "\u3000\u3000唯公\r\n大保\u3000", "bronze.name.primary": "\u3000旅鼎"}
    proofreader.get(NEW).submit(typed, action="save").get(EDIT).submit({"remark": "甲"}, action="save")
    assert [entry(desk_site)[at] for at in (transcription, "bronze.name.primary")] == ["\u3000\u3000唯公\n大保", "旅鼎"]
    proofreader.get(EDIT).submit({transcription: "唯公\r\n大保"}, action="save")
    assert entry(desk_site)[transcription] == "唯公\n大保"


def test_form_outlives_an_expired_log_in_and_is_not_saved_unseen(cataloguer, desk_site):
    cataloguer.get(NEW).client.delete_cookie("desk", path="/desk")
    assert cataloguer.submit(RUBBING, action="save").status == 401
    cataloguer.submit({"name": "示例編目員", "password": "wrong"}).submit({"name": "示例編目員", "password": PASSWORD})
    values = cataloguer.submit(action="show").values
    assert {name: values[name] for name in RUBBING} == RUBBING
    assert desk_site.sql("SELECT * FROM revisions") == []
    assert "Saved." in cataloguer.submit(action="save").text


def test_markup_in_any_field_shows_as_text(cataloguer, desk_site):
    typed = dict.fromkeys(
        ["bronze.name.primary", "impressions[1].legend", "bronze.inscription.readings[1].text"], MARKUP
    )
    ref = cataloguer.get(NEW).submit(RUBBING | typed, action="save").path.removeprefix("/desk/record/")
    for path in (
        *(f"/desk/{page}/{ref}" for page in ("record", "preview", "report", "edit")),
        "/desk/",
        "/desk/queue/entered",
    ):
        assert MARKUP in cataloguer.get(path).text, path
        assert "i" not in cataloguer.page.tags, path
    assert entry(desk_site).items() >= typed.items()


def test_shared_record_shows_which_row_said_each_value(cataloguer, desk_site, rubbing):
    desk_site.load(rubbing(1) | {"顏色": "深褐", "典藏號": "ZQ17"}, rubbing(2) | {"異名": "大保鼎", "使用限制": "限制"})
    words = cataloguer.get("/desk/record/bronze/02728").text.split()
    assert words[words.index("深褐") + 1] == words[words.index("ZQ17") + 1] == "FSN187730-0001"
    assert set(words[words.index("旅鼎(大保鼎)") + 1 :][:2]) == {"FSN187730-0001", "FSN187730-0002"}


def test_withheld_row_that_hides_a_public_record_takes_a_proofreader(cataloguer, proofreader, desk_site, rubbing):
    desk_site.load(rubbing() | {"平台掃描/圖檔編號": "scan1"})
    before = desk_site.history()
    assert cataloguer.get("/desk/edit/image").submit({"file": "scan1"}, action="save").status == 422
    assert "A proofreader must save" in cataloguer.text
    assert desk_site.history() == before
    assert "it hides all or part" in proofreader.get("/desk/edit/image").submit({"file": "scan1"}, action="save").text
    assert (
        "Saved."
        in cataloguer.get(proofreader.path.replace("record", "edit")).submit({"remark": "甲"}, action="save").text
    )


def test_withheld_person_takes_no_name_from_the_public(cataloguer, desk_site, rubbing):
    desk_site.load(rubbing() | {"印章/印主": "容希白", "印章/楷定": "頌齋"}, rubbing(2) | {"印章/印主": "容庚"})
    before = desk_site.dump()
    typed = {"number": "P0001", "name": "容庚", "courtesy_names": "希白"}
    assert typed.keys() <= cataloguer.get("/desk/edit/person").values.keys()
    assert "Saved." in cataloguer.submit(typed, action="save").text
    assert desk_site.dump() == before


def test_seal_and_scan_numbers_are_suggested(cataloguer):
    assert "First give" in cataloguer.get(NEW).submit(action="suggest:scans.camera").text
    cataloguer.submit(
        RUBBING | {f"impressions[{n}].position": at for n, at in enumerate(("器左上", "器右下", "器左上"), 1)},
        action="check",
    )
    wanted = {
        "impressions[1].number": "187730-001UL1",
        "impressions[2].number": "187730-001DR1",
        "impressions[3].number": "187730-001UL2",
        "scans.camera": "謚齋 0001 照",
        "scans.flatbed": "謚齋 0001 平",
    }
    assert {at: cataloguer.submit(action=f"suggest:{at}").values[at] for at in wanted} == wanted


@pytest.mark.parametrize(
    ("typed", "address", "hint"),
    [
        ({"number": "FSN187730-0001"}, "scans.camera", "First give the album's title."),
        ({"album.title": "謚齋金文拓本"}, "scans.camera", "First give the rubbing's number."),
        ({}, "scans.flatbed", "First give the rubbing's number. First give the album's title."),
        (
            RUBBING | {"number": "拓一"},
            "scans.camera",
            "The rubbing's number does not give a book and a page, as FSN187711-0001 does.",
        ),
        (RUBBING | {"impressions[1].legend": "頌齋"}, "impressions[1].number", "First give the seal's position."),
        ({"impressions[1].position": "器左上"}, "impressions[1].number", "First give the rubbing's number."),
        (
            RUBBING | {"impressions[1].position": "器左中"},
            "impressions[1].number",
            "Only the four corners have letters, and 器左中 is none of them.",
        ),
        (RUBBING | {"number": "ＦＳＮ１８７７３０－１"}, "scans.camera", ""),
    ],
)
def test_suggest_says_only_what_is_really_missing(cataloguer, typed, address, hint):
    cataloguer.get(NEW).submit(typed, action=f"suggest:{address}")
    assert html.unescape(re.findall(f'data-hint="{re.escape(address)}">([^<]*)', cataloguer.reply.text)[0]) == hint
    assert bool(cataloguer.values[address]) != bool(hint)


def test_chosen_publication_fills_in_its_citation(cataloguer, desk_site):
    book = {"number": "B0001", "book.title": "商周彝器通考", "book.authors.name": "容庚"}
    desk_site.load(book | {"place": "北平", "publisher": "哈佛燕京學社", "date": "1941/03"}, kind="publication")

    def chosen(kind, address):
        (one,) = cataloguer.client.get(f"/desk/lookup/{kind}", query_string={"address": address, "q": "通考"}).json
        return one["fills"] | one["offers"]

    source = "bronze.inscription.readings[1].source."
    texts = {
        "publication": "商周彝器通考#B0001",
        "authors": "容庚",
        "publisher": "北平：哈佛燕京學社",
        "date": "1941/03",
    }
    filled = chosen("bronze-rubbing", source + "publication")
    assert filled == {source + name: text for name, text in texts.items()}
    assert (
        "Warning"
        not in cataloguer.get(NEW)
        .submit(RUBBING | filled | {"bronze.inscription.readings[1].text": "永寶用"}, action="check")
        .text
    )
    filled = chosen("rubbing", "references[1].title")
    assert filled == {"references[1].title": "《商周彝器通考#B0001》"}
    cataloguer.get("/desk/edit/rubbing").submit({"number": "R1", "title.primary": "示例碑"} | filled, action="save")
    assert "《商周彝器通考》" in "".join(cataloguer.text.split())
    assert desk_site.sql("SELECT ref FROM derived WHERE ref GLOB 'publication/*'") == [("publication/B0001",)]
