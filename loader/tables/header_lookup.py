"""Finds the field that a column's header names."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from jinshi.mappings.model.addresses import Segments
from jinshi.mappings.model.field_concerns import SpecElement
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model, fields_in_spec
from jinshi.mappings.model.sections import sections_of
from jinshi.ontology.messages import Message, or_list
from jinshi.ontology.text import fold
from jinshi.ontology.variants import VariantIndex, unify_variants

_NUMBER = re.compile(r"\[([1-9][0-9]{0,5})\]")
_ANYBODY = ("姓名", "人名", "name")
_EVERYDAY = "名稱 編號 作者 內容 時間 地點 單位 國家 備註 說明"
_ORNAMENT = re.compile(r"(?:^|(?<=/))[*※]+(?=[^*※/])|(?<=[^*※:/])[*※:]+(?=/|$)")
"""The star of a required column, and the colon of a form."""


class Fillable(NamedTuple):
    """A field that takes a cell, with the fields that it lies within."""

    chain: tuple[Field, ...]
    paths: tuple[str, ...]
    """The field's whole header, then any by which other specifications know it."""
    elements: tuple[SpecElement, ...]

    @property
    def field(self) -> Field:
        return self.chain[-1]

    @property
    def key(self) -> str:
        return ".".join(field.name for field in self.chain)

    def is_misleading(self, header: str) -> bool:
        """Whether a header more likely describes the record itself than this field.

        For example, the only 名稱 of a site is that of its holder.
        """
        word = unify_variants(bare_header(header))
        if word in _ANYBODY:
            return self.field.parsing.auto == "cataloguer"
        is_of_a_part = sum(not field.links.describes for field in self.chain) > 1 or self.paths[0].count("/") > 1
        return is_of_a_part and "/" in self.paths[0] and word in unify_variants(_EVERYDAY).split()


class UnknownHeader(Exception):
    """A header names no field, or several. The message follows the quoted header."""

    def __init__(self, message: str, suggestion: str = "", is_recognised: bool = True) -> None:
        super().__init__(message)
        self.suggestion = suggestion
        self.is_recognised = is_recognised


class Headers:
    """The headers that one kind of record accepts."""

    def __init__(self, model: Model, kind: Kind) -> None:
        self.kind = kind
        # Inferring a sheet's kind tries each of its headers on every kind, and most are foreign to most.
        self._cached_free_meanings = lru_cache(maxsize=4096)(self._free_meanings)
        self._by_key: dict[str, Fillable] = {}
        for one in _fillables(model, kind.fields, (), None):
            self._by_key.setdefault(one.key, one)
        sections = sections_of(model, kind)
        self.fillables = sorted(self._by_key.values(), key=lambda one: sections.for_element(one.paths[0]).position)
        foreign = [one for one in self.fillables if one.chain[0].source.spec not in ("", kind.spec)]
        native = [one for one in self.fillables if one not in foreign]
        # Each tier overrules those before it, so that another specification's fields take no header from this one's.
        self._spellings: dict[str, list[Fillable]] = {}
        for tier in (
            [(one, ending) for one in self.fillables for path in one.paths for ending in _endings(path)],
            [(one, ending) for one in native for ending in (*_endings(one.paths[0]), one.field.key)],
            [(one, path) for one in self.fillables for path in one.paths],
            [(one, whole) for one in native for whole in (one.paths[0], one.key)],
            [(one, one.key) for one in foreign],
        ):
            found = defaultdict(dict)
            for one, spelling in tier:
                found[_folded(spelling)][one.key] = one
            self._spellings |= {spelling: list(fillables.values()) for spelling, fillables in found.items()}

    def find(self, header: str) -> tuple[Fillable, Segments]:
        """The field, and its address with the numbers that the header gives."""
        folded = _folded(header)
        found = self.meanings(bare_header(header))
        if len(found) > 1:
            raise UnknownHeader(
                Message("could be any of {count} fields.", count=len(found)), or_list(map(self.shortest, found[:5]))
            )
        if not found and bare_header(header) == "uri":
            raise UnknownHeader(
                Message(
                    "is not a field of a {kind}. If this file is a public export, it lacks the internal fields: "
                    "load one that was made with --internal.",
                    kind=self.kind.message_name,
                )
            )
        if not found:
            raise UnknownHeader(
                Message("is not a field of a {kind}.", kind=self.kind.message_name), is_recognised=False
            )
        return found[0], _numbered_segments(found[0], folded)

    @property
    def spellings(self) -> Iterable[str]:
        return self._spellings.keys()

    def meanings(self, spelling: str) -> list[Fillable]:
        """The fields that a bare header may name. Only one that names none as it stands is read more freely."""
        if (found := self._spellings.get(spelling)) or spelling.isascii():
            return found or []
        return self._cached_free_meanings(spelling)

    def _free_meanings(self, spelling: str) -> list[Fillable]:
        alike = {one.key: one for other in self._variants.find(spelling) for one in self._spellings[other]}
        return list(alike.values()) or self._with_levels_left_out(spelling)

    @cached_property
    def _variants(self) -> VariantIndex:
        return VariantIndex(self._spellings)

    def _with_levels_left_out(self, spelling: str) -> list[Fillable]:
        """The fields whose paths fit a header that skips levels.

        Two rows of headers have no room for every level: 管理 stands straight over 書名.
        """
        *outer, last = unify_variants(spelling).split("/")
        if not outer or not self.meanings(spelling.rpartition("/")[2]):
            return []

        def fits(path: str) -> bool:
            *levels, end = unify_variants(_folded(path)).split("/")
            remaining = iter(levels)
            return end == last and all(level in remaining for level in outer)

        return [one for one in self.fillables if any(map(fits, one.paths))]

    def shortest(self, one: Fillable) -> str:
        """The shortest header that means this field alone."""
        endings = (name for name in _endings(one.paths[0]) if not one.is_misleading(name))
        return next((name for name in endings if self._spellings[_folded(name)] == [one]), one.key)

    def within(self, key: str) -> Fillable | None:
        """The field with this key, or else the first beneath it."""
        return self._by_key.get(key) or next((one for one in self.fillables if one.key.startswith(f"{key}.")), None)


@cache
def headers_of(model: Model, kind: Kind) -> Headers:
    return Headers(model, kind)


def _fillables(
    model: Model, fields: Mapping[str, Field], above: tuple[Field, ...], describing: Field | None
) -> Iterator[Fillable]:
    for field in fields.values():
        chain = (*above, field)
        covered = tuple(element for outer in chain for element in outer.source.covers)
        own = (SpecElement(field.source.spec, field.source.record, field.source.element),) * field.source.specified
        if field.links.describes:
            for name in field.links.describes:
                yield from _fillables(model, fields_in_spec(model.kinds[name], field.source.spec), chain, field)
        elif field.is_group:
            yield from _fillables(model, field.children, chain, describing)
        elif not field.source.entered:
            continue
        elif not describing:
            yield Fillable(
                chain,
                (field.source.element, *(other.path for other in field.source.also)),
                own + field.source.also + covered,
            )
        elif path := field.element_in(describing.source.spec):
            # Under a column that Jinshi adds, the same elements can be used a second time in one row.
            elements = tuple(element for element in own + field.source.also if element.spec == describing.source.spec)
            if describing.source.specified:
                yield Fillable(chain, (path,), elements + covered)
            else:
                yield Fillable(chain, (f"{describing.source.element}/{path}",), covered)


def _endings(path: str) -> list[str]:
    levels = path.split("/")
    return ["/".join(levels[start:]) for start in reversed(range(len(levels)))]


def bare_header(header: str) -> str:
    """A header folded, and without the numbers of repeated groups."""
    return _NUMBER.sub("", _folded(header))


@lru_cache(maxsize=20_000)
def _folded(header: str) -> str:
    # Big5 has the division slash where other encodings have the full-width one.
    return _ORNAMENT.sub("", fold(header).replace("\u2215", "/"))


def _numbered_segments(one: Fillable, header: str) -> Segments:
    """A field's address, with the numbers that a header gives.

    A number belongs to the deepest repeatable field at or before the place where it is written.
    """
    numbers = [0] * len(one.chain)
    if "[" in header:
        header = unify_variants(header)
        ending = _NUMBER.sub("", header)
        if one.key.endswith(ending):
            paths = [".".join(field.name for field in one.chain[: depth + 1]) for depth in range(len(one.chain))]
        else:
            whole = next((path for path in map(unify_variants, map(_folded, one.paths)) if path.endswith(ending)), "")
            if not whole:
                raise UnknownHeader(Message("has a number, so it must give every level after its first."), one.paths[0])
            outer = [unify_variants(_folded(field.source.element)) for field in one.chain[:-1]]
            paths = [*(path if whole.startswith(path) else "" for path in outer), whole]
        for found in _NUMBER.finditer(header):
            reach = len(paths[-1]) - len(_NUMBER.sub("", header[found.end() :]))
            owners = [at for at, field in enumerate(one.chain) if field.repeatable and len(paths[at]) <= reach]
            if not owners or numbers[owners[-1]]:
                raise UnknownHeader(Message("has the number {found} where nothing repeats.", found=found[0]))
            numbers[owners[-1]] = int(found[1])
    return tuple((field.name, number) for field, number in zip(one.chain, numbers, strict=True))
