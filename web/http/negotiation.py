"""Content negotiation: https://www.rfc-editor.org/rfc/rfc9110#section-12.5.1."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_TOKEN = r"[!#$%&'*+.^_`|~0-9A-Za-z-]+"
# An unclosed quote runs to the end, so that no header is scanned more than once.
_QUOTED = r'"(?:[^"\\]|\\.)*"?'
_MEMBER = re.compile(rf'(?:[^,"]|{_QUOTED})+')
_MEDIA_TYPE = re.compile(rf"\s*({_TOKEN})/({_TOKEN})\s*(?=;|$)")
_PARAMETER = re.compile(rf";\s*({_TOKEN})\s*=\s*({_QUOTED}|[^;\s]*)")


class _Range(NamedTuple):
    type: str
    subtype: str
    parameters: dict[str, str]
    weight: float


def negotiate(accept: str | None, offered: Sequence[str]) -> str | None:
    """The offered media type that an Accept header likes best, the earliest on a tie, or None if it likes none.

    A tie goes first to an offer with a parameter that was asked for, such as a profile. Malformed members are
    passed over, and a header with nothing else counts as absent.
    """
    ranges = [parsed for member in _MEMBER.findall(accept or "") if (parsed := _parse(member))]
    if not ranges:
        return offered[0] if offered else None
    weights = {offer: _weight(offer, ranges) for offer in offered}
    return max((offer for offer in offered if weights[offer][0] > 0), key=weights.__getitem__, default=None)


def _parse(member: str) -> _Range | None:
    named = _MEDIA_TYPE.match(member)
    if not named or (named[1] == "*" and named[2] != "*"):
        return None
    parameters = {name.lower(): re.sub(r'\\(.)|"', r"\1", value) for name, value in _PARAMETER.findall(member)}
    if "charset" in parameters:
        parameters["charset"] = parameters["charset"].lower()
    weight = parameters.pop("q", "1")
    # Wider than the RFC's qvalue, because Java's default header says q=.2.
    if not re.fullmatch(r"0?\.[0-9]+|0\.?|1(\.0*)?", weight):
        return None
    return _Range(named[1].lower(), named[2].lower(), parameters, float(weight))


def _weight(media_type: str, ranges: list[_Range]) -> tuple[float, int]:
    """The weight of the most specific range that covers a media type, and how many parameters the two share."""
    offer = _parse(media_type)
    if offer is None:
        raise ValueError(f"{media_type!r} is not a media type")
    covering = []
    for type_, subtype, parameters, weight in ranges:
        if type_ not in ("*", offer.type) or subtype not in ("*", offer.subtype):
            continue
        if any(offer.parameters.get(name, value) != value for name, value in parameters.items()):
            continue
        # Clients add charset or profile to types that are offered bare. Such a range counts, but below an exact one.
        unstated = len(parameters.keys() - offer.parameters.keys())
        if weight or not unstated:
            covering.append(
                (type_ != "*", subtype != "*", -unstated, len(parameters), weight, len(parameters) - unstated)
            )
    return max(covering)[-2:] if covering else (0, 0)
