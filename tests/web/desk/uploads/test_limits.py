from io import BytesIO

import pytest

from jinshi.store.catalogue.accounts import Role
from jinshi.store.site import Site
from jinshi.web import create_app
from jinshi.web.desk.uploads.limits import most_body_bytes


@pytest.fixture
def desk_app(desk_site):
    (desk_site.folder / "jinshi.toml").write_text("max_file_mb = 1\n", encoding="utf-8")
    return create_app(desk_site.folder)


@pytest.mark.parametrize("size", [1_000_001, 22_000_000])
def test_spreadsheet_over_its_limit_gets_a_page_that_names_it(staff, size):
    person = staff(Role.CATALOGUER).get("/desk/sheets/")
    form = next(at for at, (address, _) in enumerate(person.page.forms) if address == "/desk/sheets/")
    assert person.submit({"file": (BytesIO(b"x" * size), "rows.csv")}, form).status == 413
    assert "A file may be up to 1 MB." in person.text
    assert "max_file_mb" in person.text
    assert "rows.csv" not in person.get("/desk/sheets/").text


def test_server_keeps_a_large_body_only_for_someone_who_has_logged_in(staff, desk_app, desk_site):
    settings = Site(desk_site.folder).settings
    cookie = staff(Role.CATALOGUER).client.get_cookie("desk", path="/desk").value
    assert most_body_bytes(desk_app, settings, f"desk={cookie}") > 4000 * 1_000_000
    assert most_body_bytes(desk_app, settings, "desk=expired") == most_body_bytes(desk_app, settings, "") == 20_000_000
