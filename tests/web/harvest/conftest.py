import shutil
import sqlite3
from contextlib import closing

import pytest

from jinshi.store.site import Site
from tests.support.sites import TrialSite


@pytest.fixture(scope="session")
def six_bronzes(site_of):
    """Bronzes 00001 to 00006, loaded in one second of 2020, with two records to a page."""
    rows = [{"識別號碼": f"{number:05}", "主要器名": f"示例鼎{number}"} for number in range(1, 7)]
    folder = site_of({"bronze": rows}, harvest_page_size=2)
    with closing(sqlite3.connect(folder / "catalogue.sqlite")) as catalogue, catalogue:
        catalogue.execute("UPDATE publications SET made_at = '2020-02-02T12:00:00Z'")
    Site(folder).rebuild()
    return folder


@pytest.fixture
def live(six_bronzes, tmp_path, sheet):
    """A copy of that site, to change."""
    return TrialSite(shutil.copytree(six_bronzes, tmp_path / "site", ignore=shutil.ignore_patterns("dumps")), sheet)
