import re
from hashlib import sha256
from io import BytesIO

import pytest

from jinshi.store.catalogue.accounts import Role
from tests.support.images import BLUE, GREEN, RED, WHITE, corners, opened, quarters

RECORD = "/desk/record/rubbing/R0001"
MASTER = quarters(1200, 600, dpi=600).write_to_buffer(".tif")
OTHER = quarters(400, 200).write_to_buffer(".png")


def rubbing(*images):
    row = {"登錄號": "R0001", "title.primary": "示例碑"}
    for number, (name, access, order) in enumerate(images, 1):
        given = {"image.file": name, "access": access, "order": order}
        row |= {f"images[{number}].{field}": text for field, text in given.items()}
    return row


@pytest.fixture
def cataloguer(staff, desk_site):
    desk_site.load(rubbing(("front", "開放", "1"), ("back", "限制", "2")), kind="rubbing")
    return staff(Role.CATALOGUER)


def send(person, image, content, name="scan.tif"):
    person.get("/desk/images/")
    data = {"csrf_token": person.values["csrf_token"], "file": (BytesIO(content), name)}
    return person.client.post(f"/desk/images/{image}/master", data=data)


def send_many(person, **files):
    return person.get("/desk/images/").submit(files=[(BytesIO(content), name) for name, content in files.items()])


def stored(site):
    return dict(site.sql("SELECT image, name FROM masters ORDER BY id"))


def test_master_is_uploaded_from_the_row_measured_shown_and_downloaded_whole(cataloguer):
    assert cataloguer.get(RECORD).text.count("No file") == 2
    cataloguer.submit(form=1, file=(BytesIO(MASTER), "back.tif"))
    assert cataloguer.path == RECORD
    assert cataloguer.text.count("No file") == 1
    assert "TIFF · 1200 × 600 px · 600 dpi · 2.2 MB" in cataloguer.text
    small = opened(cataloguer.client.get("/desk/images/front/small.jpg").data)
    assert small.width == 320
    assert small.height == 160
    assert corners(small) == [RED, GREEN, BLUE, WHITE]
    with cataloguer.client.get("/desk/images/front/master") as reply:
        assert reply.data == MASTER
        assert reply.headers["Content-Disposition"] == "attachment; filename=front.tif"
        assert reply.headers["Cache-Control"] == "no-store"
    assert cataloguer.client.get("/desk/images/back/master").status_code == 404
    assert cataloguer.client.get("/iiif/image/front/info.json").status_code == 404


def test_only_a_proofreader_puts_a_file_on_a_public_image(staff, desk_site):
    desk_site.load({"檔名": "shown", "使用限制": "開放"}, {"檔名": "held", "使用限制": "限制"}, kind="image")
    cataloguer = staff(Role.CATALOGUER)
    assert 'type="file"' not in cataloguer.get("/desk/record/image/shown").reply.text
    assert send(cataloguer, "shown", MASTER).status_code == 409
    assert "shown: This image is public." in send_many(cataloguer, shown=MASTER, held=OTHER).text
    assert stored(desk_site) == {"image/held": "held"}
    assert send(staff(Role.PROOFREADER), "shown", MASTER).status_code == 303
    assert cataloguer.client.get("/iiif/image/shown/info.json").json["width"] == 300


@pytest.mark.parametrize("name", ["../../front.tif", "/front.tif"])
def test_name_of_an_upload_never_chooses_where_it_is_stored(cataloguer, desk_site, tmp_path, name):
    send(cataloguer, "back", MASTER, name)
    send_many(cataloguer, **{name: MASTER})
    digest = sha256(MASTER).hexdigest()
    assert list(tmp_path.rglob("*.tif")) == [desk_site.folder / "media" / digest[:2] / f"{digest}.tif"]
    assert stored(desk_site) == {"image/back": "front.tif", "image/front": "front.tif"}


def test_many_files_are_matched_by_name_and_each_failure_is_named(cataloguer, desk_site):
    send_many(cataloguer, **{"FRONT.TIF": MASTER, "back.jpg": b"no image", "<b>.png": OTHER})
    assert "1 added, 0 replaced, 0 unchanged, 2 skipped. Images still without a file: 1." in cataloguer.text
    assert "back.jpg: This file is no TIFF, JPEG or PNG image." in cataloguer.text
    assert "<b>.png: No image's record has this name." in cataloguer.text
    assert send(cataloguer, "front", b"").status_code == 409
    assert send(cataloguer, "nowhere", MASTER, "back.tif").status_code == 404
    assert stored(desk_site) == {"image/front": "FRONT.TIF"}


def test_preview_shows_the_images_that_would_be_public_by_display_order(staff, desk_site):
    images = [("never", "開放", "0"), ("grey", "開放", "2"), ("held", "限制", "1"), ("colour", "開放", "1")]
    desk_site.load(rubbing(*images), kind="rubbing")
    cataloguer = send_many(staff(Role.CATALOGUER), never=OTHER, grey=OTHER, held=OTHER, colour=OTHER)
    page = cataloguer.get("/desk/preview/rubbing/R0001").reply.text
    assert re.findall(r"/desk/images/(\w+)/small", page) == ["colour", "grey", "never"]
    assert re.findall(r'href="/desk/record/image/(\w+)">\w+</a>\s*<span class="tag">thumbnail', page) == ["colour"]
    page = cataloguer.get(RECORD).reply.text
    assert re.findall(r"/desk/images/(\w+)/small", page) == ["held", "colour", "grey", "never"]
