"""Finds the records and codes that a name might stand for. Codes are not in the search index."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_entry import candidate_keys
from jinshi.ontology.namespaces import CODE, Ref
from jinshi.store.indexing.pinyin import pinyin_spellings, split_syllables
from jinshi.store.indexing.words import join_words, phrases_of, words_of
from jinshi.store.public.view import PublicView
from jinshi.store.search.name_lookup import NameLookup
from jinshi.web.reconciliation.schema import entity_types

MOST_NAMESAKES = 500
_MOST_PARTIAL = 100


class EntityFinder:
    """Finds the entities of some types, or of all."""

    def __init__(self, view: PublicView, types: Sequence[str]) -> None:
        self._view, self._types = view, set(types)
        self.kinds = [kind for name, kind in view.model.kinds.items() if not types or name in types]
        self._index = NameLookup(view, (kind.name for kind in self.kinds))

    def holds(self, ref: Ref) -> bool:
        return not self._types or not self._types.isdisjoint(entity_types(ref))

    def keyed(self, text: str) -> list[Ref]:
        """The refs that the text gives as a key: 2841 is the bronze 02841. Keys that were changed still lead on."""
        return [key.ref for kind in self.kinds for key in candidate_keys(self._view.model, kind, text)]

    def named(self, text: str) -> list[Ref]:
        """The entities that have the text as a whole name, in any characters or in pinyin."""
        names = [*map(join_words, phrases_of(text)), *map("".join, split_syllables(text))]
        records = self._index.named(names, MOST_NAMESAKES)
        return [*records, *self._codes(name for name in names if name in _code_names(self._view.model))]

    def resembling(self, text: str) -> list[Ref]:
        """The entities with a name that holds the text, or that the text holds."""
        if not (phrases := phrases_of(text)):
            return []
        words, whole = phrases[0], join_words(phrases[0])
        stretches = ((start, start + length) for start in range(len(words)) for length in range(2, 13))
        parts = list({join_words(words[start:end]) for start, end in stretches if end <= len(words)})
        return [
            *self._index.name_holding(phrases, _MOST_PARTIAL),
            *self._index.named(parts, _MOST_PARTIAL),
            *self._codes(name for name in _code_names(self._view.model) if whole in name)[:_MOST_PARTIAL],
        ]

    def starting(self, text: str, limit: int) -> list[Ref]:
        """The entities with a name that starts with the text."""
        words = words_of(text)
        starts = dict.fromkeys(filter(None, (join_words(words).rstrip(), "".join(words))))
        records = [ref for start in starts for ref in self._index.name_starting(start, limit)]
        return [
            *records,
            *self._codes(name for name in _code_names(self._view.model) if name.startswith(tuple(starts))),
        ]

    def mentioning(self, text: str, target: Ref | None) -> list[Ref]:
        """The records that link to the target, or else have the text in any field."""
        if target:
            return self._index.linking_to(target, MOST_NAMESAKES)
        return self._index.any_field_holding(phrases, MOST_NAMESAKES) if (phrases := phrases_of(text)) else []

    def _codes(self, names: Iterator[str]) -> list[Ref]:
        if self._types and not any(type_.partition("/")[0] == CODE for type_ in self._types):
            return []
        codes_by_name = _code_names(self._view.model)
        return list(
            dict.fromkeys(ref for name in sorted(names, key=len) for ref in codes_by_name[name] if self.holds(ref))
        )


@lru_cache(maxsize=4)
def _code_names(model: Model) -> Mapping[str, Iterable[Ref]]:
    """The codes under each of their names, which are spelt as the search index spells names."""
    named = defaultdict(list)
    for table in model.tables.values():
        for term in table.terms.values():
            written = [join_words(words_of(one)) for one in (term.en, *term.aliases, *term.spellings())]
            for name in filter(None, dict.fromkeys([*written, *map("".join, pinyin_spellings(term.zh))])):
                named[name].append(Ref.code(table.name, term.id))
    return dict(named)
