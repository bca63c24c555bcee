"""The example authority files, as they meet the names that the example catalogues use."""

import shutil

import pytest

from tests.support.sites import TrialSite

ZH = "FILTER (LANG(?x) = 'zh')"


@pytest.fixture(scope="module")
def examples(example_site):
    return TrialSite(example_site)


def test_collector_of_the_rubbings_has_his_names_and_years(examples):
    owner = "[] a js:Seal ; rdfs:label '羅振玉印'@zh ; crm:P51_has_former_or_current_owner ?owner . ?owner"
    assert examples.values(f"{owner} crm:P1_is_identified_by [ a js:ArtName ; rdfs:label ?x ]") == ["貞松老人", "雪堂"]
    life = "(crm:P98i_was_born|crm:P100i_died_in)/crm:P4_has_time-span/js:earliestYear"
    assert examples.values(f"{owner} {life} ?x") == ["1866", "1940"]


def test_later_row_finds_people_and_places_by_their_other_names(example_site, tmp_path, sheet, rubbing):
    site = TrialSite(shutil.copytree(example_site, tmp_path / "site"), sheet)
    row = {"舊藏/收藏者": "(1)容希白 (2)端午橋 (3)中研院史語所", "出土位置/地點": "陝西　郿縣"}
    assert site.load(rubbing() | row).problems == ()
    owners = site.values("bronze:02728 crm:P51_has_former_or_current_owner/rdfs:label ?x")
    assert owners == ["中央研究院歷史語言研究所", "容庚", "端方"]
    assert site.values("bronze:02728 js:foundAt/rdfs:label ?x") == ["眉縣"]


def test_findspot_of_every_bronze_has_coordinates_but_the_disputed_one(examples):
    unplaced = "[] a js:Bronze ; js:foundAt ?place . ?place rdfs:label ?x FILTER NOT EXISTS { ?place js:latitude [] }"
    assert examples.values(unplaced) == ["禮村"]


@pytest.mark.parametrize("name", ["北京", "台北", "寶雞"])
def test_city_that_rows_reach_by_different_ways_is_one_place(examples, name):
    assert examples.labels("js:Place").count(name) == 1


def test_numbered_seal_has_the_impressions_that_give_its_owner_and_legend(examples):
    assert examples.values("?x a js:Seal ; rdfs:label '陶齋'@zh . FILTER EXISTS { [] js:bearsSeal ?x }") == [
        "seal/EXS101"
    ]


def test_shapes_and_decorations_have_broader_terms(examples):
    assert examples.values(f"vessel-shape:EXT001 crm:P127_has_broader_term+/rdfs:label ?x {ZH}") == ["尊", "酒器"]
    assert examples.values(f"decoration:EXT101 crm:P127_has_broader_term+/rdfs:label ?x {ZH}") == ["動物紋"]
