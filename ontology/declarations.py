"""Reads the YAML files in which code tables and mappings are declared."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

import yaml

from jinshi.ontology.text import nearest_spelling


class DeclarationError(Exception):
    """A mistake in a mapping or a code table. The message names the file or the entry."""


# The base loader reads every scalar as text, so that the code 01 is not the number 1, nor the symbol No false.
_Base: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class _Loader(_Base):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_declarations(path: Path) -> dict[str, Any]:
    try:
        return yaml.load(path.read_text(encoding="utf-8"), _Loader)
    except yaml.YAMLError as error:
        raise DeclarationError(f"{path.name}: {error}") from None


def check_words(declaration: dict[str, Any], allowed: Collection[str], where: str) -> None:
    """Refuses any word that is not allowed, since a misspelt `public` must not quietly publish a field."""
    for word in declaration:
        if word not in allowed:
            near = nearest_spelling(word, allowed)
            raise DeclarationError(
                f"{where}: `{word}` means nothing here." + (f" Did you mean {near}?" if near else "")
            )


def read_flag(declaration: dict[str, Any], word: str, default: bool, where: str) -> bool:
    """The value of a word that takes yes or no."""
    if declaration.get(word, "yes") not in ("yes", "no"):
        raise DeclarationError(f"{where}: `{word}` is yes or no, not {declaration[word]}.")
    return declaration[word] == "yes" if word in declaration else default


def read_list(declaration: dict[str, Any], word: str) -> tuple[str, ...]:
    """The values of a word that takes one value or a list of them."""
    value = declaration.get(word, ())
    return (value,) if isinstance(value, str) else tuple(value)
