"""What the exported files hold, as other programs read them."""

import csv
import json
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

from jinshi.loader import Refusal, load
from jinshi.loader.editing.code_tables import add_term
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.export.export_records import ExportCounts, export_records
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings
from jinshi.store.site import Site

BASE = "http://localhost:8000"
FORMULAS = ["=1+1", "+886", "-甲", "@SUM(A1)", "＝1", "'=1"]
MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


@pytest.fixture
def export(site, tmp_path):
    def write(name, kind=None, internal=False):
        export_records(Site(site.folder), tmp_path / name, kind, internal)
        return tmp_path / name

    return write


@pytest.fixture
def remarked(site, tmp_path):
    """Gives the site a person for each remark. JSON Lines takes any text as it is."""

    def enter(*remarks):
        lines = [{"number": f"P{n}", "name": f"人{n}", "remark": remark} for n, remark in enumerate(remarks)]
        (tmp_path / "people.jsonl").write_text("\n".join(map(json.dumps, lines)), encoding="utf-8")
        assert load(site.folder, [tmp_path / "people.jsonl"], kind="person").errors == []

    return enter


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def under(ending, row):
    (text,) = (text for header, text in row.items() if header.endswith(ending))
    return text


@pytest.mark.parametrize("internal", [False, True])
def test_csv_puts_an_apostrophe_before_what_would_be_a_formula(remarked, export, internal):
    remarked(*FORMULAS, "'tis", "1+1")
    written = [under("備考", row) for row in rows_of(export("people.csv", "person", internal))]
    assert written == [*(f"'{text}" for text in FORMULAS), "'tis", "1+1"]


@pytest.mark.parametrize("internal", [False, True])
def test_every_cell_of_a_workbook_is_text(remarked, export, internal):
    texts = [*FORMULAS, "{=1}", "007", "5.10", "https://example.org/"]
    remarked(*texts)
    with ZipFile(export("people.xlsx", "person", internal)) as workbook:
        sheet = ElementTree.fromstring(workbook.read("xl/worksheets/sheet1.xml"))
    assert {cell.get("t") for cell in sheet.iter(f"{MAIN}c")} == {"inlineStr"}
    assert [*sheet.iter(f"{MAIN}f"), *sheet.iter(f"{MAIN}hyperlink")] == []
    assert set(texts) <= {text.text for text in sheet.iter(f"{MAIN}t")}


@pytest.mark.parametrize("name", ["people.csv", "people.xlsx"])
def test_text_that_a_spreadsheet_would_change_comes_back(site, remarked, export, name):
    texts = [*FORMULAS, "''-", "_x000D_x000A_", "<r>&</r>", "a\n\nb", '"a";"b"']
    remarked(*texts)
    assert load(site.folder, [export(name, "person", True)], kind="person").unchanged == len(texts)


def test_groups_are_numbered_in_one_cell_unless_their_text_has_numbers(site, rubbing, export):
    site.load(rubbing() | {"印章/楷定": "(1)簠齋 (2)頌齋", "釋文[1]/內容": "(1)甲 (2)乙", "釋文[2]/內容": "丙"})
    (row,) = rows_of(export("rubbings.csv", internal=True))
    assert under("印章/楷定", row) == "(1)簠齋 (2)頌齋"
    assert under("釋文[1]/內容", row) == "(1)甲 (2)乙"
    assert under("釋文[2]/內容", row) == "丙"


def test_public_record_has_its_uri_and_all_that_open_rows_say(site, rubbing, export):
    site.load(rubbing(1) | {"異名": "大保鼎"}, rubbing(2) | {"異名": "公大保鼎", "典藏號": "A1"})
    (row,) = rows_of(export("bronzes.csv", "bronze"))
    assert row["URI"] == f"{BASE}/id/bronze/02728"
    assert under("異名", row) == "大保鼎、公大保鼎"
    assert not [header for header in row if "典藏號" in header]
    line = json.loads(export("bronzes.jsonl", "bronze").read_text(encoding="utf-8"))
    assert line["@type"] == "bronze"
    assert line["@id"] == f"{BASE}/id/bronze/02728"
    assert line["name"] == {"primary": "旅鼎", "alternatives": ["大保鼎", "公大保鼎"]}


@pytest.mark.parametrize("name", ["public.xlsx", "public.jsonl"])
def test_public_export_cannot_overwrite_the_rows_that_it_came_from(site, export, name):
    site.load({"識別號碼": "02728", "主要器名": "旅鼎", "時代": "21", "典藏號": "A1"}, kind="bronze")
    (error,) = load(site.folder, [export(name, "bronze")]).errors
    assert "--internal" in error.message


def test_workbook_has_a_sheet_for_each_kind_and_for_added_terms(site, rubbing, remarked, export, tmp_path):
    site.load(rubbing())
    remarked("甲")
    with command_change(Site(site.folder)) as change:
        add_term(change, "br-period", "新莽", "63", "Xin", "")
    names = [sheet.name for sheet in read_sheets(export("all.xlsx", internal=True), Settings())]
    assert names == ["bronze-rubbing", "person", "jinshi term"]
    assert "jinshi term" not in [sheet.name for sheet in read_sheets(export("public.xlsx"), Settings())]
    assert export_records(Site(site.folder), tmp_path / "people.csv", "person", True) == ExportCounts(
        records=1, left_out=1
    )


@pytest.mark.parametrize(
    ("remark", "complaint"), [("#N/A", "read back"), ("𣪘" * 17_000, "32,767")], ids=["error", "long"]
)
def test_text_that_no_cell_can_hold_is_refused_and_the_old_file_stays(
    site, remarked, export, tmp_path, remark, complaint
):
    remarked(remark)
    (tmp_path / "all.xlsx").write_text("earlier")
    with pytest.raises(Refusal, match=f"備考 of the person P0.*{complaint}.*jsonl"):
        export("all.xlsx", internal=True)
    assert (tmp_path / "all.xlsx").read_text() == "earlier"
    assert load(site.folder, [export("all.jsonl", internal=True)]).unchanged == 1
