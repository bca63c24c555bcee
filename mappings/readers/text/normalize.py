"""Removes the differences of typing that do not change what a cataloguer meant."""

import re
import unicodedata

DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2500\ufe58\ufe63"

# Not NFKC, which would replace compatibility ideographs and turn ²⁰⁷Pb into plain digits.
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}
_DASH = re.compile(f"[{DASHES}]")


def strip_invisible(text: str) -> str:
    """The text without format characters (Cf). Variation selectors are marks (Mn), so they stay."""
    if text.isprintable():
        return text
    return "".join(c for c in text if unicodedata.category(c) != "Cf")


def clean_text(text: str) -> str:
    """The text without invisible characters, and with single spaces."""
    return " ".join(strip_invisible(text).split())


def half_width(text: str) -> str:
    """The text in half width, character for character, so that a position in the result also holds in `text`."""
    return text if text.isascii() else text.translate(_HALF_WIDTH)


def clean_half_width(text: str) -> str:
    return half_width(clean_text(text))


def with_hyphens(text: str) -> str:
    return _DASH.sub("-", text)
