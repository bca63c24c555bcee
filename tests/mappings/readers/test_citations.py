import pytest

from jinshi.mappings.readers.text.reader import UNREAD


@pytest.mark.parametrize(
    ("entered", "work", "locator"),
    [
        ("三代 4.46.2", "三代", "4.46.2"),
        ("三代4.46.2", "三代", "4.46.2"),
        ("《三代》4.46.2", "三代", "4.46.2"),
        ("故圖下下 469", "故圖下下", "469"),
        ("西清卷四", "西清", "卷四"),
        ("通考 (12)", "通考", "(12)"),
        ("美集錄 R199", "美集錄", "R199"),
        ("Bagley 1987 no. 5", "Bagley 1987", "no. 5"),
        ("Bagley 1987", "Bagley 1987", None),
        ("《三代》", "三代", None),
    ],
)
def test_reference_is_a_work_and_a_place_in_it(read, entered, work, locator):
    assert read("reference", entered).pieces == {"work": work} | ({"locator": locator} if locator else {})


@pytest.mark.parametrize("entered", ["36-62 頁", "頁36-62", "３６～６２", "pp. 36–62", "第36至62頁"])
def test_pages_are_kept_as_a_bare_range(read, entered):
    parsed = read("pages", entered)
    assert parsed.text == "36-62"
    assert parsed.pieces == {"range": "36-62"}


def test_backwards_pages_are_refused_but_shortened_ones_are_not(read, refusal):
    refusal("pages", "62-36")
    assert read("pages", "136-62, 170").text == "136-62、170"


@pytest.mark.parametrize(
    ("entered", "pieces"),
    [
        ("示例影室，2003/02/01", {"maker": "示例影室", "date": "2003/02/01"}),
        ("陳靜嫻攝影，2004/02/06", {"maker": "陳靜嫻", "date": "2004/02/06"}),
        ("攝影：陳靜嫻 2004年", {"maker": "陳靜嫻", "date": "2004年"}),
        ("示例影室，2003/02/30", {"maker": "示例影室", "date": "2003/02/30"}),
        ("示例影室，光緒年間", {"maker": "示例影室", "date": "光緒年間"}),
        ("Smith, John", {"maker": "Smith, John"}),
        ("Studio 54", {"maker": "Studio 54"}),
        ("2003/02/01", {"date": "2003/02/01"}),
    ],
)
def test_credit_is_a_maker_and_a_date(read, entered, pieces):
    assert read("credit", entered).pieces == pieces


@pytest.mark.parametrize(
    ("reader", "entered"), [("reference", "4.46.2"), ("reference", "《三代》4《小校》5"), ("pages", "卷首")]
)
def test_other_wording_is_left_unread(read, reader, entered):
    assert read(reader, entered).pieces == {UNREAD: entered}
