"""What a release offered is still offered, and the site that it stored still opens, whole.

The other files here record releases, so a failure is mended in the product. keep.py adds to them.
"""

import base64
import json
import shutil
import sqlite3
from contextlib import closing

import pytest
from pyoxigraph import RdfFormat, Store

from jinshi.loader import load
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue import migrations
from jinshi.store.operations.checks import altered_masters, lost_masters, stored_errors
from jinshi.store.operations.consistency import find_inconsistencies
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.images import BLUE, GREEN, RED, WHITE, corners, opened
from tests.support.sites import TrialSite
from tests.support.staff import Staff

from .keep import HERE, PASSWORD
from .names import NAMES, offered

KEPT = [HERE / f"format-{version}" for version in range(1, migrations.FORMAT_VERSION + 1)]


def unpacked(kept, folder):
    shutil.copy(kept / "jinshi.toml", folder)
    with closing(sqlite3.connect(folder / "catalogue.sqlite")) as db:
        db.executescript((kept / "catalogue.sql").read_text(encoding="utf-8"))
    for name, content in json.loads((kept / "media.json").read_bytes()).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(base64.b64decode(content))
    return TrialSite(folder)


@pytest.fixture(scope="module", params=KEPT, ids=lambda path: path.name)
def kept(request):
    return request.param


@pytest.fixture(scope="module")
def site(kept, tmp_path_factory):
    site = unpacked(kept, tmp_path_factory.mktemp("kept"))
    site.stored = site.history()
    site.app = create_app(site.folder)
    return site


def test_every_released_name_is_still_offered():
    assert sorted(set(NAMES.read_text(encoding="utf-8").splitlines()) - set(offered())) == []


def test_site_agrees_with_itself_and_keeps_its_history(site):
    assert find_inconsistencies(Site(site.folder)) == []
    with Site(site.folder).reading() as catalogue:
        assert [*stored_errors(catalogue), *lost_masters(catalogue), *altered_masters(catalogue, True)] == []
        versions = catalogue.history(Ref("bronze-rubbing", site.hashed("EXA900001-0001")))
    assert [version.entry.get("bronze.name.alternatives") for version in versions] == [None, "示例簋"]
    assert {table: rows[: len(site.stored[table])] for table, rows in site.history().items()} == site.stored


def test_every_statement_that_was_public_still_is(site, kept):
    then, now = Store(), Store()
    then.load(path=kept / "public.ttl")
    now.load(dump := site.dump(), RdfFormat.N_QUADS)
    assert len(then) > 100
    assert {quad.triple for quad in then} - {quad.triple for quad in now} == set()
    assert "未定鼎" not in dump


def test_uris_answer_as_they_did(site):
    expected = {
        "bronze/99001": 303,
        "bronze/99002": 404,
        "bronze/99003": 301,
        "bronze/99004": 410,
        f"person/{site.hashed('示例藏家乙')}": 301,
        "code/br-period/local-99": 303,
    }
    assert {ref: site.app.test_client().get(f"/id/{ref}").status_code for ref in expected} == expected


def test_image_is_served_and_account_logs_in(site):
    image = site.app.test_client().get("/iiif/image/EXA-plate/full/max/0/default.png")
    assert corners(opened(image.data)) == [RED, GREEN, BLUE, WHITE]
    staff = Staff(site.app)
    staff.log_in("示例管理員", PASSWORD)
    assert "未定鼎" in staff.get("/desk/search?q=未定鼎").text


def test_export_of_the_release_still_loads_and_says_what_the_site_holds(site, kept):
    report = load(site.folder, [kept / "rows.jsonl"], dry_run=True)
    assert report.errors == []
    assert report.added == 0
    assert report.changed == 0
    assert report.unchanged >= 7


def test_migrations_run_all_the_way_or_not_at_all(tmp_path, monkeypatch):
    site, latest = unpacked(KEPT[-1], tmp_path), migrations.FORMAT_VERSION
    monkeypatch.setattr(migrations, "FORMAT_VERSION", latest + 2)
    monkeypatch.setitem(migrations.MIGRATIONS, latest + 1, lambda db: db.execute("CREATE TABLE added (step)"))
    monkeypatch.setitem(migrations.MIGRATIONS, latest + 2, lambda db: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        Site.open(tmp_path)
    assert site.sql("PRAGMA user_version") == [(latest,)]
    monkeypatch.setitem(migrations.MIGRATIONS, latest + 2, lambda db: db.execute("INSERT INTO added VALUES (2)"))
    Site.open(tmp_path)
    assert site.sql("PRAGMA user_version") == [(latest + 2,)]
    assert site.sql("SELECT * FROM added") == [(2,)]
    assert site.labels("js:Bronze") == ["示例爵", "示例𣪘"]
