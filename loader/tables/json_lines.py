"""Reads a file of JSON Lines into objects, with every number as it was written."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.loader.report import Place, Problem
from jinshi.loader.sheets.limits import check_file_size, check_row_count
from jinshi.loader.sheets.text.charsets import choose_encoding
from jinshi.loader.tables.extras import EXTRA_COLUMNS, Extra
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message, comma_list, located, sentences
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

SUFFIX = ".jsonl"
KIND_KEY, URI_KEY, EXTRA_KEY = "@type", "@id", "@jinshi"
"""The keys that are not fields. No field's name starts with @, whereas some fields are called `kind` or `type`."""
# Parsing a line takes up to thirty times its size in memory.
_LONGEST_LINE = 10_000_000


class JsonNumber(NamedTuple):
    """A number as it was written, with any zeros at its end."""

    literal: str


class JsonLine(NamedTuple):
    place: Place
    content: dict[str, Any]


def is_json_lines(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX


def read_objects(path: Path, settings: Settings, encoding: str | None = None) -> Iterator[JsonLine | Problem]:
    """The object on each line, or the problem with it.

    A file whose first line is no object is refused whole, or indented JSON would get an error for every line.
    """
    for count, (number, line) in enumerate(_lines(path, settings, encoding)):
        place = Place(str(path), None, number)
        try:
            yield JsonLine(place, _parse(line))
        except Refusal as refusal:
            if not count:
                raise Refusal(
                    sentences(located(place, refusal), Message("JSON Lines has one whole object on each line."))
                ) from None
            yield Problem.error(place, str(refusal))


def read_line_extras(path: Path, settings: Settings, encoding: str | None = None) -> Iterator[Extra]:
    for number, line in _lines(path, settings, encoding):
        # Only such a line can hold the key, however it is spelt.
        if "jinshi" not in line and "\\u006" not in line and "\\u007" not in line:
            continue
        try:
            content = _parse(line)
        except Refusal:
            continue  # It is reported with the rows.
        if EXTRA_KEY in content:
            place, part = Place(str(path), None, number, EXTRA_KEY), content.pop(EXTRA_KEY)
            if not isinstance(part, str) or part not in EXTRA_COLUMNS:
                raise Refusal(
                    Message("{place}: This must be one of {names}.", place=place, names=comma_list(EXTRA_COLUMNS))
                )
            yield Extra(part, content, place._replace(column=None))


def _lines(path: Path, settings: Settings, encoding: str | None) -> Iterator[tuple[int, str]]:
    try:
        if not path.is_file():
            raise Refusal(
                Message("{path}: this is not a file." if path.exists() else "{path}: there is no such file.", path=path)
            )
        check_file_size(path, path.stat().st_size, settings)
        with path.open("rb") as file:
            start = file.read(1024)
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")) or b"\0" * 6 in start:
            raise Refusal(
                Message("{path}: this file is named {suffix} but is not text.", path=path, suffix=path.suffix)
            )
        with path.open(encoding=choose_encoding(path, encoding)) as file:
            count = 0
            for number, line in enumerate(iter(lambda: file.readline(_LONGEST_LINE), ""), 1):
                if len(line) == _LONGEST_LINE:
                    raise Refusal(
                        Message(
                            "{path}, line {number}: this line is longer than {longest_line:,} characters.",
                            path=path,
                            number=number,
                            longest_line=_LONGEST_LINE,
                        )
                    )
                # Files that were joined end to end have a byte-order mark in the middle.
                if line := line.lstrip("\ufeff").rstrip():
                    check_row_count(path, count := count + 1, settings)
                    yield number, line
    except OSError as error:
        raise Refusal(
            Message("{path}: this file cannot be read: {reason}.", path=path, reason=error.strerror or error)
        ) from None


def _parse(line: str) -> dict[str, Any]:
    try:
        content = json.loads(
            line, object_pairs_hook=_object, parse_int=JsonNumber, parse_float=JsonNumber, parse_constant=JsonNumber
        )
    except json.JSONDecodeError as error:
        raise Refusal(
            Message(
                "This line is not JSON: {detail} at character {pos}.",
                detail=error.msg.removesuffix(" at"),
                pos=error.pos + 1,
            )
        ) from None
    except RecursionError:
        raise Refusal(Message("This line is nested too deeply.")) from None
    if not isinstance(content, dict):
        raise Refusal(Message("This line is not an object in braces."))
    return content


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = {}
    for key, value in pairs:
        if not key.isascii():
            key = re.sub("[\ud800-\udfff]", "?", key)  # Half a character could not be shown in a message.
        if key in found:
            raise Refusal(Message("This line gives the key {value} twice in one object.", value=quoted(key)))
        found[key] = value
    return found
