"""Text as the words that search compares: each Chinese character is one, as is each run of letters or digits.

Punctuation, brackets, spaces and line ends are no words, so a phrase matches across them.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from jinshi.ontology.variants import unify_characters, variant_spellings

# Folding leaves a space for all that is no word. The range holds alphabets, IPA and combining marks.
_WORD = re.compile(r"[0-9]+|[a-z\u00aa-\u1fff]+|[^ ]")
_GLOSS = re.compile(r"(?<=[^\s\x00-\x7f])[(（][^()（）\x00-\x7f]{1,2}[)）]")
_SIGNS = "□■○〇"  # They stand for characters that are lost or unread.


class CharRange(NamedTuple):
    start: int
    end: int


class _FoldingTable(dict[int, str]):
    """A table for `str.translate`: one character for each, without width, case or accent, or else a space."""

    def __missing__(self, point: int) -> str:
        character = chr(point)
        first = unicodedata.normalize("NFKD", character).casefold()[:1] if point < 0xAC00 or point > 0xD7FF else ""
        first = first or character
        category = unicodedata.category(first)
        # Private use holds an institute's own glyphs, and Python may not know the latest ideographs.
        kept = category[0] in "LN" or category in ("Co", "Cn") or first in _SIGNS or "⿰" <= first <= "⿿"
        self[point] = first if kept or 0x300 <= point <= 0x36F else " "
        return self[point]


_FOLDING = _FoldingTable()


def words_of(text: str) -> list[str]:
    return [_without_leading_zeros(word) for word in _WORD.findall(_folded(text))]


def join_words(words: Iterable[str]) -> str:
    """The words as one string, in which a phrase occurs wherever its words do."""
    return "".join(f" {word} " if word < "\u2000" else word for word in words)


def phrases_of(text: str) -> list[list[str]]:
    """The ways to write what was asked for. There are none if it has no words."""
    return [words for wording in variant_spellings(text) if (words := words_of(wording))]


def is_glossed(text: str) -> bool:
    return bool(_GLOSS.search(text))


def gloss_variants(text: str) -> list[list[str]]:
    """The words of a text, with and without an editor's glosses: 乍(作)寶 as written, as 乍寶 and as 作寶."""
    return (
        [[word for word, _ in variant] for variant in _located_variants(text)] if is_glossed(text) else [words_of(text)]
    )


def find_phrases(phrases: Sequence[Sequence[str]], text: str) -> list[CharRange]:
    """Where the text has any of the phrases, in order and without overlap."""
    found: list[CharRange] = []
    for variant in _located_variants(text):
        words = [word for word, _ in variant]
        for phrase in phrases:
            for at in (at for at, word in enumerate(words) if word == phrase[0]):
                if words[at : at + len(phrase)] == phrase:
                    span = CharRange(
                        variant[at][1].start, character_boundary(text, variant[at + len(phrase) - 1][1].end)
                    )
                    if not any(span.start < other.end and other.start < span.end for other in found):
                        found.append(span)
    return sorted(found)


def character_boundary(text: str, at: int) -> int:
    """The nearest place from `at` on that parts no character from its accent or variation selector."""
    while 0 < at < len(text) and unicodedata.category(text[at]) == "Mn":
        at += 1
    return at


def _located_variants(text: str) -> Iterator[list[tuple[str, CharRange]]]:
    written = [(_without_leading_zeros(found[0]), CharRange(*found.span())) for found in _WORD.finditer(_folded(text))]
    yield written
    if glosses := [found.span() for found in _GLOSS.finditer(text)]:
        within = {at for start, end in glosses for at in range(start, end)}
        yield [word for word in written if word[1].start not in within]
        glossed = {start for start, _ in glosses}
        yield [word for word in written if word[1].end not in glossed]


def _folded(text: str) -> str:
    return unify_characters(text.translate(_FOLDING))


def _without_leading_zeros(word: str) -> str:
    return word.lstrip("0") or "0"
