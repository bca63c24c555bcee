"""The headings under which a kind's fields stand, on its page and among its columns."""

from functools import cache
from typing import NamedTuple

from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model


class Section(NamedTuple):
    """One heading, with its place in the order."""

    position: int
    zh: str
    en: str


class Sections:
    """The sections of one kind.

    Its own headings come first, then the common ones, then those of the kinds that it describes.
    """

    def __init__(self, model: Model, kind: Kind) -> None:
        described = [model.kinds[name].sections for field in kind.describing_fields for name in field.links.describes]
        *common, notes = model.sections.items()
        declared = [*kind.sections.items(), *common, *(pair for other in described for pair in other.items()), notes]
        by_english: dict[str, Section] = {}
        self._by_start: dict[str, Section] = {}
        for start, title in declared:
            zh, _, en = title.partition(" ")
            self._by_start.setdefault(start, by_english.setdefault(en, Section(len(by_english), zh, en)))
        self._first = next(iter(by_english.values()))
        for group in (field for field in kind.fields.values() if field.is_group and not field.source.element):
            heading = self.for_element(group.element_in(kind.spec))
            self._by_start = {inner.source.element: heading for inner in walk_fields(group.children)} | self._by_start

    def for_element(self, element: str) -> Section:
        """The section with the longest path that the element starts with, or else the first section."""
        starts = [start for start in self._by_start if f"{element}/".startswith(f"{start}/")]
        return self._by_start[max(starts, key=len)] if starts else self._first


@cache
def sections_of(model: Model, kind: Kind) -> Sections:
    return Sections(model, kind)
