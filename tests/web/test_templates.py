"""Checks the names that templates use, without rendering them. Jinja finds a wrong one only on the branch that runs."""

import ast
import re
from pathlib import Path

import pytest
from jinja2 import Environment, meta, nodes

from jinshi.web import create_app
from jinshi.web.http.headers import _NEGOTIATED

WEB = Path(__file__).parents[2] / "web"
TEMPLATES = {
    path.relative_to(WEB / "templates").as_posix(): Environment().parse(path.read_text(encoding="utf-8"))
    for path in sorted((WEB / "templates").rglob("*.html"))
}
MODULES = {
    ".".join(path.relative_to(WEB).with_suffix("").parts): ast.parse(path.read_text(encoding="utf-8"))
    for path in sorted(WEB.rglob("*.py"))
    if "node_modules" not in path.parts
}
# The functions and macros whose first argument is an endpoint.
TAKE_AN_ENDPOINT = {"url_for", "search_address", "tabs", "to"}


@pytest.fixture(scope="module")
def app(empty_site_folder):
    return create_app(empty_site_folder)


def strings_in(tree):
    if isinstance(tree, nodes.Template):
        return [node.value for node in tree.find_all(nodes.Const) if isinstance(node.value, str)]
    return [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str)]


def calls_in(tree):
    """Each call of a plain name in a template or a module, as the name and the call."""
    if isinstance(tree, nodes.Template):
        return [(call.node.name, call) for call in tree.find_all(nodes.Call) if isinstance(call.node, nodes.Name)]
    return [(n.func.id, n) for n in ast.walk(tree) if isinstance(n, ast.Call) and isinstance(n.func, ast.Name)]


def endpoints_in(tree, blueprints):
    """The literal endpoints of calls, and any other string that starts with the name of a blueprint."""
    for name, call in calls_in(tree):
        if name in TAKE_AN_ENDPOINT and call.args and isinstance(call.args[0], nodes.Const | ast.Constant):
            yield call.args[0].value
    for text in strings_in(tree):
        found = re.fullmatch(r"(\w+)(\.\w+)*\.(\w*[a-z])", text)
        if found and found[1] in blueprints and found[3] not in ("css", "js", "html"):
            yield text


def names_bound_in(template):
    """What a template defines, imports or sets, in any scope."""
    imported = (name for node in template.find_all(nodes.FromImport) for name in node.names)
    return {
        *(macro.name for macro in template.find_all(nodes.Macro)),
        *(name if isinstance(name, str) else name[1] for name in imported),
        *(name.name for name in template.find_all(nodes.Name) if name.ctx != "load"),
    }


def with_parents(name):
    parent = TEMPLATES[name].find(nodes.Extends)
    return [name, *with_parents(parent.template.value)] if parent else [name]


def names_passed_to(name):
    """The keywords of each `render_template` that names this template, or one that it extends."""
    return {
        keyword.arg
        for tree in MODULES.values()
        for function, call in calls_in(tree)
        if function == "render_template" and set(strings_in(call.args[0])) & set(with_parents(name))
        for keyword in call.keywords
    }


def test_every_endpoint_that_is_named_exists(app):
    blueprint_of = {view.__module__: endpoint.rpartition(".")[0] for endpoint, view in app.view_functions.items()}
    named = {
        (file, blueprint_of[f"jinshi.web.{file}"] + endpoint if endpoint.startswith(".") else endpoint)
        for file, tree in (TEMPLATES | MODULES).items()
        for endpoint in endpoints_in(tree, app.blueprints)
    }
    assert {("base.html", "browse.home"), ("http.assets", "assets.font")} <= named
    assert sorted((file, endpoint) for file, endpoint in named if endpoint not in app.view_functions) == []


def test_every_blueprint_that_varies_by_accept_exists(app):
    assert set(_NEGOTIATED) - app.blueprints.keys() == set()


def test_every_template_that_is_named_exists_and_every_other_is_that_of_a_kind():
    named = {text for tree in MODULES.values() for text in strings_in(tree) if re.fullmatch(r"[\w/-]+\.html", text)}
    named |= {name for template in TEMPLATES.values() for name in meta.find_referenced_templates(template)}
    assert named - TEMPLATES.keys() == set()
    assert [name for name in TEMPLATES if name not in named and not name.startswith("records/kinds/")] == []


def test_every_macro_that_is_imported_exists():
    assert [
        (file, name)
        for file, template in TEMPLATES.items()
        for node in template.find_all(nodes.FromImport)
        for name in node.names
        if name not in [macro.name for macro in TEMPLATES[node.template.value].find_all(nodes.Macro)]
    ] == []


def test_every_function_that_a_template_calls_is_a_global_a_macro_or_passed_to_it(app):
    with app.test_request_context():
        processors = (*app.template_context_processors[None], *app.template_context_processors["desk"])
        everywhere = {"caller", "loop", "super", *app.jinja_env.globals}.union(*(give() for give in processors))
    undefined = {}
    for name, template in TEMPLATES.items():
        called = {function for function, _ in calls_in(template)} - everywhere - names_bound_in(template)
        if called and (missing := called - names_passed_to(name)):
            undefined[name] = missing
    assert undefined == {}
