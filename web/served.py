"""What a request can reach: the settings and the public folder. Never the catalogue."""

from dataclasses import dataclass
from pathlib import Path

from flask import abort, current_app, g, request

from ..ontology.namespaces import Namespaces, Ref
from ..store.public import PublicView
from ..store.settings import Settings


@dataclass(frozen=True)
class Served:
    public_folder: Path
    settings: Settings
    names: Namespaces


def served() -> Served:
    return current_app.extensions["jinshi"]


def view() -> PublicView:
    """One request sees one state of the site, even while a load is published."""
    if "view" not in g:
        g.view = PublicView(served().public_folder)
    return g.view


def close_view(_: BaseException | None) -> None:
    if opened := g.pop("view", None):
        opened.close()


def page_of(ref: Ref) -> str:
    """Relative to the server, so that a site can be tried out at another address than its base."""
    return f"{request.script_root}/doc/{ref}"


@dataclass(frozen=True)
class Paging:
    number: int
    size: int
    total: int

    @classmethod
    def asked(cls, total: int) -> "Paging":
        paging = cls(page_number(), served().settings.page_size, total)
        if paging.number > paging.last:
            abort(404)
        return paging

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    @property
    def last(self) -> int:
        return max(1, -(-self.total // self.size))


def page_number() -> int:
    given = request.args.get("page", "1")
    if not (given.isascii() and given.isdecimal() and len(given) < 10 and int(given)):
        abort(400, "page must be a whole number, from 1.")
    return int(given)
