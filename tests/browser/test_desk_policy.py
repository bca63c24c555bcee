"""The write policy and renames, as staff meet them in a browser."""

import pytest

from jinshi.store.catalogue.accounts import Role
from tests.support.images import BLUE, RED, quarters, write
from tests.support.policy_cases import BLANK, OPEN, RESTRICTED, Visitor, bronze, stele
from tests.support.staff import NAMES, PASSWORD

pytestmark = pytest.mark.slow
FLATBED = {"平台掃描/圖檔編號": "a"}


@pytest.fixture
def desk(open_site, desk_site):
    def log_in(role):
        page = open_site(desk_site.folder, locale="en")
        page.goto("/desk/")
        page.get_by_label("Name").fill(NAMES[role])
        page.get_by_label("Password").fill(PASSWORD)
        press(page, "Log in")
        return page

    return log_in


@pytest.fixture
def scan(tmp_path):
    return lambda name, colour: write(tmp_path / f"{name}.png", quarters(8, 8).new_from_image(colour))


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()
    return page.inner_text("main")


def upload_sheet(page, path, kind=""):
    page.goto("/desk/sheets/")
    page.locator("input[type=file]").set_input_files(path)
    page.locator("form[enctype] select[name=kind]").select_option(kind)
    press(page, "Check")
    page.get_by_text("Nothing is loaded yet").wait_for()
    return page.inner_text("main")


def upload_images(page, *paths):
    page.goto("/desk/images/")
    page.locator("input[type=file]").set_input_files(paths)
    return press(page, "Upload")


def test_upload_keeps_a_blank_restricted_and_names_what_it_opens_and_withdraws(desk, desk_site, sheet, audit):
    desk_site.load(bronze("00001", "甲鼎") | RESTRICTED, bronze("00002", "乙鼎") | RESTRICTED, bronze("00003", "丙鼎"))
    page = desk(Role.PROOFREADER)
    rows = bronze("00001", "甲鼎") | BLANK, bronze("00002", "乙鼎") | OPEN, bronze("00003", "丙鼎") | RESTRICTED
    shown = upload_sheet(page, sheet(*rows))
    assert "This row was restricted, and stays so" in shown
    assert "Opens what was withheld (1 record)\nbronze 00002 乙鼎" in shown
    assert "Withdraws (1 record)\nbronze 00003 丙鼎" in shown
    audit(page)
    press(page, "Confirm and load")
    page.get_by_text("Loaded.").wait_for()
    assert desk_site.labels("js:Bronze") == ["乙鼎"]


def test_cataloguers_new_file_is_logged_and_starts_the_proofreadings_over(desk, desk_site, scan, audit):
    desk_site.load(stele(圖檔檔名="a"), kind="rubbing", proofread="示例")
    page = desk(Role.CATALOGUER)
    shown = upload_images(page, scan("a", RED))
    assert "The proofreadings of these rows start over: R1" in shown
    assert page.locator("table.placed tbody").inner_text().split() == ["a.png", "added", "a", "示例碑", "R1"]
    audit(page)
    press(page, "示例碑", "link")
    assert "Described" in page.inner_text(".lead")
    assert f"was given the file a.png {NAMES[Role.CATALOGUER]}" in press(page, "History", "link")
    audit(page)
    proofreader = desk(Role.PROOFREADER)
    proofreader.goto("/desk/record/rubbing/R1")
    assert proofreader.get_by_role("button", name="Open", exact=True).is_disabled()


def test_cataloguers_page_cannot_take_a_public_image_offline(desk, desk_site, sheet):
    desk_site.load({"登錄號": "MS1", "館藏題名": "示例經"} | OPEN, kind="manuscript", proofread="示例")
    desk_site.load({"檔名": "p1"} | OPEN)
    page = desk(Role.CATALOGUER)
    shown = upload_sheet(page, sheet(*({"影像檔名": name, "文書登錄號": "MS1"} for name in ("p1", "p2"))), "page")
    assert "1 added, 0 changed, 0 unchanged, 1 skipped" in shown
    assert "A proofreader must save this row" in shown
    page.get_by_label("Skip the rows with errors").check()
    press(page, "Confirm and load")
    page.get_by_text("Loaded.").wait_for()
    assert desk_site.labels("js:Image") == ["p1"]


def test_image_renamed_in_the_form_keeps_its_file(desk, desk_site, rubbing, scan):
    desk_site.load(rubbing() | FLATBED)
    page, visitor = desk(Role.PROOFREADER), Visitor(desk_site)
    upload_images(page, scan("a", BLUE))
    page.goto("/desk/edit/bronze-rubbing/FSN187730-0001")
    page.locator("[name='scans.flatbed']").fill("b")
    assert "The image a is now b, and keeps its file" in press(page, "Save")
    assert (visitor.colour("b"), visitor.status("image/a")) == (BLUE, 301)


def test_former_keys_lead_to_the_record_and_a_merged_row_shows_it(desk, desk_site, rubbing, audit):
    desk_site.load(rubbing())
    desk_site.load({"姓名": "羅振玉", "號": "雪堂"}, {"姓名": "羅叔言", "生年": "1866"})
    desk_site.rename("bronze", "02728", "02729")
    desk_site.rename("bronze-rubbing", "FSN187730-0001", "FSN187730-0005")
    desk_site.merge("person", "羅叔言", "羅振玉")
    page = desk(Role.PROOFREADER)
    page.goto("/desk/record/bronze/02728")
    assert page.url.endswith("/desk/record/bronze/02729")
    page.goto(f"/desk/edit/bronze-rubbing/{desk_site.hashed('FSN187730-0001')}")
    assert page.locator("[name=number]").input_value() == "FSN187730-0005"
    for former, found in (("2728", "旅鼎"), ("FSN187730-0001", "旅鼎銘文拓片（謚齋金文拓本）")):
        page.goto(f"/desk/search?q={former}")
        assert page.locator(".staff-hits a").first.inner_text() == found
    page.goto(f"/desk/record/person/{desk_site.hashed('羅叔言')}")
    assert all(words in page.inner_text("main") for words in ("This is the row 羅叔言", "羅振玉", "雪堂", "1866"))
    audit(page)
    assert "Withdraws (1 record): person 羅振玉" in press(page, "Restrict")


def test_undo_offers_the_rest_once_a_row_has_been_proofread(desk, desk_site, audit):
    desk_site.load(bronze("00001", "甲鼎"), bronze("00002", "乙鼎"))
    ((number,),) = desk_site.sql("SELECT number FROM changes")
    page = desk(Role.ADMINISTRATOR)
    page.goto("/desk/record/bronze/00002")
    press(page, "Log first proofreading")
    page.goto(f"/desk/changes/{number}")
    shown = press(page, "Undo this change…")
    assert "00002 changed again" in shown
    assert "Withdraws (1 record)\nbronze 00001 甲鼎" in shown
    assert desk_site.labels("js:Bronze") == ["乙鼎", "甲鼎"]
    audit(page)
    assert "Withdraws (1 record): bronze 00001 甲鼎" in press(page, "Undo the rest")
    assert desk_site.labels("js:Bronze") == ["乙鼎"]


def test_code_table_shows_who_added_a_term(desk, audit):
    page = desk(Role.ADMINISTRATOR)
    page.goto("/desk/codes/br-period")
    page.locator("[name=label]").first.fill("新莽")
    with page.expect_navigation():
        page.locator("[name=label]").first.press("Enter")
    page.get_by_text("History").click()
    assert f"none → 新莽 {NAMES[Role.ADMINISTRATOR]}" in page.inner_text("main")
    audit(page)
    page.goto("/desk/changes")
    with page.expect_navigation():
        page.get_by_role("link", name="Code table").first.click()
    assert "新莽" in page.inner_text("table.changes")
