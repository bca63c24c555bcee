"""Every name that a program or a stored site can depend on, each as a line of text."""

import inspect
from dataclasses import fields
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

from jinshi import cli, loader, web
from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.model import packaged_model
from jinshi.queries import named_queries
from jinshi.store.settings import Settings
from jinshi.store.site import Site

NAMES = Path(__file__).with_name("names.txt")


def offered():
    model = packaged_model()
    yield from _commands(typer.main.get_command(cli.app), "jinshi")
    yield from (f"setting {setting.name}" for setting in fields(Settings))
    yield from (f"query {name}" for name in named_queries())
    yield from (f"term {name}" for name in model.terms if name.startswith("js:"))
    yield from (f"field {kind.name} {field.key}" for kind in model.kinds.values() for field in walk_fields(kind.fields))
    yield from (f"code {table.name} {id_}".strip() for table in model.tables.values() for id_ in ("", *table.terms))
    yield from _python()
    yield from _routes()


def _commands(command, words):
    yield f"command {words}"
    yield from (f"command {words} {flag}" for one in command.params for flag in one.opts if flag.startswith("-"))
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{words} {name}")


def _python():
    for module in (loader, web):
        for name in module.__all__:
            yield f"python {module.__name__} {name}"
            if inspect.isfunction(function := getattr(module, name)):
                yield from (f"python {module.__name__} {name} {one}" for one in inspect.signature(function).parameters)


def _routes():
    with TemporaryDirectory() as folder:
        rules = [rule.rule for rule in web.create_app(Site.create(Path(folder)).folder).url_map.iter_rules()]
    return [f"route {rule}" for rule in rules if not rule.startswith(("/desk/", "/static/"))]
