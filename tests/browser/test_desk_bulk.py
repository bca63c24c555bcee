import pytest

from jinshi.store.catalogue.accounts import Role
from tests.support.staff import NAMES, PASSWORD

pytestmark = pytest.mark.slow


def steles(count):
    return [{"登錄號": f"R{n:04}", "主要題名": f"示例碑{n}"} for n in range(1, count + 1)]


def log_in(page, address):
    page.goto(address)
    page.get_by_label("Name").fill(NAMES[Role.PROOFREADER])
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Log in")


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).click()


@pytest.mark.parametrize("scripts", [True, False])
def test_twenty_uploaded_rows_open_in_four_presses(open_site, desk_site, sheet, audit, scripts):
    page, check = open_site(desk_site.folder, locale="en", java_script_enabled=scripts), audit if scripts else id
    log_in(page, "/desk/sheets/")
    page.get_by_label("File", exact=True).set_input_files(sheet(*steles(20)))
    page.locator("form[enctype] select[name=kind]").select_option("rubbing")
    press(page, "Check")
    page.get_by_role("button", name="Confirm and load").click()

    page.get_by_role("button", name="Change together…").click()
    page.get_by_label("Also log the missing proofreadings").check()
    check(page)
    press(page, "Open…")
    page.get_by_text("Rows to change: 20.").wait_for()
    check(page)
    assert desk_site.labels("js:Rubbing") == []
    press(page, "Confirm")

    page.get_by_text("Rows changed: 20.").wait_for()
    assert len(desk_site.labels("js:Rubbing")) == 20


def test_field_is_set_in_the_rows_that_are_ticked_in_a_search(open_site, desk_site, audit):
    desk_site.load(*steles(3), kind="rubbing")
    log_in(page := open_site(desk_site.folder, locale="en"), "/desk/search?kind=rubbing")
    for number in (1, 3):
        page.get_by_label(f"Tick 示例碑{number}").check()
    audit(page)
    press(page, "Change together…")
    page.get_by_label("Field", exact=True).select_option("rubbing.version")
    press(page, "Set a field…")
    page.locator("[name=version]").fill("初拓")
    audit(page)
    press(page, "Preview")
    page.get_by_role("button", name="Confirm").click()
    page.get_by_text("Rows changed: 2.").wait_for()
    assert desk_site.sql("SELECT key FROM revisions WHERE instr(entry, '初拓')") == [("R0001",), ("R0003",)]


@pytest.mark.parametrize("scripts", [True, False])
def test_proofreader_walks_a_queue_and_corrects_a_row_on_the_way(open_site, desk_site, audit, scripts):
    desk_site.load(*steles(3), kind="rubbing")
    page, check = open_site(desk_site.folder, locale="en", java_script_enabled=scripts), audit if scripts else id
    log_in(page, "/desk/queue/entered")
    check(page)
    press(page, "Proofread one by one")
    press(page, "Log first proofreading and next")
    assert "2 of 3" in page.inner_text("main")
    check(page)
    press(page, "Edit", "link")
    page.locator("[name='title.primary']").fill("改正的題名")
    check(page)
    press(page, "Save, log first proofreading and next")
    assert "3 of 3" in page.inner_text("main")
    press(page, "Skip", "link")
    assert page.locator("tbody a").all_inner_texts() == ["示例碑3"]
    check(page)
    page.goto("/desk/queue/first-proof")
    assert page.locator("tbody a").all_inner_texts() == ["示例碑1", "改正的題名"]
