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
class PublicSite:
    """The part of a site that public routes may use, for as long as the application runs."""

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
        """The site's own font, if it has one. It is the one file outside the public folder that is served."""
        path = self.public_folder.parent / self.settings.web_font
        return path if self.settings.web_font and path.is_file() else None


def public_site() -> PublicSite:
    return current_app.extensions["jinshi"]


def view() -> PublicView:
    """The request's view of the public site. One request sees one state of the site, even while a load is published."""
    if "view" not in g:
        g.view = PublicView(public_site().public_folder, public_site().model)
    return g.view


def close_view(_: BaseException | None) -> None:
    if opened := g.pop("view", None):
        opened.close()


def page_of(ref: Ref) -> str:
    """The address of a record's public page.

    It is relative to the server, so that a site can be tried out at another address than its base.
    """
    return f"{request.script_root}/doc/{ref}"


@dataclass(frozen=True)
class Paging:
    """One page of a list: its number from 1, its size, and the length of the whole list."""

    number: int
    size: int
    total: int

    @classmethod
    def from_request(cls, total: int) -> "Paging":
        """The page that the request's `page` names. Answers 404 for one beyond the last."""
        paging = cls(page_number(), public_site().settings.page_size, total)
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
    text = request.args.get("page", "1")
    if not (text.isascii() and text.isdecimal() and len(text) < 10 and int(text)):
        abort(400, gettext("page must be a whole number, from 1."))
    return int(text)
