import csv
import re

import pytest
from pyoxigraph import Literal, NamedNode

from jinshi.ontology.code_tables import read_code_tables
from jinshi.ontology.namespaces import Namespaces
from jinshi.ontology.skos import table_triples, term_triples
from jinshi.ontology.years import first_instant, format_year, last_instant, parse_year

BASE = "https://example.org"
CODES = f"{BASE}/id/code"
CRM = "http://www.cidoc-crm.org/cidoc-crm/"
JS = f"{BASE}/ontology#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def values(triples, subject, predicate):
    return {t.object for t in triples if t.subject.value == subject and t.predicate.value == predicate}


@pytest.fixture(scope="module")
def tables():
    return read_code_tables()


@pytest.fixture(scope="module")
def printed(reference_dir):
    return [row for row in read_csv(reference_dir / "spec" / "codes.csv") if row["spec"] == "bronze-rubbings"]


@pytest.fixture(scope="module")
def published(tables):
    names = Namespaces(BASE)
    triples = []
    for table in tables.values():
        triples += table_triples(table, names)
        for term in table.terms.values():
            triples += term_triples(table, term, names)
    return triples


def test_the_seventeen_tables_have_the_printed_terms_and_no_others(tables, printed):
    declared = [(name, term.zh) for name in tables if name.startswith("br-") for term in tables[name].terms.values()]
    assert sorted(declared) == sorted((row["table"], row["label"]) for row in printed)
    assert len({name for name, _ in declared}) == 17


def test_every_printed_term_is_found_with_its_code_and_parent(tables, printed):
    for row in printed:
        table = tables[row["table"]]
        term = table.find(row["label"])
        assert term, row
        assert term.code == row["code"]
        assert term.zh == row["label"]
        if row["code"]:
            assert table.find(row["code"]) is term
            assert term.id == row["code"]
        if row["parent"]:
            assert table.terms[term.broader] is table.find(row["parent"]), row


def test_only_open_tables_keep_unlisted_wording_under_other(tables, printed):
    for name, is_open in {(row["table"], row["open"] == "Y") for row in printed}:
        table = tables[name]
        assert table.other == ("other" if is_open else ""), name
        if is_open:
            assert table.find("其他") is table.find("其它") is table.terms["other"]


def test_titles_scripts_and_isotopes_may_grow(tables):
    growing = {name for name, table in tables.items() if name.startswith("br-") and table.grows}
    assert growing == {"br-book-title", "br-script", "br-lead-isotope"}


def test_every_aat_id_is_attested(tables, reference_dir):
    attested = {row["id"] for row in read_csv(reference_dir / "standards" / "aat" / "terms.csv")}
    used = {aat for table in tables.values() for term in table.terms.values() for _, aat in term.aat}
    assert used
    assert used - attested == set()


def test_every_table_has_a_cdwa_category(tables, reference_dir):
    categories = {row["number"] for row in read_csv(reference_dir / "standards" / "cdwa" / "categories.csv")}
    assert {table.cdwa for table in tables.values()} - categories == set()


def test_every_id_can_go_into_a_uri(tables):
    for table in tables.values():
        for term in table.terms.values():
            assert re.fullmatch(r"[A-Za-z0-9]+" if term.code else r"[a-z0-9]+(-[a-z0-9]+)*", term.id), term


def test_every_spelling_finds_its_own_term(tables):
    for table in tables.values():
        for term in table.terms.values():
            for spelling in (term.en, str(term), *term.aliases):
                assert table.find(spelling) is term, spelling
            # A label that is printed under two codes, such as 地灣, means neither.
            is_shared = [other.zh for other in table.terms.values()].count(term.zh) > 1
            assert table.find(term.zh) is (None if is_shared else term), term.zh


@pytest.mark.parametrize(
    ("table", "wording", "expected"),
    [
        ("br-period", "23", "23"),
        ("br-period", "西周晚期", "23"),
        ("br-period", "23 西周晚期", "23"),
        ("br-period", "２３　西周晚期", "23"),
        ("br-period", "西晚", "23"),
        ("br-period", "23 西晚", "23"),
        ("br-period", "1", "01"),
        ("br-period", "西周(不分期)", "29"),
        ("br-period", "29 西周（不分期）", "29"),
        ("br-major-element", "鉛 Pb", "Pb"),
        ("br-trace-element", "si", "Si"),
        ("br-lead-isotope", "207Pb / 206Pb", "pb207-pb206"),
        ("br-inscription-position", "器內底", "inner-base"),
        ("br-inscription-position", "器銘", "vessel"),
        ("br-inscription-position", "蓋銘", "lid"),
        ("br-use-trace", "煙薰", "soot"),
        ("br-book-title", "謚齋金文拓本", "mizhai-jinwen"),
        ("br-book-title", "謄齋金文拓本", "mizhai-jinwen"),
        ("br-book-title", "謐齋金文拓本", "mizhai-jinwen"),
        ("han-set-relation", "復合", "reconstruction"),
        ("br-access", "開放", "open"),
        ("br-access", "限制", "restricted"),
        ("br-rubbing-kind", "全形拓", "full-form"),
        ("br-rubbing-kind", "銘文拓片", "inscription"),
        ("br-scan-method", "照相掃描", "camera"),
        ("br-scan-method", "平台掃描", "flatbed"),
        ("br-relief", "陰文", "intaglio"),
        ("br-relief", "陽文", "relief"),
    ],
)
def test_term_is_found_by_code_label_both_or_alias(tables, table, wording, expected):
    assert tables[table].find(wording).id == expected


@pytest.mark.parametrize(
    ("table", "wording"),
    [
        ("br-period", "西周"),
        ("br-period", "春秋"),
        ("br-period", "戰國"),
        ("br-period", "不分期"),
        ("br-period", "21 西周晚期"),
        ("br-period", "99"),
        ("br-period", ""),
        ("br-seal-position", "右下"),
        ("br-seal-position", "左下"),
    ],
)
def test_ambiguous_or_unlisted_wording_is_not_guessed(tables, table, wording):
    assert tables[table].find(wording) is None


@pytest.mark.parametrize(
    ("table", "wording", "expected"),
    [
        ("br-period", "西周早其", ["21 西周早期"]),
        ("br-period", "戰國", ["41 戰國早期", "42 戰國中期", "43 戰國晚期", "49 戰國未分期"]),
        ("br-period", "乾隆", []),
        ("br-seal-position", "右下", ["器右下", "銘文右下"]),
    ],
)
def test_unlisted_wording_gets_suggestions(tables, table, wording, expected):
    assert [str(term) for term in tables[table].suggest(wording)] == expected


def test_phases_stand_under_their_undivided_period(tables):
    parents = {term.code: term.broader for term in tables["br-period"].terms.values() if term.broader}
    assert parents == {
        **dict.fromkeys(["21", "22", "23", "27"], "29"),
        **dict.fromkeys(["31", "32", "33"], "39"),
        **dict.fromkeys(["41", "42", "43"], "49"),
    }


def test_every_period_has_years_within_those_of_its_parent(tables):
    periods = tables["br-period"].terms
    for term in periods.values():
        first, last = term.years
        outer_first, outer_last = periods[term.broader or term.id].years
        assert outer_first <= first < last <= outer_last, term


@pytest.mark.parametrize(
    ("text", "year"), [("1046 BCE", -1045), ("61 BCE", -60), ("1 BCE", 0), ("1 CE", 1), ("220 CE", 220)]
)
def test_years_are_numbered_as_xsd_does(text, year):
    assert parse_year(text) == year
    assert format_year(year) == text


@pytest.mark.parametrize("text", ["0 BCE", "0 CE", "-771", "771", "７７１ BCE"])
def test_malformed_year_is_refused(text):
    with pytest.raises(ValueError, match="not a year"):
        parse_year(text)


def test_instants_have_four_digit_years():
    assert first_instant(-60) == "-0060-01-01T00:00:00Z"
    assert last_instant(0) == "0000-12-31T23:59:59Z"


def test_term_is_published_as_a_skos_concept(published):
    term = f"{CODES}/br-period/23"
    assert {NamedNode(f"{SKOS}Concept"), NamedNode(f"{CRM}E55_Type")} <= values(published, term, TYPE)
    assert values(published, term, f"{SKOS}notation") == {Literal("23")}
    assert values(published, term, f"{SKOS}prefLabel") == {
        Literal("西周晚期", language="zh"),
        Literal("Late Western Zhou", language="en"),
    }
    assert Literal("西晚", language="zh") in values(published, term, f"{SKOS}altLabel")
    assert values(published, term, f"{SKOS}inScheme") == {NamedNode(f"{CODES}/br-period")}
    assert values(published, term, f"{SKOS}broader") == {NamedNode(f"{CODES}/br-period/29")}


def test_term_without_a_printed_code_has_no_notation(published):
    term = f"{CODES}/br-relief/intaglio"
    assert Literal("陰文", language="zh") in values(published, term, f"{SKOS}prefLabel")
    assert values(published, term, f"{SKOS}notation") == set()


@pytest.mark.parametrize(
    ("label", "names"),
    [
        ("東漢", ["br-period", "han-dynasty", "ru-dynasty"]),
        ("紅外線照片", ["ar-image-type", "han-image-type", "ru-image-type"]),
        ("局部", ["ar-whole-part", "han-whole-part", "ru-image-range"]),
        ("隸書", ["han-script", "ru-script"]),
        ("青銅", ["ar-material", "ru-material"]),
        ("鎳", ["br-minor-element", "br-trace-element"]),
    ],
)
def test_terms_that_mean_the_same_match_one_another(tables, published, label, names):
    terms = {NamedNode(f"{CODES}/{name}/{tables[name].find(label).id}") for name in names}
    for term in terms:
        assert terms - {term} <= values(published, term.value, f"{SKOS}exactMatch")


def test_phase_is_not_an_exact_match_for_its_dynasty(published):
    western_zhou = {NamedNode("http://vocab.getty.edu/aat/300018381")}
    assert values(published, f"{CODES}/br-period/29", f"{SKOS}exactMatch") == western_zhou
    assert values(published, f"{CODES}/br-period/23", f"{SKOS}broadMatch") == western_zhou
    assert values(published, f"{CODES}/br-period/23", f"{SKOS}exactMatch") == set()


def test_period_is_published_with_its_years(published):
    term = f"{CODES}/br-period/29"
    assert values(published, term, f"{JS}earliestYear") == {Literal(-1045)}
    assert values(published, term, f"{JS}latestYear") == {Literal(-770)}
    assert NamedNode(f"{CRM}E4_Period") in values(published, f"{term}#period", TYPE)
    (span,) = values(published, f"{term}#period", f"{CRM}P4_has_time-span")
    (begin,) = values(published, span.value, f"{CRM}P82a_begin_of_the_begin")
    assert begin.value == "-1045-01-01T00:00:00Z"


def test_table_is_published_as_a_scheme_with_its_headings_on_top(published):
    scheme = f"{CODES}/br-inscription-position"
    assert NamedNode(f"{SKOS}ConceptScheme") in values(published, scheme, TYPE)
    tops = values(published, scheme, f"{SKOS}hasTopConcept")
    assert tops == {NamedNode(f"{scheme}/vessel"), NamedNode(f"{scheme}/lid")}
