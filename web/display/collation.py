"""Rival readings of one inscription, with the characters on which they differ."""

import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import groupby

from jinshi.store.search.snippets import SnippetPiece


def collate(readings: Sequence[str]) -> list[list[SnippetPiece]]:
    """Each reading in pieces, marked where it differs from the others.

    A character is marked unless every other reading has it in the same place. Punctuation is not compared.
    """
    places = [
        [at for at, c in enumerate(text) if unicodedata.category(c)[0] not in "PZ" and c != "\n"] for text in readings
    ]
    bare = ["".join(text[at] for at in found) for text, found in zip(readings, places, strict=True)]
    collated = []
    for text, own, found in zip(readings, bare, places, strict=True):
        differing = set()
        for other in set(bare) - {own}:
            for change, start, end, _, _ in SequenceMatcher(None, own, other, autojunk=len(own) > 2000).get_opcodes():
                differing.update(found[start:end] if change != "equal" else ())
        runs = groupby(enumerate(text), key=lambda placed, differing=differing: placed[0] in differing)
        collated.append([SnippetPiece("".join(character for _, character in run), marked) for marked, run in runs])
    return collated
