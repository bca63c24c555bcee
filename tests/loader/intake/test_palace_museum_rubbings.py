"""The National Palace Museum's open list of model-calligraphy rubbings, as it is published."""

import csv
from collections import Counter

from jinshi.examples import FOLDER
from jinshi.loader import load

from ...sites import TrialSite


def test_whole_list_loads_as_dated_rubbings(reference_dir, tmp_path):
    source, museum = reference_dir / "data/npm-taipei/fatie_rubbings.csv", TrialSite(tmp_path / "site")
    with source.open(encoding="utf-8-sig", newline="") as file:
        rows = dict(enumerate(csv.DictReader(file), 2))
    uses = Counter(row["id"] for row in rows.values())

    options = {"column_map": FOLDER / "npm-rubbings.toml", "skip_invalid": True, "proofread": "NPM", "processes": 2}
    report = load(museum.folder, [source], **options)

    assert {error.row for error in report.errors} == {at for at, row in rows.items() if uses[row["id"]] > 1} == {2, 16}
    assert (report.added, report.skipped, report.withheld) == (7241, 2, 0)
    assert museum.values("[] a js:Rubbing ; js:accessionNumber ?x") == sorted(id_ for id_ in uses if uses[id_] == 1)

    query = "SELECT ?id ?a ?z { [] js:accessionNumber ?id ; js:rubbingOf [ js:earliestYear ?a ; js:latestYear ?z ] }"
    years = {id_: (int(first), int(last)) for id_, first, last in museum.select(query)}
    stated = [row for row in rows.values() if row["era"].strip()]
    assert sum(row["id"] in years for row in stated) >= 0.97 * len(stated) > 0
    assert {years[row["id"]] for row in stated if row["era"] == "宋太宗淳化三年（992）"} == {(992, 992)}

    slips = {at for at, row in rows.items() if "康熙五十一年（1713）" in row["era"]}
    warned = {warning.row for warning in report.warnings if warning.column == "era" and "1712" in warning.message}
    assert warned == slips != set()
