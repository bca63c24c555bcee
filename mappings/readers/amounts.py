"""Prices, and counts of the characters in an inscription."""

import re

from jinshi.mappings.readers.text.normalize import clean_half_width, clean_text, half_width
from jinshi.mappings.readers.text.numbers import (
    EXACT,
    HAN_NUMBER,
    NUMBER,
    format_decimal,
    parse_decimal,
    parse_whole_number,
    with_decimal_points,
)
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_CURRENCY = r"(?>(?:(?![約萬万億千百餘多半以左價計共每各整])[^\W\d_]|[$£¥€￥￡]){1,12})"
_PRICE = re.compile(rf"({_CURRENCY})? ?({NUMBER}) ?([萬万])? ?({_CURRENCY})?")
_COUNT = rf"(?:{NUMBER}|{HAN_NUMBER})"
_TOTAL = re.compile(rf"(?:共|計)?(現存|殘存|存|殘|大?約)? ?({_COUNT}) ?(餘)? ?(字)?(以上|左右)?(?=$|[ ,、;(。又重合])")
_APART = re.compile(rf"又?(?:(?P<repeats>重)|合)文? ?:? ?(?P<count>{_COUNT})(?: ?字)?(?=$|[ ,、;)。又重合])")
_PUNCTUATION = " ,，、;；()（）。"


def read_price(text: str, options: ReaderOptions) -> ParsedText:
    found = _PRICE.fullmatch(clean_half_width(with_decimal_points(text)).rstrip("。"))
    if not found:
        return ParsedText(text, pieces={UNREAD: text})
    before, amount, myriads, after = found.groups()
    # In 法幣 200 元 the last word only counts the currency.
    if before and after and after not in ("元", "圓"):
        return ParsedText(text, pieces={UNREAD: text})
    number = parse_decimal(amount)
    pieces = {"amount": format_decimal(EXACT.multiply(number, 10_000)) if myriads else amount}
    return ParsedText(text, pieces=pieces | ({"currency": before or after} if before or after else {}))


def read_character_count(text: str, options: ReaderOptions) -> ParsedText:
    """Parses the number of characters in an inscription. 重文 and 合文 are counted apart from the total."""
    entered = clean_text(text)
    written = half_width(entered)
    total = _TOTAL.match(written)
    # 12 行 counts something else.
    if not total or not (total[4] or _only_counts(written[total.end() :])):
        return ParsedText(text, pieces={UNREAD: text})
    pieces = {"total": str(parse_whole_number(total[2]))}
    if qualifier := "，".join(filter(None, total.group(1, 3, 5))):
        pieces["qualifier"] = qualifier
    end = total.end()
    for apart in _APART.finditer(written, end):
        # After other words, as in 蓋 3 字，重 1, a count may belong to those words.
        if written[end : apart.start()].strip(_PUNCTUATION):
            break
        name = "repeats" if apart["repeats"] else "ligatures"
        if name in pieces:
            raise UnreadableValue(Message("counts 重文 or 合文 twice."))
        pieces[name], end = str(parse_whole_number(apart["count"])), apart.end()
    if rest := entered[end:].strip(_PUNCTUATION):
        pieces[UNREAD] = rest
    return ParsedText(f"{written} 字" if total.end(2) == len(written) else text, pieces=pieces)


def _only_counts(rest: str) -> bool:
    return not _APART.sub("", rest).strip(_PUNCTUATION)
