import json
from urllib.parse import quote, urlencode

import pytest
from jsonschema import Draft7Validator
from referencing import Registry
from referencing.jsonschema import DRAFT7

from jinshi.store.site import Site
from tests.support.commands import run_command

FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@pytest.fixture(scope="module")
def passes(reference_dir):
    folder = reference_dir / "standards" / "reconciliation" / "schemas"
    schemas = {path.stem: json.loads(path.read_bytes()) for path in folder.glob("*.json")}
    registry = Registry().with_resources(
        (one.get("$id") or one["id"].rstrip("#"), DRAFT7.create_resource(one)) for one in schemas.values()
    )

    def check(name, answer):
        Draft7Validator(schemas[name], registry=registry).validate(answer)
        return answer

    return check


def post(client, **sent):
    body = urlencode({name: value if isinstance(value, str) else json.dumps(value) for name, value in sent.items()})
    return client.get("/reconcile", headers=FORM, method="POST", body=body)


def read(reply):
    assert reply.status == 200, reply.text
    assert reply.media_type == "application/json", reply.text
    assert reply.headers["Access-Control-Allow-Origin"] == "*"
    return json.loads(reply.body)


def candidates(client, text, type_=None, **constraints):
    """As OpenRefine asks."""
    query = {"query": text} | ({"type": type_, "type_strict": "should"} if type_ else {})
    query |= {"properties": [{"pid": pid, "v": v} for pid, v in constraints.items()]} if constraints else {}
    return read(post(client, queries={"q0": query}))["q0"]["result"]


def matched(found):
    return [one["name"] for one in found if one["match"]]


def test_manifest_leads_to_every_service(example, passes):
    manifest = passes("manifest", read(example.get("/reconcile")))
    assert {one["id"] for one in manifest["defaultTypes"]} >= {"person", "bronze", "seal", "place", "code"}

    def path(address):
        assert address.startswith(example.address)
        return address.removeprefix(example.address).replace("{{id}}", quote("person/EXP001", safe=""))

    def ask(service, **asked):
        return read(example.get(f"{path(service['service_url'])}{service['service_path']}?{urlencode(asked)}"))

    assert "容庚" in example.follow(path(manifest["view"]["url"])).page.text
    preview = example.get(path(manifest["preview"]["url"]))
    assert all(text in preview.page.text for text in ("容庚", "1894", "容希白"))
    assert "X-Frame-Options" not in preview.headers
    assert "frame-ancestors" not in preview.headers["Content-Security-Policy"]
    for what, plural, prefix, first in [
        ("entity", "entities", "容希", "person/EXP001"),
        ("entity", "entities", "西周晚", "code/"),
        ("type", "types", "青铜", "bronze"),
        ("property", "properties", "dynasty", "person:dynasty"),
    ]:
        type_ = {"type": "person"} if what == "property" else {}
        found = passes(f"suggest-{plural}-response", ask(manifest["suggest"][what], prefix=prefix, **type_))
        assert found["result"][0]["id"].startswith(first)
    first, later = (ask(manifest["suggest"]["entity"], prefix="示例", cursor=at)["result"] for at in (0, 15))
    assert len(first) == 20
    assert first[15:] == later[:5]
    proposal = ask(manifest["extend"]["propose_properties"], type="person", limit=2)
    assert len(passes("data-extension-property-proposal", proposal)["properties"]) == 2


def test_every_example_record_is_found_by_its_label_and_can_be_extended(example, example_site, passes):
    with Site(example_site).public() as view:
        listed = {kind: view.summaries_of_kind(kind, 0, -1) for kind in view.model.kinds}
    for kind, records in listed.items():
        proposal = passes("data-extension-property-proposal", read(example.get(f"/reconcile/properties?type={kind}")))
        for start in range(0, len(records), 50):
            batch = {str(one.ref): {"query": one.label, "type": kind} for one in records[start : start + 50]}
            for id_, found in passes("reconciliation-result-batch", read(post(example, queries=batch))).items():
                assert id_ in [one["id"] for one in found["result"] if one["score"] == 100]
                assert {one["id"] for one in found["result"] if one["match"]} <= {id_}
        for start in range(0, len(proposal["properties"]), 50):
            asked = {"ids": [str(one.ref) for one in records], "properties": proposal["properties"][start : start + 50]}
            assert list(passes("data-extension-response", read(post(example, extend=asked)))["rows"]) == asked["ids"]


@pytest.mark.parametrize(
    ("text", "type_", "name", "score"),
    [
        ("容庚", None, "容庚", 100),
        ("容希白", "person", "容庚", 95),
        ("頌齋", "person", "容庚", 95),
        ("陈介祺", "person", "陳介祺", 90),
        ("陈寿卿", "person", "陳介祺", 90),
        ("（清）吳大澂", "person", "吳大澂", 100),
        ("(清)陈介祺", None, "陳介祺", 90),
        ("2841", "bronze", "毛公鼎", 100),
        ("𢉩鼎", "bronze", "毛公鼎", 95),
        ("http://localhost:8000/id/bronze/02841", None, "毛公鼎", 100),
        ("http://localhost:8000/doc/bronze/02841", None, "毛公鼎", 100),
        ("簠斋藏三代器", "seal", "簠齋藏三代器", 90),
        ("岐山", "place", "岐山", 100),
        ("23", "code/br-period", "西周晚期", 95),
        ("late western zhou", "code/br-period", "西周晚期", 95),
    ],
)
def test_single_exact_candidate_is_a_match(example, text, type_, name, score):
    found = candidates(example, text, type_)
    assert matched(found) == [name]
    assert found[0]["name"] == name
    assert found[0]["score"] == score


@pytest.mark.parametrize(
    ("text", "type_", "name"),
    [
        ("希白", "person", "容庚"),
        ("rong xibai", "person", "容庚"),
        ("Máogōng dǐng", "bronze", "毛公鼎"),
        ("（宋）陳介祺", "person", "陳介祺"),
        ("毛公", "bronze", "毛公鼎"),
        ("西周毛公鼎", "bronze", "毛公鼎"),
        ("xizhou wanqi", "code/br-period", "西周晚期"),
    ],
)
def test_looser_candidate_is_offered_but_is_no_match(example, text, type_, name):
    found = candidates(example, text, type_)
    assert matched(found) == []
    assert found[0]["name"] == name
    assert 0 < found[0]["score"] < 90


def test_namesakes_are_told_apart_only_by_a_property(site_of, visit):
    people = [{"編號": "P1", "姓名": "王鍾", "朝代": "宋"}, {"編號": "P2", "姓名": "王鍾", "朝代": "清"}]
    client = visit(site_of({"person": [*people, {"姓名": "<b>李鐘</b>"}, {"姓名": "張鐘"}, {"姓名": "瞿中溶"}]}))
    # The site does not know his dynasty, which is no reason against him.
    assert matched(candidates(client, "（清）瞿中溶")) == ["瞿中溶"]
    assert [(one["score"], one["match"]) for one in candidates(client, "王鍾")] == [(100, False)] * 2
    for found in (candidates(client, "王鍾", **{"person:dynasty": "清"}), candidates(client, "（清）王鍾")):
        assert [(one["id"], one["score"], one["match"]) for one in found] == [
            ("person/P2", 100, True),
            ("person/P1", 50, False),
        ]
    assert matched(json.loads(post(client, queries={"q": {"query": "王鍾", "limit": 1}}).body)["q"]["result"]) == []
    # Both are 钟 when simplified, but they are not each other.
    assert [matched(candidates(client, name)) for name in ("張鍾", "张钟")] == [[], ["張鐘"]]
    (marked_up,) = candidates(client, "<b>李鐘</b>", "person")
    assert "<b>李鐘</b>" in client.get(f"/reconcile/preview?id={marked_up['id']}").page.text


def test_merged_record_leads_on_and_a_deleted_one_is_gone(site_of, visit):
    site = site_of({"person": [{"姓名": name} for name in ("陳簠齋", "陳介祺", "王懿榮")]})
    client = visit(site)
    old, kept, deleted = (candidates(client, name)[0]["id"] for name in ("陳簠齋", "陳介祺", "王懿榮"))
    for command in (["merge", "person", "陳簠齋", "陳介祺"], ["delete", "person", "王懿榮"]):
        run_command(command[0], site, *command[1:])
    assert [matched(candidates(client, text)) for text in ("陳簠齋", old)] == [["陳介祺"]] * 2
    assert candidates(client, "王懿榮") == candidates(client, deleted) == []
    rows = read(post(client, extend={"ids": [old, deleted], "properties": [{"id": "uri"}]}))["rows"]
    assert rows == {old: {"uri": [{"str": f"http://localhost:8000/id/{kept}"}]}, deleted: {"uri": []}}


def test_properties_take_wording_entities_and_years(example):
    late = {"id": "code/br-period/23", "name": "西周晚期"}
    for value in ("西周晚期", "23", 23, late, ["商", late]):
        assert matched(candidates(example, "毛公鼎", "bronze", **{"bronze:period": value})) == ["毛公鼎"]
    assert matched(candidates(example, "毛公鼎", "bronze", **{"bronze:period": "西周早期"})) == []
    assert [matched(candidates(example, "毛公鼎", "bronze", year=year)) for year in (-800, 800)] == [["毛公鼎"], []]
    asked = {"q": {"type": "seal", "properties": [{"pid": "seal:owner", "v": "陳介祺"}]}}
    found = read(example.get(f"/reconcile?{urlencode({'queries': json.dumps(asked)})}"))["q"]["result"]
    assert {one["name"] for one in found} >= {"簠齋藏三代器", "海濱病史"}
    assert all("陳介祺" in one["description"] and not one["match"] for one in found)


@pytest.mark.parametrize(
    ("text", "pid", "met", "contradicted", "id_"),
    [
        ("柞鐘", "bronze:number", 134, 136, "bronze/00134"),
        ("901.1", "slip:number", "901.001", "901.010", "slip/901.001"),
        ("毛公鼎", "bronze:period", "西周", "春秋", "bronze/02841"),
        ("毛公鼎", "bronze:discovery.place", "陝西", "扶風", "bronze/02841"),
        ("00133", "bronze:discovery.date", 1960, 1961, "bronze/00133"),
    ],
)
def test_property_is_met_by_another_spelling_or_a_wider_value(example, text, pid, met, contradicted, id_):
    found = [candidates(example, text, pid.partition(":")[0], **{pid: value}) for value in (met, contradicted)]
    assert [[one["id"] for one in each if one["match"]] for each in found] == [[id_], []]


def test_proposed_properties_can_be_told_apart_by_name(example):
    names = {one["id"]: one["name"] for one in read(example.get("/reconcile/properties?type=bronze"))["properties"]}
    assert len(set(names.values())) == len(names)
    assert {"bronze:date", "bronze:location.holder", "bronze:references.work"} < names.keys()


def test_extension_gives_entities_text_and_years(example, passes):
    properties = [{"id": id_} for id_ in ("bronze:period", "bronze:colour", "year", "code:aat")]
    ids = ["bronze/02841", "code/unit/cm", "bronze/none"]
    answer = passes("data-extension-response", read(post(example, extend={"ids": ids, "properties": properties})))
    assert answer["meta"][0]["type"]["id"] == "code/br-period"
    assert answer["rows"]["bronze/02841"] == {
        "bronze:period": [{"id": "code/br-period/23", "name": "西周晚期"}],
        "bronze:colour": [{"str": "深褐"}],
        "year": [{"int": -876}, {"int": -770}],
        "code:aat": [],
    }
    assert answer["rows"]["code/unit/cm"]["code:aat"] == [{"str": "http://vocab.getty.edu/aat/300379098"}]
    assert not any(answer["rows"]["bronze/none"].values())


def test_odd_cells_do_not_fail_their_batch(example):
    cells = ["", "  ", "？", '"', "a OR", "\0", "code/", "code/unit", "ontology/", "鼎" * 5000, "9" * 150]
    answer = read(post(example, queries={str(at): {"query": cell} for at, cell in enumerate(cells)}))
    assert [matched(one["result"]) for one in answer.values()] == [[]] * len(cells)


@pytest.mark.parametrize(
    ("sent", "status", "said"),
    [
        ({}, 400, "queries or extend"),
        ({"queries": "{"}, 400, "queries is not JSON"),
        ({"queries": "[" * 50_000}, 400, "queries is not JSON"),
        ({"queries": '{"q": {"query": "\\ud800"}}'}, 400, "queries is not JSON"),
        ({"queries": []}, 400, "queries must be an object"),
        ({"queries": {"q": {}}}, 400, "queries.q needs a query"),
        ({"queries": {"q": {"query": 4}}}, 400, "queries.q.query must be a string"),
        ({"queries": {"q": {"query": "鼎", "limit": 0}}}, 400, "queries.q.limit"),
        ({"queries": {"q": {"query": "鼎", "type": "vase"}}}, 400, "queries.q.type[0] is not a type"),
        ({"queries": {"q": {"properties": [{"pid": "x", "v": 1}]}}}, 400, "properties[0].pid is not a property"),
        ({"queries": {str(at): {"query": "鼎"} for at in range(51)}}, 413, "at most 50"),
        ({"queries": "x" * 500_000}, 413, "500,000 bytes"),
        ({"extend": {"ids": ["x"] * 501, "properties": []}}, 413, "at most 500"),
        ({"extend": {"ids": []}}, 400, "extend.properties must be an array"),
    ],
)
def test_bad_request_is_told_where(example, sent, status, said):
    reply = post(example, **sent)
    assert reply.status == status, reply.text
    assert said in reply.text, reply.text
