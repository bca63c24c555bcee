"""Expected values are from the Image API 3.0 and its compliance levels, and from the Presentation API's schema."""

import json
import shutil
from urllib.parse import quote

import pytest
from jsonschema import Draft7Validator
from werkzeug.exceptions import BadRequest

from jinshi.loader.editing.image_files import add_images
from jinshi.store.site import Site
from jinshi.web.images.image_requests import parse_image_request
from tests.support.images import BLUE, GREEN, RED, WHITE, corners, opened, quarters, write
from tests.support.sites import TrialSite

IMAGE = "/iiif/image/a"
UPRIGHT = [RED, GREEN, BLUE, WHITE]
HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def site(site_of, rubbing, tmp_path_factory):
    row = rubbing() | {"限制／開放": "開放", "平台掃描/圖檔編號": "a、謚齋 1 平、no-file", "異名": HOSTILE}
    own = {"檔名": "a", "使用限制": "開放", "基本資料/製作資訊": "示例影室，2004/02/06", "授權標示": HOSTILE}
    settings = {"licence_url": "https://creativecommons.org/licenses/by/4.0/", "master_notice": "請函示例圖書館申請。"}
    folder, media = site_of({"bronze-rubbing": [row], "image": [own]}, **settings), tmp_path_factory.mktemp("media")
    write(media / "a.tif", quarters(2404, 1604, dpi=300), compression="deflate")
    write(media / "謚齋 1 平.jpg")
    add_images(Site(folder), [media])
    return folder


@pytest.fixture
def client(visit, site):
    return visit(site)


@pytest.fixture(scope="module")
def schema(reference_dir):
    return Draft7Validator(json.loads((reference_dir / "standards/iiif/iiif_3_0.json").read_text(encoding="utf-8")))


def test_information_describes_the_derivative(client):
    redirected = client.get(IMAGE)
    assert redirected.status == 303
    assert redirected.headers["Location"] == f"{IMAGE}/info.json"
    reply = client.get(f"{IMAGE}/info.json", "application/ld+json")
    assert reply.headers["Content-Type"] == 'application/ld+json;profile="http://iiif.io/api/image/3/context.json"'
    assert reply.headers["Access-Control-Allow-Origin"] == "*"
    assert client.get(f"{IMAGE}/info.json", "application/json").media_type == "application/json"
    required = {"id": f"http://localhost:8000{IMAGE}", "type": "ImageService3", "profile": "level2"}
    required |= {"protocol": "http://iiif.io/api/image", "width": 1202, "height": 802}
    assert required.items() <= json.loads(reply.body).items()


@pytest.mark.parametrize(
    ("asked", "size", "colours"),
    [
        ("full/max/0", (1202, 802), UPRIGHT),
        ("square/max/0", (802, 802), UPRIGHT),
        ("700,0,200,100/max/0", (200, 100), [GREEN] * 4),
        ("700,500,9000,9000/max/0", (502, 302), [WHITE] * 4),
        ("pct:0,50,50.0,50/max/0", (601, 401), [BLUE] * 4),
        ("0,400,1200,400/150,/0", (150, 50), [BLUE, WHITE] * 2),
        ("full/,401/0", (601, 401), UPRIGHT),
        ("full/40,700/0", (40, 700), UPRIGHT),
        ("full/!300,300/0", (300, 200), UPRIGHT),
        ("full/!5000,5000/0", (1202, 802), UPRIGHT),
        ("full/pct:10/0", (120, 80), UPRIGHT),
        ("full/%5E601,/0", (601, 401), UPRIGHT),
        ("full/60,40/90", (40, 60), [BLUE, RED, WHITE, GREEN]),
        ("full/60,40/180", (60, 40), [WHITE, BLUE, GREEN, RED]),
        ("full/60,40/270", (40, 60), [GREEN, WHITE, RED, BLUE]),
        ("full/60,40/!0", (60, 40), [GREEN, RED, WHITE, BLUE]),
        ("full/60,40/!90", (40, 60), [WHITE, GREEN, BLUE, RED]),
        ("1201,801,1,1/1,1/0", (1, 1), [WHITE] * 4),
    ],
)
def test_region_size_and_rotation(client, asked, size, colours):
    reply = client.get(f"{IMAGE}/{asked}/default.jpg")
    image = opened(reply.body)
    assert reply.media_type == "image/jpeg"
    assert (image.width, image.height) == size
    assert corners(image) == colours


def test_qualities_and_formats(client):
    replies = [client.get(f"{IMAGE}/full/60,/0/{quality}.png") for quality in ("color", "gray", "bitonal")]
    assert {(reply.media_type, reply.body[:4]) for reply in replies} == {("image/png", b"\x89PNG")}
    colour, grey, bitonal = (opened(reply.body) for reply in replies)
    assert corners(colour) == UPRIGHT
    assert grey.bands == 1
    assert set(bytes(bitonal.write_to_memory())) == {0, 255}
    assert len(set(bytes(grey.write_to_memory()))) > 2


def test_every_tile_that_the_information_offers_is_served(client):
    information = json.loads(client.get(f"{IMAGE}/info.json").body)
    (tiles,) = information["tiles"]
    assert tiles["scaleFactors"] == [1, 2, 4]
    for factor in tiles["scaleFactors"]:
        step = tiles["width"] * factor
        for x, y in ((x, y) for x in range(0, 1202, step) for y in range(0, 802, step)):
            width, height = min(step, 1202 - x), min(step, 802 - y)
            size = (-(-width // factor), -(-height // factor))
            image = opened(client.get(f"{IMAGE}/{x},{y},{width},{height}/{size[0]},{size[1]}/0/default.jpg").body)
            assert (image.width, image.height) == size


def test_bad_requests_get_the_statuses_of_the_specification(client):
    regions = ("all", "0,0,0,9", "1202,0,9,9", "-1,0,9,9", "0,0,9", "pct:100,0,9,9", "1.5,0,9,9", quote("０,0,9,9"))
    sizes = (
        "full",
        ",",
        "0,",
        "!0,9",
        "!9,",
        "1203,",
        ",803",
        "9,803",
        "pct:101",
        "pct:0",
        "pct:1e1",
        "9" * 5000 + ",",
    )
    wrong = [f"{region}/max/0/default.jpg" for region in regions] + [f"full/{size}/0/default.jpg" for size in sizes]
    wrong += [f"full/max/{rotation}/default.jpg" for rotation in ("45", "-90", "450", "nan")]
    wrong += [f"full/max/0/{name}" for name in ("native.jpg", "default.tif", "default")]
    enlarging = [f"full/%5E{size}/0/default.jpg" for size in ("max", "2000,", "pct:150", "!5000,5000")]
    expected = dict.fromkeys(wrong, 400) | dict.fromkeys(enlarging, 501)
    assert {asked: client.get(f"{IMAGE}/{asked}").status for asked in expected} == expected
    for absent in ("b", "no-file", "..%2F..%2Fmedia", "a%2Fb"):
        assert client.get(f"/iiif/image/{absent}/info.json").status == 404


def test_sizes_are_bounded():
    cut = parse_image_request(8000, 8000, "full", "max", "0", "default.jpg")
    assert cut.to_width == 4000
    assert cut.to_height == 4000
    crop = parse_image_request(32_000, 200, "full", "max", "0", "default.jpg")
    assert crop.to_width == 16_000
    assert crop.to_height == 100
    with pytest.raises(BadRequest):
        parse_image_request(8000, 8000, "full", "4001,", "0", "default.jpg")


def test_key_as_typed_leads_to_the_image(client):
    reply = client.follow(f"/iiif/image/{quote('謚齋 1 平')}/full/max/0/default.jpg")
    assert reply.path == f"/iiif/image/{TrialSite.hashed('謚齋 1 平')}/full/max/0/default.jpg"
    assert opened(reply.body).width == 100


def test_cached_copy_is_good_until_the_image_is_replaced_or_restricted(visit, site, tmp_path, sheet):
    copy = TrialSite(shutil.copytree(site, tmp_path / "site"), sheet)
    client, tile = visit(copy.folder), f"{IMAGE}/full/!60,60/0/default.jpg"
    first = client.get(tile)
    cached = {"If-None-Match": first.headers["ETag"]}
    assert first.headers["Cache-Control"] == "no-cache"
    assert client.get(tile, headers=cached).status == 304
    add_images(Site(copy.folder), [write(tmp_path / "a.png", quarters().fliphor())])
    replaced = client.get(tile, headers=cached)
    assert corners(opened(replaced.body)) == [GREEN, RED, WHITE, BLUE]
    copy.load({"檔名": "a", "使用限制": "限制"}, kind="image")
    assert client.get(tile, headers={"If-None-Match": replaced.headers["ETag"]}).status == 410
    assert client.get(f"{IMAGE}/info.json").status == 410
    assert f"{IMAGE}/" not in client.get("/iiif/bronze/02728/manifest").text + client.get("/doc/bronze/02728").text


def test_manifest_has_the_records_words_credits_and_working_addresses(client, schema):
    manifest = json.loads(client.follow("/iiif/bronze/2728/manifest", "*/*").body)
    schema.validate(manifest)
    assert manifest["label"] == {"zh-Hant": ["旅鼎"]}
    assert len(manifest["items"]) == 2
    assert manifest["rights"] == "http://creativecommons.org/licenses/by/4.0/"
    assert "示例影室，2004/02/06" in manifest["requiredStatement"]["value"]["zh-Hant"]
    assert {"zh-Hant": ["西周早期"]} in [pair["value"] for pair in manifest["metadata"]]
    assert "<img" not in json.dumps(manifest)
    canvas = manifest["items"][0]
    body = canvas["items"][0]["items"][0]["body"]
    for image in (body, *manifest["thumbnail"]):
        served = opened(client.get(image["id"]).body)
        assert (served.width, served.height) == (image["width"], image["height"])
    for linked in (*manifest["homepage"], *manifest["seeAlso"]):
        assert client.get(linked["id"], linked["format"]).media_type == linked["format"]
    assert {client.follow(one["id"], "*/*").status for one in (manifest, canvas, *body["service"])} == {200}


def test_record_with_no_image_has_no_manifest(client):
    for ref in ("image/no-file", "bronze/99999", "teapot/1", "code/br-period"):
        assert client.get(f"/iiif/{ref}/manifest").status == 404


def test_manifests_of_every_kind_of_example_pass_the_schema(example, example_site, schema):
    with Site(example_site).public() as view:
        richest = [
            max((one.ref for one in view.summaries_of_kind(kind, 0, 500)), key=view.images.total)
            for kind in view.model.kinds.keys() & view.totals()
        ]
        depicted = [ref for ref in richest if view.images.total(ref)]
    wanted = {
        "bronze",
        "bronze-rubbing",
        "album",
        "seal",
        "rubbing",
        "object",
        "slip",
        "manuscript",
        "page",
        "artifact",
    }
    assert wanted <= {ref.kind for ref in depicted}
    for ref in depicted:
        schema.validate(json.loads(example.get(f"/iiif/{ref}/manifest").body))


def test_pages_show_thumbnails_credits_and_how_to_apply_for_the_master(client):
    def sources(path):
        return [given["src"] for tag, given in client.get(path, "text/html").page.elements if tag == "img"]

    assert sources("/search?kind=bronze") == [f"{IMAGE}/full/160,107/0/default.jpg"]
    for path in ("/browse/bronze", "/search/pictures?kind=bronze"):
        assert sources(path) == [f"{IMAGE}/full/400,267/0/default.jpg"]
    assert len(sources("/doc/image/no-file")) == 1  # The rubbing that names it.
    for path in ("/doc/bronze/02728", "/doc/image/a", "/viewer?left=a"):
        text = client.get(path, "text/html").page.text
        assert [said for said in ("示例影室，2004/02/06", HOSTILE, "請函示例圖書館申請。") if said not in text] == []
        assert "x" not in sources(path)
    assert "TIFF · 2404 × 1604 px · 300 dpi · 0." in client.get("/doc/image/a", "text/html").page.text
