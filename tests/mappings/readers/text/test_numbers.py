import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import Literal, NamedNode, Quad, Store


@pytest.mark.parametrize(
    ("entered", "number"),
    [("20", 20), ("２０ 行", 20), ("二十行", 20), ("020.0", 20), ("廿又三", 23), ("一百零五", 105), ("1,200", 1200)],
)
def test_count_is_shown_with_its_suffix(read, entered, number):
    parsed = read("count", entered, suffix="行")
    assert parsed.text == f"{number} 行"
    assert parsed.data == str(number)


@pytest.mark.parametrize("entered", ["2.5", "-1", "行", "20 字", "三四", "一百五", "十十", "٣", "9" * 19])
def test_other_than_a_whole_number_is_refused(refusal, entered):
    refusal("count", entered, suffix="行")


@pytest.mark.parametrize(
    ("entered", "data"),
    [("23.50", "23.5"), ("47.0", "47"), (".5", "0.5"), ("100", "100"), ("-0.0", "0"), ("1,500.25", "1500.25")],
)
def test_decimal_is_shown_as_written_and_stored_in_canonical_form(read, entered, data):
    parsed = read("decimal", entered)
    assert parsed.text == entered
    assert parsed.data == data


@pytest.mark.parametrize("entered", ["1e3", "NaN", ".", "1_0", "1,50,0", "0,5,0", "٣", "9" * 21, "0." + "1" * 19])
def test_malformed_or_oversized_decimal_is_refused(refusal, entered):
    refusal("decimal", entered)


def test_comma_that_may_part_myriads_is_refused_with_a_point_suggested(refusal):
    assert refusal("decimal", "2,5000").suggestion == "2.5000"


@given(st.from_regex(r"[-+]?[0-9]{1,20}(\.[0-9]{1,18})?", fullmatch=True))
def test_decimal_is_what_the_store_makes_of_it(read, entered):
    store, node = Store(), NamedNode("urn:example:a")
    store.add(Quad(node, node, Literal(entered, datatype=NamedNode("http://www.w3.org/2001/XMLSchema#decimal"))))
    assert [quad.object.value for quad in store] == [read("decimal", entered).data]


@pytest.mark.parametrize(("entered", "data"), [("-60", "-60"), ("0", "0"), ("0090", "90")])
def test_year_is_signed(read, entered, data):
    assert read("year", entered).data == data


@pytest.mark.parametrize(("entered", "number"), [("22,5", "22.5"), ("0,500", "0.5"), ("1,500", "1500")])
def test_comma_is_decimal_only_where_it_cannot_part_thousands(read, entered, number):
    assert read("decimal", entered).data == number
