"""Real sites: the empty one, the examples, and copies to load rows into."""

import os
import shutil
import sqlite3
from contextlib import closing
from hashlib import sha256

import pytest
from filelock import FileLock
from pyoxigraph import RdfFormat, Store

from jinshi.examples import CATALOGUE_FILES
from jinshi.examples.placeholders import add_placeholders
from jinshi.loader import load, validate
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.editing.delete import delete_record
from jinshi.loader.editing.rename_merge import merge_records, rename_record
from jinshi.store.operations.export_rdf import export_rdf
from jinshi.store.site import Site


class TrialSite:
    def __init__(self, folder, sheet=None):
        self.folder = folder
        self._sheet = sheet

    @staticmethod
    def hashed(key):
        return sha256(key.encode()).hexdigest()[:16]

    def attempt(self, *rows, name="rows.csv", **options):
        return load(self.folder, [self._sheet(*rows, name=name)], **options)

    def load(self, *rows, **options):
        report = self.attempt(*rows, **options)
        assert not report.refused, [str(error) for error in report.errors]
        return report

    def check(self, *rows, **options):
        return validate([self._sheet(*rows)], site=self.folder, **options)

    def delete(self, kind, key):
        return self._correct(delete_record, kind, key)

    def rename(self, kind, old, new):
        return self._correct(rename_record, kind, old, new)

    def merge(self, kind, duplicate, kept):
        return self._correct(merge_records, kind, duplicate, kept)

    def _correct(self, operation, kind, *keys):
        with command_change(Site(self.folder)) as change:
            return operation(change, change.model.kinds[kind], *keys)

    def dump(self, internal=False):
        path = self.folder.with_suffix(".nq")
        export_rdf(Site(self.folder), path, None, internal)
        return path.read_text(encoding="utf-8")

    def select(self, query):
        """Asks the checkpoint that readers are given. IRIs under /id/ are shortened, as in bronze/02728."""
        site = Site(self.folder)
        start = f"{site.names.base}/id/"
        prefixes = site.names.prefixes | {kind: f"{start}{kind}/" for kind in site.model.kinds}
        with site.public() as view:
            store = Store.read_only(str(view.checkpoint))
        solutions = store.query(query, prefixes=prefixes, use_default_graph_as_union=True)
        return [tuple(term and term.value.removeprefix(start) for term in solution) for solution in solutions]

    def values(self, pattern):
        return sorted(value for (value,) in self.select(f"SELECT ?x {{ {pattern} }}"))

    def labels(self, owl_class):
        return self.values(f"[] a {owl_class} ; rdfs:label ?x")

    def graph_matches_dump(self):
        exported = Store()
        exported.load(self.dump(), RdfFormat.N_QUADS)
        with Site(self.folder).public() as view:
            return set(Store.read_only(str(view.checkpoint))) == set(exported)

    def sql(self, query, *values):
        with closing(sqlite3.connect(self.folder / "catalogue.sqlite")) as catalogue, catalogue:
            return catalogue.execute(query, values).fetchall()

    def history(self):
        return {table: self.sql(f"SELECT * FROM {table}") for table in ("revisions", "publications")}

    def snapshot(self):
        """All that a refused change must leave as it was."""
        return self.history() | {"internal graph": self.dump(internal=True), "public files": self.public_files()}

    def events(self, ref):
        return [event for (event,) in self.sql("SELECT event FROM publications WHERE ref = ? ORDER BY id", ref)]

    def public_files(self):
        files = (path for path in (self.folder / "public").rglob("*") if path.is_file())
        return {path: path.read_bytes() for path in files}


@pytest.fixture(scope="session")
def built_once(tmp_path_factory):
    """built_once(name, build) is the folder of a site, on which only one process of the run calls `build`.

    Each process is given a copy, since a server writes its dumps into the site, and a test's exports lie beside it.
    """
    own = tmp_path_factory.getbasetemp()
    of_run = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own

    def give(name, build):
        original = of_run / f"{name}-original"
        with FileLock(of_run / f"{name}.lock"):
            if not original.exists():
                build(folder := tmp_path_factory.mktemp("building") / "site")
                folder.rename(original)
        return shutil.copytree(original, tmp_path_factory.mktemp(name) / "site")

    return give


@pytest.fixture(scope="session")
def empty_site_folder(built_once):
    """Tests must not change it."""
    return built_once("empty", Site.create)


@pytest.fixture(scope="session")
def example_site(built_once):
    """The folder of a site that holds the example catalogue. Tests must not change it."""

    def build(folder):
        assert load(folder, CATALOGUE_FILES).errors == []
        add_placeholders(Site(folder))

    return built_once("example", build)


@pytest.fixture(scope="session")
def new_site_folder(empty_site_folder, tmp_path_factory):
    """Gives an empty site to a fixture that outlasts a test."""
    return lambda: shutil.copytree(empty_site_folder, tmp_path_factory.mktemp("site") / "site")


@pytest.fixture
def make_site(empty_site_folder, tmp_path, sheet):
    """Copying an empty site is several times quicker than making one."""
    return lambda name: TrialSite(shutil.copytree(empty_site_folder, tmp_path / name), sheet)


@pytest.fixture
def site(make_site):
    return make_site("site")


@pytest.fixture
def check(empty_site_folder, sheet):
    """Validates rows against an empty site."""
    return TrialSite(empty_site_folder, sheet).check
