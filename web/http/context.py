"""What a request can reach: the settings and the public folder. Never the catalogue."""

from dataclasses import dataclass
from pathlib import Path

from flask import abort, current_app, g, request

from jinshi.mappings.model.model import Model
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.public.view import PublicView
from jinshi.store.settings import Settings
from jinshi.store.sparql import QueryService
from jinshi.web.http.language import gettext


@dataclass(frozen=True)
class ServedSite:
    public_folder: Path
    settings: Settings
    model: Model
    names: Namespaces
    queries: QueryService

    def checkpoint(self) -> Path:
        """The newest published graph."""
        with PublicView(self.public_folder, self.model) as latest:
            return latest.checkpoint

    @property
    def font(self) -> Path | None:
        """The one file outside the public folder that is served."""
        path = self.public_folder.parent / self.settings.web_font
        return path if self.settings.web_font and path.is_file() else None


def served() -> ServedSite:
    return current_app.extensions["jinshi"]


def view() -> PublicView:
    """One request sees one state of the site, even while a load is published."""
    if "view" not in g:
        g.view = PublicView(served().public_folder, served().model)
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

    @property
    def near(self) -> list[int]:
        """The pages that a pager offers."""
        return sorted({1, self.last, *range(max(1, self.number - 2), min(self.last, self.number + 3))})


def page_number() -> int:
    given = request.args.get("page", "1")
    if not (given.isascii() and given.isdecimal() and len(given) < 10 and int(given)):
        abort(400, gettext("page must be a whole number, from 1."))
    return int(given)
