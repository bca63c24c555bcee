"""What is typed at the desk outlasts a colleague's save, a lost connection, a closed tab and an expired log-in."""

import json

import pytest
from playwright.sync_api import expect

from jinshi.store.catalogue.accounts import Role
from tests.support.staff import NAMES, PASSWORD

pytestmark = pytest.mark.slow

expect.set_options(timeout=60_000)
NEW, EDIT, SAVE = "/desk/edit/rubbing", "/desk/edit/rubbing/R1", '.saving button[value="save"]'
READINGS = "inscriptions[1].readings"
ROW = {"number": "R1", "title.primary": "示例碑", "original.material": "石"}
ROW |= {f"{READINGS}[1].text": "永和九年", f"{READINGS}[1].access": "開放", f"{READINGS}[2].text": "歲在癸丑"}
TYPED = {"number": "R2", "title.primary": "未儲存的題名"}


def fill(page, texts):
    for address, text in texts.items():
        page.fill(f'[name="{address}"]', text)


def shown(page, addresses):
    return {address: page.input_value(f'[name="{address}"]') for address in addresses}


def follow(page, selector):
    with page.expect_navigation() as arrival:
        page.click(selector)
    return arrival.value


def give_password(page, role=Role.PROOFREADER):
    fill(page, {"name": NAMES[role], "password": PASSWORD})
    follow(page, ".login button")


def forgive(page, status):
    assert [complaint for complaint in page.complaints if status not in complaint] == []
    page.complaints.clear()


def stored(site, key="R1"):
    return json.loads(site.sql("SELECT entry FROM revisions WHERE key = ? ORDER BY id DESC", key)[0][0])


def kept_in_browser(page):
    return page.evaluate("JSON.stringify(localStorage)")


def close_and_return(page, path):
    other = page.context.new_page()
    page.close()
    other.goto(path)
    return other


@pytest.fixture
def desk(open_site, desk_site):
    desk_site.load(ROW, kind="rubbing")

    def start(path, **options):
        page = open_site(desk_site.folder, **options)
        page.goto(path)
        give_password(page)
        return page

    return start


def test_merge_asks_only_about_what_both_changed(desk, desk_site, audit):
    mine, theirs = desk(EDIT), desk(EDIT)
    fill(theirs, {"remark": "對方的備考", f"{READINGS}[2].text": "歲在癸卯"})
    theirs.check(f'[name="{READINGS}[1].access"][value="限制"]')
    theirs.click(f'[value="up:{READINGS}[2]"]')
    follow(theirs, SAVE)
    fill(mine, {"remark": "我的備考", f"{READINGS}[1].source.remarks": "據初拓本"})
    assert follow(mine, SAVE).status == 409
    forgive(mine, "409")
    assert mine.locator(".question .version").all_inner_texts() == ["我的備考", "對方的備考"]
    audit(mine)
    mine.get_by_label("對方的備考").check()
    follow(mine, '[value="merge"]')
    follow(mine, SAVE)
    assert {at: text for at, text in stored(desk_site).items() if at.startswith((READINGS, "remark"))} == {
        f"{READINGS}[1].text": "歲在癸卯",
        f"{READINGS}[2].text": "永和九年",
        f"{READINGS}[2].access": "限制",
        f"{READINGS}[2].source.remarks": "據初拓本",
        "remark": "對方的備考",
    }


@pytest.mark.parametrize("button", [SAVE, '[value="add:impressions"]', "button.language"])
def test_form_stays_while_the_connection_is_down(desk, desk_site, button):
    page = desk(NEW)
    page.context.set_offline(True)
    fill(page, TYPED)
    page.click(button)
    expect(page.locator("#offline")).to_be_visible()
    assert shown(page, TYPED) == TYPED
    page.context.set_offline(False)
    follow(page, SAVE)
    forgive(page, "ERR_INTERNET_DISCONNECTED")
    assert stored(desk_site, "R2").items() >= TYPED.items()


def test_closed_tab_is_offered_again_until_it_is_saved(desk, desk_site, audit):
    page = desk(NEW)
    page.click('[value="add:impressions"]')
    typed = TYPED | {"impressions[1].seal.legend": "頌齋"}
    fill(page, typed)
    page = close_and_return(page, EDIT)
    assert page.is_hidden("#drafts")
    page.goto("/desk/")
    assert "R2" in page.inner_text("#drafts")
    page.goto(NEW)
    audit(page)
    follow(page, '[value="resume"]')
    assert shown(page, typed) == typed
    assert page.is_hidden("#drafts")
    follow(page, SAVE)
    assert stored(desk_site, "R2").items() >= typed.items()
    assert kept_in_browser(page) == "{}"


def test_draft_of_an_older_revision_goes_through_the_merge(desk, desk_site):
    page = desk(EDIT)
    fill(page, {"remark": "我的備考"})
    desk_site.load(ROW | {"title.primary": "改過的題名"}, kind="rubbing")
    page = close_and_return(page, EDIT)
    follow(page, '[value="resume"]')
    follow(page, SAVE)
    assert stored(desk_site).items() >= {"remark": "我的備考", "title.primary": "改過的題名"}.items()


def test_draft_is_not_offered_to_another_account_and_goes_with_a_log_out(desk):
    page = desk(NEW)
    fill(page, TYPED)
    page.context.clear_cookies()
    page = close_and_return(page, NEW)
    give_password(page, Role.CATALOGUER)
    assert page.is_hidden("#drafts")
    follow(page, "#log-out button")
    page.goto(NEW)
    give_password(page)
    assert page.is_visible("#drafts")
    page.on("dialog", lambda dialog: dialog.accept())
    follow(page, "#log-out button")
    assert kept_in_browser(page) == "{}"


@pytest.mark.parametrize("button", ["#drafts [type=button]", "[data-cancels]"])
def test_draft_can_be_discarded(desk, button):
    page = desk(NEW)
    fill(page, TYPED)
    if "drafts" in button:
        page = close_and_return(page, NEW)
    page.on("dialog", lambda dialog: dialog.accept())
    page.click(button)
    page.wait_for_selector("#drafts", state="hidden")
    page.wait_for_load_state()
    assert kept_in_browser(page.context.pages[0]) == "{}"


@pytest.mark.parametrize("scripts", [True, False])
def test_form_outlasts_a_change_of_language_on_every_page_of_an_expired_log_in(desk, desk_site, scripts):
    page = desk(NEW, java_script_enabled=scripts)
    fill(page, TYPED)
    follow(page, "button.language")
    assert (page.inner_text("h1"), shown(page, TYPED)) == ("A new record", TYPED)
    with page.expect_navigation():
        page.press('[name="number"]', "Enter")
    assert "There is no error" in page.inner_text("#record .done")
    page.context.clear_cookies(name="desk")
    follow(page, "button.language")
    follow(page, "button.language")
    assert "nothing typed is lost" in page.inner_text(".login")
    give_password(page)
    follow(page, "button.language")
    assert (page.get_attribute("html", "lang"), shown(page, TYPED)) == ("zh-Hant", TYPED)
    follow(page, SAVE)
    forgive(page, "401")
    assert stored(desk_site, "R2").items() >= TYPED.items()


def test_file_chosen_after_the_log_in_expired_is_asked_for_again(desk, sheet):
    page = desk("/desk/sheets/", locale="en")
    page.context.clear_cookies()
    page.set_input_files('[type="file"]', sheet(TYPED, name="拓片.csv"))
    follow(page, "form.fields button")
    forgive(page, "401")
    give_password(page)
    assert "The spreadsheet was not uploaded. Please choose 拓片.csv again." in page.inner_text("main .error")
    assert page.is_visible('[type="file"]')


@pytest.mark.parametrize("scripts", [True, False])
@pytest.mark.parametrize(("path", "typed"), [(NEW, TYPED), (EDIT, {"remark": "甲"})])
def test_double_click_saves_once_and_says_so(desk, desk_site, scripts, path, typed):
    page = desk(path, java_script_enabled=scripts, locale="en")
    fill(page, typed)
    page.dblclick(SAVE, delay=30)
    expect(page.locator(".done").first).to_have_text("Saved.")
    assert desk_site.sql("SELECT count(*) FROM revisions") == [(2,)]


def test_indent_of_a_reading_is_shown_on_its_page(desk):
    page = desk(EDIT)
    fill(page, {f"{READINGS}[1].text": "\u3000\u3000永和九年\n歲在癸丑"})
    follow(page, SAVE)
    page.goto("/desk/preview/rubbing/R1")
    assert page.inner_text(".inscription") == "\u3000\u3000永和九年\n歲在癸丑"
