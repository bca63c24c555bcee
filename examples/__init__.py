"""The example catalogue, which is model-written illustration and not a source, and column maps for public data.

`jinshi demo`, the benchmarks and the tests use `CATALOGUE_FILES` and `placeholders`.
"""

from pathlib import Path

FOLDER = Path(__file__).parent
CATALOGUE_FILES = (
    FOLDER / "rubbings.csv",
    FOLDER / "general-rubbings.csv",
    FOLDER / "originals.csv",
    FOLDER / "rubbing-sets.csv",
    FOLDER / "publications.csv",
    FOLDER / "manuscripts.csv",
    FOLDER / "manuscript-pages.csv",
    FOLDER / "manuscript-images.csv",
    FOLDER / "slips.csv",
    FOLDER / "slip-sets.csv",
    FOLDER / "offices.csv",
    FOLDER / "archaeology-sites.csv",
    FOLDER / "archaeology-units.csv",
    FOLDER / "archaeology-features.csv",
    FOLDER / "archaeology-artifacts.csv",
    FOLDER / "archaeologists.csv",
    FOLDER / "exhibitions.csv",
    FOLDER / "people.csv",
    FOLDER / "organizations.csv",
    FOLDER / "places.csv",
    FOLDER / "seals.csv",
    FOLDER / "vessel-shapes.csv",
    FOLDER / "decorations.csv",
)
