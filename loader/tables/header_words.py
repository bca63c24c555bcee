"""Tells the wording of headers from that of titles and values, before the kind of record is known."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import cache, cached_property, lru_cache
from itertools import chain

from jinshi.loader.sheets.cells import Cell
from jinshi.loader.tables.cells_to_entry import trim
from jinshi.loader.tables.column_map import ColumnMap
from jinshi.loader.tables.header_lookup import Fillable, bare_header, headers_of
from jinshi.mappings.model.model import Model
from jinshi.ontology.text import fold
from jinshi.ontology.variants import unify_variants

_LONGEST_HEADER = 200


class HeaderWords:
    """The words that occur in the headers of any kind, or in the column map."""

    def __init__(self, model: Model, column_map: ColumnMap) -> None:
        self._headers = [headers_of(model, kind) for kind in model.kinds.values()]
        self._words = _words_of(model)
        joined = (name for columns, _ in column_map.joined.values() for name in columns)
        self._mapped = {fold(name) for name in chain(column_map.columns, column_map.ignore, joined)}
        self._fields = lru_cache(maxsize=4096)(self._fields_named)

    def is_header(self, text: str) -> bool:
        """Whether it names a field of some kind, or a column of the map."""
        return len(text) <= _LONGEST_HEADER and (fold(text) in self._mapped or bool(self._fields(text)))

    def is_word(self, text: str) -> bool:
        """Whether it is a header or a part of one, such as 印章."""
        if len(text) > _LONGEST_HEADER:
            return False
        return (
            unify_variants(bare_header(text)) in self._words
            or fold(text) in self._mapped
            or ("/" in text and self.is_header(text))
        )

    def resembles_word(self, text: str) -> bool:
        if len(text) > _LONGEST_HEADER or self.is_word(text):
            return len(text) <= _LONGEST_HEADER
        # A Chinese word of two characters with one wrong scores a half, and so do unrelated English words.
        return bool(
            get_close_matches(unify_variants(bare_header(text)), self._all_words, 1, 0.8 if text.isascii() else 0.5)
        )

    def count(self, texts: Iterable[str]) -> int:
        return sum(map(self.is_word, texts))

    def most_of_one_kind(self, texts: Sequence[str]) -> int:
        """How many of the texts, at most, are headers of a single kind, or of the map."""
        named = [text for text in texts if self.is_header(text)]
        return max(
            sum(fold(text) in self._mapped or bool(headers.meanings(bare_header(text))) for text in named)
            for headers in self._headers
        )

    def are_mostly_words(self, texts: Sequence[str]) -> bool:
        return self.count(texts) * 2 > len(texts)

    def translates(self, header: str, other: str) -> bool:
        """Whether `other` only says the header again, as the field's English name or key."""
        names = ((one.key, one.field.key, one.field.name, one.field.english) for one in self._fields(header))
        return fold(other) in map(fold, chain.from_iterable(names))

    @cached_property
    def _all_words(self) -> list[str]:
        return [*self._words, *self._mapped]

    def _fields_named(self, text: str) -> list[Fillable]:
        folded = bare_header(text)
        return [one for headers in self._headers for one in headers.meanings(folded)]


def own_texts(cells: Iterable[Cell]) -> list[str]:
    """What was typed into the cells, so that a merged range counts once."""
    return [text for cell in cells if not cell.merged_from and (text := trim(cell.text))]


@cache
def _words_of(model: Model) -> frozenset[str]:
    words: set[str] = set()
    for headers in (headers_of(model, kind) for kind in model.kinds.values()):
        for spelling in headers.spellings:
            words.update((spelling, *spelling.split("/")))
        words.update(map(bare_header, {one.field.english for one in headers.fillables}))
    return frozenset(map(unify_variants, words))
