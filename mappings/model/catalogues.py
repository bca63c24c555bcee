"""The kinds of record, grouped and ordered as catalogues.yaml says."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import FOLDER, Model
from jinshi.ontology.declarations import read_declarations


class Shelf(NamedTuple):
    """One catalogue."""

    name: str
    zh: str
    en: str
    kinds: tuple[Kind, ...]


@cache
def shelves(model: Model) -> Mapping[str, Shelf]:
    declared = read_declarations(FOLDER / "catalogues.yaml")
    placed = {name for entry in declared.values() for name in entry["kinds"]}
    list(declared.values())[-1]["kinds"] += sorted(model.kinds.keys() - placed)
    return {
        name: Shelf(name, entry["zh"], entry["en"], tuple(model.kinds[k] for k in entry["kinds"] if k in model.kinds))
        for name, entry in declared.items()
    }


def kinds_in_order(model: Model) -> list[Kind]:
    return [kind for shelf in shelves(model).values() for kind in shelf.kinds]
