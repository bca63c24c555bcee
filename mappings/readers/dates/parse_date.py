"""Dates and ranges of dates, as the bounds of a time-span. docs/cataloguer/dates.md lists the forms."""

import re
from functools import lru_cache

from jinshi.mappings.readers.dates.calendar import BCE, CE, span_of
from jinshi.mappings.readers.dates.chronology import to_traditional
from jinshi.mappings.readers.dates.dating import Dating
from jinshi.mappings.readers.dates.phrases import ABOUT, NO_DATE, phrase_dating
from jinshi.mappings.readers.dates.western import SHORT_YEAR, SLIP_FORM, format_date
from jinshi.mappings.readers.text.normalize import clean_half_width
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message
from jinshi.ontology.years import first_instant, last_instant

_LONGEST_DATE = 80
_QUALIFIED = re.compile(f"({ABOUT})? ?(.*?) ?(左右|前後|頃|風格|(?<=[^-~至 ])\\?|\\(\\?\\))?", re.I)
_UNDATED = re.compile(f"{NO_DATE}|無|unknown|undated|n\\. ?d\\.?", re.I)
_TOO_MANY_DIGITS = re.compile(r"[0-9]{9,}")
_INSTANT = re.compile(r"(-?[0-9]{4})-([0-9]{2})-([0-9]{2})T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]Z")


def read_date(text: str, options: ReaderOptions) -> ParsedText:
    return _read(text, options.format)


def read_instant(text: str, options: ReaderOptions) -> ParsedText:
    found = _INSTANT.fullmatch(text)
    if not found or found[1] == "-0000":
        raise UnreadableValue(Message("is not an instant such as 2003-02-01T00:00:00Z."))
    year = int(found[1])
    span_of(f"{year if year > 0 else 1 - year}年{found[2]}月{found[3]}日", CE if year > 0 else BCE)
    return ParsedText(text, text)


@lru_cache(maxsize=4096)
def _read(text: str, form: str) -> ParsedText:
    entered = clean_half_width(text)
    if _TOO_MANY_DIGITS.fullmatch(entered):
        raise UnreadableValue(Message("has too many digits for a date."))
    written = to_traditional(entered)
    if _UNDATED.fullmatch(written):
        return ParsedText(text)
    found = _QUALIFIED.fullmatch(written) if len(written) <= _LONGEST_DATE else None
    dating = phrase_dating(found[2], form) if found else None
    if not found or not dating or not (dating.first or dating.last or dating.warning):
        return ParsedText(text, pieces={UNREAD: text})
    qualifier = " ".join(entered[slice(*found.span(group))] for group in (1, 3) if found[group])
    shown = "" if qualifier or dating.stems else format_date(found[2], form)
    # The slips are of the Han, so a short year is what their field expects.
    warning = "" if form == SLIP_FORM and dating.warning == SHORT_YEAR else dating.warning
    return ParsedText(shown or text, pieces=_pieces(dating, qualifier), warning=warning)


def _pieces(dating: Dating, qualifier: str) -> dict[str, str]:
    pieces = {}
    if dating.first:
        pieces |= {"begin": first_instant(*dating.first), "earliest": str(dating.first[0])}
    if dating.last:
        pieces |= {"end": last_instant(*dating.last), "latest": str(dating.last[0])}
    return pieces | {"qualifier": qualifier} if pieces and qualifier else pieces
