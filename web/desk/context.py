"""What a request to the desk can reach: who asks, the catalogue, and a change in their name."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from typing import TypeVar

from flask import abort, current_app, flash, g, url_for

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.values import Record
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Account, Role
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.change.change import Change
from jinshi.store.derive.records import whole_record_reader
from jinshi.store.site import Site
from jinshi.web.http.language import localized

_View = TypeVar("_View", bound=Callable[..., object])
_MOST_NAMES, _MOST_NOTICES, _LONGEST_NOTICE = 5, 7, 400
LEAST_ROLES: dict[Callable[..., object], Role | None] = {}


def needs(role: Role | None) -> Callable[[_View], _View]:
    """A decorator that declares the least role of a view.

    It goes beneath a route. None admits visitors, and a route that does not say admits administrators alone.
    """

    def mark(view: _View) -> _View:
        LEAST_ROLES[view] = role
        return view

    return mark


def site() -> Site:
    return current_app.extensions["desk"]


def account() -> Account:
    """The account that is logged in."""
    return g.account


def catalogue() -> Catalogue:
    """The catalogue as it stood when the request first asked, or as its own last change left it."""
    if "catalogue" not in g:
        g.reading = ExitStack()
        g.catalogue = g.reading.enter_context(site().reading())
    return g.catalogue


def close_catalogue(_: BaseException | None = None) -> None:
    if g.pop("catalogue", None):
        g.pop("reading").close()


@contextmanager
def changing() -> Iterator[Change]:
    """Opens a change in the account's name. Nothing is kept unless the change is committed."""
    close_catalogue()
    with site().changing(account().actor) as change:
        yield change
    close_catalogue()


def tell_outcome(change: Change, routine: bool = False) -> None:
    """Shows a change's notices on the next page, and what it opened or withdrew. They travel in the cookie."""
    for line in change.outcome(_MOST_NAMES, routine)[:_MOST_NOTICES]:
        flash(localized(line)[:_LONGEST_NOTICE])


def model() -> Model:
    return catalogue().model


def whole_record_getter() -> Callable[[Ref], Record]:
    """A function that gives any record as the catalogue has it now, with its internal and withheld values."""
    return whole_record_reader(catalogue(), site().deriver_setup(catalogue()))


def kind_named(name: str) -> Kind:
    return model().kinds.get(name) or abort(404)


def desk_page(ref: Ref) -> str:
    return url_for("desk.records.record", kind=ref.kind, key=ref.id)


def local_time(moment: str) -> str:
    """A moment by the server's clock, which the log of proofreading also uses."""
    return f"{datetime.fromisoformat(moment).astimezone():%Y-%m-%d %H:%M}"


def role_name(role: Role) -> str:
    return localized(role.named).capitalize()
