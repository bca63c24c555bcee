"""For every kind, a row with a value in each field."""

import json
import shutil
from itertools import product

import pytest

from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import join_address, unnumbered
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.policy.access_flags import is_managed
from jinshi.store.site import Site
from jinshi.web import create_app
from tests.support.sites import TrialSite
from tests.support.staff import NAMES, Staff, with_staff

MODEL = packaged_model()
MARKUP = """</textarea><i x="y">&amp; {{ 7*7 }}'"""


def filled(kind, text_of, members):
    entry = {}
    for one in headers_of(MODEL, MODEL.kinds[kind]).fillables:
        numbers = [members if field.repeatable else (0,) for field in one.chain[:-1]]
        for chosen in product(*numbers, (0,)) if not is_managed(one.key) else ():
            entry[join_address(tuple(zip(one.key.split("."), chosen, strict=True)))] = text_of(one.field)
    return entry


@pytest.fixture(scope="module")
def rows(example_site, empty_site_folder, tmp_path_factory):
    """They are stored unchecked, since values from many example rows need not agree with each other."""
    typed = {}
    for ref, entry in TrialSite(example_site).sql("SELECT ref, entry FROM revisions WHERE entry NOTNULL"):
        headers = headers_of(MODEL, MODEL.kinds[Ref.parse(ref).kind])
        typed |= {headers.within(unnumbered(at)).field: text for at, text in json.loads(entry).items()}

    def example(field):
        return typed.get(field) or (str([*field.codes.terms.values(), "示例"][0]) if field.codes else "示例")

    entries = {Ref(kind, "example"): filled(kind, example, (1, 2)) for kind in MODEL.kinds}
    entries |= {Ref(kind, "markup"): filled(kind, lambda _: MARKUP, (1,)) for kind in MODEL.kinds}
    folder = with_staff(shutil.copytree(empty_site_folder, tmp_path_factory.mktemp("filled") / "site"))
    with Site(folder).changing() as change:
        for ref, entry in entries.items():
            change.put(ref, ref.id, entry | {"access": "限制"}, "desk")
        change.commit()
    return TrialSite(folder), Staff(create_app(folder)).log_in(NAMES[Role.PROOFREADER]), entries


@pytest.mark.parametrize("kind", MODEL.kinds)
def test_fully_filled_row_is_unchanged_by_opening_and_saving_it(rows, kind, monkeypatch):
    site, desk, entries = rows
    before, tried = site.history(), []
    # A changed row would be refused for its errors, and so leave the history as it was too.
    monkeypatch.setattr(
        "jinshi.loader.editing.form_save._attempt", lambda _change, _ref, _key, entry, *_: tried.append(entry)
    )
    controls = {name.removesuffix("#other") for name in desk.get(f"/desk/edit/{kind}/example").values}
    assert controls >= entries[Ref(kind, "example")].keys()
    assert desk.submit(action="save").status in (200, 422)
    assert tried == []
    assert site.history() == before


@pytest.mark.parametrize("kind", MODEL.kinds)
def test_markup_in_every_field_shows_as_text(rows, kind):
    _, desk, _ = rows
    for page in ("edit", "report", "history"):
        shown = desk.get(f"/desk/{page}/{kind}/markup")
        assert shown.status == 200, page
        assert "i" not in shown.page.tags, page
        # A set of bronzes has nothing to report without its key, which cannot be markup.
        assert MARKUP in shown.text or (kind, page) == ("bronze-set", "report"), page
