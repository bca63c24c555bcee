"""Entries and their addresses. An entry is a row's content: the text at each address, such as `owners[2].owner`."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

Entry = Mapping[str, str]
Segments = tuple[tuple[str, int], ...]
"""The names of an address, each with its number, or 0 where it has none."""


class EntryNode(NamedTuple):
    """One address of an entry, with its text or with the nodes below it, by name and number."""

    address: str
    text: str = ""
    children: Mapping[str, Mapping[int, "EntryNode"]] = {}


@lru_cache(maxsize=10_000)
def split_address(address: str) -> Segments:
    return tuple((name, int(number or 0)) for name, number in re.findall(r"(\w+)(?:\[([0-9]+)\])?", address))


def join_address(parts: Segments) -> str:
    return ".".join(f"{name}[{number}]" if number else name for name, number in parts)


@lru_cache(maxsize=10_000)
def unnumbered(address: str) -> str:
    return ".".join(name for name, _ in split_address(address))


def overlaps(first: str, second: str) -> bool:
    """Whether one address is, or lies within, the other. A name with no number stands for every number."""
    return all(
        name == other_name and (number == other or not number or not other)
        for (name, number), (other_name, other) in zip(split_address(first), split_address(second), strict=False)
    )


def entry_tree(entry: Entry) -> EntryNode:
    root: dict[str, Any] = {}
    for address, text in entry.items():
        parts = split_address(address)
        level: Any = root
        for depth, (name, number) in enumerate(parts[:-1], 1):
            siblings = level.setdefault(name, {})
            if number not in siblings:
                siblings[number] = EntryNode(join_address(parts[:depth]), "", {})
            level = siblings[number].children
        name, number = parts[-1]
        level.setdefault(name, {})[number] = EntryNode(address, text)
    return EntryNode("", "", root)


def node_at(node: EntryNode, key: str) -> EntryNode | None:
    """The first node of a field at any depth, such as `name.primary`."""
    for name in key.split("."):
        if not (numbered := node.children.get(name)):
            return None
        node = numbered[min(numbered)]
    return node


def with_node(node: EntryNode, key: str, added: EntryNode) -> EntryNode:
    """A copy of the tree in which `added` is the only node of the field `key`."""
    name, _, rest = key.partition(".")
    if rest:
        added = with_node(node_at(node, name) or EntryNode(f"{node.address}.{name}"), rest, added)
    return node._replace(children={**node.children, name: {0: added}})
