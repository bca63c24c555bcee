import csv
import json
import re
from collections.abc import Mapping
from functools import cache

import pytest
from jsonschema import Draft202012Validator, FormatChecker
from pyoxigraph import RdfFormat, parse
from referencing import Registry, Resource

from jinshi.loader import load
from jinshi.ontology.namespaces import ONTOLOGY
from jinshi.store.site import Site
from jinshi.web import create_app
from jinshi.web.linked_art.crosswalk import crosswalk
from tests.support.images import write

BASE = "http://localhost:8000"
AAT = "http://vocab.getty.edu/aat/"
PROFILE = 'application/ld+json;profile="https://linked.art/ns/v1/linked-art.json"'
SCHEMAS = {
    **{"HumanMadeObject": "object", "Person": "person", "Group": "group", "Place": "place", "Set": "set"},
    **{"LinguisticObject": "text", "DigitalObject": "digital", "Activity": "event"},
    **dict.fromkeys(("Type", "Material", "Language", "MeasurementUnit", "Currency"), "concept"),
}


class Documents(Mapping):
    """Of every record and code by its ref. Each is fetched when a test first reads it."""

    def __init__(self, site):
        client = create_app(site).test_client()
        with Site(site).public() as view:
            self._refs = {str(ref): ref for ref, _ in view.graphs() if ref != ONTOLOGY}
        self._fetch = cache(lambda ref: client.get(f"/doc/{ref}.linked-art.json").json)

    def __getitem__(self, ref):
        return self._fetch(self._refs[ref])

    def __iter__(self):
        return iter(self._refs)

    def __len__(self):
        return len(self._refs)

    def of_kinds(self, *kinds):
        return [self[name] for name, ref in self._refs.items() if ref.kind in kinds]


@pytest.fixture(scope="module")
def documents(example_site):
    return Documents(example_site)


@pytest.fixture
def checked(documents, extent):
    """The sample has the first of each kind and of each code table, some of the rest, and a find of bronze."""
    firsts = {ref.rpartition("/")[0]: ref for ref in sorted(documents, reverse=True)}
    kept = {*firsts.values(), "artifact/R990001"}
    return [documents[ref] for ref in extent.of(sorted(documents), one_in=20, keep=lambda ref: ref in kept)]


@pytest.fixture(scope="module")
def problems(reference_dir):
    folder = reference_dir / "standards" / "linked-art" / "schema"
    schemas = {path.stem: json.loads(path.read_bytes()) for path in folder.glob("*.json")}
    registry = Registry().with_resources((one["$id"], Resource.from_contents(one)) for one in schemas.values()).crawl()
    formats = FormatChecker([])
    # The context types these as xsd:dateTime, which unlike RFC 3339 has years before 1.
    formats.checks("date-time")(lambda text: re.fullmatch(r"-?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", text))
    formats.checks("uri")(lambda text: re.fullmatch(r"https?://[!-~]+", text))

    def of(document):
        validator = Draft202012Validator(schemas[SCHEMAS[document["type"]]], registry=registry, format_checker=formats)
        return [f"{document['id']} {error.json_path}: {error.message}" for error in validator.iter_errors(document)]

    return of


def within(value):
    if isinstance(value, dict):
        yield value
    for member in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from within(member)


def labelled(documents, kind, label):
    (found,) = (one for one in documents.of_kinds(kind) if one["_label"] == label)
    return found


def labels(references):
    return [one["_label"] for one in references]


def contents(members, aat):
    return [one["content"] for one in members if AAT + aat in [sort["id"] for sort in one.get("classified_as", ())]]


def test_every_example_record_and_code_passes_its_schema(documents, checked, problems):
    assert {one["type"] for one in checked} == set(SCHEMAS)
    assert [problem for one in checked for problem in problems(one)] == []
    assert problems(documents["bronze/02841"] | {"made_of": [{"type": "Material"}]})


def test_every_reference_within_the_site_leads_to_a_document_of_its_type(documents, checked):
    concepts = {name for name, schema in SCHEMAS.items() if schema == "concept"}
    for one in within(checked):
        if one.get("id", "").startswith(f"{BASE}/id/"):
            ref, _, part = one["id"].removeprefix(f"{BASE}/id/").partition("#")
            types = {documents[ref]["type"], one["type"]}
            assert part or len(types) == 1 or types <= concepts, one


def test_every_aat_id_is_a_known_one(checked, reference_dir):
    with (reference_dir / "standards" / "aat" / "terms.csv").open(encoding="utf-8") as file:
        known = {row["id"]: row["label"] for row in csv.DictReader(file)}
    assert {label: known[id_] for label, id_ in crosswalk()["aat"].items()} == {one: one for one in crosswalk()["aat"]}
    used = {one["id"].removeprefix(AAT) for one in within(checked) if AAT in one.get("id", "")}
    assert {"300010957", "300055644"} < used <= known.keys()


def test_bronze_has_what_an_aggregator_shows(documents):
    ding = documents["bronze/02841"]
    assert contents(ding["identified_by"], "300404670") == ["毛公鼎"]
    assert [one["content"] for one in ding["identified_by"] if one["type"] == "Identifier"] == ["02841"]
    assert "鼎" in labels(one for one in ding["classified_as"] if "classified_as" in one)
    span = ding["produced_by"]["timespan"]
    # 西周晚期 is 877 to 771 BCE.
    assert span["begin_of_the_begin"] == "-0876-01-01T00:00:00Z"
    assert span["end_of_the_end"] == "-0770-12-31T23:59:59Z"
    measured = {(one["value"], one["unit"]["id"]) for one in ding["dimension"]}
    assert measured >= {(53.8, f"{AAT}300379098"), (34.7, f"{AAT}300379226")}
    owners = [one["transferred_title_to"][0] for one in ding["changed_ownership_through"]]
    assert labels(owners) == ["陳介祺", "端方", "葉恭綽", "陳詠仁"]
    assert labels(ding["current_custodian"]) == ["國立故宮博物院"]
    assert labels(ding["encountered_by"][0]["took_place_at"]) == ["岐山"]
    readings = [text for text in contents(ding["referred_to_by"], "300435414") if text.startswith("王若曰：")]
    assert sorted(re.search("示例學者.", text)[0] for text in readings) == ["示例學者丙", "示例學者乙", "示例學者甲"]
    assert ding["subject_of"][0]["digitally_carried_by"][0]["access_point"][0]["id"] == f"{BASE}/doc/bronze/02841"


def test_rubbing_leads_to_its_bronze_album_and_seals(documents):
    rubbing = labelled(documents, "bronze-rubbing", "毛公鼎銘文拓片（簠齋吉金拓本）")
    assert rubbing["produced_by"]["used_specific_object"][0]["id"] == f"{BASE}/id/bronze/02841"
    assert rubbing["part_of"]["_label"] == "簠齋吉金拓本"
    assert "海濱病史" in labels(one["used_specific_object"][0] for one in rubbing["modified_by"])
    (owned,) = labelled(documents, "seal", "海濱病史")["changed_ownership_through"]
    assert labels(owned["transferred_title_to"]) == ["陳介祺"]


def test_size_of_a_rubbing_is_told_from_that_of_its_mount(documents):
    sizes = {one["value"]: set(labels(one["classified_as"])) for one in documents["rubbing/EXR0001"]["dimension"]}
    assert sizes[68.5] == {"高", "原拓"}
    assert sizes[75] == {"高", "托裱"}


def test_person_has_names_and_years(documents):
    person = documents["person/EXP001"]
    assert [contents(person["identified_by"], aat) for aat in ("300448985", "300448984")] == [["希白"], ["頌齋"]]
    assert person["born"]["timespan"]["begin_of_the_begin"] == "1894-01-01T00:00:00Z"


def test_excavated_find_has_material_and_the_dates_ascribed_to_it(documents):
    assert [one["id"] for one in documents["artifact/R990001"]["made_of"]] == [f"{AAT}300010957"]
    made = [one["produced_by"] for one in documents.of_kinds("artifact") if "produced_by" in one]
    assert any("timespan" in one for one in made)


def test_images_are_given_by_addresses_that_answer(visit, problems, sheet, rubbing, tmp_path):
    write(tmp_path / "media" / "a.jpg")
    rows = sheet(rubbing() | {"平台掃描/圖檔編號": "a.jpg"})
    assert load(tmp_path / "site", [rows], media=tmp_path / "media").errors == []
    licence = "https://creativecommons.org/licenses/by/4.0/"
    credited = sheet({"檔名": "a.jpg", "使用限制": "開放", "授權標示": "示例館", "授權條款": licence})
    assert load(tmp_path / "site", [credited], kind="image").errors == []
    client = visit(tmp_path / "site")
    bronze, image = (
        json.loads(client.get(f"/doc/{ref}.linked-art.json").body) for ref in ("bronze/02728", "image/a.jpg")
    )
    assert problems(bronze) + problems(image) == []
    shown = bronze["representation"][0]["digitally_shown_by"][0]
    assert shown["access_point"] == image["access_point"]
    assert [contents(shown["referred_to_by"], aat) for aat in ("300026687", "300435434")] == [["示例館"], [licence]]
    files = [one for one in within([bronze, image]) if "format" in one]
    assert {one["format"] for one in files} == {"text/html", "image/jpeg", "application/ld+json"}
    for one in files:
        reply = client.get(one["access_point"][0]["id"], one["format"])
        assert reply.status == 200
        assert reply.media_type == one["format"]


def test_date_by_reign_gives_a_span_and_every_set_has_members(documents):
    assert documents["manuscript/EXMS001"]["produced_by"]["timespan"]["begin_of_the_begin"].startswith("1875")
    sets = {kind for ref in documents if (kind := ref.partition("/")[0]).endswith("-set")}
    members = documents.of_kinds(*(kind.removesuffix("-set") for kind in sets))
    with_members = {one["id"] for document in members for one in document.get("member_of", ())}
    assert with_members >= {one["id"] for one in documents.of_kinds(*sets)}


def test_context_turns_it_into_crm(documents, reference_dir):
    context = json.loads((reference_dir / "standards" / "linked-art" / "linked-art.json").read_bytes())
    quads = parse(json.dumps(documents["bronze/02841"] | context), RdfFormat.JSON_LD)
    graph = {(quad.predicate.value.rpartition("/")[2], quad.object.value) for quad in quads}
    assert ("P82a_begin_of_the_begin", "-0876-01-01T00:00:00Z") in graph
    assert ("P22_transferred_title_to", labelled(documents, "person", "端方")["id"]) in graph


@pytest.mark.parametrize(
    ("accept", "suffix"),
    [
        (PROFILE, ".linked-art.json"),
        (f"application/ld+json, {PROFILE}", ".linked-art.json"),
        (f"text/turtle, {PROFILE};q=0.5", ".ttl"),
        ("application/ld+json", ".jsonld"),
        ('application/ld+json;profile="http://www.w3.org/ns/json-ld#compacted"', ".jsonld"),
    ],
)
def test_profile_chooses_linked_art(example, accept, suffix):
    assert example.get("/id/bronze/02841", accept).headers["Location"] == f"/doc/bronze/02841{suffix}"
    reply = example.get("/doc/bronze/02841", accept)
    assert (reply.headers["Content-Type"] == PROFILE) == (suffix == ".linked-art.json")
