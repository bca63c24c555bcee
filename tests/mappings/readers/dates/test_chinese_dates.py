"""Years are written here as historians count them: -61 is 61 BCE."""

import subprocess
import sys
import time
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jinshi.mappings.readers.dates.chronology import eras
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, UnreadableValue
from jinshi.ontology.code_tables import read_code_tables

REIGN_DATES = [
    ("東漢永元二年", 90, 90),
    ("清光緒年間", 1875, 1908),
    ("光緒16年", 1890, 1890),
    ("洪武廿二年", 1389, 1389),
    ("清 乾隆", 1736, 1795),
    ("康熙朝", 1662, 1722),
    ("大明宣德年製", 1426, 1435),
    ("民國三十三年", 1944, 1944),
    ("民國七十三年甲子", 1984, 1984),
    ("民國前一年", 1911, 1911),
    ("民前十六年六月", 1896, 1896),
    ("民國前三年至民國二年", 1909, 1913),
    ("清光緒二十二年（民國前16年）", 1896, 1896),
    ("不詳光緒二年", 1876, 1876),
    ("唐天寶十四載", 755, 755),
    ("唐代宗大曆元年", 766, 766),
    ("秦始皇廿六年", -221, -221),
    ("漢文帝後元七年", -157, -157),
    ("西漢元壽二年", -1, -1),
    ("元始元年", 1, 1),
    ("始建國天鳳元年", 14, 14),
    ("新莽地皇三年", 22, 22),
    ("建武中元二年", 57, 57),
    ("三國吳赤烏元年", 238, 238),
    ("前秦建元十九年", 383, 383),
    ("南朝宋元嘉二十七年", 450, 450),
    ("梁天監十三年", 514, 514),
    ("魏太和二十二年", 498, 498),
    ("元至元十六年", 1279, 1279),
    ("周萬歲通天二年", 697, 697),
    ("後周顯德七年", 960, 960),
    ("後漢乾祐元年", 948, 948),
    ("後漢建寧元年", 168, 168),
    ("遼重熙十年", 1041, 1041),
    ("金大定二十九年", 1189, 1189),
    ("西夏天盛元年", 1149, 1149),
    ("元至正十一年", 1351, 1351),
    ("元世祖至元十六年", 1279, 1279),
    ("南明永曆十五年", 1661, 1661),
    ("太平天國癸好三年", 1853, 1853),
    ("乾隆丙午", 1786, 1786),
    ("晉永和九年歲在癸丑", 353, 353),
    ("東漢永元五年六月壬辰朔一日壬辰", 93, 93),
    ("清光緒十年閏五月初三日", 1884, 1884),
    ("宣統三年十二月二十五日", 1911, 1912),
    ("宋徽宗", 1101, 1125),
    ("漢武帝", -140, -87),
    ("魏文帝", 220, 226),
    ("清光绪三十四年", 1908, 1908),
    ("东汉灵帝熹平四年", 175, 175),
    ("万历年间", 1573, 1620),
    ("日本 室町時代應永19年", 1412, 1412),
    ("傣曆一二九五年", 1933, 1934),
]
PERIODS = [
    ("夏", -2070, -1600),
    ("早中商", -1600, -1301),
    ("殷墟二期", -1220, -1170),
    ("殷墟三、四期", -1169, -1046),
    ("商晚期至西周早期", -1300, -977),
    ("商末周初", -1101, -977),
    ("周中期至晚期", -976, -771),
    ("春秋戰國", -770, -221),
    ("战国晚期", -275, -221),
    ("新莽", 9, 23),
    ("三國", 220, 280),
    ("十六國", 304, 439),
    ("南朝宋", 420, 479),
    ("魏晉南北朝", 220, 589),
    ("六朝", 220, 589),
    ("盛唐", 713, 765),
    ("初至盛唐", 618, 765),
    ("五代", 907, 960),
    ("宋至元", 960, 1368),
    ("明末清初", 1589, 1696),
    ("太平天國", 1851, 1864),
    ("宋以後", 960, None),
    ("唐以前", None, 907),
    ("日本 南北朝時代 或以後", 1336, None),
    ("韓國 高麗時代", 918, 1392),
    ("十二~十三世紀風格", 1101, 1300),
    ("二、三世紀", 101, 300),
    ("19世紀末", 1881, 1900),
    ("十八世紀上半葉", 1701, 1750),
    ("江戶時代 十七世紀", 1601, 1700),
    ("1875~1908 年", 1875, 1908),
]
COMPOSED = [
    ("漢元康五年", -61, -61),
    ("晉元康五年", 295, 295),
    ("東漢東漢永元二年", 90, 90),
    ("漢東漢永元二年", 90, 90),
    ("民國民國三十三年", 1944, 1944),
    ("周西周早期", -1046, -977),
    ("周早期", -1046, -977),
    ("唐晚唐", 836, 907),
    ("漢不詳", -206, 220),
    ("東漢永元二年至五年", 90, 93),
    ("西漢元康2年~5年", -64, -61),
    ("東漢永元二年~永初元年", 90, 107),
    ("清光緒~民國三十三年", 1875, 1944),
    ("清道光元年~1900", 1821, 1900),
    ("1900-03-01~民國", 1900, 1949),
    ("商~", -1600, None),
    ("~清光緒", None, 1908),
    ("~1908", None, 1908),
    ("商至周早期（1300~1000BC）", -1300, -1000),
    ("西漢（206BC~8AD）", -206, 8),
    ("清光緒年間（1875~1908）", 1875, 1908),
    ("宋徽宗宣和二年（1120）", 1120, 1120),
    ("康熙三十七年（西元一六九八年）", 1698, 1698),
    ("元康五年（61BC）", -61, -61),
    ("永元二年（90）", 90, 90),
    ("永元二年至五年（90~93）", 90, 93),
    ("康熙五十一年十二月（1713）", 1713, 1713),
    ("傣曆一二九五年（1933）", 1933, 1933),
    ("抗戰期間（1937~1945）", 1937, 1945),
]


def years(parsed):
    found = (parsed.pieces.get(piece) for piece in ("earliest", "latest"))
    return tuple(year and int(year) - (int(year) < 1) for year in found)


@pytest.mark.parametrize(("entered", "first", "last"), REIGN_DATES + PERIODS + COMPOSED)
def test_wording_is_kept_and_gives_its_years(read, entered, first, last):
    parsed = read("date", entered)
    assert years(parsed) == (first, last)
    assert parsed.warning == ""
    assert parsed.text == entered


@pytest.mark.parametrize(
    ("entered", "first", "last", "words"),
    [
        ("元康五年", None, None, "西漢 61 BCE 西晉 295"),
        ("永元二年", None, None, "東漢 90 南齊 500"),
        ("元至元二年", None, None, "1265 1336"),
        ("康熙壬寅", None, None, "1662 1722"),
        ("後漢", None, None, "東漢 五代"),
        ("太宗", None, None, "唐 北宋"),
        ("西漢永元二年", None, None, "belong 西漢 東漢"),
        ("西漢永元二年（90）", 90, 90, "belong"),
        ("元康五年（300）", 300, 300, "none 295"),
        ("康熙五十一年（1713）", 1713, 1713, "agree 1712"),
        ("康熙元年（1662）至五十一年（1713）", 1662, 1713, "agree 1712"),
        ("清光緒年間（1875~1980）", 1875, 1980, "agree 1908"),
        ("民國三十三年（1945）", 1945, 1945, "agree 1944"),
        ("漢元康五年（62BC）", -62, -62, "agree 61"),
        ("唐（1120）", 1120, 1120, "agree 907"),
        ("光緒三十五年", 1909, 1909, "past 34"),
        ("乾隆五十一年丁未", 1786, 1786, "丙午"),
        ("雍正甲子", None, None, "甲子"),
        ("宋太宗宣和二年", 1120, 1120, "太宗 徽宗"),
        ("清至明", None, None, "before"),
    ],
)
def test_ambiguity_or_contradiction_is_a_warning(read, entered, first, last, words):
    parsed = read("date", entered)
    assert years(parsed) == (first, last)
    assert [word for word in words.split() if word not in parsed.warning] == []


@pytest.mark.parametrize("entered", ["時代待訂", "待訂", "年代不詳", "不詳", "时代不详", "無紀年", "n.d."])
def test_words_that_state_no_date_give_nothing(read, entered):
    assert read("date", entered) == ParsedText(entered)


@pytest.mark.parametrize(
    "entered", ["春秋晉", "戰國魏", "丙午", "漢5年", "清高宗三年", "光緒二年十三月", "金文", "明器"]
)
def test_look_alike_is_left_unread(read, entered):
    assert read("date", entered).pieces == {UNREAD: entered}


def test_periods_agree_with_the_code_table(read):
    for term in read_code_tables()["br-period"].terms.values():
        pieces = read("date", term.zh).pieces
        assert (int(pieces["earliest"]), int(pieces["latest"])) == term.years, term.zh


def test_every_era_is_read_under_its_dynasty_and_ruler(read):
    for era in (era for namesakes in eras().values() for era in namesakes):
        parsed = read("date", f"{era.dynasty.name}{''.join(era.rulers[:1])}{era.name}元年")
        assert parsed.pieces.get("earliest") == str(era.years.first), era
        assert parsed.warning == "", era


def test_tables_are_not_read_for_a_western_date():
    script = (
        "from jinshi.mappings.readers.dates import chronology; from jinshi.mappings.readers.registry import READERS;"
        "from jinshi.mappings.readers.text.reader import ReaderOptions;"
        "READERS['date'].read('2003-02-01', ReaderOptions()); READERS['date'].read('1980年8月', ReaderOptions());"
        "assert not chronology._periods.cache_info().currsize"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


WORDS = "漢 周 宋 元 至 日本 民國 殷墟 後漢 太宗 永元 康熙 傣曆 二 十 2 1900 年 月 世紀 丙午 早期 末"
MARKS = "以後 不詳 BC ( ) ~ - 或 ?"


@settings(max_examples=1000, deadline=None)
@given(
    st.lists(st.sampled_from([*WORDS.split(), *MARKS.split(), " "]), max_size=9)
    .map("".join)
    .map(str.strip)
    .filter(bool)
)
def test_any_wording_gives_bounds_in_order_or_none(read, entered):
    with suppress(UnreadableValue):
        first, last = years(read("date", entered))
        assert first is None or last is None or first <= last


@pytest.mark.parametrize(
    "entered", ["漢" * 80, "元至" * 6 + "元", "東漢永元二年~" * 6 + "x", "共和" * 40, "宋 " * 39 + "1"]
)
def test_long_wording_is_read_quickly(read, entered):
    started = time.process_time()
    read("date", entered)
    assert time.process_time() - started < 1
