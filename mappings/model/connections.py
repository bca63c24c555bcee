"""What takes part in networks and maps, as connections.yaml says."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from jinshi.mappings.model.model import Model
from jinshi.ontology.declarations import DeclarationError, check_words, read_declarations, read_flag, read_list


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


class MapRules(NamedTuple):
    """The `map` of connections.yaml, which explains each part."""

    facet: str
    landmarks: tuple[str, ...]
    gazetteer: tuple[str, ...]


@cache
def network_groups(model: Model) -> Mapping[str, KindGroup]:
    return {name: _group(model, name, declaration) for name, declaration in _declared(model)["network"].items()}


@cache
def network_group_of(model: Model, kind: str) -> KindGroup | None:
    return next((group for group in network_groups(model).values() if kind in group.kinds), None)


@cache
def map_rules(model: Model) -> MapRules:
    declaration = _declared(model)["map"]
    return MapRules(declaration["facet"], read_list(declaration, "landmarks"), read_list(declaration, "gazetteer"))


def _declared(model: Model) -> dict[str, Any]:
    return read_declarations(model.folder / "connections.yaml")


def _group(model: Model, name: str, declaration: dict[str, Any]) -> KindGroup:
    where, kinds = f"connections.yaml, {name}", read_list(declaration, "kinds")
    check_words(declaration, KindGroup._fields[1:], where)
    for kind in set(kinds) - model.kinds.keys():
        raise DeclarationError(f"{where}: {kind} is not a kind of record.")
    through = read_flag(declaration, "through", True, where)
    return KindGroup(
        name, declaration["zh"], declaration["en"], kinds, declaration["shape"], declaration["colour"], through
    )
