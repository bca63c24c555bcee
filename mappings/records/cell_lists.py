"""The two ways in which one cell holds several values: `甲、乙`, and `(1)甲 (2)乙`."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate, zip_longest
from typing import NamedTuple

from jinshi.mappings.model.text_templates import both_widths

_OPENING, _CLOSING = "(（《〈「『", ")）》〉」』"
_NUMBER = "[1-9１-９][0-9０-９]{0,5}"
_MARKER = re.compile(rf"[(（]({_NUMBER}(?:[.．]{_NUMBER})*)[)）]|([①-⑳㉑-㉟㊱-㊿⑴-⒇])")
_SEPARATORS = "、,，;；/／。"
_LEAST_PAGE_OR_YEAR = 100
_YEARS = range(1000, 2100)
_WIDEST_GAP = 10

Numbers = tuple[int, ...]


class DoubtfulNumber(NamedTuple):
    """A number in brackets of which its cell alone cannot say whether it begins a member."""

    numbers: Numbers
    before: Numbers
    """The member whose text it follows. Empty if it opens the cell."""
    begins_member: bool
    """How it was read."""
    is_suspect: bool
    """Whether it is doubtful even if the row has no other sign of such a member."""
    stands_as_number: bool
    """Whether it is suspect, and is spaced just as the number of a member is."""


class NumberedCell(NamedTuple):
    values: list[tuple[Numbers, str]] | None
    doubts: list[DoubtfulNumber]


def split_list(text: str, separator: str, lines: bool = True, trim: Callable[[str], str] = str.strip) -> list[str]:
    """Splits at the separator in either width, and at line ends, but not within brackets. Blanks keep their places."""
    breaks = _breaks(separator, lines)
    if not any(mark in text for mark in breaks):
        return [text]
    # A bracket that is never closed must not swallow the rest of the list.
    paired = sum(map(text.count, _OPENING)) == sum(map(text.count, _CLOSING))
    found, depth, start = [], 0, 0
    for position, character in enumerate(text):
        if paired:
            depth += (character in _OPENING) - (character in _CLOSING)
        if character in breaks and depth <= 0:
            found.append(trim(text[start:position]))
            start = position + 1
    return [*found, trim(text[start:])]


def split_numbered(text: str, trim: Callable[[str], str] = str.strip) -> list[tuple[Numbers, str]] | None:
    """Each number with its text, or None unless the cell opens with a number. (2.1) is the first within the second."""
    return read_numbered(text, trim).values


def read_numbered(
    text: str,
    trim: Callable[[str], str] = str.strip,
    depth: int = 9,
    is_member: Callable[[Numbers], bool] = lambda _: False,
    only_codes: bool = False,
) -> NumberedCell:
    """Splits a cell at the numbers that begin members, and says which were doubtful.

    A number below 100 always begins one. A greater one may be a year or a page, so the sequence decides. `depth` is
    how many levels of numbers the field has, `is_member` tells the members that other cells give, and a cell with
    `only_codes` has no years or pages.
    """
    if not _MARKER.match(text):
        return NumberedCell(None, [])
    sequence = _Sequence(text)
    starts: list[_Marker] = []
    doubts = []
    for marker in sequence.markers:
        before = starts[-1].numbers if starts else ()
        if marker.is_circled or only_codes or sequence.is_complete or marker.numbers in _successors(before):
            begins, is_sure = True, True
        elif max(marker.numbers) < _LEAST_PAGE_OR_YEAR:
            begins, is_sure = True, sequence.is_plain_jump(marker, is_member)
        elif len(marker.numbers) > depth:
            begins, is_sure = False, True
        else:
            begins = sequence.leads_to(marker, before, is_member)
            is_sure = sequence.is_plain_jump(marker, is_member) if begins else sequence.passes_over(marker, before)
        if not is_sure and marker.has_text:
            suspect = begins or sequence.is_suspect(marker, before)
            doubts.append(DoubtfulNumber(marker.numbers, before, begins, suspect, suspect and marker.stands_as_number))
        if begins:
            starts.append(marker)
        elif not starts:
            return NumberedCell(None, doubts)
    ends = [marker.start for marker in starts[1:]] + [len(text)]
    values = [(marker.numbers, trim(text[marker.end : end])) for marker, end in zip(starts, ends, strict=True)]
    return NumberedCell(values, doubts)


class _Marker(NamedTuple):
    """A number in brackets or in a circle, which may begin a member."""

    numbers: Numbers
    place: int
    start: int
    end: int
    is_circled: bool
    is_set_off: bool
    """Whether it opens the cell, or follows a space or a separator."""
    has_text: bool
    stands_as_number: bool
    """Whether it is set off, and its text follows at once."""

    @property
    def may_be_year(self) -> bool:
        return self.numbers[0] in _YEARS


class _Sequence:
    """All the markers of a cell, and what their order and spacing say of each."""

    def __init__(self, text: str) -> None:
        found = list(_MARKER.finditer(text))
        ends = [match.start() for match in found[1:]] + [len(text)]
        self.markers: list[_Marker] = []
        for place, (match, end) in enumerate(zip(found, ends, strict=True)):
            start, after = match.start(), text[match.end() : end]
            set_off = not start or text[start - 1].isspace() or text[start - 1] in _SEPARATORS
            has_text = any(not one.isspace() and one not in _SEPARATORS for one in after)
            as_number = set_off and bool(after[:1].strip())
            marker = _Marker(_numbers(match), place, start, match.end(), bool(match[2]), set_off, has_text, as_number)
            self.markers.append(marker)
        numbers = [marker.numbers for marker in self.markers]
        self.is_complete = sorted(numbers) == [(number,) for number in range(1, len(numbers) + 1)]
        self._counts = Counter(numbers)
        self._last_places = {one: place for place, one in enumerate(numbers)}
        self._least_from = list(accumulate(reversed(numbers), min))[::-1]
        self._is_spaced = any(marker.is_set_off for marker in self.markers[1:])

    def is_plain_jump(self, marker: _Marker, is_member: Callable[[Numbers], bool]) -> bool:
        """Whether a member that is not the next leaves no doubt. A small number given twice is an error anyway."""
        if not marker.place or (self._counts[marker.numbers] > 1 and max(marker.numbers) < _LEAST_PAGE_OR_YEAR):
            return True
        if not marker.is_set_off and self._is_spaced:
            return False
        return (marker.is_set_off and self._rises(marker)) or is_member(marker.numbers)

    def leads_to(self, marker: _Marker, before: Numbers, is_member: Callable[[Numbers], bool]) -> bool:
        """Whether a great number that is not the next begins a member."""
        if marker.numbers <= before or not self._rises(marker) or (self._is_spaced and not marker.is_set_off):
            return False
        if before and _is_near(before, marker.numbers):
            return True
        following = self.markers[marker.place + 1 : marker.place + 2]
        opens_run = any(one.is_set_off and _is_near(marker.numbers, one.numbers) for one in following)
        return marker.is_set_off and ((opens_run and not marker.may_be_year) or is_member(marker.numbers))

    def passes_over(self, marker: _Marker, before: Numbers) -> bool:
        """Whether the numbering goes on past a number that is plainly within the text."""
        is_unlike_others = self._is_spaced or self._counts[marker.numbers] > 1
        return not marker.is_set_off and is_unlike_others and self._goes_on(marker, before)

    def is_suspect(self, marker: _Marker, before: Numbers) -> bool:
        """Whether a number that is read as text is written like those that begin members."""
        is_like_others = marker.is_set_off or not self._is_spaced
        return is_like_others and not marker.may_be_year and not (before and self._goes_on(marker, before))

    def _rises(self, marker: _Marker) -> bool:
        return self._least_from[marker.place] == marker.numbers

    def _goes_on(self, marker: _Marker, before: Numbers) -> bool:
        return any(self._last_places.get(one, 0) > marker.place for one in _successors(before))


def _successors(numbers: Numbers) -> Iterator[Numbers]:
    """The numbers that can come next: after (2.1), these are (3), (3.1), (2.2) and the like."""
    stems = [(*numbers[:level], number + 1) for level, number in enumerate(numbers)]
    for stem in (*stems, (*numbers, 1)):
        yield from (stem, (*stem, 1), (*stem, 1, 1))


def _is_near(earlier: Numbers, later: Numbers) -> bool:
    steps = (second - first for first, second in zip_longest(earlier, later, fillvalue=0))
    return 0 < next(filter(None, steps), 0) <= _WIDEST_GAP


def _numbers(marker: re.Match[str]) -> Numbers:
    return (int(unicodedata.numeric(marker[2])),) if marker[2] else tuple(map(int, re.split("[.．]", marker[1])))


@cache
def _breaks(separator: str, lines: bool) -> str:
    # The spaces of " + " are only shown.
    if separator.startswith(" ") and separator.endswith(" "):
        separator = separator.strip(" ") or " "
    return "".join(map(both_widths, separator)) + ("\u3000" if " " in separator else "") + ("\n" if lines else "")
