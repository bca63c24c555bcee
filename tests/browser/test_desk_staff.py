import pytest

from jinshi.store.catalogue.accounts import Role
from tests.support.staff import NAMES, PASSWORD

pytestmark = pytest.mark.slow


def test_administrator_finds_a_row_restores_it_and_reads_the_log(open_site, desk_site, rubbing, audit):
    for name in ("旅鼎", "大保鼎"):
        desk_site.load(rubbing() | {"主要器名": name})
    page = open_site(desk_site.folder, locale="en")

    def follow(role, name):
        with page.expect_navigation():
            page.get_by_role(role, name=name).first.click()

    page.goto("/desk/")
    page.get_by_label("Name").fill(NAMES[Role.ADMINISTRATOR])
    page.get_by_label("Password").fill(PASSWORD)
    follow("button", "Log in")
    page.get_by_role("searchbox").fill("FSN187730-0001")
    follow("button", "Search")
    audit(page)
    follow("link", "大保鼎")
    follow("link", "History")
    audit(page)
    follow("button", "Restore this version")
    assert desk_site.labels("js:Bronze") == ["旅鼎"]
    for name, shown in (("Log of changes", "Restore"), ("Accounts", NAMES[Role.CATALOGUER])):
        follow("link", "Desk")
        follow("link", name)
        assert shown in page.inner_text("main")
        audit(page)
