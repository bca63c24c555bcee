"""A day at the desk over https, behind the nginx of docs/operator/deployment.md and its two server processes."""

import re
from urllib.parse import urljoin

import pytest
import pyvips
from playwright.sync_api import expect

from benchmarks.stores import LOOPBACK
from jinshi.store.catalogue.accounts import Role
from tests.support import images
from tests.support.deployment import behind_nginx, site_to_deploy
from tests.support.staff import NAMES, PASSWORD, with_staff

pytestmark = pytest.mark.slow

TITLE = "示例嵩陽殘碑"


@pytest.fixture
def root(tmp_path):
    """The address of the site, which has a port and a base path."""
    with behind_nginx(with_staff(site_to_deploy(tmp_path / "site")), tmp_path) as deployed:
        yield f"https://{LOOPBACK}:{deployed.front}/bronzes/"


@pytest.fixture
def page(browser, root):
    """Fails on any error in the console, and on any request or redirect that leaves https, the port or the path."""
    context = browser.new_context(base_url=root, locale="zh-TW", ignore_https_errors=True)
    context.set_default_timeout(60_000)
    page = context.new_page()
    page.complaints, responses = [], []
    page.on("console", lambda said: said.type == "error" and page.complaints.append(f"{said.text} {said.location}"))
    page.on("pageerror", lambda error: page.complaints.append(str(error)))
    page.on("response", lambda response: responses.append((response.url, response.headers.get("location"))))
    context.route(
        lambda url: not url.startswith((root, "data:", "blob:")),
        lambda route: (page.complaints.append(f"asked for {route.request.url}"), route.abort()),
    )
    yield page
    context.close()
    redirects = [urljoin(url, location) for url, location in responses if location]
    assert redirects
    assert [address for address in redirects if not address.startswith(root)] == []
    assert page.complaints == []


def follow(page, selector):
    with page.expect_navigation():
        page.click(selector)


def log_in(page, role):
    page.fill('[name="name"]', NAMES[role])
    page.fill('[name="password"]', PASSWORD)
    follow(page, ".login button")


def log_out(page):
    follow(page, 'form[action$="/logout"] button')


def test_row_goes_from_log_in_to_public_page(page, root, sheet, tmp_path):
    page.goto("desk/edit/rubbing?lang=zh")
    assert page.url.startswith(f"{root}desk/login?")
    log_in(page, Role.CATALOGUER)
    assert page.url.startswith(f"{root}desk/edit/rubbing")
    cookies = {one["name"]: (one["secure"], one["httpOnly"], one["path"]) for one in page.context.cookies()}
    assert cookies == {
        "desk": (True, True, "/bronzes/desk"),
        "desk-browser": (True, True, "/bronzes/desk"),
        "lang": (True, False, "/bronzes"),
    }

    page.fill('[name="number"]', "R0001")
    page.fill('[name="title.primary"]', TITLE)
    page.click('button[value="add:images"]')
    page.fill('[name="images[1].image.file"]', "r0001.png")
    page.check('[name="images[1].access"][value="開放"]')
    follow(page, 'button[value="save"]')
    assert page.url == f"{root}desk/record/rubbing/R0001"
    # Noise does not compress, so the file is larger than the 1 MB that nginx allows by default.
    scan = images.write(tmp_path / "scan.png", pyvips.Image.gaussnoise(1500, 1200).cast("uchar"))
    assert scan.stat().st_size > 1 << 20
    page.set_input_files('#images [type="file"]', scan)
    follow(page, "#images button")
    page.locator("#images img").scroll_into_view_if_needed()
    expect(page.locator("#images img")).not_to_have_js_property("naturalWidth", 0, timeout=60_000)
    assert page.request.get("id/rubbing/R0001").status == 404
    log_out(page)

    page.goto("desk/sheets/")
    log_in(page, Role.PROOFREADER)
    page.get_by_label("檔案", exact=True).set_input_files(sheet({"姓名": "羅振玉", "使用限制": "開放"}))
    page.get_by_label("紀錄種類").select_option("person")
    page.get_by_role("button", name="檢查").click()
    page.get_by_role("button", name="確認匯入").click()
    page.get_by_text("已匯入。").wait_for()

    page.goto("desk/record/rubbing/R0001")
    for proof in ("一校", "二校", "三校"):
        follow(page, f'button:text-is("登記{proof}")')
    follow(page, 'button[value="open"]')
    follow(page, 'a:text("公開頁面")')
    assert page.url == f"{root}doc/rubbing/R0001"

    page.goto("desk/")
    log_out(page)
    assert page.url == root
    # nginx takes the two processes in turn.
    for _ in range(2):
        page.goto("desk/record/rubbing/R0001")
        assert page.url.startswith(f"{root}desk/login?")
    page.goto("id/person/羅振玉")
    assert "羅振玉" in page.inner_text("h1")
    with page.expect_response(re.compile(r"/bronzes/iiif/image/.*\.jpg$")) as image:
        page.goto("id/rubbing/R0001")
    assert (page.url, image.value.status) == (f"{root}doc/rubbing/R0001", 200)
    assert TITLE in page.inner_text("h1")


def test_form_outlives_its_log_in(page, root):
    page.goto("desk")
    log_in(page, Role.CATALOGUER)
    assert page.url == f"{root}desk/"
    page.goto("desk/edit/person")
    page.fill('[name="name"]', "容庚")
    page.context.clear_cookies()
    page.click('button[value="save"]')
    page.wait_for_selector('[name="password"]')
    assert all(re.search("40[013]", complaint) for complaint in page.complaints)
    page.complaints.clear()
    log_in(page, Role.CATALOGUER)
    follow(page, 'button[value="show"]')
    assert page.input_value('[name="name"]') == "容庚"
    follow(page, 'button[value="save"]')
    assert page.url.startswith(f"{root}desk/record/person/")
