"""A language is one file, and nothing in that file can break a page."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from flask import render_template_string

from jinshi.cli.generate import translation_files
from jinshi.loader import translated, validate
from jinshi.loader.reporting.html_report import report_page
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology import translations
from jinshi.ontology.messages import Message, bilingual
from jinshi.web import create_app

JAPANESE = """
msgid "Open data"
msgstr "オープンデータ"

msgid "{field} is required."
msgstr "{field}は必須です。"

msgid "header"
msgstr "見出し"

msgctxt "label"
msgid "Bronzes"
msgstr "青銅器（せいどうき）"

#, fuzzy
msgid "Ontology"
msgstr "存在論"
"""
RUSSIAN = """
msgid ""
msgstr "Plural-Forms: nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && n%100/10!=1 ? 1 : 2;\\n"

msgid "{count} step"
msgid_plural "{count} steps"
msgstr[0] "{count} шаг"
msgstr[1] "{count} шага"
msgstr[2] ""
"""


@pytest.fixture
def add_catalogue(tmp_path, monkeypatch):
    """Puts a file beside a copy of zh.po, where Jinshi then looks: add_catalogue("ja", text)."""
    folder = tmp_path / "translations"
    folder.mkdir()
    shutil.copy(translations.FOLDER / "zh.po", folder)
    monkeypatch.setattr(translations, "FOLDER", folder)

    def forget():
        translations.languages.cache_clear()
        translations.closest_language.cache_clear()
        translations.translation.cache_clear()

    def add(language, text):
        (folder / f"{language}.po").write_bytes(text if isinstance(text, bytes) else text.encode())
        forget()
        return folder / f"{language}.po"

    yield add
    forget()


@pytest.fixture(scope="module")
def app(example_site):
    return create_app(example_site)


def rendered(app, language, template, **values):
    with app.test_request_context(f"/?lang={language}"):
        return render_template_string(template, **values)


def switch(page):
    return re.findall(r'<a href="([^"]*)" rel="nofollow" lang="([^"]*)">([^<]*)</a>', page.text)


def test_messages_and_labels_are_translated_or_else_english(add_catalogue):
    add_catalogue("ja", JAPANESE)
    assert translated(Message("{field} is required.", field=bilingual("Period", "時代")), "ja") == "Periodは必須です。"
    assert translated(bilingual("Bronzes", "青銅器"), "ja") == "青銅器（せいどうき）"
    assert translated(Message("Problems"), "ja") == "Problems"
    assert translated(Message("Problems"), "fr") == "Problems"


def test_report_is_in_the_language(add_catalogue, sheet, rubbing):
    add_catalogue("ja", JAPANESE)
    page = report_page(validate([sheet(rubbing() | {"主要器名": ""})]), "ja")
    assert '<html lang="ja">' in page
    assert "は必須です。" in page


@pytest.mark.parametrize(("flags", "locale"), [(["--lang", "ja"], "en"), ([], "ja_JP.UTF-8"), ([], "Japanese_Japan")])
def test_commands_speak_it(add_catalogue, jinshi, flags, locale):
    add_catalogue("ja", JAPANESE)
    done = jinshi("fields", "seal", *flags, env=os.environ | {"LANGUAGE": locale})
    assert "見出し" in done.stdout
    assert "rules" in done.stdout


def test_unknown_language_is_told_of_it(add_catalogue, jinshi):
    add_catalogue("ja", JAPANESE)
    assert "zh, en and ja." in jinshi("fields", "--lang", "fr", status=2).stderr


def test_pages_speak_it_when_asked_and_remember(add_catalogue, app):
    add_catalogue("ja", JAPANESE)
    browser = app.test_client()
    assert browser.get("/").headers["Content-Language"] == "zh-Hant"
    preferred = browser.get("/browse/bronze", headers={"Accept-Language": "fr, ja-JP;q=0.9, en;q=0.8"})
    for page in (preferred, browser.get("/browse/bronze?lang=ja"), browser.get("/browse/bronze")):
        assert page.headers["Content-Language"] == "ja"
        for part in ('<html lang="ja">', ">オープンデータ<", "<h1>青銅器（せいどうき）", ">Code tables<", ">Ontology<"):
            assert part in page.text


def test_switch_names_each_other_language_in_itself(add_catalogue, app):
    add_catalogue("ja", JAPANESE)
    get = app.test_client().get
    assert switch(get("/search?q=a&lang=ja")) == [
        ("?q=a&amp;lang=zh", "zh-Hant", "中文"),
        ("?q=a&amp;lang=en", "en", "English"),
    ]
    assert switch(get("/nothing?lang=zh", headers={"Accept": "text/html"})) == [
        ("/?lang=en", "en", "English"),
        ("/?lang=ja", "ja", "日本語"),
    ]


@pytest.mark.parametrize(
    ("asked", "expected"), [("zh-CN", "zh-CN"), ("zh-TW", "zh-Hant"), ("zh", "zh-Hant"), ("pt", "pt-BR")]
)
def test_catalogue_may_be_of_a_region(add_catalogue, app, asked, expected):
    add_catalogue("zh_CN", "")
    add_catalogue("pt_BR", (translations.FOLDER / "zh.po").read_bytes())
    assert app.test_client().get("/", headers={"Accept-Language": asked}).headers["Content-Language"] == expected


def test_plural_forms_are_those_of_the_language(add_catalogue, app):
    add_catalogue("ru", RUSSIAN)
    steps = '{% for n in (1, 2, 5, 21) %}{{ ngettext("{count} step", "{count} steps", n) }};{% endfor %}'
    assert rendered(app, "ru", steps) == "1 шаг;2 шага;5 steps;21 шаг;"
    assert rendered(app, "en", steps) == "1 step;2 steps;5 steps;21 steps;"
    assert rendered(app, "zh", steps) == "1 步;2 步;5 步;21 步;"


def test_neither_a_translation_nor_a_value_is_markup(add_catalogue, app):
    add_catalogue("ja", 'msgid "{a} of {b}"\nmsgstr "<b>{b}の{a}"')
    template = '{% set link %}<a>x</a>{% endset %}{{ _("{a} of {b}", a=typed, b=link if linked else "x") }}'
    assert rendered(app, "ja", template, typed="<i>{b}") == "&lt;b&gt;xの&lt;i&gt;{b}"
    assert rendered(app, "ja", template, typed="<i>{b}", linked=True) == "&lt;b&gt;<a>x</a>の&lt;i&gt;{b}"


@pytest.mark.parametrize(
    "wrong", ["必須", "{欄}", "{}", "{field", "{field} {more}", "{field:d}", "{field!r}", "{field.upper}", r"{field}\n"]
)
def test_entry_with_wrong_placeholders_gives_way_to_english(add_catalogue, app, wrong):
    add_catalogue("ja", f'msgid "{{field}} is required."\nmsgstr "{wrong}"')
    assert translated(Message("{field} is required.", field="A"), "ja") == "A is required."
    assert rendered(app, "ja", '{{ _("{field} is required.", field="A") }}') == "A is required."


@pytest.mark.parametrize(
    "broken",
    ["not a catalogue", JAPANESE.encode("shift_jis"), RUSSIAN.replace("n%10==1", "x")],
    ids=["syntax", "encoding", "plural"],
)
def test_file_that_cannot_be_read_is_logged_and_gives_way_to_english(add_catalogue, app, caplog, broken):
    add_catalogue("ja", broken)
    assert ">Open data<" in app.test_client().get("/?lang=ja").text
    assert "ja.po cannot be read" in caplog.text


def test_generating_fills_a_new_file_and_keeps_what_is_translated(add_catalogue):
    more = 'msgid "Gone"\nmsgstr "消"\n\n# A note.\nmsgctxt "label"\nmsgid "Not in the model"\nmsgstr "外"\n'
    empty, begun = add_catalogue("ru", ""), add_catalogue("ja", f"{JAPANESE}\n{more}")
    texts = translation_files(packaged_model())
    assert '"Language: ru\\n"\n"Plural-Forms: nplurals=3;' in texts[empty]
    for part in ('msgid "Open data"\nmsgstr ""', 'msgstr[2] ""', 'msgctxt "label"\nmsgid "Bronzes"\nmsgstr ""'):
        assert part in texts[empty]
    for part in ("オープンデータ", "せいどうき", '#, fuzzy\nmsgid "Ontology"', "# A note.", '"外"'):
        assert part in texts[begun]
    assert "Gone" not in texts[begun]


def test_command_in_english_does_not_import_babel():
    command = [sys.executable, "-X", "importtime", "-m", "jinshi.cli", "fields", "seal"]
    imported = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert "jinshi.ontology.translations" in imported
    assert "babel" not in imported
