"""A long test runs twice: on a sample under `make test`, and on the whole under `make test-slow`."""

import csv
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

from jinshi.examples import FOLDER
from jinshi.loader import Report, load


class Extent(NamedTuple):
    is_whole: bool

    def of(self, things, one_in, keep=lambda thing: False):
        """All of them, or one in so many and those that must be kept."""
        return [thing for at, thing in enumerate(things) if self.is_whole or at % one_in == 0 or keep(thing)]

    def of_csv(self, source, folder, one_in, keep=lambda cells: False):
        """The published file itself, or a file in the folder with its headers and a sample of its rows."""
        if self.is_whole:
            return source
        with source.open(encoding="utf-8-sig", newline="") as file:
            headers, *rows = csv.reader(file)
        with (folder / source.name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([headers, *self.of(rows, one_in, keep)])
        return folder / source.name


class Museum(NamedTuple):
    source: Path
    folder: Path
    report: Report


@pytest.fixture(scope="module", params=["sample", pytest.param("whole", marks=pytest.mark.slow)])
def extent(request):
    return Extent(is_whole=request.param == "whole")


@pytest.fixture(scope="session")
def load_museum(reference_dir, tmp_path_factory):
    """Loads the Palace Museum's 6,238 bronzes, or a sample, once. Mark each test of them xdist_group("museum")."""
    published = reference_dir / "data/npm-taipei/bronzes.csv"
    with published.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    id_at, name_at = map(list(rows[0]).index, ("id", "name"))
    repeated = next(id_ for id_, uses in Counter(row["id"] for row in rows).items() if id_ and uses > 1)

    def is_notable(cells):
        return cells[id_at] == repeated or cells[name_at].strip() in ("", "毛公鼎")

    @cache
    def loaded(extent):
        folder = tmp_path_factory.mktemp("museum")
        source = extent.of_csv(published, folder, one_in=40, keep=is_notable)
        options = {"column_map": FOLDER / "npm-bronzes.toml", "skip_invalid": True, "processes": 2}
        return Museum(source, folder / "site", load(folder / "site", [source], **options))

    return loaded
