import pytest

COMPATIBILITY_IDEOGRAPH = "\uf90a"
RARE = f"𣪘\ue000⿰金童{COMPATIBILITY_IDEOGRAPH}葛\U000e0100ʔ"


@pytest.mark.parametrize("reader", ["text", "name", "title", "identifier", "set code"])
def test_rare_characters_are_kept_to_the_code_point(read, reader):
    assert read(reader, RARE).text == RARE


@pytest.mark.parametrize(
    ("reader", "entered", "shown"),
    [
        ("text", "甲\n\u200b  乙", "甲\n\u200b  乙"),
        ("name", "羅\u200b振玉\r\n  Luo", "羅振玉 Luo"),
        ("name", "河南　安陽（Ａ）", "河南　安陽（Ａ）"),
        ("title", "《殷周金文引得》", "殷周金文引得"),
        ("title", "〈《集成》補正〉", "《集成》補正"),
        ("title", "《《集成》補正》", "《集成》補正"),
        ("title", "《三代》與《集成》", "《三代》與《集成》"),
        ("title", "《三代", "《三代"),
        ("identifier", "ＦＳＮ187730－0001", "FSN187730-0001"),
        ("identifier", "fsn187730\u2013\u200b0001", "fsn187730-0001"),
        ("identifier", "謚齋　 0001 照", "謚齋 0001 照"),
        ("identifier", "甲—乙一1", "甲—乙一1"),
    ],
)
def test_only_differences_of_typing_are_removed(read, reader, entered, shown):
    assert read(reader, entered).text == shown


@pytest.mark.parametrize(("reader", "entered"), [("name", "\u200b"), ("title", "《 》"), ("identifier", "\ufeff")])
def test_value_with_nothing_to_show_is_refused(refusal, reader, entered):
    assert "nothing" in str(refusal(reader, entered))


@pytest.mark.parametrize("reader", ["digits", "set code"])
@pytest.mark.parametrize("entered", ["281", "281.0", "００２８１", "0000281"])
def test_lost_zeros_are_put_back(read, reader, entered):
    assert read(reader, entered, format="00000").text == "00281"


@pytest.mark.parametrize(
    ("entered", "meant"), [("集成281", "00281"), ("123456", ""), ("5.281", ""), ("٢٨١", ""), ("2²", "00002")]
)
def test_other_than_five_digits_is_refused(refusal, entered, meant):
    assert refusal("digits", entered, format="00000").suggestion == meant


def test_set_code_may_be_a_local_number(read):
    assert read("set code", "Ｌ0001", format="00000").text == "L0001"


@pytest.mark.parametrize(
    ("entered", "address"),
    [
        ("HTTPS://example.org/鼎?a=1#b", "https://example.org/鼎?a=1#b"),
        ("http://example.org/a b|[c]", "http://example.org/a%20b%7C%5Bc%5D"),
        ("http://example.org/50%/%E9#a#b", "http://example.org/50%25/%E9#a%23b"),
        ("http://example.org/\ue000", "http://example.org/%EE%80%80"),
    ],
)
def test_web_address_becomes_an_iri(read, entered, address):
    assert read("web address", entered).data == address


@pytest.mark.parametrize(
    "entered",
    [
        "javascript:alert(1)",
        "ftp://example.org",
        "https://",
        "http://exa mple.org",
        "http://example.org:port/",
        "http://name:word@example.org/",
        "http://example.org/a\nhttp://example.org/b",
    ],
)
def test_other_than_one_web_address_is_refused(refusal, entered):
    refusal("web address", entered)


@pytest.mark.parametrize("entered", ["〔清〕吳大澂", "[清]潘祖蔭", "【北宋】歐陽修", "汉·許慎"])
def test_dynasty_that_would_become_part_of_a_name_draws_a_warning(read, entered):
    assert "（清）瞿中溶" in read("name", entered).warning


@pytest.mark.parametrize("entered", ["愛新覺羅·溥儀", "〔日〕白川靜", "唐蘭"])
def test_other_marks_in_a_name_draw_none(read, entered):
    assert not read("name", entered).warning
