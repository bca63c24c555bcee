"""A published table of Shang tombs, with repeated and blank headers, through its column map."""

import csv
from collections import Counter

import pytest

from jinshi.examples import FOLDER
from jinshi.loader import load
from tests.support.sites import TrialSite

STAGE, AREA, NUMBER, ANIMALS = 0, 1, 2, slice(6, None)


@pytest.fixture(scope="module")
def source(reference_dir, extent, tmp_path_factory):
    published = reference_dir / "data/shang-burials/data_os_chinois.csv"
    return extent.of_csv(published, tmp_path_factory.mktemp("sample"), 8, keep=lambda cells: not cells[NUMBER].strip())


@pytest.fixture(scope="module")
def rows(source):
    with source.open(encoding="utf-8-sig", newline="") as file:
        _, *body = csv.reader(file)
    return {at: [cell.strip() for cell in row] for at, row in enumerate(body, 2) if any(row)}


@pytest.fixture(scope="module")
def refused(rows):
    times = Counter(row[NUMBER] for row in rows.values())
    return {at for at, row in rows.items() if not row[NUMBER] or times[row[NUMBER]] > 1}


@pytest.fixture(scope="module")
def burials(source, new_site_folder):
    return TrialSite(new_site_folder())


@pytest.fixture(scope="module", autouse=True)
def report(burials, source):
    return load(burials.folder, [source], column_map=FOLDER / "shang-burials.toml", skip_invalid=True)


def test_each_blank_or_repeated_number_is_reported_once_and_nothing_else_is_refused(report, rows, refused, extent):
    assert sorted((error.row, error.column) for error in report.errors) == [(at, "墓葬标号") for at in sorted(refused)]
    assert report.added == len(rows) - len(refused)
    assert report.skipped == len(refused) > 0
    if extent.is_whole:
        assert report.added == 1166
        assert report.skipped == 35


def test_every_other_row_is_a_feature_of_its_site(burials, rows, refused):
    found = burials.select("SELECT ?name ?site { [] a js:Feature ; rdfs:label ?name ; js:ofSite/rdfs:label ?site }")
    kept = [row for at, row in rows.items() if at not in refused]
    assert sorted(found) == sorted((f"{row[AREA]} {row[NUMBER]}", row[AREA]) for row in kept)


def test_all_seven_columns_of_animals_are_kept(burials, rows, refused):
    animals = ("；".join(filter(None, row[ANIMALS])) for at, row in rows.items() if at not in refused)
    assert burials.values("[] js:ecofactsFound ?x") == sorted(filter(None, animals))


def test_every_stage_of_yinxu_has_years_within_it(burials, rows, refused, extent):
    years = burials.select(
        "SELECT ?name ?first ?last { [] rdfs:label ?name ; js:earliestYear ?first ; js:latestYear ?last }"
    )
    within = {name for name, first, last in years if -1299 <= int(first) <= int(last) <= -1045}
    staged = [row for at, row in rows.items() if at not in refused and row[STAGE][:1].isdigit()]
    assert len(staged) > (700 if extent.is_whole else 70)
    assert {f"{row[AREA]} {row[NUMBER]}" for row in staged} <= within


def test_every_feature_has_a_kind_and_a_blank_means_a_tomb(burials, rows, refused, extent):
    kinds = Counter(burials.values("[] js:featureKind/skos:notation ?x"))
    types = Counter(row[5] for at, row in rows.items() if at not in refused)
    assert kinds.total() == types.total()
    assert kinds["F"] == types["车马坑"] + types["拆车葬"]
    assert kinds["A"] > types[""] > (800 if extent.is_whole else 80)
