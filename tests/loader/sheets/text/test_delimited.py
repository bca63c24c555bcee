import csv
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from jinshi.loader.sheets.cells import Cell
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings

TABLE = [
    ["識別號碼", "主要器名", "價格", "舊著錄"],
    ["00281", "毛公鼎", "1,500 銀元", "總集 6966; 三代 1.1.2; 小校 1.3.1; 西清 36.25; 貞松 1.1"],
    ["00004", '所謂"永保用鐘"', "23,5", "a\tb"],
]


def written(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_every_separator_and_line_end_gives_the_same_rows(saved, texts, separator, line_end, quoting):
    path = saved(written(TABLE, delimiter=separator, lineterminator=line_end, quoting=quoting))
    assert texts(path) == dict(enumerate(TABLE, 1))


def test_text_file_is_one_visible_sheet_without_a_name(saved):
    (sheet,) = read_sheets(saved("a,b"), Settings())
    assert sheet.name is None
    assert sheet.hidden is False


def test_title_with_a_comma_does_not_decide_the_separator(saved, texts):
    rows = [["Rubbings, 2003"], ["key", "height", "name"], ["1", "23,5", "鼎"]]
    assert texts(saved(written(rows, delimiter=";"))) == dict(enumerate(rows, 1))


@pytest.mark.parametrize("names", [["鼎;簋"], ["鼎;簋", "爵", "尊;卣", "壺"]])
def test_list_in_a_single_column_is_not_split(saved, texts, names):
    assert list(texts(saved("\n".join(["name", *names]))).values()) == [["name"], *([name] for name in names)]


def test_single_column_of_a_tsv_keeps_its_commas(saved, texts):
    assert texts(saved("price\n1,500\n2,000\n", "prices.tsv")) == {1: ["price"], 2: ["1,500"], 3: ["2,000"]}


@pytest.mark.parametrize("declaration", ["sep=|", "\ufeffsep=|", '"sep=|"'])
def test_sep_line_is_obeyed_and_not_counted(saved, texts, declaration):
    assert texts(saved(f"{declaration}\r\na,b|c\r\n")) == {1: ["a,b", "c"]}


def test_quotes_after_a_spaced_separator_are_quotes(saved, texts):
    assert texts(saved('key, price, name\n1, "1,500", 鼎\n'))[2] == ["1", "1,500", "鼎"]


def test_rows_are_numbered_by_record_and_line_ends_become_newlines(saved, texts):
    assert texts(saved('a,"一\r\n二\r三"\r\n\r\nb,c')) == {1: ["a", "一\n二\n三"], 3: ["b", "c"]}


def test_empty_rows_are_left_out_but_keep_their_numbers(saved, texts):
    assert texts(saved("a,b,\n" + ",,\n" * 10_000 + ",d,\n"), max_rows=2) == {1: ["a", "b"], 10_002: ["", "d"]}


def test_text_is_kept_to_the_code_point(saved, cells):
    row = [" 𣪘 ", "\ue000", "⿰金童", "\uf900", "kʷɯʔ", "e\u0301", "鼎\x0b\x85\u2028蓋", "=1+1", "0281", "1983.10"]
    assert cells(saved(written([row]))) == {1: tuple(Cell(text) for text in row)}


@settings(derandomize=True, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(st.text('鼎𣪘a ,;\t"\n', min_size=1), min_size=3, max_size=3), max_size=5))
def test_whatever_is_written_under_a_header_is_read_back(saved, texts, body):
    rows = [["key", "name", "note"], *body]
    for separator in ",;\t":
        assert texts(saved(written(rows, delimiter=separator))) == dict(enumerate(rows, 1))


@pytest.mark.parametrize("rest", ['c,"鼎\nd,e\n', 'c,"鼎\nd,"e"\n', 'c,"毛公鼎"銘文\n'])
def test_unclosed_quote_is_refused_at_the_row_where_it_opens(saved, refusal, rest):
    message = refusal(saved('a,"b\nb"\n' + rest))
    assert "row 2" in message
    assert "quote" in message


def test_long_cell_is_an_error_of_that_cell_alone(saved, cells):
    longest, too_long, beside = cells(saved(f"{'鼎' * 32_767},{'鼎' * 200_000},簋"))[1]
    assert longest == Cell("鼎" * 32_767)
    assert beside == Cell("簋")
    assert "max_cell_characters" in too_long.error


def test_endless_line_is_refused_by_the_cell_limit(saved, refusal):
    assert "max_cell_characters" in refusal(saved("a" * 11_000_000))


def test_more_columns_than_a_sheet_has_are_refused(saved, refusal):
    assert "row 1" in refusal(saved("a," * 20_000))


@pytest.mark.parametrize("text", ["#REF!", "毛\ufffd鼎"])
def test_damage_done_before_saving_is_an_error(saved, cells, text):
    (cell,) = cells(saved(text))[1]
    assert cell.error
    assert "\ufffd" not in cell.text
