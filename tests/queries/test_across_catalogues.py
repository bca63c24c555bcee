"""The answers are worked out from the files of examples/."""

import pytest

from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.model.model import packaged_model
from jinshi.queries import named_queries
from tests.support.sites import TrialSite


@pytest.fixture(scope="module")
def ask(example_site):
    return lambda name, **values: TrialSite(example_site).select(named_queries()[name].with_values(values))


def test_collector_of_manuscripts_sealed_rubbings_of_both_catalogues(ask):
    rows = ask("all-that-a-collector-held", collectorName="示例藏家甲")
    assert {thing for _, thing, _, seal in rows if not seal} == {"manuscript/EXMS001", "rubbing/EXR0001"}
    sealed = {thing for _, thing, _, seal in rows if seal}
    assert sorted(thing.partition("/")[0] for thing in sealed) == ["bronze-rubbing"] * 5 + ["rubbing"]


def test_province_has_its_sites_bronzes_bones_steles_and_slips(ask):
    assert [(thing, how.partition("#")[2]) for _, thing, _, how, _ in ask("all-that-concerns-a-place")] == [
        ("bronze/01708", "foundAt"),
        ("bronze/99001", "foundAt"),
        ("object/99001", "foundAt"),
        ("object/of-EXR0005", "erectedAt"),
        ("site/EXS", "liesInCounty"),
        ("site/SP", "liesInCounty"),
        ("slip/902.001", "mentionsPlace"),
    ]


@pytest.mark.parametrize(
    ("first", "last", "things"),
    [
        # 永元二年 is 90, 建和元年 147, and 東漢 runs from 25 to 220.
        ("25", "220", ["artifact/H990001", "slip/901.001", "object/local-EXO001"]),
        # 元康五年 is 61 BCE.
        ("-61", "-61", ["slip/902.010"]),
        ("-60", "-1", []),
        ("1900", "1950", ["manuscript/EXMS002"]),
    ],
)
def test_span_of_years_gathers_things_of_every_catalogue(ask, first, last, things):
    assert [row[1] for row in ask("made-between-two-years", firstYear=first, lastYear=last)] == things


def test_phrase_is_found_on_bronze_wood_and_bone(ask):
    assert {row[1] for row in ask("phrase-on-any-material")} == {"bronze/10173", "slip/901.001"}
    assert "rubbing/EXR0006" in {row[1] for row in ask("phrase-on-any-material", phrase="賓貞")}


def test_five_questions_answer_with_records_of_several_catalogues(ask):
    shelf_of = {kind.name: name for name, shelf in shelves(packaged_model()).items() for kind in shelf.kinds}

    def catalogues(name):
        return {shelf_of.get(value.partition("/")[0]) for row in ask(name) for value in row if value and "/" in value}

    declared = [name for name, query in named_queries().items() if len(query.catalogues) > 1]
    assert sum(len(catalogues(name) - {None, "authorities"}) > 1 for name in declared) >= 5
