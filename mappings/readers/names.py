"""Names and identifiers as authority files give them."""

import re
from urllib.parse import quote

from jinshi.mappings.readers.dates.chronology import periods, to_traditional
from jinshi.mappings.readers.text.reader import ParsedText, ReaderOptions
from jinshi.mappings.readers.text.whole_text import read_identifier, read_name
from jinshi.ontology.messages import Message

_DOUBLE_SURNAMES = (
    *("歐陽", "司馬", "上官", "諸葛", "鮮于", "東方", "皇甫", "尉遲", "公孫", "長孫", "宇文", "慕容", "司徒", "司空"),
    *("夏侯", "令狐", "端木", "申屠", "聞人", "完顏", "耶律", "納蘭", "淳于", "鍾離", "獨孤"),
)
_LINE_BREAK = re.compile(r"\s*[/／\n]\s*")
_LISTED = re.compile(r"[^\x00-\u2fff] ?[、，,；;] ?[^\x00-\u2fff]")
_BRACKETED = re.compile(r"[(（][^()（）]*[)）]")
_DYNASTY_IN_FRONT = re.compile(r"[\[［〔【](\w{1,4})[\]］〕】].+|(\w{1,2})[·‧・•]\w{2,}")


def read_one_name(text: str, options: ReaderOptions) -> ParsedText:
    """Parses one name, and warns if it looks like several or has a dynasty in front.

    Each field has its own separator, and with any other, 陳介祺、端方 would become one person.
    """
    name = read_name(text, options)
    if (found := _DYNASTY_IN_FRONT.fullmatch(name.text)) and to_traditional(found[1] or found[2]) in periods():
        warning = Message("is read with its dynasty as part of the name. Write it as in （清）瞿中溶.")
        return name._replace(warning=warning)
    if not _LISTED.search(_BRACKETED.sub("", name.text)):
        return name
    warning = Message("is read as one name, but looks like several. Where a field takes several, write (1)甲 (2)乙.")
    return name._replace(warning=warning)


def read_surname(text: str, options: ReaderOptions) -> ParsedText:
    """Takes the surname from a whole name. A Western name has it last."""
    name = read_name(text, options).text
    if name[0].isascii():
        return ParsedText(name.partition(",")[0].split()[-1] if name[0] != "," else name)
    return ParsedText(name[:2] if name.startswith(_DOUBLE_SURNAMES) else name[0])


def read_legend(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a seal's legend, whose line breaks do not count: 榕園/金石/文字 and 榕園金石文字 are one legend."""
    return ParsedText(text, _LINE_BREAK.sub("", text) or text)


def read_web_identifier(text: str, options: ReaderOptions) -> ParsedText:
    """An id in another database, given alone or as the end of its address there."""
    id_ = read_identifier(text, options).text
    if id_.startswith(("http://", "https://")):
        id_ = re.split("[/=]", id_.rstrip("/="))[-1]
    return ParsedText(id_, options.format.replace("{}", quote(id_, safe="", errors="replace")))
