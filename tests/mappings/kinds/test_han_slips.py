"""The Han slips catalogue, with the specification's own examples."""

import html
import re
from datetime import date

import pytest
from xlsxwriter import Workbook

from jinshi.loader import validate
from jinshi.web import create_app

EDICT = "10.31 + 10.29 + 10.30 + 10.33 + 332.26 + 5.10 + 10.27"
MEMBERS = "SELECT ?slip { ?place a js:SlipPlacement ; js:sequence ?n OPTIONAL { ?place crm:P141_assigned ?slip } }"


def page(site, ref):
    response = create_app(site.folder).test_client().get(f"/doc/{ref}")
    assert response.status_code == 200
    return html.unescape(re.sub("<[^>]+>", "", response.text))


def test_slip_number_is_no_decimal(site):
    site.load({"簡號": "5.10"}, {"簡號": "005.001"}, {"簡號": "甲附1"}, {"簡號": "", "遺物登錄號": "H990001"})
    assert site.select("SELECT ?s ?n { ?s js:slipNumber ?n } ORDER BY ?n")[:2] == [
        ("slip/005.001", "005.001"),
        ("slip/005.010", "005.010"),
    ]
    assert site.labels("js:Slip") == ["漢簡 5.1", "漢簡 5.10", "漢簡 H990001", "漢簡 甲附1"]


def test_fixed_values_are_filled_in_and_others_refused(site):
    site.load({"簡號": "5.10", "種類／方式": "長", "數值": "23.1", "完整／殘": "殘"})
    shown = page(site, "slip/005.010")
    for fixed in ("簡牘(竹、木、玉簡)", "有機質遺物", "全形長 23.1 公分（殘）", "歷史文物陳列館（ASIHPM）"):
        assert fixed in shown
    assert "金文工作室" not in site.dump(internal=True)
    assert site.check({"簡號": "5.10", "記錄類型": "青銅器"}).errors


@pytest.mark.parametrize(
    ("cells", "shown", "year", "warnings"),
    [
        ({"朝代": "東漢", "時期／帝王": "永元二年"}, ["90AD"], "90", 0),
        ({"朝代": "西漢", "時期／帝王": "元康五年"}, ["61BC"], "-60", 0),
        ({"西曆": "61BC"}, ["61BC"], "-60", 0),
        ({"朝代": "東漢", "時期／帝王": "永元二年", "西曆": "95AD"}, ["95AD"], "95", 1),
        ({"朝代": "東漢", "時期／帝王": "五月辛丑"}, [], "25", 0),
    ],
)
def test_western_year_follows_from_the_era_unless_given(site, cells, shown, year, warnings):
    assert len(site.load({"簡號": "5.10"} | cells).warnings) == warnings
    assert site.values("slip:005.010 crm:P108i_was_produced_by/crm:P4_has_time-span/rdfs:label ?x") == shown
    assert site.values("[] a js:Slip ; js:earliestYear ?x") == [year]
    assert all(text in page(site, "slip/005.010") for text in shown)


def test_name_by_findspot_is_the_title_or_a_further_one(site):
    site.load(
        {"簡號": "1.1", "遺址所在地": "甘肅額爾濟納河流域", "主要名稱": "戍卒處賢衣裝封檢"},
        {"簡號": "1.2", "遺址所在地": "新疆羅布泊"},
        {"簡號": "1.3", "編號、名稱": "武威喇麻灣"},
        {"簡號": "1.4", "遺址所在地": "甘肅敦煌"},
    )
    assert site.labels("js:Slip") == sorted(
        ["戍卒處賢衣裝封檢 1.1", "羅布淖爾漢簡 1.2", "武威喇麻灣漢簡 1.3", "漢簡 1.4"]
    )
    assert "居延漢簡" in site.values("slip:001.001 crm:P102_has_title/crm:P190_has_symbolic_content ?x")


def test_set_keeps_its_order_and_takes_its_number_from_the_first_member(site):
    site.load({"簡號": "10.29", "合編子項": EDICT}, {"簡號": "5.10"}, {"簡號": "10.31"})
    found = [slip for (slip,) in site.select(f"{MEMBERS} ORDER BY ?n")]
    assert found == ["slip/010.031", "slip/010.029", None, None, None, "slip/005.010", None]
    shown = page(site, "slip-set/Z010.031")
    assert EDICT in shown
    assert "7 枚" in shown


def test_restricted_member_leaves_its_set(site):
    site.load({"簡號": "1.1", "合編子項": "1.1+777.888"}, {"簡號": "777.888", "使用限制": "限制"})
    assert "777.888" not in site.dump()
    assert site.values("[] crm:P57_has_number_of_parts ?x") == ["1"]


def test_set_is_numbered_by_what_an_open_row_says_and_never_by_a_restricted_one(site):
    site.load({"簡號": "777.888", "合編子項": "777.888+1.1", "使用限制": "限制"}, {"簡號": "1.1"})
    assert "777.888" not in site.dump()
    site.load({"簡號": "1.1", "合編子項": "777.888+1.1"})
    assert site.values("?x a js:SlipSet") == ["slip-set/Z777.888"]
    site.load({"簡號": "1.1", "合編遺物編號": "Z1.1"})
    assert "777.888" not in site.dump()


def test_single_slip_in_a_set_draws_a_warning(check):
    (warning,) = check({"簡號": "1.1", "單件／合編": "單件", "合編子項": "1.1 + 1.2"}).warnings
    assert "單件" in str(warning)


def test_each_edition_keeps_its_layout_and_leads_to_its_publication(site):
    site.load({"簡號": "1.1", "版本簡稱": "(1)《合校》 (2)甲乙編", "釋文/內容": "(1)甲\n　乙 (2)甲\n丙"})
    query = "SELECT ?title ?text { [] crm:P106i_forms_part_of/rdfs:label ?title ; crm:P190_has_symbolic_content ?text }"
    assert sorted(site.select(query)) == [("合校", "甲\n　乙"), ("甲乙編", "甲\n丙")]
    assert "甲\n　乙" in page(site, "slip/001.001")


def test_keywords_are_split_on_a_space_and_become_records(site):
    site.load({"簡號": "1.1", "人名": "鄭赦 處賢", "地名": "居延　廣地", "物件名": "弩 箭", "官職名": "候長 戍卒"})
    assert site.labels("js:Person") == ["處賢", "鄭赦"]
    assert site.labels("js:Place") == ["居延", "廣地"]
    assert site.labels("js:Office") == ["候長", "戍卒"]
    assert site.values("[] js:mentionsObject ?x") == ["弩", "箭"]


def test_name_of_two_sites_is_not_guessed(check):
    (warning,) = check({"簡號": "1.1", "編號、名稱": "地灣"}).warnings
    assert "A14 地灣 or A33 地灣" in str(warning)


def test_site_is_shown_with_its_code(site):
    site.load({"簡號": "1.1", "編號、名稱": "A33"}, {"簡號": "1.2", "編號、名稱": "P12"})
    assert "A33 地灣" in page(site, "slip/001.001")
    assert "P12 P12" not in page(site, "slip/001.002")


def test_work_that_the_table_lacks_is_named_beside_other(site):
    report = site.load(
        {"簡號": "1.1", "文獻資料": "(1)其他 (2)其他", "著錄/其他簡稱": "(1)《新簡》", "頁碼": "(1)12 (2)3"}
    )
    assert report.warnings == []
    assert site.labels("js:Publication") == ["新簡"]
    assert "《新簡》，頁12" in page(site, "slip/001.001")


def test_slip_number_in_a_number_cell_is_refused_where_a_zero_may_be_lost(tmp_path):
    with Workbook(tmp_path / "slips.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["簡號", 5.10, "5.10"])
    (error,) = validate([tmp_path / "slips.xlsx"]).errors
    assert (error.row, error.column) == (2, "簡號")


def test_cataloguer_and_date_are_filled_in_and_stay_internal(site):
    site.load({"簡號": "1.1"}, cataloguer="示例編目員")
    internal = site.dump(internal=True)
    assert '"示例編目員"' in internal
    assert f'"{date.today():%Y-%m-%d}T00:00:00' in internal
    assert "示例編目員" not in site.dump()


def test_set_number_that_is_given_outlasts_a_change_of_order(site):
    site.load({"合編遺物編號": "ZH990001", "合編關係": "復原", "合編子項": "1.1 + 1.2"}, kind="slip-set")
    site.load({"合編遺物編號": "ZH990001", "合編子項": "1.2 + 1.1"}, kind="slip-set")
    assert site.values("?x a js:SlipSet") == ["slip-set/ZH990001"]
    shown = page(site, "slip-set/ZH990001")
    assert "1.2 + 1.1" in shown
    assert "套件（簡冊復原）" in shown


def test_image_is_restricted_unless_opened_even_as_a_site_plan(site):
    files = {"影像檔名": "(1)SHOWN (2)HIDDEN", "拍攝／繪製者": "(1)甲某 (2)乙某", "限制／開放": "(1)開放"}
    site.load({"簡號": "1.1", "遺址平面圖": "HIDDEN"} | files, {"簡號": "1.2", "遺址平面圖": "SHOWN"})
    assert not re.search("HIDDEN|乙某", site.dump())
    assert site.values("[] a js:Findspot ; crm:P138i_has_representation ?x") == ["image/SHOWN"]
    assert "甲某" in page(site, "image/SHOWN")


def test_image_with_no_name_is_named_from_the_registration_number_and_its_codes(site):
    image = {
        "業務種類": "B",
        "影像類型": "紅外線照片",
        "全形／局部": "W",
        "方向／局部位置": "正面",
        "限制／開放": "開放",
    }
    site.load({"簡號": "1.1", "遺物登錄號": "H12"} | image)
    assert site.values("slip:001.001 crm:P138i_has_representation ?x") == ["image/H000012BIWA"]
    assert site.check({"簡號": "1.2"} | image).errors


def test_slip_meets_its_artifact_when_that_arrives(site):
    site.load({"遺物登錄號": "H990001", "字體": "隸書"})
    assert site.values("[] a js:Slip ; owl:sameAs ?x") == []
    site.load({"登錄號": "H990001", "中文名稱": "木簡"}, kind="artifact", name="artifacts.csv")
    assert site.values("slip:H990001 owl:sameAs ?x") == ["artifact/H990001"]


def test_restricted_artifact_is_not_linked(site):
    site.load({"登錄號": "H990001", "中文名稱": "木簡", "使用限制": "限制"}, kind="artifact", name="artifacts.csv")
    site.load({"遺物登錄號": "H990001", "字體": "隸書"})
    assert "artifact/H990001" not in site.dump()
    assert "artifact/H990001" in site.dump(internal=True)


def test_plant_species_leads_to_the_analysis_that_the_settings_name(site):
    with (site.folder / "jinshi.toml").open("a", encoding="utf-8") as settings:
        settings.write('\nlinks_out = { scientific-analysis = "https://example.org/analyses/{}" }\n')
    site.load({"簡號": "1.1", "植物品種": "Populus"})
    assert site.values("slip:001.001 rdfs:seeAlso ?x") == ["https://example.org/analyses/Populus"]
