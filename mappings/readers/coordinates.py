"""Latitude and longitude, and the point that GeoSPARQL makes of them."""

import re
from decimal import Decimal, localcontext
from typing import NamedTuple

from jinshi.mappings.readers.text.normalize import clean_half_width
from jinshi.mappings.readers.text.numbers import EXACT, format_decimal, parse_decimal
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_SIDES = {"北緯": "N", "南緯": "S", "東經": "E", "西經": "W", "北纬": "N", "南纬": "S", "东经": "E", "西经": "W"}
_SIDE_WORD = re.compile("|".join(_SIDES))
_NUMBER = r"(?>[0-9]{1,3}(?:\.[0-9]{1,18})?)"
_ANGLE = rf"([-+]?)({_NUMBER})(?: ?[°º˚度](?: ?({_NUMBER}) ?['′’分](?: ?({_NUMBER}) ?(?:[\"″”秒]|''|′′))?)?)?"
_BETWEEN = r" ?[,;、/]? ?"
_SIDE_FIRST = re.compile(rf"([NSEW]) ?:? ?{_ANGLE}{_BETWEEN}([NSEW]) ?:? ?{_ANGLE}")
_SIDE_LAST = re.compile(rf"{_ANGLE} ?([NSEW]){_BETWEEN}{_ANGLE} ?([NSEW])")
_UNMARKED = re.compile(rf"{_ANGLE}(?: ?[,;、/] ?| ){_ANGLE}")
_POINT = re.compile(r"POINT ?\((-?[0-9]{1,3}(?:\.[0-9]+)?) (-?[0-9]{1,2}(?:\.[0-9]+)?)\)")
# A millionth of a degree is 11 cm on the ground.
_PRECISION = Decimal("0.000001")


class _Angle(NamedTuple):
    side: str
    degrees: Decimal


def read_coordinates(text: str, options: ReaderOptions) -> ParsedText:
    written = (
        _SIDE_WORD.sub(lambda word: _SIDES[word[0]], clean_half_width(text))
        .upper()
        .replace("\u2212", "-")
        .strip("()。")
    )
    if found := _SIDE_FIRST.fullmatch(written):
        one, other = _angle(*found.groups("")[:5]), _angle(*found.groups("")[5:])
    elif found := _SIDE_LAST.fullmatch(written):
        one, other = _angle(found[5], *found.groups("")[:4]), _angle(found[10], *found.groups("")[5:9])
    elif found := _UNMARKED.fullmatch(written):
        one, other = _angle("", *found.groups("")[:4]), _angle("", *found.groups("")[4:])
    else:
        return ParsedText(text, pieces={UNREAD: text})
    if one.side and (one.side in "NS") == (other.side in "NS"):
        raise UnreadableValue(Message("needs one latitude (N or S) and one longitude (E or W)."))
    if one.side in ("E", "W"):
        one, other = other, one
    latitude, longitude = format_decimal(one.degrees), format_decimal(other.degrees)
    if not _on_earth(one.degrees, other.degrees):
        swapped = f"{longitude}, {latitude}" if _on_earth(other.degrees, one.degrees) else ""
        raise UnreadableValue(
            Message("is out of range: latitude comes first and is at most 90, longitude at most 180."), swapped
        )
    return ParsedText(
        text, pieces={"latitude": latitude, "longitude": longitude, "point": f"POINT({longitude} {latitude})"}
    )


def read_geometry(text: str, options: ReaderOptions) -> ParsedText:
    found = _POINT.fullmatch(text)
    if not found or not _on_earth(parse_decimal(found[2]), parse_decimal(found[1])):
        raise UnreadableValue(Message("is not a point such as POINT(107.62 34.44), with the longitude first."))
    return ParsedText(text, text)


def _angle(side: str, sign: str, degrees: str, minutes: str, seconds: str) -> _Angle:
    if side and sign == "-":
        raise UnreadableValue(Message("has both a minus sign and a compass direction."))
    with localcontext(EXACT):
        angle = Decimal(degrees)
        if minutes:
            if "." in degrees or (seconds and "." in minutes) or max(Decimal(minutes), Decimal(seconds or 0)) >= 60:
                raise UnreadableValue(
                    Message("has minutes or seconds that do not fit: each is less than 60, after a whole number.")
                )
            angle = (angle + Decimal(minutes) / 60 + Decimal(seconds or 0) / 3600).quantize(_PRECISION)
        return _Angle(side, -angle if sign == "-" or side in ("S", "W") else angle)


def _on_earth(latitude: Decimal, longitude: Decimal) -> bool:
    return abs(latitude) <= 90 and abs(longitude) <= 180
