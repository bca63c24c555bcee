import pytest

from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.code_tables import read_code_tables

UNITS = {"unit": read_code_tables()["unit"]}


def size(text, suffix="cm"):
    return READERS["height by width"].read(text, ReaderOptions(suffix=suffix, tables=UNITS))


def timestamp(text):
    return READERS["timestamp"].read(text, ReaderOptions())


@pytest.mark.parametrize("text", ["9.3x28.5", "9.3 × 28.5", "９.３Ｘ２８.５", "9.3*28.5 cm", "9.3cmx28.5公分"])
def test_height_comes_before_width(text):
    assert size(text) == ParsedText("9.3 × 28.5", data="", pieces={"measures": ("高 9.3 cm", "廣 28.5 cm")}, warning="")


def test_a_field_without_a_unit_takes_that_of_the_text():
    assert size("93×285 mm", "").pieces == {"measures": ("高 93 mm", "廣 285 mm")}
    assert UNREAD in size("93×285", "").pieces


@pytest.mark.parametrize("text", ["28.5", "9x28x2", "約一尺"])
def test_what_is_not_two_numbers_is_kept_as_wording(text):
    assert size(text).pieces == {UNREAD: text}


def test_another_unit_is_refused():
    with pytest.raises(UnreadableValue):
        size("93x285 mm")


def test_decimal_comma_is_read_as_a_point():
    assert size("9,3x28").pieces == {"measures": ("高 9.3 cm", "廣 28 cm")}


def test_a_second_decimal_place_is_kept_with_a_warning():
    assert "one decimal place" in size("9.35x28").warning


@pytest.mark.parametrize("text", ["09:56:24: 2004/08/05", "2004-08-05T09:56:24", "2004/8/5 9:56:24"])
def test_time_is_shown_before_the_date(text):
    parsed = timestamp(text)
    assert parsed.text == "09:56:24: 2004/08/05"
    assert parsed.pieces["begin"] == "2004-08-05T00:00:00Z"


def test_a_day_will_do_for_a_time():
    assert timestamp("2004-08-05").text == "2004/08/05"


@pytest.mark.parametrize("text", ["25:00:00: 2004/08/05", "2004-02-30T09:56:24"])
def test_an_impossible_time_is_refused(text):
    with pytest.raises(UnreadableValue):
        timestamp(text)
