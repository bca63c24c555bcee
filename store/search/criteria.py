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
"""The ORDER BY of each way to sort."""
HAS_IMAGE = "EXISTS (SELECT 1 FROM record_images WHERE record_images.ref = entries.ref)"


@dataclass(frozen=True)
class Search:
    """The criteria of one search. A record must meet them all."""

    text: str = ""
    """The words or quoted phrases, all of which must occur."""
    fields: tuple[tuple[Field, str], ...] = ()
    facets: tuple[tuple[str, str], ...] = ()
    earliest: int | None = None
    latest: int | None = None
    sort: str = "relevance"

    @cached_property
    def phrases(self) -> list[list[str]]:
        """Every phrase that is searched for, which a snippet marks."""
        texts = (self.text, *(text for _, text in self.fields))
        return [phrase for text in texts for term in split_search_text(text) for phrase in phrases_of(term)]

    def unmapped_kinds(self, model: Model) -> list[str]:
        """The kinds that the map leaves out.

        A place was not found where it stands, so it is shown only if asked for.
        """
        return [kind for kind in map_rules(model).gazetteer if (KIND, kind) not in self.facets]


def split_search_text(text: str) -> list[str]:
    """The words and the quoted phrases of what was typed."""
    return [quoted or bare for quoted, bare in re.findall(r'["“「]([^"”」]*)["”」]|(\S+)', text)]


def match_expression(phrases: Iterable[Sequence[str]]) -> str:
    """The FTS5 expression that matches any of the phrases. A word never holds a quotation mark."""
    return " OR ".join(f'"{" ".join(phrase)}"' for phrase in phrases)
