"""The answers are worked out from examples/slips.csv, less its restricted row, slip-sets.csv and offices.csv."""

from jinshi.queries import named_queries
from tests.support.sites import TrialSite


def ask(folder, name, asked="", instead=""):
    text = named_queries()[name].text
    assert asked in text
    return TrialSite(folder).select(text.replace(asked, instead))


def test_roll_reads_in_its_own_order_and_not_that_of_its_numbers(example_site):
    assert ask(example_site, "slips-of-a-set") == [
        ("1", "slip/902.010", "居延漢簡 902.10", "元康五年二月示例太守下候長"),
        ("2", "slip/902.002", "居延漢簡 902.2", "示例隧長承書從事"),
        ("3", "slip/902.001", "居延漢簡 902.1", "戍卒河南示例里示例卒乙"),
    ]


def test_joined_fragments_are_listed_without_a_transcription(example_site):
    rows = ask(example_site, "slips-of-a-set", "Z902.010", "Z903.004")
    assert [(slip, text) for _, slip, _, text in rows] == [("slip/903.004", None), ("slip/903.007", None)]


def test_slips_that_name_an_office_come_oldest_first(example_site):
    assert ask(example_site, "slips-naming-an-office") == [
        ("slip/902.010", "居延漢簡 902.10", "候長", "-60", "-60"),
        ("slip/901.001", "東漢永元二年示例候長兵物簿 901.1", "候長", "90", "90"),
    ]


def test_broader_office_finds_those_beneath_it(example_site):
    rows = ask(example_site, "slips-naming-an-office", "候長", "邊塞吏員")
    assert [(slip, office) for slip, _, office, *_ in rows] == [
        ("slip/902.002", "隧長"),
        ("slip/902.010", "候長"),
        ("slip/901.001", "候長"),
    ]


def test_infrared_that_only_equals_the_slip_is_not_clearer(example_site):
    rows = ask(example_site, "slips-clearer-in-infrared")
    assert [(slip, ranking) for slip, _, ranking in rows] == [
        ("slip/902.010", "紅>原>照=圖"),
        ("slip/903.004", "紅>照=原"),
    ]
