import shutil
from urllib.parse import urlsplit

import pytest
import pyvips
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

NETWORK = "/network/person/羅振玉"
GRAPH = "document.querySelector('figure').graph"


@pytest.mark.parametrize("options", [{}, {"locale": "en", "viewport": {"width": 390, "height": 800}}], ids=["zh", "en"])
def test_pages_are_accessible_and_fit(open_site, example_site, audit, options):
    page = open_site(example_site, **options)
    for path, drawing in {
        f"{NETWORK}?most=12": "canvas",
        "/search/timeline?kind=slip": ".years-bar",
        "/search/map?kind=object": ".land",
    }.items():
        page.goto(path)
        page.locator(drawing).first.wait_for()
        audit(page)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path


def test_node_shows_its_evidence_and_becomes_the_centre(page):
    page.goto(NETWORK)
    where = page.evaluate(f"{GRAPH}.$('[label = \"雪堂\"]').renderedPosition()")
    page.locator(".drawing").click(position=where)
    expect(page.locator(".chosen")).to_contain_text("銘文右下")
    page.get_by_role("link", name="以此為中心").click()
    expect(page.locator("h1")).to_have_text("雪堂")


def test_suggestion_chooses_the_other_end_of_a_path(page):
    page.goto(f"{NETWORK}?depth=1")
    page.locator("#to").fill("吳大")
    page.get_by_role("option", name="吳大澂").first.click()
    page.wait_for_url("**to=person**")
    expect(page.locator("h1")).to_have_text("羅振玉 — 吳大澂")
    assert page.evaluate(f"{GRAPH}.nodes().length") == page.locator(".way li").count() > 2


def test_bar_and_marker_lead_to_their_records(page):
    page.goto("/search?kind=bronze")
    page.get_by_role("link", name="年表").click()
    bar = page.locator(".years-bar").first
    total = bar.get_attribute("aria-label").rpartition("：")[2]
    bar.click()
    expect(page.locator("#total")).to_have_text(total)
    page.goto("/search/map?kind=bronze")
    page.locator(".spot").first.click()
    link = page.locator(".leaflet-popup a[href*='at=']").first
    total = link.inner_text()
    link.click()
    expect(page.locator("#total")).to_have_text(total)


def test_tables_stand_in_without_javascript(open_site, example_site):
    page = open_site(example_site, java_script_enabled=False)
    for path, words in ((NETWORK, "雪堂"), ("/search/map", "小屯")):
        page.goto(path)
        expect(page.locator("figure")).to_be_hidden()
        expect(page.get_by_role("table")).to_contain_text(words)


def test_map_draws_the_tiles_of_its_setting(open_site, example_site, serve, tmp_path):
    def tile(_, start_response):
        start_response("200 OK", [("Content-Type", "image/png")])
        return [pyvips.Image.black(256, 256).write_to_buffer(".png")]

    tiles, site = serve(tile), shutil.copytree(example_site, tmp_path / "site")
    settings = f'map_tiles = "{tiles}/{{z}}/{{x}}/{{y}}.png"\nmap_attribution = "© <示例>"\n'
    (site / "jinshi.toml").write_text(settings, encoding="utf-8")
    page = open_site(site)
    page.route(lambda url: urlsplit(url).netloc == urlsplit(tiles).netloc, lambda route: route.continue_())
    page.goto("/search/map")
    assert page.locator(".leaflet-tile-loaded").first.evaluate("tile => tile.naturalWidth") == 256
    expect(page.locator("figcaption")).to_contain_text("© <示例>")
