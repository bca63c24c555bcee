"""What a search asks for, and the pieces of SQL that the modules which answer it share."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from jinshi.mappings.model.connections import map_rules
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.model import Model
from jinshi.store.indexing.words import phrases_of

KIND, IMAGE, POINT = "kind", "image", "at"
"""The facets that no mapping declares. The last is a point of the map, and has no counts of its own."""
SORTS = {
    "relevance": "shelf, sort, ref",
    "number": "shelf, sort, ref",
    "name": "label, ref",
    "earliest": "earliest NULLS LAST, latest, ref",
    "latest": "latest DESC, earliest DESC, ref",
}
AMONG = "IN (SELECT value FROM json_each(?))"
HAS_IMAGE = "EXISTS (SELECT 1 FROM record_images WHERE record_images.ref = entries.ref)"


@dataclass(frozen=True)
class Search:
    text: str = ""
    """Words or quoted phrases, all of which must occur."""
    fields: tuple[tuple[Field, str], ...] = ()
    facets: tuple[tuple[str, str], ...] = ()
    earliest: int | None = None
    latest: int | None = None
    sort: str = "relevance"

    @cached_property
    def phrases(self) -> list[list[str]]:
        """All that a snippet marks."""
        texts = (self.text, *(text for _, text in self.fields))
        return [phrase for text in texts for term in split_search_text(text) for phrase in phrases_of(term)]

    def unmapped_kinds(self, model: Model) -> list[str]:
        """A place was not found where it stands, so it is on the map only when places are asked for."""
        return [kind for kind in map_rules(model).gazetteer if (KIND, kind) not in self.facets]


def split_search_text(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r'["“「]([^"”」]*)["”」]|(\S+)', text)]


def match_expression(phrases: Iterable[Sequence[str]]) -> str:
    """In the query syntax of FTS5. A word never holds a quotation mark."""
    return " OR ".join(f'"{" ".join(phrase)}"' for phrase in phrases)
