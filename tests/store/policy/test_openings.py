"""What was restricted opens only where someone writes 開放 for it, and every load says what it opens and withdraws."""

import json

import pytest

from jinshi.loader import Refusal
from tests.support.images import BLUE, RED
from tests.support.policy_cases import BLANK, OPEN, RESTRICTED, bronze, stele

SCAN = "平台掃描/圖檔編號"
TEXTS, FLAGS = "釋文/內容", "釋文/使用限制"
BOOK = {"登錄號": "MS1", "館藏題名": "示例經"}
PAGE = {"影像檔名": "p1", "文書登錄號": "MS1"} | OPEN


def readings(site):
    return [text for text in ("公開之文", "秘密之文", "秘密之文也") if f'"{text}"' in site.dump()]


def effects(report):
    return [(one.event, one.what, one.label, one.was_withheld) for one in report.effects]


@pytest.fixture
def two_readings(site):
    site.load(stele(**OPEN, **{TEXTS: "(1.1)公開之文 (1.2)秘密之文", FLAGS: "(1.1)開放 (1.2)限制"}), proofread="示例")
    assert readings(site) == ["公開之文"]
    return site


# Blanks and defaults


@pytest.mark.parametrize("deleted", [False, True])
def test_blank_access_leaves_a_person_restricted_with_a_warning(site, deleted):
    site.load({"姓名": "秘人"} | RESTRICTED)
    if deleted:
        site.delete("person", "秘人")
    report = site.load({"姓名": "秘人", "生年": "1900"} | BLANK)
    assert site.labels("js:Person") == []
    assert ("使用限制", True) in [(one.column, "stays so" in one.message) for one in report.warnings]
    site.load({"姓名": "秘人"} | OPEN)
    assert site.labels("js:Person") == ["秘人"]


def test_blank_that_is_all_the_difference_is_no_revision(site):
    site.load({"姓名": "秘人"} | RESTRICTED)
    before = site.history()
    report = site.load({"姓名": "秘人"} | BLANK)
    assert (report.unchanged, len(report.warnings)) == (1, 1)
    assert site.history() == before


def test_blank_leaves_a_rows_images_restricted(site, visitor, give_file, rubbing):
    site.load(rubbing() | {SCAN: "a", "限制／開放": "限制"})
    give_file("a", RED)
    (warning,) = site.load(rubbing() | {SCAN: "a", "限制／開放": ""}).warnings
    assert warning.column == "限制／開放"
    assert visitor.colour("a") is None


@pytest.mark.parametrize("deleted", [False, True])
def test_default_of_another_row_does_not_serve_a_withheld_file(site, visitor, give_file, rubbing, deleted):
    site.load(rubbing(1) | {SCAN: "a"} | RESTRICTED)
    give_file("a", RED)
    if deleted:
        site.delete("bronze-rubbing", "FSN187730-0001")
    report = site.load(rubbing(2) | {SCAN: "a"}, rubbing(3), skip_invalid=True)
    assert [(error.row, "Under 限制／開放, write 開放" in error.message) for error in report.errors] == [(2, True)]
    assert (report.added, visitor.colour("a")) == (1, None)
    assert ("opened", "file", "a", True) in effects(site.load(rubbing(2) | {SCAN: "a", "限制／開放": "開放"}))
    assert visitor.colour("a") == RED


def test_blanking_its_manuscript_does_not_open_an_image(site):
    site.load(BOOK, kind="manuscript")
    site.load(PAGE, kind="image")
    (error,) = site.attempt({"影像檔名": "p1", "文書登錄號": ""}, kind="image").errors
    assert error.row == 2
    assert "would publish the image p1" in error.message


def test_opening_a_manuscript_opens_the_pages_that_waited_for_it(site):
    site.load(PAGE, kind="page")
    site.load(BOOK | OPEN, kind="manuscript")
    assert site.labels("js:ManuscriptPage") == []
    report = site.load({"登錄號": "MS1"}, kind="manuscript", proofread="示例")
    assert {("opened", "record", "p1", True), ("opened", "record", "示例經", True)} <= set(effects(report))


@pytest.mark.parametrize(
    "moved",
    [
        "(1.1)秘密之文",
        "(1.1)秘密之文正月候長示例卒甲言",
        "(1.1)全然改寫",
        "(1.1)秘密之文也",
        "(1.1)秘密之文 (1.2)公開之文",
    ],
)
def test_restricted_reading_stays_so_when_it_moves_under_an_open_flag(two_readings, moved):
    report = two_readings.load({"登錄號": "R1", TEXTS: moved}, kind="rubbing")
    assert [words for words in ("公開之文", "秘密之文", "全然改寫") if words in two_readings.dump()] == []
    assert any("A part of this row was restricted" in warning.message for warning in report.warnings)


def test_open_reading_is_corrected_without_its_flag(two_readings):
    report = two_readings.load({"登錄號": "R1", TEXTS: "(1.1)公開之文矣 (1.2)秘密之文也"}, kind="rubbing")
    assert report.warnings == []
    assert "公開之文矣" in two_readings.dump()
    assert effects(report) == [("changed", "record", "示例碑", False)]


@pytest.mark.parametrize(
    ("kind", "restricted", "again"),
    [
        ("person", {"姓名": "秘人"}, {"姓名": "秘人", "編號": "P1"}),
        ("person", {"姓名": "秘人", "編號": "P1"}, {"姓名": "秘人"}),
        ("seal", {"印文": "秘印"}, {"印文": "秘印", "編號": "S1"}),
    ],
)
def test_restricted_row_is_not_opened_by_coming_again_under_another_key(site, kind, restricted, again):
    site.load(restricted | RESTRICTED, kind=kind)
    report = site.load(again | BLANK, kind=kind)
    assert any("restricted too" in warning.message for warning in report.warnings)
    assert "秘" not in site.dump()


def test_restricted_place_stays_so_under_the_new_name_of_what_it_lies_within(site):
    site.load({"地名": "秘村", "所在地": "陝西"} | RESTRICTED)
    site.rename("place", "陝西", "關中")
    site.load({"地名": "秘村", "所在地": "關中"} | BLANK)
    assert "秘村" not in site.dump()


def test_deleted_restricted_row_stays_so_after_its_record_is_renamed(site):
    site.load({"姓名": "甲某", "說明": "秘事"} | RESTRICTED)
    site.load(bronze("02728") | {"收藏者": "甲某"})
    site.delete("person", "甲某")
    site.rename("person", "甲某", "乙某")
    site.load({"姓名": "甲某", "說明": "秘事"} | BLANK)
    assert "秘事" not in site.dump()


def test_opening_a_row_does_not_serve_a_file_that_another_restricts(site, visitor, give_file, rubbing):
    site.load(rubbing(1) | {SCAN: "a", "限制／開放": "限制"}, rubbing(2) | {SCAN: "a"} | RESTRICTED)
    give_file("a", RED)
    (error,) = site.attempt(rubbing(2) | OPEN).errors
    assert "FSN187730-0001" in error.message
    assert visitor.colour("a") is None


def test_restricting_a_row_says_which_of_its_images_stay_public(site, jinshi, sheet, rubbing):
    site.load(rubbing() | {SCAN: "a、b"})
    site.load({"檔名": "a"} | OPEN)
    assert "other rows open them: a." in jinshi("load", site.folder, sheet(rubbing() | RESTRICTED)).stdout


# The log


@pytest.mark.parametrize("log", ["", "一校", "(1)一校 (3)三校"])
def test_blank_cells_erase_no_proofreading(site, log):
    site.load(stele(**OPEN), proofread="示例")
    assert site.load(stele(**OPEN, 檔案管理類別=log, 建檔人員="", 建檔時間="")).unchanged == 1
    assert site.labels("js:Rubbing") == ["示例碑"]


def test_other_log_replaces_the_stored_one_and_says_so(site):
    site.load(stele(**OPEN), proofread="示例")
    report = site.load(stele(檔案管理類別="著錄"), kind="rubbing")
    assert ["had more proofreadings" in warning.message for warning in report.warnings] == [True]
    assert ("withdrawn", "record", "示例碑", False) in effects(report)


def test_row_described_after_its_third_proofreading_is_withheld(site):
    assert site.load(stele(**OPEN, 檔案管理類別="(1)一校 (2)二校 (3)三校 (4)著錄")).withheld == 1


# Merges


@pytest.mark.parametrize("key", ["M1", "M2"])
def test_restricting_either_row_of_a_merged_bronze_withdraws_it(site, visitor, key):
    site.load(bronze("M1", "甲鼎") | {"收藏者": "端方"}, bronze("M2", "乙鼎"))
    site.merge("bronze", "M1", "M2")
    site.load(bronze(key) | RESTRICTED)
    assert site.labels("js:Bronze") == site.labels("js:Person") == []
    assert visitor.status("bronze/local-M2") == 410
    site.load(bronze(key) | OPEN)
    assert site.labels("js:Person") == ["端方"]


@pytest.mark.parametrize("restricted", ["M1", "M2"])
def test_stricter_access_wins_a_merge_and_the_command_says_so(site, jinshi, restricted):
    site.load(*(bronze(key) | (RESTRICTED if key == restricted else OPEN) for key in ("M1", "M2")))
    said = jinshi("merge", site.folder, "bronze", "M1", "M2").stdout
    assert f"The stricter access wins. The bronze {restricted} was withheld" in said
    assert "Withdraws (1 record)" in said
    assert site.labels("js:Bronze") == []
    (reason,) = site.load(bronze("M2" if restricted == "M1" else "M1") | OPEN).withheld_because
    assert reason == f"the row {restricted}, with which it was merged, is not open"


@pytest.mark.parametrize("order", [("secret", "shown"), ("shown", "secret")])
@pytest.mark.parametrize("withheld_by", ["its own row", "a flag", "its rubbing"])
def test_merge_never_serves_the_file_of_a_restricted_image(site, visitor, give_file, rubbing, order, withheld_by):
    hiding = {"a flag": {"限制／開放": "限制"}, "its rubbing": RESTRICTED}.get(withheld_by, {})
    site.load(rubbing(1) | {SCAN: "shown"}, rubbing(2) | {SCAN: "secret"} | hiding)
    if not hiding:
        site.load({"檔名": "secret"} | RESTRICTED)
    give_file("secret", RED)
    site.merge("image", *order)
    assert [visitor.colour(image) for image in order] == [None, None]
    assert site.labels("js:Image") == []


def test_merge_that_would_publish_a_restricted_name_is_refused(site):
    site.load({"姓名": "秘人"} | RESTRICTED)
    site.load(bronze("02728") | {"收藏者": "某氏"})
    with pytest.raises(Refusal, match=r"秘人 is withheld.*other way round"):
        site.merge("person", "某氏", "秘人")
    site.merge("person", "秘人", "某氏")
    assert site.labels("js:Person") == ["某氏"]


def test_merged_name_does_not_publish_the_restricted_one_later(site):
    site.load({"姓名": "秘人"} | RESTRICTED, {"姓名": "某氏"} | RESTRICTED)
    site.merge("person", "某氏", "秘人")
    (error,) = site.attempt(bronze("02728") | {"收藏者": "某氏"}).errors
    assert (error.row, "秘人, which is withheld" in error.message) == (2, True)


def test_merge_of_two_withheld_images_outlasts_the_opening_of_either_row(site, visitor, give_file, rubbing):
    site.load(rubbing(1) | {SCAN: "a", "限制／開放": "限制"}, rubbing(2) | {SCAN: "b"} | RESTRICTED)
    give_file("a", RED)
    site.merge("image", "a", "b")
    site.load(rubbing(2) | OPEN)
    assert visitor.colour("b") is None


# Renames


@pytest.mark.parametrize("kind", ["image", "page"])
def test_image_that_its_page_hides_stays_hidden_through_a_rename(site, visitor, give_file, kind):
    site.load(BOOK | OPEN, kind="manuscript", proofread="示例")
    site.load(PAGE | RESTRICTED, kind="page")
    site.load(PAGE, kind="image")
    give_file("p1", RED)
    site.rename(kind, "p1", "p2")
    assert [visitor.colour("p1"), visitor.colour("p2")] == [None, None]
    site.load(PAGE, kind="page")
    assert visitor.colour("p2") == RED


def test_rename_does_not_open_pages_that_wait_for_the_new_key(site):
    site.load(PAGE, kind="page")
    site.load(BOOK | OPEN | {"登錄號": "MS2"}, kind="manuscript", proofread="示例")
    with pytest.raises(Refusal, match="would publish the page p1"):
        site.rename("manuscript", "MS2", "MS1")


# Undo


def test_undo_leaves_a_restriction_and_says_so(site, jinshi, visitor, give_file, rubbing):
    site.load(rubbing() | {SCAN: "a"})
    give_file("a", RED)
    site.load(rubbing() | {"限制／開放": "限制", "異名": "大保鼎"})
    said = jinshi("undo", site.folder).stdout
    assert "what is restricted in these rows stays so: FSN187730-0001" in said
    assert "Opens nothing" in said
    assert visitor.colour("a") is None
    assert "大保鼎" not in site.dump()
    assert "1 removed" in jinshi("undo", site.folder).stdout


def test_undo_of_the_row_that_restricts_an_image_is_refused(site, jinshi, visitor, give_file, rubbing):
    site.load(rubbing() | {SCAN: "a"})
    give_file("a", RED)
    site.load({"檔名": "a"} | RESTRICTED, {"檔名": "b"} | RESTRICTED)
    assert "would publish" in jinshi("undo", site.folder, status=1).stderr
    assert "1 removed" in jinshi("undo", site.folder, "--rest").stdout
    assert visitor.colour("a") is None


def test_undo_does_not_bring_back_a_file_that_was_never_public(site, jinshi, visitor, give_file):
    site.load({"檔名": "a"} | RESTRICTED)
    give_file("a", RED)
    give_file("a", BLUE)
    ((number,),) = site.sql("SELECT max(number) FROM changes")
    site.load({"檔名": "a"} | OPEN)
    assert "has been withheld" in jinshi("undo", site.folder, str(number), status=1).stderr
    assert visitor.colour("a") == BLUE


@pytest.mark.parametrize("first", ["公開之文", "全然改寫"])
def test_undo_keeps_a_reading_restricted(two_readings, jinshi, first):
    two_readings.load(
        {"登錄號": "R1", TEXTS: f"(1.1){first} (1.2)秘密之文", FLAGS: "(1.1)限制 (1.2)限制"}, kind="rubbing"
    )
    jinshi("undo", two_readings.folder)
    assert readings(two_readings) == []


# What is said


@pytest.mark.parametrize("flags", [(), ("--dry-run",)])
def test_load_says_what_it_opens_and_withdraws_by_count_and_name(site, jinshi, sheet, flags):
    site.load(bronze("00001", "甲鼎") | RESTRICTED, bronze("00002", "乙鼎"), bronze("00003", "丙鼎"))
    rows = (
        bronze("00001", "甲鼎") | OPEN,
        bronze("00002", "乙鼎") | RESTRICTED,
        bronze("00003", "丁鼎"),
        bronze("00004"),
    )
    lines = jinshi("load", site.folder, sheet(*rows), *flags).stdout.splitlines()
    assert {
        "Opens what was withheld (1 record): bronze 00001 甲鼎.",
        "Opens what is new (1 record): bronze 00004 旅鼎.",
        "Changes in public (1 record): bronze 00003 丁鼎.",
        "Withdraws (1 record): bronze 00002 乙鼎.",
    } <= set(lines)


def test_flagged_values_are_named_as_they_open_and_close(two_readings):
    report = two_readings.load({"登錄號": "R1", FLAGS: "(1.1)限制 (1.2)開放"}, kind="rubbing")
    assert [(one.event, one.detail, one.was_withheld) for one in report.effects if one.what == "value"] == [
        ("opened", "釋文「秘密之文」", True),
        ("withdrawn", "釋文「公開之文」", False),
    ]


def test_code_tables_and_files_are_in_the_history_with_their_author(site, jinshi, give_file, monkeypatch):
    site.load({"檔名": "a"})
    monkeypatch.setenv("LOGNAME", "someone")
    give_file("a", RED)
    jinshi("codes", "add", site.folder, "br-period", "新莽")
    assert site.sql("SELECT action, made_by FROM changes")[1:] == [("images", "someone"), ("codes", "someone")]
    ((earlier, later),) = site.sql("SELECT earlier, later FROM extra_revisions")
    assert (earlier, json.loads(later)["zh"]) == (None, "新莽")
