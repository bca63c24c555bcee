import pytest

from jinshi.loader import Refusal, load
from jinshi.loader.tables.column_map import read_column_map

BRONZES = "SELECT ?bronze ?name ?period { ?bronze a js:Bronze ; rdfs:label ?name ; js:period ?period } ORDER BY ?bronze"
DING = ("bronze/02728", "旅鼎", "code/br-period/21")
ROW = {"識別號碼": "02728", "主要器名": "旅鼎", "時代": "21"}


@pytest.fixture
def mapped(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "map.toml").write_text(text, encoding=encoding)
        return tmp_path / "map.toml"

    return write


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ('[columns]\nno = "識別號碼"\nName = "name.primary"', {"No": "2728", "name": "旅鼎", "時代": "21"}),
        ('[positions]\na = "識別號碼"\n2 = "主要器名"', {"甲": "2728", "乙": "旅鼎", "時代": "21"}),
        ('[constants]\n"時代" = "西周早期"', {"識別號碼": "2728", "主要器名": "旅鼎"}),
        ('ignore = ["shelf", "absent"]', ROW | {"shelf": "3"}),
        ('[aliases."時代"]\n"Zhou I" = "21"', ROW | {"時代": "zhou i"}),
        (
            '[joined]\n"主要器名" = { columns = ["maker", "vessel"], separator = "" }',
            {"識別號碼": "2728", "vessel": "鼎", "maker": "旅", "時代": "21"},
        ),
        (
            '[joined]\n"主要器名" = { columns = ["maker", "vessel"], separator = "・" }',
            {"識別號碼": "2728", "vessel": "旅鼎", "maker": "", "時代": "21"},
        ),
    ],
    ids=["headers", "positions", "constant", "ignored", "alias", "joined", "joined with a blank"],
)
def test_map_adapts_a_sheet(site, mapped, text, row):
    site.load(row, column_map=mapped(text))
    assert site.select(BRONZES) == [DING]


@pytest.mark.parametrize("weight", ["3.5", "３.５", "3,5", "3500 g"])
def test_map_gives_bare_numbers_their_unit(site, mapped, weight):
    text = '[columns]\n"重量(kg)" = "重量"\n"高" = "尺寸"\n[numbers]\n"重量" = "{} kg"\n"尺寸" = "通高 {} cm"'
    assert site.load(ROW | {"重量(kg)": weight, "高": "22"}, column_map=mapped(text)).problems == ()
    assert site.values("[] js:inGrams|js:inCentimetres ?x") == ["22", "3500"]


def test_sheet_without_headers_is_read_from_its_first_row(site, mapped, tmp_path):
    (tmp_path / "bare.csv").write_text("2728,旅鼎,x,21\n2729,大保鼎,x,漢\n", encoding="utf-8")
    column_map = mapped('header = false\nignore = ["C"]\n[positions]\nA = "識別號碼"\nB = "主要器名"\nD = "時代"')
    report = load(site.folder, [tmp_path / "bare.csv"], column_map=column_map, skip_invalid=True)
    assert site.select(BRONZES) == [DING]
    assert [(error.row, error.column) for error in report.errors] == [(2, "D")]


def test_position_reaches_a_column_beyond_the_last_header(site, mapped, tmp_path):
    (tmp_path / "short.csv").write_text("識別號碼,主要器名\n2728,旅鼎,21\n", encoding="utf-8")
    load(site.folder, [tmp_path / "short.csv"], column_map=mapped('[positions]\nC = "時代"'))
    assert site.select(BRONZES) == [DING]


def test_alias_is_applied_once(site, mapped):
    site.load(ROW | {"時代": "early"}, column_map=mapped('[aliases."時代"]\nearly = "21"\n21 = "23"'))
    assert site.select(BRONZES) == [DING]


def test_alias_applies_to_each_value_of_a_list_or_group(site, mapped):
    column_map = mapped('[aliases."收藏者"]\n"匋齋" = "端方"\n[aliases."異名"]\n"太保鼎" = "大保鼎"\n"無" = ""')
    site.load(ROW | {"收藏者": "匋齋、羅振玉", "異名": "太保鼎、無、公鼎"}, column_map=column_map)
    assert site.labels("js:Person") == ["端方", "羅振玉"]
    assert site.labels("js:AlternativeName") == ["公鼎", "大保鼎"]


def test_alias_to_nothing_blanks_the_cell(check, mapped):
    assert check(ROW | {"尺寸": "待測量"}, column_map=mapped('[aliases."尺寸"]\n"待測量" = ""')).problems == ()


def test_type_of_the_map_gives_way_to_the_option(site, mapped):
    column_map = mapped('type = "person"')
    site.load({"name": "端方"}, column_map=column_map)
    site.load({"name": "尊古齋"}, column_map=column_map, kind="organization")
    assert site.labels("js:Person") == ["端方"]
    assert site.labels("js:Organization") == ["尊古齋"]


def test_error_names_the_header_of_the_sheet(check, mapped):
    row = {"識別號碼": "2728", "主要器名": "旅鼎", "Era": "漢"}
    (error,) = check(row, column_map=mapped('[columns]\nera = "時代"')).errors
    assert (error.row, error.column) == (2, "Era")


@pytest.mark.parametrize(
    "text",
    [
        '[columns]\n"異名" = "舊箸錄"',
        '[constants]\n"舊箸錄" = "三代"',
        '[aliases."舊箸錄"]\na = "b"',
        '[joined]\n"舊箸錄" = { columns = ["異名"] }',
    ],
)
def test_unknown_field_is_blamed_on_the_map(check, mapped, text):
    column_map = mapped(text)
    (error,) = check(ROW | {"異名": "大保鼎"}, column_map=column_map).errors
    assert error.file == str(column_map)
    assert error.suggestion == "舊著錄"


def test_joined_column_that_the_sheet_lacks_is_named(check, mapped):
    (error,) = check(ROW, column_map=mapped('[joined]\n"異名" = { columns = ["alias"] }')).errors
    assert error.value == "alias"


def test_constant_may_not_overrule_a_column(check, mapped):
    (error,) = check(ROW, column_map=mapped('[constants]\n"時代" = "23"')).errors
    assert "column C" in error.message


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("[colums]", "Did you mean columns"),
        ('[constants]\n時代 = "21"', "need quotes"),
        ('[constants]\n"時代" = 21', "constants.時代 must be text"),
        ('header = "no"', "true or false"),
        ('ignore = "shelf"', "must be a list"),
        ('columns = ["a"]', "must be a table"),
        ('[positions]\n0 = "時代"', "letter or number"),
        ('[positions]\nA = "時代"\n1 = "異名"', "same column"),
        ('[joined]\n"異名" = ["a"]', "columns = "),
        ('[joined]\n"異名" = { columns = ["a"], seperator = "" }', "separator"),
        ('[aliases]\n"西周" = "29"', "must be a table"),
    ],
)
def test_bad_map_is_refused_by_name(mapped, text, complaint):
    with pytest.raises(Refusal, match=rf"map\.toml: .*{complaint}"):
        read_column_map(mapped(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp950"])
def test_map_is_read_as_notepad_saves_it(mapped, encoding):
    text = '[constants]\n"時代" = "西周晚期"\n"藏點" = "國立故宮博物院"'
    assert read_column_map(mapped(text, encoding)).constants == {"時代": "西周晚期", "藏點": "國立故宮博物院"}


def test_map_in_an_unclear_encoding_gets_one_line(mapped):
    with pytest.raises(Refusal, match=r"map\.toml: its encoding .* UTF-8"):
        read_column_map(mapped('[constants]\nholder = "Musée Guimet"', "cp1252"))


def test_missing_map_is_refused(tmp_path):
    with pytest.raises(Refusal, match="cannot be read"):
        read_column_map(tmp_path / "absent.toml")


def test_positions_count_as_a_spreadsheet_does(mapped):
    assert read_column_map(mapped('[positions]\nZ = "a"\nAA = "b"\n3 = "c"')).positions == {25: "a", 26: "b", 2: "c"}
