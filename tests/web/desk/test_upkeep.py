import re
from html import unescape
from urllib.parse import unquote

import pytest

from jinshi.store.catalogue.accounts import Role

PERIODS = "/desk/codes/br-period"


@pytest.fixture
def administrator(staff):
    return staff(Role.ADMINISTRATOR)


def links(person, start):
    found = re.findall(rf'href="({re.escape(start)}[^"]+)">(.*?)</a>', person.reply.text, re.DOTALL)
    return {" ".join(re.sub("<[^>]+>", "", text).split()): unescape(address) for address, text in found}


def act(person, action, **typed):
    person.get(PERIODS)
    form = next(at for at, (_, values) in enumerate(person.page.forms) if values.get("action") == action)
    return person.submit(typed, form=form)


def suggested(person, kind):
    found = links(person.get(f"/desk/merge/{kind}"), f"/desk/merge/{kind}/compare")
    return [set(text.removeprefix("Compare ").split("、")) for text in found]


def test_term_and_alias_are_added_corrected_and_removed_unless_in_use(administrator, desk_site, rubbing):
    assert act(administrator, "add", label="西周早期", english="<i>typed").status == 409
    assert "means 21 西周早期 already" in administrator.text
    assert administrator.page.forms[1][1]["english"] == "<i>typed"
    act(administrator, "add", label="<i>新莽", code="63")
    assert "i" not in administrator.page.tags
    act(administrator, "correct", label="新莽")
    act(administrator, "alias", term="local-63", alias="王莽")
    desk_site.load(rubbing() | {"時代": "王莽"})
    assert desk_site.values("[] a js:Bronze ; js:period/skos:prefLabel ?x") == ["新莽"]
    for action in ("remove", "remove-alias"):
        assert "is in use, and was not removed: bronze-rubbing FSN187730-0001" in act(administrator, action).text
    desk_site.load(rubbing())
    assert [act(administrator, action).status for action in ("remove-alias", "remove")] == [200, 200]
    assert administrator.client.get("/doc/code/br-period/local-63").status_code == 410


def test_likely_duplicates_are_suggested_and_namesakes_that_differ_are_not(administrator, desk_site):
    people = [{"姓名": "陳介祺", "字": "壽卿"}, {"姓名": "陈介祺"}, {"姓名": "壽卿"}, {"姓名": "羅振玉"}]
    desk_site.load(*people, kind="person")
    seals = [("簠齋", "陳介祺"), ("簠齋", ""), ("長壽", "陳介祺"), ("長壽", "羅振玉")]
    desk_site.load(*({"印文": legend, "印主": owner} for legend, owner in seals), kind="seal")
    desk_site.load(
        *({"機構名稱": name} for name in ("國立故宮博物院", "故宮博物院", "南京博物院")), kind="organization"
    )
    assert suggested(administrator, "person") == [{"陳介祺", "陈介祺"}, {"陳介祺", "壽卿"}]
    assert suggested(administrator, "seal") == [{"簠齋"}]
    assert suggested(administrator, "organization") == [{"國立故宮博物院", "故宮博物院"}]


def test_any_two_are_compared_and_merged_into_the_one_chosen_once(administrator, desk_site):
    desk_site.load({"姓名": "羅叔言", "朝代": "清"}, {"姓名": "羅振玉"}, kind="person")
    compare = "/desk/merge/person/compare?first=羅叔言&second="
    assert [administrator.get(compare + name).status for name in ("羅叔言", "無此人")] == [409, 409]
    assert administrator.get(compare + "羅振玉").submit().status == 409
    page, kept = administrator.get(compare + "羅振玉").page, desk_site.hashed("羅振玉")
    assert "Merged 羅叔言 into 羅振玉." in administrator.submit(kept=kept).text
    assert desk_site.select("SELECT ?who ?x { ?who js:livedUnder ?x }") == [(f"person/{kept}", "清")]
    administrator.page = page
    assert "there no longer" in administrator.submit(kept=desk_site.hashed("羅叔言")).text


def test_work_is_grouped_by_cause_and_leads_to_where_it_is_mended(staff, desk_site, rubbing):
    seal = {"印章/楷定": "簠齋", "使用限制": "限制"}
    desk_site.load(
        rubbing(1) | seal | {"印章/位置": "騎縫"},
        rubbing(2) | seal | {"印章/位置": "背面", "平台掃描/圖檔編號": "scan", "使用限制": "開放"},
    )
    desk_site.load(
        {"number": "SR0001", "title": "示例", "members.rubbing": "R0009", "access": "限制"}, kind="rubbing-set"
    )
    person = staff(Role.CATALOGUER)
    causes = links(person.get("/desk/work/"), "/desk/work/")

    def tasks(words):
        (address,) = [address for text, address in causes.items() if words in text]
        return re.findall(r'href="(/desk/(?:edit|record)/[^"]+)"', person.get(address).reply.text)

    assert tasks("leads to no") == ["/desk/edit/rubbing-set/SR0001#members%5B1%5D.rubbing"]
    assert tasks("has no file") == ["/desk/record/image/scan#images"]
    form, record = tasks("「…」 is not in the table")
    assert record == f"/desk/record/bronze-rubbing/{desk_site.hashed('FSN187730-0002')}"
    address, _, control = form.partition("#")
    assert f'id="{unquote(control)}"' in person.get(address).reply.text
    desk_site.delete("rubbing-set", "SR0001")
    assert "leads to no" not in person.get("/desk/work/").text
