"""Finds the field that a column's header names."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ..mappings.addresses import Segments
from ..mappings.fields import Field
from ..mappings.kinds import Kind
from ..mappings.model import Model
from ..ontology.text import fold, nearest

_NUMBER = re.compile(r"\[([1-9][0-9]{0,3})\]")


class Fillable(NamedTuple):
    """A field that takes a cell, with the fields that it lies within."""

    chain: tuple[Field, ...]

    @property
    def field(self) -> Field:
        return self.chain[-1]

    @property
    def key(self) -> str:
        return ".".join(field.name for field in self.chain)


class UnknownHeader(Exception):
    """The message follows the quoted header."""

    def __init__(self, message: str, suggestion: str = "") -> None:
        super().__init__(message)
        self.suggestion = suggestion


class Headers:
    """The headers that one kind of record accepts."""

    def __init__(self, model: Model, kind: Kind) -> None:
        self.kind = kind
        order = list(model.sections)
        every = _fillables(model, kind.fields, ())
        self.fillables = sorted(every, key=lambda one: order.index(model.section_of(one.field)))
        self._by_key = {one.key: one for one in self.fillables}
        self._spellings: dict[str, list[Fillable]] = defaultdict(list)
        for one in self.fillables:
            for spelling in {*map(_folded, _endings(one.field.element)), one.field.key}:
                self._spellings[spelling].append(one)
        for one in self.fillables:
            self._spellings[_folded(one.field.element)] = self._spellings[one.key] = [one]

    def find(self, header: str) -> tuple[Fillable, Segments]:
        """The field, and its address with the numbers that the header gives."""
        folded = _folded(header)
        bare = _NUMBER.sub("", folded)
        found = self._spellings.get(bare, [])
        if len(found) > 1:
            raise UnknownHeader(f"could be any of {len(found)} fields.", " or ".join(map(self.shortest, found[:5])))
        if not found:
            near = self._spellings.get(nearest(bare, self._spellings) or "", [])
            raise UnknownHeader(f"is not a field of a {self.kind.name}.", " or ".join(map(self.shortest, near[:3])))
        return found[0], _numbered(found[0], folded)

    def shortest(self, one: Fillable) -> str:
        """The shortest header that means this field alone."""
        return next(name for name in _endings(one.field.element) if self._spellings[_folded(name)] == [one])

    def within(self, key: str) -> Fillable | None:
        """The field with this key, or else the first beneath it."""
        return self._by_key.get(key) or next((one for one in self.fillables if one.key.startswith(f"{key}.")), None)


@cache
def headers_of(model: Model, kind: Kind) -> Headers:
    return Headers(model, kind)


def _fillables(model: Model, fields: Mapping[str, Field], above: tuple[Field, ...]) -> Iterator[Fillable]:
    for field in fields.values():
        if field.is_group or field.describes:
            yield from _fillables(model, model.children(field), (*above, field))
        else:
            yield Fillable((*above, field))


def _endings(element: str) -> list[str]:
    levels = element.split("/")
    return ["/".join(levels[start:]) for start in reversed(range(len(levels)))]


def _folded(header: str) -> str:
    # Big5 has the division slash where other encodings have the full-width one.
    return fold(header).replace("\u2215", "/")


def _numbered(one: Fillable, header: str) -> Segments:
    """A number belongs to the deepest repeatable field at or before the place where it is written."""
    in_english = header.isascii()
    paths = [field.key if in_english else _folded(field.element) for field in one.chain]
    numbers = [0] * len(one.chain)
    for found in _NUMBER.finditer(header):
        reach = len(paths[-1]) - len(_NUMBER.sub("", header[found.end() :]))
        owners = [at for at, field in enumerate(one.chain) if field.repeatable and len(paths[at]) <= reach]
        if not owners or numbers[owners[-1]]:
            raise UnknownHeader(f"has the number {found[0]} where nothing repeats.")
        numbers[owners[-1]] = int(found[1])
    return tuple((field.name, number) for field, number in zip(one.chain, numbers, strict=True))
