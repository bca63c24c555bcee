import json
import shutil
import sqlite3
import sys
from contextlib import closing
from zipfile import ZipFile

import pytest

from jinshi.loader import Refusal
from jinshi.ontology.namespaces import Ref
from jinshi.store.operations.backups import BackupSummary, back_up, restore_backup
from jinshi.store.site import Site
from tests.support.images import quarters, write
from tests.support.sites import TrialSite
from tests.support.staff import with_staff

MANIFEST = "jinshi-backup.json"


@pytest.fixture(scope="module")
def archive(empty_site_folder, tmp_path_factory):
    path = tmp_path_factory.mktemp("backup") / "site.zip"
    back_up(Site(empty_site_folder), path)
    return path


@pytest.fixture
def site_with_image(site, tmp_path):
    """Its image has had two masters."""
    for width in (400, 500):
        write(tmp_path / "media/plate.tif", quarters(width))
        site.load({"檔名": "plate.tif", "使用限制": "開放"}, media=tmp_path / "media")
    return site


def tables(site):
    names = site.sql("SELECT name FROM sqlite_master WHERE type = 'table'")
    return {name: site.sql(f"SELECT * FROM {name}") for (name,) in names}


def files(site, *patterns):
    found = (path for pattern in patterns for path in site.folder.glob(pattern))
    return {path.relative_to(site.folder): path.read_bytes() for path in found}


def repacked(archive, path, changes, **manifest):
    """With a manifest that lists the files as they then are, unless it is overruled. None leaves a member out."""
    with ZipFile(archive) as original, ZipFile(path, "w") as altered:
        members = {name: original.read(name) for name in original.namelist()} | changes
        described = json.loads(members.pop(MANIFEST))
        members = {name: content for name, content in members.items() if content is not None}
        for name, content in members.items():
            altered.writestr(name, content)
        altered.writestr(MANIFEST, json.dumps(described | {"files": list(members)} | manifest))
    return path


def assert_refused(path, reason):
    before = set(path.parent.rglob("*"))
    with pytest.raises(Refusal, match=reason):
        restore_backup(path, path.parent / "new" / "site")
    assert set(path.parent.rglob("*")) == before


def test_backup_in_the_midst_of_a_change_restores_all_that_was_committed(site_with_image, rubbing, tmp_path):
    site = site_with_image
    site.load(rubbing(1, "1"), rubbing(2, "2"), rubbing(3, "3") | {"使用限制": "限制"})
    site.delete("bronze-rubbing", "FSN187730-0002")
    with_staff(site.folder)
    with closing(sqlite3.connect(site.folder / "catalogue.sqlite")) as db, db:
        db.execute("UPDATE publications SET made_at = '2001-02-03T04:05:06Z'")
    (site.folder / "jinshi.toml").write_text('# 註\nweb_font = "字.woff2"\n', encoding="utf-8")
    (site.folder / "字.woff2").write_bytes(b"wOF2")
    with Site(site.folder).changing() as change:
        change.put(Ref("bronze-rubbing", site.hashed("FSN187730-0001")), "FSN187730-0001", None, "")
        change.settle()
        assert back_up(Site(site.folder), tmp_path / "site.zip") == BackupSummary(rows=3, masters=2, warnings=[])

    copy = TrialSite(restore_backup(tmp_path / "site.zip", tmp_path / "copy").folder)
    assert tables(copy) == tables(site)
    assert copy.dump() == site.dump()
    assert copy.dump(internal=True) == site.dump(internal=True)
    assert copy.graph_matches_dump()
    kept = ("jinshi.toml", "*.woff2", "media/*/*", "public/images/*")
    assert files(copy, *kept) == files(site, *kept)
    assert len(files(copy, *kept)) == 5
    with Site(copy.folder).public() as view:
        assert view.last_modified(Ref("bronze", "00002")) == "2001-02-03T04:05:06Z"


def test_backup_is_for_its_owner_alone_and_leaves_nothing_beside_it(archive):
    assert list(archive.parent.iterdir()) == [archive]
    assert sys.platform == "win32" or archive.stat().st_mode & 0o777 == 0o600


def test_lost_and_altered_masters_are_warned_of_and_the_rest_is_saved(site_with_image, tmp_path):
    lost, altered = (site_with_image.folder / "media").glob("*/*")
    lost.unlink()
    altered.write_bytes(b"other")
    warnings = back_up(Site(site_with_image.folder), tmp_path / "site.zip").warnings
    assert sorted((str(lost) in line, str(altered) in line) for line in warnings) == [(False, True), (True, False)]
    assert tables(TrialSite(restore_backup(tmp_path / "site.zip", tmp_path / "copy").folder)) == tables(site_with_image)


def test_backup_replaces_only_a_backup_and_only_with_a_sound_one(site, archive, tmp_path):
    (tmp_path / "rows.xlsx").write_text("precious")
    for path, reason in ((tmp_path / "rows.xlsx", "is no backup"), (site.folder / "public/a.zip", "within the site")):
        with pytest.raises(Refusal, match=reason):
            back_up(Site(site.folder), path)
    assert (tmp_path / "rows.xlsx").read_text() == "precious"
    path = shutil.copy(archive, tmp_path / "site.zip")
    back_up(Site(site.folder), path)
    good = path.read_bytes()
    with (site.folder / "catalogue.sqlite").open("r+b") as file:
        file.seek(-8192, 2)
        file.write(b"\xff" * 8192)
    with pytest.raises(Refusal, match="is damaged"):
        back_up(Site(site.folder), path)
    assert path.read_bytes() == good
    assert list(tmp_path.glob(".*")) == []


def test_restore_takes_an_empty_folder_and_no_other(archive, tmp_path):
    before = tables(TrialSite(restore_backup(archive, tmp_path).folder))
    with pytest.raises(Refusal, match="no empty folder"):
        restore_backup(archive, tmp_path)
    assert tables(TrialSite(tmp_path)) == before


@pytest.mark.parametrize(
    "name", ["../out.ttf", "media/../../../out", "..\\out.ttf", "C:out.ttf", "public/a", "{}/out.ttf"]
)
def test_member_that_is_no_file_of_a_site_is_refused(archive, tmp_path, name):
    assert_refused(repacked(archive, tmp_path / "b.zip", {name.format(tmp_path): b"x"}), "no file of a site")


def test_foreign_and_damaged_archives_are_refused(archive, tmp_path):
    path, whole = tmp_path / "b.zip", archive.read_bytes()
    with ZipFile(path, "w") as foreign:
        foreign.writestr("catalogue.sqlite", "")
    assert_refused(path, "no backup")
    for content, reason in (
        (b"", "no backup"),
        (whole[: len(whole) // 2], "cut short"),
        (whole[:9000] + bytes([whole[9000] ^ 1]) + whole[9001:], "damaged at 'catalogue"),
    ):
        path.write_bytes(content)
        assert_refused(path, reason)
    for catalogue in (None, b"", b"not a database " * 100):
        assert_refused(repacked(archive, path, {"catalogue.sqlite": catalogue}), "damaged at 'catalogue")
    assert_refused(repacked(archive, path, {}, files=["catalogue.sqlite", "jinshi.toml", "z.ttf"]), "damaged at 'z.ttf")
    assert_refused(repacked(archive, path, {}, format="1"), "damaged at 'jinshi-backup")


def test_backup_of_a_later_format_is_refused_whatever_it_holds(archive, tmp_path):
    assert_refused(repacked(archive, tmp_path / "b.zip", {"novelty": b""}, format=999), "later release")
