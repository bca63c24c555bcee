"""The manual names every command, flag, setting and public route, and its links lead somewhere."""

import re
from dataclasses import fields
from pathlib import Path

import typer

from jinshi.cli import app
from jinshi.store.settings import Settings
from jinshi.web import create_app

ROOT = Path(__file__).parent.parent
PAGES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *ROOT.glob("docs/**/*.md"))}


def commands(group, words=("jinshi",)):
    for name, command in group.commands.items():
        yield from commands(command, (*words, name)) if hasattr(command, "commands") else [((*words, name), command)]


def test_every_command_and_flag_is_documented():
    page = PAGES[ROOT / "docs/operator/commands.md"]
    for words, command in commands(typer.main.get_command(app)):
        flags = [flag for parameter in command.params for flag in parameter.opts if flag.startswith("--")]
        assert [text for text in (" ".join(words), *flags) if text not in page] == []


def test_every_setting_is_documented():
    assert [
        setting.name
        for setting in fields(Settings)
        if f"`{setting.name}`" not in PAGES[ROOT / "docs/operator/sites.md"]
    ] == []


def test_every_public_route_is_documented(example_site):
    starts = {
        re.match(r"/[^/<]*", route.rule)[0].rstrip(".-") for route in create_app(example_site).url_map.iter_rules()
    }
    manual = "\n".join(PAGES.values())
    assert sorted(start for start in starts - {"/static"} if not re.search(rf"[`0]{re.escape(start)}", manual)) == []


def test_links_between_pages_lead_to_a_file():
    links = [(path, link) for path, text in PAGES.items() for link in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", text)]
    assert [(path.name, link) for path, link in links if not (path.parent / link).exists()] == []


def test_readme_lists_every_page():
    assert [path.name for path in ROOT.glob("docs/*.md") if f"docs/{path.name}" not in PAGES[ROOT / "README.md"]] == []
