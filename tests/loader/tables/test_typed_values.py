"""Values as spreadsheets and keyboards leave them."""

import csv
from datetime import date
from random import Random

import pytest
from openpyxl import Workbook

from jinshi.examples import CATALOGUE_FILES
from jinshi.loader import load
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import ReaderOptions

PERIODS = "[] a js:Bronze ; js:period ?x"
SCRAPS = [
    *'09９²٣十.,、；-~/:=()（）《》%<>{}[]\\"?#① \n\t\x0b\u200b𣪘年月',
    "(1)",
    "(0)",
    "(2.1)",
    "(9999)",
    "不詳",
    "9" * 30,
]


@pytest.fixture
def typed(site, tmp_path):
    """Loads a workbook whose cells have the types of the values. A pair is a value and its format."""

    def load_rows(*rows):
        workbook = Workbook()
        workbook.active.append(list(rows[0]))
        for number, row in enumerate(rows, 2):
            for column, given in enumerate(row.values(), 1):
                value, code = given if isinstance(given, tuple) else (given, None)
                cell = workbook.active.cell(number, column, value)
                cell.number_format = code or cell.number_format
        workbook.save(tmp_path / "typed.xlsx")
        return load(site.folder, [tmp_path / "typed.xlsx"])

    return load_rows


def test_album_number_spelt_as_a_number_is_the_same_album(site, typed, rubbing):
    spellings = ["187730", "187730.0", "187730,00", "187,730", "１８７７３０", 187730, (187730, "#,##0.00")]
    spellings += [(187730, "0.00E+00"), "187 730"]
    report = typed(*(rubbing(page) | {"書籍登錄號": one} for page, one in enumerate(spellings, 1)))
    assert [(one.severity, one.value) for one in report.problems] == [("warning", "187,730"), ("warning", "187 730")]
    assert len(site.labels("js:Album")) == 1


@pytest.mark.parametrize("text", ["1.8773E+05", "1.88E+05", "2E+05", "1,8773e+05", "1.8773E5"])
def test_identifier_with_an_exponent_is_refused(check, rubbing, text):
    assert [(one.column, one.value) for one in check(rubbing() | {"書籍登錄號": text}).errors] == [("書籍登錄號", text)]


@pytest.mark.parametrize("text", ["1985.10", "12E5", "007", "1936,1118.1", "2003.1.0"])
def test_identifier_that_only_resembles_a_number_is_kept(text):
    assert READERS["identifier"].read(text, ReaderOptions()).text == text


def test_identifier_that_may_have_lost_a_final_zero_is_refused(typed, rubbing):
    report = typed(rubbing(1, "1") | {"典藏號": 1985.1}, rubbing(2, "2") | {"典藏號": (1985.1, "0.00")})
    assert [(error.row, error.column) for error in report.errors] == [(2, "典藏號")]


def test_date_as_a_number_needs_a_format_that_tells_january_from_october(typed, rubbing):
    column = "發掘／出土地/時間"
    report = typed(rubbing(1, "1") | {column: 1983.1}, rubbing(2, "2") | {column: (1983.1, "0.00")})
    assert [(error.row, error.suggestion) for error in report.errors] == [(2, "1983.01 or 1983.10")]


def test_every_spelling_of_a_day_is_that_day(site, typed, rubbing):
    spellings = ["1965-03-18", "1965/03/18", "1965.3.18", "18-03-1965", "03-18-1965", "１９６５／０３／１８"]
    spellings += ["1965 年 3 月 18 日", "民国54年3月18日", "19650318", 19650318, date(1965, 3, 18)]
    report = typed(*(rubbing(page, str(page)) | {"入藏時間": one} for page, one in enumerate(spellings, 1)))
    assert report.errors == []
    assert site.dump(internal=True).count('P82a_begin_of_the_begin> "1965-03-18T') == len(spellings)


def test_simplified_headers_and_codes_are_read_and_names_are_kept(site):
    report = site.load({"识别号码": "1", "主要器名": "宝𣪘", "时代": "战国早期", "旧藏[2]/收藏者": "罗振玉"})
    assert report.problems == ()
    assert site.values("[] a js:Bronze ; js:period/rdfs:label ?x FILTER(lang(?x) = 'zh')") == ["戰國早期"]
    assert site.labels("js:Bronze") == ["宝𣪘"]
    assert site.labels("js:Person") == ["罗振玉"]


def test_decimal_commas_are_read_and_thousands_are_not_split(site, rubbing):
    cells = {"尺寸": "通高22,5 cm,口徑18,25 cm", "重量": "0,875 kg", "比重": "8,7", "主要元素百分比": "銅 82,5%"}
    (doubt,) = site.load(rubbing() | cells | {"購入價格": "1,500 銀元"}).problems
    assert doubt.severity == "warning"
    assert doubt.column == "購入價格"
    assert doubt.suggestion == "1.500"
    dump = site.dump(internal=True)
    for number in ("22.5", "18.25", "0.875", "8.7", "82.5", "1500"):
        assert f'"{number}"^^' in dump


def test_separator_inside_a_term_does_not_split_it(site, rubbing):
    cells = {"時代": "西周(不分期)", "編目員/單位": "史語所/金文工作室", "購入價格": "1,500 銀元"}
    assert site.load(rubbing() | cells).problems == ()
    assert len(site.values(PERIODS)) == 1
    assert '"史語所/金文工作室"' in site.dump(internal=True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp950", "utf-16", "gb18030"])
def test_characters_that_end_in_a_backslash_byte_survive(site, tmp_path, rubbing, encoding):
    row = rubbing() | {"書名": "金文拓本", "主要器名": "功許蓋"}
    with (tmp_path / "old.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows([row, row.values()])
    load(site.folder, [tmp_path / "old.csv"])
    assert site.labels("js:Bronze") == ["功許蓋"]


def test_point_that_may_part_thousands_is_doubted(check, rubbing):
    rows = [rubbing(page) | {"書籍登錄號": "187.000", "購入價格": "1.500 銀元"} for page in (1, 2)]
    assert [(one.row, one.suggestion) for one in check(*rows).problems] == [(2, "187000")]
    assert READERS["identifier"].read("187.000", ReaderOptions()).text == "187.000"
    (doubt,) = check(rubbing() | {"購入價格": "1.500 銀元", "比重": "8,7"}).problems
    assert doubt.column == "購入價格"
    assert doubt.suggestion == "1500"


def test_marks_that_keep_an_identifier_as_text_are_no_part_of_it(site, rubbing):
    spellings = [("187730", "281"), ('="187730"', '="00281"'), ("'187730", "'00281")]
    site.load(*(rubbing(page, bronze) | {"書籍登錄號": album} for page, (album, bronze) in enumerate(spellings, 1)))
    assert len(site.labels("js:Album")) == 1
    assert site.values("[] js:jichengNumber ?x") == ["00281"]


def test_identifier_that_became_a_date_or_hashes_is_reported(typed, rubbing):
    values = ["4-Mar", "Mar-85", "3月4日", "########", (date(2003, 3, 4), 'm"月"d"日"'), "2003/3/5", date(2003, 3, 6)]
    report = typed(*(rubbing(page, str(page)) | {"典藏號": one} for page, one in enumerate(values, 1)))
    assert {(one.row, one.column) for one in report.problems} == {(row, "典藏號") for row in range(2, 9)}
    assert {2, 3, 4, 5} <= {error.row for error in report.errors}


def test_ditto_is_doubted(check, rubbing):
    report = check(rubbing(1, "1") | {"藏點": "國立故宮博物院"}, rubbing(2, "2") | {"藏點": "同上"})
    assert [(one.severity, one.row, one.column) for one in report.problems] == [("warning", 3, "藏點")]


def test_stand_ins_for_a_blank_garbled_text_and_names_run_together_are_doubted(check, rubbing):
    doubted = [("收藏者", text) for text in ("無", "N/A", "陳介祺\n端方", "1.陳介祺 2.端方", "❶陳介祺❷端方")]
    doubted += [("異名", "大保鼎,旅鼎")]
    doubted += [("異名", "—"), ("典藏號", "-"), ("異名", "利&#146072;"), ("異名", "毛公鼎".encode().decode("cp1252"))]
    sound = [("備考", "無"), ("收藏者", "(1)陳介祺\n(2)端方"), ("印章/楷定", "寶蘊樓\n藏器"), ("備考", "Créé à Genève")]
    report = check(*(rubbing(page, str(page)) | dict([cell]) for page, cell in enumerate(doubted + sound, 1)))
    assert [(one.column, one.value) for one in report.problems] == doubted
    assert report.errors == []


def test_stand_in_that_a_map_explains_is_not_doubted(check, rubbing, tmp_path):
    (tmp_path / "map.toml").write_text('[aliases."收藏者"]\n"無" = ""', encoding="utf-8")
    assert check(rubbing() | {"收藏者": "無"}, column_map=tmp_path / "map.toml").problems == ()


def test_error_of_a_formula_is_no_name_however_it_was_pasted(check, rubbing):
    texts = ["#N/A ", "Err:502", "#ERROR!"]
    report = check(*(rubbing(page, str(page)) | {"異名": text} for page, text in enumerate(texts, 1)))
    assert [error.value for error in report.errors] == texts


def test_comma_without_quotes_is_doubted_where_it_pushes_out_only_a_blank(site, tmp_path):
    rows = "識別號碼,主要器名,時代,異名,備考\n1,旅鼎,21,大保鼎,旅彝,\n2,利簋,21,,\n3,天亡簋,21\n"
    (tmp_path / "typed.csv").write_text(rows, encoding="utf-8")
    assert [(one.severity, one.row) for one in load(site.folder, [tmp_path / "typed.csv"]).problems] == [("warning", 2)]


@pytest.mark.parametrize(("encoding", "doubted"), [("cp950", ["利?"]), ("utf-8", [])])
def test_character_that_big5_lacked_is_doubted(site, tmp_path, encoding, doubted):
    text = "識別號碼,主要器名,時代\n4131,利𣪘,西周早期\n"
    (tmp_path / "old.csv").write_text(text.encode("cp950", "replace").decode("cp950"), encoding=encoding)
    assert [one.value for one in load(site.folder, [tmp_path / "old.csv"]).problems] == doubted


def test_slip_number_in_a_number_cell_needs_its_format(site, typed):
    with next(path for path in CATALOGUE_FILES if path.stem == "slips").open(encoding="utf-8-sig") as file:
        example = next(csv.DictReader(file))
    column = next(header for header in example if header.endswith("簡號"))
    assert [error.column for error in typed(example | {column: 126.04}).errors] == [column]
    assert typed(example | {column: (126.04, "000.000")}).errors == []
    assert "/id/slip/126.040>" in site.dump(internal=True)


@pytest.mark.parametrize("example", CATALOGUE_FILES, ids=lambda path: path.stem)
def test_no_text_in_any_column_raises(check, example):
    """Beyond the parsers, this reaches lists, keys, templates, triples and shapes."""
    chance = Random(example.stem)
    with example.open(encoding="utf-8-sig", newline="") as file:
        examples = list(csv.DictReader(file))

    def spoilt(text):
        at = chance.randint(0, len(text))
        return chance.choice([text[:at], ""]) + "".join(chance.choices(SCRAPS, k=chance.randint(1, 4))) + text[at:]

    rows = [chance.choice(examples) for _ in range(15)]
    report = check(*({at: spoilt(text) if chance.random() < 0.3 else text for at, text in row.items()} for row in rows))
    assert report.problems
    assert all(one.row and one.message for one in report.problems)
