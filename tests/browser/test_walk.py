"""A reader's way from a search to a collector's circle, by what is on the page alone."""

import re

import pytest
from playwright.sync_api import expect

WORDS = {
    "zh-TW": {"lang": "zh-Hant", "period": "西周晚期", "seals": "用印", "found": "鈐印所見", "network": "關係網絡"},
    "en": {"lang": "en", "period": "Late Western Zhou", "seals": "Seals", "found": "Impressions", "network": "Network"},
}
RUBBING = "毛公鼎銘文拓片（簠齋吉金拓本）"


def test_search_leads_to_a_bronze_and_its_rubbing(page, audit):
    page.goto("/")
    page.locator("#q").fill("毛公鼎")
    page.keyboard.press("Enter")
    page.locator(".hits").get_by_role("link", name="毛公鼎", exact=True).first.click()
    page.locator(".cards").get_by_role("link", name=RUBBING, exact=True).first.click()
    expect(page.locator("h1")).to_have_text(RUBBING)
    audit(page)


@pytest.mark.slow
@pytest.mark.parametrize(("locale", "width"), [("zh-TW", 1280), ("en", 390)])
def test_search_leads_by_a_bronze_its_rubbing_and_a_seal_to_a_network(open_site, example_site, audit, locale, width):
    words = WORDS[locale]
    page = open_site(example_site, locale=locale, viewport={"width": width, "height": 800})

    def arrive(address):
        page.wait_for_url(re.compile(address))
        assert page.locator("html").get_attribute("lang") == words["lang"]
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
        audit(page)

    def follow(name, address, within="main"):
        page.locator(within).get_by_role("link", name=name, exact=True).first.click()
        arrive(address)

    page.goto("/")
    arrive("/$")
    page.locator("#q").fill("鼎")
    page.keyboard.press("Enter")
    arrive(r"/search\?q=")
    expect(page.locator(".hits")).to_contain_text("大盂鼎")

    facet = page.locator("#facets").get_by_role("link", name=words["period"])
    total = facet.locator(".count").inner_text()
    facet.click()
    arrive("period=")
    assert page.locator("#total").inner_text().split()[0] == total
    # It is of the early Western Zhou.
    expect(page.locator(".hits")).not_to_contain_text("大盂鼎")

    follow("毛公鼎", "/doc/bronze/02841$")
    follow(RUBBING, "/doc/bronze-rubbing/", within=".cards")
    expect(page.locator("h1")).to_have_text(RUBBING)

    follow("海濱病史", "/doc/seal/")
    expect(page.locator(".related", has_text=words["found"]).first).to_contain_text(RUBBING)

    follow("陳介祺", "/doc/person/")
    seals = page.locator(".related").first
    expect(seals.get_by_role("heading")).to_contain_text(words["seals"])
    expect(seals).to_contain_text("海濱病史")

    follow(words["network"], "/network/person/")
    page.locator(".drawing canvas").first.wait_for()
    drawn = page.evaluate("document.querySelector('figure').graph.nodes().map(node => node.data('label'))")
    assert {"陳介祺", "海濱病史", "毛公鼎"} <= set(drawn)
