"""The answers are worked out from examples/rubbings.csv, less its restricted row."""

import re
from pathlib import Path

import pytest

from jinshi.examples import FOLDER
from jinshi.loader import load
from jinshi.queries import named_queries
from jinshi.web import create_app

# For each query, the variables that are compared, and its rows in order.
ANSWERS = {
    "bronzes-by-collector-seal": (
        "bronze name rubbings",
        [
            ("bronze/02837", "大盂鼎", "1"),
            ("bronze/02841", "毛公鼎", "2"),
            ("bronze/04261", "天亡簋", "1"),
            ("bronze/10173", "虢季子白盤", "1"),
            ("bronze/10174", "兮甲盤", "1"),
        ],
    ),
    "colophons-by-an-author": (
        "rubbingName text",
        [
            ("兮甲盤銘文拓片（簠齋吉金拓本）", "示例題記：疑為翻刻，待考。"),
            ("毛公鼎銘文拓片（簠齋吉金拓本）", "示例題記：此紙較他本多存數筆。"),
            ("頌鼎銘文拓片（雪堂藏金文）", "示例題記：末行疑為後刻。"),
        ],
    ),
    "forgery-opinions": (
        "name passage scholar citation",
        [
            ("頌鼎", "隹三年五月……", "示例學者丙", "示例學者丙，《示例銘文選》(北京：示例書局，1988.04)，頁120-121。"),
            ("頌鼎", "子子孫孫寶用", "示例學者乙", "示例學者乙，〈示例辨偽二則〉《示例學報》1998.09，頁71-78。"),
            (
                "兮甲盤",
                "隹五年三月既死霸庚寅……",
                "示例學者乙",
                "示例學者乙，〈示例辨偽二則〉《示例學報》1998.09，頁63-70。",
            ),
        ],
    ),
    "found-in-a-region": (
        "name placeName year latitude longitude",
        [
            *[("柞鐘", "齊家村", "1960", "34.48", "107.87")] * 3,
            ("大克鼎", "任家村", None, "34.46", "107.88"),
            ("史牆盤", "莊白村", "1976", "34.47", "107.88"),
        ],
    ),
    "longest-inscriptions": (
        "name characters holder",
        [
            ("毛公鼎", "500", "國立故宮博物院"),
            ("逨盤", "372", "寶雞青銅器博物院"),
            ("散氏盤", "357", "國立故宮博物院"),
            ("大盂鼎", "291", "中國國家博物館"),
            ("大克鼎", "290", "上海博物館"),
        ],
    ),
    "made-before-a-year": (
        "name periodName latestBCE",
        [
            ("司母辛方鼎", "殷墟早期", "1192"),
            ("小臣艅犀尊", "殷墟晚期", "1046"),
            *[(name, "西周早期", "977") for name in ("大盂鼎", "利簋", "大保簋", "天亡簋", "何尊")],
        ],
    ),
    "old-references": (
        "name locator",
        [("大克鼎", "3.32"), ("毛公鼎", "3.47"), ("天亡簋", "8.60"), ("商鞅方升", "11.19")],
    ),
    "owners-in-order": (
        "order ownerName from until",
        [
            ("1", "陳介祺", "1852", "1884"),
            ("2", "端方", "1910", "1911"),
            ("3", "葉恭綽", "1926", "1941"),
            ("4", "陳詠仁", "1941", "1946"),
        ],
    ),
    "owners-who-sealed": (
        "collectorName name",
        [
            ("潘祖蔭", "大克鼎"),
            ("潘祖蔭", "大盂鼎"),
            ("端方", "毛公鼎"),
            ("羅振玉", "陽陵虎符"),
            ("陳介祺", "毛公鼎"),
            ("陳介祺", "天亡簋"),
            ("陳介祺", "兮甲盤"),
        ],
    ),
    "phrase-in-readings": (
        "name text",
        [("頌鼎", "隹(唯)三年五月既死霸甲戌……"), ("兮甲盤", "隹(唯)五年三月既死霸庚寅……")],
    ),
    "rival-readings": (
        "text citation",
        [
            ("珷征商，隹(唯)甲子，朝歲鼎……", "示例學者丙，《示例銘文選》(北京：示例書局，1988.04)，頁12-13。"),
            ("珷征商，隹(唯)甲子朝，歲，鼎(貞)……", "示例學者乙，〈利簋示例札記〉《示例學報》1999.06，頁10-18。"),
            ("珷征商，隹(唯)甲子朝，歲鼎(當)……", "示例學者甲，《示例金文讀本》(台北：示例出版社，2001.06)，頁1-2。"),
        ],
    ),
    "rubbings-of-a-bronze": (
        "album kind impressions",
        [
            ("彝器全形拓", "全形拓", "2"),
            ("恪齋金文拓本", "銘文拓片", "2"),
            ("簠齋吉金拓本", "銘文拓片", "3"),
            ("雪堂藏金文", "銘文拓片", "2"),
        ],
    ),
    "sets-of-bronzes": (
        "set bronze name rubbings",
        [("bronze-set/00133", f"bronze/{number}", "柞鐘", "1") for number in ("00133", "00134", "00135")],
    ),
    "tallest-by-period": (
        "periodName name centimetres",
        [
            ("殷墟早期", "司母辛方鼎", "80.1"),
            ("西周早期", "大盂鼎", "101.9"),
            ("西周中期", "史牆盤", "16.2"),
            ("西周晚期", "大克鼎", "93.1"),
            ("春秋未分期", "秦公簋", "19.8"),
            ("春秋中期", "國差𦉜", "34.6"),
        ],
    ),
    "tin-content": (
        "name periodName percent",
        [
            ("越王勾踐劍", "春秋晚期", "18.8"),
            ("大盂鼎", "西周早期", "14.6"),
            ("利簋", "西周早期", "13.9"),
            ("司母辛方鼎", "殷墟早期", "12.6"),
            ("毛公鼎", "西周晚期", "12.1"),
        ],
    ),
}

# Which of two seals comes first depends on their URIs, so pairs are compared as sets.
PAIRS = {
    "seals-together": {
        frozenset({"簠齋藏三代器", "示例圖書館藏"}): "2",
        frozenset({"簠齋", "愙齋"}): "2",
        frozenset({"愙齋", "伯寅寶藏第一"}): "2",
        frozenset({"雪堂", "羅振玉印"}): "2",
        frozenset({"雪堂", "善齋"}): "2",
    }
}


@pytest.fixture(scope="module")
def ask(new_site_folder):
    """Asks the endpoint a packaged query, with these values for its parameters in turn."""
    folder = new_site_folder()
    assert load(folder, [FOLDER / "rubbings.csv"]).errors == []
    client = create_app(folder).test_client()

    def answer(name, variables, values=""):
        query = named_queries()[name]
        text = query.with_values(dict(zip(query.parameters, values.split(), strict=False)))
        with client.post("/sparql", data={"query": text}, headers={"Accept": "application/sparql-results+json"}) as got:
            assert got.status_code == 200, got.text
            results = got.get_json(force=True)
        assert set(variables.split()) <= set(results["head"]["vars"])
        return [tuple(shown(row.get(each)) for each in variables.split()) for row in results["results"]["bindings"]]

    return answer


def shown(term):
    return term and term["value"].removeprefix("http://localhost:8000/id/")


def test_every_query_has_an_answer_to_meet():
    tests = "".join(path.read_text(encoding="utf-8") for path in Path(__file__).parents[1].rglob("test_*.py"))
    assert [name for name in named_queries() if f'"{name}"' not in tests] == []


@pytest.mark.parametrize("name", ANSWERS)
def test_query_gives_its_answer(ask, name):
    variables, rows = ANSWERS[name]
    assert ask(name, variables) == rows


@pytest.mark.parametrize("name", PAIRS)
def test_query_gives_each_pair_once(ask, name):
    rows = ask(name, "legend otherLegend sheets")
    assert len(rows) == len(PAIRS[name])
    assert {frozenset(pair): sheets for *pair, sheets in rows} == PAIRS[name]


def test_collectors_seals_are_listed_for_each_bronze(ask):
    seals = dict(ask("bronzes-by-collector-seal", "name seals"))
    assert sorted(seals["毛公鼎"].split("、")) == sorted(["簠齋藏三代器", "海濱病史", "簠齋"])


@pytest.mark.parametrize(
    ("name", "values", "variables", "rows"),
    [
        ("bronzes-by-collector-seal", "潘祖蔭", "name rubbings", [("大克鼎", "2"), ("大盂鼎", "2")]),
        (
            "owners-in-order",
            "兮甲盤",
            "order ownerName",
            [("1", "李順甫"), ("2", "鮮于樞"), ("3", None), ("4", "陳介祺")],
        ),
        ("found-in-a-region", "山東", "name placeName", [("大保簋", "梁山"), ("小臣艅犀尊", "梁山")]),
        ("found-in-a-region", "天水", "name latitude", [("秦公簋", None)]),
        ("made-before-a-year", "1046", "name", [("司母辛方鼎",)]),
        ("made-before-a-year", "1045", "name", [("司母辛方鼎",), ("小臣艅犀尊",)]),
        ("tin-content", "Pb 4.4", "name percent", [("大盂鼎", "5.1"), ("利簋", "4.4")]),
    ],
)
def test_another_value_asks_of_something_else(ask, name, values, variables, rows):
    assert ask(name, variables, values) == rows


def test_restricted_row_answers_nothing(ask):
    assert ask("bronzes-by-collector-seal", "name", "示例藏家乙") == []
    assert ask("rival-readings", "year", "大盂鼎") == [("2001",)]
    assert ask("rubbings-of-a-bronze", "album", "大盂鼎") == [("恪齋金文拓本",), ("簠齋吉金拓本",)]


@pytest.mark.parametrize("name", named_queries())
def test_query_opens_with_its_question_and_suits_any_site(name):
    query = named_queries()[name]
    assert query.text.startswith(f"# {query.zh}\n# {query.en}\n")
    assert query.zh.endswith("？")
    assert query.en.isascii()
    assert query.en.endswith("?")
    assert not re.search(r"(?im)^\s*(PREFIX|BASE)\b|https?://", query.text)
