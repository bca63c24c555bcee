"""Splits a cell's format code (ECMA-376 part 1, 18.8.31) into the parts that say what is shown."""

import re
from functools import lru_cache
from typing import NamedTuple

from jinshi.loader.sheets.cells import Cell

_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | \[\$(?P<currency>[^\]-]*)[^\]]*\]
    | (?P<symbol> general | g/通用格式 | g/標準 | am/pm | a/p | 上午/下午 | \[(?:h+|m+|s+)\] | \[[<>=][^\]]*\] | e[+-]
        | y+ | e+ | m+ | d+ | h+ | s+ | [0\#?.,%/@;] )
    | [_*]. | \[[^\]]*\]
    | (?P<plain>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


class FormatToken(NamedTuple):
    symbol: str
    """A placeholder in lower case, such as 0, yyyy or general. Empty for wording."""
    wording: str


@lru_cache(maxsize=1024)
def format_sections(code: str) -> tuple[tuple[FormatToken, ...], ...]:
    """The sections of a code: for positive numbers, negative numbers, zero and text, as far as it has them.

    Colours and padding are left out.
    """
    found: list[list[FormatToken]] = [[]]
    for match in _TOKEN.finditer(code):
        if match["symbol"] == ";":
            found.append([])
        elif symbol := (match["symbol"] or "").lower():
            found[-1].append(FormatToken("general" if symbol.startswith("g") else symbol, ""))
        elif match.lastgroup:
            found[-1].append(FormatToken("", match[match.lastgroup]))
    return tuple(tuple(section) for section in found)


def with_format_wording(cell: Cell, code: str) -> Cell:
    """A text cell with any wording that its format shows round it, as "FSN"@ does."""
    affixes = _text_affixes(code)
    return Cell(affixes[0] + cell.text + affixes[1]) if affixes and cell.text and not cell.error else cell


@lru_cache(maxsize=1024)
def _text_affixes(code: str) -> tuple[str, str] | None:
    section = format_sections(code)[-1]
    symbols = [token.symbol for token in section]
    if [symbol for symbol in symbols if symbol] != ["@"]:
        return None
    at = symbols.index("@")
    before = "".join(token.wording for token in section[:at]).lstrip()
    after = "".join(token.wording for token in section[at:]).rstrip()
    return (before, after) if before or after else None
