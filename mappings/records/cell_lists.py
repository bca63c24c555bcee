"""The two ways in which one cell holds several values: `甲、乙`, and `(1)甲 (2)乙`."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from jinshi.mappings.model.text_templates import both_widths

_OPENING, _CLOSING = "(（《〈「『", ")）》〉」』"
_NUMBER = "[1-9１-９][0-9０-９]?"
_MARKER = re.compile(rf"[(（]({_NUMBER}(?:[.．]{_NUMBER})*)[)）]|([①-⑳⑴-⒇])")


def split_list(text: str, separator: str, lines: bool = True, trim: Callable[[str], str] = str.strip) -> list[str]:
    """Splits at the separator in either width, and at line ends, but not within brackets. Blanks keep their places."""
    breaks = _breaks(separator, lines)
    if not any(mark in text for mark in breaks):
        return [text]
    # A bracket that is never closed must not swallow the rest of the list.
    paired = sum(map(text.count, _OPENING)) == sum(map(text.count, _CLOSING))
    found, depth, start = [], 0, 0
    for position, character in enumerate(text):
        if paired:
            depth += (character in _OPENING) - (character in _CLOSING)
        if character in breaks and depth <= 0:
            found.append(trim(text[start:position]))
            start = position + 1
    return [*found, trim(text[start:])]


def split_numbered(text: str, trim: Callable[[str], str] = str.strip) -> list[tuple[tuple[int, ...], str]] | None:
    """Each number with its text, or None unless the cell opens with a number. (2.1) is the first within the second."""
    if not _MARKER.match(text):
        return None
    markers = list(_MARKER.finditer(text))
    ends = [marker.start() for marker in markers[1:]] + [len(text)]
    return [(_numbers(marker), trim(text[marker.end() : end])) for marker, end in zip(markers, ends, strict=True)]


def _numbers(marker: re.Match[str]) -> tuple[int, ...]:
    return (int(unicodedata.numeric(marker[2])),) if marker[2] else tuple(map(int, re.split("[.．]", marker[1])))


@cache
def _breaks(separator: str, lines: bool) -> str:
    # The spaces of " + " are only shown.
    if separator.startswith(" ") and separator.endswith(" "):
        separator = separator.strip(" ") or " "
    return "".join(map(both_widths, separator)) + ("\u3000" if " " in separator else "") + ("\n" if lines else "")
