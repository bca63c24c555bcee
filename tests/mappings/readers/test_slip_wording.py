import pytest

from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UNREAD, ReaderOptions, UnreadableValue


def read(reader, text):
    return READERS[reader].read(text, ReaderOptions())


@pytest.mark.parametrize(
    ("text", "shown", "stored"),
    [
        ("005.001", "5.1", "005.001"),
        ("5.1", "5.1", "005.001"),
        ("5.10", "5.10", "005.010"),
        ("126.040", "126.40", "126.040"),
        ("３６．１１", "36.11", "036.011"),
        ("332·26", "332.26", "332.026"),
        ("10.34a", "10.34A", "010.034A"),
        ("甲附1", "甲附1", ""),
        ("1234.5", "1234.5", ""),
    ],
)
def test_slip_number_is_stored_padded_and_shown_bare(text, shown, stored):
    parsed = read("slip number", text)
    assert parsed.text == shown
    assert parsed.data == stored


@pytest.mark.parametrize(
    ("text", "shown", "stored", "doubted"),
    [("z010.031", "Z10.31", "Z010.031", False), ("ZH990001", "ZH990001", "", False), ("10.31", "10.31", "", True)],
)
def test_set_number_is_z_and_a_member(text, shown, stored, doubted):
    parsed = read("slip set number", text)
    assert parsed.text == shown
    assert parsed.data == stored
    assert bool(parsed.warning) == doubted


@pytest.mark.parametrize(
    ("text", "shown", "doubted"),
    [
        ("東漢永元二年", "90AD", False),
        ("西漢元康五年二月癸丑朔癸亥", "61BC", False),
        ("西漢元壽二年", "1BC", False),
        ("西漢元始元年", "1AD", False),
        ("西漢元康/五年/二月/癸亥", "61BC", False),
        ("東漢永元/5/6/1", "93AD", False),
        ("東漢永元五年□月□□", "93AD", False),
        ("東漢永元五年至七年", "93AD~95AD", False),
        ("東漢永元二年（90AD）", "90AD", False),
        ("東漢永元二年（91AD）", "91AD", True),
        ("東漢（61BC）", "61BC", True),
        ("（61BC）", "61BC", False),
        ("西漢五月辛丑（61BC）", "61BC", False),
        ("元康五年", "不詳", True),
        ("西漢□□五年", "不詳", True),
    ],
)
def test_date_on_a_slip_is_shown_as_a_western_year(text, shown, doubted):
    parsed = read("slip date", text)
    assert parsed.text == shown
    assert bool(parsed.warning) == doubted


@pytest.mark.parametrize(
    ("text", "ranks"),
    [
        ("紅=原=照>圖", ("紅：1", "原：1", "照：1", "圖：2")),
        ("原 ＞ 红＞照", ("原：1", "紅：2", "照：3")),
    ],
)
def test_equals_share_a_rank_of_legibility(text, ranks):
    assert read("legibility", text).pieces == {"ranks": ranks}


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("600x4800/300/1.2", {"width": "600", "height": "4800", "resolution": "300", "megabytes": "1.2"}),
        ("600 × 4800 PIXES / 2 MB", {"width": "600", "height": "4800", "megabytes": "2"}),
        ("300dpi", {"resolution": "300"}),
    ],
)
def test_size_of_an_image_is_taken_apart(text, pieces):
    assert read("image size", text).pieces == pieces


@pytest.mark.parametrize(
    ("reader", "text"), [("legibility", "紅<原"), ("image size", "300/2"), ("image size", "1MB/2MB")]
)
def test_other_wording_is_kept_and_not_guessed(reader, text):
    assert read(reader, text).pieces == {UNREAD: text}


@pytest.mark.parametrize(
    ("reader", "text"), [("legibility", "紅>原>紅"), ("western year", "永元二年"), ("western year", "0AD")]
)
def test_wrong_wording_is_refused(reader, text):
    with pytest.raises(UnreadableValue):
        read(reader, text)
