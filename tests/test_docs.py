"""The manual names every command, flag, setting and public route, and its links and paths lead somewhere."""

import re
from collections import Counter
from dataclasses import fields
from importlib.util import find_spec
from pathlib import Path

import typer

from jinshi.cli import app
from jinshi.store.settings import Settings
from jinshi.web import create_app

ROOT = Path(__file__).resolve().parent.parent
PAGES = {
    path: path.read_text(encoding="utf-8")
    for name in ("README.md", "CONTRIBUTING.md", "examples/README.md", "docs/**/*.md")
    for path in sorted(ROOT.glob(name))
}
FOLDERS = r"\.ci|benchmarks|cli|docs|examples|loader|mappings|ontology|queries|shapes|store|tests|web"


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


def prose(text):
    return re.sub(r"(?ms)^```.*?^```$", "", text)


def anchors(page):
    """As GitHub makes them from the headings, with -1, -2 and so on after one that is repeated."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page.read_text(encoding="utf-8")))
    counts = Counter(re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{name}-{repeat}" if repeat else name for name, count in counts.items() for repeat in range(count)}


def links(page):
    """Each link or image within the project: as it is written, its file and its anchor."""
    for link in re.findall(r'(?:\]\(|<img src=")([^)":]+)[)"]', prose(PAGES[page])):
        path, _, anchor = link.partition("#")
        yield link, (page.parent / path).resolve() if path else page, anchor


def test_links_lead_to_a_file_and_a_heading():
    assert [
        f"{page.relative_to(ROOT)}: {link}"
        for page in PAGES
        for link, file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ] == []


def test_index_lists_every_page():
    """The generated pages of fields have an index of their own."""
    index, of_fields = ROOT / "docs/README.md", ROOT / "docs/fields/README.md"
    listed = {file for _, file, _ in links(index)}
    listed |= {file for _, file, _ in links(of_fields) if file.parent == of_fields.parent}
    assert [str(page.relative_to(ROOT)) for page in PAGES if page not in {*listed, index, ROOT / "README.md"}] == []
    assert index in {file for _, file, _ in links(ROOT / "README.md")}


def test_paths_that_the_manual_names_exist():
    """A path starts with a top folder of the project. A part in capitals, as in `kinds/KIND.yaml`, is any name."""
    named = re.compile(rf"(?<![\w./-])(?:{FOLDERS})/[\w./*-]*", re.ASCII)
    assert [
        f"{page.relative_to(ROOT)}: {path}"
        for page, text in PAGES.items()
        for code in re.findall(r"(?s)```.*?```|`[^`]+`", text)
        for path in named.findall(code)
        if not any(ROOT.glob(re.sub(r"\b[A-Z]{2,}\b(?!\.md)", "*", path).rstrip("./")))
    ] == []


def test_modules_that_the_manual_runs_exist():
    modules = {name for text in PAGES.values() for name in re.findall(r"python -m\s+([\w.]+)", text)}
    assert sorted(name for name in modules if not find_spec(name)) == []
