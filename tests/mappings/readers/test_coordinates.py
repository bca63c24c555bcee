import pytest

from jinshi.mappings.readers.text.reader import UNREAD


@pytest.mark.parametrize(
    ("entered", "latitude", "longitude"),
    [
        ("34.44N, 107.62E", "34.44", "107.62"),
        ("107.62°E 34.44°N", "34.44", "107.62"),
        ("34.440，107.62", "34.44", "107.62"),
        ("東經107度37分12秒，北緯34度26分24秒", "34.44", "107.62"),
        ("34°20′S 58°30'W", "-34.333333", "-58.5"),
        ("-34.5 -58", "-34.5", "-58"),
    ],
)
def test_point_has_the_longitude_first(read, entered, latitude, longitude):
    point = f"POINT({longitude} {latitude})"
    assert read("coordinates", entered).pieces == {"latitude": latitude, "longitude": longitude, "point": point}
    assert read("geometry", point).data == point


def test_swapped_coordinates_are_refused_with_the_right_order(refusal):
    assert refusal("coordinates", "107.62, 34.44").suggestion == "34.44, 107.62"


@pytest.mark.parametrize("entered", ["95, 195", "34N 35N", "-34S 107E", "34°61′N 107°E"])
def test_impossible_coordinates_are_refused(refusal, entered):
    assert not refusal("coordinates", entered).suggestion


@pytest.mark.parametrize("entered", ["村東 200 公尺", "34.44", "34.44N"])
def test_other_wording_is_left_unread(read, entered):
    assert read("coordinates", entered).pieces == {UNREAD: entered}
