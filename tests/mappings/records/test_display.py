import pytest

from jinshi.mappings.model.model import packaged_model
from jinshi.mappings.records.display import display_values, label_of, plain_text
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.values import values_at
from jinshi.ontology.namespaces import Ref

MODEL = packaged_model()
BRONZE = MODEL.kinds["bronze"]


def record_of(entry):
    return parse_entry(MODEL, Ref("bronze", "1"), entry).record


def runs(key, cells):
    entry = {f"{key}.{name}": text for name, text in cells.items()} if isinstance(cells, dict) else {key: cells}
    return display_values(BRONZE.field(key), values_at(record_of(entry), key))


@pytest.mark.parametrize(
    ("key", "cells", "shown"),
    [
        ("name", {"primary": "旅鼎", "alternatives": "大保鼎"}, "旅鼎(大保鼎)"),
        ("name", {"primary": "旅鼎"}, "旅鼎"),
        ("owners", {"owner": "羅振玉", "years": "1903-1909"}, "羅振玉(1903-1909)"),
        ("location", {"country": "日本", "city": "奈良", "holder": "天理參考館"}, "日本、奈良、天理參考館"),
        ("location", {"country": "日本", "holder": "天理參考館"}, "日本、天理參考館"),
        ("location", {"holder": "天理參考館"}, "天理參考館"),
        ("references", "總集 6966 / 三代 1.1.2", "總集 6966／三代 1.1.2"),
        ("acquisition.source", "購買,北平,尊古齋", "購買，北平，尊古齋。"),
        ("period", "23 西晚", "西周晚期"),
        ("discovery.place", "河南 安陽 小屯", "河南　安陽　小屯"),
        ("repairs", "足部曾經焊補", "足部曾經焊補"),
    ],
)
def test_value_is_shown_in_the_specifications_form(key, cells, shown):
    assert plain_text(runs(key, cells)) == shown


@pytest.mark.parametrize(
    ("cells", "shown"),
    [
        (
            {"publication": "商周彝器通考", "publisher": "北平：哈佛燕京學社", "date": "1941.03", "pages": "36-62"},
            "容庚，《商周彝器通考》(北平：哈佛燕京學社，1941.03)，頁36-62。",
        ),
        (
            {"article": "西清金文真偽存佚表", "publication": "《燕京學報》", "date": "1929.06", "pages": "49-56 頁"},
            "容庚，〈西清金文真偽存佚表〉《燕京學報》1929.06，頁49-56。",
        ),
    ],
)
@pytest.mark.parametrize("group", ["readings", "forgery_opinions"])
def test_books_and_articles_are_cited_in_their_own_forms(group, cells, shown):
    assert plain_text(runs(f"inscription.{group}.source", {"authors": "容庚"} | cells)) == shown


def test_measurement_keeps_its_trailing_zero():
    assert "23.50" in plain_text(runs("dimensions", "高 23.50 公分"))


def test_names_are_links_and_unknown_is_not():
    shown = runs("location", {"country": "日本", "city": "不詳", "holder": "天理參考館"})
    assert [(run.text, run.link.kind) for run in shown if run.link] == [
        ("日本", "place"),
        ("天理參考館", "organization"),
    ]


def test_bronze_is_labelled_by_its_name_or_else_its_number():
    assert label_of(BRONZE, record_of({"number": "4", "name.primary": "旅鼎", "name.alternatives": "大保鼎"})) == "旅鼎"
    assert "00004" in label_of(BRONZE, record_of({"number": "4"}))
