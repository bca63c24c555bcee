"""The walls between packages, and the rules for their names, as docs/contributor/architecture.md gives them."""

import ast
import re
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MANUAL = (ROOT / "docs/contributor/architecture.md").read_text(encoding="utf-8")
ORDERS = {
    package: re.findall(r"`(\w+)`", order)
    for package, order in re.findall(r"^\| `(\w+)` \| (.+) \|$", MANUAL, re.MULTILINE)
}
SOURCES = {
    path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8"))
    for folder in ORDERS["jinshi"]
    for path in sorted((ROOT / folder).rglob("*.py"))
    if "node_modules" not in path.parts
}
MOST_MODULES = 15
SQL = re.compile(r"\bSELECT\b.*\bFROM\b|\b(INSERT|REPLACE) INTO\b|\bDELETE FROM\b|\bUPDATE \w+ SET\b|\bPRAGMA\b")


def module_of(path):
    return tuple(part for part in path.with_suffix("").parts if part != "__init__")


MODULES = set(map(module_of, SOURCES))


def nodes(node_type, outside=()):
    """Each node of a type with its file, but for those under the folders given."""
    files = ((path, tree) for path, tree in SOURCES.items() if not path.as_posix().startswith(outside))
    return [(path, node) for path, tree in files for node in ast.walk(tree) if isinstance(node, node_type)]


def imports():
    """Each file with a module of Jinshi that it imports, within a function or not."""
    for path, node in nodes(ast.Import | ast.ImportFrom):
        start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names:
            package, *names = f"{start}{alias.name}".split(".")
            if package == "jinshi":
                yield path, tuple(names) if tuple(names) in MODULES else tuple(names[:-1])


@cache
def sibling_imports():
    """For each package, which of the modules and packages directly within it import which, and in what file."""
    found = defaultdict(dict)
    for path, imported in imports():
        for depth, (importer, other) in enumerate(zip(module_of(path), imported, strict=False)):
            if importer != other:
                found[".".join(imported[:depth]) or "jinshi"][importer, other] = path.as_posix()
                break
    return found


def test_manual_orders_the_folders_and_each_that_has_packages():
    assert list(ORDERS) == ["jinshi", "mappings", "store", "loader", "web"]


@pytest.mark.parametrize("folder", list(ORDERS)[1:])
def test_order_lists_all_that_a_folder_holds(folder):
    assert sorted(ORDERS[folder]) == sorted({module[1] for module in MODULES if module[0] == folder and module[1:]})


@pytest.mark.parametrize("package", ORDERS)
def test_each_part_imports_only_from_those_before_it(package):
    place, edges = ORDERS[package].index, sibling_imports()[package]
    assert edges
    assert [f"{file} imports {other}" for (own, other), file in edges.items() if place(other) > place(own)] == []


@pytest.mark.parametrize("package", sorted(sibling_imports()))
def test_no_imports_run_in_a_circle(package):
    sorter = TopologicalSorter()
    for importer, other in sibling_imports()[package]:
        sorter.add(importer, other)
    # A circle raises CycleError, which names it.
    assert list(sorter.static_order())


def test_public_routes_import_nothing_that_reads_the_catalogue():
    private = {("store", name) for name in ("catalogue", "derive", "change", "operations")}
    private |= {("loader", name) for name in ORDERS["loader"] if name != "sheets"}
    assert [
        f"{path} imports {'.'.join(module)}"
        for path, module in imports()
        if path.parts[0] == "web" and path.parts[1] != "desk"
        if module[:2] in private or module in [("loader",), ("store", "search", "staff_search")]
    ] == []


def test_all_sql_is_in_the_store():
    texts = [(path, node) for path, node in nodes(ast.Constant, outside="store/") if SQL.search(str(node.value))]
    connections = [(path, node) for path, node in nodes(ast.Attribute, outside="store/") if node.attr == "db"]
    assert [f"{path}:{node.lineno}" for path, node in (*texts, *connections)] == []


def test_only_a_site_and_a_command_without_one_ask_for_the_packaged_model():
    asking = {path.as_posix() for path, node in nodes(ast.Name) if node.id == "packaged_model"}
    assert asking == {"store/site.py", "cli/options.py", "cli/generate.py"}


def test_no_package_has_too_many_modules_side_by_side():
    counts = defaultdict(int)
    for path in SOURCES:
        counts[path.parent.as_posix()] += not path.name.startswith("__")
    assert {package: count for package, count in counts.items() if count > MOST_MODULES} == {}


def test_each_package_says_in_two_lines_what_it_is_for_and_what_others_may_use():
    docstrings = {path.parent: ast.get_docstring(SOURCES[path.with_name("__init__.py")]) or "" for path in SOURCES}
    assert [package for package, text in docstrings.items() if len(list(filter(None, text.splitlines()))) != 2] == []


def test_no_two_classes_have_one_name():
    files = defaultdict(list)
    for path, node in nodes(ast.ClassDef):
        files[node.name.lstrip("_")].append(path.as_posix())
    assert {name: paths for name, paths in files.items() if len(paths) > 1} == {}
