"""The wording of the Han slips catalogue: numbers, dates, rankings of legibility and sizes of images."""

import re

from jinshi.mappings.readers.dates.parse_date import read_date
from jinshi.mappings.readers.dates.western import SLIP_FORM
from jinshi.mappings.readers.text.normalize import clean_half_width
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.mappings.readers.text.whole_text import read_identifier
from jinshi.ontology.messages import Message

# Editions print 5·10, and add a letter for a face or a fragment.
_NUMBER = re.compile(r"0*([0-9]{1,3}) ?[.·‧・•] ?0*([0-9]{1,3})([A-Za-z]?)")
_WITH_WESTERN = re.compile(r"(.*)（([^（）]+)）")
_DYNASTY_AND_ERA = re.compile(r"[^0-9/]+")
_SIGNS = "原照紅圖"
_RANKING = re.compile(f"[{_SIGNS}](?:[>=][{_SIGNS}])*")
_SIZES = (
    re.compile(r"(?P<width>[0-9]+)[x×*](?P<height>[0-9]+)(?:pixels?|pixes|px|像素)?"),
    re.compile(r"(?P<resolution>[0-9]+)(?:dpi)?"),
    re.compile(r"(?P<megabytes>[0-9]+(?:\.[0-9]+)?)(?:mb)?"),
)
_AS_AD = ReaderOptions(SLIP_FORM)


def read_slip_number(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a 簡號, which is a bundle and an item, not a decimal.

    5.10 is stored as 005.010. Any other form is kept as it is.
    """
    written = read_identifier(text, options).text
    found = _NUMBER.fullmatch(written)
    if not found:
        return ParsedText(written)
    bundle, item, letter = found[1], found[2], found[3].upper()
    return ParsedText(f"{bundle}.{item}{letter}", f"{bundle:0>3}.{item:0>3}{letter}")


def read_slip_set_number(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a 合編遺物編號: Z and the number of a member."""
    written = read_identifier(text, options).text
    if written[0] not in "Zz" or len(written) == 1:
        return ParsedText(
            written, warning=Message("is not Z followed by the number of a member, and is kept as it is.")
        )
    member = read_slip_number(written[1:], options)
    return ParsedText(f"Z{member.text}", member.data and f"Z{member.data}")


def read_western_year(text: str, options: ReaderOptions) -> ParsedText:
    date = read_date(text, _AS_AD)
    if not _years(date) or not re.search("[0-9]", clean_half_width(text)) or re.search("[（）]", text):
        raise UnreadableValue(Message("is not a Western year such as 90AD or 61BC."))
    return ParsedText(date.text)


def read_slip_date(text: str, options: ReaderOptions) -> ParsedText:
    """Gives the Western year of a slip's date: 東漢永元二年 is shown as 90AD.

    A Western year in brackets stands, with a warning if the rest says otherwise.
    """
    found = _WITH_WESTERN.fullmatch(text)
    if found and _years(western := read_date(found[2], _AS_AD)):
        both = read_date(f"{_legible(found[1])}（{found[2]}）", _AS_AD) if found[1] else western
        return western._replace(warning=both.warning)
    date = read_date(_legible(text), _AS_AD)
    if years := _years(date):
        return date._replace(text="~".join(f"{year}AD" if year > 0 else f"{1 - year}BC" for year in years))
    return ParsedText(
        "不詳", warning=date.warning or Message("gives no Western year. If that is known, enter it as 西曆.")
    )


def read_legibility(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a 文字影像評比: in 紅=原=照>圖 the first three have the rank 1, and the plate 2."""
    written = clean_half_width(text).replace(" ", "").translate(str.maketrans("红图", "紅圖"))
    if not _RANKING.fullmatch(written):
        return ParsedText(text, pieces={UNREAD: text})
    if twice := next((sign for sign in _SIGNS if written.count(sign) > 1), None):
        raise UnreadableValue(Message("ranks {twice} twice.", twice=twice))
    levels = enumerate(written.split(">"), 1)
    ranks = tuple(f"{sign}：{rank}" for rank, equals in levels for sign in equals.split("="))
    return ParsedText(written, pieces={"ranks": ranks})


def read_image_size(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a 檔案大小: pixels/DPI/MB. Where one is left out, the others need their units."""
    parts = clean_half_width(text).lower().replace(" ", "").split("/")
    pieces: dict[str, str] = {}
    for position, part in enumerate(parts):
        is_bare = not re.search("[^0-9.]", part)
        forms = _SIZES if not is_bare else _SIZES[position : position + 1] if len(parts) == len(_SIZES) else ()
        found = next(filter(None, (form.fullmatch(part) for form in forms)), None)
        if not found or pieces.keys() & found.groupdict().keys():
            return ParsedText(text, pieces={UNREAD: text})
        pieces |= found.groupdict()
    return ParsedText(text, pieces=pieces)


def _years(date: ParsedText) -> list[int]:
    """One year or the two ends of a range. Empty unless both ends are known."""
    first, last = (date.pieces.get(bound) for bound in ("earliest", "latest"))
    return sorted({int(first), int(last)}) if isinstance(first, str) and isinstance(last, str) else []


def _legible(text: str) -> str:
    """A slip's date as `read_date` can take it.

    It loses the slashes of 年號/紀年/月/日, and ends at the year where the rest is damaged: 永元五年□月.
    """
    date = clean_half_width(text)
    era, *rest = date.split("/")
    if _DYNASTY_AND_ERA.fullmatch(era) and len(rest) <= 3:
        date = era + "".join(_with_word(part.strip(), word) for part, word in zip(rest, "年月日", strict=False))
    is_damaged = date.count("年") == 1 and UNREAD in read_date(date, _AS_AD).pieces
    return date[: date.index("年") + 1] if is_damaged else date


def _with_word(part: str, word: str) -> str:
    return part + word if re.fullmatch("[0-9]+|閏?[元正一二三四五六七八九十廿卅]+", part) else part
