"""Where something was published, and who made an image of it."""

import re

from jinshi.mappings.readers.dates.parse_date import read_date
from jinshi.mappings.readers.text.normalize import DASHES, clean_text, half_width
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_MARKED_WORK = re.compile(r"《([^《》]+)》[ ,:]*(.*)")
_NAMED_LOCATOR = r"(?<![A-Za-z])(?i:nos?|pls?|pp?|figs?|vols?|cat|plate)\.? ?[0-9]"
_CHINESE_LOCATOR = (
    r"(?<=[ ,])(?:[卷頁圖第]|圖版|[上中下附補續])[ .]?[0-9]|卷[0-9一二三四五六七八九十]|(?:頁|第|圖版)[0-9]"
)
_LOCATOR = re.compile(rf"\(?(?:{_NAMED_LOCATOR}|{_CHINESE_LOCATOR}|(?<![A-Za-z])[A-Z][.-]?[0-9]|[0-9])")
_AUTHOR_AND_YEAR = re.compile(r"[^0-9]*[A-Za-z.],? \(?(?:1[6-9]|20)[0-9]{2}[a-z]?\)?(?=$|[ ,:])")
_PAGE_WORDS = re.compile(r"(?:頁碼?|第|pp?\.?)? ?:? ?(.*?) ?頁?", re.IGNORECASE)
_PAGE_RANGE = re.compile(f"([0-9]{{1,6}}[ab上下]?|[ivxlc]+)(?: ?[-~〜至{DASHES}]+ ?([0-9]{{1,6}}[ab上下]?|[ivxlc]+))?")
_PAGE_LIST = re.compile(r" ?[,、] ?")
_DATE_BEGINS = re.compile(r"(?:^|(?<=[ ,])|(?<=攝影)|(?<=[攝繪]))(?:約|民國|西元|公元)? ?[0-9]")
_ROLE = re.compile(r"(?:(?:攝影|拍攝|繪圖|描繪)者? ?: ?)?(.*?)(?:(?<=..)(?:攝影|拍攝|繪圖|描繪|繪製|攝|繪))?")


def read_reference(text: str, options: ReaderOptions) -> ParsedText:
    """Splits a citation into the work and the place in it."""
    entered = clean_text(text)
    written = half_width(entered)
    if marked := _MARKED_WORK.fullmatch(written):
        work, locator = entered[1 : marked.end(1)], entered[marked.start(2) :]
    else:
        # In Bagley 1987 the year is part of the work's short title.
        cited = _AUTHOR_AND_YEAR.match(written)
        found = _LOCATOR.search(written, cited.end() if cited else 0)
        split = found.start() if found else len(written)
        work, locator = entered[:split].rstrip(" ,，:："), entered[split:]
    if not work.strip() or "《" in locator or "》" in locator:
        return ParsedText(text, pieces={UNREAD: text})
    return ParsedText(text, pieces={"work": work.strip()} | ({"locator": locator} if locator else {}))


def read_pages(text: str, options: ReaderOptions) -> ParsedText:
    bare = _PAGE_WORDS.fullmatch(half_width(clean_text(text)))
    ranges = []
    for wording in _PAGE_LIST.split(bare[1] if bare else ""):
        found = _PAGE_RANGE.fullmatch(wording)
        if not found and wording.isdecimal() and wording.isascii():
            raise UnreadableValue(Message("has too many digits."))
        if not found:
            return ParsedText(text, pieces={UNREAD: text})
        first, last = found.groups("")
        # 136-62 is short for 136-162.
        if first.isdigit() and last.isdigit() and int(first[: max(len(first) - len(last), 0)] + last) < int(first):
            raise UnreadableValue(Message("ends before it begins."))
        ranges.append(f"{first}-{last}" if last else first)
    pages = "、".join(ranges)
    return ParsedText(pages, pieces={"range": pages})


def read_credit(text: str, options: ReaderOptions) -> ParsedText:
    """Splits the credit of an image into its maker and its date."""
    entered = clean_text(text).rstrip("。")
    written = half_width(entered)
    split = _date_begins(written)
    maker = _ROLE.fullmatch(written[:split].rstrip(" ,"))
    pieces = {"maker": entered[slice(*maker.span(1))].strip() if maker else "", "date": entered[split:].strip()}
    return ParsedText(text, pieces={name: wording for name, wording in pieces.items() if wording} or {UNREAD: text})


def _date_begins(credit: str) -> int:
    for found in _DATE_BEGINS.finditer(credit):
        try:
            date = read_date(credit[found.start() :], ReaderOptions()) if len(credit) - found.start() < 50 else None
        except UnreadableValue:
            # A wrong date is still the date, and its own field says what is wrong with it.
            return found.start()
        if date and UNREAD not in date.pieces and not date.warning:
            return found.start()
    # The specification's form is maker，date, but a Western name has commas of its own.
    maker, comma, rest = credit.rpartition(",")
    return len(maker) + 1 if comma and ("年" in rest or "不詳" in rest or rest.strip()[:1].isdigit()) else len(credit)
