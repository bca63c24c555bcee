import pytest

from jinshi.store.catalogue.accounts import Role
from tests.support.staff import NAMES, PASSWORD, Staff

NEW = {"password": "另一個 password", "password_again": "另一個 password"}
ADDED = {"name": "<b>示例</b>/..", "unit": "示例組", "role": "proofreader"} | NEW


def page_of(role):
    return f"/desk/account?name={NAMES[role]}"


def test_administrator_adds_an_account_that_can_log_in(staff, desk_app):
    listed = staff(Role.ADMINISTRATOR).get("/desk/accounts").submit(ADDED)
    assert listed.status == 200
    assert ADDED["name"] in listed.text
    assert f"{ADDED['name']} · 校對員" in Staff(desk_app).log_in(ADDED["name"], NEW["password"]).text


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        ({"name": f" {NAMES[Role.CATALOGUER]}"}, "already"),
        ({"name": " "}, "printable"),
        ({"password_again": "something else"}, "differ"),
        ({"password": "short", "password_again": "short"}, "at least 10"),
    ],
)
def test_refused_account_keeps_what_was_typed_but_the_password(staff, desk_site, mistake, words):
    page = staff(Role.ADMINISTRATOR).get("/desk/accounts").submit(ADDED | mistake)
    assert page.status == 422
    assert words in page.text
    assert page.values["unit"] == "示例組"
    assert page.values["role"] == "proofreader"
    assert NEW["password"] not in page.reply.text
    assert desk_site.sql("SELECT count(*) FROM accounts") == [(3,)]


def test_administrator_changes_disables_and_enables_an_account(staff, desk_app):
    administrator, cataloguer = staff(Role.ADMINISTRATOR), staff(Role.CATALOGUER)
    administrator.get(page_of(Role.CATALOGUER)).submit({"role": "proofreader", "unit": ""})
    assert "Proofreader" in cataloguer.get("/desk/").text
    assert administrator.get(page_of(Role.CATALOGUER)).values["unit"] == ""
    assert "Disabled" in administrator.submit({"disabled": "yes"}).text
    assert cataloguer.get("/desk/").path == "/desk/login"
    administrator.get(page_of(Role.CATALOGUER)).submit({"disabled": []} | NEW)
    assert [Staff(desk_app).log_in(NAMES[Role.CATALOGUER], one).status for one in (PASSWORD, NEW["password"])] == [
        401,
        200,
    ]


@pytest.mark.parametrize(("step", "then"), [({"disabled": "yes"}, "/desk/login"), ({"role": "proofreader"}, "/desk/")])
def test_last_administrator_cannot_be_locked_out(staff, desk_site, step, then):
    administrator = staff(Role.ADMINISTRATOR)
    administrator.get(page_of(Role.PROOFREADER)).submit({"role": "administrator", "disabled": "yes"})
    before = desk_site.sql("SELECT * FROM accounts")
    assert "last administrator" in administrator.get(page_of(Role.ADMINISTRATOR)).submit(step).text
    assert desk_site.sql("SELECT * FROM accounts") == before
    administrator.get(page_of(Role.PROOFREADER)).submit({"disabled": []})
    assert administrator.get(page_of(Role.ADMINISTRATOR)).submit(step).path == then
    assert administrator.status == 200


def test_own_password_needs_the_old_one_and_logs_out_other_browsers(staff, desk_app):
    here, elsewhere = staff(Role.CATALOGUER), staff(Role.CATALOGUER)
    assert here.get("/desk/password").submit(NEW | {"old_password": "wrong"}).status == 422
    assert here.submit(NEW | {"old_password": PASSWORD}).path == "/desk/"
    assert elsewhere.get("/desk/").path == "/desk/login"
    assert Staff(desk_app).log_in(NAMES[Role.CATALOGUER], NEW["password"]).status == 200


def test_guesses_at_the_old_password_are_throttled(staff):
    page = staff(Role.CATALOGUER).get("/desk/password")
    assert [page.submit(NEW | {"old_password": "wrong"}).status for _ in range(6)] == [422] * 5 + [429]
