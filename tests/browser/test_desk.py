"""The desk's forms, as cataloguers and proofreaders use them."""

import json
import re
import shutil

import pytest
import pyvips
from playwright.sync_api import expect

from jinshi.store.catalogue.accounts import Role
from tests.support.sites import TrialSite
from tests.support.staff import NAMES, PASSWORD, with_staff

pytestmark = pytest.mark.slow

expect.set_options(timeout=60_000)
TITLE = "示例嵩陽殘碑"


def control(page, address):
    return page.locator(f'[name="{address}"]')


def fill(page, texts):
    for address, text in texts.items():
        control(page, address).fill(text)


def press(page, action):
    """A button within the form, which takes the form anew."""
    form = page.query_selector("#record")
    page.click(f'button[value="{action}"]')
    form.wait_for_element_state("hidden")


def follow(page, selector):
    with page.expect_navigation() as arrival:
        page.click(selector)
    return arrival.value


@pytest.fixture
def log_in(open_site):
    def start(site, role, path, **options):
        page = open_site(site.folder, **options)
        page.goto(path)
        fill(page, {"name": NAMES[role], "password": PASSWORD})
        follow(page, ".login button")
        return page

    return start


@pytest.fixture(scope="module")
def examples(example_site, tmp_path_factory):
    return TrialSite(with_staff(shutil.copytree(example_site, tmp_path_factory.mktemp("desk") / "site")))


def test_rubbing_is_entered_proofread_opened_and_restricted(log_in, desk_site, tmp_path):
    desk_site.load({"編號": "P0001", "姓名": "容庚", "字": "希白"}, kind="person")
    page = log_in(desk_site, Role.CATALOGUER, "/desk/")
    follow(page, 'a[href$="/edit/rubbing"]')
    fill(page, {"number": "R0001", "title.primary": TITLE})
    readings = "inscriptions[1].readings"
    for group in ("impressions", "impressions", "inscriptions", readings, readings, "images"):
        press(page, f"add:{group}")
    typed = {
        "impressions[1].seal.legend": "頌齋所藏",
        "impressions[2].seal.legend": "示例經眼",
        f"{readings}[1].text": "永和九年",
        f"{readings}[2].text": "永和元年",
        "images[1].image.file": "r0001.png",
        "inscriptions[1].lines": "很多",
    }
    fill(page, typed | {"impressions[1].seal.owner": "容希白"})
    page.get_by_role("option", name="容庚").click()
    for address in (f"{readings}[1].access", f"{readings}[2].access", "images[1].access"):
        page.check(f'[name="{address}"][value="開放"]')

    assert follow(page, 'button[value="save"]').status == 422
    assert "422" in page.complaints.pop()
    assert "「很多」" in page.inner_text('[data-address="inscriptions[1].lines"] .finding.error')
    assert {address: control(page, address).input_value() for address in typed} == typed
    fill(page, {"inscriptions[1].lines": "12"})
    follow(page, 'button[value="save"]')
    record = page.url[page.url.index("/desk/") :]
    pyvips.Image.black(300, 200).write_to_file(tmp_path / "scan.png")
    page.set_input_files('#images [type="file"]', tmp_path / "scan.png")
    follow(page, "#images button")
    assert page.locator("#images img").count() == 1
    assert page.locator('button[name="step"]').count() == 0

    ref = record.removeprefix("/desk/record/")
    ((image,),) = desk_site.sql("SELECT ref FROM derived WHERE ref GLOB 'image/*'")

    def in_public():
        get, query = page.request.get, f'ASK {{ ?s ?p ?o FILTER(CONTAINS(STR(?o), "{TITLE}")) }}'
        last = get("/activity").json()["last"]["id"]
        feed = get(last[last.index("/activity") :]).json()["orderedItems"]
        events = [one["type"] for one in feed if one["object"]["id"].endswith(ref)]
        return {
            "page": TITLE in get(f"/id/{ref}", headers={"Accept": "text/html"}).text(),
            "search": TITLE in get("/search", params={"q": "永和元年"}, headers={"Accept": "text/html"}).text(),
            "sparql": get("/sparql", params={"query": query}, headers={"Accept": "application/json"}).json()["boolean"],
            "feed": events[-1:] == ["Create"],
            "image": get(f"/iiif/image/{image.removeprefix('image/')}/info.json").ok,
        }

    nowhere, everywhere = (
        dict.fromkeys(("page", "search", "sparql", "feed", "image"), is_so) for is_so in (False, True)
    )
    proofreader = log_in(desk_site, Role.PROOFREADER, record)
    for proof in ("一校", "二校", "三校"):
        assert proofreader.is_disabled('button[value="open"]')
        follow(proofreader, f'button:text("登記{proof}")')
    assert in_public() == nowhere
    follow(proofreader, 'button[value="open"]')
    assert in_public() == everywhere
    follow(proofreader, 'a:text("公開頁面")')
    shown = proofreader.inner_text("main")
    assert [text for text in ("頌齋所藏", "示例經眼", "容庚", "永和九年", "永和元年") if text not in shown] == []
    assert desk_site.values("[] js:sealOwner ?x") == ["person/P0001"]
    proofreader.goto(record)
    follow(proofreader, 'button[value="restrict"]')
    assert in_public() == nowhere


def test_fullest_row_of_each_kind_is_unchanged_by_opening_and_saving_it(log_in, examples):
    rows = examples.sql("SELECT ref, entry FROM revisions WHERE entry NOTNULL")
    fullest = {ref.partition("/")[0]: ref for ref, _ in sorted(rows, key=lambda row: len(json.loads(row[1])))}
    assert fullest.keys() >= {"bronze-rubbing", "rubbing", "slip", "artifact", "manuscript"}
    before, page = examples.history(), log_in(examples, Role.PROOFREADER, "/desk/")
    for ref in fullest.values():
        page.goto(f"/desk/edit/{ref}")
        follow(page, 'button[value="save"]')
        assert page.inner_text(".done") == "內容沒有變動。", ref
    assert examples.history() == before


def test_groups_are_reordered_and_what_is_typed_meanwhile_is_kept(log_in, examples):
    page = log_in(examples, Role.CATALOGUER, "/desk/edit/bronze-rubbing")
    for number, legend in ((1, "甲"), (2, "乙")):
        press(page, "add:impressions")
        fill(page, {f"impressions[{number}].legend": legend})
    # In one turn of the page's event loop, so that the typing surely comes before the server's answer.
    page.evaluate("""() => {
        document.querySelector('[value="up:impressions[2]"]').click();
        document.querySelector('[value="add:colophons"]').click();
        return Promise.resolve().then(() => { document.getElementById("remark").value = "等候時所寫"; });
    }""")
    control(page, "colophons[1].text").wait_for()
    shown = [control(page, at).input_value() for at in ("impressions[1].legend", "impressions[2].legend", "remark")]
    assert shown == ["乙", "甲", "等候時所寫"]


@pytest.mark.parametrize(("locale", "year", "taken"), [("zh-TW", "前 ?61", "已見於"), ("en", "61 BCE", "Already in")])
def test_form_helps_as_it_is_filled_in(log_in, examples, audit, locale, year, taken):
    page = log_in(examples, Role.CATALOGUER, "/desk/edit/slip", locale=locale)
    fill(page, {"period.written_date": "西漢元康五年"})
    expect(page.locator('[data-hint="period.written_date"]')).to_contain_text(re.compile(year))

    page.goto("/desk/edit/manuscript")
    dongba, yi = (page.locator(f'[name="text.scripts"][value="{script}"]') for script in ("東巴文", "彝文"))
    for people, offered in (("naxi", [True, False]), ("yi", [False, True])):
        term = page.locator(f'[data-term="ms-ethnicity/{people}"]').get_attribute("value")
        control(page, "ethnicity").select_option(term)
        assert [dongba.is_visible(), yi.is_visible()] == offered

    page.click(".palette summary")
    press(page, "add:reading.title_phrases")
    sound = control(page, "reading.title_phrases[1].pronunciation")
    sound.fill("t")
    for sign in "ʰɯ³":
        page.click(f'[data-sign="{sign}"]')
    assert sound.input_value() == "tʰɯ³"

    ((number,),) = examples.sql("SELECT key FROM revisions WHERE ref GLOB 'manuscript/*' LIMIT 1")
    fill(page, {"number": number})
    press(page, "duplicates:number")
    assert taken in page.inner_text('[data-hint="number"]')
    audit(page)
