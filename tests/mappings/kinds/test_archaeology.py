"""The archaeology catalogue, with the specification's own examples."""

import csv
import html
import re

import pytest

from jinshi.examples import FOLDER
from jinshi.loader import validate
from jinshi.mappings.model.model import packaged_model
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import ReaderOptions
from jinshi.web import create_app
from tests.support.sites import TrialSite

TABLES = packaged_model().tables
DING = {"登錄號": "R1751", "中文名稱": "鹿鼎", "材質分類": "B01"}
BEGINS = "crm:P4_has_time-span/crm:P82a_begin_of_the_begin"
FILE = "重製段/檔案資訊"


def file(module="B", kind="R", extent="Z", view="I", **more):
    cells = {"業務種類": module, "影像類型": kind, "全形／局部": extent, "方向／局部位置": view} | more
    return {f"{FILE}/{header}": text for header, text in cells.items()}


def page(folder, ref):
    response = create_app(folder).test_client().get(f"/doc/{ref}")
    assert response.status_code == 200
    return html.unescape(re.sub("<[^>]+>", "", response.text))


def doubts(report):
    """The warnings that are about a value, and not about an empty core field."""
    return [warning for warning in report.warnings if warning.value]


@pytest.fixture(scope="module")
def examples(example_site):
    return TrialSite(example_site)


def test_examples_load_without_a_warning():
    report = validate([*FOLDER.glob("archaeolog*.csv"), FOLDER / "exhibitions.csv"])
    assert report.errors == []
    assert report.warnings == []
    assert report.added == 18


def test_tables_have_the_printed_terms_with_their_parents(reference_dir):
    with (reference_dir / "spec" / "codes.csv").open(encoding="utf-8", newline="") as codes:
        printed = [row for row in csv.DictReader(codes) if row["spec"] == "archaeology" and row["label"]]
    found = set()
    for row in printed:
        table = TABLES[row["table"]]
        term = table.find(row["label"])
        assert term.code == ("B23b" if row["label"] == "磚瓦" else row["code"]), row
        assert term.broader == (table.find(row["parent"]).id if row["parent"] else ""), row
        found.add((table.name, term.id))
    assert len(found) == len(printed)
    assert found == {(name, id_) for name in TABLES if name.startswith("ar-") for id_ in TABLES[name].terms}


@pytest.mark.parametrize(
    ("reader", "typed", "stored"),
    [
        ("registration number", "R1752", "R001752"),
        ("registration number", "PR083", "PR00083"),
        ("registration number", "ｈ１２", "H000012"),
        ("field number", "YH6", "YH006"),
        ("field number", "spm0001", "SPM001"),
        ("field number", "87AGNM52", "87AGNM52"),
        ("site code", "hpk", "HPK"),
    ],
)
def test_numbers_are_padded_so_that_they_sort(reader, typed, stored):
    assert READERS[reader].read(typed, ReaderOptions()).text == stored


def test_levels_link_whatever_the_order_of_loading(site):
    site.load(DING | {"出土地點": "YM20", "出土地點/位置": "53", "所屬遺址名稱": "小屯"})
    assert site.values("[] js:foundIn ?x") == []
    site.load({"登錄號": "YM020", "中文名稱": "小屯墓 20", "性質": "A", "出土地點/位置": "B126", "所屬遺址名稱": "sp"})
    site.load({"登錄號": "B126", "中文名稱": "乙區 126", "上層發掘單位": "", "所屬遺址名稱": "SP"})
    site.load({"代碼": "SP", "中文名稱": "小屯"})
    path = "artifact:R001751 js:foundIn ?tomb . ?tomb crm:P46i_forms_part_of ?unit . ?unit js:ofSite ?site"
    assert site.select(f"SELECT ?tomb ?unit ?site {{ {path} }}") == [("feature/YM020", "unit/B126", "site/SP")]
    assert site.values("artifact:R001751 js:ofSite ?x") == site.values("?x a js:Site") == ["site/SP"]


def test_level_takes_only_its_own_fields_and_code(site, sheet):
    refused = validate([sheet({"代碼": "SP", "中文名稱": "小屯", "盜擾": "無"})], kind="site")
    assert [error.column for error in refused.errors] == ["盜擾"]
    assert [error.value for error in site.check(DING | {"內容別": "3"}).errors] == ["3"]


def test_missing_name_is_an_error_and_another_core_field_a_warning(check):
    report = check({"登錄號": "R1", "中文名稱": "", "材質分類": "", "分期": "不詳"})
    assert [error.column for error in report.errors] == ["中文名稱"]
    warned = {warning.message.split()[0] for warning in report.warnings}
    assert {"材質分類", "原始描述", "所屬遺址", "典藏位置"} <= warned
    assert not {"分期", "典藏單位", "業務種類"} & warned


def test_person_needs_no_site_and_legacy_dates_are_month_first(site):
    report = site.load(
        {"中文名稱": "董作賓", "其它名稱": "董彥堂", "出生年月日": "03-20-1895", "卒年月日": "11-02-1963"}
    )
    assert [warning.value for warning in report.warnings] == ["11-02-1963"]
    assert site.values(f"[] crm:P98i_was_born|crm:P100i_died_in [ {BEGINS} ?x ]") == [
        "1895-03-20T00:00:00Z",
        "1963-11-02T00:00:00Z",
    ]


def test_dates_are_day_first_and_a_range_must_run_forwards(site):
    dug = {"發掘日期／出土日期/起": "03-06-1936", "發掘日期／出土日期/迄": "1936-07-01"}
    assert doubts(site.load(DING | dug)) == []
    assert site.values(f"[] a js:Discovery ; {BEGINS} ?x") == ["1936-06-03T00:00:00Z"]
    assert "03-06-1936~01-07-1936" in page(site.folder, "artifact/R001751")
    (error,) = site.check(DING | dug | {"發掘日期／出土日期/迄": "01-05-1936"}).errors
    assert "ends before it begins" in error.message


def test_file_number_is_built_from_its_codes_and_restricted_unless_opened(site):
    site.load(DING | file())
    assert "R001751BRZI" in site.dump(internal=True)
    assert "BRZI" not in site.dump()
    site.load(DING | file(限制開放="2"))
    assert site.values("artifact:R001751 crm:P138i_has_representation ?x") == ["image/R001751BRZI"]
    site.load(DING | file(限制開放="2") | {"使用限制": "限制"})
    assert "R001751" not in site.dump()


def test_both_meanings_of_l_write_l_and_a_serial_parts_them(site):
    two = file("(1)B (2)B", "(1)C (2)C", "(1)Z (2)Z", "(1)左側 (2)提梁", 限制開放="(1)2 (2)2")
    assert "「R001751BCZL」 is given more than once" in " ".join(w.message for w in site.check(DING | two).warnings)
    assert doubts(site.load(DING | two | {f"{FILE}/序號": "(2)2"})) == []
    assert site.select("SELECT ?i ?view { ?i js:viewOrDetail ?view } ORDER BY ?i") == [
        ("image/R001751BCZL", "code/ar-view/L"),
        ("image/R001751BCZL-2", "code/ar-view/lid"),
    ]


def test_view_that_cannot_stand_in_a_url_stays_in_the_file_number(site):
    site.load(DING | file(view="#", 限制開放="開放"))
    assert "R001751BRZ#" in page(site.folder, f"image/{site.hashed('R001751BRZ#')}")


def test_file_with_too_few_codes_needs_its_number(check):
    assert [error.message for error in check(DING | file(view="")).errors] == ["檔名 (File name) is required."]
    assert check(DING | file(view="", 編號="R001751BRZ")).errors == []


def test_only_a_composite_has_several_materials(check):
    def warned(materials):
        return any("composite" in warning.message for warning in check(DING | {"材質分類": materials}).warnings)

    assert warned("B01、B21")
    assert not warned("C、B01、B21")


def test_b23_is_pottery_unless_it_says_brick():
    assert [TABLES["ar-material"].find(text).zh for text in ("B23", "B23 磚瓦")] == ["陶", "磚瓦"]


def test_unfinished_table_takes_a_new_value_and_a_closed_one_does_not(check):
    report = check(DING | {"字體": "楷書", "分期": "7", "變化": "4"})
    assert [error.value for error in report.errors] == ["4"]
    assert {warning.value for warning in doubts(report)} == {"楷書", "7"}


def test_each_measurement_has_its_own_unit(examples):
    sizes = "artifact:R990001 crm:P43_has_dimension [ crm:P2_has_type/skos:notation ?kind ; js:inCentimetres ?cm ]"
    assert examples.select(f"SELECT ?kind ?cm {{ {sizes} }} ORDER BY ?cm") == [
        ("5", "18.6"),
        ("3", "24.5"),
        ("3", "24.6"),
    ]
    assert examples.values("artifact:R990001 crm:P43_has_dimension/js:inGrams ?x") == ["3410", "3450"]


def test_size_in_a_unit_of_weight_is_doubted(check):
    size = {
        f"形式段/器物尺寸/{header}": text for header, text in {"測量方式": "3", "數值": "60.9", "單位": "kg"}.items()
    }
    assert [warning.value for warning in doubts(check(DING | size))] == ["60.9 公斤"]


def test_join_shows_on_both_fragments(example_site):
    assert "R990003" in page(example_site, "artifact/R990002")
    assert "R990002" in page(example_site, "artifact/R990003")


def test_human_remains_are_an_artifact_of_material_d(examples):
    remains = "?x a js:Artifact ; crm:P45_consists_of/skos:notation 'D' ; crm:P140i_was_attributed_by/js:posture []"
    assert examples.values(remains) == ["artifact/R990004"]


def test_prices_storage_requests_and_restricted_files_stay_internal(examples):
    public, internal = examples.dump(), examples.dump(internal=True)
    for secret in ("EXM005:BR01", "示例調件人", "銘文或為族徽", "R990001SXZF", "R990007", "R990006#acquisition-prices"):
        assert secret in internal
        assert secret not in public


def test_page_follows_the_order_of_the_specification(example_site):
    shown = page(example_site, "artifact/R990001")
    values = ("y99:1", "R990001BRZI", "立耳", "示例銘", "塊範", "24.5 公分", "粉狀鏽", "除鏽", "鉛錫青銅", "第二室")
    places = [shown.index(value) for value in values]
    assert places == sorted(places)
    assert "示例修復師（示例研究所，技士）" in shown
