"""The marks of required fields tell the truth, and one blank draws one error."""

import json
import re

import pytest

from jinshi.mappings.model.model import packaged_model
from jinshi.store.catalogue.accounts import Role
from tests.support.sites import TrialSite


def marks(person):
    """The mark of each control of the form, by address."""
    controls = re.findall(r'class="control" data-address="([^"]+)">(.*?)class="entry"', person.reply.text, re.DOTALL)
    return {address: "".join(re.findall(r"<abbr[^>]*>(\(?\*\)?)<", name)) for address, name in controls}


def errors(person):
    """The address of each error in the form's summary, or nothing for one that has no control."""
    return re.findall(r'<li>Error ·\s*(?:<a href="#([^"]+)")?', person.reply.text)


@pytest.mark.parametrize(
    ("kind", "typed", "expected"),
    [
        ("image", {}, {"file": "(*)"}),
        ("person", {}, {"name": "*"}),
        ("seal", {}, {"number": "(*)"}),
        ("slip-set", {}, {"number": "(*)"}),
        ("slip", {"number": "5.1", "set.title": "示例"}, {"set.number": "(*)"}),
        ("rubbing", {"images[1].access": "開放"}, {"number": "*", "title.primary": "*", "images[1].image.file": "(*)"}),
        (
            "bronze-rubbing",
            {"bronze.vessel_images.colour.file": ""},
            {"number": "*", "album.number": "*", "album.title": "*", "bronze.name.primary": "*"}
            | {"bronze.number": "(*)", "bronze.period": "(*)"},
        ),
        ("publication", {"title": "示例", "type": "1"}, {"place": "(*)", "publisher": "(*)"}),
    ],
)
def test_each_blank_that_is_refused_is_marked_and_draws_one_error(staff, kind, typed, expected):
    person = staff(Role.CATALOGUER).get(f"/desk/edit/{kind}").submit(typed, action="save")
    assert sorted(errors(person)) == sorted(expected)
    assert {address: marks(person)[address] for address in expected} == expected


def test_key_that_cannot_be_read_is_not_called_missing_too(staff):
    person = (
        staff(Role.CATALOGUER).get("/desk/edit/bronze").submit({"number": "甲", "name.primary": "鼎"}, action="save")
    )
    assert errors(person) == ["number"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", packaged_model().kinds)
def test_form_saves_with_its_marked_fields_alone_and_not_without_a_starred_one(staff, example_site, kind):
    person = staff(Role.PROOFREADER).get(f"/desk/edit/{kind}").submit(action="check")
    assert errors(person)
    assert [address for address in errors(person) if not marks(person).get(address)] == []
    rows = TrialSite(example_site).sql("SELECT entry FROM revisions WHERE ref GLOB ? AND entry NOTNULL", f"{kind}/*")
    fullest = max((json.loads(entry) for (entry,) in rows), key=len, default=None)
    if not fullest:
        return
    opened = person.get(f"/desk/edit/{kind}").page
    marked = marks(person.submit(fullest, action="show"))
    least = {address: text for address, text in fullest.items() if marked.get(address)}

    def refused(typed):
        person.page = opened
        return set(errors(person.submit(typed, action="check")))

    # The records that it refers to are not on this site.
    unknown = refused(fullest)
    assert [address for address in refused(least) - unknown if not marked[address]] == []
    unknown |= refused(least)
    for address in (address for address in least if marked[address] == "*" and "[" not in address):
        if address not in opened.forms[-1][1] or not opened.forms[-1][1][address]:
            assert refused(least | {address: ""}) - (unknown - {address}) == {address}
            assert errors(person).count(address) == 1
