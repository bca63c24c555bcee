"""Sizes of two numbers. One specification puts x between them and another ×, so both are accepted."""

import re

from jinshi.mappings.readers.measurements.parse_measure import find_term
from jinshi.mappings.readers.text.normalize import clean_half_width
from jinshi.mappings.readers.text.numbers import NUMBER, parse_decimal, with_decimal_points
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_PAIR = re.compile(rf"({NUMBER}) ?([^\W\d_xX]*) ?[xX×*] ?({NUMBER}) ?([^\W\d_]*)(?: ([^\W\d_]+))?")
_PIXELS = re.compile(r"([0-9]{1,9}) ?[x×*] ?([0-9]{1,9}) ?(?:pixels?|px|像素)?", re.IGNORECASE)


def read_height_by_width(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a size such as 28.5x9.3.

    `suffix` is the unit, where the field allows only one. Otherwise the text ends in its unit.
    """
    found = _PAIR.fullmatch(clean_half_width(with_decimal_points(text)))
    if not found:
        return ParsedText(text, pieces={UNREAD: text})
    # A column of units may repeat the unit that was typed with the numbers.
    height, first_unit, width, *last_units = found.groups()
    units = {find_term(wording, "unit", options) for wording in (first_unit, *last_units, options.suffix) if wording}
    unit = units.pop() if len(units) == 1 else None
    if not unit:
        if options.suffix:
            raise UnreadableValue(Message("should be in {suffix}, such as 28.5x9.3.", suffix=options.suffix))
        return ParsedText(text, pieces={UNREAD: text})
    too_fine = any(parse_decimal(number) * 10 % 1 for number in (height, width))
    return ParsedText(
        f"{height} × {width}" if options.suffix else text,
        pieces={"measures": (f"高 {height} {unit.id}", f"廣 {width} {unit.id}")},
        warning=Message("has more than the one decimal place that the specification asks for. All are kept.")
        if too_fine
        else "",
    )


def read_pixels(text: str, options: ReaderOptions) -> ParsedText:
    """Parses the size of an image, which gives its width first, unlike that of a book."""
    found = _PIXELS.fullmatch(clean_half_width(text))
    if not found:
        return ParsedText(text, pieces={UNREAD: text})
    return ParsedText(f"{found[1]} × {found[2]} Pixel", pieces={"width": found[1], "height": found[2]})
