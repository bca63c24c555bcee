"""Numbers that a form can suggest from what else it holds. A rule that cannot give one says what it lacks."""

import re
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.readers.text.normalize import DASHES, clean_half_width
from jinshi.ontology.messages import Message, sentences

_RUBBING_NUMBER = re.compile(f"(?:FSN)?([0-9]{{1,20}})[-{DASHES}]([0-9]{{1,20}})", re.IGNORECASE)
# The specification's examples give UL, DL and DR. It has no letters for the middle of a sheet.
_AREAS = {"左上": "UL", "右上": "UR", "左下": "DL", "右下": "DR"}


class SuggestedNumber(NamedTuple):
    """A number, or the reason why there is none."""

    text: str = ""
    reason: str = ""


def impression_number(texts: Entry, address: str) -> SuggestedNumber:
    """The number of a seal's impression, made of rubbing, area and ordinal.

    187711-001UL1 is the first seal at the upper left of FSN187711-0001.
    """
    rubbing, reasons = _rubbing_number(texts)
    position = texts.get(address.rpartition(".")[0] + ".position", "")
    if not position:
        reasons.append(Message("First give the seal's position."))
    elif position[-2:] not in _AREAS:
        reasons.append(
            Message("Only the four corners have letters, and {position} is none of them.", position=position)
        )
    if reasons or not rubbing:
        return SuggestedNumber(reason=sentences(*reasons))
    taken = {text for at, text in texts.items() if at != address}
    numbers = (f"{rubbing[1]}-{int(rubbing[2]):03}{_AREAS[position[-2:]]}{ordinal}" for ordinal in count(1))
    return SuggestedNumber(next(number for number in numbers if number not in taken))


def _scan_number(mark: str) -> Callable[[Entry, str], SuggestedNumber]:
    def suggest(texts: Entry, _: str) -> SuggestedNumber:
        """The number of a scan, made of book, page and method: 謚齋 0001 照.

        The book is called by what stands before the subject in its title.
        """
        rubbing, reasons = _rubbing_number(texts)
        if not (title := texts.get("album.title", "")):
            reasons.append(Message("First give the album's title."))
        if reasons or not rubbing:
            return SuggestedNumber(reason=sentences(*reasons))
        book = re.split("所藏|藏|金文|吉金|彝器|拓", title)[0] or title
        return SuggestedNumber(f"{book} {int(rubbing[2]):04} {mark}")

    return suggest


def _rubbing_number(texts: Entry) -> tuple[re.Match[str] | None, list[str]]:
    """The book and the page in the rubbing's number, or the reason why it has none."""
    if not (number := texts.get("number", "")):
        return None, [Message("First give the rubbing's number.")]
    if found := _RUBBING_NUMBER.match(clean_half_width(number)):
        return found, []
    return None, [Message("The rubbing's number does not give a book and a page, as FSN187711-0001 does.")]


SUGGESTIONS: dict[str, Callable[[Entry, str], SuggestedNumber]] = {
    "impression number": impression_number,
    "camera scan number": _scan_number("照"),
    "flatbed scan number": _scan_number("平"),
}
