"""Identity survives renames: a record keeps its rows and its images, whatever becomes of its former key."""

import pytest

from jinshi.loader import Refusal, load
from jinshi.store.site import Site
from tests.support.images import BLUE, RED
from tests.support.policy_cases import ARTIFACT, OPEN, RESTRICTED, bronze

RUBBINGS = "SELECT ?b ?n { ?r js:rubbingOf ?b ; js:remark ?n } ORDER BY ?b"
APART = [("bronze/07012", "second"), ("bronze/07112", "first")]


@pytest.fixture
def two_rubbings(site, rubbing):
    rows = rubbing(1, "07012") | {"備考": "first"}, rubbing(2, "7013") | {"備考": "second"}
    site.load(*rows)
    return rows


def rename_twice(site):
    site.rename("bronze", "07012", "07112")
    site.rename("bronze", "07013", "07012")


def test_freed_key_goes_to_another_bronze_and_the_two_stay_apart(site, jinshi, visitor, two_rubbings, make_site):
    site.rename("bronze", "07012", "07112")
    said = jinshi("rename", site.folder, "bronze", "07013", "07012").stdout
    assert "/id/bronze/07012, and 「07012」 in a spreadsheet, mean the bronze that was 07013" in said
    assert "These rows now say 07112: FSN187730-0001" in said
    graph = site.dump()
    jinshi("rebuild", site.folder)
    assert site.select(RUBBINGS) == APART
    assert site.dump() == graph
    assert visitor.get("/id/bronze/07013").location.endswith("/id/bronze/07012")
    jinshi("export", site.folder, "-o", export := site.folder.with_suffix(".jsonl"), "--internal")
    load((moved := make_site("moved")).folder, [export])
    assert moved.dump() == graph


def test_old_spreadsheet_is_warned_of_the_reused_key(site, two_rubbings):
    rename_twice(site)
    warnings = [one for one in site.load(*two_rubbings, dry_run=True).warnings if "older than that" in one.message]
    assert [(one.row, "is now 07112" in one.message) for one in warnings] == [(2, True)]


def test_earlier_keys_of_the_first_record_still_lead_to_it(site, visitor, two_rubbings):
    site.rename("bronze", "07012", "07050")
    site.rename("bronze", "07050", "07112")
    site.rename("bronze", "07013", "07050")
    Site(site.folder).rebuild()
    assert site.select(RUBBINGS) == [("bronze/07050", "second"), ("bronze/07112", "first")]
    assert visitor.get("/id/bronze/07012").location.endswith("/id/bronze/07112")


def test_undone_deletion_names_the_bronze_that_it_meant(site, jinshi, two_rubbings, rubbing):
    site.load(rubbing(3, "07012"))
    site.delete("bronze-rubbing", "FSN187730-0001")
    ((number,),) = site.sql("SELECT max(number) FROM changes")
    rename_twice(site)
    jinshi("undo", site.folder, str(number))
    assert site.select(RUBBINGS) == APART


def test_deletion_is_not_undone_onto_the_bronze_that_took_the_key(site, jinshi, two_rubbings):
    site.delete("bronze-rubbing", "FSN187730-0001")
    ((number,),) = site.sql("SELECT max(number) FROM changes")
    assert "was the key of a withdrawn bronze" in jinshi("rename", site.folder, "bronze", "07013", "07012").stdout
    assert "gone to another record" in jinshi("undo", site.folder, str(number), status=1).stderr


@pytest.mark.parametrize("cell", ["甲某(1903-1909)、丙某", "(1)丙某 (2)（清）甲某"])
def test_name_in_a_list_is_rewritten_and_the_rest_of_its_cell_kept(site, cell):
    site.load(bronze("00001") | {"收藏者": cell}, bronze("00002") | {"收藏者": "乙某"})
    site.rename("person", "甲某", "丁某")
    site.rename("person", "乙某", "甲某")
    graph = site.dump()
    Site(site.folder).rebuild()
    assert site.dump() == graph
    owners = "?b crm:P51_has_former_or_current_owner/rdfs:label ?x FILTER (?b = bronze:{})"
    assert (site.values(owners.format("00001")), site.values(owners.format("00002"))) == (["丁某", "丙某"], ["甲某"])
    assert ("1903" in graph) == ("1903" in cell)


@pytest.mark.parametrize(("kind", "old", "new"), [("artifact", "R001751", "R001752"), ("feature", "YM020", "YM021")])
def test_images_named_from_a_number_are_renamed_with_it(site, jinshi, visitor, give_file, kind, old, new):
    row = ARTIFACT | {"登錄號": old}
    site.load(row, kind=kind)
    give_file(f"{old}BRZI", RED)
    assert f"Renamed with it: image {old}BRZI to {new}BRZI." in jinshi("rename", site.folder, kind, old, new).stdout
    assert site.load(row, kind=kind).unchanged == 1
    assert site.values(f"{kind}:{new} crm:P138i_has_representation ?x") == [f"image/{new}BRZI"]
    assert visitor.colour(f"{new}BRZI") == RED
    assert visitor.status(f"image/{old}BRZI") == 301


def test_artifacts_keep_their_own_pictures_when_one_takes_the_others_former_key(site, visitor, give_file):
    site.load(ARTIFACT, ARTIFACT | {"登錄號": "R001760"}, kind="artifact")
    give_file("R001751BRZI", RED)
    give_file("R001760BRZI", BLUE)
    site.rename("artifact", "R001751", "R001752")
    site.rename("artifact", "R001760", "R001751")
    Site(site.folder).rebuild()
    assert [visitor.colour("R001752BRZI"), visitor.colour("R001751BRZI")] == [RED, BLUE]


def test_rename_is_refused_if_an_images_new_name_is_taken(site):
    site.load(ARTIFACT, kind="artifact")
    site.load({"檔名": "R001752BRZI"})
    with pytest.raises(Refusal, match="image 「R001752BRZI」 already"):
        site.rename("artifact", "R001751", "R001752")


def test_page_keeps_its_image(site, visitor, give_file):
    site.load({"登錄號": "MS1", "館藏題名": "示例經"} | OPEN, kind="manuscript", proofread="示例")
    for kind in ("page", "image"):
        site.load({"影像檔名": "p1", "文書登錄號": "MS1"} | OPEN, kind=kind)
    give_file("p1", RED)
    site.rename("page", "p1", "p2")
    assert site.values("page:p2 crm:P138i_has_representation ?x") == ["image/p2"]
    assert visitor.colour("p2") == RED


def test_load_that_names_an_image_otherwise_warns_that_its_file_stays_behind(site, give_file, rubbing):
    site.load(rubbing() | {"平台掃描/圖檔編號": "a"})
    give_file("a", RED)
    (warning,) = site.load(rubbing() | {"平台掃描/圖檔編號": "b"}).warnings
    assert (warning.column, "takes the place of 「a」" in warning.message) == ("平台掃描/圖檔編號", True)


def test_withdrawn_key_is_reused_with_a_warning_but_an_undone_load_is_not(site, jinshi):
    site.load(bronze("00001"))
    jinshi("undo", site.folder)
    assert site.load(bronze("00001")).warnings == []
    site.delete("bronze", "00001")
    (warning,) = site.load(bronze("00001", "他鼎")).warnings
    assert (warning.column, "withdrew" in warning.message) == ("識別號碼", True)


def test_old_spreadsheet_cannot_overwrite_two_bronzes_whose_numbers_were_swapped(site):
    rows = bronze("00001", "甲鼎"), bronze("00002", "乙鼎")
    site.load(*rows)
    site.load({"識別號碼": "00001"} | RESTRICTED, kind="bronze")
    for old, new in (("00001", "00009"), ("00002", "00001"), ("00009", "00002")):
        site.rename("bronze", old, new)
    errors = site.attempt(*rows).errors
    assert [(one.row, one.message.partition("is now ")[2][:5]) for one in errors] == [(2, "00002"), (3, "00001")]
    assert site.load(bronze("00002", "甲鼎") | {"備考": "重裱"}, bronze("00001", "乙鼎")).problems == ()
    assert site.labels("js:Bronze") == ["乙鼎"]


def test_undo_does_not_act_on_the_record_that_took_a_key(site, jinshi, visitor, give_file, rubbing):
    def last_change():
        return str(site.sql("SELECT max(number) FROM changes")[0][0])

    site.load(bronze("07012"))
    changes = [last_change()]
    site.load(bronze("07013"))
    site.load(rubbing(1) | {"平台掃描/圖檔編號": "a"}, rubbing(2) | {"平台掃描/圖檔編號": "b"})
    give_file("a", RED)
    jinshi("images", "remove", site.folder, "a")
    changes.append(last_change())
    rename_twice(site)
    site.rename("image", "a", "c")
    site.rename("image", "b", "a")
    for number in changes:
        assert "changed again" in jinshi("undo", site.folder, number, status=1).stderr
    assert visitor.colour("a") is None


def test_sheet_of_one_column_is_not_taken_for_an_old_one(site):
    site.load(bronze("07012", "甲鼎") | {"備考": "重裱"}, bronze("07013", "乙鼎"))
    rename_twice(site)
    assert site.load({"識別號碼": "07012", "備考": "重裱"}, kind="bronze").changed == 1
