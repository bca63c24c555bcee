import pytest

from jinshi.mappings.records.cell_lists import read_numbered, split_list, split_numbered


@pytest.mark.parametrize(
    ("text", "separator", "values"),
    [
        ("甲、 乙", "、", ["甲", "乙"]),
        ("甲\n乙", "、", ["甲", "乙"]),
        ("甲、、丙", "、", ["甲", "", "丙"]),
        ("總集 6966 / 三代 1.1.2／小校", "／", ["總集 6966", "三代 1.1.2", "小校"]),
        ("墊片，腹部;範線", "；", ["墊片，腹部", "範線"]),
        ("甲(蓋、器)、《乙、丙》", "、", ["甲(蓋、器)", "《乙、丙》"]),
        ("甲(蓋、乙、丙", "、", ["甲(蓋", "乙", "丙"]),
        ("甲、乙", "", ["甲、乙"]),
    ],
)
def test_list_is_split_at_its_separator_outside_brackets(text, separator, values):
    assert split_list(text, separator) == values


def test_line_ends_can_be_kept_within_a_value():
    assert split_list("寶蘊樓\n藏器、匋齋", "、", lines=False) == ["寶蘊樓\n藏器", "匋齋"]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("(1)中研院史語所 (2)馬之龍", [((1,), "中研院史語所"), ((2,), "馬之龍")]),
        ("（２）甲（１０）乙", [((2,), "甲"), ((10,), "乙")]),
        ("⑴甲⑵乙", [((1,), "甲"), ((2,), "乙")]),
        ("①甲⑳乙", [((1,), "甲"), ((20,), "乙")]),
        ("(1) (2.1)乙", [((1,), ""), ((2, 1), "乙")]),
        ("(1)羅振玉(1903) (2)西周(不分期)", [((1,), "羅振玉(1903)"), ((2,), "西周(不分期)")]),
        ("鼎(1)", None),
        ("(1903)羅振玉", None),
        ("(0)甲", None),
    ],
)
def test_cell_is_numbered_only_if_it_opens_with_a_number(text, values):
    assert split_numbered(text) == values


@pytest.mark.parametrize("space", [" ", "", "\n", "、"])
@pytest.mark.parametrize("count", [100, 101, 2500])
def test_any_number_of_members_in_sequence(count, space):
    values = split_numbered(space.join(f"({number})文" for number in range(1, count + 1)))
    assert [numbers for numbers, _ in values] == [(number,) for number in range(1, count + 1)]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("⑳甲㉑乙㉟丙㊱丁㊿戊(51)己", ["20", "21", "35", "36", "50", "51"]),
        ("（９９）甲（１００）乙", ["99", "100"]),
        ("(99.1)甲 (100.1)乙 (100.2)丙 (101)丁", ["99.1", "100.1", "100.2", "101"]),
        ("(1.99)甲 (1.100)乙 (2.1)丙", ["1.99", "1.100", "2.1"]),
        ("(98)甲 (103)乙", ["98", "103"]),
        ("(5)甲 (120)乙 (121)丙", ["5", "120", "121"]),
        ("(100)甲 (101)乙", ["100", "101"]),
        ("(1)羅振玉(1903)說 (2)乙", ["1", "2"]),
        ("(1)甲 (2)羅振玉 (1903) 說", ["1", "2"]),
        ("(1)羅振玉 (1903) 王國維 (1904) 說", ["1"]),
        ("(99)見(105)頁 (100)乙", ["99", "100"]),
        ("(1)見(120)頁(121)頁 (2)乙", ["1", "2"]),
        ("(1)㉠甲㊀乙", ["1"]),
    ],
)
def test_sequence_tells_members_from_years_and_pages(text, numbers):
    found = read_numbered(text)
    assert [".".join(map(str, one)) for one, _ in found.values] == numbers
    assert not any(doubt.is_suspect for doubt in found.doubts)
