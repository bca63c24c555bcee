"""A place in a book, in the form that the rubbings specification prescribes."""

import re

from jinshi.mappings.readers.citations import read_pages
from jinshi.mappings.readers.text.normalize import clean_text
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions

_PLATE = re.compile(r"插?[圖图]|(?i:pl|fig)")


def read_pages_and_plates(text: str, options: ReaderOptions) -> ParsedText:
    """Parses 頁 50、51-52；圖版 30-1, in either order. The hyphen of a plate parts two levels, and is no range."""
    parts = list(filter(None, map(str.strip, re.split("[;；]", clean_text(text)))))
    plates = [part for part in parts if _PLATE.match(part)]
    pages = [read_pages(part, options) for part in parts if part not in plates]
    if not parts or any(UNREAD in page.pieces for page in pages):
        return ParsedText(text, pieces={UNREAD: text})
    pieces = {"pages": "、".join(page.text for page in pages), "plates": "、".join(plates)}
    return ParsedText(text, pieces={name: wording for name, wording in pieces.items() if wording})
