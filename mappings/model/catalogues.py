"""The kinds of record, grouped on shelves and ordered as catalogues.yaml says."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.ontology.declarations import DeclarationError, check_words, read_declarations, read_list


class FacetTree(NamedTuple):
    """A page at /{name}, which browses by the values of one facet, and under each by those of the next."""

    name: str
    zh: str
    en: str
    facets: tuple[str, ...]


class Shelf(NamedTuple):
    """The kinds of record that a visitor meets together, such as those of one specification."""

    name: str
    zh: str
    en: str
    kinds: tuple[Kind, ...]
    facet_trees: tuple[FacetTree, ...]


@cache
def shelves(model: Model) -> Mapping[str, Shelf]:
    declared = read_declarations(model.folder / "catalogues.yaml")
    placed = {name for declaration in declared.values() for name in declaration["kinds"]}
    list(declared.values())[-1]["kinds"] += sorted(model.kinds.keys() - placed)
    return {name: _shelf(model, name, declaration) for name, declaration in declared.items()}


def kinds_in_order(model: Model) -> list[Kind]:
    return [kind for shelf in shelves(model).values() for kind in shelf.kinds]


def facet_trees(model: Model) -> list[FacetTree]:
    return [tree for shelf in shelves(model).values() for tree in shelf.facet_trees]


def _shelf(model: Model, name: str, declaration: dict[str, Any]) -> Shelf:
    for kind in set(declaration["kinds"]) - model.kinds.keys():
        raise DeclarationError(f"catalogues.yaml, {name}: {kind} is not a kind of record.")
    kinds = tuple(model.kinds[kind] for kind in declaration["kinds"])
    trees = tuple(_facet_tree(model, *tree) for tree in declaration.get("facet_trees", {}).items())
    return Shelf(name, declaration["zh"], declaration["en"], kinds, trees)


def _facet_tree(model: Model, name: str, declaration: dict[str, Any]) -> FacetTree:
    where, facets = f"catalogues.yaml, {name}", read_list(declaration, "facets")
    check_words(declaration, FacetTree._fields[1:], where)
    for facet in set(facets) - model.facets.keys():
        raise DeclarationError(f"{where}: facets.yaml has no {facet}.")
    return FacetTree(name, declaration["zh"], declaration["en"], facets)
