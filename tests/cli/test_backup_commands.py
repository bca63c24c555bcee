import os
import shutil
import sqlite3
import tomllib
from contextlib import closing
from pathlib import Path

import pytest
from typer.testing import CliRunner

from jinshi.cli import app
from jinshi.loader import Refusal
from jinshi.store.site import Site
from tests.support.commands import run_process

ROOT = Path(__file__).parents[2]
BASE = "https://data.example.org/bronzes"


def test_version_is_the_projects(jinshi_process):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    assert jinshi_process("--version").stdout.startswith(f"jinshi {version} (site format ")


def test_backup_restore_and_check(jinshi, site, rubbing, tmp_path):
    site.load(rubbing())
    assert jinshi("backup", "site", "site.zip").stdout == "Wrote site.zip, with 1 row and 0 masters.\n"
    jinshi("restore", "site.zip", "copy")
    with closing(sqlite3.connect(tmp_path / "copy/public/index.sqlite")) as index, index:
        index.execute("DELETE FROM records WHERE ref = 'bronze/02728'")
    assert "bronze/02728。可用 `jinshi rebuild`" in jinshi("check", "copy", "--lang", "zh", status=1).stdout


def test_rebuild_changes_the_base_and_an_older_server_cannot_change_it_back(jinshi, site, rubbing):
    site.load(rubbing())
    settings, server = site.folder / "jinshi.toml", Site(site.folder)
    written, dump = settings.read_text(encoding="utf-8"), site.dump()
    assert "https://" in jinshi("rebuild", "site", "--base-uri", "example.org", status=2).stderr
    jinshi("rebuild", "site", "--base-uri", f"{BASE}/")
    with pytest.raises(Refusal, match="Start it again"), server.changing() as change:
        change.commit()
    assert settings.read_text(encoding="utf-8") == written.replace("http://localhost:8000", BASE)
    assert set(site.dump().splitlines()) == set(dump.replace("http://localhost:8000", BASE).splitlines())


@pytest.mark.parametrize("settings", ["", "setting_of_the_future = 1"])
def test_later_format_is_refused_by_every_command_and_left_alone(site, sheet, rubbing, monkeypatch, settings):
    with closing(sqlite3.connect(site.folder / "catalogue.sqlite")) as catalogue:
        catalogue.execute("PRAGMA user_version = 999")
    (site.folder / "jinshi.toml").write_text(settings)
    monkeypatch.chdir(sheet(rubbing()).parent)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    for command in (
        *("load site rows.csv", "validate rows.csv --site site", "serve site --port 0", "query site ASK{}"),
        *("export site -o a.nq", "export site -o a.xlsx", "delete site bronze 1", "rename site bronze 1 2"),
        *("merge site bronze 1 2", "undo site", "undo site --list", "check site", "rebuild site", "backup site b.zip"),
        *(f"rebuild site --base-uri {BASE}", "images list site", "images add site rows.csv", "codes list --site site"),
        *("codes add site br-period 某", "template bronze -o t.xlsx --site site"),
    ):
        assert "later release" in str(CliRunner().invoke(app, command).exception), command
    assert {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()} == before


def test_changed_mapping_is_published_by_the_next_command(site, rubbing, tmp_path):
    site.load(rubbing())
    release = tmp_path / "release/jinshi"
    for folder in ("cli", "loader", "mappings", "ontology", "queries", "shapes", "store"):
        shutil.copytree(ROOT / folder, release / folder)
    (release / "__init__.py").touch()

    def ask():
        query = "ASK { ?bronze js:jichengNumberOfTomorrow '02728' }"
        environment = os.environ | {"PYTHONPATH": str(release.parent)}
        return run_process("query", site.folder, query, env=environment).stdout.strip()

    revisions = site.history()["revisions"]
    assert ask() == "false"
    for path in (*release.glob("mappings/**/*.yaml"), *release.glob("ontology/**/*.ttl")):
        path.write_bytes(path.read_bytes().replace(b"jichengNumber", b"jichengNumberOfTomorrow"))
    assert ask() == "true"
    assert site.events("bronze/02728") == ["appeared", "changed"]
    assert site.history()["revisions"] == revisions
