"""A site's own terms and aliases."""

import pytest

from jinshi.loader import Refusal
from jinshi.loader.editing.code_tables import add_alias, add_term, correct_term, remove_term_or_alias
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.export.export_extras import extras_of
from jinshi.store.site import Site


def add(site, table, label, code="", english="", broader=""):
    with command_change(Site(site.folder)) as change:
        return add_term(change, table, label, code, english, broader)


def alias(site, table, term, wording):
    with command_change(Site(site.folder)) as change:
        add_alias(change, table, term, wording)


def test_refused_term_is_accepted_once_it_is_added(site, make_site, rubbing):
    row = rubbing() | {"時代": "新莽"}
    assert site.attempt(row).refused
    add(site, "br-period", "新莽", code="63", english="Xin")
    site.load(row)
    assert site.values("[] js:period [ skos:notation ?x ; skos:inScheme [] ]") == ["63"]
    assert make_site("other").attempt(row).refused


def test_stored_wording_becomes_the_term_that_is_added_for_it(site, rubbing):
    site.load(rubbing() | {"印章/楷定": "簠齋", "印章/位置": "騎縫"})
    term = add(site, "br-seal-position", "騎縫")
    assert site.values("[] a js:SheetPosition ; crm:P2_has_type ?x") == [f"code/br-seal-position/{term.id}"]
    assert site.values("[] js:wording ?x") == []


def test_alias_is_read_as_its_term_and_survives_a_rebuild(site, rubbing):
    alias(site, "br-period", "21", "周初")
    alias(site, "br-period", "西周早期", "成康")
    Site(site.folder).rebuild()
    site.load(rubbing(1) | {"時代": "周初"}, rubbing(2) | {"時代": "成康"})
    assert site.values("[] js:period ?x") == ["code/br-period/21"]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (("br-periods", "唐"), "Did you mean br-period"),
        (("br-period", "西晚"), "means 23 西周晚期 already"),
        (("br-period", "唐", "21"), "means 21 西周早期 already"),
        (("br-period", " "), "not one line"),
        (("br-period", "唐\x0b代"), "not one line"),
        (("br-period", "盛唐", "", "", "唐"), "not in the table"),
    ],
)
def test_bad_term_is_refused(site, arguments, complaint):
    with pytest.raises(Refusal, match=complaint):
        add(site, *arguments)


def take_away(site, table, wording):
    with command_change(Site(site.folder)) as change:
        remove_term_or_alias(change, table, wording)


def correct(site, table, term, label, broader=""):
    with command_change(Site(site.folder)) as change:
        correct_term(change, table, term, label, "", broader)


def test_term_or_alias_is_removed_only_once_no_row_uses_it(site, rubbing):
    add(site, "br-period", "新莽", code="63")
    alias(site, "br-period", "63", "王莽")
    site.load(rubbing() | {"時代": "王莽", "使用限制": "限制"})
    for wording, said in [("王莽", "in use.*FSN187730-0001"), ("新莽", "in use"), ("21", "comes with the table")]:
        with pytest.raises(Refusal, match=said):
            take_away(site, "br-period", wording)
    site.load(rubbing() | {"時代": "63"})
    take_away(site, "br-period", "王莽")
    assert site.attempt(rubbing() | {"時代": "王莽"}).refused
    site.load(rubbing())
    take_away(site, "br-period", "新莽")
    assert site.events("code/br-period/local-63")[-1] == "withdrawn"
    assert "local-63" not in site.dump()
    assert site.graph_matches_dump()


def test_corrected_term_keeps_its_uri_and_the_rows_that_were_written_with_its_old_label(site, rubbing):
    term = add(site, "br-period", "新芒")
    site.load(rubbing() | {"時代": "新芒"})
    later = add(site, "br-period", "兩漢之際")
    correct(site, "br-period", term.id, "新莽", broader=later.id)
    assert site.select("SELECT ?term ?x { [] a js:Bronze ; js:period ?term . ?term skos:prefLabel ?x }") == [
        (f"code/br-period/{term.id}", "新莽")
    ]
    before = site.dump()
    Site(site.folder).rebuild()
    assert site.dump() == before
    with Site(site.folder).reading() as catalogue:
        assert [one.values["zh"] for one in extras_of(catalogue) if one.part == "term"] == ["兩漢之際", "新莽"]
    with pytest.raises(Refusal, match="under itself"):
        correct(site, "br-period", later.id, "兩漢之際", broader=term.id)
    with pytest.raises(Refusal, match="beneath it: 新莽"):
        take_away(site, "br-period", "兩漢之際")
