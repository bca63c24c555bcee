"""What takes part in networks and maps, as connections.yaml says."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from jinshi.mappings.model.model import FOLDER, packaged_model
from jinshi.ontology.declarations import DeclarationError, check_words, flag, listed, read_declarations


class KindGroup(NamedTuple):
    """Kinds of record that a network draws alike."""

    name: str
    zh: str
    en: str
    kinds: tuple[str, ...]
    shape: str
    colour: str
    through: bool
    """Whether a network goes on through its records unless asked otherwise."""


@cache
def groups() -> Mapping[str, KindGroup]:
    return {name: _group(name, entry) for name, entry in _declared()["network"].items()}


@cache
def group_of(kind: str) -> KindGroup | None:
    return next((group for group in groups().values() if kind in group.kinds), None)


def findspot_facet() -> str:
    return _declared()["map"]["facet"]


def landmarks() -> tuple[str, ...]:
    return listed(_declared()["map"], "landmarks")


def gazetteer() -> tuple[str, ...]:
    return listed(_declared()["map"], "gazetteer")


@cache
def _declared() -> dict[str, Any]:
    return read_declarations(FOLDER / "connections.yaml")


def _group(name: str, entry: dict[str, Any]) -> KindGroup:
    where, kinds = f"connections.yaml, {name}", listed(entry, "kinds")
    check_words(entry, KindGroup._fields[1:], where)
    for kind in set(kinds) - packaged_model().kinds.keys():
        raise DeclarationError(f"{where}: {kind} is not a kind of record.")
    through = flag(entry, "through", True, where)
    return KindGroup(name, entry["zh"], entry["en"], kinds, entry["shape"], entry["colour"], through)
