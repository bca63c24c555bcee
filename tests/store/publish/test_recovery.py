import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing

import pytest

from jinshi.loader import Refusal
from jinshi.ontology.namespaces import Ref
from jinshi.store.site import Site
from jinshi.web import create_app

DYING_LOAD = """
import os, sys
from pathlib import Path
from jinshi.loader.intake.load_files import FileLoader
from jinshi.store.site import Site

def die(stage, done, total):
    if stage == sys.argv[3]:
        os._exit(9)

FileLoader(Site(Path(sys.argv[1])), None, None, None, 1, die).run([sys.argv[2]], False, keep=True)
"""


def crash(site, file, stage):
    assert subprocess.run([sys.executable, "-c", DYING_LOAD, site.folder, file, stage], check=False).returncode == 9


def test_rebuild_restores_removed_public_files_and_logs_nothing(site, rubbing):
    site.load(rubbing(1, "1"), rubbing(2, "2"), rubbing(3, "3") | {"使用限制": "限制"})
    site.delete("bronze-rubbing", "FSN187730-0002")
    before = site.history() | {"graph": site.dump()}
    shutil.rmtree(site.folder / "public")
    with pytest.raises(Refusal, match="jinshi rebuild"):
        Site(site.folder).public()
    Site(site.folder).rebuild()
    assert site.history() | {"graph": site.dump()} == before
    assert site.graph_matches_dump()
    with Site(site.folder).public() as view:
        assert view.last_modified(Ref("bronze", "00002"))
        assert not view.last_modified(Ref("bronze", "00003"))


@pytest.mark.parametrize("lost", ["graph", "checkpoints", "index.sqlite"])
def test_load_mends_public_files_that_have_lost_a_part(site, rubbing, lost):
    site.load(rubbing(1, "1"))
    (site.folder / "public" / lost).rename(site.folder.parent / lost)
    site.load(rubbing(2, "2"))
    assert site.values("?x a js:Bronze") == ["bronze/00001", "bronze/00002"]


def test_site_catches_up_after_a_crash_between_commit_and_publishing(site, sheet, rubbing):
    site.load(rubbing())
    crash(site, sheet(rubbing() | {"主要器名": "大保鼎"}), "Publishing")
    assert site.labels("js:Bronze") == ["旅鼎"]
    Site.open(site.folder)
    assert site.labels("js:Bronze") == ["大保鼎"]
    assert site.events("bronze/02728") == ["appeared", "changed"]


def test_running_server_publishes_a_load_that_died_after_its_commit(site, sheet, rubbing):
    client = create_app(site.folder).test_client()
    crash(site, sheet(rubbing()), "Publishing")
    assert site.labels("js:Bronze") == []
    client.get("/")
    for thread in threading.enumerate():
        if thread.name == "catching-up":
            thread.join(120)
    assert "旅鼎" in client.get("/doc/bronze/02728").text
    assert not Site(site.folder).may_be_behind()


def test_running_server_does_not_wait_for_a_writer_at_work(site):
    client = create_app(site.folder).test_client()
    with Site(site.folder).changing():
        assert client.get("/").status_code == 200
        assert Site(site.folder).may_be_behind()
    assert not Site(site.folder).may_be_behind()


def test_first_load_that_dies_leaves_an_empty_site_that_opens(site, sheet, rubbing):
    shutil.rmtree(site.folder)
    crash(site, sheet(rubbing()), "Saving")
    Site.open(site.folder)
    assert site.labels("js:Bronze") == []


def test_crash_before_the_commit_loses_the_whole_load_and_frees_the_lock(site, sheet, rubbing):
    crash(site, sheet(rubbing(1, "1")), "Validating")
    site.load(rubbing(2, "2"))
    assert site.values("?x a js:Bronze") == ["bronze/00002"]


def test_opening_follows_a_catalogue_put_back_from_a_copy(site, rubbing, tmp_path):
    site.load(rubbing(1, "1"))
    shutil.copy(site.folder / "catalogue.sqlite", tmp_path / "copy")
    site.load(rubbing(2, "2"))
    shutil.copy(tmp_path / "copy", site.folder / "catalogue.sqlite")
    Site.open(site.folder)
    assert site.values("?x a js:Bronze") == ["bronze/00001"]


def test_loading_follows_a_catalogue_put_back_from_a_copy(site, rubbing, tmp_path):
    site.load(rubbing(1, "1"))
    shutil.copy(site.folder / "catalogue.sqlite", tmp_path / "copy")
    site.load(rubbing(2, "2"))
    shutil.copy(tmp_path / "copy", site.folder / "catalogue.sqlite")
    site.load(rubbing(3, "3"))
    assert site.values("?x a js:Bronze") == ["bronze/00001", "bronze/00003"]


def test_new_base_moves_every_iri_and_changes_no_row(site, rubbing):
    site.load(rubbing() | {"收藏者": "端方"})
    dump, revisions = site.dump(), site.history()["revisions"]
    (site.folder / "jinshi.toml").write_text('base_uri = "https://data.example.org/bronzes/"')
    Site.open(site.folder)
    moved = dump.replace("http://localhost:8000", "https://data.example.org/bronzes")
    assert set(site.dump().splitlines()) == set(moved.splitlines())
    assert site.history()["revisions"] == revisions
    assert site.events("bronze/02728") == ["appeared", "changed"]
    assert site.graph_matches_dump()


def test_public_files_without_a_catalogue_are_not_overwritten(site, rubbing):
    (site.folder / "catalogue.sqlite").unlink()
    before = site.public_files()
    with pytest.raises(Refusal, match="Restore"):
        site.load(rubbing())
    assert site.public_files() == before


def test_damaged_catalogue_is_refused_and_left_alone(site, rubbing):
    (site.folder / "catalogue.sqlite").write_text("not a database " * 100)
    with pytest.raises(Refusal, match=r"catalogue\.sqlite"):
        site.load(rubbing())
    assert (site.folder / "catalogue.sqlite").read_text() == "not a database " * 100


def test_catalogue_of_a_later_release_is_refused(site, rubbing):
    with closing(sqlite3.connect(site.folder / "catalogue.sqlite")) as catalogue:
        catalogue.execute("PRAGMA user_version = 999")
    with pytest.raises(Refusal, match="later release"):
        site.load(rubbing())
