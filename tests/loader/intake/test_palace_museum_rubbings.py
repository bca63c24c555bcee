"""The National Palace Museum's open list of model-calligraphy rubbings, as it is published."""

import csv
from collections import Counter

from jinshi.examples import FOLDER
from jinshi.loader import load

EXACT_YEAR, SLIPPED_YEAR = "宋太宗淳化三年（992）", "康熙五十一年（1713）"


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return dict(enumerate(csv.DictReader(file), 2))


def test_list_loads_as_dated_rubbings(reference_dir, site, tmp_path, extent):
    published = reference_dir / "data/npm-taipei/fatie_rubbings.csv"
    whole = read(published).values()
    repeated = Counter(row["id"] for row in whole).most_common(1)[0][0]
    dated = [next(row["id"] for row in whole if era in row["era"]) for era in (EXACT_YEAR, SLIPPED_YEAR)]
    source = extent.of_csv(published, tmp_path, one_in=60, keep=lambda cells: {repeated, *dated} & set(cells))
    rows = read(source)
    uses = Counter(row["id"] for row in rows.values())

    options = {"column_map": FOLDER / "npm-rubbings.toml", "skip_invalid": True, "proofread": "NPM", "processes": 2}
    report = load(site.folder, [source], **options)

    assert {error.row for error in report.errors} == {at for at, row in rows.items() if uses[row["id"]] > 1}
    assert report.added == len(rows) - 2
    assert report.skipped == 2
    assert report.withheld == 0
    if extent.is_whole:
        assert {error.row for error in report.errors} == {2, 16}
        assert report.added == 7241
    assert site.values("[] a js:Rubbing ; js:accessionNumber ?x") == sorted(id_ for id_ in uses if uses[id_] == 1)

    query = "SELECT ?id ?a ?z { [] js:accessionNumber ?id ; js:rubbingOf [ js:earliestYear ?a ; js:latestYear ?z ] }"
    years = {id_: (int(first), int(last)) for id_, first, last in site.select(query)}
    # The skipped rows would weigh too much in a sample.
    stated = [row for row in rows.values() if row["era"].strip() and (extent.is_whole or row["id"] != repeated)]
    assert sum(row["id"] in years for row in stated) >= 0.97 * len(stated) > 0
    assert {years[row["id"]] for row in stated if row["era"] == EXACT_YEAR} == {(992, 992)}

    slips = {at for at, row in rows.items() if SLIPPED_YEAR in row["era"]}
    warned = {warning.row for warning in report.warnings if warning.column == "era" and "1712" in warning.message}
    assert warned == slips != set()
