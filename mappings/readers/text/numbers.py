"""Whole numbers and decimals, in the canonical forms of XSD."""

import re
from decimal import Context, Decimal

from jinshi.mappings.readers.text.normalize import clean_half_width, with_hyphens
from jinshi.mappings.readers.text.reader import ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

# An atomic group, because a possessive quantifier on a group misbehaves before Python 3.11.5.
NUMBER = r"(?>\.?[0-9]+(?:[.,][0-9]+)*)"
"""The pattern of a number.

It takes in all of a malformed one such as 22,5,1, so that it is refused rather than read as two.
"""
HAN_NUMBER = "[〇○零一二三四五六七八九十廿卅百千]++"
EXACT = Context(prec=100)

# Oxigraph keeps an integer in 64 bits, and a decimal in 128 bits with 18 places.
_INTEGER_DIGITS, _WHOLE_DIGITS, _PLACES = 18, 20, 18

_DECIMAL = re.compile(r"([-+]?)([1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+|(?=\.))(?:\.([0-9]+))?")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+")
# Before three digits a comma parts thousands, and before four it may part myriads (1,5000).
_SURE_DECIMAL_COMMA = re.compile(r"(?<![0-9.,])(?:0,[0-9]++|[0-9]++,[0-9]{1,2}+)(?![0-9]|[.,][0-9])")
_WHOLE = re.compile(r"([1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.0+)?")
_YEAR = re.compile(r"[-+]?[0-9]{1,4}")
_HAN_DIGITS = str.maketrans("〇○零一二三四五六七八九", "000123456789")
_HAN_TENS = str.maketrans({"廿": "二十", "卅": "三十"})
_BY_PLACE = re.compile(r"(?:([1-9]?)千0?)?(?:([1-9]?)百0?)?(?:([1-9]?)十)?([1-9])?")
_CLIPPED = re.compile(r"[百千][1-9]$")


def format_decimal(number: Decimal) -> str:
    """A decimal as Oxigraph writes it, so that what is stored is what was validated."""
    whole, _, fraction = f"{number:f}".lstrip("-").partition(".")
    fraction = fraction.rstrip("0")
    if len(whole) > _WHOLE_DIGITS or len(fraction) > _PLACES:
        raise UnreadableValue(Message("has too many digits."))
    return f"{'-' if number < 0 else ''}{whole}{'.' if fraction else ''}{fraction}"


def with_decimal_points(text: str) -> str:
    """Writes 22,5 as 22.5, character for character.

    It takes the text as entered, since a full-width comma parts a list.
    """
    return _SURE_DECIMAL_COMMA.sub(lambda found: found[0].replace(",", "."), text) if "," in text else text


def parse_decimal(written: str) -> Decimal:
    """Parses a decimal in half-width text. Raises UnreadableValue."""
    if _DECIMAL.fullmatch(written):
        return Decimal(format_decimal(Decimal(written.replace(",", ""))))
    if _DECIMAL_COMMA.fullmatch(written):
        raise UnreadableValue(Message("has a comma where a decimal point may be meant."), written.replace(",", "."))
    raise UnreadableValue(Message("is not a number."))


def parse_han_number(written: str) -> int | None:
    """Parses 二十, 廿又三, 一百零五 or 一九八三. Not 一百五, which is 105 in old texts and 150 in speech."""
    digits = written.translate(_HAN_TENS).translate(_HAN_DIGITS)
    if not 0 < len(digits) < 10 or any(c.isascii() for c in written):
        return None
    if digits.isascii():
        # 三四 is "three or four"; only longer numbers are spelt digit by digit.
        return int(digits) if len(digits) != 2 else None
    found = _BY_PLACE.fullmatch(digits.replace("十又", "十"))
    if not found or _CLIPPED.search(digits):
        return None
    places = zip(found.groups(), (1000, 100, 10, 1), strict=True)
    return sum(int(digit or 1) * place for digit, place in places if digit is not None)


def parse_whole_number(written: str) -> int:
    if found := _WHOLE.fullmatch(written):
        digits = found[1].replace(",", "").lstrip("0")
        if len(digits) > _INTEGER_DIGITS:
            raise UnreadableValue(Message("has too many digits."))
        return int(digits or 0)
    number = parse_han_number(written)
    if number is None:
        raise UnreadableValue(Message("is not a whole number."))
    return number


def read_count(text: str, options: ReaderOptions) -> ParsedText:
    number = parse_whole_number(clean_half_width(text).removesuffix(options.suffix).rstrip())
    return ParsedText(f"{number} {options.suffix}".rstrip(), str(number))


def read_year(text: str, options: ReaderOptions) -> ParsedText:
    written = with_hyphens(clean_half_width(text))
    if not _YEAR.fullmatch(written):
        raise UnreadableValue(Message("is not a year."))
    year = str(int(written))
    return ParsedText(year, year)


def read_decimal(text: str, options: ReaderOptions) -> ParsedText:
    written = clean_half_width(with_decimal_points(text)).removesuffix(options.suffix).rstrip()
    return ParsedText(
        f"{written} {options.suffix}".rstrip(), format_decimal(parse_decimal(written.replace("\u2212", "-")))
    )
