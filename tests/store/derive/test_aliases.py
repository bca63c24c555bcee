"""Authority files, aliases, renames and merges."""

import itertools

import pytest

from jinshi.loader import Refusal
from jinshi.ontology.namespaces import Ref
from jinshi.store.site import Site

OWNERS = "bronze:02728 crm:P51_has_former_or_current_owner ?x"
RONG = {"編號": "P1", "姓名": "容庚", "字": "希白", "號": "頌齋"}


def bronze(owners, number="02728"):
    return {"識別號碼": number, "主要器名": "旅鼎", "時代": "21", "舊藏/收藏者": owners}


def leads_to(site, ref):
    with Site(site.folder).public() as view:
        moved = view.moved_to(Ref.parse(ref))
    return moved and str(moved)


@pytest.mark.parametrize("written", ["容庚", "容希白", "頌齋", "容頌齋", "（民國）容庚", "P1", "容庚#P1"])
def test_name_alias_and_number_all_lead_to_the_person(site, written):
    site.load(RONG)
    report = site.load(bronze(written))
    assert report.warnings == []
    assert site.values(OWNERS) == ["person/P1"]
    assert site.labels("js:Person") == ["容庚"]


def test_courtesy_name_alone_is_nobodys_alias(site):
    site.load(RONG)
    site.load(bronze("希白"))
    assert site.labels("js:Person") == ["容庚", "希白"]


def test_dynasty_before_a_name_is_no_part_of_it(site):
    site.load(bronze("（清）瞿中溶"), bronze("瞿中溶", "00004"))
    assert site.select("SELECT ?name ?dynasty { [] a js:Person ; rdfs:label ?name ; js:livedUnder ?dynasty }") == [
        ("瞿中溶", "清")
    ]


def test_order_of_loading_authorities_does_not_matter(make_site, rubbing):
    files = [
        [RONG],
        [{"編號": "S1", "印文": "頌齋/藏器", "印主": "容庚"}],
        [rubbing() | {"印章/印主": "容希白", "印章/楷定": "頌齋藏器", "編目日期": "2003-03-03"}],
    ]
    dumps = set()
    for number, order in enumerate(itertools.permutations(files)):
        site = make_site(f"site{number}")
        for rows in order:
            site.load(*rows)
        assert site.values("[] js:bearsSeal ?x") == ["seal/S1"]
        dumps.add(site.dump())
    assert len(dumps) == 1


def test_uri_of_a_name_leads_to_the_record_that_later_claims_it(site, rubbing):
    site.load(rubbing() | {"印章/印主": "容希白", "印章/楷定": "頌齋"})
    site.load(RONG)
    assert leads_to(site, f"person/{site.hashed('容希白')}") == "person/P1"
    assert leads_to(site, f"seal/{site.hashed('容希白：頌齋')}") == f"seal/{site.hashed('P1：頌齋')}"


def test_alias_that_is_taken_away_names_its_own_person_again(site):
    site.load(RONG)
    site.load(bronze("容希白"))
    site.load(RONG | {"字": ""})
    assert site.values(OWNERS) == [f"person/{site.hashed('容希白')}"]
    assert leads_to(site, f"person/{site.hashed('容希白')}") is None


def test_name_that_two_people_share_is_linked_to_neither(site):
    site.load({"編號": "P2", "姓名": "王俊"}, {"編號": "P3", "姓名": "王俊"})
    (warning,) = site.load(bronze("王俊")).warnings
    assert warning.column == "舊藏/收藏者"
    assert warning.suggestion == "P2 or P3"
    assert site.values(OWNERS) == [f"person/{site.hashed('王俊')}"]
    assert site.load(bronze("王俊#P3")).warnings == []
    assert site.values(OWNERS) == ["person/P3"]


def test_restricted_authority_row_joins_no_names_in_public(site):
    site.load(RONG | {"使用限制": "限制"})
    site.load(bronze("頌齋"))
    assert site.labels("js:Person") == ["頌齋"]
    assert not any(secret.encode() in data for data in site.public_files().values() for secret in ("容庚", "person/P1"))


def test_authority_row_says_that_a_studio_is_an_organization(site):
    site.load(bronze("尊古齋"))
    site.load({"機構名稱": "尊古齋", "Wikidata": "https://www.wikidata.org/wiki/Q42"})
    assert site.values(OWNERS) == [f"organization/{site.hashed('尊古齋')}"]
    assert leads_to(site, f"person/{site.hashed('尊古齋')}") == f"organization/{site.hashed('尊古齋')}"
    assert site.values("[] owl:sameAs ?x") == ["http://www.wikidata.org/entity/Q42"]


def test_old_name_leads_to_its_place_within_the_hierarchy(site):
    site.load({"地名": "北京", "舊名": "北平", "所在地": "中國", "座標": "39.9N, 116.4E"})
    site.load(bronze("") | {"出土位置/地點": "北平"})
    query = "SELECT ?name ?above ?north { [] js:foundAt [ rdfs:label ?name ; js:latitude ?north ;"
    assert site.select(query + " crm:P89_falls_within/rdfs:label ?above ] }") == [("北京", "中國", "39.9")]


def test_renamed_row_is_still_updated_under_its_old_key(site, rubbing):
    site.load(rubbing(1))
    site.rename("bronze-rubbing", "FSN187730-0001", "FSN187730-0002")
    old, new = (f"bronze-rubbing/{site.hashed(f'FSN187730-000{page}')}" for page in (1, 2))
    assert leads_to(site, old) == new
    assert site.load(rubbing(1)).unchanged == 1
    assert site.load(rubbing(1) | {"異名": "大保鼎"}).changed == 1
    assert site.values("?x js:rubbingOf []") == [new]


def test_renaming_a_bronze_moves_every_row_that_describes_it(site, rubbing):
    site.load(rubbing(1), rubbing(2))
    site.rename("bronze", "2728", "2729")
    site.rename("bronze", "2729", "2730")
    assert site.values("[] js:rubbingOf/js:jichengNumber ?x") == ["02730", "02730"]
    assert leads_to(site, "bronze/02728") == leads_to(site, "bronze/02729") == "bronze/02730"
    site.rename("bronze", "2730", "2728")
    assert site.values("?x a js:Bronze") == ["bronze/02728"]
    assert leads_to(site, "bronze/02728") is None
    assert leads_to(site, "bronze/02730") == "bronze/02728"


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("FSN187730-0001", "FSN187730-0002", "already.*merge"),
        ("FSN187730-0009", "FSN187730-0003", "There is no"),
        ("FSN187730-0001", "FSN1", "Fu Ssu-nien"),
        ("FSN187730-0001", " ", "cannot be the key"),
    ],
)
def test_refused_rename_changes_nothing(site, rubbing, old, new, complaint):
    site.load(rubbing(1), rubbing(2))
    before = site.history()
    with pytest.raises(Refusal, match=complaint):
        site.rename("bronze-rubbing", old, new)
    assert site.history() == before
    assert site.sql("SELECT * FROM redirects") == []


def test_merge_joins_what_was_said_of_both_and_survives_a_rebuild(site):
    site.load({"姓名": "羅振玉", "號": "雪堂"}, {"姓名": "羅叔言", "生年": "1866"})
    site.load(bronze("羅叔言"))
    site.merge("person", "羅叔言", "羅振玉")
    kept = f"person/{site.hashed('羅振玉')}"
    merged = site.dump()
    Site(site.folder).rebuild()
    assert site.dump() == merged
    assert site.values(OWNERS) == site.values("?x crm:P98i_was_born []") == [kept]
    assert site.labels("js:Person") == ["羅振玉"]
    assert leads_to(site, f"person/{site.hashed('羅叔言')}") == kept
    site.load(bronze("羅叔言", "00004"))
    assert site.labels("js:Person") == ["羅振玉"]


def test_record_cannot_be_merged_into_itself(site):
    site.load(RONG)
    with pytest.raises(Refusal, match="one person already"):
        site.merge("person", "容希白", "P1")


def test_redirect_to_a_restricted_record_is_not_public(site, rubbing):
    site.load(rubbing(1))
    site.rename("bronze-rubbing", "FSN187730-0001", "FSN187730-0002")
    site.load(rubbing(2) | {"使用限制": "限制"})
    assert leads_to(site, f"bronze-rubbing/{site.hashed('FSN187730-0001')}") is None
