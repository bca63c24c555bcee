import pytest

from jinshi.mappings.model.model import packaged_model
from jinshi.mappings.records.combine_claims import combine_claims
from jinshi.mappings.records.display import display_values, plain_text
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.values import values_at
from jinshi.ontology.namespaces import Ref

MODEL = packaged_model()
BRONZE = MODEL.kinds["bronze"]


def merged(key, *entries):
    """The field as it is shown, and each disagreement as the wording kept and the wording set aside."""
    disagreements = []
    record = combine_claims(
        BRONZE.fields, [parse_entry(MODEL, Ref("bronze", "1"), entry).record for entry in entries], disagreements
    )
    shown = plain_text(display_values(BRONZE.field(key), values_at(record, key)))
    return {"shown": shown, "disagreements": [(kept.text, set_aside.text) for kept, set_aside in disagreements]}


def owners(text):
    return {f"owners[{number}].owner": owner for number, owner in enumerate(text.split("、"), 1)}


def test_first_single_value_wins_and_each_other_is_a_disagreement():
    entries = [{}, *({"period": text} for text in ("21", "23", "西早", "51"))]
    assert merged("period", *entries) == {
        "shown": "西周早期",
        "disagreements": [("西周早期", "西周晚期"), ("西周早期", "秦")],
    }


@pytest.mark.parametrize("weak", ["不詳", "西周早其"])
def test_unknown_or_invalid_value_gives_way_without_a_disagreement(weak):
    assert merged("period", {"period": weak}, {"period": "23"}) == {"shown": "西周晚期", "disagreements": []}


def test_group_is_merged_field_by_field():
    assert merged("name", {"name.alternatives": "大保鼎"}, {"name.primary": "旅鼎"}) == {
        "shown": "旅鼎(大保鼎)",
        "disagreements": [],
    }


@pytest.mark.parametrize(
    ("first", "second", "both"),
    [("甲、乙", "乙、丙", "甲、乙、丙"), ("乙、丙", "甲、乙", "甲、乙、丙"), ("甲、丙", "甲、乙、丙", "甲、乙、丙")],
)
def test_lists_add_up_in_the_order_of_both(first, second, both):
    assert merged("shape", {"shape": first}, {"shape": second}) == {"shown": both, "disagreements": []}


@pytest.mark.parametrize(
    ("first", "second", "both"),
    [
        ("端方", "端方(1903-1909)", "端方(1903-1909)"),
        ("端方(1903-1909)", "端方", "端方(1903-1909)"),
        ("端方(1911)", "端方(1903)", "端方(1903)、端方(1911)"),
        ("端方、羅振玉、端方", "端方", "端方、羅振玉、端方"),
        ("羅振玉(1911)、柯昌泗", "陳介祺(1852)", "陳介祺(1852)、柯昌泗、羅振玉(1911)"),
    ],
)
def test_owners_keep_the_fullest_account_in_date_order(first, second, both):
    assert merged("owners", owners(first), owners(second)) == {"shown": both, "disagreements": []}
