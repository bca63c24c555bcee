"""The manuscripts catalogue, rule by rule."""

import re

import pytest

from jinshi.examples import FOLDER
from jinshi.loader import Refusal, load
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.sites import TrialSite

PROOFREAD = {"檔案管理類別": "(1)建檔 (2)一校 (3)二校 (4)三校"}
BOOK = {"登錄號": "MS1", "館藏題名": "示例經", "使用限制": "開放"} | PROOFREAD
READING = BOOK | {"編目釋讀/使用限制": "開放"}
PAGE = {"影像檔名": "MS1-1", "文書登錄號": "MS1", "使用限制": "開放", "漢語語法意譯": "示例譯文"}
IMAGE = {"影像檔名": "MS1-1", "文書登錄號": "MS1", "使用限制": "開放", "原件屬性": "文書內文"}
PUBLISHED = "?x a ?class FILTER (?class IN (js:Manuscript, js:ManuscriptPage, js:Image))"


def without(row, header):
    return {name: text for name, text in row.items() if name != header}


@pytest.fixture(scope="module")
def examples(new_site_folder):
    folder = new_site_folder()
    assert load(folder, sorted(FOLDER.glob("manuscript*.csv"))).problems == ()
    return TrialSite(folder)


@pytest.fixture(scope="module")
def html(examples):
    client = create_app(examples.folder).test_client()

    def get(path):
        with client.get(f"/doc/{path}") as reply:
            assert reply.status_code == 200
            return reply.text.partition("<main")[2]

    return get


def text_of(markup):
    return re.sub("<[^>]*>", "", markup)


# Access: a manuscript opens after three proofreadings, and its pages and images follow it


@pytest.mark.parametrize(
    ("log", "opens"),
    [
        ("(1)一校 (2)二校 (3)三校", True),
        ("(1)建檔 (2)一校 (3)著錄 (4)二校 (5)三校", True),
        ("", False),
        ("三校", False),
        ("(1)一校 (2)二校", False),
        ("(1)二校 (2)一校 (3)三校", False),
    ],
)
def test_manuscript_opens_only_after_three_proofreadings_in_order(site, log, opens):
    report = site.load(BOOK | {"檔案管理類別": log})
    assert site.values(PUBLISHED) == ["manuscript/MS1"] * opens
    assert ["三校" in reason for reason in report.withheld_because] == [True] * (not opens)


def test_proofreading_done_elsewhere_is_logged_under_its_name(site):
    site.load(without(BOOK, "檔案管理類別"), proofread="示例校對員")
    assert site.values(PUBLISHED) == ["manuscript/MS1"]
    assert "示例校對員" in site.dump(internal=True)
    assert "示例校對員" not in site.dump()


def test_every_flag_is_restricted_until_it_is_set(site):
    site.load(BOOK | {"內容摘要": "未審定"}, without(BOOK, "使用限制") | {"登錄號": "MS2"})
    site.load(without(PAGE, "使用限制"))
    site.load(without(IMAGE, "使用限制"))
    assert site.values(PUBLISHED) == ["manuscript/MS1"]
    assert "未審定" not in site.dump()
    assert "未審定" in site.dump(internal=True)


def test_pages_and_images_need_no_proofreading_and_follow_their_manuscript(site):
    site.load(PAGE)
    site.load(IMAGE)
    assert site.values(PUBLISHED) == []
    site.load(BOOK)
    assert site.values(PUBLISHED) == ["image/MS1-1", "manuscript/MS1", "page/MS1-1"]
    site.load(BOOK | {"使用限制": "限制"})
    assert "MS1" not in site.dump()


def test_restricted_page_hides_its_image_in_either_order_and_cannot_be_deleted_to_show_it(site):
    restricted = PAGE | {"使用限制": "限制"}
    site.load(BOOK, kind="manuscript")
    site.load(restricted, kind="page")
    assert site.load(IMAGE, kind="image").withheld_because == {"its page is not open": 1}
    site.load(PAGE, kind="page")
    assert site.values(PUBLISHED) == ["image/MS1-1", "manuscript/MS1", "page/MS1-1"]
    site.load(restricted, kind="page")
    with pytest.raises(Refusal, match="would publish the image MS1-1"):
        site.delete("page", "MS1-1")
    Site(site.folder).rebuild()
    assert site.values(PUBLISHED) == ["manuscript/MS1"]


def test_page_must_name_its_manuscript(check):
    assert [error.column for error in check(PAGE | {"文書登錄號": ""}).errors] == ["文書登錄號"]


def test_restricted_interpretation_hides_makers_and_years_too(examples):
    assert examples.values("manuscript:EXMS003 rdfs:label ?x") == ["示例指路經"]
    assert examples.values("manuscript:EXMS003 js:earliestYear|crm:P108i_was_produced_by ?x") == []


def test_internal_and_withheld_values_are_in_the_internal_graph_only(examples):
    hidden = (
        *("法幣 350 元", "EX-CAB-07", "示例聯絡人甲", "示例編目員甲", "示例畢摩甲", "尚未審定", "尚未校對"),
        *("EXMS004", "EXMS005", "EXMS001-002", "EXMS001-004", "EXMS001-001-N2"),
    )
    public, internal = examples.dump(), examples.dump(internal=True)
    assert [text for text in hidden if text in public or text not in internal] == []
    assert examples.values("[] js:libraryRoom ?x") == []


def test_log_shows_the_time_before_the_date(examples):
    assert "建檔，示例編目員甲，09:56:24: 2004/08/05" in examples.dump(internal=True)


# The three levels: a manuscript has pages, and a page has images


def test_page_list_leads_to_the_page_or_else_to_the_image(examples, html):
    listed = examples.select("SELECT ?order ?x { [] js:pageOrder ?order ; crm:P141_assigned ?x } ORDER BY ?order")
    assert listed == [("1", "page/EXMS001-001"), ("3", "image/EXMS001-003")]
    links = re.findall(r'[0-9]\. <a href="/doc/([^"]+)"', html("manuscript/EXMS001"))
    assert links == ["page/EXMS001-001", "image/EXMS001-003"]


def test_pages_are_in_the_order_of_their_numbers(site):
    site.load(BOOK | {"內文資料/次序": "10、9", "內文資料/影像檔名": "MS1-1、MS1-2"})
    site.load(PAGE, PAGE | {"影像檔名": "MS1-2"})
    assert site.select("SELECT ?x { [] js:sequence ?n ; crm:P141_assigned ?x } ORDER BY ?n") == [
        ("page/MS1-2",),
        ("page/MS1-1",),
    ]


def test_page_takes_its_subordinate_images_from_its_image_whenever_that_changes(site):
    site.load(BOOK)
    site.load(PAGE)
    site.load(IMAGE | {"從屬影像檔名": "N1、N2"}, IMAGE | {"影像檔名": "N1"}, IMAGE | {"影像檔名": "N2"})
    assert site.values("page:MS1-1 js:annotationImage ?x") == ["image/N1", "image/N2"]
    site.load(IMAGE | {"影像檔名": "N2", "使用限制": "限制"})
    assert site.values("page:MS1-1 js:annotationImage ?x") == ["image/N1"]
    site.load(IMAGE | {"從屬影像檔名": "N1、N2", "使用限制": "限制"})
    assert site.values("page:MS1-1 js:annotationImage|crm:P138i_has_representation ?x") == []


def test_file_name_is_a_duplicate_only_within_one_field(check):
    assert check(BOOK | {"影像檔名": "A", "內文資料/影像檔名": "A、B"}).problems == ()
    (warning,) = check(BOOK | {"內文資料/影像檔名": "A、B、A"}).problems
    assert warning.severity == "warning"
    assert warning.column == "內文資料/影像檔名"
    assert warning.value == "A"


def test_two_rows_of_one_image_are_refused(check):
    assert check(IMAGE, IMAGE | {"原件屬性": "文書內所夾放的字條"}).refused


# Readings: phrases, each with its pronunciation and gloss


def test_refrain_keeps_each_place_and_a_phrase_may_lack_its_gloss(site):
    site.load(BOOK)
    site.load(PAGE | {"讀音": "(1)tʰv̩³³ (2)ŋə²¹ (3)tʰv̩³³", "直譯": "(1)出 (3)出"})
    query = "SELECT ?sound ?gloss { ?p js:sequence ?n ; js:pronunciation ?sound OPTIONAL { ?p js:gloss ?gloss } }"
    assert site.select(f"{query} ORDER BY ?n") == [("tʰv̩³³", "出"), ("ŋə²¹", None), ("tʰv̩³³", "出")]


def test_pronunciation_stands_above_its_gloss(html):
    assert "mɯ³³ tʰv̩³³\n天 出" in text_of(html("page/EXMS001-001"))


def test_title_may_have_a_glyph_beyond_t(site):
    report = site.load(READING | {"原文代號": "(1)T (2)U", "分字讀音與解釋": "(1)天 (2)地"})
    assert [warning.value for warning in report.warnings] == ["U"]
    query = "SELECT ?a ?x { [] js:glyphLetter/rdfs:label ?a ; js:soundAndMeaning ?x FILTER (LANG(?a) = 'zh') }"
    assert sorted(site.select(query)) == [("T", "天"), ("U", "地")]


# Codes and defaults


def test_defaults_are_filled_in(site):
    site.load(BOOK | {"頁數/數值": "12"})
    site.load(without(IMAGE, "原件屬性"), kind="image")
    assert site.values("[] crm:P50_has_current_keeper/rdfs:label ?x") == ["中央研究院歷史語言研究所傅斯年圖書館"]
    assert site.values("[] crm:P105_right_held_by/rdfs:label ?x") == ["中央研究院歷史語言研究所"]
    assert site.values("[] js:exhibitionState|js:resourceType|js:colourMode|js:masterFormat|crm:P91_has_unit ?x") == [
        *("code/ms-exhibition/not-exhibited", "code/ms-file-format/tiff", "code/ms-image-type/C"),
        *("code/ms-resource-type/text", "code/unit/leaf"),
    ]
    assert "code/ms-location/rare-book-room" in site.dump(internal=True)


def test_other_images_take_no_default_of_a_manuscript(site):
    site.load({"檔名": "P001", "製作資訊": "示例甲攝影，2004/02/06", "使用限制": "開放"}, kind="image")
    assert site.values(PUBLISHED) == ["image/P001"]
    assert site.values("[] js:resourceType|js:colourMode|js:masterFormat ?x") == []


def test_any_script_is_allowed_and_free_text_stays_under_its_own_property(site):
    row = BOOK | {"文書所屬族群": "苗", "文字": "東巴文、柏格理文", "語言": "納西語", "取得方式": "交換"}
    assert site.load(row).problems == ()
    chinese = "rdfs:label ?x FILTER (LANG(?x) = 'zh')"
    assert site.values(f"[] js:writingSystem/{chinese}") == ["東巴文", "柏格理文"]
    assert site.values(f"[] crm:P72_has_language/{chinese}") == ["納西語"]
    assert site.values(f"[] a js:Collecting ; crm:P2_has_type/{chinese}") == ["交換"]


def test_scripts_are_related_to_the_peoples_under_which_they_are_printed(examples):
    scripts = examples.values("?x skos:relatedMatch <http://localhost:8000/id/code/ms-ethnicity/yi>")
    assert scripts == ["code/ms-script/chinese", "code/ms-script/yi"]


def test_damaged_spellings_are_read_and_the_stray_people_is_refused(check):
    assert check(BOOK | {"材質": "构皮紙", "裝訂": "線裝一左端縫線", "保存現況": "劣"}).problems == ()
    assert check(IMAGE | {"影像類型": "C-彩色"}).problems == ()
    assert [error.column for error in check(BOOK | {"文書所屬族群": "百"}).errors] == ["文書所屬族群"]


def test_size_is_two_numbers_with_either_sign(examples):
    query = "SELECT ?book ?kind ?x { ?book crm:P43_has_dimension [ crm:P2_has_type ?kind ; js:inCentimetres ?x ] }"
    assert sorted(examples.select(query)) == [
        ("manuscript/EXMS001", "code/dimension/height", "9.3"),
        ("manuscript/EXMS001", "code/dimension/width", "28.5"),
        ("manuscript/EXMS002", "code/dimension/height", "5.5"),
        ("manuscript/EXMS002", "code/dimension/width", "48"),
    ]


# Dates, people and places


def test_each_calendar_alone_gives_the_years(site):
    dates = [{"原族群曆法紀年": "傣曆一二九五年"}, {"中國紀年": "清咸豐元年"}, {"西元紀年": "1875~1908 年"}]
    assert site.load(*(READING | {"登錄號": f"MS{n}"} | date for n, date in enumerate(dates))).problems == ()
    years = site.select("SELECT ?a ?b { ?m a js:Manuscript ; js:earliestYear ?a ; js:latestYear ?b } ORDER BY ?m")
    assert years == [("1933", "1934"), ("1851", "1851"), ("1875", "1908")]


@pytest.mark.parametrize(
    ("dates", "column"),
    [
        ({"中國紀年": "清咸豐元年", "西元紀年": "1852 年"}, "中國紀年"),
        ({"中國紀年": "民國三十三年", "西元紀年": "1933 年"}, "西元紀年"),
        ({"原族群曆法紀年": "傣曆一二九五年", "中國紀年": "民國三十三年"}, "原族群曆法紀年"),
    ],
)
def test_calendars_that_disagree_draw_a_warning_on_the_earlier(check, dates, column):
    assert [(problem.severity, problem.column) for problem in check(READING | dates).problems] == [("warning", column)]


def test_contributors_keep_their_roles_whether_listed_or_not(site):
    assert site.load(READING | {"貢獻者": "作者：卡信畢摩刹額；翻譯者：李霖燦、張琨；繪圖者：示例甲"}).problems == ()
    pattern = "[] a js:Contribution ; crm:P2_has_type|js:wording ?role ; crm:P14_carried_out_by/rdfs:label ?x"
    assert set(site.select(f"SELECT ?role ?x {{ {pattern} }}")) == {
        ("code/contributor-role/author", "卡信畢摩刹額"),
        ("code/contributor-role/translator", "李霖燦"),
        ("code/contributor-role/translator", "張琨"),
        ("繪圖者", "示例甲"),
    }


def test_collecting_place_is_within_its_old_name_and_its_present_address(examples):
    places = "manuscript:EXMS003 crm:P24i_changed_ownership_through/crm:P7_took_place_at/crm:P89_falls_within+"
    assert examples.values(f"{places}/rdfs:label ?x") == ["楚雄彝族自治州", "武定彝區", "武定縣", "雲南省"]


# Display


@pytest.mark.parametrize(
    ("path", "in_order"),
    [
        (
            "manuscript/EXMS001",
            [
                *("EXMS001-000", "納西", "館藏題名", "mɯ³³ py²¹", "A：mɯ³³ 天", "翻譯者：示例譯者甲、示例譯者乙"),
                *("清光緒年間", "1875~1908 年", "2004/08/11", "東巴文、格巴文", "12 葉", "9.3 × 28.5 cm", "示例藏家甲"),
                *("EX 802.99 001", "麗江縣(今所屬行政地區：雲南省麗江市玉龍納西族自治縣)", "1943/05/20", "用途：祭天"),
                *("保存現況", "借展", "版權所有", "1. EXMS001-001", "示例祭天經譯稿"),
            ],
        ),
        ("page/EXMS001-001", ["文書登錄號", "EXMS001-001-N1", "EXMS001-001-G1", "地 闢", "天開地闢", "2004/08/11"]),
        ("image/EXMS001-001", ["文書內文", "全彩", "掃描，2004/08/11", "6732 × 2197 Pixel", "600 DPI", "42.3 MB"]),
    ],
)
def test_page_reads_in_the_order_and_forms_of_the_specification(html, path, in_order):
    rest = text_of(html(path))
    for wording in in_order:
        _, found, rest = rest.partition(wording)
        assert found, wording
