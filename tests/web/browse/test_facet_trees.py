"""A site that is handed other mappings follows them from its columns to its pages, with no other edit."""

import shutil

import pytest

from jinshi.loader import load
from jinshi.mappings.model.model import FOLDER, read_model
from jinshi.ontology.declarations import DeclarationError
from jinshi.web import create_app

KINDS = "  kinds: [bronze, bronze-rubbing, album, bronze-set]\n"
STUDIO = """
fields:
  studio:
    column: 基本資料/齋號
    english: Studio name
    cdwa: 28.2
    facet: studio
    path: js:studioName
    term: {under: crm:P3_has_note, zh: 書齋的名字。, en: The name of a studio.}
"""


@pytest.fixture
def site_with(tmp_path, monkeypatch, sheet):
    """Loads a person, who has a field with a facet that the package lacks, after this edit of catalogues.yaml."""

    def make(old, new):
        folder = shutil.copytree(FOLDER, tmp_path / "mappings", ignore=shutil.ignore_patterns("*.py", "__pycache__"))
        for name, before, after in (
            ("catalogues.yaml", old, new),
            ("kinds/person.yaml", "\nfields:\n", STUDIO),
            ("facets.yaml", "\nperiod:", "\nstudio: {zh: 齋號, en: Studio}\nperiod:"),
        ):
            text = (folder / name).read_text(encoding="utf-8")
            assert before in text
            (folder / name).write_text(text.replace(before, after, 1), encoding="utf-8")
        model = read_model(folder)
        monkeypatch.setattr("jinshi.store.site.packaged_model", lambda: model)
        assert load(tmp_path / "site", [sheet({"name": "端方", "齋號": "匋齋"})], kind="person").errors == []
        return create_app(tmp_path / "site").test_client()

    return make


def with_tree(name, facet="studio"):
    last = "decoration, image]\n"
    return last, f"{last}  facet_trees:\n    {name}: {{zh: 齋號一覽, en: Studios, facets: [{facet}]}}\n"


def test_declared_tree_is_linked_from_home_and_leads_to_its_records(site_with):
    client = site_with(*with_tree("studios"))
    assert '<a href="/studios">Studios</a>' in client.get("/?lang=en").text
    assert 'href="/search?studio=%E5%8C%8B%E9%BD%8B">匋齋</a>' in client.get("/studios").text
    assert [result["label"] for result in client.get("/search?studio=匋齋&format=json").json["results"]] == ["端方"]


@pytest.mark.parametrize(
    ("edit", "complaint"),
    [
        (with_tree("search"), "catalogues.yaml, search: /search is taken"),
        (with_tree("reliefs"), "catalogues.yaml, reliefs: /reliefs is taken"),
        (with_tree("studios", "studois"), "catalogues.yaml, studios: facets.yaml has no studois"),
        ((KINDS, KINDS.replace("bronze,", "bronz,")), "catalogues.yaml, bronze-rubbings: bronz is not a kind"),
    ],
)
def test_mistake_in_the_catalogues_is_named(site_with, edit, complaint):
    with pytest.raises(DeclarationError, match=complaint):
        site_with(*edit)
