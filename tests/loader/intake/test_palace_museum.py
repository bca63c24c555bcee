"""The National Palace Museum's open list of bronzes, as it is published."""

import csv
import re
from collections import Counter

import pytest

from tests.support.sites import TrialSite

pytestmark = pytest.mark.xdist_group("museum")


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def source(load_museum, extent):
    return load_museum(extent).source


@pytest.fixture(scope="module")
def museum(load_museum, extent):
    return TrialSite(load_museum(extent).folder)


@pytest.fixture(scope="module")
def report(load_museum, extent):
    return load_museum(extent).report


def test_every_row_of_a_listed_period_is_published_with_it(museum, source, reference_dir, extent):
    codes = {row["label"]: row["code"] for row in read(reference_dir / "spec/codes.csv") if row["table"] == "br-period"}
    expected = [(row["id"], codes[row["era"]]) for row in read(source) if row["era"] in codes]
    assert len(expected) == 543 if extent.is_whole else expected
    assert set(expected) <= set(
        museum.select("SELECT ?id ?code { [] js:localNumber ?id ; js:period/skos:notation ?code }")
    )


def test_every_other_row_is_published_or_reported_by_cell(museum, source, report, extent):
    rows = dict(enumerate(read(source), 2))
    published = set(museum.values("[] js:localNumber ?x"))
    assert {error.row for error in report.errors} == {at for at, row in rows.items() if row["id"] not in published}
    assert all((error.value or "") == rows[error.row][error.column].strip() for error in report.errors)
    assert report.added == len(published)
    assert report.added + report.skipped == (6238 if extent.is_whole else len(rows))
    assert report.skipped > 0


def test_only_rows_with_a_repeated_id_or_no_name_are_skipped(source, report):
    rows = dict(enumerate(read(source), 2))
    ids = Counter(row["id"] for row in rows.values())
    assert {error.row for error in report.errors} == {
        at for at, row in rows.items() if ids[row["id"]] > 1 or not row["name"].strip()
    }


def test_nearly_all_rows_that_state_a_date_get_years(museum, source, extent):
    """時代待訂 says that the date is yet to be settled. A range may be open at one end, as 宋以後 is."""
    stated = {row["id"] for row in read(source) if row["era"].strip() and not re.search("待訂|不詳", row["era"])}
    dated = set(museum.values("[] js:localNumber ?x ; js:earliestYear|js:latestYear []"))
    assert len(stated & dated) >= 0.97 * len(stated) > (4500 if extent.is_whole else 100)


def test_mao_gong_ding_is_late_western_zhou_and_has_its_height(museum):
    query = """SELECT ?period ?height {
        [] rdfs:label "毛公鼎"@zh ; js:period/skos:prefLabel ?period ; crm:P43_has_dimension ?dimension .
        ?dimension crm:P2_has_type/skos:prefLabel ?kind ; js:inCentimetres ?height
        FILTER (lang(?period) = "zh" && ?kind IN ("高"@zh, "通高"@zh))
    }"""
    assert museum.select(query) == [("西周晚期", "53.8")]
