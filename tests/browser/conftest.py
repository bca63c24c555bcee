"""Headless Chromium, against a real server on loopback."""

import os
import shutil
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from jinshi.web import create_app

VENDOR = Path(__file__).parents[2] / "web/static/vendor"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("JINSHI_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("no Chromium on the path; install it, or set JINSHI_CHROMIUM")
    if not VENDOR.is_dir():
        pytest.skip("no browser libraries; install npm and run `make libraries`")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def app_of():
    return cache(create_app)


@pytest.fixture
def open_site(browser, serve, app_of):
    """Serves a site and gives a page whose addresses are relative to it: open_site(folder, locale="en").

    The test fails on any error in the console or request to another server. `page.complaints` holds them meanwhile.
    """
    pages = []

    def start(site, **options):
        address = serve(app_of(site))
        context = browser.new_context(**{"base_url": address, "locale": "zh-TW"} | options)
        context.set_default_timeout(60_000)
        pages.append(page := context.new_page())
        page.complaints = complaints = []
        page.on("console", lambda said: said.type == "error" and complaints.append(f"{said.text} {said.location}"))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        context.route(
            lambda url: not url.startswith((f"{address}/", "data:", "blob:")),
            lambda route: (complaints.append(f"asked for {route.request.url}"), route.abort()),
        )
        return page

    yield start
    for page in pages:
        page.context.close()
    assert [complaint for page in pages for complaint in page.complaints] == []


@pytest.fixture
def page(open_site, example_site):
    return open_site(example_site)


@pytest.fixture(scope="session")
def audit():
    """Fails on any serious or critical finding of axe-core."""
    from axe_playwright_python.sync_playwright import Axe

    def run(page):
        findings = Axe().run(page).response["violations"]
        serious = [one for one in findings if one["impact"] in ("serious", "critical")]
        assert [(one["id"], one["nodes"][0]["html"]) for one in serious] == [], page.url

    return run
