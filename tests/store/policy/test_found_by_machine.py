"""Sequences of steps with which the state machine found a fault, each cut down to what is needed."""

import pytest

from jinshi.loader import Refusal
from tests.support.images import BLUE, RED
from tests.support.policy_cases import ARTIFACT, OPEN, RESTRICTED, bronze

SCAN = "平台掃描/圖檔編號"
BOOK = {"登錄號": "MS1", "館藏題名": "示例經"}


def page(name, access=OPEN):
    return {"影像檔名": name, "文書登錄號": "MS1", "漢語語法意譯": "示例譯文"} | access


@pytest.fixture
def book(site):
    site.load(BOOK | OPEN, kind="manuscript", proofread="示例")


@pytest.mark.usefixtures("book")
def test_page_withholds_an_image_that_has_no_row_of_its_own(site, visitor, give_file, rubbing):
    site.load(rubbing() | {SCAN: "a"})
    give_file("a", RED)
    site.load(page("a", RESTRICTED))
    assert (visitor.colour("a"), "/image/a" in site.dump()) == (None, False)
    with pytest.raises(Refusal, match="withheld"):
        site.delete("page", "a")
    site.load(page("a"))
    assert visitor.colour("a") == RED


@pytest.mark.usefixtures("book")
@pytest.mark.parametrize(("own_row", "restricted_page"), [("a", "b"), ("b", "a")])
def test_page_withholds_its_image_under_either_key_of_a_merge(
    site, visitor, give_file, rubbing, own_row, restricted_page
):
    site.load({"檔名": own_row} | OPEN, kind="image")
    site.load(rubbing() | {SCAN: restricted_page})
    give_file("b", RED)
    site.merge("image", "a", "b")
    site.load(page(restricted_page, RESTRICTED))
    assert visitor.colour("b") is None
    site.load(page(restricted_page))
    assert visitor.colour("b") == RED


def test_public_uri_outlives_a_key_that_was_never_public(site, visitor):
    site.load(bronze("07001"))
    site.load(bronze("07001") | RESTRICTED)
    site.rename("bronze", "07001", "07002")
    site.rename("bronze", "07002", "07003")
    site.load(bronze("07003") | OPEN)
    assert visitor.get("/id/bronze/07001").location.endswith("/id/bronze/07003")
    assert visitor.status("bronze/07002") == 404


def test_renamed_artifact_keeps_an_open_image_beside_a_restricted_one(site, visitor, give_file):
    files = {header: f"(1){text} (2){text}" for header, text in ARTIFACT.items() if "/" in header}
    views = {"重製段/檔案資訊/方向／局部位置": "(1)I (2)A", "重製段/檔案資訊/限制開放": "(1)開放 (2)限制"}
    site.load(ARTIFACT | files | views, kind="artifact")
    give_file("R001751BRZI", RED)
    give_file("R001751BRZA", BLUE)
    site.rename("artifact", "R001751", "R001752")
    assert (visitor.colour("R001752BRZI"), visitor.colour("R001752BRZA")) == (RED, None)


def test_former_key_is_not_doubted_because_its_record_has_taken_over_another(site):
    site.load(bronze("07001", "甲鼎"), bronze("07002", "乙鼎") | {"時代": "22"})
    site.rename("bronze", "07002", "07003")
    site.rename("bronze", "07001", "07002")
    assert site.load(bronze("07001", "丙鼎") | {"時代": "22"}).problems == ()
    assert site.labels("js:Bronze") == sorted(["丙鼎", "乙鼎"])
