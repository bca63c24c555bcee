"""A form that is sent twice, refused, or posted after its log-in has expired."""

import html
import re
from io import BytesIO

import pytest
import pyvips

from jinshi.store.catalogue.accounts import Role
from jinshi.web.desk.refusals import NOT_DONE
from tests.support.staff import NAMES, PASSWORD

TWICE = "The form was sent twice, and was acted on once."
RECORD = "/desk/record/rubbing/R1"
LOG_IN = {"name": NAMES[Role.ADMINISTRATOR], "password": PASSWORD}


@pytest.fixture
def admin(staff, desk_site):
    desk_site.load({"number": "R1", "title.primary": "示例碑", "images[1].image.file": "scan"}, kind="rubbing")
    return staff(Role.ADMINISTRATOR)


def form_to(person, address):
    return next(at for at, (action, _) in enumerate(person.page.forms) if action and address in action)


def double_click(person, changes=(), form=-1, **buttons):
    """As a browser does it: the first answer is dropped unread, with its cookie."""
    address, values = person.page.forms[form]
    cookie = person.client.get_cookie("desk", path="/desk").value
    sent = values.copy()
    for name, text in (dict(changes) | buttons).items():
        sent[name] = text
    person.client.post(address, data=sent)
    person.client.set_cookie("desk", cookie, path="/desk")
    return person.submit(changes, form, **buttons)


@pytest.mark.parametrize(
    ("page", "address", "sent", "said"),
    [
        ("/desk/edit/rubbing", "/edit/", {"number": "R2", "title.primary": "示例", "action": "save"}, "Saved."),
        ("/desk/edit/rubbing/R1", "/edit/", {"remark": "甲", "action": "save"}, "Saved."),
        (RECORD, "/step/", {"step": "proof"}, "The proofreading is logged."),
        ("/desk/withdraw/rubbing/R1", "/withdraw/", {}, "Withdrawn."),
        ("/desk/rename/rubbing/R1", "/rename/", {"new": "R2"}, "Renamed."),
    ],
)
def test_double_click_makes_one_change_and_says_so(admin, desk_site, page, address, sent, said):
    before = len(desk_site.sql("SELECT * FROM changes"))
    double_click(admin.get(page), sent, form_to(admin, address))
    assert (admin.status, admin.text.count(said), admin.text.count(TWICE)) == (200, 1, 1)
    assert len(desk_site.sql("SELECT * FROM changes")) == before + 1


def test_double_click_on_a_new_password_stays_logged_in_and_leaves_no_password_on_disk(admin, desk_site):
    new = "another password"
    double_click(admin.get("/desk/password"), {"old_password": PASSWORD, "password": new, "password_again": new})
    assert (admin.path, "The password is changed" in admin.text) == ("/desk/", True)
    assert not any(new.encode() in path.read_bytes() for path in desk_site.folder.glob("scratch/answers/*"))


def test_double_click_on_log_out_does_not_ask_to_log_in(admin):
    assert double_click(admin, form=0).path == "/"
    assert admin.get("/desk/").path == "/desk/login"


def test_images_sent_twice_get_the_first_report_and_another_file_is_stored(admin):
    address, values = admin.get("/desk/images/").page.forms[-1]

    def send(width):
        file = BytesIO(pyvips.Image.black(width, 20).write_to_buffer(".png"))
        reply = admin.client.post(address, data={**values, "files": (file, "scan.png")}, follow_redirects=True)
        return reply.text

    first = send(20)
    notice = '<p class="done" role="status">The form was sent twice, and was acted on once.</p>'
    assert notice not in first
    assert notice in (second := send(20))
    assert second.replace(notice, "") == first
    assert notice not in (other := send(30))
    assert other != first


def test_form_that_is_changed_and_sent_again_is_no_double_click(admin):
    page = admin.get("/desk/edit/rubbing/R1").page
    admin.submit({"remark": "甲"}, action="save").page = page
    assert admin.submit({"remark": "乙"}, action="save").status == 409


def test_saved_form_is_not_answered_again_once_its_session_has_logged_out(admin):
    page = admin.get("/desk/edit/rubbing/R1").page
    cookie = admin.client.get_cookie("desk", path="/desk").value
    admin.submit({"remark": "甲"}, action="save").submit(form=0).page = page
    admin.client.set_cookie("desk", cookie, path="/desk")
    assert admin.submit({"remark": "甲"}, action="save").status == 401


def test_every_route_that_writes_can_say_what_it_has_not_done(desk_app):
    writing = {
        one.endpoint for one in desk_app.url_map.iter_rules() if "POST" in one.methods and "desk" in one.endpoint
    }
    assert writing == {f"desk.{name}" for name in NOT_DONE}


@pytest.mark.parametrize(
    ("address", "sent", "status", "heading", "reason"),
    [
        ("/desk/sheets/", {}, 409, "The spreadsheet was not uploaded", "Choose a file first."),
        ("/desk/restore/rubbing/R1", {}, 400, "The earlier version was not restored", "reload the page"),
        (f"/desk/sheets/{'0' * 32}", {}, 404, "The spreadsheet was not loaded", "cleared away"),
    ],
)
def test_refusal_says_what_was_not_done_and_why_and_leads_back(admin, address, sent, status, heading, reason):
    form = sent | {"csrf_token": admin.page.forms[0][1]["csrf_token"]}
    reply = admin.client.post(address, data=form, headers={"Referer": f"http://localhost{RECORD}"})
    assert reply.status_code == status
    assert re.findall("<h1>(.*)</h1>", reply.text) == [heading]
    assert reason in reply.text
    assert f'<a href="{RECORD}">Go back</a>' in reply.text


@pytest.mark.parametrize(
    ("page", "address", "sent", "said"),
    [
        (
            "/desk/sheets/",
            "/sheets/",
            {"file": (10, "拓片.csv")},
            "The spreadsheet was not uploaded. Please choose 拓片.csv again.",
        ),
        (
            "/desk/images/",
            "/images/",
            {"files": (21_000_000, "scan.tif")},
            "were not stored. Please choose the file again.",
        ),
        (RECORD, "/master", {"file": (10, "scan.png")}, "The image file was not stored. Please choose scan.png again."),
        (RECORD, "/step/", {"step": "proof"}, "proofreading and access were not changed. Please do it again."),
    ],
)
def test_form_that_an_expired_log_in_drops_is_said_to_be_not_done(admin, desk_site, page, address, sent, said):
    before = desk_site.history()
    action, values = admin.get(page).page.forms[form_to(admin, address)]
    admin.client.delete_cookie("desk", path="/desk")
    files = {name: (BytesIO(bytes(one[0])), one[1]) for name, one in sent.items() if isinstance(one, tuple)}
    reply = admin.client.post(action, data={**values, **sent, **files}, headers={"Referer": f"http://localhost{page}"})
    reply.request.input_stream.close()
    assert reply.status_code == 401
    assert said in html.unescape(reply.text)
    assert "nothing typed is lost" not in reply.text
    admin._arrive(reply).submit(LOG_IN)
    assert admin.path == page
    assert said in admin.text
    assert desk_site.history() == before
