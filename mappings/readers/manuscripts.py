"""The set forms of the manuscripts' catalogue: contributors, loose notes and administrative addresses."""

import re

from jinshi.mappings.readers.text.normalize import DASHES
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions
from jinshi.mappings.readers.text.whole_text import read_name
from jinshi.ontology.messages import Message

_COLON = re.compile("[:：]")
_SIGNED = re.compile(r"[(（]作者[:：]([^()（）]+)[)）][。.]?$")
_STEM = "[^省縣]"
# From the province down to the village. The last 鎮 of 大理市鎮 ends a name, and that of 昭通市鎮雄縣 begins one.
_LEVELS = tuple(
    re.compile(f"(?:{level})(?![縣鄉鎮村場]$)")
    for level in (
        f"{_STEM}{{2,3}}省|{_STEM}{{2,6}}自治區",
        f"{_STEM}{{2,12}}?(?:自治州|地區|市)",
        f"{_STEM}{{1,16}}?縣|{_STEM}{{2,4}}?市",
        f"{_STEM}{{2,10}}?[鄉鎮]",
        f"{_STEM}{{2,10}}?村",
    )
)
_BETWEEN_LEVELS = re.compile(f"(?<=[^\\x00-\\x7f])[-－\\s{DASHES}]+(?=[^\\x00-\\x7f])")


def read_contribution(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a role and its people: 翻譯者：李霖燦、張琨.

    A name keeps its place and title, as in 卡信畢摩刹額: nothing marks their end.
    """
    *role, people = (part.strip() for part in _COLON.split(text.rstrip("。")))
    names = _names(people)
    if len(role) > 1 or not names:
        return ParsedText(text, pieces={UNREAD: text})
    if not any(role):
        return ParsedText(
            text, pieces={"people": names}, warning=Message("gives no role. Put one in front, as in 作者：.")
        )
    return ParsedText(text, pieces={"role": role[0], "people": names})


def read_loose_note(text: str, options: ReaderOptions) -> ParsedText:
    found = _SIGNED.search(text)
    if not found or not found.start():
        return ParsedText(text, pieces={"text": text})
    return ParsedText(text, pieces={"text": text[: found.start()].strip(), "authors": _names(found[1])})


def read_address(text: str, options: ReaderOptions) -> ParsedText:
    """Splits an address into its levels.

    雲南省楚雄彝族自治州武定縣 is the place 武定縣 within 雲南省 楚雄彝族自治州.
    """
    written = read_name(text, options).text
    parted = _BETWEEN_LEVELS.split(written)
    *within, place = parted if len(parted) > 1 else _levels(written)
    return ParsedText(text, pieces={"place": place} | ({"within": "\u3000".join(within)} if within else {}))


def _levels(address: str) -> list[str]:
    # What stands in brackets is another name of the last level.
    end = bracket.start() if (bracket := re.search("[(（#]", address)) else len(address)
    levels, start = [], 0
    for level in _LEVELS:
        if (found := level.match(address, start, end)) and found.end() < end:
            levels.append(found[0])
            start = found.end()
        elif found:
            break
    return [*levels, address[start:]]


def _names(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, text.split("、"))))
