"""Folding of text, for matching codes and headers however they were typed. Folded text is never stored or shown."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches


def fold(text: str) -> str:
    """The text without differences of width, case, spacing or invisible characters."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return "".join(c for c in plain if not c.isspace() and unicodedata.category(c) != "Cf")


def nearest_spelling(text: str, spellings: Iterable[str]) -> str | None:
    """The folded spelling that `text` was probably meant to be."""
    # Half is low for English, but a Chinese term of two characters with one wrong scores just that.
    found = get_close_matches(fold(text), list(spellings), n=1, cutoff=0.5)
    return found[0] if found else None
