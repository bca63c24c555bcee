import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

expect.set_options(timeout=30_000)


def retype(page, text):
    page.locator(".CodeMirror").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)


@pytest.mark.parametrize(("locale", "label"), [("zh-TW", "js:Seal · 印章"), ("en", "js:Seal · Seal")])
def test_query_is_completed_run_shared_and_downloaded(open_site, example_site, audit, locale, label):
    page = open_site(example_site, locale=locale)
    page.goto("/sparql")
    expect(page.locator(".syntax-error")).to_have_count(0)
    retype(page, "SELECT ?seal ?owner { ?seal a ")
    page.keyboard.type("js:印章")
    expect(page.get_by_role("option").first).to_have_text(label)
    audit(page)
    page.keyboard.press("Enter")
    page.keyboard.type(" ; crm:former_or_current_ow")
    expect(page.get_by_role("option")).to_have_text(["crm:P51_has_former_or_current_owner"])
    page.keyboard.press("Enter")
    page.keyboard.insert_text(" ?owner }")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("link", name="陳介祺").first).to_be_visible()
    audit(page)

    page.goto(page.locator("#address").get_attribute("href"))
    query = "SELECT ?seal ?owner { ?seal a js:Seal ; crm:P51_has_former_or_current_owner ?owner }"
    expect(page.locator(".CodeMirror-line")).to_have_text(query)
    with page.expect_download() as saved:
        page.get_by_role("button", name="CSV").click()
    assert saved.value.path().read_text(encoding="utf-8-sig").startswith("seal,owner\n")
    page.get_by_role("link", name="陳介祺").first.click()
    expect(page.locator("h1")).to_contain_text("陳介祺")


def test_editor_marks_a_mistake_completes_variables_and_prefixes_and_lets_tab_through(page):
    page.goto("/sparql")
    retype(page, "SELECT * {\n?s nope:x ?o }")
    page.locator(".syntax-error").hover()
    retype(page, "SELECT ?bronze { ")
    page.keyboard.type("?br")
    expect(page.get_by_role("option")).to_have_text(["?bronze"])
    page.keyboard.press("Escape")
    retype(page, "PREFIX ")
    page.keyboard.type("sk")
    expect(page.get_by_role("option")).to_have_text(["skos: <http://www.w3.org/2004/02/skos/core#>"])
    page.keyboard.press("Enter")
    expect(page.locator(".syntax-error")).to_have_count(0)
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="執行")).to_be_focused()


def test_query_too_long_for_an_address_is_posted(page):
    page.goto("/sparql")
    retype(page, f"ASK {{}} # {'鼎' * 1000}")
    page.get_by_role("button", name="執行").click()
    expect(page.locator(".answer")).to_have_text("是")
    assert page.url.endswith("/sparql")


def test_question_is_asked_and_edited_without_javascript(open_site, example_site):
    page = open_site(example_site, java_script_enabled=False)
    page.goto("/questions")
    page.get_by_role("link", name="某件青銅器先後經誰收藏？").click()
    page.get_by_label("器名").fill("兮甲盤")
    page.get_by_role("button", name="提問").click()
    page.get_by_role("link", name="在編輯器中開啟").click()
    expect(page.get_by_role("link", name="鮮于樞")).to_be_visible()
    page.locator("#query").fill("ASK { ?x a js:Seal }")
    page.get_by_role("button", name="執行").click()
    expect(page.locator(".answer")).to_have_text("是")


@pytest.mark.parametrize("path", ["/questions", "/questions/rival-readings", "/ontology/Seal"])
def test_page_suits_a_phone_and_a_screen_reader(open_site, example_site, audit, path):
    page = open_site(example_site, locale="en", viewport={"width": 390, "height": 800})
    page.goto(path)
    audit(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize("locale", ["zh-TW", "en"])
def test_no_label_of_a_diagram_overlaps_another_or_leaves_its_box(open_site, example_site, locale):
    page = open_site(example_site, locale=locale)
    page.goto("/ontology/Bronze")
    measure = "all => all.map(one => one.getBBox()).map(b => [b.x, b.y, b.x + b.width, b.y + b.height])"
    labels, names, boxes = (
        page.locator(part).evaluate_all(measure) for part in (".label text", ".box text", ".box rect")
    )
    assert len(labels) > 30
    assert all(box[0] < name[0] and name[2] < box[2] for name, box in zip(names, boxes, strict=True))
    drawn = labels + boxes
    for at, (left, top, right, bottom) in enumerate(drawn):
        assert not [one for one in drawn[:at] if left < one[2] and one[0] < right and top < one[3] and one[1] < bottom]
