import pytest

from jinshi.mappings.readers.text.reader import UNREAD


@pytest.mark.parametrize(
    ("entered", "suffix", "pieces"),
    [
        ("鉛 Pb3%", "%", {"substance": "鉛 Pb", "amount": "3", "unit": "%", "ppm": "30000"}),
        ("矽 Si0.005％", "ppm", {"substance": "矽 Si", "amount": "0.005", "unit": "%", "ppm": "50"}),
        ("Si 50", "ppm", {"substance": "Si", "amount": "50", "unit": "ppm", "ppm": "50"}),
        ("<0.01%", "%", {"qualifier": "<", "amount": "0.01", "unit": "%", "ppm": "100"}),
        ("鋅微量，取樣：足部", "%", {"substance": "鋅", "qualifier": "微量", "sampled": "足部"}),
        ("207Pb/206Pb 0.86", "", {"substance": "207Pb/206Pb", "amount": "0.86"}),
        (
            "²⁰⁷Pb/²⁰⁶Pb=0.8612，取樣：足部，測驗者：示例實驗室",
            "",
            {"substance": "²⁰⁷Pb/²⁰⁶Pb", "amount": "0.8612", "sampled": "足部", "tester": "示例實驗室"},
        ),
        ("銅 80%，錫 12%", "%", {"substance": "銅", "amount": "80", "unit": "%", "ppm": "800000", UNREAD: "錫 12%"}),
        ("銅 80-82%", "%", {UNREAD: "銅 80-82%"}),
    ],
)
def test_assay_is_taken_apart(read, entered, suffix, pieces):
    assert read("assay", entered, suffix=suffix).pieces == pieces


@pytest.mark.parametrize(
    ("entered", "suffix", "shown"),
    [("Si 50", "ppm", "Si 50 ppm"), ("銅 82.5，取樣：足部", "%", "銅 82.5%，取樣：足部"), ("Si 1%", "ppm", "Si 1%")],
)
def test_implied_unit_is_shown(read, entered, suffix, shown):
    assert read("assay", entered, suffix=suffix).text == shown


@pytest.mark.parametrize("entered", ["銅 100.1%", "銅 825", "Cu 1000001 ppm", "銅 100,1%"])
def test_impossible_share_is_refused(refusal, entered):
    refusal("assay", entered, suffix="%")
