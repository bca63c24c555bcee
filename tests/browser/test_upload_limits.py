"""Uploads over their limit, in Chromium, against `jinshi serve` alone and behind nginx."""

from contextlib import contextmanager
from dataclasses import replace
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect

from benchmarks.stores import LOOPBACK
from jinshi.loader import load
from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from tests.support.deployment import behind_nginx, site_to_deploy
from tests.support.staff import NAMES, PASSWORD, with_staff

pytestmark = pytest.mark.slow

SHEETS, IMAGES, ONE_IMAGE = "desk/sheets/", "desk/images/", "desk/record/image/A1"


@contextmanager
def deployed_with(folder, **limits):
    site = with_staff(site_to_deploy(folder / "site"))
    (site / "jinshi.toml").write_text(replace(Site(site).settings, **limits).as_toml(), encoding="utf-8")
    (folder / "images.csv").write_text("影像檔名\nA1\n", encoding="utf-8")
    assert load(site, [folder / "images.csv"], kind="image").errors == []
    with behind_nginx(site, folder) as deployed:
        yield deployed


@pytest.fixture(scope="module")
def deployed(tmp_path_factory):
    with deployed_with(tmp_path_factory.mktemp("deployed"), max_file_mb=2, max_image_mb=3) as running:
        yield running


@pytest.fixture
def log_in(browser):
    contexts = []

    def open_page(deployed, path, through_nginx=True, scripts=False):
        address = f"https://{LOOPBACK}:{deployed.front}" if through_nginx else f"http://{LOOPBACK}:{deployed.ports[0]}"
        options = {"base_url": f"{address}/bronzes/", "ignore_https_errors": True, "java_script_enabled": scripts}
        contexts.append(context := browser.new_context(locale="en", **options))
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.goto(path)
        page.fill('[name="name"]', NAMES[Role.PROOFREADER])
        page.fill('[name="password"]', PASSWORD)
        with page.expect_navigation():
            page.click(".login button")
        return page

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def files(tmp_path):
    """files("a.csv", 3, 1) are two files of so many megabytes. They are sparse, and take no room."""

    def make(name, *sizes):
        paths = [tmp_path / f"{number or ''}{name}" for number in range(len(sizes))]
        for path, size in zip(paths, sizes, strict=True):
            with path.open("wb") as file:
                file.truncate(int(size * 1_000_000))
        return paths

    return make


def send(page, paths):
    page.set_input_files("[type=file]", paths)
    with page.expect_navigation() as navigation:
        page.click("form:has([type=file]) button")
    return navigation.value.status


@pytest.mark.parametrize(
    ("path", "name", "sizes", "through_nginx", "said"),
    [
        (SHEETS, "a.csv", [2.1], False, ["2 MB", "max_file_mb"]),
        (SHEETS, "a.csv", [1100], False, ["2 MB", "max_file_mb"]),
        (SHEETS, "a.csv", [230], True, ["2 MB", "max_file_mb"]),
        (ONE_IMAGE, "A1.tif", [4], False, ["3 MB", "max_image_mb"]),
        (ONE_IMAGE, "A1.tif", [60], True, ["3 MB", "max_image_mb"]),
        (IMAGES, "A1.tif", [4, 1], False, ["3 MB", "max_image_mb"]),
        (IMAGES, "A1.tif", [2] * 15, True, ["one upload may come to 3 MB"]),
        (IMAGES, "A1.tif", [0.00001] * 1100, False, ["at most 999 files"]),
    ],
)
def test_without_scripts_a_page_names_the_limit(log_in, deployed, files, path, name, sizes, through_nginx, said):
    page = log_in(deployed, path, through_nginx)
    send(page, files(name, *sizes))
    for text in said:
        expect(page.locator("main")).to_contain_text(text)
    expect(page.get_by_role("button", name="Log out")).to_be_visible()


@pytest.mark.parametrize(
    ("path", "name", "sizes", "limit", "said"),
    [
        (SHEETS, "a$&.csv", [2.1], "2 MB", "a$&.csv is larger than the limit of 2 MB."),
        (ONE_IMAGE, "A1.tif", [3.1], "3 MB", "A1.tif is larger than the limit of 3 MB."),
        (IMAGES, "A1.tif", [2, 2], "3 MB", "Together these files are larger than the limit of 3 MB."),
    ],
)
def test_with_scripts_nothing_is_sent(log_in, deployed, files, audit, path, name, sizes, limit, said):
    page, posted = log_in(deployed, path, scripts=True), []
    page.on("request", lambda request: request.method == "POST" and posted.append(request.url))
    expect(page.locator("form:has([type=file])")).to_contain_text(f"A file may be up to {limit}.")
    page.set_input_files("[type=file]", files(name, *sizes))
    page.click("form:has([type=file]) button")
    expect(page.get_by_role("alert")).to_contain_text(said)
    audit(page)
    assert posted == []
    assert send(page, files(f"small-{name}", 0.001)) != 413
    assert len(posted) == 1


def test_image_within_its_limit_is_not_stopped_by_nginx(log_in, files, tmp_path):
    with deployed_with(tmp_path) as deployed:
        page = log_in(deployed, IMAGES)
        assert send(page, files("unknown.tif", 230)) != 413
        expect(page.locator("main")).to_contain_text("unknown.tif")


def test_connection_serves_the_next_request_after_a_body_that_was_not_kept(deployed):
    connection = HTTPConnection(LOOPBACK, deployed.ports[0], timeout=60)
    for method, body, status in (("POST", b"x" * 30_000_000, (401, 413)), ("GET", None, (303,))):
        connection.request(method, f"/bronzes/{SHEETS}", body, {"Content-Type": "multipart/form-data; boundary=b"})
        reply = connection.getresponse()
        reply.read()
        assert reply.status in status
    connection.close()
