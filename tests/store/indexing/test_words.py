import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jinshi.store.indexing.pinyin import pinyin_spellings, split_syllables
from jinshi.store.indexing.words import find_phrases, phrases_of
from jinshi.store.search.snippets import mark_phrases


@pytest.mark.parametrize(
    ("asked", "text", "found"),
    [
        ("宝", "永寶用，寳尊", ["寶", "寳"]),
        ("簋", "作𣪘", ["𣪘"]),
        ("萬年子子", "其萬年，\n子子孫孫", ["萬年，\n子子"]),
        ("永寶用", "永[寶]〔用〕", ["永[寶]〔用"]),
        ("王作寶", "王乍(作)寶鼎", ["王乍(作)寶"]),
        ("王乍寶", "王乍（作）寶鼎", ["王乍（作）寶"]),
        ("子子", "子子子", ["子子"]),
        ("其他", "其它", ["其它"]),
        ("它", "其它", ["它"]),
        ("□", "父□", ["□"]),
        ("⿰金童", "作⿰金童", ["⿰金童"]),
        ("\ue123", "作\ue123", ["\ue123"]),
        ("葛", "葛\U000e0100城", ["葛\U000e0100"]),
        ("5.10", "005.010 005.001", ["005.010"]),
        ("ZURICH", "蘇黎士（Zürich）", ["Zürich"]),
        ("mɯ33", "mɯ³³ dy²¹", ["mɯ³³"]),
        ("han", "Shang", []),
        ("直", "値", []),
        ("，", "一，二", []),
    ],
)
def test_phrase_is_found_however_it_was_written(asked, text, found):
    assert [text[start:end] for start, end in find_phrases(phrases_of(asked), text)] == found


@settings(derandomize=True)
@given(st.text(max_size=4), st.text("乍(作)寶 a1\n𣪘\u0301"))
def test_marking_changes_no_character(asked, text):
    assert "".join(piece.text for piece in mark_phrases(phrases_of(asked + text[1:3]), text)) == text


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("羅振玉", "luozhenyu"),
        ("羅振玉", "Luó Zhènyù"),
        ("曾侯乙", "zeng hou yi"),
        ("西安", "xi'an"),
        ("呂大臨", "lv3 da4 lin2"),
    ],
)
def test_pinyin_as_typed_is_a_spelling_of_the_name(name, typed):
    assert any(division in pinyin_spellings(name) for division in split_syllables(typed))


@pytest.mark.parametrize("typed", ["bronze", "羅", "", "R001751", "a" * 500])
def test_other_text_is_not_pinyin(typed):
    assert split_syllables(typed) == []
