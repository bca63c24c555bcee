"""Chooses the encoding of a text file, from the whole of it, or refuses to."""

import codecs
import re
from pathlib import Path

from jinshi.loader.sheets.text.chinese_charsets import has_user_defined_big5, recognise_chinese
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    "\ufeff".encode("gb18030"): "gb18030",
}
# What Windows saves under each of these names is the larger set.
_SUPERSETS = {"big5": "cp950", "gb2312": "gb18030", "gbk": "gb18030"}
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_CHUNK = 1 << 20
_REMEDY = Message(
    'Save it from Excel as .xlsx or "CSV UTF-8", or name its encoding with --encoding (such as cp950 for '
    "Big5, big5hkscs, gb18030 or cp1252)."
)


def choose_encoding(path: Path, requested: str | None) -> str:
    """An encoding in which the whole file decodes. A byte-order mark is proof, so it overrules even `requested`."""
    with path.open("rb") as file:
        start = file.read(_CHUNK)
    named = codec_name(path, requested) if requested else None
    marked = next((encoding for mark, encoding in _MARKS.items() if start.startswith(mark)), None)
    if named == "utf-16":
        named = _unmarked_utf16(start) or "utf-16-le"
    stated = marked or named or _unmarked_utf16(start)
    encoding = stated or "utf-8"
    bad_line = _first_undecodable_line(path, encoding)
    if bad_line is None:
        if encoding == "cp950" and has_user_defined_big5(path):
            raise Refusal(
                Message(
                    "{path}: this file has user-defined characters (造字) that cp950 does not fix. {remedy}",
                    path=path,
                    remedy=_REMEDY,
                )
            )
        return encoding
    place = Message("{path}, line {bad_line}", path=path, bad_line=bad_line)
    if marked:
        raise Refusal(
            Message(
                "{place}: the file is marked as {marked}, but this line is cut short or in another encoding. "
                "Mend the line; --encoding cannot overrule the mark.",
                place=place,
                marked=marked,
            )
        )
    if stated:
        raise Refusal(
            Message("{place}: this line is not {stated} text. {remedy}", place=place, stated=stated, remedy=_REMEDY)
        )
    if recognised := recognise_chinese(path):
        return recognised
    raise Refusal(
        Message(
            "{place}: this line is not UTF-8, and the file's encoding cannot be told for certain. {remedy}",
            place=place,
            remedy=_REMEDY,
        )
    )


def codec_name(path: Path, requested: str) -> str:
    """Python's name for the encoding that `--encoding` names, or for the larger set that Windows saves under it."""
    try:
        "a".encode(requested)  # Unlike codecs.lookup, this refuses codecs that are not for text, such as hex.
    except (LookupError, ValueError):
        raise Refusal(
            Message(
                "{path}: --encoding {given} is not a known encoding. Try utf-8, utf-16, cp950, big5hkscs or gb18030.",
                path=path,
                given=requested,
            )
        ) from None
    name = codecs.lookup(requested).name
    return _SUPERSETS.get(name, name)


def _unmarked_utf16(start: bytes) -> str | None:
    """The byte order of UTF-16 that has no mark, or None for other text.

    It shows in separators and line ends, each of which has a zero byte on the same side.
    """
    if b"\0" not in start:
        return None
    found = [
        encoding
        for encoding in ("utf-16-le", "utf-16-be")
        if re.search("[,;\t\r\n]", start.decode(encoding, errors="ignore"))
    ]
    # A stray zero byte in other text also passes for one separator, but leaves the rest with none beside them.
    separators = len(re.findall(rb"[,;\t\r\n]", start))
    beside_zero = len(re.findall(rb"[,;\t\r\n]\0|\0[,;\t\r\n]", start))
    if not found or beside_zero * 2 <= separators:
        return None
    return max(found, key=lambda encoding: len(re.findall("[ -~\t\r\n]", start.decode(encoding, errors="ignore"))))


def _first_undecodable_line(path: Path, encoding: str) -> int | None:
    line = 1
    try:
        with path.open(encoding=encoding, errors="surrogateescape") as file:
            while text := file.read(_CHUNK):
                if escaped := _ESCAPED_BYTE.search(text):
                    return line + text.count("\n", 0, escaped.start())
                line += text.count("\n")
    except UnicodeError:
        # Bytes below 128 cannot be escaped, and in UTF-16 they may be the bad ones.
        with path.open(encoding=encoding, errors="replace") as file:
            return next((number for number, text in enumerate(file, 1) if "\ufffd" in text), line)
    return None
