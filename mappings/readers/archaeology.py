"""The numbers of an excavation's registers."""

import re

from jinshi.mappings.readers.text.reader import ParsedText, ReaderOptions
from jinshi.mappings.readers.text.whole_text import read_identifier

# The specifications print PR083 and PR + five digits for the same series. Han slips take H, and are otherwise as R.
_WIDTHS = {"R": 6, "PR": 5, "H": 6}
_REGISTERED = re.compile(r"(R|PR|H) ?([0-9]+)(.*)", re.IGNORECASE | re.ASCII)
_FIELD_NUMBER = re.compile(r"([A-Z]+) ?([0-9]+)", re.IGNORECASE | re.ASCII)


def read_registration_number(text: str, options: ReaderOptions) -> ParsedText:
    """Pads R1752 to R001752. A number of any other series is kept as it is."""
    written = read_identifier(text, options).text
    found = _REGISTERED.fullmatch(written)
    if not found:
        return ParsedText(written)
    series = found[1].upper()
    return ParsedText(f"{series}{found[2].lstrip('0').zfill(_WIDTHS[series])}{found[3]}")


def read_field_number(text: str, options: ReaderOptions) -> ParsedText:
    """Pads the excavators' number of a pit, tomb or unit: YH6 to YH006. Any other form is kept as it is."""
    written = read_identifier(text, options).text
    found = _FIELD_NUMBER.fullmatch(written)
    return ParsedText(f"{found[1].upper()}{found[2].lstrip('0').zfill(3)}" if found else written)


def read_site_code(text: str, options: ReaderOptions) -> ParsedText:
    written = read_identifier(text, options).text
    return ParsedText(written.upper() if written.isascii() and written.isalnum() else written)


def read_any_number(text: str, options: ReaderOptions) -> ParsedText:
    """Parses what starts a file's number: the number of an artifact, a feature or a unit, or the code of a site."""
    written = read_site_code(text, options).text
    return (read_registration_number if _REGISTERED.fullmatch(written) else read_field_number)(written, options)
