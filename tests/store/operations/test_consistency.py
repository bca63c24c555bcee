"""Each way in which the parts of a site can disagree is found, and is mended by what the message advises."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from pyoxigraph import Store

from jinshi.store.operations.checks import altered_masters
from jinshi.store.operations.consistency import find_inconsistencies
from jinshi.store.site import Site
from tests.support.images import write

GRAPH = "<http://localhost:8000/doc/bronze/00001>"
INDEX = "public/index.sqlite"


@pytest.fixture
def filled(site, rubbing, tmp_path):
    """Oxigraph rewrites the size. The later changes leave the indexes as only edits can."""
    write(tmp_path / "media/plate.tif")
    site.load({"檔名": "plate.tif", "使用限制": "開放"}, media=tmp_path / "media")
    site.load(rubbing(1, "1") | {"尺寸": "通高=22.50 cm"}, rubbing(2, "2"), rubbing(3, "3") | {"使用限制": "限制"})
    return site


def found(site):
    return [f"{finding.place}: {finding.message}" for finding in find_inconsistencies(Site.open(site.folder))]


def alter(site, file, *statements):
    with closing(sqlite3.connect(site.folder / file)) as db, db:
        for statement in statements:
            assert db.execute(statement).rowcount


def checkpoint(site):
    with Site(site.folder).public() as view:
        return view.checkpoint


def garble(path, table):
    with closing(sqlite3.connect(path)) as db:
        (page,) = db.execute("SELECT rootpage FROM sqlite_master WHERE name = ?", (table,)).fetchone()
        (size,) = db.execute("PRAGMA page_size").fetchone()
    with path.open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * size)


def assert_rebuild_mends(site):
    Site(site.folder).rebuild()
    assert found(site) == []


def test_example_site_agrees_with_itself(example_site, tmp_path):
    assert find_inconsistencies(Site(shutil.copytree(example_site, tmp_path / "copy"))) == []


def test_site_agrees_after_edits_renames_and_deletions(filled, rubbing):
    filled.load(rubbing(2, "2") | {"時代": "23"})
    filled.rename("bronze", "2", "5")
    filled.delete("bronze-rubbing", "FSN187730-0003")
    assert "22.50" in filled.dump()
    assert found(filled) == []


def test_altered_rows_of_each_part_are_named_and_a_rebuild_mends_them(filled):
    second, third = (f"bronze-rubbing/{filled.hashed(f'FSN187730-000{page}')}" for page in (2, 3))
    (album,) = filled.values("?x a js:Album")
    entry = "(SELECT id FROM entries WHERE ref = '{}')".format
    alter(filled, "catalogue.sqlite", f"DELETE FROM claims WHERE source = '{third}'")
    alter(
        filled,
        INDEX,
        "UPDATE records SET label = '誤' WHERE ref = 'bronze/00001'",
        "UPDATE records SET triples = x'00' WHERE kind = 'album'",
        f"DELETE FROM links WHERE source = '{second}'",
        f"DELETE FROM words WHERE rowid = 1024 * {entry('bronze/00001')}",
        f"DELETE FROM facets WHERE entry = {entry('bronze/00002')}",
    )
    Store(checkpoint(filled)).update(
        f"DELETE WHERE {{ GRAPH {GRAPH} {{ ?s a ?class }} }} ; INSERT DATA {{ GRAPH <urn:stray> {{ <urn:a> a 1 }} }}"
    )
    (derivative,) = (filled.folder / "public/images").iterdir()
    derivative.rename(derivative.with_name("stray.tif"))
    expected = [
        ("derived tables", third),
        ("index.sqlite", f"{album}, {second}, bronze/00001."),
        ("search index", "bronze/00001, bronze/00002."),
        ("graph", "on bronze/00001."),
        ("graph", "urn:stray"),
        ("images", "image/plate"),
        ("images", "stray.tif"),
    ]
    for line, (part, named) in zip(found(filled), expected, strict=True):
        assert part in line
        assert named in line
        assert "jinshi rebuild" in line
    assert_rebuild_mends(filled)


def test_damaged_index_is_found_and_a_rebuild_mends_it(filled):
    garble(filled.folder / INDEX, "links")
    (line,) = found(filled)
    assert "index.sqlite: It is damaged" in line
    assert_rebuild_mends(filled)


def test_damaged_graph_and_derivative_are_found_and_mended_as_advised(filled):
    for table in checkpoint(filled).glob("*.sst"):
        table.write_bytes(bytes(table.stat().st_size))
    (derivative,) = (filled.folder / "public/images").iterdir()
    derivative.write_bytes(derivative.read_bytes()[:200])
    graph, image = found(filled)
    assert "the graph: It is damaged" in graph
    assert f"{derivative}: This derivative is damaged. Delete it" in image
    derivative.unlink()
    assert_rebuild_mends(filled)


def test_damaged_catalogue_calls_for_a_backup(filled):
    garble(filled.folder / "catalogue.sqlite", "revisions")
    (line,) = found(filled)
    assert "catalogue.sqlite is damaged" in line
    assert "jinshi restore" in line


def test_altered_master_is_found_by_its_size_or_by_reading_it(filled):
    (master,) = (filled.folder / "media").glob("*/*")
    with Site(filled.folder).reading() as catalogue:
        assert list(altered_masters(catalogue, read_all=True)) == []
        master.write_bytes(master.read_bytes()[::-1])
        assert [finding.place for finding in altered_masters(catalogue, read_all=True)] == ["plate.tif"]
        master.write_bytes(b"short")
        assert [finding.place for finding in altered_masters(catalogue, read_all=False)] == ["plate.tif"]
