"""A site's own terms and aliases."""

import pytest

from jinshi.loader import Refusal
from jinshi.loader.codes import add_alias, add_term
from jinshi.loader.upkeep import correcting
from jinshi.store.site import Site


def add(site, table, label, code="", english="", broader=""):
    with correcting(Site(site.folder)) as change:
        return add_term(change, table, label, code, english, broader)


def alias(site, table, term, wording):
    with correcting(Site(site.folder)) as change:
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
