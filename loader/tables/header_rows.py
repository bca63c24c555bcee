"""Finds the headers of a table: beneath any titles, and over as many as four rows."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from jinshi.loader.sheets.cells import EMPTY, Cell, SheetRow
from jinshi.loader.tables.cells_to_entry import trim
from jinshi.loader.tables.header_words import HeaderWords, own_texts

MOST_LEVELS = 4


class Header(NamedTuple):
    """The whole header of one column, with its levels joined."""

    text: str
    level: int
    """Which of the rows holds its last part."""
    without_parent: str = ""
    """The header without the parent that it took from its neighbour, if the layout leaves it open which is meant."""


def find_header_rows(rows: Sequence[SheetRow], words: HeaderWords) -> range:
    """Which of a sheet's first rows hold the headers. If none seems to, the one that should."""
    texts = [own_texts(row.cells) for row in rows]
    likely = (at for at, row in enumerate(texts) if len(row) > 1 and words.are_mostly_words(row))
    first = last = next(likely, _first_wide_row(texts, words))
    while first and last - first + 1 < MOST_LEVELS and _stands_over(rows[first - 1], rows[first], words):
        first -= 1
    while last + 1 < min(len(rows), first + MOST_LEVELS) and _stands_under(
        rows[first : last + 1], rows[last + 1], words
    ):
        last += 1
    return range(first, last + 1)


def join_header_levels(levels: Sequence[Sequence[Cell]], words: HeaderWords) -> list[Header]:
    """Joins each column's levels into a path. Given the label columns of a form, it does the same for each row."""
    headers = list(_headers(levels, words))
    # Only where some headers stand low with no parent at all can a blank above the others mean that too.
    is_open = any(one.level and one.text and "/" not in one.text for one in headers)
    return headers if is_open else [one._replace(without_parent="") for one in headers]


def could_stand_alone(header: Sequence[SheetRow], row: SheetRow, words: HeaderWords) -> bool:
    """Whether each cell of the next row has a whole header of its own, and no merge ties that row to them."""
    headers = [one.text for one in join_header_levels([level.cells for level in header], words)]
    above = [headers[at] if at < len(headers) else "" for at, cell in enumerate(row.cells) if trim(cell.text)]
    return len(set(above)) == len(above) and all(map(words.is_header, above)) and not _is_merged_into(header, row)


def _headers(levels: Sequence[Sequence[Cell]], words: HeaderWords) -> Iterator[Header]:
    before: list[str] = []
    # Where parents are merged over their children, a blank is no remnant of a merge.
    is_merged = any(b.merged_from and b.text == a.text for level in levels[:-1] for a, b in pairwise(level))
    for index in range(max(map(len, levels))):
        cells = [level[index] if index < len(level) else EMPTY for level in levels]
        parts = [trim(cell.text) for cell in cells]
        for depth in range(len(cells) - 1, 0, -1):
            if cells[depth].merged_from and cells[depth].text == cells[depth - 1].text:
                parts[depth] = ""
        filled = [depth for depth, part in enumerate(parts) if part]
        if not filled:
            yield Header("", len(levels) - 1)
        elif cells[filled[-1]].merged_from and (filled[-1] == len(levels) - 1 or _path(parts) == _path(before)):
            # One header that is merged over two columns belongs to the first.
            yield Header("", filled[-1])
            continue
        else:
            alone = _name(parts, words)
            if not (is_merged and words.is_header(alone)):
                parts = _with_parents(parts, before, filled[0], words)
            name = _name(parts, words)
            yield Header(name, filled[-1], alone if alone != name else "")
        before = parts


def _with_parents(parts: list[str], before: list[str], first: int, words: HeaderWords) -> list[str]:
    """A header's levels, with blank parents taken from the header before it.

    Saving as CSV leaves a merged parent over its first child alone. A blank may also mean that there is none.
    """
    last_before = max((depth for depth, part in enumerate(before) if part), default=0)
    # The header before may be a parent itself, as 工藝分類 is of 描述.
    choices = [[*before[:count], *parts[count:]] for count in range(min(first, last_before + 1, len(before)) + 1)]
    valid = (choice for choice in reversed(choices) if words.is_header(_name(choice, words)))
    return next(valid, choices[min(first, last_before)])


def _name(parts: Sequence[str], words: HeaderWords) -> str:
    """The path, less a level that only gives the rest in English."""
    filled = [part for part in parts if part]
    if len(filled) > 1 and not words.is_header(_path(filled)):
        for rest, other in ((filled[:-1], filled[-1]), (filled[1:], filled[0])):
            if words.translates(_path(rest), other) or rest == [other]:
                return _path(rest)
    return _path(filled)


def _path(parts: Sequence[str]) -> str:
    return "/".join(filter(None, parts))


def _first_wide_row(texts: Sequence[Sequence[str]], words: HeaderWords) -> int:
    widest = max(map(len, texts))
    if widest == 1:
        # A name in a list may happen to be a header too, so only the rows just under a title are considered.
        return next((at for at, row in enumerate(texts[:3]) if row and words.is_header(row[0])), 0)
    return next((at for at, row in enumerate(texts) if len(row) > 1 and (len(row) * 2 > widest or words.count(row))), 0)


def _stands_over(upper: SheetRow, lower: SheetRow, words: HeaderWords) -> bool:
    if any(cell.merged_from and cell.merged_from[0] == upper.number for cell in lower.cells):
        return True
    texts = own_texts(upper.cells)
    if upper.number + 1 != lower.number or not words.count(texts):
        return False
    # A title may be the name of a group too, such as 印章 over a list of seals.
    is_title = len(texts) == 1 and trim(upper.cells[0].text) and all(map(words.is_header, own_texts(lower.cells)))
    return not is_title and _forms_a_path(upper, lower, words)


def _stands_under(header: Sequence[SheetRow], row: SheetRow, words: HeaderWords) -> bool:
    if _is_merged_into(header, row):
        return True
    texts = own_texts(row.cells)
    if texts == own_texts(header[0].cells) or not words.count(texts):
        return False
    if could_stand_alone(header, row, words) and not _forms_a_path(header[-1], row, words):
        # Values such as photo, 線圖 and 開放 are words of headers too.
        return False
    return (len(texts) > 1 and words.are_mostly_words(texts)) or (
        words.count(texts) * 2 >= len(texts) and _forms_a_path(header[-1], row, words)
    )


def _is_merged_into(header: Sequence[SheetRow], row: SheetRow) -> bool:
    return any(cell.merged_from and header[0].number <= cell.merged_from[0] < row.number for cell in row.cells)


def _forms_a_path(upper: SheetRow, lower: SheetRow, words: HeaderWords) -> bool:
    pairs = ((trim(a.text), trim(b.text)) for a, b in zip(upper.cells, lower.cells, strict=False))
    return any(a and b and (words.is_header(f"{a}/{b}") or words.translates(a, b)) for a, b in pairs)
