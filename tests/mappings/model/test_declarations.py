"""A mistake in a mapping file is named, with its place, when the file is read."""

import shutil

import pytest

from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.model import FOLDER, read_model
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.triples import TripleMapper
from jinshi.ontology.declarations import DeclarationError
from jinshi.ontology.namespaces import Namespaces, Ref

STUDIO = "column: 基本資料/齋號, english: Studio name, cdwa: 28.2"
TERM = "term: {under: crm:P3_has_note, zh: 書齋的名字。, en: The name of a studio.}"


@pytest.fixture
def edited(tmp_path):
    """Reads the mappings with one replacement made in person.yaml."""

    def read(old, new):
        folder = shutil.copytree(FOLDER, tmp_path / "mappings", ignore=shutil.ignore_patterns("*.py", "__pycache__"))
        text = (folder / "kinds/person.yaml").read_text(encoding="utf-8")
        assert old in text
        (folder / "kinds/person.yaml").write_text(text.replace(old, new, 1), encoding="utf-8")
        return read_model(folder)

    return read


def with_field(words):
    return "\nfields:\n", f"\nfields:\n  studio: {{{STUDIO}, {words}}}\n"


def test_new_field_is_one_edit_and_no_python(edited):
    model = edited(*with_field(f"path: js:studioName, {TERM}"))
    person = model.kinds["person"]
    assert headers_of(model, person).find("齋號")[0].key == "studio"
    record = parse_entry(model, Ref("person", "1"), {"name": "端方", "studio": "匋齋"}).record
    lines = TripleMapper(model, Namespaces("http://example.org"), {}).graph(Ref("person", "1"), record).lines()
    assert '<http://example.org/id/person/1> <http://example.org/ontology#studioName> "匋齋"@zh .\n' in lines


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("pubic: no", "Did you mean public"),
        ("public: false", "yes or no"),
        ("codes: br-periods", "no code table called br-periods"),
        ("pattern: actress", "no pattern called actress"),
        ("reader: dates", "no reader called dates"),
        ("links: people", "no kind called people"),
        ("needs: nickname", "no field called nickname"),
        ("shown_if: acces", "acces must be a field with a default"),
        ("from: '{access}'", "would publish access"),
        ("path: js:studioName", "ontology lacks js:studioName"),
        ("path: js:Name → js:Name", "needs a property"),
        ("path: crm:P1_is_identified_by → crm:E41_Appellation", "needs a js: class"),
        ("path: js:studioName, term: {zh: 齋號}", "`under`, `zh` and `en`"),
        ("links: place, with: {within: access}", "would publish access"),
    ],
)
def test_mistake_in_a_field_is_named_with_its_place(edited, words, complaint):
    with pytest.raises(DeclarationError, match=rf"person\.yaml, studio: .*{complaint}"):
        edited(*with_field(words))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("marked:", "markd:", "Did you mean marked"),
        ('label: ["{name}"', 'label: ["{nmae}"', "no field called nmae"),
        ("en: People", "en: People\nen: Persons", "en is given twice"),
        ("en: People", "en: [People", "line"),
    ],
)
def test_mistake_in_a_kind_is_named_with_its_file(edited, old, new, complaint):
    with pytest.raises(DeclarationError, match=rf"(?s)person\.yaml.*{complaint}"):
        edited(old, new)


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("max_length: twenty", "twenty"),
        ("auto: tomorrow", "tomorrow"),
        ("codes: br-period, default: 漢", "漢"),
        ("links: place, with: {inside: name}", "inside"),
    ],
)
def test_impossible_setting_of_a_field_is_named(edited, words, complaint):
    with pytest.raises(DeclarationError, match=rf"person\.yaml, studio: .*{complaint}"):
        edited(*with_field(words))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("en: People\n", "", "`en`"),
        ('key: ["{number}", "{name}"]\n', "", "`key`"),
        ("js:Person", "js:Persn", "js:Persn"),
    ],
)
def test_missing_or_unknown_heading_of_a_kind_is_named(edited, old, new, complaint):
    with pytest.raises(DeclarationError, match=rf"person\.yaml.*{complaint}"):
        edited(old, new)
