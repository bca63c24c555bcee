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
    return {name: _group(model, name, entry) for name, entry in _declared(model)["network"].items()}


@cache
def network_group_of(model: Model, kind: str) -> KindGroup | None:
    return next((group for group in network_groups(model).values() if kind in group.kinds), None)


@cache
def map_rules(model: Model) -> MapRules:
    entry = _declared(model)["map"]
    return MapRules(entry["facet"], read_list(entry, "landmarks"), read_list(entry, "gazetteer"))


def _declared(model: Model) -> dict[str, Any]:
    return read_declarations(model.folder / "connections.yaml")


def _group(model: Model, name: str, entry: dict[str, Any]) -> KindGroup:
    where, kinds = f"connections.yaml, {name}", read_list(entry, "kinds")
    check_words(entry, KindGroup._fields[1:], where)
    for kind in set(kinds) - model.kinds.keys():
        raise DeclarationError(f"{where}: {kind} is not a kind of record.")
    through = read_flag(entry, "through", True, where)
    return KindGroup(name, entry["zh"], entry["en"], kinds, entry["shape"], entry["colour"], through)
