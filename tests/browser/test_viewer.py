import pytest
from playwright.sync_api import expect

from tests.support.images import opened

pytestmark = pytest.mark.slow

WORDS = {
    "zh": {"compare": "並排比較", "in": "放大", "invert": "反相", "close": "關閉"},
    "en": {"compare": "Compare", "in": "Zoom in", "invert": "Invert", "close": "Close"},
}
# Whether the first canvas is painted near its left edge, which an upright image reaches only when it is enlarged.
PAINTED_AT = """share => {
    const canvas = document.querySelector(".stage canvas");
    return canvas?.getContext("2d").getImageData(canvas.width * share, canvas.height / 2, 1, 1).data[3] === 255;
}"""


def wait_until_painted(page, share):
    for _ in range(300):
        if page.evaluate(PAINTED_AT, share):
            return
        page.wait_for_timeout(100)
    raise AssertionError("nothing was drawn there")


def middle_is_dark(page):
    shot = opened(page.locator(".stage").first.screenshot()).colourspace("b-w")[0]
    return shot.smartcrop(150, 150, interesting="centre").avg() < 128


def open_a_rubbing(page, language):
    page.goto(f"/doc/bronze-rubbing/EXA90001-0001?lang={language}")
    page.locator(".gallery .plate").first.click()
    page.wait_for_url(lambda url: "/viewer?" in url)


@pytest.mark.parametrize("language", WORDS)
def test_rubbing_is_zoomed_inverted_and_compared(page, audit, language):
    words = WORDS[language]
    open_a_rubbing(page, language)
    wait_until_painted(page, 0.5)
    assert middle_is_dark(page)
    assert not page.evaluate(PAINTED_AT, 0.3)
    page.get_by_role("button", name=words["in"], exact=True).click()
    wait_until_painted(page, 0.3)
    page.get_by_role("link", name=words["invert"]).click()
    assert not middle_is_dark(page)
    assert page.evaluate(PAINTED_AT, 0.3)

    page.get_by_role("link", name=words["compare"]).first.click()
    expect(page.locator(".inverted .stage canvas")).to_have_count(2, timeout=60_000)
    left, right = (stage.bounding_box() for stage in page.locator(".stage").all())
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] <= right["x"]
    audit(page)
    page.get_by_role("link", name=words["close"]).first.click()
    expect(page.locator(".stage canvas")).to_have_count(1, timeout=60_000)


def test_without_javascript_images_are_plain_and_still_invert(open_site, example_site):
    page = open_site(example_site, java_script_enabled=False)
    open_a_rubbing(page, "en")
    expect(page.locator(".controls")).to_be_hidden()
    assert middle_is_dark(page)
    page.get_by_role("link", name="Invert").click()
    page.wait_for_url(lambda url: "invert=1" in url)
    assert not middle_is_dark(page)
    page.get_by_label("by its file name").fill("exa02841vc.jpg")
    page.keyboard.press("Enter")
    expect(page.locator(".inverted .stage > img")).to_have_count(2, timeout=60_000)


def test_gallery_and_thumbnails_are_accessible(page, audit):
    for path in ("/doc/bronze/02841", "/browse/bronze"):
        page.goto(path)
        assert page.locator("main img").count() > 5
        audit(page)
