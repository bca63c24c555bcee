"""The National Palace Museum's photographs, with the rows of their bronzes, as they are published."""

import csv
import json

from jinshi.examples import FOLDER
from jinshi.loader import load
from tests.support.images import opened
from tests.support.sites import TrialSite


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_each_photograph_is_shown_with_its_attribution_and_on_its_bronze(reference_dir, tmp_path, sheet, visit):
    photos, site = reference_dir / "data/npm-images", TrialSite(tmp_path / "site")
    rows = {row["ArtifactRef"][:-10]: row for row in read(photos / "images.csv")}
    bronzes = [row for row in read(reference_dir / "data/npm-taipei/bronzes.csv") if row["id"] in rows]
    assert load(site.folder, [sheet(*bronzes)], column_map=FOLDER / "npm-bronzes.toml").added == 32
    assert load(site.folder, [photos / "images.csv"], column_map=FOLDER / "npm-image-credits.toml").problems == ()
    report = load(site.folder, [photos / "images.csv"], column_map=FOLDER / "npm-images.toml", media=photos)
    assert report.changed == 32
    assert report.added == 0
    assert report.files.added == 32

    client = visit(site.folder)
    for number, row in rows.items():
        ref = f"bronze/local-{site.hashed(number)}"
        assert row["AttributionText"] in client.get(f"/doc/{ref}", "text/html").page.text
        (canvas,) = json.loads(client.get(f"/iiif/{ref}/manifest").body)["items"]
        assert canvas["requiredStatement"]["value"] == {"zh-Hant": [row["AttributionText"]]}
        assert canvas["rights"] == "http://creativecommons.org/licenses/by/4.0/"
        master = opened((photos / row["file"]).read_bytes())
        assert canvas["width"] == master.width
        assert canvas["height"] == master.height
