"""Reads crosswalk.yaml."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.ontology.declarations import check_words, read_declarations, read_flag, read_list
from jinshi.ontology.namespaces import COMMON_PREFIXES

Json = dict[str, Any]
_LANGUAGES = {"zh": "Chinese", "en": "English (language)"}


class CrosswalkRule(NamedTuple):
    """How one Linked Art property is made from the graph."""

    paths: tuple[str, ...]
    or_else: tuple[str, ...]
    refer: tuple[str, ...]
    embed: str
    make: str
    one: bool


@cache
def crosswalk() -> Mapping[str, Any]:
    return read_declarations(Path(__file__).with_suffix(".yaml"))


@cache
def rules_of(shape: str) -> Mapping[str, CrosswalkRule]:
    entry = crosswalk()["shapes"][shape]
    rules = {name: rule for other in read_list(entry, "like") for name, rule in rules_of(other).items()}
    for name, declaration in entry.items():
        if name != "like":
            check_words(declaration, ("from", "or_else", "refer", "embed", "make", "one"), where := f"{shape}.{name}")
            paths, or_else, refer = (read_list(declaration, word) for word in ("from", "or_else", "refer"))
            one = read_flag(declaration, "one", False, where)
            rules[name] = CrosswalkRule(
                paths, or_else, refer, declaration.get("embed", ""), declaration.get("make", ""), one
            )
    return rules


def type_of(classes: Iterable[str]) -> str:
    """The Linked Art type of a resource with these classes, or empty."""
    held = set(classes)
    return next((type_ for name, type_ in crosswalk()["types"].items() if name in held), "")


def aat(label: str, type_: str = "Type") -> Json:
    """A reference to the AAT concept that the crosswalk lists under this label."""
    return {"id": COMMON_PREFIXES["aat"] + crosswalk()["aat"][label], "type": type_, "_label": label}


def written_in(tag: str | None) -> Json:
    return {"language": [aat(_LANGUAGES[tag], "Language")]} if tag in _LANGUAGES else {}


def display_name(text: str, tag: str | None = None) -> Json:
    return {"type": "Name", "content": text, **written_in(tag)}


def statement(sort: str, content: str) -> Json:
    classified = aat(sort) | {"classified_as": [aat("Statement")]}
    return {"type": "LinguisticObject", "classified_as": [classified], "content": content}


def distinct(members: Iterable[Json]) -> list[Json]:
    return list({repr(member): member for member in members}.values())
