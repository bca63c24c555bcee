"""OAI-PMH, by a third party's client. Every response is held to the schemas."""

import csv
import itertools
import shutil
from urllib.parse import urlencode

import pytest
from lxml import etree
from sickle import Sickle

from jinshi.loader.editing.image_files import add_images
from jinshi.store.errors import Refusal
from jinshi.store.publish import publisher
from jinshi.store.settings import Settings
from jinshi.store.site import Site
from jinshi.web.harvest.oai.verbs import admin_email
from jinshi.web.harvest.oai.works import oai_crosswalk
from tests.support.images import write

ID = "http://localhost:8000/id/"
PREFIXES = ("oai_dc", "cdwalite", "lido")
SIX = [f"{ID}bronze/{number:05}" for number in range(1, 7)]
LIST = {"verb": "ListIdentifiers", "metadataPrefix": "oai_dc"}
NAMESPACES = {
    "o": "http://www.openarchives.org/OAI/2.0/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "c": "http://www.getty.edu/CDWA/CDWALite",
    "l": "http://www.lido-schema.org",
}


@pytest.fixture(scope="module")
def schema(reference_dir):
    return etree.XMLSchema(etree.parse(reference_dir / "standards/oai-pmh/all.xsd"))


@pytest.fixture
def harvester(schema):
    class Checking(Sickle):
        def harvest(self, **arguments):
            response = super().harvest(**arguments)
            schema.assertValid(etree.fromstring(response.http_response.content))
            return response

    return lambda client, method="GET": Checking(f"{client.address}/oai", method, proxies={"http": ""})


@pytest.fixture
def ask(schema):
    """Gives a function from XPath to what it finds in the response."""

    def request(client, arguments):
        reply = client.get(f"/oai?{arguments if isinstance(arguments, str) else urlencode(arguments)}")
        assert reply.status == 200
        assert reply.media_type == "text/xml"
        schema.assertValid(root := etree.fromstring(reply.body))
        return lambda path: root.xpath(path, namespaces=NAMESPACES)

    return request


def record(ref, prefix):
    return {"verb": "GetRecord", "identifier": ID + ref, "metadataPrefix": prefix}


def resume(found):
    return {"verb": "ListIdentifiers", "resumptionToken": found("string(//o:resumptionToken)")}


def identifiers(found):
    return found("//o:header/o:identifier/text()")


def public_records(client):
    graphs = (name for (name,) in client.select("SELECT ?g { GRAPH ?g {} }"))
    return sorted(name.replace("/doc/", "/id/") for name in graphs if "/doc/" in name and "/doc/code/" not in name)


@pytest.mark.parametrize("prefix", PREFIXES)
def test_examples_are_harvested_once_each(harvester, example, prefix):
    harvested = list(harvester(example).ListRecords(metadataPrefix=prefix))
    assert sorted(one.header.identifier for one in harvested) == public_records(example)
    assert all(one.metadata for one in harvested)


@pytest.mark.xdist_group("museum")
def test_palace_museum_is_harvested_once_each_in_every_format(harvester, visit, load_museum, extent):
    client = visit(load_museum(extent).folder)
    expected = public_records(client)
    assert sum("/bronze/" in uri for uri in expected) > (6000 if extent.is_whole else 150)
    for prefix in PREFIXES:
        harvested = harvester(client).ListRecords(metadataPrefix=prefix)
        assert sorted(one.header.identifier for one in harvested) == expected


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_all_six_verbs(harvester, visit, six_bronzes, method):
    client = harvester(visit(six_bronzes), method)
    identity = client.Identify()
    assert identity.baseURL == "http://localhost:8000/oai"
    assert identity.deletedRecord == "persistent"
    assert identity.earliestDatestamp == "2020-02-02T12:00:00Z"
    assert tuple(one.metadataPrefix for one in client.ListMetadataFormats(identifier=SIX[0])) == PREFIXES
    assert {"bronze", "slip", "person"} < {one.setSpec for one in client.ListSets()}
    assert client.GetRecord(identifier=SIX[1], metadataPrefix="oai_dc").metadata["title"] == ["示例鼎2"]
    assert [one.identifier for one in client.ListIdentifiers(metadataPrefix="lido", set="bronze")] == SIX
    assert [one.header.setSpecs for one in client.ListRecords(metadataPrefix="cdwalite")] == [["bronze"]] * 6


def test_set_holds_the_records_of_its_kind(harvester, example):
    harvested = harvester(example).ListIdentifiers(metadataPrefix="oai_dc", set="slip")
    assert sorted(one.identifier for one in harvested) == [uri for uri in public_records(example) if "/slip/" in uri]


def test_each_bad_request_gets_its_error_code(ask, visit, six_bronzes):
    client, listing = visit(six_bronzes), "verb=ListRecords&metadataPrefix=oai_dc"
    token = ask(client, LIST)("string(//o:resumptionToken)")
    bad_requests = {
        "badVerb": ["", "verb=", "verb=identify", "verb=Identify&verb=Identify", "verb=%0B"],
        "badArgument": [
            *(
                "verb=Identify&set=bronze",
                "verb=ListRecords",
                "verb=GetRecord&metadataPrefix=lido",
                "verb=ListSets&%00",
            ),
            *("verb=ListRecords&metadataPrefix=", "verb=ListRecords&metadataPrefix=%E9%BC%8E"),
            *(f"{listing}&{more}" for more in ("metadataPrefix=oai_dc", f"resumptionToken={token}", "set=a+b")),
            *(f"{listing}&from={day}" for day in ("2020-02-30", "2020", "0000-01-01", "2020-02-02T12:00:00")),
            f"{listing}&from=2020-02-02&until=2020-02-03T00:00:00Z",
            f"{listing}&from=2020-02-03&until=2020-02-02",
        ],
        "badResumptionToken": [
            *(f"verb=ListRecords&resumptionToken={bad}" for bad in ("junk", "%0B", token + "9" * 30, token[1:])),
            "verb=ListRecords&resumptionToken=lido,,9999-12-31T23:59:59Z,999999,2,6",
            f"verb=ListSets&resumptionToken={token}",
        ],
        "cannotDisseminateFormat": ["verb=ListRecords&metadataPrefix=marc", record("bronze/00001", "marc")],
        "idDoesNotExist": [
            *(record(ref, "lido") for ref in ("bronze/99999", "bronze/00001#name", "code/unit", '"<\x0b', "%zz", "[")),
            *(
                f"verb=ListMetadataFormats&identifier={bad}"
                for bad in ("oai:example.org:1", "http://a:b/", "鼎".encode())
            ),
        ],
        "noRecordsMatch": [
            f"{listing}&{more}"
            for more in ("set=slip", "set=code", "set=none:such", "from=2020-02-03", "until=2020-02-01")
        ],
    }
    for code, requests in bad_requests.items():
        for arguments in requests:
            found = ask(client, arguments)
            assert found("//o:error/@code") == [code], arguments
            assert bool(found("//o:request/@*")) == (code not in ("badVerb", "badArgument")), arguments


def test_equal_datestamps_and_a_whole_number_of_pages_leave_no_empty_page(ask, visit, six_bronzes):
    client = visit(six_bronzes)
    pages = [ask(client, LIST)]
    while resume(pages[-1])["resumptionToken"]:
        pages.append(ask(client, resume(pages[-1])))
    assert [identifiers(page) for page in pages] == [SIX[:2], SIX[2:4], SIX[4:]]
    assert [page("//o:resumptionToken/@*") for page in pages] == [["6", "0"], ["6", "2"], ["6", "4"]]


def test_token_survives_edits_a_rebuild_and_a_restart(ask, visit, live, tmp_path):
    first = ask(visit(live.folder), LIST)
    live.load({"識別號碼": "00001", "主要器名": "示例簋"}, {"識別號碼": "00004", "主要器名": "示例簋"})
    live.delete("bronze", "00002")
    restarted = shutil.copytree(live.folder, tmp_path / "restarted", ignore=shutil.ignore_patterns("public"))
    client, page, rest = visit(restarted), first, []
    while resume(page)["resumptionToken"]:
        rest += identifiers(page := ask(client, resume(page)))
    assert rest == [SIX[2], SIX[4], SIX[5], SIX[0], SIX[3], SIX[1]]


def test_last_page_is_not_empty_when_its_records_have_left_the_dates(ask, visit, live):
    client = visit(live.folder)
    second = ask(client, resume(ask(client, LIST | {"until": "2020-12-31"})))
    live.load({"識別號碼": "00005", "主要器名": "示例簋"}, {"識別號碼": "00006", "主要器名": "示例簋"})
    last = ask(client, resume(second))
    assert identifiers(last) == [SIX[4]]
    assert last("//o:resumptionToken/text()") == []


def test_from_and_until_include_their_ends(harvester, visit, live):
    live.load({"識別號碼": "00003", "主要器名": "示例簋"})
    client, noon, unchanged = harvester(visit(live.folder)), "2020-02-02T12:00:00Z", SIX[:2] + SIX[3:]

    def between(**dates):
        arguments = {name.rstrip("_"): date for name, date in dates.items()}
        return [one.identifier for one in client.ListIdentifiers(metadataPrefix="oai_dc", **arguments)]

    assert between(from_=noon, until=noon) == between(from_="2020-02-02", until="2020-02-02") == unchanged
    assert between(from_="2020-02-02T12:00:01Z") == between(from_="2020-02-03") == [SIX[2]]


def test_harvest_during_a_slow_publication_loses_nothing(ask, visit, live, monkeypatch):
    """The harvester calls after the catalogue has committed, and before readers can see the change."""
    client, during = visit(live.folder), []
    seconds = (f"2030-01-01T00:00:{second:02}Z" for second in itertools.count())
    for module in ("catalogue.catalogue", "publish.publisher", "public.publication_log"):
        monkeypatch.setattr(f"jinshi.store.{module}.now", lambda: next(seconds))
    update_images = publisher.update_images

    def harvest_meanwhile(*arguments):
        during.append(ask(client, LIST | {"from": "2021-01-01"}))
        update_images(*arguments)

    monkeypatch.setattr(publisher, "update_images", harvest_meanwhile)
    live.load({"識別號碼": "00003", "主要器名": "示例簋"})
    assert identifiers(during[0]) == []
    since = LIST | {"from": during[0]("string(//o:responseDate)")}
    assert identifiers(after := ask(client, since)) == [SIX[2]]
    Site(live.folder).rebuild()
    assert ask(client, since)("//o:datestamp/text()") == after("//o:datestamp/text()")


def test_deleted_and_restricted_records_are_deleted_everywhere(ask, harvester, visit, live):
    client = visit(live.folder)
    live.delete("bronze", "00001")
    live.load({"識別號碼": "00002", "使用限制": "限制"}, kind="bronze")
    harvested = harvester(client).ListRecords(metadataPrefix="lido")
    assert [one.header.identifier for one in harvested if one.deleted] == SIX[:2]
    for uri in SIX[:2]:
        found = ask(client, record(uri.removeprefix(ID), "oai_dc"))
        assert found("//o:header/@status") == ["deleted"]
        assert found("//o:metadata") == []
        assert ask(client, {"verb": "ListMetadataFormats", "identifier": uri})("//@code") == ["noMetadataFormats"]
        assert client.get(uri).status == 410
        assert uri.replace("/id/", "/doc/") not in client.get("/sitemap-1.xml").text


def test_awkward_characters_leave_every_format_well_formed(ask, visit, live):
    name = '銘 & <蓋> ]]> "𣪘" \ue000 ⿰金童 \ufa1d'
    (error,) = live.attempt({"識別號碼": "00001", "主要器名": "鼎\x0b銘"}).errors
    assert "U+000B" in error.message
    live.load({"識別號碼": "00001", "主要器名": name})
    with (live.folder / "jinshi.toml").open("a", encoding="utf-8") as settings:
        settings.write('publisher = "示例\\u000b館 & <所>"\n')
    client = visit(live.folder)
    for prefix, title in zip(PREFIXES, ("dc:title", "c:title", "l:titleSet/l:appellationValue"), strict=True):
        assert ask(client, record("bronze/00001", prefix))(f"//{title}/text()") == [name]
    assert "示例 館 & <所>" in etree.fromstring(client.get("/.well-known/void.rdf").body).itertext()


def test_bronze_in_each_format(ask, example):
    """西周晚期 is 877 to 771 BCE. ISO 8601 counts a year zero, and CDWA does not."""
    dc, cdwa, lido = (ask(example, record("bronze/02841", prefix)) for prefix in PREFIXES)
    assert dc("//dc:title/text()") == ["毛公鼎", "𢉩鼎"]
    assert dc("//dc:date/text()") == ["-0876/-0770"]
    assert {"青銅器", "鼎"} < set(dc("//dc:type/text()"))
    assert dc("//dc:creator") == [], "whoever photographed it did not make it"
    assert cdwa("//c:indexingDatesSet/*/text()") == ["-877", "-771"]
    assert cdwa("//c:measurementsSet[@c:type = '通高']/@*") == ["53.8", "公分", "通高"]
    assert "國立故宮博物院" in cdwa("string(//c:locationName[@c:type = 'currentRepository'])")
    assert lido("//l:event[l:eventType/l:term = 'Production']//l:date/*/text()") == ["-0876", "-0770"]
    assert lido("//l:event[l:eventType/l:term = 'Finding']//l:earliestDate/text()") == ["1843"]
    assert lido("//l:measurementsSet[l:measurementType = '通高']/l:measurementValue/text()") == ["53.8"]
    assert any(text.startswith("王若曰") for text in lido("//l:inscriptionTranscription/text()"))
    (owner,) = lido(
        "//l:event[l:eventType/l:term = 'Provenance']//l:actor[.//l:appellationValue = '陳介祺']/l:actorID/text()"
    )
    assert example.select(f"SELECT ?name {{ <{owner}> rdfs:label ?name FILTER (lang(?name) = 'zh') }}") == [("陳介祺",)]


def test_one_crosswalk_serves_other_kinds(ask, example):
    slip, manuscript, rubbing = (
        ask(example, record(ref, "cdwalite")) for ref in ("slip/901.001", "manuscript/EXMS001", "rubbing/EXR0001")
    )
    assert slip("//c:measurementsSet[@c:type = '長']/@c:value") == ["23.1"]
    assert slip("//c:indexingDatesSet/*/text()") == ["90", "90"]
    assert manuscript("//c:indexingCreatorSet[c:roleCreator = '抄寫者']//c:nameCreator/text()") == ["示例東巴甲"]
    assert manuscript("//c:culture/text()") == ["納西"]
    assert rubbing("//c:linkRelatedWork/text()")[0] == f"{ID}object/local-EXO001"
    assert "示例畫工甲" not in rubbing("//c:subjectTerm/text()")


def test_seal_names_its_owner(ask, example):
    ((seal,),) = example.select('SELECT ?seal { ?seal a js:Seal ; rdfs:label "海濱病史"@zh }')
    for prefix in PREFIXES:
        assert "陳介祺" in ask(example, record(seal.removeprefix(ID), prefix))("string(//o:metadata)")


def test_open_image_is_linked_with_its_own_credit_and_licence(ask, visit, site_of, rubbing, tmp_path):
    own = "https://creativecommons.org/licenses/by-nc/4.0/"
    licence = "https://creativecommons.org/licenses/by/4.0/"
    rows = {
        "bronze-rubbing": [rubbing() | {"限制／開放": "開放", "平台掃描/圖檔編號": "a.jpg"}],
        "image": [{"檔名": "a.jpg", "使用限制": "開放", "授權標示": "示例館", "授權條款": own}],
    }
    folder = site_of(rows, licence_url=licence)
    add_images(Site(folder), [write(tmp_path / "a.tif")])
    client = visit(folder)
    dc, cdwa, lido = (ask(client, record("bronze/02728", prefix)) for prefix in PREFIXES)
    (image_link,) = cdwa("//c:linkResource/text()")
    assert image_link in dc("//dc:relation/text()")
    links = lido("//l:linkResource/text()")
    assert image_link in links
    assert [client.get(link).media_type for link in links] == lido("//l:linkResource/@l:formatResource")
    assert lido("//l:resourceRepresentation[@l:type = 'http://terminology.lido-schema.org/lido00464']/*/text()") == [
        image_link
    ]
    assert dc("//dc:rights/text()") == [licence, f"影像：示例館 {own}"]
    assert cdwa("//c:rightsWork/text()") == lido("//l:recordRights//text()") == [licence]
    assert cdwa("//c:rightsResource/text()") == [f"示例館 {own}"]
    assert lido("//l:rightsResource//text()") == [own, "示例館"]


def test_crosswalk_names_each_category_of_cdwa_at_most_once(reference_dir):
    with (reference_dir / "standards/cdwa/categories.csv").open(encoding="utf-8") as file:
        categories = {row["number"] for row in csv.DictReader(file)}
    used = [category for listed in oai_crosswalk()["elements"].values() for category in listed]
    assert len(used) == len(set(used))
    assert {
        *used,
        *oai_crosswalk()["gathering"],
        *oai_crosswalk()["within"].values(),
        oai_crosswalk()["actors"],
    } <= categories


@pytest.mark.parametrize(
    ("settings", "address"),
    [
        ({}, "webmaster@localhost.invalid"),
        ({"base_uri": "http://127.0.0.1:8000"}, "webmaster@localhost.invalid"),
        ({"base_uri": "https://data.example.org:8443/jinshi"}, "webmaster@data.example.org"),
        ({"contact_email": "data@example.org"}, "data@example.org"),
    ],
)
def test_address_of_the_administrator(settings, address):
    assert admin_email(Settings(**settings)) == address


def test_contact_that_is_no_address_is_refused():
    with pytest.raises(Refusal, match="contact_email must be an email address"):
        Settings(contact_email="data at example.org")
