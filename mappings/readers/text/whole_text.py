"""Values that are kept whole: text, names, identifiers and addresses."""

import re
from urllib.parse import quote

from pyoxigraph import NamedNode

from jinshi.mappings.readers.text.normalize import DASHES, clean_half_width, strip_invisible
from jinshi.mappings.readers.text.reader import ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_ASCII_SPACE = re.compile(r"[ \t\n\r\f\v\x85\u2028\u2029]+")
_DASH_IN_CODE = re.compile(f"(?<=[0-9A-Za-z])[{DASHES}\u30fc](?=[0-9A-Za-z])")
_DIGITS = re.compile(r"([0-9]+)(?:\.0+)?")
_DIGIT_RUN = re.compile(r"[0-9]+")
_EXPONENT = re.compile(r"[0-9](?:[.,][0-9]*[Ee]\+?|[Ee]\+)[0-9]{1,3}")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}(?:[, '’][0-9]{3})+)(?:[.,]00?)?")
# 187.000 may be a number of its own, or have a point between its thousands.
_WHOLE_WITH_PLACES = re.compile(r"(?![0-9]{1,3}\.000$)([1-9][0-9]*)[.,]0+")
_KEPT_AS_TEXT = re.compile(r'="([^"]+)"|\'([0-9][^\']*)')
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_MADE_A_DATE = re.compile(f"[0-9]{{1,2}}-{_MONTH}(?:-[0-9]{{2}})?|{_MONTH}-[0-9]{{2}}|[0-9]{{1,2}}月[0-9]{{1,2}}日")
_WHOLE_DATE = re.compile(r"(?:19|20)[0-9]{2}(?:-(?:0[1-9]|1[0-2])-[0-3][0-9]|/(?:[1-9]|1[0-2])/[1-3]?[0-9])")
_TITLE_MARKS = {"《": "》", "〈": "〉", "\u2329": "\u232a"}
_ADDRESS = re.compile(r"(https?)://([^/?#\s]+)([/?][^#]*)?(?:#(.*))?", re.IGNORECASE | re.ASCII)
# All but what RFC 3987 allows after the host. Rarely used ranges that it allows are encoded too, which is harmless.
_NOT_IN_IRI = re.compile(
    r"%(?![0-9A-Fa-f]{2})|\s|[^-A-Za-z0-9._~!$&'()*+,;=:@/?%\xa1-\ud7ff\uf900-\ufdcf\uff00-\uffef\U00020000-\U0002fffd]"
)


def read_text(text: str, options: ReaderOptions) -> ParsedText:
    return ParsedText(text)


def read_name(text: str, options: ReaderOptions) -> ParsedText:
    return _not_empty(_ASCII_SPACE.sub(" ", strip_invisible(text)).strip())


def read_title(text: str, options: ReaderOptions) -> ParsedText:
    name = read_name(text, options).text
    return _not_empty(name[1:-1].strip() if _is_enclosed(name) else name)


def read_identifier(text: str, options: ReaderOptions) -> ParsedText:
    """Parses an identifier, and undoes what a spreadsheet does to one that it takes for a number.

    Otherwise 187730.0 would become a second record.
    """
    written = _unguarded(text)
    if _MADE_A_DATE.fullmatch(written):
        raise UnreadableValue(
            Message("is what a spreadsheet makes of a number such as 3-4. Format the cell as text and type it again.")
        )
    if _WHOLE_DATE.fullmatch(written):
        return ParsedText(
            written, warning=Message("looks like a date. A spreadsheet makes one of a number such as 3-4.")
        )
    if _EXPONENT.fullmatch(written):
        raise UnreadableValue(
            Message(
                "is a number that a spreadsheet has shortened, and may have lost digits. Format the cell as text "
                "and type it again."
            )
        )
    if found := _GROUPED.fullmatch(written):
        digits = "".join(_DIGIT_RUN.findall(found[1]))
        return ParsedText(
            digits, warning=Message("is read as {digits}, without the marks between its thousands.", digits=digits)
        )
    if found := _WHOLE_WITH_PLACES.fullmatch(written):
        return ParsedText(found[1])
    return _not_empty(_DASH_IN_CODE.sub("-", written))


def read_digits(text: str, options: ReaderOptions) -> ParsedText:
    """Puts back the zeros that a spreadsheet takes from 00281."""
    written, width = _unguarded(text), len(options.format)
    found = _DIGITS.fullmatch(written)
    if not found:
        runs = _DIGIT_RUN.findall(written)
        suggestion = runs[0].zfill(width) if len(runs) == 1 and len(runs[0]) <= width else ""
        raise UnreadableValue(
            Message("should be digits only, such as {example}.", example="281".zfill(width)), suggestion
        )
    if not width:
        return ParsedText(found[1])
    digits = found[1].lstrip("0")
    if len(digits) > width:
        raise UnreadableValue(
            Message(
                "has more than {width} digits. Give the number alone, such as {example}.",
                width=width,
                example="281".zfill(width),
            )
        )
    return ParsedText(digits.zfill(width))


def read_set_code(text: str, options: ReaderOptions) -> ParsedText:
    return read_digits(text, options) if _DIGITS.fullmatch(clean_half_width(text)) else read_identifier(text, options)


def read_web_address(text: str, options: ReaderOptions) -> ParsedText:
    written = strip_invisible(text).strip()
    found = _ADDRESS.fullmatch(written)
    if not found or found[2].startswith(":"):
        suggestion = f"https://{written}" if written.startswith("www.") else ""
        raise UnreadableValue(Message("is not a web address that begins with http:// or https://."), suggestion)
    scheme, host, path, fragment = found.groups()
    if "@" in host:
        raise UnreadableValue(Message("holds a user name or password, which would be published."))
    if "://" in "".join(written.split()[1:]):
        raise UnreadableValue(Message("holds more than one web address."))
    try:
        address = f"{scheme.lower()}://{host}{_encoded(path or '')}"
        return ParsedText(written, NamedNode(address if fragment is None else f"{address}#{_encoded(fragment)}").value)
    except ValueError:
        raise UnreadableValue(Message("is not a well-formed web address.")) from None


def _unguarded(text: str) -> str:
    """The text without the guard that databases put on it, as in ="00281" or '00281, against spreadsheets."""
    written = clean_half_width(text)
    return (found[1] or found[2]) if (found := _KEPT_AS_TEXT.fullmatch(written)) else written


def _encoded(part: str) -> str:
    return _NOT_IN_IRI.sub(lambda found: quote(found[0], safe=""), part)


def _is_enclosed(title: str) -> bool:
    """Whether one pair of title marks encloses it all: 《《集成》補正》, but not 《三代》與《集成》."""
    opening, closing = title[0], _TITLE_MARKS.get(title[0])
    if title[-1] != closing:
        return False
    depth = 0
    for character in title[:-1]:
        depth += (character == opening) - (character == closing)
        if not depth:
            return False
    return depth == 1


def _not_empty(text: str) -> ParsedText:
    if not text:
        raise UnreadableValue(Message("holds nothing that can be shown."))
    return ParsedText(text)
