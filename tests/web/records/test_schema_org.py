import json
import re

BASE = "http://localhost:8000"
LICENCE = "https://creativecommons.org/licenses/by/4.0/"


def data_of(reply):
    (block,) = re.findall(r'<script type="application/ld\+json">(.*?)</script', reply.text, re.DOTALL | re.IGNORECASE)
    return json.loads(block)


def test_pages_describe_their_records_in_schema_org(example):
    bronze = data_of(example.get("/doc/bronze/02841"))
    assert bronze["@type"] == "CreativeWork"
    assert bronze["@id"] == f"{BASE}/id/bronze/02841"
    assert bronze["name"] == "毛公鼎"
    assert bronze["identifier"] == ["02841"]
    assert bronze["alternateName"] == ["𢉩鼎"]
    assert "西周晚期" in bronze["temporalCoverage"]
    person = data_of(example.get("/doc/person/EXP001"))
    assert person["@type"] == "Person"
    assert person["birthDate"] == "1894"
    assert person["deathDate"] == "1983"
    assert set(person["alternateName"]) == {"希白", "頌齋", "Rong Geng"}
    code = data_of(example.get("/doc/code/br-period/23"))
    assert code["termCode"] == ["23"]
    assert code["inDefinedTermSet"][0]["@type"] == "DefinedTermSet"


def test_text_cannot_end_the_data_block_and_links_are_in_the_header(site_of, visit):
    name = "</script><!--<script>鼎"
    client = visit(site_of({"bronze": [{"識別號碼": "00001", "主要器名": name, "時代": "21"}]}, licence_url=LICENCE))
    reply = client.get("/doc/bronze/00001")
    assert data_of(reply)["name"] == name
    assert data_of(reply)["mainEntityOfPage"]["license"] == LICENCE
    links = dict(re.findall(r"<(.*?)>; ([^,]*)", reply.headers["Link"]))
    assert links.pop(f"{BASE}/id/bronze/00001") == 'rel="describes"'
    assert links.pop(f"{BASE}/doc/bronze/00001") == 'rel="canonical"'
    assert links.pop(f"{BASE}/.well-known/void#dataset") == 'rel="http://rdfs.org/ns/void#inDataset"'
    assert links.pop(LICENCE) == 'rel="license"'
    described_by = 'rel="describedby"; type="application/ld+json;profile=\'https://linked.art/ns/v1/linked-art.json\'"'
    assert links.pop(f"{BASE}/doc/bronze/00001.linked-art.json") == described_by
    assert links["/doc/bronze/00001.linked-art.json"].endswith('; profile="https://linked.art/ns/v1/linked-art.json"')
    assert len(links) == 6
    for address, parameters in links.items():
        assert parameters.startswith(f'rel="alternate"; type="{client.get(address).media_type}"')
