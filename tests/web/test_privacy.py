"""A marker is put wherever the public must not see, and then all that the public can reach is searched for it."""

import csv
import gzip
import json
import re
from collections import Counter
from hashlib import sha256
from urllib.parse import unquote, urlencode, urljoin, urlsplit
from zipfile import ZipFile

import pytest
import pyvips

from jinshi.loader.editing.image_files import add_images
from jinshi.loader.export.export_records import export_records
from jinshi.mappings.model.connections import network_groups
from jinshi.mappings.model.model import packaged_model
from jinshi.queries import named_queries
from jinshi.store.operations.export_rdf import RDF_SUFFIXES
from jinshi.store.site import Site
from jinshi.store.sparql import GRAPH_FORMATS, SOLUTION_FORMATS
from tests.support.commands import run_command
from tests.support.images import quarters, write
from tests.support.marked import contents

BASE = "http://localhost:8000"
# Markers are ASCII, so that no escaping can disguise one.
KEYS = {"管理/書目資料/書籍登錄號": "ZQalbum", "管理/物件資料/拓片登錄號": "ZQrubbing"}
INTERNAL = {
    "管理/書目資料/出版年月": "1873.07",
    "流傳/現藏/典藏號": "ZQholding",
    "流傳/現藏/入藏時間": "1874/08/19",
    "流傳/現藏/收藏來源": "購買，ZQcity，ZQdealer。",
    "流傳/現藏/購入者": "ZQbuyer",
    "流傳/現藏/購入價格": "987654321 銀元",
    "重製/影像資料/光碟號": "ZQdisc",
    "編目記錄/編目員/姓名": "ZQname",
    "編目記錄/編目員/單位": "ZQunit",
    "編目記錄/編目日期": "1975-09-23",
}
# These take only a code, which the code tables publish anyway. They are traced by the property that states them.
CODED = {
    "重製/影像資料/限制／開放": "imageAccess",
    "編目記錄/編目員/國家": "cataloguingCountry",
    "編目記錄/編目語言": "cataloguingLanguage",
}
OPEN = KEYS | {
    "書名": "謚齋金文拓本",
    "識別號碼": "02728",
    "主要器名": "旅鼎",
    "時代": "21",
    "現藏地點/藏點": "天理參考館",
    "發掘／出土地/座標": "35.8, 116.1",
    "印章/印主": "周康元",
    "印章/楷定": "希丁手拓",
    "平台掃描/圖檔編號": "open.jpg",
}
OPEN_WITHOUT_IMAGES = OPEN | {"管理/物件資料/拓片登錄號": "ZQsecond", "平台掃描/圖檔編號": ""}
RESTRICTED_IMAGES = {
    "重製/影像資料/限制／開放": "限制",
    "照相掃描/圖檔編號": "ZQcamera",
    "平台掃描/圖檔編號": "ZQflatbed",
    "印章/印記圖檔": "ZQstamp",
    "器形影像資料/彩色照片/照片": "ZQvessel",
    "器形影像資料/彩色照片/拍攝資訊": "ZQstudio，2003/02/01",
    "紋飾影像資料/線圖/繪圖": "ZQdrawing",
    "銘文影像資料/X-光片/照片": "ZQxray",
}
# Its key sorts first, so its single values would win on the bronze that it shares with the open rows.
DRAFT_OF_OPEN_BRONZE = OPEN | {
    "管理/物件資料/拓片登錄號": "ZQdraft",
    "使用限制": "限制",
    "主要器名": "ZQrenamed",
    "異名": "ZQalias",
    "顏色": "ZQcolour",
    "舊藏/收藏者": "ZQowner",
    "舊著錄": "ZQwork 1.2",
    "釋文/內容": "ZQreading",
    "出土位置/地點": "ZQfindspot",
    "發掘／出土地/座標": "12.345678, 65.432198",
    "印章/楷定": "ZQlegend",
    "題記/楷定": "ZQcolophon",
    "平台掃描/圖檔編號": "ZQscan",
    "備考": "ZQremark",
}
DRAFT_OF_ITS_OWN = {
    "管理/書目資料/書籍登錄號": "ZQvolume",
    "管理/物件資料/拓片登錄號": "ZQhidden",
    "使用限制": "限制",
    "書名": "ZQtitle",
    "本地編號": "ZQlocal",
    "主要器名": "ZQbronze",
    "時代": "22",
}
MARKED = {
    "bronze-rubbing": [
        OPEN | INTERNAL,
        OPEN_WITHOUT_IMAGES | RESTRICTED_IMAGES,
        DRAFT_OF_OPEN_BRONZE,
        DRAFT_OF_ITS_OWN,
    ],
    "image": [{"檔名": "ZQimage", "備考": "ZQcaption"}],
    "person": [{"姓名": "周康元", "使用限制": "限制", "備考": "ZQbiography"}],
}
WORDS = set(re.findall(r"ZQ[a-z]+", str(MARKED)))
NUMBERS = {"1873-07", "1874-08-19", "1975-09-23", "987654321", "12.345678", "65.432198"}
# The URI of a hidden record is a digest, from which a guessed name could be confirmed.
DIGESTS = {sha256(word.encode()).hexdigest()[:16] for word in WORDS - {*KEYS.values(), "ZQsecond"}}
DATES_AS_ENTERED = {"1873.07", "1874/08/19"}
MARKERS = {marker.lower().encode() for marker in WORDS | NUMBERS | DATES_AS_ENTERED | DIGESTS}
HIDDEN_IMAGES = ("ZQcamera", "ZQflatbed", "ZQstamp", "ZQvessel", "ZQdrawing", "ZQxray", "ZQscan", "ZQimage")
EVERYTHING = "{ GRAPH ?g { ?s ?p ?o } }"


@pytest.fixture(scope="module")
def site(site_of, tmp_path_factory):
    site, media = site_of(MARKED, web_font="glyphs.woff2"), tmp_path_factory.mktemp("media")
    (site / "glyphs.woff2").write_bytes(b"wOF2")
    for number, name in enumerate(("open", *HIDDEN_IMAGES)):
        image = quarters(400 + 8 * number, dpi=600)
        image.set_type(pyvips.GValue.gstr_type, "image-description", "ZQcaption")
        write(media / "ZQdisc" / f"{name}.tif", image)
    assert add_images(Site(site), [media]).files.added == 1 + len(HIDDEN_IMAGES)
    return site


def leaks(content):
    lowered = content.lower()
    return [marker for marker in MARKERS if marker in lowered]


def jinshi(*arguments):
    return run_command(*arguments).stdout.encode()


def exported(site, file, *options):
    jinshi("export", site, "-o", file, *options)
    if file.suffix != ".xlsx":
        return file.read_bytes()
    with ZipFile(file) as workbook:
        return b"\n".join(map(workbook.read, workbook.namelist()))


def records_in(site, folder):
    """Every export of the records as such: all kinds as JSON Lines, and each kind as CSV."""
    opened = Site(site)
    for name, kind in {"all.jsonl": None, **{f"{kind}.csv": kind for kind in opened.model.kinds}}.items():
        export_records(opened, folder / name, kind, internal=False)
        yield (folder / name).read_bytes()


def test_every_internal_element_of_the_specification_is_marked(reference_dir):
    with (reference_dir / "spec" / "elements.csv").open(encoding="utf-8-sig") as file:
        elements = [row for row in csv.DictReader(file) if row["spec"] == "bronze-rubbings"]
    # The specification marks only the first 91. The 92nd is public like its siblings, and the rest are internal.
    internal = [row for row in elements[:91] if row["public"] != "Y"] + elements[92:]
    assert {row["path"] for row in internal} == {*KEYS, *INTERNAL, *CODED}


def test_internal_export_and_query_show_every_marker(site, tmp_path):
    for shown in (
        exported(site, tmp_path / "all.nq", "--internal"),
        jinshi("query", site, f"SELECT * {EVERYTHING}", "--format", "csv", "--internal"),
    ):
        assert [marker for marker in WORDS | NUMBERS if marker.encode() not in shown] == []
        for name in CODED.values():
            assert re.search(rf"ontology#{name}(> <{BASE}/id/code/|,{BASE}/id/)".encode(), shown), name


def is_more_of_the_same(path, sampled):
    """The package's thousands of codes and terms, and the endless combinations of parameters, are only sampled."""
    address = urlsplit(path)
    of_package = re.match(r"/(doc/code|id/code|ontology)/", address.path)
    if "ZQ" in path or not (of_package or address.query):
        return False
    sort = of_package[0] if of_package else (address.path, *sorted(re.findall(r"(\w+)=", address.query))[:2])
    sampled[sort] += 1
    return sampled[sort] > (20 if of_package else 2)


def test_no_public_route_gives_a_marker(visit, app_of, site):
    client, routes = visit(site), app_of(site).url_map
    # Markers are typed into addresses too, and no answer may repeat one.
    waiting = {"/", *(f"/id/{kind}/{word}" for kind in ("bronze-rubbing", "album", "image") for word in WORDS)}
    waiting |= {iri.removeprefix(BASE) for (iri,) in client.select("SELECT ?s { ?s a js:Bronze }")}
    for word in HIDDEN_IMAGES:
        waiting |= {f"/iiif/image/{word}/{rest}" for rest in ("info.json", "full/max/0/default.jpg", "manifest")}
        waiting |= {f"/viewer?left={word}", f"/viewer?left=open.jpg&right={word}", f"/viewer?of=image/{word}"}
    waiting.add("/iiif/image/open.jpg/canvas")
    waiting.add("/health")
    waiting |= {f"/network/{kind}/{word}" for kind in ("bronze", "bronze-rubbing", "person") for word in WORDS}
    waiting.add(f"/network/bronze/02728?depth=4&{urlencode({'through': network_groups(packaged_model())}, doseq=True)}")
    waiting.add(f"/network/bronze/02728?{urlencode({'to': '希丁手拓'})}")
    waiting |= {"/reconcile", "/reconcile/properties?type=bronze", "/reconcile/preview?id=bronze/02728"}
    waiting |= {f"/reconcile/suggest/{what}?prefix=ZQ" for what in ("entity", "type", "property")}
    waiting |= {"/sparql/terms.json", "/questions/owners-in-order.csv"}
    waiting |= {"/.well-known/void", "/members/bronze", "/dumps/", "/activity/page/1", "/sitemap-1.xml"}
    seen, reached, bodies = set(), set(), set()
    waiting |= {"/font", "/search/suggest?q=z", "/search?q=z", "/concordance?q=zq", "/reliefs"}
    sampled = Counter()
    while waiting:
        seen.add(path := min(waiting))
        waiting.remove(path)
        if is_more_of_the_same(path, sampled):
            continue
        reply = client.get(path, "text/html")
        assert leaks(reply.body + reply.headers.as_bytes()) == [], path
        if reply.status == 404 and "ZQ" in path:
            continue
        assert reply.status in (200, 301, 303), path
        reached.add(routes.bind("").match(unquote(urlsplit(path).path), return_rule=True)[0].rule)
        bodies.add(reply.body)
        links = [reply.headers.get("Location"), *re.findall("<(.*?)>", reply.headers.get("Link", ""))]
        if reply.media_type == "text/html":
            links += [given.get(name) for _, given in reply.page.elements for name in ("href", "src", "action")]
        found = {urljoin(BASE + path, link).partition("#")[0] for link in links if link}
        waiting |= {link.removeprefix(BASE) for link in found if link.startswith(f"{BASE}/")} - seen
    public = {route.rule for route in routes.iter_rules() if not route.rule.startswith("/desk/")}
    assert reached == public, "link to the new route, or start the crawl at it"
    assert sum("希丁手拓".encode() in body for body in bodies) > 10


def test_only_the_open_image_has_a_derivative_and_a_hidden_one_answers_like_none(visit, site):
    client = visit(site)
    assert len(list((site / "public/images").iterdir())) == 1
    absent = client.get("/iiif/image/absent/full/max/0/default.jpg")
    for word in HIDDEN_IMAGES:
        reply = client.get(f"/iiif/image/{word}/full/max/0/default.jpg")
        assert reply.status == 404
        assert reply.body == absent.body


def test_reconciliation_neither_gives_nor_confirms_a_marker(visit, site):
    client = visit(site)

    def ask(path="", **sent):
        sent = {name: value if isinstance(value, str) else json.dumps(value) for name, value in sent.items()}
        reply = client.get(f"/reconcile{path}?{urlencode(sent)}")
        assert reply.status == 200
        assert leaks(reply.body) == []
        return json.loads(reply.body)

    for word in WORDS - {*KEYS.values(), "ZQsecond"}:
        mentioned = {"properties": [{"pid": "bronze:name.alternatives", "v": word}]}
        assert ask(queries={"a": {"query": word}, "b": mentioned}) == {"a": {"result": []}, "b": {"result": []}}
        assert ask("/suggest/entity", prefix=word) == {"result": []}
    for ref in (f"{kind}/{digest}" for kind in ("person", "album", "bronze-rubbing") for digest in DIGESTS):
        assert client.get(f"/reconcile/preview?id={ref}").status == 404
    iris = client.select("SELECT ?s { ?s rdfs:label ?l FILTER(!REGEX(STR(?s), '#|/code/')) }")
    ids = sorted({iri.removeprefix(f"{BASE}/id/") for (iri,) in iris if "/id/" in iri})
    extended = []
    for id_ in ids:
        assert leaks(client.get(f"/reconcile/preview?id={id_}").body) == []
        properties = [{"id": one["id"]} for one in ask("/properties", type=id_.partition("/")[0])["properties"]]
        for start in range(0, len(properties), 50):
            extended.append(ask(extend={"ids": [id_], "properties": properties[start : start + 50]}))
    assert "希丁手拓" in str(extended)


def test_nothing_that_a_harvester_takes_gives_a_marker(visit, site):
    client = visit(site)
    dumps = [link for link in client.get("/data").page.links if link.endswith(".gz")]
    taken = {link: gzip.decompress(client.get(link).body) for link in dumps}
    pages = int(client.get("/activity").text.rpartition("/page/")[2].partition('"')[0])
    paths = [
        *(f"/oai?verb=ListRecords&metadataPrefix={prefix}" for prefix in ("oai_dc", "cdwalite", "lido")),
        *(f"/activity/page/{number}" for number in range(1, pages + 1)),
        *(f"/members/{kind}" for kind in Site(site).model.kinds),
        *("/.well-known/void", "/sitemap-1.xml", "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc"),
    ]
    taken |= {path: client.get(path).body for path in paths}
    assert [path for path, body in taken.items() if leaks(body)] == []
    assert all("希丁手拓".encode() in taken[path] for path in ("/dumps/all.nq.gz", "/dumps/all.nt.gz", *paths[:3]))
    # The partitions of VoID name every property that is in use.
    assert [name for name in CODED.values() if f"js:{name} ".encode() in taken["/.well-known/void"]] == []
    hidden = f"{BASE}/id/bronze-rubbing/{sha256(b'ZQdraft').hexdigest()[:16]}"
    assert 'code="idDoesNotExist"' in client.get(f"/oai?verb=GetRecord&metadataPrefix=lido&identifier={hidden}").text


def test_hidden_record_answers_like_one_that_does_not_exist(visit, site):
    client = visit(site)
    absent = client.get("/id/bronze/99999", "text/html")
    for record in ("bronze-rubbing/ZQdraft", "bronze/ZQlocal", "album/ZQvolume", "person/ZQbuyer", "place/ZQcity"):
        reply = client.get(f"/id/{record}", "text/html")
        assert reply.status == 404
        assert reply.body == absent.body


def test_no_question_or_page_of_results_gives_a_marker(visit, site):
    client, bodies = visit(site), []
    for query in named_queries().values():
        for text in ("周康元", "旅鼎", "ZQ", "ZQowner", "ZQfindspot", "ZQwork"):
            asked = urlencode({name: text for name, one in query.parameters.items() if not one.is_number})
            # A page repeats what was typed into its form. A download holds only the answer.
            for suffix in (".csv",) if "ZQ" in text else ("", ".json"):
                reply = client.get(f"/questions/{query.name}{suffix}?{asked}")
                assert reply.status == 200, reply.path
                assert leaks(reply.body) == [], reply.path
                bodies.append(reply.text)
    assert any("希丁手拓" in body for body in bodies)
    nodes = urlencode({"query": f"SELECT DISTINCT ?s ?g {{ {EVERYTHING} FILTER (!REGEX(STR(?g), 'code|ontology')) }}"})
    labelled = client.get(f"/sparql?{nodes}", "text/html")
    assert "希丁手拓" in labelled.text
    assert leaks(labelled.body) == []


def test_no_query_gives_a_marker(visit, site):
    client = visit(site)
    queries = dict.fromkeys(SOLUTION_FORMATS, f"SELECT * {EVERYTHING}")
    queries |= dict.fromkeys(GRAPH_FORMATS, "CONSTRUCT WHERE { ?s ?p ?o }")
    for media_type, query in queries.items():
        reply = client.get(f"/sparql?{urlencode({'query': query})}", media_type)
        assert "希丁手拓" in reply.text
        assert leaks(reply.body) == [], media_type
    for name in CODED.values():
        assert client.select(f"SELECT ?s {{ ?s js:{name} ?o }}") == []


@pytest.mark.parametrize("suffix", [*RDF_SUFFIXES, ".xlsx", ".jsonl"])
def test_no_export_gives_a_marker(site, tmp_path, suffix):
    written = exported(site, tmp_path / f"all{suffix}")
    assert "希丁手拓".encode() in written
    assert leaks(written) == []


def test_internal_workbook_shows_every_marker(site, tmp_path):
    written = exported(site, tmp_path / "all.xlsx", "--internal")
    assert [marker for marker in WORDS | DATES_AS_ENTERED if marker.encode() not in written] == []


def test_public_records_are_the_same_as_if_nothing_hidden_had_been_entered(site, site_of, tmp_path):
    unmarked = site_of({"bronze-rubbing": [OPEN, OPEN_WITHOUT_IMAGES]})
    written = list(records_in(site, tmp_path))
    assert leaks(b"".join(written)) == []
    assert written == list(records_in(unmarked, tmp_path))


def test_query_command_gives_no_marker_unless_asked(site):
    assert leaks(jinshi("query", site, f"SELECT * {EVERYTHING}", "--format", "csv")) == []


def test_no_file_of_the_public_folder_holds_a_marker(site):
    held = {path: b"\n".join(contents(path)) for path in (site / "public").rglob("*") if path.is_file()}
    assert {path.name for path, found in held.items() if "希丁手拓".encode() in found} >= {"CURRENT", "index.sqlite"}
    assert [path for path, found in held.items() if leaks(found)] == []


def test_public_graph_is_the_same_as_if_nothing_hidden_had_been_entered(site, site_of, tmp_path):
    unmarked = site_of({"bronze-rubbing": [OPEN, OPEN_WITHOUT_IMAGES]})
    with_markers, without = (set(exported(one, tmp_path / "all.nq").splitlines()) for one in (site, unmarked))
    assert with_markers == without
