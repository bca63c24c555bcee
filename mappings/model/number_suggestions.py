"""Numbers that a form can suggest from what else it holds. Each rule gives none until it has all that it needs."""

import re
from collections.abc import Callable
from itertools import count

from jinshi.mappings.model.addresses import Entry

_RUBBING_NUMBER = re.compile(r"(?:FSN)?([0-9]+)-([0-9]+)", re.IGNORECASE)
# The specification's examples give UL, DL and DR. It has no letters for the middle of a sheet.
_AREAS = {"左上": "UL", "右上": "UR", "左下": "DL", "右下": "DR"}


def impression_number(texts: Entry, address: str) -> str:
    """The number of a seal's impression, made of rubbing, area and ordinal.

    187711-001UL1 is the first seal at the upper left of FSN187711-0001.
    """
    rubbing = _RUBBING_NUMBER.match(texts.get("number", ""))
    position = texts.get(address.rpartition(".")[0] + ".position", "")
    if not rubbing or not (area := _AREAS.get(position[-2:])):
        return ""
    taken = {text for at, text in texts.items() if at != address}
    numbers = (f"{rubbing[1]}-{int(rubbing[2]):03}{area}{ordinal}" for ordinal in count(1))
    return next(number for number in numbers if number not in taken)


def _scan_number(mark: str) -> Callable[[Entry, str], str]:
    def suggest(texts: Entry, _: str) -> str:
        """The number of a scan, made of book, page and method: 謚齋 0001 照.

        The book is called by what stands before the subject in its title.
        """
        rubbing, title = _RUBBING_NUMBER.match(texts.get("number", "")), texts.get("album.title", "")
        book = re.split("所藏|藏|金文|吉金|彝器|拓", title)[0] or title
        return f"{book} {int(rubbing[2]):04} {mark}" if rubbing and book else ""

    return suggest


SUGGESTIONS: dict[str, Callable[[Entry, str], str]] = {
    "impression number": impression_number,
    "camera scan number": _scan_number("照"),
    "flatbed scan number": _scan_number("平"),
}
