import pytest

from jinshi.mappings.model.text_templates import Template, first_match


@pytest.mark.parametrize(
    ("texts", "filled"),
    [
        ({"owner": "羅振玉", "years": "1903-1909"}, "羅振玉(1903-1909)"),
        ({"owner": "羅振玉"}, "羅振玉"),
        ({"owner": "羅振玉", "years": ""}, "羅振玉"),
        ({"years": "1903-1909"}, ""),
        ({"owner": "{years}"}, "{years}"),
    ],
)
def test_only_what_is_in_square_brackets_may_be_left_out(texts, filled):
    assert Template("{owner}[({years})]").fill(texts) == filled


def test_optional_wording_is_read_but_not_written():
    template = Template("[照相掃描，]{file}")
    assert template.match("照相掃描，謚齋 0001") == template.match("謚齋 0001") == {"file": "謚齋 0001"}
    assert template.fill({"file": "謚齋 0001"}) == "謚齋 0001"


@pytest.mark.parametrize(
    ("form", "text", "slots"),
    [
        ("{owner}({years})", "羅振玉(1903-1909)", ["羅振玉", "1903-1909"]),
        ("{owner}({years})", "羅振玉 （1903-1909）", ["羅振玉", "1903-1909"]),
        ("{owner}({years})", "端方(匋齋)(1903)", ["端方(匋齋)", "1903"]),
        ("{owner}({years})", "羅振玉", None),
        ("{mode}，{city}，{dealer}[。]", "購買，北平，尊古齋。", ["購買", "北平", "尊古齋"]),
        ("{mode}，{city}，{dealer}[。]", "購買, 北平, 尊古齋", ["購買", "北平", "尊古齋"]),
        ("{mode}，{city}，{dealer}[。]", "購買，，尊古齋", ["購買", "尊古齋"]),
        ("{mode}，{city}，{dealer}[。]", "購買，北平，琉璃廠，尊古齋", None),
        ("[{within}　]{name}", "河南　安陽　小屯", ["河南　安陽", "小屯"]),
        ("[{within}　]{name}", "河南 安陽", ["河南", "安陽"]),
        ("[{within}　]{name}", "New York", ["New York"]),
        ("[{within}　]{name}", "美國 New York", ["美國", "New York"]),
        ("{legend}", "寶蘊樓\n藏器", ["寶蘊樓\n藏器"]),
    ],
)
def test_text_is_read_in_its_form(form, text, slots):
    found = Template(form).match(text)
    assert (found and list(found.values())) == slots


def test_first_form_that_fits_is_taken():
    forms = [Template("{city}：{name}"), Template("{name}")]
    assert first_match(forms, "北京：中華書局") == {"city": "北京", "name": "中華書局"}
    assert first_match(forms, "中華書局") == {"name": "中華書局"}
