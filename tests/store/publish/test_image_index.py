"""From files in a folder to the images of public records."""

import shutil
import unicodedata
from hashlib import sha256
from io import BytesIO

import pytest

from jinshi.loader.editing.automatic_fields import operator
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.editing.image_files import Upload, add_images, add_uploads, remove_image_file
from jinshi.loader.report import FileCounts
from jinshi.loader.undo.undo_change import undo_change
from jinshi.ontology.namespaces import Ref
from jinshi.store.errors import Refusal
from jinshi.store.operations.checks import lost_masters
from jinshi.store.site import Site
from tests.support.images import quarters, write
from tests.support.sites import TrialSite

OPEN = {"限制／開放": "開放"}
BRONZE = Ref("bronze", "02728")
NO_FILES = FileCounts(added=0, replaced=0, unchanged=0, skipped=0, images_without=0)


def image(name, access="開放"):
    return {"檔名": name, "使用限制": access}


@pytest.fixture
def media(tmp_path):
    """Writes a different image under each name, and gives the folder."""
    written = []

    def fill(*names):
        for name in names:
            written.append(write(tmp_path / "media" / name, quarters(400 + 8 * len(written), dpi=600)))
        return tmp_path / "media"

    return fill


def files(site, folder):
    return sorted(path for path in (site.folder / folder).rglob("*") if path.is_file())


def masters(site):
    query = "SELECT json_extract(key, '$[0]'), name, max(id) FROM masters JOIN derived ON ref = image GROUP BY image"
    return {key: name for key, name, _ in site.sql(query) if name}


def images_of(site, ref):
    """The ids of its images, and that of its thumbnail."""
    with Site(site.folder).public() as view:
        thumbnail = view.images.thumbnail(ref)
        return {
            "all": [one.image.ref.id for one in view.images.of_record(ref)],
            "thumbnail": thumbnail and thumbnail.image.ref.id,
        }


def undo(site):
    with command_change(Site(site.folder)) as change:
        undo_change(change, change.catalogue.changes()[-1].number)


def test_files_find_their_records_with_or_without_extension_in_any_case_and_form(site, media):
    decomposed = unicodedata.normalize("NFD", "é簋.tif")
    given = {"a.jpg": "a.jpg", "b": "B.TIF", "c.jpg": "c.tif", "é簋": decomposed, "005.001": "005.001.png"}
    folder = media("a.jpg", "deeper/B.TIF", "c.tif", decomposed, "005.001.png", ".hidden/a.jpg", "._a.jpg")
    (folder / "notes.txt").write_text("not an image")
    report = site.load(*map(image, [*given, "005.002"]), kind="image", media=folder)
    assert masters(site) == given
    assert report.problems == ()
    assert report.files == NO_FILES._replace(added=5, images_without=1)


def test_unmatched_and_ambiguous_files_are_named_and_left_out(site, media):
    folder = media("stray.jpg", "a.png", "b.jpg", "b.tif", "c.jpg", "c.tif")
    report = site.load(*map(image, ["a.jpg", "a.tif", "b", "c.jpg"]), kind="image", media=folder)
    said = {warning.file.removeprefix(str(folder))[1:]: warning.message for warning in report.warnings}
    assert said.keys() == {"stray.jpg", "a.png", "b.jpg", "b.tif", "c.tif"}
    assert "「a.jpg」 or 「a.tif」" in said["a.png"]
    assert masters(site) == {"c.jpg": "c.jpg"}


def test_master_is_kept_whole_under_its_digest_and_a_second_load_changes_nothing(site, media):
    content = (media("a.tif") / "a.tif").read_bytes()
    site.load(image("a"), kind="image", media=media())
    (master,) = files(site, "media")
    assert master.stem == sha256(content).hexdigest()
    assert master.read_bytes() == content
    before = site.sql("SELECT * FROM changes")
    assert site.load(image("a"), kind="image", media=media()).files == NO_FILES._replace(unchanged=1)
    assert site.sql("SELECT * FROM changes") == before


def test_refused_load_and_dry_run_leave_no_file(site, media):
    assert site.attempt(image("a"), image("b", "maybe"), kind="image", media=media("a.tif")).refused
    assert site.load(image("a"), kind="image", media=media(), dry_run=True).files.added == 1
    assert files(site, "media") == []
    assert files(site, "public/images") == []
    assert site.sql("SELECT * FROM masters") == []


def test_damaged_file_refuses_the_load_unless_skipped(site, media):
    (media("a.tif") / "b.jpg").write_bytes(b"\xff\xd8\xff and no more")
    (error,) = site.attempt(image("a"), image("b"), kind="image", media=media()).errors
    assert str(error) == f"{media() / 'b.jpg'}: This JPEG file is damaged or incomplete. Copy or save it again."
    assert site.labels("js:Image") == []
    assert files(site, "media") == []
    assert site.load(image("a"), image("b"), kind="image", media=media(), skip_invalid=True).files == NO_FILES._replace(
        added=1, skipped=1, images_without=1
    )


def test_derivative_exists_only_while_the_image_is_public(site, media, rubbing):
    row = rubbing() | {"平台掃描/圖檔編號": "a"}
    site.load(row | {"限制／開放": "限制"}, media=media("a.tif"))
    assert len(files(site, "media")) == 1
    assert files(site, "public/images") == []
    for withdraw, restore in [
        (lambda: site.load(row | {"限制／開放": "限制"}), lambda: site.load(row | OPEN)),
        (lambda: site.delete("bronze-rubbing", "FSN187730-0001"), lambda: site.load(row | OPEN)),
        (lambda: site.load(image("a", "限制"), kind="image"), lambda: site.load(row | OPEN)),
    ]:
        restore()
        assert len(files(site, "public/images")) == 1
        assert images_of(site, BRONZE) == {"all": ["a"], "thumbnail": "a"}
        withdraw()
        assert files(site, "public/images") == []
        assert images_of(site, BRONZE) == {"all": [], "thumbnail": None}


def test_replacing_and_removing_withdraw_the_derivative_and_can_be_undone(site, media):
    site.load(image("a"), kind="image", media=media("a.tif"))
    first = files(site, "public/images")
    assert add_images(Site(site.folder), [media("a.tif")]).files.replaced == 1
    (second,) = files(site, "public/images")
    assert [second] != first
    undo(site)
    assert files(site, "public/images") == first
    with command_change(Site(site.folder)) as change:
        remove_image_file(change, "a.tif")
    assert files(site, "public/images") == []
    assert site.labels("js:Image") == ["a"]
    undo(site)
    assert files(site, "public/images") == first


def test_undo_does_not_overwrite_a_later_file(site, media):
    site.load(image("a"), kind="image", media=media("a.tif"))
    add_images(Site(site.folder), [media("a.tif")])
    with pytest.raises(Refusal, match=r"a\.tif changed again"), command_change(Site(site.folder)) as change:
        undo_change(change, None)


def test_file_follows_a_rename_and_its_old_name_still_finds_the_record(site, media, rubbing):
    site.load(rubbing() | OPEN | {"平台掃描/圖檔編號": "a"}, media=media("a.tif"))
    site.rename("image", "a", "b")
    assert images_of(site, BRONZE) == {"all": ["b"], "thumbnail": "b"}
    assert add_images(Site(site.folder), [media()]).files == NO_FILES._replace(unchanged=1)


def test_rebuild_keeps_derivatives_and_makes_lost_ones_again(site, media):
    site.load(image("a"), kind="image", media=media("a.tif"))
    (path,) = files(site, "public/images")
    made = path.stat().st_mtime_ns
    Site(site.folder).rebuild()
    assert path.stat().st_mtime_ns == made
    shutil.rmtree(site.folder / "public")
    Site.open(site.folder)
    assert files(site, "public/images") == [path]


def test_lost_master_is_reported_and_can_be_added_again(site, media, caplog):
    site.load(image("a"), kind="image", media=media("a.tif"))
    for folder in ("media", "public"):
        shutil.rmtree(site.folder / folder)
    with Site.open(site.folder).reading() as catalogue:
        assert [finding.place for finding in lost_masters(catalogue)] == ["a.tif"]
    assert "is missing" in caplog.text
    assert images_of(site, Ref("image", "a")) == {"all": [], "thumbnail": None}
    add_images(Site(site.folder), [media()])
    assert images_of(site, Ref("image", "a")) == {"all": ["a"], "thumbnail": "a"}


def test_upload_is_matched_by_its_name_and_held_to_the_limit(site, media):
    site.load(image("a"), kind="image")
    content = (media("x.tif") / "x.tif").read_bytes()
    assert add_uploads(Site(site.folder), [Upload(BytesIO(content), "b.tif")], operator()).refused
    assert not add_uploads(Site(site.folder), [Upload(BytesIO(content), "..\\../a.tif")], operator()).refused
    assert masters(site) == {"a": "a.tif"}
    with (site.folder / "jinshi.toml").open("a") as settings:
        settings.write("max_image_mb = 1\n")
    (error,) = add_uploads(Site(site.folder), [Upload(BytesIO(content + bytes(1_000_000)), "a.tif")], operator()).errors
    assert "max_image_mb" in error.message
    assert list(site.folder.glob("upload*")) == []


def test_own_images_come_first_and_an_impression_is_the_thumbnail_of_its_seal_alone(site, media, rubbing):
    stamped = {"印章/印記圖檔": "stamp", "印章/印主": "周康元", "印章/楷定": "希丁手拓"}
    photographs = {"器形影像資料/黑白照片/照片": "grey", "器形影像資料/彩色照片/照片": "colour"}
    site.load(
        rubbing(1) | OPEN | stamped | {"平台掃描/圖檔編號": "scan"},
        rubbing(2) | OPEN | stamped | photographs,
        media=media("stamp.tif", "scan.tif", "grey.tif", "colour.tif"),
    )
    sheet = [Ref("bronze-rubbing", site.hashed(f"FSN187730-000{page}")) for page in (1, 2)]
    assert images_of(site, sheet[0]) == {"all": ["scan", "stamp"], "thumbnail": "scan"}
    assert images_of(site, sheet[1]) == {"all": ["stamp"], "thumbnail": None}
    assert images_of(site, BRONZE) == {"all": ["colour", "grey", "scan"], "thumbnail": "colour"}
    (seal,) = site.values("?x a js:Seal")
    assert images_of(site, Ref.parse(seal)) == {"all": ["stamp"], "thumbnail": "stamp"}


def test_display_order_decides_and_0_is_never_the_thumbnail(site, media, rubbing):
    site.load(rubbing() | OPEN | {"平台掃描/圖檔編號": "a、b、c"}, media=media("a.tif", "b.tif", "c.tif"))
    assert images_of(site, BRONZE) == {"all": ["a", "b", "c"], "thumbnail": "a"}
    site.load(*(image(name) | {"展示順序": order} for name, order in zip("abc", "021", strict=True)), kind="image")
    assert images_of(site, BRONZE) == {"all": ["c", "b", "a"], "thumbnail": "c"}
    site.load(*(image(name) | {"展示順序": "0"} for name in "bc"), kind="image")
    assert images_of(site, BRONZE) == {"all": ["a", "b", "c"], "thumbnail": None}


def test_rubbing_gives_the_order_beside_each_image_and_its_original_follows(example_site, tmp_path, sheet):
    site = TrialSite(shutil.copytree(example_site, tmp_path / "site"), sheet)
    rubbing, stone = Ref("rubbing", "EXR0001"), Ref("object", "local-EXO001")
    assert images_of(site, rubbing) == {"all": ["EXR0001-C", "EXR0001-B", "EXS001-1"], "thumbnail": "EXR0001-C"}
    site.load({"登錄號": "EXR0001", "影像檔案/展示順序": "(1)0 (2)2 (3)1"}, kind="rubbing")
    assert images_of(site, stone) == {"all": ["EXR0001-B", "EXR0001-C"], "thumbnail": "EXR0001-B"}
