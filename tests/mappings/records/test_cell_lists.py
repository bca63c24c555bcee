import pytest

from jinshi.mappings.records.cell_lists import split_list, split_numbered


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
