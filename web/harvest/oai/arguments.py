"""The arguments of OAI-PMH 2.0, and its resumption tokens: http://www.openarchives.org/OAI/openarchivesprotocol.html."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

TOKEN = "resumptionToken"
_OF_LISTS = (("metadataPrefix",), ("from", "until", "set", TOKEN))
# The required and the optional arguments of each verb. A token stands alone, in the place of all others.
_VERBS = {
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), (TOKEN,)),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListIdentifiers": _OF_LISTS,
    "ListRecords": _OF_LISTS,
}
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}"
_SECOND = "T[0-9]{2}:[0-9]{2}:[0-9]{2}Z"
_SYNTAX = {
    "metadataPrefix": _NAME,
    "set": f"{_NAME}(:{_NAME})*",
    "from": f"{_DAY}({_SECOND})?",
    "until": f"{_DAY}({_SECOND})?",
}
_IN_URI = r"([\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*"
_AUTHORITY = r"//([\w.~-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?(?=[/?#]|\Z)"
# An error of its own answers an illegal identifier or token, but the schema would not let the response repeat it.
_REPEATABLE = {"identifier": f"[A-Za-z][A-Za-z0-9+.-]*:({_AUTHORITY}|(?!//)){_IN_URI}(#{_IN_URI})?", TOKEN: "[ -~]+"}
_END_OF_TIME = "9999-12-31T23:59:59Z"


class OaiError(Exception):
    """One of the conditions of section 3.6."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Selection(NamedTuple):
    """A list and a place in it. A token spells out all of this, so the server keeps nothing and none expires."""

    prefix: str
    set: str
    until: str
    start: int = 0
    """The number in the publication log from which the list goes on."""
    cursor: int = 0
    total: int = 0

    @property
    def token(self) -> str:
        return ",".join(map(str, self))

    @classmethod
    def from_token(cls, token: str) -> "Selection":
        found = re.fullmatch(f"({_NAME}),({_NAME})?,({_DAY}{_SECOND})" + ",([1-9][0-9]{0,11})" * 3, token)
        if not found:
            raise bad_token()
        return cls(found[1], found[2] or "", found[3], int(found[4]), int(found[5]), int(found[6]))


def bad_token() -> OaiError:
    return OaiError("badResumptionToken", "This repository gave no such token for this verb.")


def read_arguments(parameters: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """The one value of each argument. Raises OaiError if they do not suit the verb."""
    verbs = parameters.get("verb", ())
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give verb once, as one of {', '.join(_VERBS)}.")
    required, optional = _VERBS[verb := verbs[0]]
    if parameters.keys() - {"verb", *required, *optional}:
        raise _bad(f"{verb} takes {', '.join((*required, *optional)) or 'verb'} and no other argument.")
    for name, values in parameters.items():
        if len(values) != 1 or not values[0]:
            raise _bad(f"Give {name} once, with a value.")
        if name in _SYNTAX and not re.fullmatch(_SYNTAX[name], values[0]):
            raise _bad(
                f"{name} is malformed." + " Write YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ." * (name in ("from", "until"))
            )
    arguments = {name: values[0] for name, values in parameters.items()}
    if TOKEN in arguments and len(arguments) > 2:
        raise _bad(f"{TOKEN} takes the place of all arguments but verb.")
    if TOKEN not in arguments and (missing := [name for name in required if name not in arguments]):
        raise _bad(f"{verb} needs {' and '.join(missing)}.")
    _check_dates({name: arguments[name] for name in ("from", "until") if name in arguments})
    return arguments


def echoed_arguments(arguments: Mapping[str, str]) -> dict[str, str]:
    """The attributes of the response's `request`."""
    return {name: value for name, value in arguments.items() if re.fullmatch(_REPEATABLE.get(name, ".+"), value, re.A)}


def time_span(arguments: Mapping[str, str]) -> tuple[str, str]:
    """The times of `from` and `until`, to the second and with both ends included."""
    earliest, latest = arguments.get("from", ""), arguments.get("until", _END_OF_TIME)
    return earliest, latest if "T" in latest else f"{latest}T23:59:59Z"


def _check_dates(dates: Mapping[str, str]) -> None:
    for name, date in dates.items():
        try:
            datetime.fromisoformat(date)
        except ValueError:
            raise _bad(f"{name} is no date of the calendar.") from None
    if len(set(map(len, dates.values()))) > 1:
        raise _bad("Give from and until both as days, or both to the second.")
    if len(dates) == 2 and dates["from"] > dates["until"]:
        raise _bad("from is later than until.")


def _bad(message: str) -> OaiError:
    return OaiError("badArgument", message)
