import pytest

TRADITIONAL = "拓片登錄號,主要器名,時代\nA1,功許蓋,西周晚期\n"
SIMPLIFIED = "拓片登录号,主要器名,时代\nA1,毛公鼎,西周晚期\n"
ASCII_ROWS = "key,name,period\n" + "A0,ding,Zhou\n" * 5000


def table(text):
    return {number: line.split(",") for number, line in enumerate(text.splitlines(), 1)}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "gb18030"])
def test_marked_file_is_read_without_its_mark(saved, texts, encoding):
    text = TRADITIONAL + "A2,𣪘,一\n"
    assert texts(saved(f"\ufeff{text}".encode(encoding))) == table(text)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TRADITIONAL, "utf-8"),
        (TRADITIONAL, "utf-16-le"),
        (TRADITIONAL, "utf-16-be"),
        (TRADITIONAL, "cp950"),
        (TRADITIONAL + "A2,恒裏€,商\n", "cp950"),
        (TRADITIONAL + "A2,邨峯,商\n", "big5hkscs"),
        (TRADITIONAL + "A2,𣪘,商\n", "gb18030"),
        (SIMPLIFIED, "gb18030"),
    ],
)
@pytest.mark.parametrize("before", ["", ASCII_ROWS], ids=["at once", "after ASCII rows"])
def test_unmarked_file_is_recognised(saved, texts, before, text, encoding):
    assert texts(saved((before + text).encode(encoding))) == table(before + text)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("A1,簋,Zhou\n", "cp950"),
        ("A1,簋,Zhou\n", "gb18030"),
        ("A1,Musée Guimet,Préface\n", "cp1252"),
        ("A1,泉屋博古館の青銅器,西周時代\n", "shift_jis"),
        ("A1,국립중앙박물관 청동기 탁본,서주 시대\n", "euc_kr"),
        ("A1,Эрмитаж,Чжоу\n", "cp1251"),
        (TRADITIONAL + "A2,𠄌,商\n", "big5hkscs"),
    ],
)
def test_unclear_encoding_is_refused_until_it_is_named(saved, texts, refusal, text, encoding):
    path = saved((ASCII_ROWS + text).encode(encoding))
    assert "line 5002" in refusal(path)
    assert "--encoding" in refusal(path)
    assert texts(path, encoding) == table(ASCII_ROWS + text)


@pytest.mark.parametrize("code", [b"\xfa\x40", b"\xc6\xa1"])
@pytest.mark.parametrize("named", [None, "cp950"])
def test_user_defined_big5_character_is_not_taken_for_another(saved, refusal, code, named):
    assert "--encoding" in refusal(saved(TRADITIONAL.encode("cp950") + b"A2," + code), named)


@pytest.mark.parametrize("other", ["cp950", "utf-8"])
def test_files_joined_from_two_encodings_are_refused(saved, refusal, other):
    first = SIMPLIFIED + "A2,中国古代青铜器铭文,北京大学历史系收藏\n"
    assert "--encoding" in refusal(saved(first.encode("gb18030") + "A3,商周金文,春秋早期\n".encode(other)))


def test_one_bad_byte_in_utf8_is_refused_at_its_line(saved, refusal):
    assert "line 3" in refusal(saved(TRADITIONAL.encode() + b"A2,\xe9,x\n"))


def test_utf16_cut_inside_a_character_is_refused_at_its_line(saved, refusal):
    assert "line 2" in refusal(saved(TRADITIONAL.encode("utf-16")[:-3]))


def test_stray_zero_byte_is_not_taken_for_utf16(saved, refusal):
    assert "line 2: this line has zero bytes" in refusal(saved(b"ab,cd\nef,\0gh\n"))


@pytest.mark.parametrize(("named", "actual"), [("Big5", "cp950"), ("gb2312", "gb18030"), ("utf-16", "utf-16-be")])
def test_everyday_names_of_encodings_mean_what_windows_means(saved, texts, named, actual):
    assert texts(saved("恒,裏\n".encode(actual)), named) == {1: ["恒", "裏"]}


def test_mark_overrules_the_named_encoding(saved, texts):
    assert texts(saved(TRADITIONAL.encode("utf-8-sig")), "gb18030") == table(TRADITIONAL)


def test_wrongly_named_encoding_is_refused_at_its_line(saved, refusal):
    assert "line 1: this line is not utf-8" in refusal(saved(TRADITIONAL.encode("cp950")), "utf-8")


@pytest.mark.parametrize("name", ["klingon", "hex"])
def test_unknown_encoding_is_refused(saved, refusal, name):
    assert f"--encoding {name}" in refusal(saved("a,b"), name)
