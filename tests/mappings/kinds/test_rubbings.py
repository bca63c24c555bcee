"""The rubbings catalogue, rule by rule."""

import csv
import re

import pytest

from jinshi.examples import FOLDER
from jinshi.loader import load
from jinshi.mappings.model.model import packaged_model
from jinshi.web import create_app
from tests.support.sites import TrialSite

FILES = [FOLDER / f"{name}.csv" for name in ("general-rubbings", "originals", "rubbing-sets", "publications")]
DRAFT = {"登錄號": "T1", "主要題名": "示例碑"}
OPEN = DRAFT | {"使用限制": "開放", "檔案管理類別": "(1)一校 (2)二校 (3)三校"}
SECOND = OPEN | {"登錄號": "T2"}
BOOK = {"書目記錄識別碼": "B0001", "專書／期刊/題名": "金石錄"}


@pytest.fixture(scope="module")
def examples(new_site_folder):
    folder = new_site_folder()
    assert load(folder, FILES).problems == ()
    return TrialSite(folder)


@pytest.fixture(scope="module")
def page(examples):
    client = create_app(examples.folder).test_client()

    def text(path):
        with client.get(f"/doc/{path}") as reply:
            assert reply.status_code == 200
            return re.sub("<[^>]*>", "", reply.text.partition("<main")[2])

    return text


def places(problems):
    return [(problem.severity, problem.column) for problem in problems]


# Code tables: each holds the values that the specification's text mentions, and may grow


def test_every_table_has_the_values_that_the_text_mentions_and_grows(reference_dir):
    with (reference_dir / "spec/codes.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["spec"] == "rubbings"]
    tables = {name: table for name, table in packaged_model().tables.items() if name.startswith("ru-")}
    assert tables.keys() == {row["table"] for row in rows}
    for row in (row for row in rows if row["label"]):
        term = tables[row["table"]].find(row["label"])
        assert term.code == row["code"]
        assert term.zh == row["label"]
    assert [name for name, table in tables.items() if not table.grows] == ["ru-access"]


def test_original_has_its_dynasties_as_its_period(site):
    site.load(OPEN | {"起/朝代": "商", "起/其他": "晚期", "迄/朝代": "周", "迄/其他": "早期"})
    assert site.values("[] a js:OriginalObject ; js:period ?x") == ["code/ru-dynasty/shang", "code/ru-dynasty/zhou"]


def test_unlisted_value_is_kept_with_a_warning(site):
    assert places(site.load(OPEN | {"裝潢": "鏡片"}).problems) == [("warning", "裝潢")]
    assert site.values("rubbing:T1 js:rubbingMount/rdfs:label ?x") == ["鏡片"]


# Access: a rubbing opens once it is marked open and proofread three times, and each flag starts closed


def test_rubbing_opens_only_when_marked_open_and_proofread_thrice_in_order(site):
    report = site.load(
        OPEN,
        OPEN | {"登錄號": "T2", "使用限制": ""},
        OPEN | {"登錄號": "T3", "檔案管理類別": "(1)一校 (2)二校"},
        OPEN | {"登錄號": "T4", "檔案管理類別": "(1)三校 (2)二校 (3)一校"},
    )
    assert report.withheld == 3
    assert site.values("?x a js:Rubbing") == ["rubbing/T1"]
    assert site.values("?x a js:OriginalObject") == ["object/of-T1"]


@pytest.mark.parametrize("group", ["楷定", "釋文", "辨偽"])
def test_each_statement_has_its_own_flag_which_starts_closed(site, group):
    statements = {
        f"{group}/內容": "(1.1)公開說 (1.2)祕說 (1.3)祕稿",
        f"{group}/使用限制": "(1.1)開放 (1.2)限制",
        f"{group}/出處/書名／篇名": "(1.2)《祕書》",
    }
    site.load(OPEN | statements)
    assert "公開說" in site.dump()
    assert "祕" not in site.dump()
    assert all(word in site.dump(internal=True) for word in ("祕說", "祕稿", "祕書"))


def test_examples_publish_nothing_restricted_or_internal(examples):
    public, internal = examples.dump(), examples.dump(internal=True)
    restricted = [
        "示例未定稿楷定",
        "示例未刊新釋",
        "示例未公開的疑偽",
        "示例未公開的殘損",
        "EXR0001-IR",
        "EXR0009",
        "EXO003",
    ]
    custody = ["示例櫃07", "價銀八元", "示例館員", "示例校對甲"]
    assert [word for word in restricted + custody if word in public or word not in internal] == []
    assert examples.values("[] js:rubbingStorage ?x") == []


def test_open_rubbing_does_not_publish_what_another_row_restricts_of_their_original(site):
    stone = {"本地編號": "S1", "保存狀況/描述": "祕斷"}
    site.load(OPEN | stone, SECOND | stone | {"保存狀況/描述": "", "保存狀況/使用限制": "開放"})
    assert "祕斷" not in site.dump()


# Originals: one record for each, shared between the catalogues and known by its number


def test_original_is_named_after_its_rubbing_until_a_row_names_it(site):
    site.load(OPEN | {"本地編號": "S1"})
    assert site.labels("js:OriginalObject") == ["示例碑"]
    assert site.load(SECOND | {"本地編號": "S1", "主要名稱": "示例原石"}).problems == ()
    assert site.labels("js:OriginalObject") == ["示例原石"]
    assert site.values("?x js:rubbingOf object:local-S1") == ["rubbing/T1", "rubbing/T2"]


def test_originals_with_no_number_stay_apart_whatever_their_names(site):
    site.load(OPEN, SECOND)
    assert site.values("[] js:rubbingOf ?x") == ["object/of-T1", "object/of-T2"]


def test_both_catalogues_describe_one_bronze_and_each_asks_only_for_its_own_fields(site, rubbing):
    assert site.load(OPEN | {"器號": "2728", "主要題名": "旅鼎全形拓", "材質": "青銅"}).problems == ()
    assert site.load(rubbing(bronze="02728"), name="bronzes.csv").problems == ()
    assert site.labels("js:Bronze") == ["旅鼎"]
    assert len(site.values("?x js:rubbingOf bronze:02728")) == 2
    assert site.values("bronze:02728 crm:P45_consists_of ?x") == ["code/ru-material/bronze"]


def test_bronze_has_one_discovery_from_both_catalogues(site, rubbing):
    site.load(OPEN | {"器號": "2728", "出土地點/現在地名/省份": "山東"})
    site.load(rubbing() | {"發掘／出土地/時間": "1896"}, name="bronzes.csv")
    assert len(site.values("?x a js:Discovery")) == 1


def test_field_of_another_sort_of_original_is_refused_for_a_bronze(check):
    assert places(check(DRAFT | {"器號": "2728", "甲骨文編號": "6057"}).problems) == [("error", "甲骨文編號")]


def test_heji_number_is_padded_and_a_local_number_cannot_pass_for_it(site):
    site.load(OPEN | {"甲骨文編號": "6057"}, SECOND | {"本地編號": "06057"})
    assert site.values("[] js:rubbingOf ?x") == ["object/06057", "object/local-06057"]
    assert site.values("[] js:hejiNumber ?x") == ["06057"]


def test_lost_original_has_two_spellings_and_should_have_no_holder(site):
    lost = {"保存狀況/使用限制": "開放", "保存狀況/描述": "原件散佚"}
    report = site.load(OPEN | lost, SECOND | lost | {"保存狀況/描述": "原石已散佚", "機構名稱／地名": "示例博物館"})
    assert [(problem.severity, problem.row) for problem in report.problems] == [("warning", 3)]
    assert site.values("[] js:survival ?x") == ["code/original-survival/lost"] * 2


def test_original_is_dated_by_either_calendar(site):
    dates = {
        "A": ({"起/朝代": "東漢", "起/其他": "建武元年"}, 25, 25),
        "B": ({"起/其他": "清光緒三年"}, 1877, 1877),
        "C": ({"西曆": "206BC~8AD"}, -205, 8),
        "D": ({"起/朝代": "西漢", "迄/朝代": "東漢"}, -205, 220),
        "E": ({"起/朝代": "北魏", "起/其他": "正光元年", "器號": "1"}, 520, 520),
    }
    assert site.load(*(OPEN | {"登錄號": number} | date for number, (date, *_) in dates.items())).problems == ()
    query = "SELECT ?n ?a ?z { [] js:accessionNumber ?n ; js:rubbingOf [ js:earliestYear ?a ; js:latestYear ?z ] }"
    assert sorted(site.select(query)) == [(number, str(a), str(z)) for number, (_, a, z) in dates.items()]


def test_western_date_that_contradicts_the_reign_date_is_a_warning(check):
    report = check(DRAFT | {"起/朝代": "清", "起/其他": "康熙五十一年", "西曆": "1713"})
    assert places(report.problems) == [("warning", "西曆")]


# Links to excavated artifacts: an original meets its artifact by number, in either order of loading


def test_bone_meets_its_artifact_whichever_is_loaded_first(site):
    site.load(OPEN | {"甲骨登錄號": "PR083"})
    assert site.values("object:of-T1 owl:sameAs ?x") == []
    site.load({"登錄號": "PR00083", "中文名稱": "示例卜骨"}, kind="artifact", name="finds.csv")
    assert site.values("object:of-T1 owl:sameAs ?x") == ["artifact/PR00083"]


def test_institutes_own_holder_number_meets_its_artifact_but_not_in_public(site, rubbing):
    site.load({"登錄號": "R001027", "中文名稱": "示例鼎"}, kind="artifact", name="finds.csv")
    site.load(
        rubbing(1, "00001") | {"典藏號": "R01027(YM:145)", "藏點": "史語所文物陳列館"},
        rubbing(2, "00002") | {"典藏號": "R01027", "藏點": "示例博物館"},
    )
    assert re.findall(r"/id/(bronze/\w+)> <[^>]*#sameAs> <[^>]*/R001027>", site.dump(internal=True)) == ["bronze/00001"]
    assert site.values("?x owl:sameAs artifact:R001027") == []


# The sheet: its sizes, its inscriptions in their order, and its seals


def test_size_is_two_numbers_in_centimetres(site):
    site.load(OPEN | {"高廣/數值": "68.5x120"})
    query = """SELECT ?kind ?cm {
        rubbing:T1 crm:P43_has_dimension [ crm:P2_has_type/skos:prefLabel ?kind ; js:inCentimetres ?cm ]
        FILTER (LANG(?kind) = "en")
    }"""
    assert sorted(site.select(query)) == [("Height", "68.5"), ("Width", "120")]


def test_rubbed_figure_takes_another_unit_or_repeats_the_default(site):
    assert site.load(OPEN | {"拓片高廣/數值": "(1)30×40 (2)5×6公分", "拓片高廣/單位": "(1)mm"}).problems == ()
    assert site.values("rubbing:T1 crm:P43_has_dimension/js:inCentimetres ?x") == ["3", "4", "5", "6"]


@pytest.mark.parametrize(("header", "text"), [("高廣/單位", "mm"), ("次要類別", "祠堂畫象"), ("次分類", "武氏祠")])
def test_other_unit_or_subdivision_of_nothing_is_refused(check, header, text):
    assert places(check(DRAFT | {header: text}).problems) == [("error", header)]


def test_inscriptions_stand_in_their_display_order(site):
    site.load(OPEN | {"銘刻/展示順序": "(1)10 (2)2", "銘刻/位置": "(1)碑陰 (2)碑額"})
    assert site.select("SELECT ?x { ?x a js:Inscription ; js:sequence ?n } ORDER BY ?n") == [
        ("rubbing/T1#inscriptions-2",),
        ("rubbing/T1#inscriptions-10",),
    ]


def test_oracle_bone_inscription_is_the_inscription_of_the_same_order(examples):
    query = (
        "SELECT ?type ?text { [] js:oracleInscriptionType ?type ; js:hasReading/crm:P190_has_symbolic_content ?text }"
    )
    assert sorted(examples.select(query)) == [
        ("code/ru-oracle-inscription-type/divination", "癸丑卜，賓貞：婦娩，嘉？（示例）"),
        ("code/ru-oracle-inscription-type/notation", "示例入十。"),
    ]


def test_one_seal_leaves_impressions_in_both_catalogues(site, rubbing):
    site.load(rubbing() | {"印章/印主": "張丙炎", "印章/楷定": "榕園金石文字"}, name="bronzes.csv")
    site.load(
        OPEN | {"印記編號": "S0001", "印文": "榕園/金石/文字", "印主": "張丙炎"},
        SECOND | {"印記編號": "S0001"},
    )
    assert site.values("[] js:bearsSeal ?x") == ["seal/S0001"] * 3
    assert site.values("[] a js:SealImpression ; js:sealOwner/rdfs:label ?x") == ["張丙炎"] * 3


def test_illegible_seals_are_kept_and_kept_apart(site):
    assert site.load(OPEN | {"印文": "(1)不詳 (2)不詳", "印記/位置": "(1)左上角 (2)右上角"}).problems == ()
    assert site.values("rubbing:T1 js:bearsSeal ?x") == ["seal/of-T1-1", "seal/of-T1-2"]


# Sets: what a set shows is derived from its open members


def test_set_takes_order_titles_classes_and_count_from_its_open_members(page, examples):
    text = page("rubbing-set/SR9002")
    assert text.index("1. EXR0003 毛公鼎全形拓") < text.index("2. EXR0001 示例祠堂庖廚樂舞畫象")
    assert "毛公鼎全形拓 毛公鼎全形拓" not in text
    assert "青銅器、漢代石刻畫象" in text
    assert examples.values("rubbing-set:SR9002 crm:P57_has_number_of_parts ?x") == ["2"]


def test_rubbing_lists_each_of_its_sets(page):
    assert re.findall("示例祠堂畫象複本|示例金石合裝", page("rubbing/EXR0001")) == ["示例祠堂畫象複本", "示例金石合裝"]


def test_set_follows_a_change_to_a_member(site):
    site.load({"叢拓記錄識別碼": "SR0001", "叢拓題名": "示例叢拓", "登錄號": "T1"}, name="sets.csv")
    site.load(OPEN | {"主要題名": "改題", "主要類別": "甲骨文"})
    assert site.values("[] a js:RubbingSetEntry ; crm:P141_assigned/rdfs:label ?x") == ["改題"]
    assert site.values("rubbing-set:SR0001 js:subjectCollection ?x") == ["code/ru-database/oracle-bone"]
    site.load(OPEN | {"使用限制": "限制"})
    assert "改題" not in site.dump()
    assert site.values("rubbing-set:SR0001 js:subjectCollection ?x") == []


@pytest.mark.parametrize(
    ("row", "header"),
    [
        ({"叢拓記錄識別碼": "SR1", "叢拓題名": "示例叢拓"}, "叢拓記錄識別碼"),
        (BOOK | {"書目記錄識別碼": "0001"}, "書目記錄識別碼"),
    ],
)
def test_number_in_another_form_is_refused(check, row, header):
    assert places(check(row).problems) == [("error", header)]


# Bibliography: what a publication needs, and how a citation finds it


@pytest.mark.parametrize(("kind", "errors"), [("專書", 2), ("碩博士論文", 2), ("期刊論文", 0)])
def test_place_and_publisher_are_required_for_books_and_theses(check, kind, errors):
    assert len(check(BOOK | {"資料類別": kind}).errors) == errors


def test_cited_title_finds_its_record_and_a_number_tells_two_editions_apart(site):
    site.load(OPEN | {"著錄/書名／篇名": "《金石錄》"}, SECOND | {"著錄/書名／篇名": "《金石錄#B0002》"})
    cited = "SELECT ?book { ?rubbing crm:P70i_is_documented_in/crm:P148i_is_component_of ?book } ORDER BY ?rubbing"
    site.load(BOOK, name="books.csv")
    assert site.select(cited)[1] == ("publication/B0002",)
    site.load(BOOK | {"書目記錄識別碼": "B0002"}, name="books.csv")
    site.load(OPEN | {"著錄/書名／篇名": "《金石錄#B0001》"})
    assert site.select(cited) == [("publication/B0001",), ("publication/B0002",)]


def test_title_alone_leads_to_the_numbered_record(examples):
    cited = "rubbing:EXR0001 crm:P70i_is_documented_in [ a js:Reference ; crm:P148i_is_component_of ?x ]"
    assert examples.values(cited) == ["publication/B9001", "publication/B9003"]


# Display forms


@pytest.mark.parametrize(
    ("path", "form"),
    [
        ("rubbing/EXR0001", "《示例漢畫集》(上)，頁 50、51-52；圖版 30-1"),
        ("rubbing/EXR0001", "〈示例祠堂榜題考〉(1)，頁 25"),
        ("rubbing/EXR0001", "原拓 68.5 × 120 cm"),
        ("rubbing/EXR0001", "示例藏家甲；示例藏家乙"),
        ("rubbing/EXR0001", "省：山東；州：濟寧；縣：嘉祥"),
        ("rubbing/EXR0001", "清光緒年間（1875~1908）"),
        ("rubbing/EXR0002", "傅斯年圖書館"),
        ("rubbing/EXR0002", "中央研究院歷史語言研究所"),
        ("rubbing/EXR0005", "蘇黎士（Zurich）"),
        ("rubbing/EXR0006", "13.0.99001+13.0.99002"),
        ("rubbing/EXR0006", "12 個"),
        ("rubbing/EXR0008", "銘2器1蓋1"),
        ("rubbing-set/SR9001", "2 幅"),
        ("image/EXR0001-C", "示例攝影師攝影，2004/02/06"),
        ("image/EXR0001-B", "武氏祠畫象照片檔（四），EX-213~215"),
        ("publication/B9001", "（清）示例輯者著；示例學者甲編，《示例漢畫集》共二冊（台北：示例書局，1992）。"),
        ("publication/B9002", "示例學者乙著，〈示例祠堂榜題考〉，《示例學報》3.1（2003/01），頁25-34、78-100。"),
        ("publication/B9003", "Example Scholar（示例學者丁）, “An Example Shrine,” in Example Editor, Example Essays"),
    ],
)
def test_page_has_the_specifications_form(page, path, form):
    assert form in page(path)


def test_original_reads_in_the_specifications_order(page):
    words = [
        "示例祠第一石",
        "建和元年",
        "材質",
        "乾隆五十一年",
        "示例山下",
        "示例氏墓前",
        "左上角殘缺",
        "示例石刻保管所",
    ]
    for path in ("rubbing/EXR0001", "object/local-EXO001"):
        found = [page(path).rindex(word) for word in words]
        assert found == sorted(found)


def test_bird_leaves_the_readings_of_a_bronzes_own_row_as_they_are(site):
    own = {"識別號碼": "00004", "主要器名": "鐘", "時代": "23", "釋文/內容": "永保用", "釋文/出處/作者": "示例學者"}
    site.load(own, kind="bronze")
    site.load({"id": "4", "text": "永寶用。"}, name="bird.csv", column_map=FOLDER / "bird-jicheng.toml")
    query = """SELECT ?text ?author { ?reading a js:Reading ; crm:P190_has_symbolic_content ?text
        OPTIONAL { ?reading crm:P94i_was_created_by/crm:P14_carried_out_by/rdfs:label ?author } }"""
    assert dict(site.select(query)) == {"永保用": "示例學者", "永寶用。": None}
