"""The specification's own example record, asked about as a scholar's script would ask."""

import shutil

import pytest
from SPARQLWrapper import JSON, POST, TURTLE, SPARQLWrapper

from jinshi.examples import FOLDER
from jinshi.loader import load
from tests.support.sites import TrialSite

BRONZE = "http://localhost:8000/id/bronze/00004"


@pytest.fixture(scope="module")
def site(reference_dir, new_site_folder):
    folder = new_site_folder()
    report = load(folder, [reference_dir / "samples" / "example-row.csv"])
    assert [(problem.severity, problem.column) for problem in report.problems] == [("warning", "印章/位置")] * 2
    return folder


@pytest.fixture
def endpoint(visit, site):
    return SPARQLWrapper(f"{visit(site).address}/sparql", returnFormat=JSON)


@pytest.fixture
def ask(endpoint):
    def rows(query):
        endpoint.setQuery(query)
        found = endpoint.queryAndConvert()
        names = found["head"]["vars"]
        return sorted(tuple(row[name]["value"] for name in names) for row in found["results"]["bindings"])

    return rows


def test_one_bronze_has_its_name_number_period_and_owner(ask):
    assert ask("""SELECT ?bronze ?name ?number ?period ?owner {
        ?bronze a js:Bronze ; rdfs:label ?name ; js:jichengNumber ?number ; js:period/skos:notation ?period ;
            crm:P51_has_former_or_current_owner/rdfs:label ?owner }""") == [
        (BRONZE, "永保用鐘", "00004", "23", "柯昌泗")
    ]


def test_bronze_has_seven_old_references_each_with_work_and_locator(ask):
    found = ask(f"""SELECT ?work ?locator {{
        <{BRONZE}> crm:P70i_is_documented_in [ crm:P148i_is_component_of/rdfs:label ?work ; js:locator ?locator ] }}""")
    entered = "總集 6966 / 三代 1.1.2 / 小校 1.3.1 / 西清 36.25 / 貞松 1.1 / 武英 147 / 故圖下下 469"
    assert found == sorted(tuple(reference.split()) for reference in entered.split(" / "))


def test_one_rubbing_is_of_the_bronze_by_shortcut_and_by_crm_path(ask):
    assert ask("""SELECT ?short ?long { ?rubbing a js:Rubbing ; js:rubbingOf ?short ;
        crm:P108i_was_produced_by/crm:P16_used_specific_object ?long }""") == [(BRONZE, BRONZE)]


def test_rubbing_bears_a_seal_of_an_organization_and_one_of_a_person(ask):
    assert ask("""SELECT ?legend ?name (STRAFTER(STR(?class), "#") AS ?kind) {
        VALUES ?class { js:Person js:Organization }
        ?rubbing js:bearsSeal ?seal .
        ?seal a js:Seal ; rdfs:label ?legend ; crm:P51_has_former_or_current_owner ?owner .
        ?owner a ?class ; rdfs:label ?name }""") == [
        ("史語所藏金文拓片之章", "中研院史語所", "Organization"),
        ("寶蘊樓藏器", "馬之龍", "Person"),
    ]


def test_bronzes_are_found_by_a_collectors_seal_on_their_rubbings(ask, endpoint):
    endpoint.setMethod(POST)
    assert ask("""SELECT ?bronze { ?rubbing js:rubbingOf ?bronze ;
        js:bearsSeal/crm:P51_has_former_or_current_owner/rdfs:label "馬之龍"@zh }""") == [(BRONZE,)]


def test_nothing_tells_of_the_purchase_the_buyer_or_the_accession_number(ask, endpoint):
    assert (
        ask("""SELECT ?s { ?s ?p ?o . ?o skos:prefLabel "購買"@zh FILTER (!CONTAINS(STR(?s), "/id/code/")) }""") == []
    )
    assert ask("SELECT ?s { VALUES ?class { js:Acquisition js:Purchase } ?s a ?class }") == []
    endpoint.setReturnFormat(TURTLE)
    endpoint.setQuery("CONSTRUCT WHERE { ?s ?p ?o }")
    everything = endpoint.queryAndConvert().decode()
    assert "永保用鐘" in everything
    assert "傅斯年" not in everything
    assert "FSN187730-0001" not in everything


def test_bird_adds_its_reading_to_the_bronze(reference_dir, site, tmp_path, extent):
    trial = TrialSite(shutil.copytree(site, tmp_path / "site"))
    readings = "bronze:00004 crm:P128_carries/js:hasReading/crm:P190_has_symbolic_content ?x"
    before = trial.values(readings)
    published = reference_dir / "data/bird-jicheng/dating.csv"
    source = extent.of_csv(published, tmp_path, one_in=40, keep=lambda cells: "永寶用。" in cells)
    report = load(trial.folder, [source], column_map=FOLDER / "bird-jicheng.toml", skip_invalid=True)
    assert report.added == 1
    assert report.skipped == 806 if extent.is_whole else report.skipped > 0
    assert trial.values(readings) == sorted([*before, "永寶用。"])
